//! Where a click leads, and what shows under the pointer.

use dag_layout::diagram::Annotation;

/// As much of an annotation as every format may show.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link<'a> {
    /// A harmless one.
    pub(crate) url: Option<&'a str>,
    pub(crate) target: Option<&'a str>,
    pub(crate) tooltip: Option<&'a str>,
}

impl<'a> Link<'a> {
    pub(crate) fn of(annotation: &'a Annotation) -> Self {
        let url = annotation.url.as_deref();
        let url = url.filter(|url| !url.is_empty() && Annotation::is_harmless_url(url));
        let target = url.and(annotation.target.as_deref());
        Self { url, target, tooltip: annotation.tooltip.as_deref() }
    }

    /// That of a part within another, which leads where that does unless it has its own way.
    pub(crate) fn within(self, outer: Option<&Self>) -> Self {
        let Some(outer) = outer else { return self };
        let Self { url, target, .. } = if self.url.is_some() { self } else { *outer };
        Self { url, target, tooltip: self.tooltip.or(outer.tooltip) }
    }

    /// The tooltip, unless it is blank.
    pub(crate) fn hint(&self) -> Option<&'a str> {
        self.tooltip.filter(|tooltip| !tooltip.trim().is_empty())
    }

    pub(crate) fn is_active(&self) -> bool {
        self.url.is_some() || self.tooltip.is_some_and(|tooltip| !tooltip.is_empty())
    }
}
