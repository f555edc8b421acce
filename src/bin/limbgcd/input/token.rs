//! The parts of a line.

use super::number::{SHOWN, Word};
use super::text::{NO_BREAK_SPACE, printable};

/// What may stand between operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Space,
    /// Several spaces, which align columns but never group digits.
    Spaces,
    NoBreakSpace,
    Tab,
    Comma,
    Semicolon,
}

impl Gap {
    pub fn of(c: char) -> Option<Self> {
        Some(match c {
            ' ' => Self::Space,
            NO_BREAK_SPACE => Self::NoBreakSpace,
            '\t' => Self::Tab,
            ',' => Self::Comma,
            ';' => Self::Semicolon,
            _ => return None,
        })
    }

    pub fn is_space(self) -> bool {
        matches!(self, Self::Space | Self::Spaces | Self::NoBreakSpace)
    }
}

pub enum Token {
    Word(Word),
    Gap(Gap),
    /// One of [`MARKS`].
    Mark(char),
}

/// Operators, the decimal point, brackets and the quote.
pub const MARKS: &str = "+-*^/.()[]{}\"";

impl Token {
    pub fn word(&self) -> Option<&Word> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }

    pub fn gap(&self) -> Option<Gap> {
        if let Self::Gap(gap) = self { Some(*gap) } else { None }
    }

    pub fn is_one_of(&self, marks: &str) -> bool {
        matches!(self, Self::Mark(mark) if marks.contains(*mark))
    }
}

/// The word of tokens that are one word, perhaps with a sign.
pub fn literal(tokens: &[Token]) -> Option<&Word> {
    match tokens {
        [word] | [Token::Mark('+' | '-'), word] => word.word(),
        _ => None,
    }
}

/// The characters of some tokens; of a long word, only the first.
pub fn spell(tokens: &[Token]) -> impl Iterator<Item = char> {
    tokens.iter().flat_map(|token| {
        let (text, last) = match token {
            Token::Word(word) => (word.head(), None),
            Token::Mark(mark) => ("", Some(*mark)),
            Token::Gap(Gap::Comma) => (",", None),
            Token::Gap(Gap::Semicolon) => (";", None),
            Token::Gap(_) => (" ", None),
        };
        text.chars().chain(last)
    })
}

/// The start of some tokens, for a message.
pub fn show(tokens: &[Token]) -> String {
    printable(spell(tokens), SHOWN)
}
