//! Where each exponent lies in a packed monomial.
//!
//! A monomial is one natural number, in words from the lowest up, with a field for each variable. The first
//! variable has the highest field, so that the numbers compare as the monomials do in lexicographic order, and
//! their sum is the product. The top bit of a field is its guard: it is clear, and catches a carry or a borrow.

use alloc::vec;
use alloc::vec::Vec;

use smallvec::SmallVec;

use crate::int::Int;
use crate::limbs::shift::{split, word_at};

/// The bits of one exponent in a monomial.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) start: u64,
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

    /// The exponent in each monomial of so many words, for a field that fits a word.
    pub(super) fn column(self, monomials: &[u64], words: usize) -> Vec<u64> {
        if words > 1 {
            return monomials.chunks_exact(words).map(|it| self.word(it, 0)).collect();
        }
        let (start, mask) = (self.start % 64, self.word(&[u64::MAX], 0));
        monomials.iter().map(|it| it >> start & mask).collect()
    }

    /// The reverse, where that field is zero.
    pub(super) fn write_column(self, monomials: &mut [u64], words: usize, column: &[u64]) {
        if words > 1 {
            monomials
                .chunks_exact_mut(words)
                .zip(column)
                .for_each(|(own, &it)| self.toggle(own, 0, it));
        } else {
            monomials.iter_mut().zip(column).for_each(|(own, it)| *own |= it << (self.start % 64));
        }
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
pub(super) struct Layout(pub(super) SmallVec<[u64; 4]>);

impl Layout {
    /// The narrowest for exponents up to these.
    pub(super) fn for_degrees(degrees: &[u64]) -> Self {
        Self(degrees.iter().map(|it| Field::width_for((64 - it.leading_zeros()).into())).collect())
    }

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
        let of_word = |at: usize| match words {
            1 => monomials.iter().fold(0, |any, word| any | word),
            _ => monomials.chunks_exact(words).fold(0, |any, monomial| any | monomial[at]),
        };
        let any: SmallVec<[u64; 4]> = (0..words).map(of_word).collect();
        let bits = |field: Field| match field.width {
            ..=64 => u64::from(64 - field.word(&any, 0).leading_zeros()),
            _ => field.exponent(&any).bits(),
        };
        Self(self.fields().map(|field| Field::width_for(bits(field))).collect())
    }

    /// The same monomials in another layout, which they must fit.
    pub(super) fn repack(&self, monomials: &[u64], other: &Self) -> Vec<u64> {
        /// So many monomials stay in the first cache from one move to the next.
        const STRETCH: usize = 256;
        // The bits that go from one word to another by one rotation move together.
        let mut moves = SmallVec::<[((usize, usize, u32), u64); 4]>::new();
        for (from, to) in self.fields().zip(other.fields()) {
            let (mut done, width) = (0, from.width.min(to.width));
            while done < width {
                let [(source, old), (target, new)] = [from, to].map(|it| split(it.start + done));
                let len = (width - done).min((64 - old.max(new)).into());
                let (way, mask) =
                    ((source, target, (64 + new - old) % 64), u64::MAX >> (64 - len) << old);
                match moves.last_mut().filter(|last| last.0 == way) {
                    Some(last) => last.1 |= mask,
                    None => moves.push((way, mask)),
                }
                done += len;
            }
        }
        let (words, other_words) = (self.words(), other.words());
        let mut out = vec![0; monomials.len() / words * other_words];
        for (old, new) in
            monomials.chunks(STRETCH * words).zip(out.chunks_mut(STRETCH * other_words))
        {
            for &((source, target, turn), mask) in &moves {
                for (old, new) in old.chunks_exact(words).zip(new.chunks_exact_mut(other_words)) {
                    new[target] |= (old[source] & mask).rotate_left(turn);
                }
            }
        }
        out
    }
}
