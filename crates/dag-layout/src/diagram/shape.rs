//! The shapes of nodes, and their names in DOT.

use super::{Symbol, symbol};

plain_data! {
    /// The form of a node. A record is a [`Shape::Box`] with a [`Label::Record`](super::Label).
    #[derive(Copy, Default)]
    pub enum Shape {
        /// An ellipse.
        #[default]
        Ellipse,
        /// A rectangle.
        Box,
        /// A circle.
        Circle,
        /// Two circles.
        DoubleCircle,
        /// A small solid circle that shows no label.
        Point,
        /// An oval that is wider below.
        Egg,
        /// A square.
        Square,
        /// A box without an outline.
        Text,
        /// Just the label: no outline, margin or least size.
        Plain,
        /// A line below the label.
        Underline,
        /// A rhombus on its tip.
        Diamond,
        /// A triangle, tip up.
        Triangle,
        /// A triangle, tip down.
        InvertedTriangle,
        /// A trapezium that is wider below.
        Trapezium,
        /// A trapezium that is wider above.
        InvertedTrapezium,
        /// A box that leans to the right.
        Parallelogram,
        /// A box with a roof.
        House,
        /// A house upside down.
        InvertedHouse,
        /// Five sides.
        Pentagon,
        /// Six sides.
        Hexagon,
        /// Seven sides.
        Heptagon,
        /// Eight sides.
        Octagon,
        /// Two octagons.
        DoubleOctagon,
        /// Three octagons.
        TripleOctagon,
        /// A star with five points.
        Star,
        /// A diamond with lines across its corners.
        MarkedDiamond,
        /// A square with lines across its corners.
        MarkedSquare,
        /// A circle with lines across its top and bottom.
        MarkedCircle,
        /// A drum, as for a database.
        Cylinder,
        /// A sheet with a folded corner.
        Note,
        /// A box with a tab.
        Tab,
        /// A folder.
        Folder,
        /// A box with depth.
        Box3d,
        /// A box with two plugs, as in UML.
        Component,
        /// A box that comes to a point at the right.
        Signpost,
        /// A broad arrow to the right.
        RightArrow,
        /// A broad arrow to the left.
        LeftArrow,
        /// A broad arrow that rises, then turns right.
        RightBentArrow,
        /// A broad arrow that rises, then turns left.
        LeftBentArrow,
        /// A box with half circles for ends. DOT lacks it.
        Stadium,
        /// A box with doubled sides. DOT lacks it.
        Subroutine,
        /// A box with a notch at the left. DOT lacks it.
        Flag,
        /// A regular polygon that stands on a side, stretched to the node's box.
        Polygon {
            /// Fewer than three give an ellipse.
            sides: u16,
            /// How far its top leans to the right.
            skew: f64,
            /// How much wider its top is than its bottom; narrower if negative.
            distortion: f64,
        },
        /// A symbol of flowcharts.
        Symbol(Symbol),
    }
}

impl Shape {
    /// Every shape but [`Shape::Polygon`].
    pub fn named() -> impl Iterator<Item = Self> {
        names().map(|(shape, _)| shape)
    }

    /// The shape that DOT calls `name`, in any letter case. `polygon` has four sides. O(1).
    ///
    /// ```
    /// use dag_layout::diagram::Shape;
    ///
    /// assert_eq!(Shape::from_name("Rect").map(Shape::name), Some("box"));
    /// ```
    pub fn from_name(name: &str) -> Option<Self> {
        let mut known = names().chain(SYNONYMS);
        known.find(|(_, known)| known.eq_ignore_ascii_case(name)).map(|(shape, _)| shape)
    }

    /// The name that [`Shape::from_name`] takes. O(1).
    pub fn name(self) -> &'static str {
        names().find(|(shape, _)| *shape == self).map_or("polygon", |(_, name)| name)
    }
}

fn names() -> impl Iterator<Item = (Shape, &'static str)> {
    let symbols = symbol::NAMES.iter().map(|&(symbol, name)| (Shape::Symbol(symbol), name));
    NAMES.iter().copied().chain(symbols)
}

const NAMES: [(Shape, &str); 42] = [
    (Shape::Ellipse, "ellipse"),
    (Shape::Box, "box"),
    (Shape::Circle, "circle"),
    (Shape::DoubleCircle, "doublecircle"),
    (Shape::Point, "point"),
    (Shape::Egg, "egg"),
    (Shape::Square, "square"),
    (Shape::Text, "plaintext"),
    (Shape::Plain, "plain"),
    (Shape::Underline, "underline"),
    (Shape::Diamond, "diamond"),
    (Shape::Triangle, "triangle"),
    (Shape::InvertedTriangle, "invtriangle"),
    (Shape::Trapezium, "trapezium"),
    (Shape::InvertedTrapezium, "invtrapezium"),
    (Shape::Parallelogram, "parallelogram"),
    (Shape::House, "house"),
    (Shape::InvertedHouse, "invhouse"),
    (Shape::Pentagon, "pentagon"),
    (Shape::Hexagon, "hexagon"),
    (Shape::Heptagon, "septagon"),
    (Shape::Octagon, "octagon"),
    (Shape::DoubleOctagon, "doubleoctagon"),
    (Shape::TripleOctagon, "tripleoctagon"),
    (Shape::Star, "star"),
    (Shape::MarkedDiamond, "Mdiamond"),
    (Shape::MarkedSquare, "Msquare"),
    (Shape::MarkedCircle, "Mcircle"),
    (Shape::Cylinder, "cylinder"),
    (Shape::Note, "note"),
    (Shape::Tab, "tab"),
    (Shape::Folder, "folder"),
    (Shape::Box3d, "box3d"),
    (Shape::Component, "component"),
    (Shape::Signpost, "cds"),
    (Shape::RightArrow, "rarrow"),
    (Shape::LeftArrow, "larrow"),
    (Shape::RightBentArrow, "rpromoter"),
    (Shape::LeftBentArrow, "lpromoter"),
    (Shape::Stadium, "stadium"),
    (Shape::Subroutine, "subroutine"),
    (Shape::Flag, "flag"),
];

const SYNONYMS: [(Shape, &str); 5] = [
    (Shape::Ellipse, "oval"),
    (Shape::Box, "rect"),
    (Shape::Box, "rectangle"),
    (Shape::Text, "none"),
    (Shape::Polygon { sides: 4, skew: 0.0, distortion: 0.0 }, "polygon"),
];
