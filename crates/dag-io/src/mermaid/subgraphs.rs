//! Subgraphs: their ids, and which of them a node belongs to.

use dag_layout::diagram::{Cluster, Diagram, Label};
use dag_layout::{ClusterId, NodeId};
use hashbrown::HashMap;

use super::cursor::Cursor;
use super::shapes::bracketed;
use crate::reading::Reading;
use crate::roster::Roster;
use crate::{Limit, Limits, ReadError, nesting};

/// What follows the word `subgraph`.
pub(super) struct Heading<'a> {
    pub(super) id: Option<&'a str>,
    pub(super) title: &'a str,
    pub(super) class: Option<&'a str>,
}

impl<'a> Heading<'a> {
    /// Reads `id [title]`, `"title"` or `some title`. A title alone is the id too, unless it holds white space.
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Self, ReadError> {
        let (name, class) = match cursor.quoted()? {
            Some(name) => (name, None),
            None => {
                let written = cursor.take_while(|c| !"[;\n".contains(c));
                let written = written.split("%%").next().unwrap_or_default().trim();
                written
                    .split_once(":::")
                    .map_or((written, None), |(name, class)| (name, Some(class)))
            }
        };
        cursor.skip_spaces();
        let title = match cursor.eat("[") {
            true => {
                Some(bracketed(cursor, "]")?.ok_or_else(|| cursor.expected("a title and `]`"))?)
            }
            false => None,
        };
        let class = if cursor.eat(":::") { Some(cursor.required_name("a class")?) } else { class };
        let is_id =
            !name.trim().is_empty() && (title.is_some() || !name.contains(char::is_whitespace));
        Ok(Self { id: is_id.then(|| name.trim_matches('`')), title: title.unwrap_or(name), class })
    }
}

/// A subgraph whose `end` has not come.
struct Open {
    cluster: ClusterId,
    offset: usize,
    /// The nodes and subgraphs that are named directly within it.
    mentions: Vec<NodeId>,
}

#[derive(Default)]
pub(super) struct Subgraphs {
    open: Vec<Open>,
    closed: usize,
    /// For each cluster the node that has its name, once it has one, and the other way round.
    stand_ins: Vec<Option<NodeId>>,
    clusters: HashMap<NodeId, ClusterId>,
}

impl Subgraphs {
    pub(super) fn innermost(&self) -> Option<ClusterId> {
        self.open.last().map(|open| open.cluster)
    }

    pub(super) fn mention(&mut self, node: NodeId) {
        self.open.last_mut().into_iter().for_each(|open| open.mentions.push(node));
    }

    /// Starts a subgraph, or goes on with the one that has this `id`.
    pub(super) fn open(
        &mut self,
        id: Option<&str>,
        title: Option<Label>,
        offset: usize,
        roster: &mut Roster,
        reading: &mut Reading,
    ) -> Result<(), ReadError> {
        reading.limits.check(Limit::Nesting, self.open.len() + 1)?;
        let stand_in = id.map(|id| roster.node(id)).transpose()?;
        let unused = ClusterId::from_index(self.stand_ins.len());
        let cluster = stand_in.map_or(unused, |node| *self.clusters.entry(node).or_insert(unused));
        if cluster == unused {
            reading.spend(size_of::<Cluster>())?;
            roster.diagram.add_cluster(reading.theme.cluster(id.unwrap_or_default()));
            roster.diagram.clusters[cluster].label = title;
            self.stand_ins.push(stand_in);
        }
        self.open.push(Open { cluster, offset, mentions: Vec::new() });
        Ok(())
    }

    /// As in Mermaid, a node belongs to the first subgraph to end that names it, and a subgraph without
    /// an id is numbered by its end.
    pub(super) fn close(&mut self, roster: &mut Roster) -> Result<(), ReadError> {
        let unopened = || ReadError::syntax("this `end` closes no subgraph");
        let Open { cluster, mentions, .. } = self.open.pop().ok_or_else(unopened)?;
        let stand_in = match self.stand_ins[cluster] {
            Some(node) => node,
            None => {
                let mut name = format!("subGraph{}", self.closed);
                while roster.find(&name).is_some_and(|node| self.clusters.contains_key(&node)) {
                    name.push('_');
                }
                let node = roster.node(&name)?;
                roster.diagram.clusters[cluster].name = name;
                self.clusters.insert(node, cluster);
                *self.stand_ins[cluster].insert(node)
            }
        };
        for node in mentions.into_iter().filter(|&node| node != stand_in) {
            roster.diagram.nodes[node].cluster.get_or_insert(cluster);
        }
        self.closed += 1;
        self.mention(stand_in);
        Ok(())
    }

    /// Nests the clusters as their stand-ins are, and gives those.
    pub(super) fn finish(
        self,
        diagram: &mut Diagram,
        limits: &Limits,
    ) -> Result<Vec<NodeId>, ReadError> {
        if let Some(open) = self.open.last() {
            return Err(ReadError::syntax("this subgraph has no `end`").at(open.offset));
        }
        let stand_ins: Vec<_> = self.stand_ins.into_iter().flatten().collect();
        // The innermost go first, so that it is the outer one's place that gives way in a ring.
        for (id, &stand_in) in ClusterId::range(stand_ins.len()).zip(&stand_ins).rev() {
            let home = diagram.nodes[stand_in].cluster;
            let deepest = limits.get(Limit::Nesting);
            if !nesting::outward(&diagram.clusters, home).take(deepest).any(|outer| outer == id) {
                diagram.clusters[id].parent = home;
            }
        }
        nesting::check(&diagram.clusters, limits)?;
        Ok(stand_ins)
    }
}
