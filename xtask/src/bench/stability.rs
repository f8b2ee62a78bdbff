//! How far old nodes move when a graph gains one node and one edge.

use std::path::PathBuf;

use anyhow::Result;
use dag_core::internal::Rng;
use dag_layout::metrics::{Graph, drawing_crossings};
use dag_layout::{Edge, Input, Layout, Node, NodeId, NodeLayout, Options, Point, layout};

use crate::report::{Plot, Report, Table, figure, row};
use crate::{corpus, progress, timing};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Folders of graphs [default: seeded random DAGs]
    folders: Vec<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<Report> {
    let mut report = Report::default();
    if args.folders.is_empty() {
        let graphs =
            (0..200).map(|seed| xtask::generators::random_dag(40, 60, seed).graph()).collect();
        compare("random DAGs of 40 nodes and 60 edges", graphs, &mut report)?;
    }
    for folder in &args.folders {
        let paths = corpus::files(folder, corpus::GRAPH_EXTENSIONS)?;
        let graphs = paths.iter().map(|path| corpus::read_graph(path)).collect::<Result<_>>()?;
        compare(&corpus::name(folder), graphs, &mut report)?;
    }
    report.notes = vec![
        "Each graph gains a node with one edge, to or from a seeded choice of old node.".into(),
        "`pairs` are those of old nodes that shared a layer and still do.".into(),
        "Layers and places are compared after taking out a shift of the whole drawing.".into(),
    ];
    Ok(report)
}

fn compare(name: &str, graphs: Vec<Graph>, report: &mut Report) -> Result<()> {
    let [mut afresh, mut guided] = [Tally::default(), Tally::default()];
    for (seed, graph) in (0..).zip(progress::track(name, graphs)) {
        if graph.node_count() == 0 {
            continue;
        }
        let mut input = corpus::bare_input(&graph);
        let before = layout(&input, &Options::default())?;

        let mut rng = Rng::new(seed);
        let (old, new) =
            (NodeId::from_index(rng.below(graph.node_count())), input.add_node(Node::default()));
        input.add_edge(if rng.chance(0.5) { Edge::new(old, new) } else { Edge::new(new, old) });
        afresh.add(&before, &input)?;
        input.set_previous(before.nodes().map(|node| Some(node.place())));
        input.set_previous_routes(before.edges().map(|edge| Some(edge.route().clone())));
        guided.add(&before, &input)?;
    }

    let headings =
        ["layout", "pairs", "order kept, %", "layer kept, %", "mean move, pt", "crossings", "ms"];
    let mut table = Table::new(format!("Stability on {name}"), &headings);
    let mut bars = Vec::new();
    for (method, tally) in [("afresh", afresh), ("with previous", guided)] {
        let share =
            |part: u64, whole: u64| format!("{:.2}", 100.0 * part as f64 / whole.max(1) as f64);
        let (order, layer) =
            (share(tally.pairs_kept, tally.pairs), share(tally.layers_kept, tally.nodes));
        let mean_move = tally.distance / tally.nodes.max(1) as f64;
        table.push(row![
            method,
            tally.pairs,
            order,
            layer,
            figure(mean_move),
            tally.crossings,
            figure(tally.wall_ms)
        ]);
        bars.push((method.to_owned(), mean_move));
    }
    report.tables.push(table);
    report.plots.push(Plot::bars(&format!("Movement on {name}"), "mean move, pt", bars));
    Ok(())
}

#[derive(Default)]
struct Tally {
    pairs: u64,
    pairs_kept: u64,
    nodes: u64,
    layers_kept: u64,
    distance: f64,
    crossings: u64,
    wall_ms: f64,
}

impl Tally {
    /// Lays out the `edited` graph, and compares.
    fn add(&mut self, before: &Layout, edited: &Input) -> Result<()> {
        let (after, times) = timing::best_of(3, || layout(edited, &Options::default()));
        let after = after?;
        self.wall_ms += times.wall_ms;
        let mut nodes: Vec<(NodeLayout, NodeLayout)> = before.nodes().zip(after.nodes()).collect();
        nodes.sort_by_key(|(old, new)| (old.layer(), new.layer(), old.order()));
        for row in nodes.chunk_by(|a, b| (a.0.layer(), a.1.layer()) == (b.0.layer(), b.1.layer())) {
            for (index, (_, left)) in row.iter().enumerate() {
                let others = &row[index + 1..];
                self.pairs += others.len() as u64;
                self.pairs_kept +=
                    others.iter().filter(|(_, right)| left.order() < right.order()).count() as u64;
            }
        }

        let descents = nodes
            .iter()
            .map(|(old, new)| f64::from(new.layer().get()) - f64::from(old.layer().get()));
        let usual_descent = median(descents.clone());
        self.layers_kept += descents.filter(|&descent| descent == usual_descent).count() as u64;
        let steps = nodes.iter().map(|(old, new)| new.center() - old.center());
        let shift = Point::new(
            median(steps.clone().map(|step| step.x)),
            median(steps.clone().map(|step| step.y)),
        );
        self.distance += steps.map(|step| step.distance(shift)).sum::<f64>();
        self.nodes += nodes.len() as u64;

        let pairs = after.edges().map(|edge| (edge.source().get(), edge.target().get()));
        self.crossings +=
            drawing_crossings(&Graph::from_pairs(after.nodes().len(), pairs)?, after.drawing())?;
        Ok(())
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(0.0)
}
