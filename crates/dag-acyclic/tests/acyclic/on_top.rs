//! What readers expect of the methods meant for drawing.

use dag_acyclic::{AcyclicMethod, EdgeId, Graph, NodeId};

use crate::graphs::{assorted, reached_from, run};

const FOR_DRAWING: [AcyclicMethod; 2] = [AcyclicMethod::Auto, AcyclicMethod::DepthFirst];

#[test]
fn the_first_node_stays_above_its_whole_component() {
    for graph in assorted(500, 30) {
        let (components, first) = (dag_core::strong_components(&graph), NodeId::new(0));
        for method in FOR_DRAWING {
            let reversal = run(&graph, method);
            let below = reached_from(&graph, first, |edge| !reversal.contains(edge));
            assert!(components.members(components.component(first)).iter().all(|&v| below[v]));
        }
    }
}

#[test]
fn a_loop_hangs_from_where_it_is_entered() {
    let graph = Graph::from_pairs(4, [(1, 2), (2, 3), (3, 1), (0, 3)]).unwrap();
    for method in FOR_DRAWING {
        assert_eq!(run(&graph, method).edges(), [EdgeId::new(1)]);
    }
}

#[test]
fn back_edges_of_control_flow_are_reversed_although_fewer_edges_would_do() {
    // 0 and 1 head nested loops; 2 is a switch whose three cases continue the inner one.
    let forward = [(0, 1), (1, 2), (2, 3), (2, 4), (2, 5), (2, 6)];
    let back = [(3, 1), (4, 1), (5, 1), (6, 0)];
    let graph = Graph::from_pairs(7, forward.into_iter().chain(back)).unwrap();
    for method in FOR_DRAWING {
        assert_eq!(run(&graph, method).edges(), [6, 7, 8, 9].map(EdgeId::new));
    }
    assert_eq!(run(&graph, AcyclicMethod::Sifting).edges(), [EdgeId::new(1)]);
}

#[test]
fn a_loop_with_two_ways_in_is_entered_where_fewer_edges_turn_round() {
    // Three paths lead from 1 to 5 and on to 8, and one edge back. The first way in leads to 5.
    let paths = [(1, 2), (1, 3), (1, 4), (2, 5), (3, 5), (4, 5), (5, 6), (6, 7), (7, 8)];
    let rest = [(8, 1), (8, 0), (0, 5), (0, 1)];
    let graph = Graph::from_pairs(9, paths.into_iter().chain(rest)).unwrap();
    assert_eq!(run(&graph, AcyclicMethod::DepthFirst).edges().len(), 4);
    assert_eq!(run(&graph, AcyclicMethod::Auto).edges(), [9, 10].map(EdgeId::new));
}
