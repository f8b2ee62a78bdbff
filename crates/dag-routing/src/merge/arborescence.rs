//! Choosing which edge follows which, and how far: a short Steiner arborescence for each fan.
//!
//! The longest edge keeps its route. Each further one follows the tree so far, up to the point from
//! which the least is left to draw. There it *forks*, and gets back onto its own route within the gap.

use dag_core::internal::{End, IndexSort, greater, lesser};
use dag_core::{ClusterId, Drawing, EdgeId, EdgeStyle, Point};

use super::Fan;
use super::passages::{Passage, Passages};
use crate::bezier::unit;
use crate::fans::sortable;
use crate::stage::Placed;

// A fork gains the length of line that it saves, less these prices.
/// For each point that the route gets longer. Without it, edges follow trunks that lead away.
const DETOUR: f64 = 0.3;
/// For two turns of 60°, off the branch and onto its own route. Without it small drawings get hooks.
const TURNING: f64 = 150.0;
/// For each height of the gap that it goes further sideways than either line did. Flat forks of
/// different trunks run into each other.
const FLATNESS: f64 = 50.0;

/// What a fork must gain: about a gap. Next to the hub it must gain more, so that a node with seven
/// children keeps its plain fan.
const LEAST_GAIN: f64 = 30.0;
const LEAST_GAIN_AT_HUB: f64 = 150.0;

/// An edge forks so many times as far ahead as it has to drop, and at least this far.
const LEAD: f64 = 1.5;
const LEAST_LEAD: f64 = 24.0;

/// An edge of a tree, and where it leaves the one that it follows.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub(super) edge: EdgeId,
    pub(super) fork: Option<Fork>,
}

#[derive(Clone, Copy)]
pub(super) struct Fork {
    /// The number of an earlier member.
    pub(super) carrier: usize,
    pub(super) gap: usize,
    /// Where, and how far right of the carrier's start in the gap that is.
    pub(super) point: Point,
    pub(super) along: f64,
    /// The length of the way from the hub to there.
    pub(super) way: f64,
}

pub(super) struct Tree {
    pub(super) end: End,
    pub(super) members: Vec<Member>,
}

impl Tree {
    /// The two edges and the gap of each fork.
    pub(super) fn forks(&self) -> impl Iterator<Item = (EdgeId, usize)> {
        let pair = |&Member { edge, fork }| {
            fork.map(|it: Fork| [(edge, it.gap), (self.members[it.carrier].edge, it.gap)])
        };
        self.members.iter().filter_map(pair).flatten()
    }
}

/// A member's own line within one gap.
#[derive(Clone, Copy)]
struct Branch {
    member: usize,
    points: [Point; 2],
    heading: Point,
    way: f64,
    /// The cluster of its far end, once it has come level with that. Only edges to there may follow.
    bound_for: Option<ClusterId>,
}

pub(super) struct Grower<'a> {
    placed: Placed<'a>,
    drawing: &'a Drawing,
    pub(super) passages: Passages,
    /// For each gap, the branches of the tree at hand.
    branches: Vec<Vec<Branch>>,
}

impl<'a> Grower<'a> {
    pub(super) fn new(placed: Placed<'a>, drawing: &'a Drawing, passages: Passages) -> Self {
        let branches = vec![Vec::new(); passages.gaps.len()];
        Self { placed, drawing, passages, branches }
    }

    /// The length of all but the longest edge.
    pub(super) fn most_saved(&self, fan: &Fan) -> f64 {
        let lengths = fan.edges.iter().map(|&edge| self.passages.open_length(edge, fan.end));
        let (sum, longest) = lengths.fold((0.0, 0.0), |(sum, most), it| (sum + it, it.max(most)));
        sum - longest
    }

    pub(super) fn grow(&mut self, &Fan { end, ref edges }: &Fan) -> Tree {
        let mut edges = edges.clone();
        edges.sort_by_word(|&edge| !(sortable(self.passages.open_length(edge, end)) as u64));
        let (mut tree, mut used) = (Tree { end, members: Vec::new() }, Vec::new());
        for (member, edge) in edges.into_iter().enumerate() {
            let (home, entry) = self.far_cluster(edge, end);
            let passages = || self.passages.from(edge, end);
            let fork = self.best_fork(passages(), home);
            tree.members.push(Member { edge, fork });
            // How much longer its route has become.
            let mut detour = 0.0;
            for passage in passages().skip_while(|it| fork.is_some_and(|fork| fork.gap != it.gap)) {
                let Passage { gap, mut points, headings: [mut heading, _], ways } = passage;
                let mut way = ways[0] + detour;
                if let Some(fork) = fork.filter(|fork| fork.gap == gap) {
                    (points[0], heading, way) =
                        (fork.point, unit(points[1] - fork.point), fork.way);
                    detour = way + points[0].distance(points[1]) - ways[1];
                }
                let bound_for = home.filter(|_| end.heading() * points[1].y > entry);
                self.branches[gap].push(Branch { member, points, heading, way, bound_for });
                used.push(gap);
            }
        }
        used.into_iter().for_each(|gap| self.branches[gap].clear());
        tree
    }

    /// The cluster of an edge's far end, and the depth at which the outermost one starts that does
    /// not hold the hub.
    fn far_cluster(&self, edge: EdgeId, end: End) -> (Option<ClusterId>, f64) {
        let clusters = &self.placed.scene.clusters;
        let [hub, far] =
            [end, end.other()].map(|end| clusters.home(end.of(self.placed.graph, edge)));
        let common = clusters.common(hub, far);
        let around = std::iter::successors(far, |&cluster| clusters.parent(cluster));
        let outermost = around.take_while(|&cluster| Some(cluster) != common).last();
        let frame = outermost.and_then(|cluster| self.drawing.clusters[cluster]);
        (far, frame.map_or(f64::INFINITY, |frame| -frame.reach(end.other().facing())))
    }

    /// The fork that gains most for an edge with these passages, whose far end is in `home`.
    fn best_fork(
        &self,
        passages: impl DoubleEndedIterator<Item = Passage>,
        home: Option<ClusterId>,
    ) -> Option<Fork> {
        let (mut best, mut most) = (None, 0.0);
        let mut passages = passages.rev().peekable();
        // A fork cannot gain more than the way up to it.
        while let Some(passage) = passages.next_if(|passage| passage.ways[1] > most) {
            let least = if passages.peek().is_some() { LEAST_GAIN } else { LEAST_GAIN_AT_HUB };
            let is_open = |branch: &&Branch| branch.bound_for.is_none_or(|it| Some(it) == home);
            for branch in self.branches[passage.gap].iter().filter(is_open) {
                if let Some((fork, gain)) = self.fork(branch, &passage, most.max(least)) {
                    (best, most) = (Some(fork), gain);
                }
            }
        }
        best
    }

    /// The fork from a branch to the end of a passage, and its gain, if that is above `least`.
    fn fork(&self, branch: &Branch, passage: &Passage, least: f64) -> Option<(Fork, f64)> {
        let Passage { gap, points: [start, goal], headings: [_, onward], ways: [_, own] } =
            *passage;
        let [from, to] = branch.points;
        // Most branches are too far to one side.
        if own - greater(lesser(from.x, to.x) - goal.x, goal.x - greater(from.x, to.x)) <= least {
            return None;
        }
        let share = self.share_before_fork(branch.points, goal.x);
        let point = from.lerp(to, share);
        let (step, line) = (goal - point, point.distance(goal));
        if own - line <= least {
            return None;
        }
        let way = branch.way + from.distance(point);
        let heading = if share > 0.0 { unit(to - from) } else { branch.heading };
        let turning = 2.0 - (heading + onward).dot(step) / line;
        let further = step.x.abs() - (to.x - point.x).abs().max((goal.x - start.x).abs());
        let price = DETOUR * (way + line - own).max(0.0)
            + TURNING * turning * turning
            + FLATNESS * further.max(0.0) / step.y.abs();
        let fork = Fork { carrier: branch.member, gap, point, along: point.x - from.x, way };
        Some((fork, own - line - price)).filter(|&(_, gain)| gain > least)
    }

    /// The share of a branch that an edge follows which must leave the gap at `x`.
    fn share_before_fork(&self, [from, to]: [Point; 2], x: f64) -> f64 {
        let (width, height) = ((to.x - from.x).abs(), (to.y - from.y).abs());
        let short = (to.x - x) * (to.x - from.x).signum();
        let left = match self.placed.style {
            EdgeStyle::Orthogonal if short > 0.0 => short,
            EdgeStyle::Orthogonal => width,
            _ if short > 0.0 => short + LEAST_LEAD.max(LEAD * height * short / width),
            // To go further than the branch, it forks while it can keep half of that one's slope.
            _ => LEAST_LEAD + width * short / (2.0 * short - width),
        };
        if left < width { 1.0 - left / width } else { 0.0 }
    }
}
