//! Telling a title or a header from a first row that is bad. In doubt it is a bad row, which is refused.

use super::diagnosis::is_missing;
use super::number::Word;
use super::token::{Gap, Token, literal};

/// Whether a word that is no number was likely meant as one, or stands for one.
fn is_failed_number(word: &Word) -> bool {
    let text = word.head();
    let digits = text.chars().filter(char::is_ascii_digit).count();
    let hexadecimal = text.chars().all(|c| c.is_ascii_hexdigit());
    word.is_prefixed()
        || text.chars().any(char::is_control)
        || is_missing(text)
        || (hexadecimal && (text.len() >= 7 || (digits > 0 && text.len() >= 3)))
        || (digits > 0 && text.contains('='))
        || digits > text.len() - digits + 1
}

fn is_name(word: &Word) -> bool {
    word.stray().is_some()
        && !word.head().starts_with(|c: char| c.is_ascii_digit() || c == '@')
        && word.head().chars().any(char::is_alphabetic)
}

pub fn is_header(tokens: &[Token]) -> bool {
    let words = || tokens.iter().filter_map(Token::word);
    let names = words().filter(|word| is_name(word)).count();
    // A header whose first cell is empty stands over row numbers, which are no operands.
    let starts_empty = matches!(tokens, [Token::Gap(Gap::Comma | Gap::Semicolon), ..]);
    if names == 0
        || starts_empty
        || words().any(|word| word.stray().is_some() && is_failed_number(word))
    {
        return false;
    }
    // A title may hold a year or a table's number, but no cell of a header is a number.
    let numbers = |parts: fn(Gap) -> bool| {
        let pieces = tokens.split(move |token| token.gap().is_some_and(parts));
        pieces.filter_map(literal).filter(|word| word.stray().is_none())
    };
    let count = numbers(|_| true).count();
    let titled = words().next().is_some_and(|first| is_name(first) && first.width() >= 4);
    numbers(|gap| !gap.is_space()).next().is_none()
        && numbers(|_| true).all(|number| number.width() <= 6)
        && (names > count || (count == 1 && titled))
}

/// The cells of a header that commas alone part, as a spreadsheet writes it.
pub fn comma_columns(tokens: &[Token]) -> Option<usize> {
    let (mut in_quotes, mut columns) = (false, 1);
    for pair in tokens.windows(2) {
        in_quotes ^= pair[0].is_one_of("\"");
        match (pair[0].gap(), pair[1].gap()) {
            _ if in_quotes => {}
            (Some(Gap::Comma), None) => columns += 1,
            (Some(Gap::Semicolon | Gap::Tab), _) => return None,
            _ => {}
        }
    }
    (columns > 1).then_some(columns)
}
