//! Cuts an edge list into rows of fields.

use csv::StringRecord;

use super::markdown;
use crate::ReadError;
use crate::error::line_at;

/// The delimiter that stands for any run of white space.
pub(super) const BLANKS: u8 = b' ';

/// A row with at least one field that is not empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    /// Where it starts in the text.
    pub(super) offset: usize,
    fields: StringRecord,
}

impl Row {
    /// The field in `column`, trimmed. Empty if the row is shorter.
    #[inline]
    pub(super) fn field(&self, column: usize) -> &str {
        self.fields.get(column).unwrap_or_default().trim()
    }

    /// The number of columns up to the last that is filled.
    #[inline]
    pub(super) fn width(&self) -> usize {
        (1..=self.fields.len()).rfind(|&count| !self.field(count - 1).is_empty()).unwrap_or(0)
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.field(column))
    }

    /// The columns that are filled.
    pub(super) fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.fields.len()).filter(|&column| !self.field(column).is_empty())
    }

    /// Whether the row only draws a line, such as `----  --` under a header.
    #[inline]
    pub(super) fn is_rule(&self) -> bool {
        let written = self.fields.as_slice();
        ['-', '=', '─'].into_iter().any(|stroke| {
            written.chars().all(|c| c == stroke || matches!(c, ':' | '+' | ' '))
                && self.fields().any(|field| field.matches(stroke).count() > 1)
                && self.filled().all(|column| self.field(column).contains(stroke))
        })
    }
}

/// Yields the rows of a text, passing over blank rows and comments.
pub(super) struct Rows<'a> {
    pub(super) text: &'a str,
    /// Where reading began.
    start: usize,
    /// Where the next row, or the blank lines before it, starts.
    position: usize,
    /// Absent for white space.
    csv: Option<csv::Reader<&'a [u8]>>,
    is_markdown: bool,
    /// The first comment that could also be an edge from a name such as `#12`.
    doubtful_comment: Option<usize>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, start: usize, delimiter: u8) -> Self {
        let csv = (delimiter != BLANKS).then(|| {
            let mut builder = csv::ReaderBuilder::new();
            builder.delimiter(delimiter).has_headers(false).flexible(true);
            builder.from_reader(&text.as_bytes()[start..])
        });
        Self { text, start, position: start, csv, is_markdown: false, doubtful_comment: None }
    }

    pub(super) fn of_markdown(text: &'a str, start: usize) -> Self {
        Self { is_markdown: true, ..Self::new(text, start, BLANKS) }
    }

    /// Whether more than white space parts the fields.
    pub(super) fn is_delimited(&self) -> bool {
        self.csv.is_some() || self.is_markdown
    }

    /// Overwrites `row` with the next one. Returns false at the end.
    pub(super) fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        while let Some(written) = self.read_any(row)? {
            if is_comment(written)
                || row.width() == 0
                || self.is_markdown && markdown::is_rule(written)
            {
                continue;
            }
            if !written.starts_with('#') {
                return Ok(true);
            }
            if row.width() > 1 {
                self.doubtful_comment.get_or_insert(row.offset);
            }
        }
        Ok(false)
    }

    /// Overwrites as many of `rows` as there are left to read, and returns their number.
    pub(super) fn fill(&mut self, rows: &mut [Row]) -> Result<usize, ReadError> {
        let mut count = 0;
        while count < rows.len() && self.read(&mut rows[count])? {
            count += 1;
        }
        Ok(count)
    }

    pub(super) fn doubt(&self) -> Option<String> {
        let line = line_at(self.text, self.doubtful_comment?);
        Some(format!(
            "line {line} is skipped as a comment; a name that starts with `#` needs quotes"
        ))
    }

    /// Reads a row of any kind, and returns it as written.
    fn read_any(&mut self, row: &mut Row) -> Result<Option<&'a str>, ReadError> {
        let from = self.position;
        let rest = self.text.get(from..).unwrap_or_default();
        if rest.is_empty() {
            return Ok(None);
        }
        self.position = match &mut self.csv {
            Some(csv) => match csv.read_record(&mut row.fields) {
                Ok(true) => self.start + csv.position().byte() as usize,
                Ok(false) => return Ok(None),
                Err(error) => return Err(ReadError::syntax(error.to_string()).at(from)),
            },
            None => from + memchr::memchr(b'\n', rest.as_bytes()).map_or(rest.len(), |end| end + 1),
        };
        let written = self.text.get(from..self.position).unwrap_or_default().trim_start();
        row.offset = self.position - written.len();
        let written = written.trim_end();
        let sound = match self.csv {
            Some(_) => settle_quotes(written, &mut row.fields),
            None if self.is_markdown => {
                markdown::split(written, &mut row.fields);
                true
            }
            None => is_comment(written) || split_at_blanks(written, &mut row.fields).is_some(),
        };
        if sound { Ok(Some(written)) } else { Err(unclosed_quote(row.offset)) }
    }
}

/// Whether `line` is a comment beyond doubt.
#[inline]
pub(super) fn is_comment(line: &str) -> bool {
    matches!(
        line.as_bytes(),
        [b'#' | b'%'] | [b'#' | b'%', b' ' | b'\t' | b'#' | b'%', ..] | [b'/', b'/', b' ', ..]
    )
}

#[cold]
fn unclosed_quote(offset: usize) -> ReadError {
    ReadError::syntax("this row has a quoted field with no closing `\"`")
        .at(offset)
        .advise("put no space between a delimiter and a quote, and write `\"\"` for a quote inside")
}

/// The csv crate never fails: an open quote swallows the rest of the file, and a quote after a
/// space is text. Tells whether the quotes pair up, and removes those after a space.
fn settle_quotes(written: &str, fields: &mut StringRecord) -> bool {
    let quotes = memchr::memchr_iter(b'"', written.as_bytes()).count();
    if quotes == 0 {
        return true;
    }
    if quotes % 2 == 1 && fields.iter().any(|field| field.contains('\n')) {
        return false;
    }
    let after_space = |field: &str| field.starts_with(' ') && field.trim_start().starts_with('"');
    if is_comment(written) || !fields.iter().any(after_space) {
        return true;
    }
    let unquoted = fields.iter().map(|field| match after_space(field) {
        true => Some(field.trim()[1..].strip_suffix('"')?.replace("\"\"", "\"")),
        false => Some(field.to_owned()),
    });
    unquoted.collect::<Option<StringRecord>>().map(|unquoted| *fields = unquoted).is_some()
}

/// Where the attributes start with which NetworkX ends each line, as in `a b {'weight': 2}`.
pub(super) fn attributes_start(line: &str) -> Option<usize> {
    let open = line.strip_suffix('}')?;
    open.find(" {'").or(open.strip_suffix(" {").map(str::len))
}

/// Splits `a b`, `"a b" c # comment` or `a -> b`. Fails on an open quote.
fn split_at_blanks(mut rest: &str, fields: &mut StringRecord) -> Option<()> {
    fields.clear();
    let data;
    (rest, data) = rest.split_at(attributes_start(rest).unwrap_or(rest.len()));
    while !rest.is_empty() && !is_comment(rest) {
        if let Some(quoted) = rest.strip_prefix('"') {
            let mut end = quoted.find('"')?;
            while quoted[end + 1..].starts_with('"') {
                end += 2 + quoted[end + 2..].find('"')?;
            }
            fields.push_field(&quoted[..end].replace("\"\"", "\""));
            rest = &quoted[end + 1..];
        } else {
            let (field, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
            if fields.len() != 1 || !matches!(field, "->" | "-->" | "=>" | "→") {
                fields.push_field(field);
            }
            rest = after;
        }
        rest = rest.trim_start();
    }
    if let Some((_, value)) = data.split_once("'weight': ") {
        fields.push_field(value.split([',', '}']).next().unwrap_or_default());
    }
    Some(())
}
