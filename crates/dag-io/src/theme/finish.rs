//! Keeps text readable where a theme's colours meet a file's.
//!
//! The theme gives way: its text turns light or dark, and so does its fill under the file's text. Where
//! the file chose both colours, they stay.

use std::sync::Arc;

use dag_layout::ClusterId;
use dag_layout::diagram::{
    Align, Color, Diagram, Edge, Fill, Font, Label, Line, Node, NodeLook, Pen,
};
use hashbrown::HashMap;

use super::Palette;
use super::contrast::{mix, ratio, seen, starkest};

/// The guidelines' least contrast for body text, which the theme's own keeps.
const GOOD: f64 = 4.5;
/// Their least for any text. Above it, the file's choice is left alone.
const ENOUGH: f64 = 3.0;

/// What lies behind a text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Ground {
    color: Color,
    is_from_file: bool,
}

struct Finisher {
    palette: Palette,
    opposite: Palette,
    canvas: Ground,
    /// By cluster: its inside, and its parent.
    clusters: Vec<(Ground, Option<ClusterId>)>,
}

pub(super) fn finish(diagram: &mut Diagram, palette: Palette, opposite: Palette) {
    let Diagram { nodes, edges, clusters, canvas, .. } = diagram;
    let color =
        canvas.background.as_ref().map_or(palette.canvas, |fill| seen(fill, palette.canvas));
    let ground = Ground { color, is_from_file: color != palette.canvas };
    let mut finisher = Finisher { palette, opposite, canvas: ground, clusters: Vec::new() };
    finisher.text(canvas.label.as_mut(), &mut canvas.font, ground);

    for cluster in clusters {
        let behind = finisher.ground(cluster.parent);
        let [usual, other] = palette.clusters;
        if cluster.fill == Some(Fill::Solid(usual)) && behind.color == usual {
            cluster.fill = Some(Fill::Solid(other));
        }
        let inside = match cluster.invisible {
            true => behind,
            false => finisher.surface(&mut cluster.fill, &mut cluster.pen, &cluster.font, behind),
        };
        finisher.text(cluster.label.as_mut(), &mut cluster.font, inside);
        finisher.clusters.push((inside, cluster.parent));
    }
    finisher.nodes(nodes);
    let is_all_themed =
        !ground.is_from_file && finisher.clusters.iter().all(|it| !it.0.is_from_file);
    let mut looks = HashMap::new();
    for edge in
        edges.iter_mut().filter(|it| it.label.is_some() || it.details.is_some() || !is_all_themed)
    {
        let colors = finisher.edge(edge, nodes);
        if colors != (edge.look.pen.color, edge.look.font.color, edge.look.label_fill) {
            // The old look is kept, so that no other comes to have its address.
            let (_, look) = looks.entry((Arc::as_ptr(&edge.look), colors)).or_insert_with(|| {
                let mut look = (*edge.look).clone();
                (look.pen.color, look.font.color, look.label_fill) = colors;
                (Arc::clone(&edge.look), Arc::new(look))
            });
            edge.look = Arc::clone(look);
        }
    }
}

impl Finisher {
    fn ground(&self, cluster: Option<ClusterId>) -> Ground {
        cluster.and_then(|id| self.clusters.get(id.index())).map_or(self.canvas, |it| it.0)
    }

    fn nodes(&self, nodes: &mut [Node]) {
        let mut looks = HashMap::new();
        for node in nodes {
            let (behind, written) = (self.ground(node.cluster), node.look.font.color);
            let (_, look, inside) =
                looks.entry((Arc::as_ptr(&node.look), behind)).or_insert_with(|| {
                    let mut look = NodeLook::clone(&node.look);
                    let inside = self.surface(&mut look.fill, &mut look.pen, &look.font, behind);
                    self.text(None, &mut look.font, inside);
                    let look =
                        if look == *node.look { Arc::clone(&node.look) } else { Arc::new(look) };
                    (Arc::clone(&node.look), look, inside)
                });
            if !Arc::ptr_eq(&node.look, look) {
                node.look = Arc::clone(look);
            }
            let colors = [written, look.font.color];
            node.label.iter_mut().for_each(|label| self.label(label, colors, *inside));
            let outer = node.details.iter_mut().flat_map(|details| &mut details.outer_label);
            outer.for_each(|label| self.label(label, colors, behind));
        }
    }

    /// The colours of an edge's line and text, and the backing that the text needs. Where its labels will stand is not
    /// known yet, so they must show in every cluster on the way.
    fn edge(&self, edge: &mut Edge, nodes: &[Node]) -> (Color, Color, Option<Color>) {
        let [mut inner, mut outer] = [edge.source, edge.target].map(|end| nodes[end].cluster);
        let mut grounds = Vec::new();
        while let Some(id) = inner.max(outer).filter(|_| inner != outer) {
            grounds.push(self.clusters[id].0);
            (inner, outer) = (inner.min(outer), self.clusters[id].1);
        }
        let common = self.ground(inner);
        grounds.push(common);

        let least = |line| grounds.iter().map(|it| ratio(line, it.color)).fold(f64::MAX, f64::min);
        let (own, other) = (edge.look.pen.color, self.opposite.line);
        let is_faint = own == self.palette.line && least(own) < GOOD && least(other) > least(own);
        let line = if is_faint { other } else { own };
        if edge.label.is_none() && edge.details.is_none() {
            return (line, edge.look.font.color, edge.look.label_fill);
        }

        let written = edge.look.font.color;
        let text =
            if written == self.palette.text { self.readable(written, common) } else { written };
        let shows = grounds.iter().all(|&ground| self.readable(text, ground) == text)
            && (written != self.palette.text
                || grounds.iter().all(|it| ratio(text, it.color) >= GOOD));
        let canvases = [self.palette.canvas, self.opposite.canvas];
        let best = canvases.into_iter().max_by(|&a, &b| ratio(text, a).total_cmp(&ratio(text, b)));
        let backing = edge.look.label_fill.or(best.filter(|_| !shows));
        let ground = backing.map_or(common, |color| Ground { color, is_from_file: false });
        edge.label.iter_mut().for_each(|label| self.label(label, [written, text], ground));
        (line, text, backing)
    }

    /// Suits the fill and border of a node or cluster to each other and to its text.
    fn surface(
        &self,
        fill: &mut Option<Fill>,
        pen: &mut Pen,
        font: &Font,
        behind: Ground,
    ) -> Ground {
        let Some(fill) = fill else { return behind };
        let Self { palette, opposite, .. } = self;
        let fills = |it: &Palette| [it.node, it.clusters[0], it.clusters[1]];
        let mut pairs = fills(palette).into_iter().zip(fills(opposite));
        if let Some((own, other)) = pairs.find(|&(own, _)| *fill == Fill::Solid(own)) {
            let [on_own, on_other] = [own, other].map(|ground| ratio(font.color, ground));
            let color = if on_own < ENOUGH && on_other > on_own { other } else { own };
            *fill = Fill::Solid(color);
            return Ground { color, is_from_file: false };
        }
        let color = seen(fill, behind.color);
        let is_themed = [palette.node_border, palette.cluster_border].contains(&pen.color);
        if is_themed && ratio(color, behind.color) > 1.0 {
            pen.color = mix(color, starkest(behind.color), 0.35);
        }
        Ground { color, is_from_file: behind.is_from_file || color != behind.color }
    }

    fn text(&self, label: Option<&mut Label>, font: &mut Font, ground: Ground) {
        let written = font.color;
        font.color = self.readable(written, ground);
        label.into_iter().for_each(|label| self.label(label, [written, font.color], ground));
    }

    /// Gives the runs of a label their own colour where that of its font does not do. `colors` are the
    /// font's as it was read, and as it is now. Readers bound the depth.
    fn label(&self, label: &mut Label, colors: [Color; 2], ground: Ground) {
        let [written, current] = colors;
        let filled = |fill: &Option<Fill>, behind: Ground| match fill {
            Some(fill) => Ground { color: seen(fill, behind.color), is_from_file: true },
            None => behind,
        };
        match label {
            Label::Plain(text) if self.readable(written, ground) != current => {
                *label =
                    Label::Lines(text.lines().map(|line| Line::new(line, Align::Center)).collect());
                self.label(label, colors, ground);
            }
            Label::Lines(lines) => {
                for run in lines.iter_mut().flat_map(|line| &mut line.runs) {
                    let own = run.style.as_ref().and_then(|style| style.color);
                    let color = self.readable(own.unwrap_or(written), ground);
                    if color != own.unwrap_or(current) {
                        run.style.get_or_insert_default().color = Some(color);
                    }
                }
            }
            Label::Record(fields) => {
                fields.iter_mut().for_each(|field| self.label(&mut field.label, colors, ground));
            }
            Label::Table(table) => {
                let ground = filled(&table.frame.fill, ground);
                for cell in table.rows.iter_mut().flat_map(|row| &mut row.cells) {
                    self.label(&mut cell.label, colors, filled(&cell.frame.fill, ground));
                }
            }
            _ => {}
        }
    }

    fn readable(&self, text: Color, ground: Ground) -> Color {
        let is_good = |&color: &Color| ratio(color, ground.color) >= GOOD;
        if text == self.palette.text {
            let themed = [text, self.opposite.text].into_iter().find(is_good);
            return themed.unwrap_or_else(|| starkest(ground.color));
        }
        if ground.is_from_file || text.alpha == 0 || ratio(text, ground.color) >= ENOUGH {
            return text;
        }
        // There is no fill of the theme's to change, so the text keeps only its hue.
        let stark = starkest(ground.color);
        (1..10)
            .map(|tenths| mix(text, stark, f64::from(tenths) / 10.0))
            .find(is_good)
            .unwrap_or(stark)
    }
}
