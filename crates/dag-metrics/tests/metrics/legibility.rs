//! Turning, kinks, crowding, labels and titles.

use dag_metrics::{EdgeDrawing, EdgeId, Legibility, Point, Route, drawing_legibility};

use crate::sketch::{At, Sketch, square};

fn legibility(sketch: &Sketch) -> Legibility {
    drawing_legibility(&sketch.graph(), &sketch.drawing).unwrap()
}

#[test]
fn an_arc_is_a_kink_only_if_it_is_tight() {
    // Thirty degrees within 12 is a radius of 23.
    for (radius, kinks) in [(5.0, 1), (20.0, 1), (26.0, 0), (200.0, 0)] {
        let quarter = [(0.0, 0.0), (0.0, 0.5523), (0.4477, 1.0), (1.0, 1.0)];
        let mut sketch = Sketch::with_routes(&[&[(0.0, 0.0), (radius, radius)]]);
        let points = quarter.map(|(x, y)| Point::new(x, y) * radius);
        sketch.drawing.edges[0] = EdgeDrawing::new(Route::Spline(points.into()), [None; 3]);
        let found = legibility(&sketch);
        assert_eq!(found.kinks, kinks, "radius {radius}");
        assert!((78.0..=90.0).contains(&found.turning), "radius {radius}: {}", found.turning);
    }
}

#[test]
fn turns_add_up_both_ways_except_in_loops() {
    let step: &[At] = &[(0.0, 0.0), (0.0, 50.0), (50.0, 50.0), (50.0, 100.0)];
    let found = legibility(&Sketch::with_routes(&[step]).edge(0, 0, step));
    assert_eq!((found.turning.round(), found.kinks), (180.0, 2));
}

#[test]
fn crowding_fades_with_distance_and_ignores_crossings() {
    for (gap, crowding) in [(0.0, 200.0), (3.0, 150.0), (6.0, 100.0), (12.0, 0.0)] {
        let sketch =
            Sketch::with_routes(&[&[(0.0, 0.0), (0.0, 100.0)], &[(gap, 100.0), (gap, 0.0)]]);
        assert!((legibility(&sketch).crowding - crowding).abs() < 1e-6, "gap {gap}");
    }
    let cross = Sketch::with_routes(&[&[(0.0, 0.0), (50.0, 100.0)], &[(50.0, 0.0), (0.0, 100.0)]]);
    assert_eq!(legibility(&cross).crowding, 0.0);
}

#[test]
fn a_label_is_clear_near_its_edge_and_far_from_others() {
    for (x, is_clear) in [(0.0, true), (9.0, true), (15.0, true), (17.0, false), (-22.0, false)] {
        let mut sketch =
            Sketch::with_routes(&[&[(0.0, 0.0), (0.0, 99.0)], &[(40.0, 0.0), (40.0, 99.0)]]);
        let route = sketch.drawing.edges[0].route().clone();
        sketch.drawing.edges[0] =
            EdgeDrawing::new(route, [Some(square((x, 50.0), 10.0)), None, None]);
        let unclear = Vec::from_iter((!is_clear).then_some(EdgeId::new(0)));
        assert_eq!(legibility(&sketch).unclear_labels, unclear, "at {x}");
    }
}

#[test]
fn only_titles_that_an_edge_enters_are_struck() {
    let mut sketch = Sketch::with_routes(&[&[(0.0, 0.0), (0.0, 99.0)]]);
    sketch.drawing.cluster_titles = [4.5, 3.0].map(|x| Some(square((x, 50.0), 10.0))).to_vec();
    assert_eq!(legibility(&sketch).struck_titles, [1.into()]);
}
