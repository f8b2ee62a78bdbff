//! Edges and their ends.

use std::sync::{Arc, LazyLock};

use dag_core::{ClusterId, NodeId, Port};

use super::{Annotation, Arrow, Band, Color, Font, Label, Pen};

plain_data! {
    /// An edge of a [`Diagram`](super::Diagram).
    pub struct Edge {
        /// The node that it leaves.
        pub source: NodeId,
        /// The node that it enters.
        pub target: NodeId,
        /// How much it counts that it is short and straight. 1 by default.
        pub weight: u32,
        /// The fewest layers from source to target. 1 by default.
        pub min_span: u32,
        /// Whether it has a say in the layers of its ends. True by default.
        pub ranking: bool,
        /// The label about halfway.
        pub label: Option<Box<Label>>,
        /// Its style.
        pub look: Arc<EdgeLook>,
        /// What few edges have.
        pub details: Option<Box<EdgeDetails>>,
    }
}

impl Edge {
    /// An edge of the default look, with an arrowhead at its target.
    pub fn new(source: NodeId, target: NodeId) -> Self {
        static DEFAULT: LazyLock<Arc<EdgeLook>> = LazyLock::new(Arc::default);
        Self::styled(source, target, Arc::clone(&DEFAULT))
    }

    /// An edge of this look.
    pub fn styled(source: NodeId, target: NodeId, look: Arc<EdgeLook>) -> Self {
        let (label, details) = (None, None);
        Self { source, target, weight: 1, min_span: 1, ranking: true, label, look, details }
    }

    /// The edge, with `label` about halfway.
    #[must_use]
    pub fn with_label(self, label: impl Into<Label>) -> Self {
        Self { label: Some(Box::new(label.into())), ..self }
    }

    /// Its look, which is copied first if others share it.
    pub fn look_mut(&mut self) -> &mut EdgeLook {
        Arc::make_mut(&mut self.look)
    }

    /// Its details, or the default ones.
    pub fn details(&self) -> &EdgeDetails {
        static NONE: LazyLock<EdgeDetails> = LazyLock::new(EdgeDetails::default);
        self.details.as_deref().unwrap_or(&NONE)
    }

    /// Its details, which are made first if it has none.
    pub fn details_mut(&mut self) -> &mut EdgeDetails {
        self.details.get_or_insert_default()
    }
}

impl Default for Edge {
    fn default() -> Self {
        Self::new(NodeId::default(), NodeId::default())
    }
}

plain_data! {
    /// What few edges have.
    #[derive(Default)]
    pub struct EdgeDetails {
        /// How it starts.
        pub source: End,
        /// How it ends.
        pub target: End,
        /// The tooltip and link of the edge.
        pub annotation: Annotation,
        /// The tooltip and link of its labels, if they differ.
        pub label_annotation: Option<Box<Annotation>>,
    }
}

plain_data! {
    /// One end of an edge.
    #[derive(Default)]
    pub struct End {
        /// The port name of a field or cell in the node's label. One that it lacks is ignored.
        pub field: Option<String>,
        /// Where on the node. With a `field`, only [`Port::Compass`] counts: a point of that field.
        pub port: Port,
        /// A label near this end.
        pub label: Option<Label>,
        /// A cluster round the node, at whose border the edge stops.
        pub cluster: Option<ClusterId>,
        /// The ends of one group meet their node in one point.
        pub group: Option<u32>,
        /// Whether an end without a port of its own goes on to the centre of its node or `field`.
        pub unclipped: bool,
    }
}

plain_data! {
    /// The style that edges share.
    pub struct EdgeLook {
        /// The line.
        pub pen: Pen,
        /// Colours in place of the pen's: lines side by side or, if any has a share, one after
        /// the other from the source.
        pub bands: Vec<Band>,
        /// Whether the line narrows from the pen's width at the source to nothing.
        pub tapered: bool,
        /// Whether it shapes the layout but is not painted.
        pub invisible: bool,
        /// None by default.
        pub source_arrow: Arrow,
        /// [`Arrow::normal`] by default.
        pub target_arrow: Arrow,
        /// The factor on the arrowheads' size.
        pub arrow_scale: f64,
        /// The inside of solid arrowheads, if not the colour of the line.
        pub arrow_fill: Option<Color>,
        /// The labels' font.
        pub font: Font,
        /// The font of the labels at the ends, if it differs.
        pub end_font: Option<Font>,
        /// A colour to paint behind the labels.
        pub label_fill: Option<Color>,
    }
}

impl Default for EdgeLook {
    fn default() -> Self {
        Self {
            pen: Pen::default(),
            bands: Vec::new(),
            tapered: false,
            invisible: false,
            source_arrow: Arrow::default(),
            target_arrow: Arrow::normal(),
            arrow_scale: 1.0,
            arrow_fill: None,
            font: Font::default(),
            end_font: None,
            label_fill: None,
        }
    }
}
