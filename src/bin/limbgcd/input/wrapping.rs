//! Noticing a number that is wrapped over lines, among lines that each hold one.

use super::cells::Cell;
use super::syntax::{Doubt, DoubtKind};

/// Nobody wraps at fewer columns.
const NARROWEST: usize = 16;

/// Wider lines of equal length are a list of keys, unless the width is a round one.
const WIDEST: usize = 200;

/// The widths at which editors, mail and `fold` wrap.
const CUSTOMARY: [usize; 10] = [40, 50, 60, 64, 70, 72, 76, 80, 100, 120];

pub const ADVICE: &str = "pass --join-lines, under which a blank line ends a number";

/// Neighbouring lines of one width.
struct Run {
    first: u64,
    last: u64,
    width: usize,
    prefixed: bool,
    padded: bool,
    /// Whether a line was even, which a modulus is not.
    even: bool,
    reported: bool,
}

#[derive(Default)]
pub struct Wrapping(Option<Run>);

/// A line that is one number, before its digits are used up.
pub struct Shape {
    width: usize,
    prefixed: bool,
    padded: bool,
    /// Whether it could go on the line before.
    bare: bool,
}

impl Shape {
    pub fn of(cells: &[Cell]) -> Option<Self> {
        let [cell] = cells else { return None };
        cell.literal().map(|word| Self {
            width: word.width() + cell.tokens.len() - 1,
            prefixed: word.is_prefixed(),
            padded: word.is_padded(),
            bare: cell.group().is_some(),
        })
    }
}

impl Wrapping {
    /// Whether this line could go on the number before it.
    pub fn could_continue(&self, line: u64, shape: &Shape) -> bool {
        self.0.as_ref().is_some_and(|run| {
            line == run.last + 1 && shape.bare && run.width >= NARROWEST.max(shape.width)
        })
    }

    /// Takes in a line; `even` is given for a modulus. A doubt comes with the line of its number.
    pub fn see(&mut self, line: u64, shape: Shape, even: Option<bool>) -> Option<(u64, Doubt)> {
        let continues = self.could_continue(line, &shape);
        let Shape { width, prefixed, padded, .. } = shape;
        let is_even = even == Some(true);
        let fresh = Run {
            first: line,
            last: line,
            width,
            prefixed,
            padded,
            even: is_even,
            reported: false,
        };
        let mut run = self.0.replace(fresh).filter(|_| continues)?;
        run.even |= is_even;

        let customary = CUSTOMARY.contains(&run.width);
        let could_wrap = run.width <= WIDEST || run.width.is_multiple_of(50);
        let plain = run.prefixed || (padded && !run.padded);
        // Numbers of one size differ by a digit or two; a last line is any length.
        let short_tail =
            could_wrap && width + 3 <= run.width && (customary || run.last > run.first);
        let likely = short_tail || (customary && (even.is_none() || run.even));
        let doubt = (!run.reported && ((plain && could_wrap) || likely)).then(|| Doubt {
            kind: DoubtKind::Wrapped,
            cause: format!(
                "this line and the next were read as separate numbers; if they are one number \
                 wrapped over lines, {ADVICE}"
            ),
            merged: usize::from(!plain),
        });
        let first = run.first;
        if width == run.width {
            self.0 = Some(Run { last: line, reported: run.reported || doubt.is_some(), ..run });
        }
        doubt.map(|doubt| (first, doubt))
    }
}
