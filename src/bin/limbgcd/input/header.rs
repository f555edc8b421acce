//! Telling a title or a header from a first row that is bad. In doubt it is a bad row, which is refused.

use super::diagnosis::is_missing;
use super::lines::printable;
use super::syntax::{SHOWN, Syntax, words};

/// More lines of text than this are no header.
pub const MOST_HEADER_LINES: usize = 10;

/// Whether a word that is no number was likely meant as one, or stands for one.
fn is_failed_number(word: &str, syntax: Syntax) -> bool {
    let digits = word.chars().filter(char::is_ascii_digit).count();
    let hexadecimal = word.chars().all(|c| c.is_ascii_hexdigit());
    syntax.is_prefixed(word)
        || word.chars().count() > SHOWN
        || word.chars().any(char::is_control)
        || is_missing(word)
        || (hexadecimal && (word.len() >= 7 || (digits > 0 && word.len() >= 3)))
        || (digits > 0 && word.contains('='))
        || digits > word.len() - digits + 1
}

pub fn is_header(text: &str, syntax: Syntax) -> bool {
    let is_number = |word: &&str| !word.is_empty() && syntax.stray(word).is_none();
    let is_name = |word: &&str| {
        !is_number(word)
            && !word.starts_with(|c: char| c.is_ascii_digit() || c == '@')
            && word.chars().any(char::is_alphabetic)
    };
    let names = words(text).filter(is_name).count();
    // A header whose first cell is empty stands over row numbers, which are no operands.
    if names == 0
        || text.starts_with([',', ';'])
        || words(text).any(|word| !is_number(&word) && is_failed_number(word, syntax))
    {
        return false;
    }
    // A title may hold a year or a table's number, but no cell of a header is a number.
    let numbers = |parts: &'static [char]| {
        text.split(parts).map(|piece| piece.trim_matches(['"', '+', '-'])).filter(is_number)
    };
    let all = numbers(&[' ', '\t', ',', ';']);
    let count = all.clone().count();
    let titled = words(text).next().is_some_and(|first| is_name(&first) && first.len() >= 4);
    numbers(&['\t', ',', ';']).next().is_none()
        && all.clone().all(|number| number.len() <= 6)
        && (names > count || (count == 1 && titled))
}

/// The note on such a line.
pub fn skipped(text: &str) -> String {
    format!("`{}` was skipped as a title or header", printable(text.trim(), SHOWN))
}
