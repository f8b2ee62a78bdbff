//! Tooltips and links.

plain_data! {
    /// What a part of an SVG picture carries besides its looks.
    #[derive(Default)]
    pub struct Annotation {
        /// Text shown under the pointer.
        pub tooltip: Option<String>,
        /// Where a click leads. It is painted only if [`Annotation::is_harmless_url`].
        pub url: Option<String>,
        /// The window that the link opens in, such as `_blank`.
        pub target: Option<String>,
        /// The element's `id`, for style sheets and scripts.
        pub id: Option<String>,
        /// Further words of the element's `class`.
        pub class: Option<String>,
    }
}

impl Annotation {
    /// Whether a link is relative, is Doxygen's `\ref`, or has the scheme `http`, `https`, `mailto` or `ftp`.
    /// Linear time.
    ///
    /// ```
    /// use dag_layout::diagram::Annotation;
    ///
    /// assert!(Annotation::is_harmless_url("docs/graph.html#a:b"));
    /// assert!(Annotation::is_harmless_url(r"\ref graph::Node"));
    /// assert!(!Annotation::is_harmless_url(" Java\tScript:alert(1)"));
    /// ```
    pub fn is_harmless_url(url: &str) -> bool {
        // Doxygen makes a relative link of this, whatever the name that follows.
        if url.starts_with("\\ref ") {
            return true;
        }
        // Browsers skip blanks and control characters, so whatever precedes a colon that comes
        // before the path counts as a scheme.
        let first_part = url.split(['/', '?', '#']).next().unwrap_or_default();
        first_part.split_once(':').is_none_or(|(scheme, _)| {
            let known = ["http", "https", "mailto", "ftp"];
            known.iter().any(|known| scheme.trim_ascii_start().eq_ignore_ascii_case(known))
        })
    }
}
