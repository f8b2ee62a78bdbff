//! Giving the edges of a group one port on their node.

use std::borrow::Cow;
use std::collections::BTreeMap;

use dag_core::internal::{End, IndexSort};
use dag_core::{Direction, EdgeId, Layer, NodeId, Point, Port, Side};

use crate::input::EdgeEnd;
use crate::{Input, Node};

/// The share of a side over which the ports of several groups are spread.
const SPREAD: f64 = 0.7;

/// Each group gets a point on the side that most of its edges come from.
pub(crate) fn assign_ports(input: &mut Cow<'_, Input>, layers: &[Layer], direction: Direction) {
    let mut groups = BTreeMap::<(NodeId, End, u32), Vec<EdgeId>>::new();
    for (id, edge) in input.edges_by_id().filter(|(_, it)| it.has_details() && !it.is_loop()) {
        for end in End::BOTH {
            if let EdgeEnd { node, group: Some(group), port: Port::Free, cluster: None, .. } =
                edge.end(end)
            {
                groups.entry((node, end, group)).or_default().push(id);
            }
        }
    }
    let mut sides = BTreeMap::<(NodeId, Side), Vec<_>>::new();
    for ((node, end, _), edges) in groups.into_iter().filter(|(_, edges)| edges.len() > 1) {
        let far = |&edge: &EdgeId| layers[input.edges()[edge].end(end.other()).node];
        let side = match edges.iter().map(|edge| far(edge).cmp(&layers[node]) as i64).sum::<i64>() {
            0 => end.facing(),
            1.. => Side::Bottom,
            _ => Side::Top,
        };
        sides.entry((node, side)).or_default().push((end, edges));
    }
    for ((node, side), mut groups) in sides {
        groups.index_sort_by(|(_, a), (_, b)| a[0].cmp(&b[0]));
        for (index, (end, edges)) in groups.iter().enumerate() {
            let along = SPREAD * ((index as f64 + 0.5) / groups.len() as f64 - 0.5);
            let port = Port::Offset(on_outline(&input.nodes()[node], side, along, direction));
            for &id in edges {
                input.to_mut().change_edge(id, |edge| {
                    let shared = EdgeEnd { port, ..edge.end(*end) };
                    edge.with_end(*end, shared)
                });
            }
        }
    }
}

/// The point of a node's outline toward `side`, this share of its width from the middle. Both are
/// meant in the frame in which edges point down.
fn on_outline(node: &Node, side: Side, along: f64, direction: Direction) -> Point {
    let start = direction.turn_out(Point::new(along * direction.turn_size(node.size()).width, 0.0));
    let step = direction.turn_out(side.outward());
    start + step * node.outline().exit(node.size(), start, start + step).unwrap_or(0.0)
}
