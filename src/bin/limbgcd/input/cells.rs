//! A line of tokens to cells, each of which is to be one operand: brackets, quotes and separators.

use super::number::Word;
use super::syntax::{Doubt, DoubtKind, Fault, Separator, Syntax};
use super::token::{Gap, Token, literal};

/// What parts a cell from the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parting {
    Start,
    /// One gap and nothing else.
    Bare(Gap),
    /// Several, which cannot stand within a number.
    Wide,
}

pub struct Cell {
    pub parting: Parting,
    pub quoted: bool,
    pub tokens: Vec<Token>,
}

impl Cell {
    /// Its word, if it is one word with perhaps a sign.
    pub fn literal(&self) -> Option<&Word> {
        literal(&self.tokens)
    }

    /// Its word, if that could go on a number before it.
    pub fn group(&self) -> Option<&Word> {
        self.literal().filter(|word| self.tokens.len() == 1 && !self.quoted && !word.is_prefixed())
    }
}

/// Takes off brackets that enclose the whole line. Returns whether there were any.
pub fn unwrap(tokens: &mut Vec<Token>) -> bool {
    let solid = |token: &Token| token.gap().is_none();
    let (Some(first), Some(last)) = (tokens.iter().position(solid), tokens.iter().rposition(solid))
    else {
        return false;
    };
    let (Token::Mark(open), Token::Mark(close)) = (&tokens[first], &tokens[last]) else {
        return false;
    };
    let inside = tokens.get(first + 1..last).unwrap_or_default();
    let mut depth = 0i64;
    let encloses = match (open, close) {
        ('[', ']') | ('{', '}') => true,
        // These may also belong to an expression.
        ('(', ')') => {
            !inside.iter().all(solid)
                && inside.iter().all(|token| {
                    depth += nesting(token);
                    depth >= 0
                })
        }
        _ => false,
    };
    if encloses {
        tokens.truncate(last);
        tokens.drain(..=first);
    }
    encloses
}

fn nesting(token: &Token) -> i64 {
    i64::from(token.is_one_of("([{")) - i64::from(token.is_one_of(")]}"))
}

pub fn split(
    tokens: Vec<Token>,
    syntax: Syntax,
    doubts: &mut Vec<Doubt>,
) -> Result<Vec<Cell>, Fault> {
    let (mut cells, mut gaps) = (Vec::<Cell>::new(), Vec::new());
    let (mut depth, mut in_quotes, mut indented) = (0, false, false);
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        if let Some(gap) = token.gap().filter(|_| depth <= 0 && !in_quotes) {
            gaps.push(gap);
            continue;
        }
        let count = |wanted: &[Gap]| gaps.iter().filter(|gap| wanted.contains(gap)).count();
        let (delimiters, tabs) = match syntax.separator {
            None => (count(&[Gap::Comma, Gap::Semicolon]), count(&[Gap::Tab])),
            Some(Separator::Comma) => (count(&[Gap::Comma]), 0),
            Some(Separator::Semicolon) => (count(&[Gap::Semicolon]), 0),
            Some(Separator::Tab) => (count(&[Gap::Tab]), 0),
            Some(Separator::Space) => (0, 0),
        };
        if delimiters > usize::from(!cells.is_empty()) {
            return Err(EMPTY_FIELD.into());
        }
        if cells.is_empty() {
            indented = tabs > 0;
        } else if delimiters == 0 && tabs > usize::from(!std::mem::take(&mut indented)) {
            doubts.push(DoubtKind::EmptyCell.because(
                "an empty cell between tabs was skipped, which shifts the columns; \
                 --separator tab refuses it, and --separator space takes it for alignment",
            ));
        }
        let parts = match (cells.last(), syntax.separator) {
            (None, _) => true,
            (Some(last), None | Some(Separator::Space)) if delimiters == 0 => {
                let spaced = tokens.peek().is_some_and(|next| next.gap() == Some(Gap::Space));
                if gaps == [Gap::Space] {
                    !is_within_expression(&last.tokens, &token, spaced)
                } else {
                    gaps.iter().any(|&gap| gap.is_space() || gap == Gap::Tab)
                }
            }
            _ => delimiters > 0,
        };
        if parts {
            let parting = match gaps[..] {
                _ if cells.is_empty() => Parting::Start,
                [gap] => Parting::Bare(gap),
                _ => Parting::Wide,
            };
            cells.push(Cell { parting, quoted: false, tokens: Vec::new() });
            gaps.clear();
        }
        let Some(cell) = cells.last_mut() else { continue };
        cell.tokens.extend(gaps.drain(..).map(Token::Gap));
        depth += nesting(&token);
        if !token.is_one_of("\"") {
            if cell.quoted && !in_quotes {
                return Err(STRAY_QUOTE.into());
            }
            cell.tokens.push(token);
        } else if in_quotes || (cell.tokens.is_empty() && !cell.quoted) {
            (cell.quoted, in_quotes) = (true, !in_quotes);
        } else {
            return Err(STRAY_QUOTE.into());
        }
    }
    // What is no number at all has a better cause than its brackets.
    let mut words = cells.iter().flat_map(|cell| &cell.tokens).filter_map(Token::word);
    if words.any(|word| word.stray().is_some()) && (in_quotes || depth > 0) {
        return Ok(cells.into_iter().filter(|cell| !cell.tokens.is_empty()).collect());
    }
    if in_quotes {
        return Err("a quote is not closed on its line".into());
    }
    if depth > 0 {
        return Err("a bracket is not closed on its line".into());
    }
    for cell in cells.iter_mut().filter(|cell| cell.quoted) {
        cell.tokens.pop_if(|last| last.gap().is_some_and(Gap::is_space));
        let leading = cell.tokens.first().and_then(Token::gap).is_some_and(Gap::is_space);
        cell.tokens.drain(..usize::from(leading));
    }
    while cells.pop_if(|last| last.tokens.is_empty()).is_some() {}
    if cells.iter().any(|cell| cell.tokens.is_empty()) {
        Err(EMPTY_FIELD.into())
    } else {
        Ok(cells)
    }
}

const EMPTY_FIELD: &str = "a field is empty";
const STRAY_QUOTE: &str = "quotes must enclose a whole operand";

/// Whether a space between these stands beside an operator. `spaced` tells if one follows `next` too:
/// `5 - 1` is one operand, and `5 -1` is two.
fn is_within_expression(before: &[Token], next: &Token, spaced: bool) -> bool {
    matches!(before, [_, .., last] if last.is_one_of("+-*^/"))
        || next.is_one_of("*^/")
        || (spaced && next.is_one_of("+-"))
}
