//! The trees must change nothing: with a single leaf, every pair is compared.

use dag_core::internal::Rng;
use dag_core::{Clusters, Drawing, EdgeDrawing, Graph, Point, Rect, Route, Size};

use super::figure::Figure;
use super::routes::Routes;
use super::{CheckOptions, crossings, faults, legibility};

/// On a coarse grid routes often touch and run together; jitter makes them nearly do so.
fn random_drawing(seed: u64) -> (Graph, Drawing) {
    let mut rng = Rng::new(seed);
    let (cells, jitter) = ([4, 8, 200][rng.below(3)], [0.0, 0.0, 0.2, 9.0][rng.below(4)]);
    let (nodes, max_bends) = (2 + rng.below(40), rng.below(4));
    let point = |rng: &mut Rng| {
        let [x, y] =
            [cells, cells.min(8)].map(|n| 10.0 * rng.below(n) as f64 + jitter * rng.unit());
        Point::new(x, y)
    };
    let pairs: Vec<_> = (0..rng.below(120)).map(|_| (rng.below(nodes), rng.below(nodes))).collect();
    let mut drawing = Drawing::default();
    drawing.nodes = (0..nodes).map(|_| Rect::new(point(&mut rng), Size::new(8.0, 4.0))).collect();
    for &(source, target) in &pairs {
        let mut points = vec![drawing.nodes[source].center];
        points.extend((0..rng.below(max_bends + 1)).map(|_| point(&mut rng)));
        points.push(drawing.nodes[target].center);
        let label = rng.chance(0.3).then(|| Rect::new(point(&mut rng), Size::new(14.0, 6.0)));
        drawing.edges.push(EdgeDrawing::new(Route::Polyline(points.into()), [label, None, None]));
    }
    let pairs = pairs.into_iter().map(|(source, target)| (source as u32, target as u32));
    (Graph::from_pairs(nodes, pairs).unwrap(), drawing)
}

#[test]
fn trees_agree_with_comparing_all_pairs() {
    for seed in 0..400 {
        let (graph, drawing) = random_drawing(seed);
        let figure = Figure::new(&graph, &drawing).unwrap();
        let results = [usize::MAX, 8, 1].map(|leaf_size| {
            let faults =
                faults::check(&figure, &Clusters::default(), &CheckOptions::default(), leaf_size);
            // Sampling against every piece takes long.
            let legibility = (seed < 40).then(|| legibility::measure(&figure, leaf_size));
            (crossings::count(&Routes::new(&figure, leaf_size)), faults, legibility)
        });
        assert_eq!(results[0], results[1], "seed {seed}");
        assert_eq!(results[0], results[2], "seed {seed}");
    }
}
