//! The ends of orthogonal routes, spread along the sides that face each other.

use dag_core::internal::{End, ResolvedPort};
use dag_core::{EdgeId, Point, Port};

use crate::bezier::PLUMB;
use crate::fans::{Fans, link_at};
use crate::ports::{Ports, Terminal};
use crate::room::landing;
use crate::spread::{END_GAP, Line, Wish, spread_between};
use crate::stage::Placed;

/// How far from the middle an end may move to keep its edge straight, as a share of the node's width.
const PLAY: f64 = 0.25;

/// For each edge between layers, the terminals at its source and its target.
pub(super) fn attach(placed: Placed<'_>, ports: &Ports, fans: &Fans) -> Vec<[Terminal; 2]> {
    let at = |tip| Terminal { tip, lane: None, round: 0.0, next: 0 };
    let mut terminals = vec![[at(Point::default()); 2]; placed.graph.edge_count()];
    let mut wishes = Vec::new();
    for (node, end) in placed.faces() {
        let shape = &placed.scene.nodes[node];
        let side = ResolvedPort::of(Port::Free, shape.size, end.facing(), 0.0);
        let fan = fans.of(node, end).iter().copied();
        let free = fan.clone().filter(|&edge| ports.get(edge, end).is_none());
        wishes.clear();
        wishes.extend(free.clone().map(|edge| {
            let plumb = plumb_x(placed, ports, edge, end);
            let wish = Wish::new(plumb.unwrap_or(0.0), [-side.play, side.play]);
            Wish { is_exact: plumb.is_some(), ..wish }
        }));
        let on_side = ports.facing(node, end.facing()).iter().filter(|it| it.lane.is_none());
        spread_between(
            &mut wishes,
            &on_side.map(|it| it.tip.x).collect::<Vec<_>>(),
            END_GAP,
            Line::Smooth,
        );

        for (edge, wish) in free.zip(&wishes) {
            terminals[edge][end] = at(landing(shape, &side, wish.at));
        }
        for edge in fan {
            terminals[edge][end] = ports.get(edge, end).unwrap_or(terminals[edge][end]);
        }
    }
    terminals
}

/// The x from the node's centre at which a free end lies plumb with what it leads to, if there is
/// one that both can take. The other end works out the same.
fn plumb_x(placed: Placed<'_>, ports: &Ports, edge: EdgeId, end: End) -> Option<f64> {
    let link = link_at(placed.scaffold, edge, end)?;
    let [own, next] = [end, end.other()].map(|end| link.ends[end]);
    let play =
        |slot| placed.node_in(slot).map_or(0.0, |node| PLAY * placed.scene.nodes[node].size.width);
    let port = placed.node_in(next).and(ports.get(edge, end.other()));
    let (offset, far_play) = match port {
        Some(Terminal { tip, lane, .. }) => (lane.map_or(tip.x, |lane| lane.x), 0.0),
        None => (0.0, play(next)),
    };
    let toward = placed.x(next) + offset - placed.x(own);
    let [low, high] = [(-play(own)).max(toward - far_play), play(own).min(toward + far_play)];
    (low <= high + PLUMB).then(|| low.midpoint(high))
}
