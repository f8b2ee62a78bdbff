//! How a finished picture is put on its page.

plain_data! {
    /// What dot's `dpi`, `rotate`, `size` and `ratio` ask of the page. The default asks nothing.
    #[derive(Copy, Default)]
    pub struct Paper {
        /// Pixels to an inch of 72 points.
        pub dpi: Option<f64>,
        /// Whether the picture is given a quarter turn to the left, after it is scaled.
        pub landscape: bool,
        /// Whether a picture below [`Canvas::max_size`](super::Canvas::max_size) is scaled up to it.
        pub enlarges: bool,
        /// The width over the height that the page is padded to.
        pub aspect: Option<f64>,
    }
}
