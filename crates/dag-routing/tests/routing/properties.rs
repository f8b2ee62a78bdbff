//! What holds of every drawing.

use dag_core::internal::Rng;
use dag_metrics::{CheckOptions, Faults, check_drawing, drawing_crossings, order_crossings};
use dag_routing::*;

use crate::cases::{Case, EFFORTS, Features, STYLES};

const SEEDS: u64 = 250;

/// Calls `check` with cases that have at most the `allowed` features, drawn in these styles.
fn for_cases(
    allowed: impl Fn(Features) -> Features,
    styles: &[EdgeStyle],
    check: impl Fn(&Case, &Drawing) -> Result<(), String>,
) {
    for seed in 0..SEEDS {
        let mut rng = Rng::new(seed);
        let features = allowed(Features::random(&mut rng));
        let case = Case::random(&mut rng, features);
        for &style in styles {
            let drawing = case.draw(style, EFFORTS[seed as usize % 3]);
            check(&case, &drawing)
                .unwrap_or_else(|fault| panic!("seed {seed}, {style:?}: {fault}"));
        }
    }
}

fn ensure(holds: bool, fault: impl std::fmt::Debug) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("{fault:?}")) }
}

fn faults(Case { graph, scene, .. }: &Case, drawing: &Drawing) -> Faults {
    let mut options = CheckOptions::default();
    for edge in graph.edges() {
        options
            .cluster_ends
            .extend(scene.end_clusters(graph, edge).into_iter().flatten().map(|c| (edge, c)));
    }
    check_drawing(graph, &scene.clusters, drawing, &options).unwrap()
}

/// Ports may make an edge turn back, and so may nothing else.
fn sound(case: &Case, drawing: &Drawing) -> Result<(), String> {
    let mut faults = faults(case, drawing);
    let free =
        |shape: &EdgeShape| shape.source.port == Port::Free && shape.target.port == Port::Free;
    faults.backtracking_edges.retain(|edge| case.scene.edges.get(edge).is_none_or(free));
    faults.flat_edges.clear();
    faults.overlapping_edges = Default::default();
    ensure(faults.is_sound(), faults)
}

fn pieces(edge: &EdgeDrawing) -> impl Iterator<Item = (Point, Point)> {
    edge.route().points().zip(edge.route().points().skip(1))
}

fn labels(edge: &EdgeDrawing) -> [Option<Rect>; 3] {
    [edge.source_label(), edge.label(), edge.target_label()]
}

/// Whether a route gets deeper than `depth` into a box.
fn enters(edge: &EdgeDrawing, rect: Rect, depth: f64) -> bool {
    let inner = Size::new(rect.size.width - 2.0 * depth, rect.size.height - 2.0 * depth);
    pieces(edge).any(|(a, b)| {
        let exit = |from, to| Outline::Box.exit(inner, from - rect.center, to - rect.center);
        exit(a, b).is_some() && exit(b, a).is_some()
    })
}

fn depth_in(rect: Rect, point: Point) -> f64 {
    Side::ALL
        .map(|side| rect.reach(side) - point.dot(side.outward()))
        .into_iter()
        .fold(f64::MAX, f64::min)
}

/// Where the ray from a node's centre through `step` meets its outline.
fn on_outline(shape: &NodeShape, step: Point) -> Point {
    step * shape.outline.exit(shape.size, Point::default(), step).unwrap()
}

/// An end lies on its field's border. Where the outline cuts the field off, it lies on the outline,
/// in line with the field or toward it.
fn miss_of_field(shape: &NodeShape, area: Rect, step: Point) -> f64 {
    let (rim, near) = (on_outline(shape, step), area.nearest(step));
    let is_inside = step.dot(step) <= rim.dot(rim);
    let in_line = (near.x - step.x).abs().min((near.y - step.y).abs());
    let [far, half] = [step, Point::default()].map(|point| point - area.center);
    let faces_it = Outline::Box
        .exit(Size::new(area.size.width + 0.1, area.size.height + 0.1), half, far)
        .is_some();
    let on_rim = step.distance(rim).max(if faces_it { 0.0 } else { in_line });
    if is_inside { on_rim.min(depth_in(area, step).abs()) } else { on_rim }
}

#[test]
fn drawings_are_sound() {
    for_cases(|any| any, &STYLES, sound);
}

#[test]
fn extreme_sizes_and_gaps_give_sound_drawings() {
    for_cases(|any| Features { extremes: true, ..any }, &STYLES, sound);
}

#[test]
fn polylines_cross_only_where_the_order_says() {
    let allowed = |any| Features { ports: false, level_edges: false, ..any };
    for_cases(allowed, &[EdgeStyle::Polyline], |case, drawing| {
        let counts =
            (drawing_crossings(&case.graph, drawing), order_crossings(&case.graph, &case.order));
        // Two edges that change sides and back may be spared both crossings.
        let (drawn, ordered) = (counts.0.unwrap(), counts.1.unwrap());
        ensure(drawn <= ordered, (drawn, ordered))
    });
}

/// The crossings of polylines and of splines.
fn crossings(case: &Case, effort: Effort) -> [u64; 2] {
    [EdgeStyle::Polyline, EdgeStyle::Spline]
        .map(|style| drawing_crossings(&case.graph, &case.draw(style, effort)).unwrap())
}

#[test]
fn splines_cross_at_most_two_percent_more_than_polylines() {
    let mut sums = [0; 2];
    for seed in 0..SEEDS {
        let mut rng = Rng::new(seed);
        let features = Features { ports: false, level_edges: false, ..Features::random(&mut rng) };
        let [straight, curved] =
            crossings(&Case::random(&mut rng, features), EFFORTS[seed as usize % 3]);
        sums = [sums[0] + straight, sums[1] + curved];
    }
    assert!(sums[1] * 100 <= sums[0] * 102, "{sums:?}");
}

/// The sizes take in every budget for rods, and the strings of graphs beyond them.
#[test]
fn large_drawings_are_sound_and_keep_that_bound_each() {
    for seed in 0..24 {
        let mut rng = Rng::new(seed);
        let features = Features { ports: false, level_edges: false, ..Features::random(&mut rng) };
        let case = Case::of_size(&mut rng, features, 100 + 10 * seed as usize, 12);
        let effort = EFFORTS[seed as usize % 2];
        let [straight, curved] = crossings(&case, effort);
        // Crossings come and go in pairs, and one pair is more than 2% of a few.
        assert!(
            curved <= straight + (straight / 50).max(2),
            "seed {seed}: {curved} against {straight}"
        );
        let drawing = case.draw(EdgeStyle::Spline, effort);
        sound(&case, &drawing).unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
    }
}

#[test]
fn large_drawings_with_every_feature_are_sound() {
    for seed in 0..40 {
        let mut rng = Rng::new(seed);
        let features = Features { extremes: seed % 4 == 0, ..Features::random(&mut rng) };
        let case = Case::of_size(&mut rng, features, 200, 12);
        let drawing = case.draw(STYLES[seed as usize % 3], Effort::Fast);
        sound(&case, &drawing).unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
    }
}

#[test]
fn orthogonal_routes_are_upright() {
    for_cases(
        |any| any,
        &[EdgeStyle::Orthogonal],
        |_, drawing| {
            let slanted =
                |(a, b): &(Point, Point)| (a.x - b.x).abs() > 1e-6 && (a.y - b.y).abs() > 1e-6;
            let slanted = drawing.edges.iter().flat_map(pieces).find(slanted);
            ensure(slanted.is_none(), slanted)
        },
    );
}

#[test]
fn no_two_orthogonal_routes_share_a_line_unless_they_share_a_node() {
    for_cases(
        |any| any,
        &[EdgeStyle::Orthogonal],
        |case, drawing| {
            let ends = |edge| [case.graph.source(edge), case.graph.target(edge)];
            let faults = faults(case, drawing);
            let mut pairs = faults.overlapping_edges.examples().iter();
            let unrelated =
                pairs.find(|&&(a, b)| !ends(a).iter().any(|node| ends(b).contains(node)));
            ensure(
                unrelated.is_none(),
                unrelated.map(|&(a, b)| [a, b].map(|edge| (edge, drawing.edges[edge].route()))),
            )
        },
    );
}

#[test]
fn labels_stand_by_their_edge_and_clear_of_all_edges() {
    let allowed = |any| Features { labels: true, ports: false, level_edges: false, ..any };
    for_cases(allowed, &STYLES, |case, drawing| {
        for (&edge, shape) in &case.scene.edges {
            let boxes = labels(&drawing.edges[edge]);
            ensure(
                boxes.map(|label| label.map(|label| label.size)) == shape.labels(),
                (edge, "sizes"),
            )?;
            for label in boxes.into_iter().flatten() {
                ensure(enters(&drawing.edges[edge], label, -16.0), (edge, "far"))?;
                ensure(
                    !drawing.edges.iter().any(|other| enters(other, label, 1.0)),
                    (edge, "crossed"),
                )?;
            }
        }
        Ok(())
    });
}

#[test]
fn routes_end_on_the_outline_or_at_their_port_or_cluster() {
    for_cases(
        |any| any,
        &STYLES,
        |Case { graph, scene, .. }, drawing| {
            for edge in graph.edges() {
                let points = drawing.edges[edge].route().control_points();
                let shape = scene.edges.get(&edge).copied().unwrap_or_default();
                let ends = [
                    (graph.source(edge), shape.source, points[0]),
                    (graph.target(edge), shape.target, points[points.len() - 1]),
                ];
                for ((node, end, point), cluster) in
                    ends.into_iter().zip(scene.end_clusters(graph, edge))
                {
                    let (shape, step) = (&scene.nodes[node], point - drawing.nodes[node].center);
                    let miss = match (cluster, end.port) {
                        (Some(cluster), _) => depth_in(drawing.clusters[cluster].unwrap(), point),
                        (_, Port::Offset(offset)) => step.distance(offset),
                        (_, Port::Field { area, .. }) if shape.outline == Outline::Box => {
                            depth_in(area, step)
                        }
                        (_, Port::Field { area, .. }) => miss_of_field(shape, area, step),
                        _ => step.distance(on_outline(shape, step)),
                    };
                    ensure(miss.abs() < 1.0, (edge, node, end.port, miss))?;
                }
            }
            Ok(())
        },
    );
}

#[test]
fn splines_have_no_corners() {
    for_cases(
        |any| any,
        &[EdgeStyle::Spline],
        |_, drawing| {
            for (index, edge) in drawing.edges.iter().enumerate() {
                let points = edge.route().control_points();
                ensure(points.len() >= 4 && points.len() % 3 == 1, points)?;
                for joint in points[2..].windows(3).step_by(3) {
                    let [a, b] = [joint[1] - joint[0], joint[2] - joint[1]];
                    ensure(a.cross(b).abs() <= 1e-3 * a.dot(b) + 1e-6, (index, joint))?;
                }
            }
            Ok(())
        },
    );
}

#[test]
fn clusters_nest_and_hold_their_titles() {
    let holds = |outer: Rect, inner: Rect, room: f64| {
        Side::ALL.iter().all(|&side| outer.reach(side) - inner.reach(side) >= room - 0.01)
    };
    for_cases(
        |any| Features { clusters: true, ..any },
        &STYLES[..1],
        |Case { graph, scene, .. }, drawing| {
            let drawn = || scene.clusters.ids().filter_map(|id| Some((id, drawing.clusters[id]?)));
            for (cluster, rect) in drawn() {
                let shape = scene.cluster_shapes[cluster];
                let title = drawing.cluster_titles[cluster];
                ensure(title.map(|title| title.size) == shape.title, (cluster, "title size"))?;
                ensure(title.is_none_or(|title| holds(rect, title, 0.0)), (cluster, "title"))?;
                for node in graph.nodes().filter(|&node| scene.clusters.home(node) == Some(cluster))
                {
                    ensure(holds(rect, drawing.nodes[node], shape.padding), (cluster, node))?;
                }
                for (other, inner) in drawn().filter(|&(other, _)| other > cluster) {
                    let apart = Side::ALL
                        .iter()
                        .any(|&side| rect.reach(side) + inner.reach(side.opposite()) < 0.0);
                    let nested = scene.clusters.common(Some(cluster), Some(other)) == Some(cluster);
                    ensure(
                        if nested { holds(rect, inner, shape.padding) } else { apart },
                        (cluster, other),
                    )?;
                }
            }
            Ok(())
        },
    );
}

#[test]
fn any_targets_give_a_sound_drawing() {
    for seed in 0..200 {
        let mut rng = Rng::new(seed);
        let features = Features::random(&mut rng);
        let case = Case::random(&mut rng, features);
        let (style, effort) = (STYLES[rng.below(3)], EFFORTS[rng.below(3)]);
        let router = Router::new(&case.graph, &case.order, &case.scene, style, effort).unwrap();
        let targets: Vec<_> =
            case.graph.nodes().map(|_| rng.chance(0.7).then(|| 900.0 * rng.unit())).collect();
        let scaffold = router.scaffold();
        for placement in [
            Coordinates::near(scaffold, &targets),
            dag_position::place_near(scaffold, effort, &targets),
        ] {
            let drawing = router.route(&placement.unwrap()).unwrap();
            sound(&case, &drawing).unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
        }
    }
}

#[test]
fn loops_and_parallel_edges_each_have_a_visible_route() {
    let allowed = |any| Features { ports: false, level_edges: true, ..any };
    for_cases(allowed, &STYLES, |Case { graph, .. }, drawing| {
        for edge in graph.edges() {
            let route = drawing.edges[edge].route();
            let node = drawing.nodes[graph.source(edge)];
            let stands_out = route.points().any(|point| depth_in(node, point) < -10.0);
            ensure(stands_out || !graph.is_loop(edge), (edge, "hidden"))?;
            let same = drawing.edges[..edge.index()].iter().any(|other| other.route() == route);
            ensure(!same, (edge, "repeated"))?;
        }
        Ok(())
    });
}
