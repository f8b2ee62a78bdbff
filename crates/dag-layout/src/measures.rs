//! Measuring a layout in one call.

use dag_core::Graph;
use dag_metrics::{CheckOptions, DrawingMeasures, Faults, Legibility, MeasureError};

use crate::check::cluster_tree;
use crate::{Input, Layout, Options};

/// All that [`metrics`](crate::metrics) says of a layout.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measures {
    /// How often edges cross.
    pub crossings: u64,
    /// Its width, height and area, and the length of its edges.
    pub size: DrawingMeasures,
    /// Turning, kinks, crowding and unclear labels.
    pub legibility: Legibility,
    /// Overlaps, and edges that stray or run through nodes.
    pub faults: Faults,
}

impl Layout {
    /// Measures and checks the drawing, given the input and options that it was made from.
    ///
    /// The time grows with the crossings and with the edges that run side by side. For a very large
    /// layout, take the one function of [`metrics`](crate::metrics) that you need.
    ///
    /// # Errors
    /// If this is not a layout of `input`.
    ///
    /// ```
    /// use dag_layout::{KeyedInput, Options, Size};
    ///
    /// let keyed = KeyedInput::from_edges([("a", "b"), ("a", "c")], |_| Size::new(54.0, 36.0))?;
    /// let (input, options) = (keyed.input(), Options::default());
    /// let measures = dag_layout::layout(input, &options)?.measure(input, &options)?;
    /// assert_eq!((measures.crossings, measures.size.width), (0, 126.0));
    /// assert!(measures.faults.is_sound());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn measure(&self, input: &Input, options: &Options) -> Result<Measures, MeasureError> {
        // An input that is invalid has no layout, and so fails to match below.
        let pairs = input.edges().iter().map(|edge| (edge.source().get(), edge.target().get()));
        let graph = Graph::from_pairs(input.nodes().len(), pairs).unwrap_or_default();
        let (clusters, drawing) = (cluster_tree(input).unwrap_or_default(), self.drawing());
        let mut intent = CheckOptions::default();
        intent.direction = options.direction;
        for (id, edge) in input.edges_by_id() {
            let ends = [edge.source_cluster(), edge.target_cluster()];
            intent.cluster_ends.extend(ends.into_iter().flatten().map(|cluster| (id, cluster)));
        }
        Ok(Measures {
            crossings: dag_metrics::drawing_crossings(&graph, drawing)?,
            size: dag_metrics::drawing_measures(&graph, drawing)?,
            legibility: dag_metrics::drawing_legibility(&graph, drawing)?,
            faults: dag_metrics::check_drawing(&graph, &clusters, drawing, &intent)?,
        })
    }
}
