//! What nodes say of each other: their parents, and their lists of dependencies.

use dag_layout::NodeId;
use hashbrown::{HashMap, HashSet};

use super::{gather, keys};
use crate::json::value::Json;
use crate::reading::Reading;
use crate::roster::Roster;
use crate::{ReadError, groups, nesting};

enum Parent<'a> {
    Holder(NodeId),
    Named(Json<'a>),
}

#[derive(Default)]
pub(super) struct Relations<'a> {
    parents: Vec<(NodeId, Parent<'a>)>,
    /// A node, a list of others, and whether those point to it.
    lists: Vec<(NodeId, Json<'a>, bool)>,
}

impl<'a> Relations<'a> {
    /// Takes the wanted kinds out of a node.
    pub(super) fn take(
        &mut self,
        id: NodeId,
        node: &mut gather::Node<'a>,
        parents: bool,
        lists: bool,
    ) {
        let object = &mut node.object;
        for (keys, is_above) in [(&keys::LISTS[..], false), (&["parentIds"], true)] {
            self.lists.extend(
                object.take_if(keys, |it| lists && it.is_array()).map(|it| (id, it, is_above)),
            );
        }
        if parents {
            let named = object.take_if(&["parent"], Json::is_scalar).map(Parent::Named);
            self.parents
                .extend(node.holder.map(Parent::Holder).or(named).map(|parent| (id, parent)));
        }
    }

    /// In a file that `lists_edges`, parents are clusters. In any other they are a tree.
    pub(super) fn apply(
        self,
        roster: &mut Roster,
        reading: &mut Reading,
        lists_edges: bool,
    ) -> Result<(), ReadError> {
        let declared = roster.diagram.nodes.len();
        for (node, list, is_above) in self.lists {
            list.items(|name| {
                let other = roster.node(&keys::name(name)?)?;
                let [source, target] = if is_above { [other, node] } else { [node, other] };
                roster.add_edge(roster.edge(source, target))
            })?;
        }
        let mut families = Vec::new();
        for (child, parent) in self.parents {
            let parent = match parent {
                Parent::Holder(holder) => holder,
                // The ways in which a root says that it has none.
                Parent::Named(name)
                    if ["", "0", "-1"].contains(&&*name.id()?)
                        && roster.find(&name.id()?).is_none() =>
                {
                    child
                }
                Parent::Named(name) => name.blame(roster.node(&name.id()?))?,
            };
            families.extend((parent != child).then_some([parent, child]));
        }
        if !lists_edges {
            families
                .iter()
                .try_for_each(|&[parent, child]| roster.add_edge(roster.edge(parent, child)))?;
        } else if !families.is_empty() && !repeat_edges(&families, roster) {
            enclose(&families, roster, reading)?;
        }
        let count = roster.diagram.nodes.len();
        roster.diagram.layers.take_if(|_| count != declared);
        Ok(())
    }
}

/// Whether each parent has an edge with each of its children, and so is no box round them.
fn repeat_edges(families: &[[NodeId; 2]], roster: &Roster) -> bool {
    let edges = roster.diagram.edges.iter();
    let pairs: HashSet<_> =
        edges.flat_map(|it| [[it.source, it.target], [it.target, it.source]]).collect();
    families.iter().all(|family| pairs.contains(family))
}

/// Makes a cluster of each parent.
fn enclose(
    families: &[[NodeId; 2]],
    roster: &mut Roster,
    reading: &mut Reading,
) -> Result<(), ReadError> {
    let diagram = &mut roster.diagram;
    let (mut clusters, mut stand_ins) = (HashMap::new(), Vec::new());
    for &[parent, child] in families {
        let cluster = *clusters.entry(parent).or_insert_with(|| {
            let node = &diagram.nodes[parent];
            let mut cluster = reading.theme.cluster(&*node.name);
            cluster.label =
                Some(node.label.as_deref().cloned().unwrap_or_else(|| (*node.name).into()));
            stand_ins.push(parent);
            diagram.add_cluster(cluster)
        });
        diagram.nodes[child].cluster = Some(cluster);
    }
    for (cluster, &node) in diagram.clusters.iter_mut().zip(&stand_ins) {
        cluster.parent = diagram.nodes[node].cluster;
    }
    nesting::check(&diagram.clusters, &reading.limits)?;
    groups::dissolve(diagram, &stand_ins, &mut reading.warnings);
    diagram.layers = None;
    Ok(())
}
