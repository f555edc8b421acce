//! Where each exponent lies in a packed monomial.
//!
//! A monomial is one natural number, in words from the lowest up, with a field for each variable. The first
//! variable has the highest field, so that the numbers compare as the monomials do in lexicographic order, and
//! their sum is the product. The top bit of a field is its guard: it is clear, and catches a carry or a borrow.

use alloc::vec;
use alloc::vec::Vec;

use crate::int::Int;
use crate::limbs::shift::{split, word_at};

/// The bits of one exponent in a monomial.
#[derive(Clone, Copy)]
pub(super) struct Field {
    start: u64,
    /// With the guard. It is zero for a variable that does not occur.
    pub(super) width: u64,
}

impl Field {
    /// The width that holds an exponent of so many bits.
    pub(super) fn width_for(bits: u64) -> u64 {
        bits + u64::from(bits > 0)
    }

    /// The word at an index, of the exponent.
    #[inline(always)]
    pub(super) fn word(self, monomial: &[u64], at: u64) -> u64 {
        let left = self.width - 64 * at;
        word_at(monomial, self.start + 64 * at) & if left < 64 { (1 << left) - 1 } else { u64::MAX }
    }

    /// Flips the bits of a word in the exponent, which they must fit.
    #[inline(always)]
    pub(super) fn toggle(self, monomial: &mut [u64], at: u64, word: u64) {
        let (index, count) = split(self.start + 64 * at);
        let spread = [word << count, word >> 1 >> (63 - count)];
        monomial.iter_mut().skip(index).zip(spread).for_each(|(word, bits)| *word ^= bits);
    }

    pub(super) fn exponent(self, monomial: &[u64]) -> Int {
        if self.width <= 64 {
            return self.word(monomial, 0).into();
        }
        let words = (0..self.width.div_ceil(64)).map(|at| self.word(monomial, at));
        Int::from_vec(false, Vec::from_iter(words))
    }

    /// Writes an exponent into a field that is zero, or clears it from one that holds it.
    pub(super) fn toggle_exponent(self, monomial: &mut [u64], exponent: &Int) {
        (0..).zip(exponent.limbs()).for_each(|(at, &word)| self.toggle(monomial, at, word));
    }
}

/// The width of each variable's field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Layout(pub(super) Vec<u64>);

impl Layout {
    /// The words of a monomial, which are at least one.
    pub(super) fn words(&self) -> usize {
        self.0.iter().sum::<u64>().div_ceil(64).max(1) as usize
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = Field> {
        self.0.iter().scan(self.0.iter().sum(), |start, &width| {
            *start -= width;
            Some(Field { start: *start, width })
        })
    }

    pub(super) fn field(&self, variable: usize) -> Field {
        Field { start: self.0[variable + 1..].iter().sum(), width: self.0[variable] }
    }

    /// The layout that holds the monomials of both.
    pub(super) fn union(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(&a, &b)| a.max(b)).collect())
    }

    /// A monomial with only the guards set.
    pub(super) fn guards(&self) -> Vec<u64> {
        let mut guards = vec![0; self.words()];
        for field in self.fields().filter(|field| field.width > 0) {
            let (at, bit) = split(field.start + field.width - 1);
            guards[at] |= 1 << bit;
        }
        guards
    }

    /// A monomial with all the bits of the chosen variables set.
    pub(super) fn mask(&self, is_chosen: impl Fn(usize) -> bool) -> Vec<u64> {
        let mut mask = vec![0; self.words()];
        for (_, field) in self.fields().enumerate().filter(|(at, _)| is_chosen(*at)) {
            for at in 0..field.width.div_ceil(64) {
                field.toggle(&mut mask, at, u64::MAX >> (64 * at + 64).saturating_sub(field.width));
            }
        }
        mask
    }

    /// The narrowest layout for these monomials, whose guards may be set.
    pub(super) fn fitted(&self, monomials: &[u64]) -> Self {
        let words = self.words();
        let any = |at| monomials.iter().skip(at).step_by(words).fold(0, |any, word| any | word);
        let any = Vec::from_iter((0..words).map(any));
        Self(self.fields().map(|field| Field::width_for(field.exponent(&any).bits())).collect())
    }

    /// The same monomials in another layout, which they must fit.
    pub(super) fn repack(&self, monomials: &[u64], other: &Self) -> Vec<u64> {
        let (words, other_words) = (self.words(), other.words());
        let mut out = vec![0; monomials.len() / words * other_words];
        for (from, to) in self.fields().zip(other.fields()) {
            for at in 0..from.width.min(to.width).div_ceil(64) {
                for (old, new) in
                    monomials.chunks_exact(words).zip(out.chunks_exact_mut(other_words))
                {
                    to.toggle(new, at, from.word(old, at));
                }
            }
        }
        out
    }
}
