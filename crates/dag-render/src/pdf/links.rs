//! Links, as the rectangles that PDF has for them.

use dag_layout::{Point, Rect};
use pdf_writer::types::{ActionType, AnnotationType};
use pdf_writer::{Ref, Str};

use super::file::File;
use crate::hotspots::{EDGE_REACH, Hotspot};
use crate::label::{grow, square};
use crate::paint::View;
use crate::shape::Figure;

/// A slanting stretch of an edge is covered by boxes whose shorter side is about this long.
const STEP: f64 = 12.0;
/// Past this many boxes for one stretch, they grow instead.
const MOST_STEPS: f64 = 16.0;

/// Gives the annotations in the order that makes the front one win: viewers take the last.
pub(super) fn write(front_to_back: &[Hotspot<'_>], view: &View, file: &mut File) -> Vec<Ref> {
    let mut annotations = Vec::new();
    for hotspot in front_to_back.iter().rev() {
        let Some(url) = hotspot.link.url else { continue };
        let action = file.next_id();
        let mut leads = file.pdf.indirect(action).start::<pdf_writer::writers::Action<'_>>();
        leads.action_type(ActionType::Uri).uri(Str(ascii(url).as_bytes()));
        drop(leads);
        for rect in boxes(&hotspot.figure) {
            let [[left, top], [right, bottom]] =
                view.corners(rect).map(|it| [it.x as f32, (view.size.height - it.y) as f32]);
            let id = file.next_id();
            let mut link = file.pdf.annotation(id);
            link.subtype(AnnotationType::Link).border(0.0, 0.0, 0.0, None);
            link.rect(pdf_writer::Rect::new(left, bottom, right, top));
            link.pair(pdf_writer::Name(b"A"), action);
            annotations.push(id);
        }
    }
    annotations
}

fn boxes(figure: &Figure) -> Vec<Rect> {
    let Figure::Polyline(points) = figure else {
        let points = figure.trace().points;
        let corners = points.iter().map(|&point| Rect::from_corners(point, point));
        return corners.reduce(|a, b| a.union(&b)).into_iter().collect();
    };
    let stretch = |pair: &[Point]| {
        let (from, to) = (pair[0], pair[1]);
        let steps =
            ((to.x - from.x).abs().min((to.y - from.y).abs()) / STEP).ceil().clamp(1.0, MOST_STEPS);
        (0..steps as u8).map(f64::from).map(move |step| {
            let rect = Rect::from_corners(
                from.lerp(to, step / steps),
                from.lerp(to, (step + 1.0) / steps),
            );
            Rect::new(rect.center, grow(rect.size, square(EDGE_REACH)))
        })
    };
    points.windows(2).flat_map(stretch).collect()
}

/// PDF takes a link in printable ASCII only.
fn ascii(url: &str) -> String {
    let escaped = |byte: u8| match byte.is_ascii_graphic() {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    url.trim_ascii().bytes().map(escaped).collect()
}
