//! The generators give what the suites say that they measure.

use super::{Family, random_dag};
use dag_core::weak_components;

#[test]
fn families_are_connected_dags_of_the_stated_density() {
    for (family, edges) in Family::ALL.into_iter().zip([15_000, 15_000, 9_999]) {
        let dag = family.generate(10_000, 1).dag();
        assert_eq!(weak_components(&dag).len(), 1);
        assert!(dag.edge_count().abs_diff(edges) < 50, "{family}: {}", dag.edge_count());
    }
}

#[test]
fn random_dags_have_exactly_the_edges_asked_for() {
    for (asked, possible) in [(0, 0), (300, 300), (3000, 3000), (9000, 4950)] {
        let sketch = random_dag(100, asked, 1);
        assert!(sketch.edges.is_sorted_by(|a, b| a < b));
        assert_eq!((sketch.dag().edge_count(), sketch.dag().loops().count()), (possible, 0));
    }
}
