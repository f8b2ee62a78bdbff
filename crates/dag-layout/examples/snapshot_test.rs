//! Guarding a layout with an insta snapshot. A layout displays as rounded text with a line per item,
//! so a change shows as a short diff. Coordinates may improve between releases: pin the version.
//!
//! `cargo test -p dag-layout --example snapshot_test`

use dag_layout::{EdgeStyle, Error, KeyedInput, KeyedLayout, Options, Size};

fn order_states() -> Result<KeyedLayout<&'static str>, Error> {
    let edges = [("placed", "paid"), ("placed", "cancelled"), ("paid", "shipped")];
    let mut options = Options::default();
    options.edge_style = EdgeStyle::Polyline;
    KeyedInput::from_edges(edges, |_| Size::new(80.0, 30.0))?.layout(&options)
}

fn main() -> Result<(), Error> {
    print!("{}", order_states()?);
    Ok(())
}

#[test]
fn the_diagram_has_not_moved() {
    insta::assert_snapshot!(order_states().unwrap(), @r"
    bounds 178x162
    node placed at 89,15 size 80x30 layer 0 order 0
    node paid at 40,81 size 80x30 layer 1 order 0
    node cancelled at 138,81 size 80x30 layer 1 order 1
    node shipped at 40,147 size 80x30 layer 2 order 0
    edge placed -> paid polyline 70.8,30 58.2,66
    edge placed -> cancelled polyline 107.2,30 119.8,66
    edge paid -> shipped polyline 40,96 40,132
    ");
}
