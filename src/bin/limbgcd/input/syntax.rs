//! What the options and the operation say about the input.

/// What `openssl x509 -modulus` puts before its hexadecimal digits.
pub const OPENSSL_LABEL: &str = "Modulus=";

pub const NO_BREAK_SPACE: char = '\u{a0}';

/// What may stand between operands.
pub const GAPS: [char; 5] = [' ', NO_BREAK_SPACE, '\t', ',', ';'];

/// Operators, the decimal point, brackets and the quote.
pub const MARKS: &str = "+-*^/.()[]{}\"";

/// The characters of an operand that a message shows.
pub const SHOWN: usize = 32;

/// Each stands for its byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Separator {
    Comma = b',',
    Semicolon = b';',
    Tab = b'\t',
    Space = b' ',
    Line = b'\n',
}

impl std::str::FromStr for Separator {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "," | "comma" => Ok(Self::Comma),
            ";" | "semicolon" => Ok(Self::Semicolon),
            "\t" | "\\t" | "tab" => Ok(Self::Tab),
            " " | "space" => Ok(Self::Space),
            "line" => Ok(Self::Line),
            _ => Err("it must be comma, semicolon, tab or space, or that character; or line"),
        }
    }
}

/// What the numbers are for, which decides what is likely to be meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Operands,
    /// Many short numbers side by side, as in an equation.
    Coefficients,
    /// Two operands, which may be written as one fraction or decimal.
    Ratio,
    /// One a line, perhaps with openssl's label.
    Moduli,
}

/// What a source holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Each line is a case.
    Cases,
    /// All its numbers belong together.
    List,
    /// It is an argument, and so has no header.
    Argument,
}

#[derive(Clone, Copy)]
pub struct Syntax {
    pub purpose: Purpose,
    pub max_bits: u64,
    /// The base of digits that have no prefix.
    pub radix: u32,
    /// What alone parts operands. Without it, any separator does.
    pub separator: Option<Separator>,
    /// Whether a number goes on over line ends, up to a blank line.
    pub join_lines: bool,
}

impl Syntax {
    /// The base of a word, and what follows its prefix.
    pub fn digits(self, word: &str) -> (u32, &str) {
        match word.split_at_checked(2) {
            Some(("0x" | "0X", digits)) => (16, digits),
            Some(("0o" | "0O", digits)) if self.radix == 10 => (8, digits),
            Some(("0b" | "0B", digits)) if self.radix == 10 => (2, digits),
            _ => match word.strip_prefix(OPENSSL_LABEL) {
                Some(digits) if self.purpose == Purpose::Moduli => (16, digits),
                _ => (self.radix, word),
            },
        }
    }

    pub fn is_prefixed(self, word: &str) -> bool {
        self.digits(word).1.len() < word.len()
    }

    /// The first character of a word that has no place in a number.
    pub fn stray(self, word: &str) -> Option<char> {
        let (radix, digits) = self.digits(word);
        let is_misplaced = digits.starts_with('_') || digits.contains("__");
        digits.chars().find(|&c| !c.is_digit(radix) && (c != '_' || is_misplaced))
    }
}

/// The words of a text: what stands between its gaps and marks.
pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c| GAPS.contains(&c) || MARKS.contains(c)).filter(|word| !word.is_empty())
}

/// Whether digits start with a zero that no number on its own would have.
pub fn is_padded(word: &str) -> bool {
    matches!(word.as_bytes(), [b'0', next, ..] if !b"xXoO".contains(next))
}

/// A layout that was read as several numbers, and could be meant as fewer.
pub struct Doubt {
    pub cause: String,
    /// How many operands fewer the other reading has; or zero, if that reading is likely however few it leaves.
    pub merged: usize,
}

impl Doubt {
    /// Whether the other reading is sensible too, given all the operands of a case.
    pub fn stands(&self, operands: usize) -> bool {
        self.merged == 0 || operands >= self.merged + 2
    }
}
