//! The lines of the symbols of flowcharts. Their details keep their size as the box grows.

use std::f64::consts::TAU;

use dag_layout::diagram::Symbol::{self, *};
use dag_layout::{Point, Rect, Size};

use super::figure::{DETAIL, Figure, points};
use super::on_circle;
use super::path::Path;
use crate::label::{shrink, square};

/// The room that details take to the left of the label, above it, to its right and below it.
pub(super) fn insets(symbol: Symbol) -> [f64; 4] {
    let depths = match symbol {
        Document | TaggedDocument => [0.0, 0.0, 0.0, 1.5],
        LinedDocument => [1.0, 0.0, 0.0, 1.5],
        Documents => [0.0, 2.0, 2.0, 1.5],
        PaperTape => [0.0, 1.5, 0.0, 1.5],
        Card | LoopLimit => [1.5, 0.5, 1.5, 0.5],
        ManualInput => [0.0, 2.0, 0.0, 0.0],
        Delay => [0.0, 0.0, 3.0, 0.0],
        Display => [2.0, 0.0, 3.0, 0.0],
        StoredData => [1.0, 0.0, 1.0, 0.0],
        Drum => [1.0, 0.0, 2.0, 0.0],
        Disk => [0.0, 3.0, 0.0, 1.0],
        Bucket => [2.0, 2.0, 2.0, 1.0],
        LinedProcess | LeftBrace => [1.0, 0.0, 0.0, 0.0],
        RightBrace => [0.0, 0.0, 1.0, 0.0],
        Braces => [1.0, 0.0, 1.0, 0.0],
        DividedProcess => [0.0, 1.5, 0.0, 0.0],
        InternalStorage => [1.5, 1.5, 0.0, 0.0],
        Processes => [0.0, 2.0, 2.0, 0.0],
        Console | Browser => [0.4, 2.5, 0.4, 0.4],
        Person => [0.8, 5.2, 0.8, 0.0],
        Cloud | Bang => [1.6; 4],
        _ => [0.0; 4],
    };
    depths.map(|depth| depth * DETAIL)
}

/// Whether the label has the room of an ellipse.
pub(super) fn is_round(symbol: Symbol) -> bool {
    matches!(symbol, Cloud | Bang | Summary)
}

/// Whether only its details are drawn.
pub(super) fn is_open(symbol: Symbol) -> bool {
    matches!(symbol, DataStore | LeftBrace | RightBrace | Braces)
}

/// The sides of a box, and the depth of a detail.
fn measures(rect: Rect) -> [f64; 5] {
    let depth = DETAIL.min(rect.size.width.min(rect.size.height) / 7.0);
    [rect.left(), rect.top(), rect.right(), rect.bottom(), depth]
}

#[rustfmt::skip]
pub(super) fn contour(symbol: Symbol, rect: Rect) -> Figure {
    let [l, t, r, b, d] = measures(rect);
    let Point { x, y } = rect.center;
    let polygon = |corners: &[(f64, f64)]| Figure::Polygon(points(corners));
    let stretched = |corners: &[(f64, f64)]| {
        Figure::Polygon(points(corners).into_iter().map(|it| rect.point_toward(it)).collect())
    };
    let (wave, cut, end) = (0.75 * d, 2.0 * d, 3.0 * d);
    // The steps that the items behind the first of a stack make, from its upper left corner on.
    let stack = |foot: f64| [
        (l, t + cut), (l + d, t + cut), (l + d, t + d), (l + cut, t + d), (l + cut, t), (r, t),
        (r, foot - cut), (r - d, foot - cut), (r - d, foot - d), (r - cut, foot - d), (r - cut, foot),
    ];
    let path = match symbol {
        Card => return polygon(&[(l + cut, t), (r, t), (r, b), (l, b), (l, t + cut)]),
        LoopLimit => return polygon(&[(l + cut, t), (r - cut, t), (r, t + cut), (r, b), (l, b), (l, t + cut)]),
        ManualInput => return polygon(&[(l, t + cut), (r, t), (r, b), (l, b)]),
        Processes => return polygon(&[&stack(b)[..], &[(l, b)]].concat()),
        Collate => return stretched(&[(-1., -1.), (1., -1.), (0.02, 0.), (1., 1.), (-1., 1.), (-0.02, 0.)]),
        Bolt => return stretched(&[(1., -1.), (0.2, -0.15), (0.9, -0.15), (-1., 1.), (-0.2, 0.15), (-0.9, 0.15)]),
        Summary => return Figure::Ellipse(rect),
        Console | Browser => return Figure::Box(rect, d),
        Document | LinedDocument | TaggedDocument => {
            Path::from(l, t).lines(&[(r, t), (r, b - wave)]).wave(l, -wave)
        }
        Documents => Path::from(l, t + cut).lines(&stack(b - wave)[1..]).wave(l, -wave),
        PaperTape => Path::from(l, t + wave).wave(r, wave).line(r, b - wave).wave(l, -wave),
        Delay => Path::from(l, t).line(r - end, t).side_bulge(r, b).line(l, b),
        Display => Path::from(l, y).lines(&[(l + cut, t), (r - end, t)]).side_bulge(r, b).line(l + cut, b),
        StoredData => Path::from(r, t).side_bulge(r - d, b).line(l + d, b).side_bulge(l, t),
        Drum => Path::from(r - d, t).side_bulge(r, b).line(l + d, b).side_bulge(l, t),
        Disk => Path::from(l, t + d).bulge(t, r).line(r, b - d).bulge(b, l),
        Bucket => Path::from(l, t + d).bulge(t, r).line(r - cut, b - d).bulge(b, l + cut),
        Person => {
            let (neck, head) = (t + 4.5 * d, 2.25 * d);
            let body = Path::from(x, neck).line(r - cut, neck).level_turn(r, neck + cut).lines(&[(r, b), (l, b), (l, neck + cut)]);
            body.upright_turn(l + cut, neck).line(x, neck).side_bulge(x - head, t).side_bulge(x + head, neck)
        }
        Cloud => return scalloped(shrink(rect, square(d)), 11, 1.5 * d),
        Bang => return scalloped(rect, 16, -1.5 * d),
        _ => return Figure::Box(rect, 0.0),
    };
    Figure::Curve(path.close().0)
}

/// An ellipse of `count` arcs, which bow outward by about `depth`.
fn scalloped(rect: Rect, count: u8, depth: f64) -> Figure {
    let toward = |step: f64| on_circle(TAU * step / f64::from(count));
    let start = rect.point_toward(toward(0.0));
    let path = (0..count).map(f64::from).fold(Path::from(start.x, start.y), |path, step| {
        let outward = toward(step + 0.5);
        path.turn(
            rect.point_toward(outward) + outward * depth,
            rect.point_toward(toward(step + 1.0)),
        )
    });
    Figure::Curve(path.0)
}

/// The lines within the contour.
#[rustfmt::skip]
pub(super) fn details(symbol: Symbol, rect: Rect) -> Vec<Figure> {
    let [l, t, r, b, d] = measures(rect);
    let line = |list: &[(f64, f64)]| Figure::Polyline(points(list));
    let level = |depths: f64| line(&[(l, t + depths * d), (r, t + depths * d)]);
    let rim = |top: f64| Figure::Curve(Path::from(l, top).bulge(top + d, r).0);
    let stack = |foot: f64| [d, 2.0 * d].map(|by| {
        line(&[(l + 3.0 * d - by, t + by), (r - by, t + by), (r - by, foot - 3.0 * d + by)])
    });
    let brace = |tip: f64, inward: f64| {
        let (stem, ends, y) = (tip + inward * d, tip + 2.0 * inward * d, rect.center.y);
        let upper = Path::from(ends, t).level_turn(stem, t + d).line(stem, y - d).upright_turn(tip, y);
        Figure::Curve(upper.level_turn(stem, y + d).line(stem, b - d).upright_turn(ends, b).0)
    };
    let button = |at: f64| Figure::Ellipse(Rect::new(Point::new(l + at * d, t + 1.25 * d), Size::new(d / 2.0, d / 2.0)));
    match symbol {
        LinedDocument => vec![line(&[(l + d, t), (l + d, b - 0.4 * d)])],
        TaggedDocument => vec![line(&[(r, b - 3.5 * d), (r - 2.0 * d, b - 1.45 * d)])],
        Documents => stack(b - 0.75 * d).into(),
        Processes => stack(b).into(),
        Drum => vec![Figure::Curve(Path::from(r - d, t).side_bulge(r - 2.0 * d, b).0)],
        Disk => vec![rim(t + d), rim(t + 2.0 * d)],
        Bucket => vec![rim(t + d)],
        DataStore => vec![level(0.0), line(&[(l, b), (r, b)])],
        LinedProcess => vec![line(&[(l + d, t), (l + d, b)])],
        DividedProcess => vec![level(1.5)],
        InternalStorage => vec![level(1.5), line(&[(l + 1.5 * d, t), (l + 1.5 * d, b)])],
        TaggedProcess => vec![line(&[(r, b - 1.6 * d), (r - 1.6 * d, b)])],
        Console => vec![
            line(&[(l + d, t + d), (l + 1.8 * d, t + 1.6 * d), (l + d, t + 2.2 * d)]),
            line(&[(l + 2.2 * d, t + 2.3 * d), (l + 3.4 * d, t + 2.3 * d)]),
        ],
        Browser => vec![level(2.5), button(1.4), button(2.5), button(3.6)],
        LeftBrace => vec![brace(l, 1.0)],
        RightBrace => vec![brace(r, -1.0)],
        Braces => vec![brace(l, 1.0), brace(r, -1.0)],
        Summary => [1.0, 3.0].map(|eighth| {
            let toward = on_circle(TAU * eighth / 8.0);
            Figure::Polyline([1.0, -1.0].map(|way| rect.point_toward(toward * way)).into())
        }).into(),
        _ => Vec::new(),
    }
}
