//! The pairs of a call, of whatever type.

use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Gcd,
    /// The symbol for an odd modulus. [`Pairs::alone`] answers for any other.
    Jacobi,
    Kronecker,
}

/// Two trimmed magnitudes, and whether each is negative.
#[derive(Clone, Copy)]
pub(crate) struct Operands<'a> {
    pub(crate) sizes: [&'a [u64]; 2],
    pub(crate) negative: [bool; 2],
}

impl<'a> Operands<'a> {
    #[inline(always)]
    pub(crate) fn natural(sizes: [&'a [u64]; 2]) -> Self {
        Self { sizes, negative: [false; 2] }
    }
}

pub(crate) trait Pairs {
    const KIND: Kind;
    type Answer;

    /// Calls `job` with the pair at a place. A pair may be read more than once.
    fn read<R>(&self, at: usize, job: impl FnOnce(Operands<'_>) -> R) -> R;
    /// The answer for one pair, in the usual way.
    fn alone(operands: Operands<'_>) -> Self::Answer;
    /// The answer for a pair with this trimmed gcd. For a symbol that is only the odd part of the gcd; and if it is 1,
    /// `negative` tells whether the symbol is −1.
    fn answer(gcd: &[u64], negative: bool) -> Self::Answer;

    /// [`Pairs::alone`] for the pair at a place.
    #[inline(always)]
    fn at(&self, at: usize) -> Self::Answer {
        self.read(at, Self::alone)
    }

    /// The same for each of some places.
    #[inline(always)]
    fn each(&self, places: Range<usize>) -> impl Iterator<Item = Self::Answer> {
        places.map(
            #[inline(always)]
            |at| self.at(at),
        )
    }
}

/// [`Pairs::answer`] for a symbol.
#[inline(always)]
pub(crate) fn symbol_of(gcd: &[u64], negative: bool) -> i8 {
    if matches!(gcd, [1]) { 1 - 2 * i8::from(negative) } else { 0 }
}

/// Where the answers go. They come in any order, but most come in that of their places.
pub(crate) trait Answers<A> {
    fn put(&mut self, at: usize, answer: A);

    /// For places from `start` on, above all that have their answers.
    fn put_run(&mut self, start: usize, answers: impl Iterator<Item = A>);
}

impl<A> Answers<A> for &mut [A] {
    #[inline(always)]
    fn put(&mut self, at: usize, answer: A) {
        self[at] = answer;
    }

    #[inline(always)]
    fn put_run(&mut self, start: usize, answers: impl Iterator<Item = A>) {
        self[start..].iter_mut().zip(answers).for_each(|(out, answer)| *out = answer);
    }
}
