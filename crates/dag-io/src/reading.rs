//! What all readers share while they go through a file: limits, warnings and the checks of values.

use std::path::PathBuf;

use dag_layout::Size;
use dag_layout::diagram::Annotation;

use crate::warning::Warnings;
use crate::{Limit, Limits, ReadError, ReadOptions, Theme};

/// About what a line, field or tag of a label takes in memory, besides its text.
const BYTES_PER_LABEL_PART: usize = 160;

/// The state of one call to [`read`](crate::read).
#[derive(Debug)]
pub(crate) struct Reading {
    pub(crate) limits: Limits,
    pub(crate) warnings: Warnings,
    /// The wanted graph's number, from 1.
    pub(crate) graph: Option<usize>,
    pub(crate) theme: Theme,
    /// Whether we stand in for dot.
    pub(crate) is_as_dot: bool,
    /// The folders of a graph's `imagepath`, where a relative name may start.
    pub(crate) image_path: Vec<PathBuf>,
    label_size: usize,
}

impl Reading {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        let (limits, graph) = (options.limits, options.graph);
        Self {
            limits,
            graph,
            warnings: Warnings::default(),
            theme: Theme::Plain,
            is_as_dot: false,
            image_path: Vec::new(),
            label_size: 0,
        }
    }

    /// The index of the wanted graph among those of a file.
    pub(crate) fn graph_index(&self) -> usize {
        self.graph.map_or(0, |number| number.wrapping_sub(1))
    }

    /// Checks the choice against the `count` graphs that the file turned out to hold.
    pub(crate) fn check_graph_count(&mut self, count: usize) -> Result<(), ReadError> {
        match self.graph {
            Some(number) if !(1..=count).contains(&number) => {
                return Err(ReadError::invalid("--graph", number, format!("from 1 to {count}")));
            }
            None if count > 1 => self.warnings.assumed(format!(
                "the file holds {count} graphs and the first is drawn; pick another with --graph N"
            )),
            _ => {}
        }
        Ok(())
    }

    /// Counts bytes against [`Limit::LabelSize`]: one default can be copied to a million nodes.
    pub(crate) fn spend(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.label_size = self.label_size.saturating_add(bytes);
        self.limits.check(Limit::LabelSize, self.label_size)
    }

    /// Counts, before a label is parsed, the parts that its `marks` may cut it into.
    pub(crate) fn spend_on_parts(&mut self, label: &str, marks: &[u8]) -> Result<(), ReadError> {
        let parts = label.bytes().filter(|byte| marks.contains(byte)).count();
        self.spend(parts.saturating_mul(BYTES_PER_LABEL_PART))
    }

    /// The link, unless it is harmful.
    pub(crate) fn link(&mut self, url: String) -> Option<String> {
        if Annotation::is_harmless_url(&url) {
            return Some(url).filter(|url| !url.is_empty());
        }
        self.warnings.link_dropped(&url);
        None
    }

    /// A weight that may be data rather than a wish, as in a signed network. A negative one counts as 1.
    pub(crate) fn weight(&mut self, written: &str, value: f64) -> Result<u32, ReadError> {
        if value < 0.0 && value.is_finite() {
            self.warnings.assumed("negative weights count as 1".to_owned());
            return Ok(1);
        }
        self.whole("weight", written, value)
    }

    /// `value`, or 0 with a warning if it is negative, as Graphviz has it.
    pub(crate) fn not_negative(&mut self, name: &str, value: f64) -> f64 {
        if value < 0.0 && value.is_finite() {
            self.warnings.assumed(format!("a negative {name} counts as 0"));
            return 0.0;
        }
        value
    }

    /// A weight or span, which must not be negative or overflow. A fraction is rounded, though
    /// never to 0, which has a meaning of its own.
    pub(crate) fn whole(
        &mut self,
        name: &str,
        written: &str,
        value: f64,
    ) -> Result<u32, ReadError> {
        if !(0.0..=f64::from(u32::MAX)).contains(&value) {
            return Err(ReadError::invalid(name, written, format!("from 0 to {}", u32::MAX)));
        }
        if value.fract() != 0.0 {
            self.warnings.assumed(format!("fractions in {name} are rounded to whole numbers"));
        }
        Ok((value.round() as u32).max(u32::from(value > 0.0)))
    }
}

/// Passes a length in points that is neither negative, nor too large, nor NaN.
pub(crate) fn length(name: &str, written: &str, points: f64) -> Result<f64, ReadError> {
    match Size::new(points, points).is_valid() {
        true => Ok(points),
        false => Err(ReadError::invalid(name, written, "a length from 0 to 10,000,000 points")),
    }
}

/// The number that `text` starts with: `10pt` is 10, as it is to Graphviz and to CSS.
pub(crate) fn leading_number(text: &str) -> Option<f64> {
    let text = text.trim();
    text.parse().ok().or_else(|| {
        let in_number = |c: char| c.is_ascii_digit() || "+-.".contains(c);
        text.split(|c| !in_number(c)).next()?.parse().ok()
    })
}
