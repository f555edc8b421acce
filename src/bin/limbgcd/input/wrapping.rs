//! Noticing a number that is wrapped over lines, among lines that each hold one.

use super::syntax::{Doubt, Purpose, Syntax, is_padded};

/// Nobody wraps at fewer columns.
const NARROWEST: usize = 16;

/// Wider lines of equal length are a list of keys, unless the width is a multiple of fifty.
const WIDEST: usize = 200;

pub const ADVICE: &str = "pass --join-lines, under which a blank line ends a number";

/// Neighbouring lines of one width.
struct Run {
    last: u64,
    is_single: bool,
    width: usize,
    is_prefixed: bool,
    is_padded: bool,
    /// Whether a line was even, which a modulus is not.
    has_even: bool,
}

#[derive(Default)]
pub struct Wrapping(Option<Run>);

impl Wrapping {
    /// Whether this line could go on the number before it.
    pub fn could_continue(&self, line: u64, word: &str) -> bool {
        let fits = |run: &Run| line == run.last + 1 && run.width >= NARROWEST.max(word.len());
        self.0
            .as_ref()
            .is_some_and(|run| fits(run) && (run.width <= WIDEST || run.width.is_multiple_of(50)))
            && word.bytes().all(|c| c.is_ascii_hexdigit())
    }

    /// Takes in a line with one number.
    pub fn see(&mut self, line: u64, word: &str, has_even: bool, syntax: Syntax) -> Option<Doubt> {
        let (continues, width) = (self.could_continue(line, word), word.len());
        let (is_prefixed, is_padded) = (syntax.is_prefixed(word), is_padded(word));
        let own = Run { last: line, is_single: true, width, is_prefixed, is_padded, has_even };
        let run = self.0.replace(own).filter(|_| continues)?;
        let has_even = run.has_even || has_even;
        let is_plain = run.is_prefixed || is_padded && !run.is_padded;
        // As editors, mail and `fold` wrap.
        let is_round =
            (40..=120).contains(&run.width) && (run.width % 4 == 0 || run.width % 10 == 0);
        // Numbers of one size differ by a digit or two; a last line is any length.
        let has_tail = width + 3 <= run.width && (is_round || !run.is_single);
        if width == run.width {
            self.0 = Some(Run { last: line, is_single: false, has_even, ..run });
        }
        (is_plain || has_tail || is_round && (has_even || syntax.purpose != Purpose::Moduli)).then(|| Doubt {
            cause: format!(
                "this line may go on the number above it; if so, {ADVICE}; if not, pass --separator line"
            ),
            merged: usize::from(!is_plain),
        })
    }
}
