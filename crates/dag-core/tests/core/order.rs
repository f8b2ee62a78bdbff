use dag_core::ItemKind::{ClusterEnd, ClusterStart, Node, Strand};
use dag_core::{
    ClusterId, Clusters, EdgeId, Graph, InvalidLayering, InvalidOrder, Item, ItemKind, Layer,
    Layering, NodeId, Order,
};

const A: NodeId = NodeId::new(0);
const B: NodeId = NodeId::new(1);
const EDGE: EdgeId = EdgeId::new(0);
const BOX: ClusterId = ClusterId::new(0);

/// `A -> B` over four layers, with `B` in a cluster.
fn check(items: &[(ItemKind, u32, u32)]) -> Result<Order, InvalidOrder> {
    let graph = Graph::from_pairs(2, [(0, 1)]).unwrap();
    let layering = Layering::new(&graph, vec![Layer::new(0), Layer::new(3)]).unwrap();
    let clusters = Clusters::new(vec![None], vec![None, Some(BOX)]).unwrap();
    let items = items.iter().map(|&(kind, first, last)| Item::new(kind, first.into(), last.into()));
    Order::new(&graph, &clusters, layering, items.collect())
}

#[test]
fn each_broken_rule_names_its_witness() {
    let (a, b, strand) = ((Node(A), 0, 0), (Node(B), 3, 3), (Strand(EDGE), 1, 2));
    let (start, end) = ((ClusterStart(BOX), 3, 3), (ClusterEnd(BOX), 3, 3));
    let (upper, lower) = ((Strand(EDGE), 1, 1), (Strand(EDGE), 2, 2));
    assert!(check(&[a, strand, start, b, end]).is_ok());
    assert!(check(&[lower, a, start, b, end, upper]).is_ok());
    assert_eq!(check(&[strand, start, b, end]), Err(InvalidOrder::Node(A)));
    assert_eq!(check(&[a, strand, b, start, end]), Err(InvalidOrder::Node(B)));
    assert_eq!(check(&[a, upper, start, b, end]), Err(InvalidOrder::Edge(EDGE)));
    assert_eq!(check(&[a, start, strand, b, end]), Err(InvalidOrder::Edge(EDGE)));
    assert_eq!(check(&[a, strand, start, b]), Err(InvalidOrder::Cluster(BOX)));
}

#[test]
fn a_layering_must_give_each_edge_its_span() {
    let graph = Graph::from_pairs(2, [(0, 1), (1, 1)]).unwrap();
    let layering = |layers: [u32; 2]| Layering::new(&graph, layers.map(Layer::new).to_vec());
    assert_eq!(layering([0, 2]).unwrap().rows(), [vec![A], vec![], vec![B]]);
    assert_eq!(layering([1, 1]), Err(InvalidLayering::EdgeTooShort(EDGE)));
    assert_eq!(layering([0, u32::MAX]), Err(InvalidLayering::TooManyLayers));
}

#[test]
fn rows_that_are_no_order_name_their_fault() {
    let graph = dag_core::Graph::from_pairs(3, [(0, 1), (1, 2), (0, 2)]).unwrap();
    let ([a, b, c], long) = ([0, 1, 2].map(NodeId::new), EdgeId::new(2));
    let fault = |rows: &[Vec<ItemKind>]| Order::from_rows(&graph, rows).unwrap_err();
    let [x, y, z] = [a, b, c].map(ItemKind::Node);
    assert_eq!(fault(&[vec![x], vec![y]]), InvalidOrder::Node(c));
    assert_eq!(fault(&[vec![x], vec![y, x], vec![z]]), InvalidOrder::Node(a));
    assert_eq!(
        fault(&[vec![x, ItemKind::Strand(long)], vec![y], vec![z]]),
        InvalidOrder::Edge(long)
    );
    assert!(matches!(fault(&[vec![y], vec![x], vec![z]]), InvalidOrder::Layering(_)));
}
