//! What subgraphs stand for: clusters, layer constraints and the order of edges.

use dag_layout::diagram::{Align, Cluster, Diagram};
use dag_layout::{ClusterId, Constraint, NodeId, Side};
use hashbrown::HashSet;

use super::attributes::{Key, Symbol};
use super::document::{Document, SubgraphId};
use super::escapes::Names;
use super::item::Item;
use super::nodes::Ordering;
use crate::error::Quoted;
use crate::reading::Reading;
use crate::{ReadError, nesting};

/// What holds for the nodes that a subgraph names.
#[derive(Clone, Copy, Default)]
struct Effect {
    cluster: Option<ClusterId>,
    ordering: Option<Ordering>,
    /// The `rank` that already binds them.
    rank: Symbol,
}

/// What the file and its reader say about the meaning of subgraphs.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// Without this, all subgraphs are plain ones.
    pub(super) has_clusters: bool,
    /// Whether `rank` within a cluster speaks of the whole drawing: `newrank`.
    pub(super) has_global_ranks: bool,
    pub(super) has_cluster_directions: bool,
}

/// Adds clusters and constraints to a `diagram` that has its nodes.
pub(super) fn apply(
    document: &mut Document,
    diagram: &mut Diagram,
    dialect: Dialect,
    reading: &mut Reading,
) -> Result<(), ReadError> {
    let mut effects = vec![Effect::default()];
    let mut cluster_names = HashSet::new();
    for index in 1..document.subgraphs.len() {
        let subgraph = &document.subgraphs[index];
        let name = document.store.text(subgraph.name);
        let names = Names { graph: name, ..Names::default() };
        let mut item = Item::new(document.store.resolve(subgraph.attributes), names, reading)?;
        let outer = effects[subgraph.parent.index()];
        let mut effect = outer;
        effect.ordering = item.parse(Key::Ordering, Ordering::from_name).or(outer.ordering);
        let named_cluster =
            name.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("cluster"));
        let is_cluster =
            dialect.has_clusters && (named_cluster || item.flag(Key::Cluster) == Some(true));
        if is_cluster {
            let mut cluster = cluster(&mut item)?;
            let around = document.subgraphs[subgraph.parent.index()].attributes;
            if dialect.has_cluster_directions
                && document.store.resolve(around).symbol(Key::RankDir)
                    != item.attributes.symbol(Key::RankDir)
            {
                cluster.direction = item.parse(Key::RankDir, super::direction);
            }
            // Subgraphs in different places may share a name, or have none.
            cluster.name = name.to_owned();
            while cluster.name.is_empty() || !cluster_names.insert(cluster.name.clone()) {
                cluster.name += &format!("#{index}");
            }
            cluster.parent = outer.cluster;
            effect.cluster = Some(diagram.add_cluster(cluster));
        }
        if !is_cluster || dialect.has_global_ranks {
            effect.rank = item.attributes.symbol(Key::Rank);
        }
        if effect.rank != outer.rank
            && let Some(constrain) = item.parse(Key::Rank, constraint)
        {
            let members = document.members(SubgraphId(index as u32));
            reading.spend(size_of_val(members))?;
            let scope = effect.cluster.filter(|_| !dialect.has_global_ranks);
            let constraint =
                (!members.is_empty()).then(|| within(scope, constrain(members.to_vec())));
            diagram.constraints.extend(constraint);
        }
        effects.push(effect);
    }
    place_nodes(document, diagram, &effects, reading);
    nesting::drop_empty(diagram);
    Ok(())
}

/// The same constraint on the layers of a cluster, if there is one.
fn within(scope: Option<ClusterId>, constraint: Constraint) -> Constraint {
    let Some(cluster) = scope else { return constraint };
    let alone = matches!(constraint, Constraint::SourceLayer(_) | Constraint::SinkLayer(_));
    match constraint {
        Constraint::FirstLayer(nodes) | Constraint::SourceLayer(nodes) => {
            Constraint::FirstInCluster { cluster, nodes, alone }
        }
        Constraint::LastLayer(nodes) | Constraint::SinkLayer(nodes) => {
            Constraint::LastInCluster { cluster, nodes, alone }
        }
        other => other,
    }
}

fn constraint(rank: &str) -> Option<fn(Vec<NodeId>) -> Constraint> {
    match rank {
        "same" => Some(Constraint::SameLayer),
        "min" => Some(Constraint::FirstLayer),
        "max" => Some(Constraint::LastLayer),
        "source" => Some(Constraint::SourceLayer),
        "sink" => Some(Constraint::SinkLayer),
        _ => None,
    }
}

/// A node goes to the first cluster that names it, and on into any within that one.
fn place_nodes(
    document: &Document,
    diagram: &mut Diagram,
    effects: &[Effect],
    reading: &mut Reading,
) {
    let mut torn = None;
    for &(id, subgraph) in &document.mentions {
        let (node, effect) = (&mut diagram.nodes[id], effects[subgraph.index()]);
        if let Some(ordering) = effect.ordering {
            ordering.apply(node.details_mut());
        }
        if effect.cluster.is_some_and(|c| !nesting::settle(&diagram.clusters, &mut node.cluster, c))
        {
            torn.get_or_insert(id);
        }
    }
    if let Some(id) = torn {
        let name = Quoted(&diagram.nodes[id].name);
        reading.warnings.assumed(format!("{name} is named in two clusters and stays in the first"));
    }
}

fn cluster(item: &mut Item<'_>) -> Result<Cluster, ReadError> {
    item.reading.spend(size_of::<Cluster>())?;
    let style = item.style();
    let mut cluster = item.reading.theme.cluster("");
    cluster.label = item.label(Key::Label)?;
    cluster.font = item.font(cluster.font)?;
    if item.align(Key::LabelLoc) == Some(Align::End) {
        cluster.label_side = Side::Bottom;
    }
    cluster.label_align = item.align(Key::LabelJust).unwrap_or_default();
    cluster.padding = item.length(Key::Margin, 1.0)?.unwrap_or(cluster.padding);
    cluster.pen = item.pen(cluster.pen, &[Key::PenColor, Key::Color], style)?;
    if item.whole(Key::Peripheries)? == Some(0) {
        cluster.pen.width = 0.0;
        // It only groups, unless the file gives it a fill.
        cluster.fill = None;
    }
    let fills = [Key::FillColor, Key::Color, Key::BgColor];
    cluster.fill =
        item.fill(cluster.fill, if style.filled { &fills } else { &fills[2..] }, style)?;
    (cluster.rounded, cluster.invisible) = (cluster.rounded || style.rounded, style.invisible);
    cluster.annotation = item.annotation()?;
    Ok(cluster)
}
