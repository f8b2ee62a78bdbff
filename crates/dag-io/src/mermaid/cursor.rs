//! A place in a Mermaid text, and the words and strings that can start there.

use crate::ReadError;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    length: usize,
    pub(super) rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { length: text.len(), rest: text }
    }

    pub(super) fn offset(&self) -> usize {
        self.length - self.rest.len()
    }

    pub(super) fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        taken
    }

    pub(super) fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|after| self.rest = after).is_some()
    }

    /// What precedes `closer`, which is passed too.
    pub(super) fn until(&mut self, closer: &str) -> Result<&'a str, ReadError> {
        let unclosed = || ReadError::syntax(format!("no `{closer}` closes this")).at(self.offset());
        let inside;
        (inside, self.rest) = self.rest.split_once(closer).ok_or_else(unclosed)?;
        Ok(inside)
    }

    /// Passes white space within the line.
    pub(super) fn skip_spaces(&mut self) {
        self.take_while(|c| c.is_whitespace() && c != '\n');
    }

    /// Passes white space, line ends and comments, but not `%%{directives}%%`.
    pub(super) fn skip_blank_lines(&mut self) {
        self.take_while(char::is_whitespace);
        while self.rest.starts_with("%%") && !self.rest.starts_with("%%{") {
            self.take_while(|c| c != '\n');
            self.take_while(char::is_whitespace);
        }
    }

    pub(super) fn at_statement_end(&mut self) -> bool {
        self.skip_spaces();
        self.rest.is_empty() || self.rest.starts_with(['\n', ';']) || self.rest.starts_with("%%")
    }

    pub(super) fn rest_of_statement(&mut self) -> &'a str {
        self.take_while(|c| c != '\n' && c != ';').trim()
    }

    /// A name, which is empty if none starts here. As in Mermaid it may hold `&`, `,`, `:` and any `-`
    /// that starts no link.
    pub(super) fn name(&mut self) -> &'a str {
        let ends = |&(at, c): &(usize, char)| {
            let rest = &self.rest[at..];
            match c {
                // `odd->text]` is a node, and `a->b` a slip.
                '-' if rest[1..].starts_with('>') => {
                    rest.matches(['[', ']', '\n']).next() != Some("]")
                }
                '-' => rest[1..].starts_with(['-', '.']),
                ':' => rest.starts_with(":::"),
                '"' | '&' => at == 0,
                // Mermaid refuses a comment after a name, but what is meant is clear.
                '%' => rest.starts_with("%% ") || at == 0 && rest.starts_with("%%"),
                _ => c.is_whitespace() || c.is_control() || "[](){}<>|;=~@^".contains(c),
            }
        };
        self.take(self.rest.char_indices().find(ends).map_or(self.rest.len(), |(at, _)| at))
    }

    pub(super) fn required_name(&mut self, what: &str) -> Result<&'a str, ReadError> {
        self.skip_spaces();
        Some(self.name()).filter(|name| !name.is_empty()).ok_or_else(|| self.expected(what))
    }

    /// The inside of a string in double quotes, if one starts here.
    pub(super) fn quoted(&mut self) -> Result<Option<&'a str>, ReadError> {
        self.skip_spaces();
        self.eat("\"").then(|| self.until("\"")).transpose()
    }

    pub(super) fn expected(mut self, what: &str) -> ReadError {
        let offset = self.offset();
        let found = if self.rest.starts_with('\n') { "\n" } else { self.take_while(|c| c != '\n') };
        ReadError::expected(what, found).at(offset)
    }
}
