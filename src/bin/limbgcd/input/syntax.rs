//! What the options and the operation say about the input.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Comma,
    Semicolon,
    Tab,
    Space,
}

impl std::str::FromStr for Separator {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "," | "comma" => Ok(Self::Comma),
            ";" | "semicolon" => Ok(Self::Semicolon),
            "\t" | "\\t" | "tab" => Ok(Self::Tab),
            " " | "space" => Ok(Self::Space),
            _ => Err("it must be comma, semicolon, tab or space, or that character"),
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

/// Why some input cannot be used.
#[derive(Debug)]
pub struct Fault {
    pub cause: String,
    /// Whether there is no point in reading on.
    pub fatal: bool,
}

impl<T: Into<String>> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self { cause: cause.into(), fatal: false }
    }
}

impl Fault {
    pub fn fatal(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), fatal: true }
    }
}

/// Input that was read one way, but may be meant in another.
pub struct Doubt {
    pub kind: DoubtKind,
    pub cause: String,
    /// How many operands fewer the other reading has, if it is likely only where two would be left.
    pub merged: usize,
}

#[derive(Clone, Copy)]
pub enum DoubtKind {
    Groups,
    Wrapped,
    EmptyCell,
    Comment,
    Header,
}

impl DoubtKind {
    pub const COUNT: usize = Self::Header as usize + 1;

    pub fn because(self, cause: impl Into<String>) -> Doubt {
        Doubt { kind: self, cause: cause.into(), merged: 0 }
    }
}
