//! The colour codes that tools leave in what they print for a terminal.

/// `text` without them, if it may have any. All its lines stay.
pub(super) fn strip(text: &str) -> Option<String> {
    const START: &str = "\x1b[";
    memchr::memchr(0x1b, text.as_bytes())?;
    let mut pieces = text.split(START);
    let mut plain = pieces.next()?.to_owned();
    for piece in pieces {
        let after_numbers = piece.trim_start_matches(|c| matches!(c, '0'..='9' | ';' | ':'));
        // grep follows each colour with a `K`, which clears the rest of the line.
        match after_numbers.strip_prefix(['m', 'K']) {
            Some(rest) => plain.push_str(rest),
            None => plain.extend([START, piece]),
        }
    }
    Some(plain)
}
