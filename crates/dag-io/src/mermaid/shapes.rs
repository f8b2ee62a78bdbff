//! The brackets and names of Mermaid's node shapes.

use dag_layout::diagram::Symbol::*;
use dag_layout::diagram::{NodeLook, Shape};
use dag_layout::{Direction, Size};

use super::cursor::Cursor;
use crate::theme::LEAN_LEFT;
use crate::warning::Warnings;
use crate::{ReadError, Theme};

/// An index into `FORMS`. The default is a rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Form(usize);

const NONE: [&str; 2] = ["", ""];

/// Each form's shape, its brackets if it has any, and its names. Brackets are tried from the end
/// of the list, so longer ones come later.
const FORMS: &[(Shape, [&str; 2], &str)] = &[
    (Shape::Box, ["[", "]"], "rect rectangle proc process square"),
    (Shape::Box, ["(", ")"], "rounded event"),
    (Shape::Diamond, ["{", "}"], "diam diamond decision question"),
    (Shape::Flag, [">", "]"], "odd"),
    (Shape::Hexagon, ["{{", "}}"], "hex hexagon prepare"),
    (Shape::Subroutine, ["[[", "]]"], "fr-rect subroutine subproc subprocess framed-rectangle"),
    (Shape::Cylinder, ["[(", ")]"], "cyl cylinder db database"),
    (Shape::Parallelogram, ["[/", "/]"], "lean-r lean-right in-out"),
    (LEAN_LEFT, ["[\\", "\\]"], "lean-l lean-left out-in"),
    (Shape::Trapezium, ["[/", "\\]"], "trap-b trapezoid trapezoid-bottom priority"),
    (Shape::InvertedTrapezium, ["[\\", "/]"], "trap-t inv-trapezoid trapezoid-top manual"),
    (Shape::Stadium, ["([", "])"], "stadium pill terminal"),
    (Shape::Ellipse, ["(-", "-)"], "ellipse"),
    (Shape::Circle, ["((", "))"], "circle circ"),
    (Shape::DoubleCircle, ["(((", ")))"], "dbl-circ double-circle doublecircle"),
    (Shape::Triangle, NONE, "tri triangle extract"),
    (Shape::InvertedTriangle, NONE, "flip-tri flipped-triangle manual-file"),
    (Shape::Text, NONE, "text"),
    (Shape::Folder, NONE, "folder directory"),
    (Shape::Note, NONE, "note"),
    (Shape::Point, NONE, "f-circ filled-circle junction"),
    (Shape::Circle, NONE, "sm-circ small-circle start"),
    (Shape::DoubleCircle, NONE, "fr-circ framed-circle stop"),
    (Shape::Box, NONE, "fork join"),
    (Shape::Symbol(Document), NONE, "doc document"),
    (Shape::Symbol(LinedDocument), NONE, "lin-doc lined-document"),
    (Shape::Symbol(TaggedDocument), NONE, "tag-doc tagged-document"),
    (Shape::Symbol(Documents), NONE, "docs documents st-doc stacked-document"),
    (Shape::Symbol(PaperTape), NONE, "flag paper-tape"),
    (Shape::Symbol(Card), NONE, "notch-rect card notched-rectangle"),
    (Shape::Symbol(LoopLimit), NONE, "notch-pent loop-limit notched-pentagon"),
    (Shape::Symbol(ManualInput), NONE, "sl-rect manual-input sloped-rectangle"),
    (Shape::Symbol(Delay), NONE, "delay half-rounded-rectangle"),
    (Shape::Symbol(Display), NONE, "curv-trap curved-trapezoid display"),
    (Shape::Symbol(StoredData), NONE, "bow-rect stored-data bow-tie-rectangle"),
    (Shape::Symbol(Drum), NONE, "h-cyl das horizontal-cylinder"),
    (Shape::Symbol(Disk), NONE, "lin-cyl disk lined-cylinder"),
    (Shape::Symbol(Bucket), NONE, "bucket"),
    (Shape::Symbol(DataStore), NONE, "datastore data-store"),
    (
        Shape::Symbol(LinedProcess),
        NONE,
        "lin-rect lined-rectangle lined-process lin-proc shaded-process",
    ),
    (Shape::Symbol(DividedProcess), NONE, "div-rect div-proc divided-rectangle divided-process"),
    (Shape::Symbol(InternalStorage), NONE, "win-pane internal-storage window-pane"),
    (Shape::Symbol(TaggedProcess), NONE, "tag-rect tagged-rectangle tag-proc tagged-process"),
    (Shape::Symbol(Processes), NONE, "st-rect procs processes stacked-rectangle"),
    (Shape::Symbol(Console), NONE, "console"),
    (Shape::Symbol(Browser), NONE, "browser"),
    (Shape::Symbol(Person), NONE, "person"),
    (Shape::Symbol(Cloud), NONE, "cloud"),
    (Shape::Symbol(Bang), NONE, "bang"),
    (Shape::Symbol(LeftBrace), NONE, "brace brace-l comment"),
    (Shape::Symbol(RightBrace), NONE, "brace-r"),
    (Shape::Symbol(Braces), NONE, "braces"),
    (Shape::Symbol(Collate), NONE, "hourglass collate"),
    (Shape::Symbol(Bolt), NONE, "bolt com-link lightning-bolt"),
    (Shape::Symbol(Summary), NONE, "cross-circ summary crossed-circle"),
];

impl Form {
    /// Clearly rounder than the corners that a theme gives every box.
    const ROUND_CORNER: f64 = 11.0;

    pub(super) fn look(self, theme: Theme, flow: Direction) -> NodeLook {
        let mut look = theme.node(FORMS[self.0].0);
        look.min_size = self.sign_size(flow);
        if self.name() == "rounded" {
            (look.rounded, look.corner_radius) =
                (true, look.corner_radius.and(Some(Self::ROUND_CORNER)));
        }
        look
    }

    /// The size of a form that is only a sign, and shows no text.
    pub(super) fn sign_size(self, flow: Direction) -> Option<Size> {
        let (width, height) = match self.name() {
            "f-circ" | "sm-circ" => (12.0, 12.0),
            "fr-circ" => (8.0, 8.0),
            "fork" if flow.is_horizontal() => (8.0, 60.0),
            "fork" => (60.0, 8.0),
            "hourglass" | "bolt" => (28.0, 36.0),
            "cross-circ" => (40.0, 40.0),
            _ => return None,
        };
        Some(Size::new(width, height))
    }

    fn name(self) -> &'static str {
        FORMS[self.0].2.split(' ').next().unwrap_or_default()
    }

    fn from_name(name: &str) -> Option<Self> {
        FORMS.iter().position(|(_, _, names)| names.split(' ').any(|known| known == name)).map(Self)
    }
}

/// What follows a node's name.
#[derive(Debug, Default)]
pub(super) struct Declaration<'a> {
    pub(super) form: Option<Form>,
    pub(super) text: Option<&'a str>,
    pub(super) classes: Vec<&'a str>,
}

/// Reads whatever is there of `[text]` or its kin, `:::class`, and `@{ shape: cyl, label: "text" }`.
pub(super) fn declaration<'a>(
    cursor: &mut Cursor<'a>,
    warnings: &mut Warnings,
) -> Result<Declaration<'a>, ReadError> {
    let mut declaration = Declaration::default();
    cursor.skip_spaces();
    if cursor.rest.starts_with(['[', '(', '{', '>']) {
        let (form, text) = brackets(cursor)?;
        (declaration.form, declaration.text) = (Some(form), Some(text));
    }
    loop {
        if cursor.eat("@{") {
            properties(cursor, &mut declaration, warnings)?;
        } else if cursor.eat(":::") {
            declaration.classes.extend(cursor.required_name("a class")?.split(','));
        } else {
            return Ok(declaration);
        }
    }
}

fn brackets<'a>(cursor: &mut Cursor<'a>) -> Result<(Form, &'a str), ReadError> {
    // `[|borders:lt|text]` asks for a box with some of its sides.
    if let Some(rest) =
        cursor.rest.strip_prefix("[|borders:").and_then(|rest| Some(rest.split_once('|')?.1))
    {
        let mut inside = *cursor;
        inside.rest = rest;
        if let Some(text) = bracketed(&mut inside, "]")? {
            *cursor = inside;
            return Ok((Form::default(), text));
        }
    }
    for (index, &(_, [opener, closer], _)) in FORMS.iter().enumerate().rev() {
        let mut inside = *cursor;
        if !opener.is_empty()
            && inside.eat(opener)
            && let Some(text) = bracketed(&mut inside, closer)?
        {
            *cursor = inside;
            return Ok((Form(index), text));
        }
    }
    let advice = "text that holds brackets needs double quotes, as in a[\"f(x)\"]";
    Err(ReadError::syntax("this bracket is not closed").at(cursor.offset()).advise(advice))
}

/// The text up to `closer`, if that is the first closing bracket of its kind. It keeps any quotes.
pub(super) fn bracketed<'a>(
    cursor: &mut Cursor<'a>,
    closer: &str,
) -> Result<Option<&'a str>, ReadError> {
    let mut after_quotes = *cursor;
    after_quotes.take_while(char::is_whitespace);
    after_quotes.quoted()?;
    let (rest, is_bracket) = (after_quotes.rest, |c| ")]}|".contains(c) && closer.contains(c));
    let Some(end) = rest.find(is_bracket).and_then(|at| at.checked_sub(closer.find(is_bracket)?))
    else {
        return Ok(None);
    };
    // Text may span lines, but a bracket left open must not swallow the statements that follow.
    let later_lines = rest.get(..end).and_then(|text| text.split_once('\n')).map_or("", |it| it.1);
    if !rest.get(end..).is_some_and(|rest| rest.starts_with(closer))
        || later_lines.contains(['[', '(', '{'])
    {
        return Ok(None);
    }
    let text = cursor.take(after_quotes.offset() - cursor.offset() + end);
    Ok(cursor.eat(closer).then_some(text))
}

/// Reads a little YAML, up to and including `}`.
fn properties<'a>(
    cursor: &mut Cursor<'a>,
    declaration: &mut Declaration<'a>,
    warnings: &mut Warnings,
) -> Result<(), ReadError> {
    loop {
        let gap = cursor.take_while(|c| c.is_whitespace() || c == ',');
        if cursor.eat("}") {
            return Ok(());
        }
        let key = cursor.quoted()?.unwrap_or_else(|| cursor.take_while(char::is_alphanumeric));
        cursor.skip_spaces();
        if !cursor.eat(":") {
            return Err(cursor.expected("`key: value` or `}`"));
        }
        let value = match cursor.quoted()? {
            Some(text) => text,
            None if cursor.eat("'") => cursor.until("'")?,
            None if cursor.eat("|") => {
                indented(cursor, gap.rsplit('\n').next().map_or(0, str::len))
            }
            None => cursor.take_while(|c| !",}\n".contains(c)).trim(),
        };
        match (key, Form::from_name(value)) {
            ("label", _) => declaration.text = Some(value),
            ("shape", Some(form)) => declaration.form = Some(form),
            ("shape", None) => warnings.unsupported_value(key, value),
            _ => warnings.unsupported_value("property", key),
        }
    }
}

/// The lines after this one that are indented by more than `depth`.
fn indented<'a>(cursor: &mut Cursor<'a>, depth: usize) -> &'a str {
    cursor.take_while(|c| c != '\n');
    let is_inside = |line: &&str| {
        line.len() - line.trim_start().len() > depth && !line.trim_start().starts_with('}')
    };
    let lines = cursor.rest.split('\n').skip(1).take_while(is_inside);
    cursor.take(lines.map(|line| line.len() + 1).sum())
}
