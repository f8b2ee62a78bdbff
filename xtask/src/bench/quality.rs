//! Crossings, size, legibility, soundness and time of whole layouts, at each effort.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use dag_core::{Clusters, Effort, Graph};
use dag_layout::metrics::{
    CheckOptions, Legibility, check_drawing, drawing_crossings, drawing_legibility,
    drawing_measures,
};
use dag_layout::{EdgeStyle, Input, Options, layout};

use crate::report::{Plot, Report, Table, figure, row};
use crate::{corpus, progress, timing};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Folders of graphs
    #[arg(required = true)]
    folders: Vec<PathBuf>,
    /// Leave out the effort `best`
    #[arg(long)]
    quick: bool,
    /// Add a table with a row for each graph and effort
    #[arg(long)]
    each: bool,
    /// Draw polylines instead of curves
    #[arg(long)]
    polylines: bool,
    /// Keep the sizes, labels, clusters and options of the files
    #[arg(long)]
    as_written: bool,
    /// Measure neither crossings, legibility nor overlapping edges, which takes minutes on the largest graphs
    #[arg(long)]
    sound_only: bool,
}

const EFFORTS: [(Effort, &str); 3] =
    [(Effort::Fast, "fast"), (Effort::Default, "default"), (Effort::Best, "best")];
const HEADINGS: [&str; 12] = [
    "",
    "crossings",
    "layers",
    "area, Mpt²",
    "edge length, kpt",
    "turning, k°",
    "kinks",
    "crowding, kpt",
    "unclear labels",
    "overlapping",
    "unsound",
    "ms",
];

pub(crate) fn run(args: &Args) -> Result<Report> {
    let mut report = Report::default();
    for folder in &args.folders {
        compare(folder, args, &mut report)?;
    }
    let what = match args.as_written {
        true => "The files as they are",
        false => "Structure only: 54 x 36 boxes, node gap 18, layer gap 36, seed 0",
    };
    report.notes = vec![
        format!("{what}{}.", if args.polylines { ", with polylines" } else { "" }),
        "Layers, area and edge length are geometric means; the rest are sums.".into(),
        "`overlapping` counts pairs of edges that share a line; `unsound` counts drawings.".into(),
    ];
    Ok(report)
}

fn compare(folder: &Path, args: &Args, report: &mut Report) -> Result<()> {
    let (name, paths) = (corpus::name(folder), corpus::files(folder, corpus::GRAPH_EXTENSIONS)?);
    let graphs = paths.iter().map(|path| Subject::read(path, args)).collect::<Result<Vec<_>>>()?;
    let mut totals = Table::new(format!("Layouts of {name}: {} graphs", graphs.len()), &HEADINGS);
    let mut each = Table::new(format!("Each graph of {name}"), &HEADINGS);
    let mut bars = Vec::new();
    for &(effort, effort_name) in &EFFORTS[..if args.quick { 2 } else { 3 }] {
        let mut scores = Vec::new();
        for (path, graph) in progress::track(effort_name, paths.iter().zip(&graphs)) {
            let score = Score::of(graph, effort, args.sound_only)
                .with_context(|| path.display().to_string())?;
            score.add_to(&mut each, &format!("{}, {effort_name}", corpus::name(path)));
            scores.push(score);
        }
        let total = Score::total(&scores);
        total.add_to(&mut totals, effort_name);
        bars.extend(total.crossings.map(|count| (effort_name.to_owned(), count as f64)));
    }
    report.tables.push(totals);
    report.tables.extend(args.each.then_some(each));
    if !bars.is_empty() {
        report.plots.push(Plot::bars(&format!("Crossings on {name}"), "crossings", bars));
    }
    Ok(())
}

/// A graph, with what it is laid out from.
struct Subject {
    graph: Graph,
    input: Input,
    options: Options,
}

impl Subject {
    fn read(path: &Path, args: &Args) -> Result<Self> {
        let diagram = corpus::read_diagram(path)?;
        let ends = diagram.edges.iter().map(|edge| (edge.source, edge.target));
        let graph = Graph::from_pairs(diagram.nodes.len(), ends.map(|(a, b)| (a.get(), b.get())))?;
        let (input, mut options) = if args.as_written {
            (dag_render::measure(&diagram)?, diagram.options.clone())
        } else {
            (corpus::bare_input(&graph), Options::default())
        };
        if args.polylines {
            options.edge_style = EdgeStyle::Polyline;
        }
        Ok(Self { graph, input, options })
    }
}

struct Score {
    crossings: Option<u64>,
    layers: f64,
    area: f64,
    edge_length: f64,
    legibility: Option<Legibility>,
    overlapping: Option<u64>,
    unsound: u64,
    ms: f64,
}

impl Score {
    fn of(
        Subject { graph, input, options }: &Subject,
        effort: Effort,
        sound_only: bool,
    ) -> Result<Self> {
        let mut options = options.clone();
        options.effort = effort;
        let (layout, times) = timing::once(|| layout(input, &options));
        let layout = layout?;

        let drawing = layout.drawing();
        let measures = drawing_measures(graph, drawing)?;
        let mut checks = CheckOptions::default();
        (checks.direction, checks.skip_overlapping_edges) = (options.direction, sound_only);
        for (id, edge) in graph.edges().zip(input.edges()) {
            let ends = [edge.source_cluster(), edge.target_cluster()];
            checks.cluster_ends.extend(ends.into_iter().flatten().map(|cluster| (id, cluster)));
        }
        let faults = check_drawing(graph, &Clusters::default(), drawing, &checks)?;
        Ok(Self {
            crossings: (!sound_only).then(|| drawing_crossings(graph, drawing)).transpose()?,
            layers: layout.nodes().map(|node| node.layer().get() + 1).max().unwrap_or(0).into(),
            area: measures.area,
            edge_length: measures.total_edge_length,
            legibility: (!sound_only).then(|| drawing_legibility(graph, drawing)).transpose()?,
            overlapping: (!sound_only).then(|| faults.overlapping_edges.count()),
            unsound: (!faults.is_sound()).into(),
            ms: times.wall_ms,
        })
    }

    fn total(scores: &[Self]) -> Self {
        let sum = |of: fn(&Self) -> Option<u64>| scores.iter().map(of).sum();
        let mean = |of: fn(&Self) -> f64| {
            let logs: f64 = scores.iter().map(|score| of(score).max(1.0).ln()).sum();
            (logs / scores.len() as f64).exp()
        };
        Self {
            crossings: sum(|score| score.crossings),
            layers: mean(|score| score.layers),
            area: mean(|score| score.area),
            edge_length: mean(|score| score.edge_length),
            legibility: scores.iter().try_fold(Legibility::default(), |sum, score| {
                Some(add(sum, score.legibility.as_ref()?))
            }),
            overlapping: sum(|score| score.overlapping),
            unsound: scores.iter().map(|score| score.unsound).sum(),
            ms: scores.iter().map(|score| score.ms).sum(),
        }
    }

    fn add_to(&self, table: &mut Table, name: &str) {
        let [layers, area, length, ms] =
            [self.layers, self.area / 1e6, self.edge_length / 1e3, self.ms].map(figure);
        let [crossings, overlapping] = [self.crossings, self.overlapping]
            .map(|count| count.map_or_else(String::new, |count| count.to_string()));
        let [turning, kinks, crowding, unclear] =
            self.legibility.as_ref().map_or_else(Default::default, |it| {
                [
                    figure(it.turning / 1e3),
                    it.kinks.to_string(),
                    figure(it.crowding / 1e3),
                    it.unclear_labels.len().to_string(),
                ]
            });
        table.push(row![
            name,
            crossings,
            layers,
            area,
            length,
            turning,
            kinks,
            crowding,
            unclear,
            overlapping,
            self.unsound,
            ms
        ]);
    }
}

fn add(mut sum: Legibility, more: &Legibility) -> Legibility {
    sum.turning += more.turning;
    sum.kinks += more.kinks;
    sum.crowding += more.crowding;
    sum.unclear_labels.extend(&more.unclear_labels);
    sum
}
