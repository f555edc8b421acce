//! Reading input, by one set of rules for arguments, files and standard input.
//!
//! `lines` turns bytes into lines and `cells` a line into cells, for numbers and for keys alike. For numbers, `rows`
//! takes off comments and headers, `operands` splits what is left, and `expression` gives each operand its value.
//! Where the layout has two sensible readings, it is refused.

mod cells;
mod diagnosis;
mod expression;
mod header;
mod lines;
mod operands;
mod rows;
mod sources;
mod syntax;
mod wrapping;

pub use cells::Cells;
pub use expression::log2;
pub use header::{MOST_HEADER_LINES, is_header, skipped};
pub use lines::{Lines, PIECE_BYTES, Piece, decoded, printable, span};
pub use rows::{Content, Numbers, Rows};
pub use sources::{Cases, STANDARD_INPUT, cannot_open, from_arguments, from_source, shown};
pub use syntax::{Layout, OPENSSL_LABEL, Purpose, Separator, Syntax};
