use dag_core::internal::OnRows;
use dag_core::{EdgeId, Graph, GraphError, KeyedError, KeyedGraph};

fn weights(graph: &Graph) -> Vec<u32> {
    graph.edges().map(|edge| graph.weight(edge)).collect()
}

#[test]
fn lists_come_owned_or_borrowed_with_or_without_weights() {
    let owned = vec![("a".to_owned(), "b".to_owned(), 3.0), ("b".to_owned(), "b".to_owned(), 0.0)];
    let (graph, keys) = (&owned).with_ids().unwrap();
    assert_eq!((weights(&graph), keys.nodes().join(" ")), (vec![3, 0], "a b".to_owned()));
    assert_eq!(weights(&[(7, 8), (8, 9)].with_ids().unwrap().0), [1, 1]);
    assert_eq!(weights(&[(7, 8, "calls")].with_ids().unwrap().0), [1]);
}

#[test]
fn a_weight_is_never_rounded_or_cut() {
    let invalid = Some(GraphError::InvalidWeight { edge: EdgeId::new(1) });
    for weight in [0.5, -1.0, f64::NAN, f64::INFINITY, 5e9] {
        assert_eq!([(0, 1, 1.0), (1, 2, weight)].with_ids().err(), invalid, "{weight}");
    }
    assert_eq!([(0, 1, 1), (1, 2, -1_i64)].with_ids().err(), invalid);
    assert_eq!([(0, 1, 1), (1, 2, 1_u64 << 32)].with_ids().err(), invalid);
}

#[test]
fn a_cycle_is_named_by_its_keys() {
    let error: KeyedError<_> = [("x", "a"), ("a", "b"), ("b", "a")].acyclic_with_ids().unwrap_err();
    assert_eq!(error.to_string(), r#"the graph has a cycle through ["a", "b"]"#);
}

#[test]
fn rows_turn_edges_down_and_hold_each_node_once() {
    let on = |rows: &[Vec<&'static str>]| -> Result<_, KeyedError<_>> {
        OnRows::new([("b", "a"), ("c", "b"), ("b", "c"), ("a", "a")], rows)
    };
    let found = on(&[vec!["a"], vec!["b", "c", "lone"]]).unwrap();
    assert_eq!(found.edges, [(0, true), (1, true), (2, false), (3, false)]);
    assert_eq!(found.dag.node_count(), 4);
    assert_eq!(on(&[vec!["a"], vec!["b"]]).err(), Some(KeyedError::Misplaced("c")));
    assert_eq!(on(&[vec!["a", "c"], vec!["b", "c"]]).err(), Some(KeyedError::Misplaced("c")));
}
