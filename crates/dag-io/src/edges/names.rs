//! Names within a typed line, where quotes and brackets keep their punctuation.

/// The characters of `text` that are outside quotes and brackets, with their offsets. An apostrophe
/// quotes only at the start of a word.
pub(super) fn bare_characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut quote, mut depth, mut previous) = (None, 0_usize, ' ');
    text.char_indices().filter(move |&(_, c)| {
        let after_word = std::mem::replace(&mut previous, c).is_alphanumeric();
        match (quote, c) {
            (Some(open), _) => quote = quote.filter(|_| c != open),
            (None, '"' | '\'') if !after_word => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

/// The pieces between bare `separators`, trimmed, without blank ones. A no-break space is a space.
pub(super) fn pieces<'a>(text: &'a str, separators: &[char]) -> impl Iterator<Item = &'a str> {
    let cuts = bare_characters(text)
        .filter(|&(_, c)| separators.contains(&c) || c == '\u{a0}' && separators.contains(&' '))
        .map(|(at, c)| (at, c.len_utf8()));
    let pieces = cuts
        .chain([(text.len(), 0)])
        .scan(0, |start, (at, length)| Some(&text[std::mem::replace(start, at + length)..at]));
    pieces.map(str::trim).filter(|piece| !piece.is_empty())
}

/// What is within the first pair of `marks` that `text` starts and ends with.
pub(super) fn within<'a>(text: &'a str, marks: &[[char; 2]]) -> Option<&'a str> {
    marks.iter().find_map(|&[open, close]| text.strip_prefix(open)?.strip_suffix(close))
}

pub(super) fn unquoted(name: &str) -> &str {
    within(name, &[['"'; 2], ['\''; 2]]).unwrap_or(name)
}

/// `line` without a comment at its end.
pub(super) fn uncommented(line: &str) -> &str {
    let starts_comment = |&(at, c): &(usize, char)| c == ' ' && super::is_comment(&line[at + 1..]);
    bare_characters(line).find(starts_comment).map_or(line, |(at, _)| &line[..at]).trim_end()
}

/// Whether a cell is only a dash, which stands for nothing.
pub(super) fn is_dash(name: &str) -> bool {
    matches!(name, "-" | "--" | "---" | "–" | "—")
}
