//! Breaks long lines of text between words. Readers have no fonts, so widths are estimated.

use dag_layout::diagram::{Line, Run};
use unicode_width::UnicodeWidthChar;

/// A word, with the space after it, as pieces of runs: each run's index and text.
#[derive(Default)]
struct Word<'a> {
    pieces: Vec<(usize, &'a str)>,
    width: f64,
}

/// Trims each line, and breaks it into the fewest of about equal length that are at most `most` ems
/// wide. A longer word stays whole.
pub(crate) fn wrap(lines: &[Line], most: f64) -> Vec<Line> {
    let mut wrapped = Vec::new();
    for line in lines {
        let words = words(line);
        let count = breaks(&words, most).len();
        // The least width that needs no more lines leaves no lone word on the last.
        let (mut narrow, mut wide) = (0.0, most);
        for _ in 0..if count > 1 { 6 } else { 0 } {
            let middle = f64::midpoint(narrow, wide);
            *(if breaks(&words, middle).len() > count { &mut narrow } else { &mut wide }) = middle;
        }
        wrapped.extend(breaks(&words, wide).into_iter().map(|words| join(words, line)));
    }
    wrapped
}

fn words(line: &Line) -> Vec<Word<'_>> {
    let (mut words, mut word) = (Vec::new(), Word::default());
    // Chinese and Japanese break after any character.
    let ends_word = |c: char| c == ' ' || matches!(c, '\u{3001}'..='\u{9fff}' | '，');
    for (index, run) in line.runs.iter().enumerate() {
        for piece in run.text.split_inclusive(ends_word) {
            // Spaces in a row count once, as in a browser.
            if piece == " " && word.pieces.is_empty() {
                let is_spaced =
                    |last: &&mut Word<'_>| last.pieces.last().is_some_and(|it| it.1.ends_with(' '));
                words
                    .last_mut()
                    .filter(|last| !is_spaced(last))
                    .into_iter()
                    .for_each(|it| it.pieces.push((index, " ")));
                continue;
            }
            word.pieces.push((index, piece));
            word.width += piece.chars().map(ems).sum::<f64>();
            if piece.ends_with(ends_word) {
                words.push(std::mem::take(&mut word));
            }
        }
    }
    words.extend((!word.pieces.is_empty()).then_some(word));
    words
}

/// About the width of a character in a sans-serif font.
fn ems(c: char) -> f64 {
    match c {
        ' ' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | '.' | ',' | ':' | '/' | '(' | ')' | '-' => {
            0.29
        }
        'm' | 'w' | 'A'..='Z' => 0.72,
        _ => 0.54 * c.width().unwrap_or(0) as f64,
    }
}

/// Fills each line as far as it goes. There is always one.
fn breaks<'w, 'a>(words: &'w [Word<'a>], most: f64) -> Vec<&'w [Word<'a>]> {
    let (mut lines, mut start, mut width) = (Vec::new(), 0, 0.0);
    for (index, word) in words.iter().enumerate() {
        if width + word.width > most && index > start {
            lines.push(&words[start..index]);
            (start, width) = (index, 0.0);
        }
        width += word.width;
    }
    lines.push(&words[start..]);
    lines
}

fn join(words: &[Word<'_>], whole: &Line) -> Line {
    let pieces: Vec<_> = words.iter().flat_map(|word| &word.pieces).collect();
    let mut line = Line::default();
    line.align = whole.align;
    for of_run in pieces.chunk_by(|a, b| a.0 == b.0) {
        let mut run = Run::new(of_run.iter().map(|piece| piece.1).collect::<String>());
        run.style.clone_from(&whole.runs[of_run[0].0].style);
        line.runs.push(run);
    }
    if let Some(last) = line.runs.last_mut() {
        last.text.truncate(last.text.trim_end_matches(' ').len());
    }
    line.runs.retain(|run| !run.text.is_empty());
    line
}
