//! What the program says on standard error.

use std::fmt;
use std::io::{self, Write};

/// A mistake in the command line that only shows after parsing. It ends in exit status 2.
#[derive(Debug)]
pub(crate) struct Usage(pub(crate) String);

impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

/// Prints `kind: text`. Text from a file must not steer the terminal, so control codes are replaced.
pub(crate) fn print(kind: &str, text: impl fmt::Display) {
    let is_code = |c: char| c.is_control() && c != '\n' && c != '\t';
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{kind}: {}", text.to_string().replace(is_code, "\u{fffd}"));
}
