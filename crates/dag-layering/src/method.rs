//! Any method by its name, with one kind of options and of result.

use dag_core::internal::IS_WHOLE;
use dag_core::{Dag, Effort, Layering};

use crate::{Align, Ends, LayeringError};

/// How nodes are assigned to layers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Method {
    /// Each node as high as it can be: the fewest layers.
    LongestPath,
    /// The fewest layers, with nodes spread evenly along their paths.
    Uniform,
    /// The least total edge length.
    #[default]
    MinLength,
    /// The shortest longest edge.
    MinLongestEdge,
    /// List scheduling by critical path, within the greatest width.
    List,
    /// Coffman and Graham's scheduling, within the greatest width.
    CoffmanGraham,
    /// Every edge spans exactly one layer. Fails on a graph that has no such layering.
    Balanced,
}

/// Settings of [`assign_layers`]. Start from `default()` or [`LayeringOptions::new`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct LayeringOptions {
    /// What the layers are chosen for.
    pub method: Method,
    /// How long to search.
    pub effort: Effort,
    /// The most nodes on a layer. Wider ones are split, whatever the method.
    pub max_width: Option<usize>,
}

impl LayeringOptions {
    /// This method, with the default effort and no limit on the width.
    pub fn new(method: Method) -> Self {
        Self { method, ..Self::default() }
    }
}

/// Gives each node a layer. The function of each method has its cost, and also gives its proof or bound.
///
/// # Errors
/// As that function.
///
/// ```
/// use dag_layering::{Dag, Graph, Method, LayeringOptions, assign_layers};
///
/// let star = Dag::new(Graph::from_pairs(5, [(0, 1), (0, 2), (0, 3), (0, 4)])?)?;
/// let mut options = LayeringOptions::new(Method::Uniform);
/// options.max_width = Some(2);
/// assert_eq!(assign_layers(&star, &options)?.layer_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn assign_layers(dag: &Dag, options: &LayeringOptions) -> Result<Layering, LayeringError> {
    let (budget, width) = (options.effort.into(), options.max_width.unwrap_or(usize::MAX));
    let layering = match options.method {
        Method::MinLength => crate::min_length(dag, budget)?.into_layering(),
        Method::LongestPath => crate::longest_path(dag, Align::Top)?,
        _ if !IS_WHOLE => crate::longest_path(dag, Align::Top)?,
        Method::Uniform => crate::uniform(dag, Ends::Close)?,
        Method::MinLongestEdge => crate::min_longest_edge(dag, budget)?.into_layering(),
        Method::List => return Ok(crate::list_schedule(dag, width)?.into_layering()),
        Method::CoffmanGraham => {
            return Ok(crate::coffman_graham(dag, width)?.into_layering());
        }
        Method::Balanced => crate::balanced(dag)?,
    };
    match options.max_width.filter(|_| IS_WHOLE) {
        Some(width) => crate::limit_width(dag, &layering, width),
        None => Ok(layering),
    }
}
