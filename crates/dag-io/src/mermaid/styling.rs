//! Mermaid's styles. A class may be defined after its use, so looks are made at the very end.

use std::sync::Arc;

use dag_layout::diagram::Diagram;
use dag_layout::{ClusterId, EdgeId, NodeId};
use hashbrown::HashMap;

use super::css::Css;
use super::links::Kind;
use super::shapes::Form;
use crate::reading::Reading;
use crate::{ReadError, Theme};

/// What a set of CSS properties is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Selector<'a> {
    Class(&'a str),
    Node(NodeId),
    Link(EdgeId),
    AllLinks,
}

#[derive(Default)]
pub(super) struct Styling<'a> {
    rules: HashMap<Selector<'a>, Css>,
    /// The form of each node up to the last that has one.
    forms: Vec<Form>,
    /// The kind of each edge.
    pub(super) kinds: Vec<Kind>,
    node_classes: HashMap<NodeId, Vec<Selector<'a>>>,
    pub(super) subgraph_classes: Vec<(ClusterId, &'a str)>,
    /// Links that have a name, which can be given classes like a node's.
    pub(super) link_names: HashMap<&'a str, EdgeId>,
    link_classes: HashMap<EdgeId, Vec<Selector<'a>>>,
}

impl<'a> Styling<'a> {
    pub(super) fn set_form(&mut self, node: NodeId, form: Form) {
        self.forms.resize(self.forms.len().max(node.index() + 1), Form::default());
        self.forms[node] = form;
    }

    pub(super) fn add_node_class(&mut self, node: NodeId, class: &'a str) {
        self.node_classes.entry(node).or_default().push(Selector::Class(class));
    }

    pub(super) fn add_link_class(&mut self, link: EdgeId, class: &'a str) {
        self.link_classes.entry(link).or_default().push(Selector::Class(class));
    }

    pub(super) fn add_rule(
        &mut self,
        selector: Selector<'a>,
        css: &str,
        reading: &mut Reading,
    ) -> Result<(), ReadError> {
        reading.spend(size_of::<Css>() + css.len())?;
        self.rules.entry(selector).or_default().read(css, &mut reading.warnings)
    }

    /// Gives everything its look. A cluster takes the styles of its node in `stand_ins`.
    pub(super) fn apply(&self, diagram: &mut Diagram, stand_ins: &[NodeId], theme: Theme) {
        let flow = diagram.options.direction;
        let mut looks = HashMap::new();
        for (id, node) in NodeId::range(diagram.nodes.len()).zip(&mut diagram.nodes) {
            let form = self.forms.get(id.index()).copied().unwrap_or_default();
            if form.sign_size(flow).is_some() {
                node.label = Some(Box::default());
            }
            // Mermaid gives every node these two classes.
            let selectors = self.cascade(
                &[Selector::Class("default"), Selector::Class("node")],
                self.node_classes.get(&id),
                Selector::Node(id),
            );
            let look = looks.entry((form, selectors)).or_insert_with_key(|(_, selectors)| {
                let mut look = form.look(theme, flow);
                selectors.iter().for_each(|s| {
                    self.rules[s].apply(&mut look.pen, &mut look.font, &mut look.fill)
                });
                Arc::new(look)
            });
            node.look = Arc::clone(look);
        }
        let mut looks = HashMap::new();
        for ((id, edge), &kind) in
            EdgeId::range(self.kinds.len()).zip(&mut diagram.edges).zip(&self.kinds)
        {
            let selectors =
                self.cascade(&[Selector::AllLinks], self.link_classes.get(&id), Selector::Link(id));
            let look = looks.entry((kind, selectors)).or_insert_with_key(|(_, selectors)| {
                let mut look = kind.look(theme);
                selectors
                    .iter()
                    .for_each(|s| self.rules[s].apply(&mut look.pen, &mut look.font, &mut None));
                Arc::new(look)
            });
            edge.look = Arc::clone(look);
        }
        for (cluster, &id) in diagram.clusters.iter_mut().zip(stand_ins) {
            for selector in self.cascade(
                &[Selector::Class("cluster")],
                self.node_classes.get(&id),
                Selector::Node(id),
            ) {
                self.rules[&selector].apply(&mut cluster.pen, &mut cluster.font, &mut cluster.fill);
            }
        }
    }

    /// The selectors that have rules, from the weakest to the strongest.
    fn cascade(
        &self,
        general: &[Selector<'a>],
        classes: Option<&Vec<Selector<'a>>>,
        own: Selector<'a>,
    ) -> Vec<Selector<'a>> {
        let all = general.iter().chain(classes.into_iter().flatten()).copied().chain([own]);
        all.filter(|selector| self.rules.contains_key(selector)).collect()
    }
}
