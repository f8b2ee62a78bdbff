//! A file as it is drawn with no flags.

use dag_io::{Diagram, ReadOptions};
use dag_layout::graph::Graph;
use dag_layout::metrics::{Legibility, drawing_crossings, drawing_legibility};
use dag_layout::{EdgeLayout, Layout, NodeLayout, Rect, layout};

pub(crate) struct Picture {
    pub(crate) diagram: Diagram,
    pub(crate) layout: Layout,
    graph: Graph,
}

impl Picture {
    pub(crate) fn of(text: &str) -> Self {
        Self::draw(dag_io::read_str(text, &ReadOptions::default()).unwrap().diagram)
    }

    pub(crate) fn draw(diagram: Diagram) -> Self {
        let layout = layout(&dag_render::measure(&diagram).unwrap(), &diagram.options).unwrap();
        let pairs = layout.edges().map(|edge| (edge.source().get(), edge.target().get()));
        let graph = Graph::from_pairs(layout.nodes().len(), pairs).unwrap();
        Self { diagram, layout, graph }
    }

    pub(crate) fn node(&self, name: &str) -> NodeLayout {
        let is_named = |node: &NodeLayout| *self.diagram.nodes[node.id()].name == *name;
        self.layout.nodes().find(is_named).expect(name)
    }

    pub(crate) fn edge(&self, source: &str, target: &str) -> EdgeLayout<'_> {
        let ends = [source, target].map(|name| self.node(name).id());
        self.layout.edges().find(|edge| [edge.source(), edge.target()] == ends).unwrap()
    }

    pub(crate) fn x(&self, name: &str) -> f64 {
        self.node(name).center().x
    }

    pub(crate) fn cluster(&self, index: usize) -> Rect {
        self.layout.drawing().clusters[index].unwrap()
    }

    pub(crate) fn crossings(&self) -> u64 {
        drawing_crossings(&self.graph, self.layout.drawing()).unwrap()
    }

    pub(crate) fn legibility(&self) -> Legibility {
        drawing_legibility(&self.graph, self.layout.drawing()).unwrap()
    }

    #[track_caller]
    pub(crate) fn assert_column(&self, names: &str) {
        let xs: Vec<_> = names.split(' ').map(|name| self.x(name)).collect();
        assert!(xs.iter().all(|&x| x == xs[0]), "{names}: {xs:?}");
    }

    #[track_caller]
    pub(crate) fn assert_on_layer(&self, layer: u32, names: &str) {
        for name in names.split(' ') {
            assert_eq!(self.node(name).layer().get(), layer, "{name}");
        }
    }
}
