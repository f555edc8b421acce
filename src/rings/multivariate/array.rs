//! An array of sums, with a cell for each monomial in the last few variables.
//!
//! The terms that agree in all other variables form a *block*. The product of two blocks is added to the array in any
//! order, so a heap needs only to order the blocks. With no variables in the array, each term is a block.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::{replace, take};
use core::ops::{AddAssign, Range};

use super::layout::{Field, Layout};
use crate::int::Int;
use crate::limbs::wide_mul;
use crate::progress;
use crate::rings::integral::{Factor, add_long};

/// So many cells fit the second cache.
const MOST_CELLS: u64 = 1 << 14;

/// What it costs to find a cell and empty it, in the units of [`Work::cost`].
const CELL_COST: u64 = 12;

/// The terms of a polynomial by blocks, apart from their long coefficients.
#[derive(Default)]
pub(super) struct Blocks {
    /// The monomial that the terms of each block share.
    pub(super) shared: Vec<u64>,
    /// Where each block ends, if there is an array.
    pub(super) ends: Vec<usize>,
    /// The cell of each term, and its coefficient.
    pub(super) terms: Vec<(usize, Factor)>,
    /// No [`Factor::size`] is larger, if there is an array.
    pub(super) size: u64,
}

impl Blocks {
    pub(super) fn new(
        (monomials, words): (&[u64], usize),
        coefficients: &[Int],
        array: Option<&Array>,
    ) -> Self {
        let mut terms = Vec::from_iter(coefficients.iter().map(|it| (0, Factor::of(it))));
        let Some(array) = array else {
            return Self { shared: monomials.to_vec(), ends: Vec::new(), terms, size: 0 };
        };
        let (mut shared, mut ends, mut last) = (Vec::new(), Vec::new(), &monomials[..0]);
        for &(field, stride) in &array.strides {
            let lows = terms.iter_mut().zip(monomials.iter().step_by(words));
            lows.for_each(|(term, low)| {
                term.0 += (low >> field.start & !(u64::MAX << field.width)) as usize * stride
            });
        }
        for (at, monomial) in monomials.chunks_exact(words).enumerate() {
            if at == 0 || (monomial[0] ^ last[0]) >> array.bits != 0 || is_far(monomial, last) {
                shared.push(monomial[0] >> array.bits << array.bits);
                shared.extend_from_slice(&monomial[1..]);
                ends.extend((at > 0).then_some(at));
            }
            last = monomial;
        }
        ends.push(terms.len());
        let size = terms.iter().fold(0, |any, term| any | term.1.size());
        Self { shared, ends, terms, size }
    }

    /// The places of a block's terms.
    #[inline(always)]
    pub(super) fn places(&self, block: usize) -> Range<usize> {
        block.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[block]
    }

    #[inline(always)]
    pub(super) fn part<'a>(&'a self, places: Range<usize>, coefficients: &'a [Int]) -> Part<'a> {
        (&self.terms[places.clone()], &coefficients[places], self.size)
    }
}

/// Whether two monomials differ above their low words.
#[inline(always)]
fn is_far(a: &[u64], b: &[u64]) -> bool {
    a.len() > 1 && a[1..].iter().ne(&b[1..])
}

/// Some terms of one block, their coefficients, and a bound on their [`Factor::size`].
pub(super) type Part<'a> = (&'a [(usize, Factor)], &'a [Int], u64);

/// How many blocks a polynomial has, by the bits of a monomial that are left to the array.
pub(super) struct Counts([u64; 65]);

impl Counts {
    pub(super) fn of(monomials: &[u64], words: usize) -> Self {
        let mut counts = [0; 65];
        for (a, b) in monomials.chunks_exact(words).zip(monomials.chunks_exact(words).skip(1)) {
            counts[if is_far(a, b) { 64 } else { ((a[0] ^ b[0]) | 1).ilog2() as usize }] += 1;
        }
        counts[64] += 1;
        (0..64).rev().for_each(|bits| counts[bits] += counts[bits + 1]);
        Self(counts)
    }

    pub(super) fn blocks(&self, bits: u64) -> u64 {
        self.0[bits as usize]
    }
}

/// What the heap would do beside some array.
pub(super) struct Work {
    /// The products of blocks.
    pub(super) pairs: u64,
    /// The blocks of their sum.
    pub(super) sums: u64,
    pub(super) rows: u64,
}

impl Work {
    /// In about nanoseconds, but for the products of coefficients.
    fn cost(&self, cells: u64) -> u64 {
        let pair = 12 + 2 * u64::from(self.rows.max(1).ilog2()) + if cells > 1 { 12 } else { 0 };
        let fixed = if cells > 1 { 400 + cells } else { 0 };
        self.pairs
            .saturating_mul(pair)
            .saturating_add(self.sums.saturating_mul(cells / 32))
            .saturating_add(fixed)
    }
}

pub(super) struct Array {
    /// The low bits of a monomial that hold its variables.
    pub(super) bits: u64,
    /// The field of each of those, and the cells from one of its powers to the next.
    strides: Vec<(Field, usize)>,
    /// Of each cell.
    pub(super) monomials: Vec<u64>,
    /// A cell is the sum of its entries in these three, each of which is made when it is first needed. Long products
    /// are added up by their sign, so that none has to be compared with its sum.
    words: Vec<i64>,
    doubles: Vec<i128>,
    long: Vec<[Int; 2]>,
    /// Bounds on the sizes in the first two.
    loads: [u128; 2],
    /// A 1 for each cell that may not be zero.
    flags: Vec<[u8; 8]>,
    /// The flags that may be set.
    live: Range<usize>,
    /// Flags that are yet to be set from `words`. Looking at each cell once is cheaper than many flags for each.
    unseen: Range<usize>,
}

const NONE: Range<usize> = Range { start: usize::MAX, end: 0 };

fn hull(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    a.start.min(b.start)..a.end.max(b.end)
}

impl Array {
    /// The array that saves the most on a sum of these degrees, with about so many terms, if any does.
    /// `work` is told the bits of its variables.
    pub(super) fn choose(
        layout: &Layout,
        degrees: &[u64],
        terms: u64,
        work: &dyn Fn(u64) -> Work,
    ) -> Option<Self> {
        let (mut best, mut cells, mut bits) = ((work(0).cost(1), degrees.len()), 1u64, 0);
        for (first, (&degree, &width)) in degrees.iter().zip(&layout.0).enumerate().rev() {
            (cells, bits) = (cells.saturating_mul(degree + 1), bits + width);
            if cells > MOST_CELLS || bits > 63 {
                break;
            }
            let others = degrees[..first].iter().fold(1u64, |all, it| all.saturating_mul(it + 1));
            let work = work(bits);
            let cost = Work { sums: work.sums.min(others), ..work }
                .cost(cells)
                .saturating_add(terms.saturating_mul(CELL_COST));
            if cost < best.0 {
                best = (cost, first);
            }
        }
        (best.1 < degrees.len()).then(|| Self::new(layout, degrees, best.1))
    }

    /// For the variables from `first` on.
    fn new(layout: &Layout, degrees: &[u64], first: usize) -> Self {
        let (mut monomials, mut strides) = (vec![0], Vec::new());
        for variable in (first..degrees.len()).rev().filter(|&at| degrees[at] > 0) {
            let (field, stride) = (layout.field(variable), monomials.len());
            strides.push((field, stride));
            monomials.resize(stride * (degrees[variable] as usize + 1), 0);
            let (lowest, higher) = monomials.split_at_mut(stride);
            for (power, cells) in (1u64..).zip(higher.chunks_exact_mut(stride)) {
                cells
                    .iter_mut()
                    .zip(&*lowest)
                    .for_each(|(own, low)| *own = low | power << field.start);
            }
        }
        let flags = vec![[0; 8]; monomials.len().div_ceil(8)];
        monomials.resize(8 * flags.len(), 0);
        let (bits, (words, doubles, long)) = (layout.0[first..].iter().sum(), Default::default());
        Self {
            bits,
            strides,
            monomials,
            words,
            doubles,
            long,
            loads: [0; 2],
            flags,
            live: NONE,
            unseen: NONE,
        }
    }

    /// Adds a product, whose degrees must be within those of the array.
    #[inline(never)]
    pub(super) fn add_product(&mut self, a: Part<'_>, b: Part<'_>) {
        let (outer, inner) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        let (Some(low), Some(other)) = (outer.0.last(), inner.0.last()) else { return };
        let reach = (low.0 + other.0) / 8..(outer.0[0].0 + inner.0[0].0) / 8 + 1;
        self.live = hull(&self.live, &reach);
        progress::pause(outer.0.len() * inner.0.len());
        let (cells, flags) = (8 * self.flags.len(), self.flags.as_flattened_mut());
        // Each outer term adds at most one product to a cell.
        let bound = wide_mul(outer.2, inner.2).saturating_mul(outer.0.len() as u128);
        let [words, doubles] = self.loads.map(|load| load.saturating_add(bound));
        if words >> 63 == 0 {
            self.loads[0] = words;
            let sums = made(&mut self.words, cells);
            let (unseen, times) = (hull(&self.unseen, &reach), |a: Factor, b| a.times(b) as i64);
            if 8 * (unseen.len() - self.unseen.len()) > outer.0.len() * inner.0.len() {
                return add_all::<_, true>(sums, flags, [outer.0, inner.0], times);
            }
            self.unseen = unseen;
            return add_all::<_, false>(sums, flags, [outer.0, inner.0], times);
        } else if doubles >> 127 == 0 && (outer.2 | inner.2) >> 63 == 0 {
            self.loads[1] = doubles;
            return add_all::<_, true>(
                made(&mut self.doubles, cells),
                flags,
                [outer.0, inner.0],
                Factor::times,
            );
        }
        // No bound holds from here on, so each sum is checked.
        self.loads[1] = u128::MAX;
        for (&(start, factor), whole) in outer.0.iter().zip(outer.1) {
            for (&(cell, other), other_whole) in inner.0.iter().zip(inner.1) {
                flags[start + cell] = 1;
                let are_words = factor.word().and(other.word()).is_some();
                if !(are_words
                    && factor.add_product(other, &mut made(&mut self.doubles, cells)[start + cell]))
                {
                    let sign = usize::from(whole.is_negative() != other_whole.is_negative());
                    add_long(
                        &mut made(&mut self.long, cells)[start + cell][sign],
                        [whole, other_whole],
                    );
                }
            }
        }
    }

    #[inline(never)]
    fn look(&mut self) {
        let unseen = replace(&mut self.unseen, NONE);
        for (flags, words) in
            self.flags[unseen.clone()].iter_mut().zip(&self.words.as_chunks::<8>().0[unseen])
        {
            if has_sum(words) {
                flags.iter_mut().zip(words).for_each(|(flag, &word)| *flag |= u8::from(word != 0));
            }
        }
    }

    /// If all sums are words, empties the array. Those that are not zero go to `out` with their monomials, from the
    /// highest down, a few at a time. Which cells are zero is as good as random, so no branch asks.
    #[inline(always)]
    pub(super) fn drain_words(&mut self, mut out: impl FnMut(&[(u64, i64)])) {
        const KEPT: usize = 32;
        if self.loads[1] != 0 {
            return;
        }
        let [live, unseen] = [&mut self.live, &mut self.unseen].map(|it| replace(it, NONE));
        let (words, monomials) = (self.words.as_chunks_mut().0, self.monomials.as_chunks::<8>().0);
        let (mut kept, mut len) = ([(0, 0); KEPT], 0);
        for at in live.rev() {
            if take(&mut self.flags[at]) != [0; 8] || unseen.contains(&at) && has_sum(&words[at]) {
                for (&monomial, word) in monomials[at].iter().zip(&mut words[at]).rev() {
                    debug_assert!(len < KEPT);
                    kept[len % KEPT] = (monomial, *word);
                    len += usize::from(take(word) != 0);
                }
                if len > KEPT - 8 {
                    out(&kept[..take(&mut len)]);
                }
            }
        }
        out(&kept[..len]);
        self.loads[0] = 0;
    }

    /// Empties the highest cell that is not zero, and gives its place and its sum.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<(usize, Int)> {
        if !self.unseen.is_empty() {
            self.look();
        }
        while self.live.start < self.live.end {
            let flags = &mut self.flags[self.live.end - 1];
            let Some(bit) = u64::from_le_bytes(*flags).checked_ilog2() else {
                self.live.end -= 1;
                continue;
            };
            *flags = (u64::from_le_bytes(*flags) ^ 1 << bit).to_le_bytes();
            let cell = 8 * (self.live.end - 1) + bit as usize / 8;
            let word = self.words.get_mut(cell).map_or(0, take);
            let double = self.doubles.get_mut(cell).map_or(0, take);
            let long = self.long.get_mut(cell).filter(|[a, b]| !a.is_zero() || !b.is_zero());
            match (double.checked_add(word.into()), long) {
                (Some(0), None) => {}
                (Some(sum), None) => return Some((cell, Int::from_signed(sum))),
                (_, long) => {
                    let sum = long_sum(long.map(take).unwrap_or_default(), [double, word.into()]);
                    if !sum.is_zero() {
                        return Some((cell, sum));
                    }
                }
            }
        }
        (self.live, self.loads) = (NONE, [0; 2]);
        None
    }
}

#[inline(always)]
fn has_sum(words: &[i64; 8]) -> bool {
    words.iter().fold(0, |any, word| any | word) != 0
}

#[inline(never)]
fn long_sum([positive, negative]: [Int; 2], short: [i128; 2]) -> Int {
    let long = if positive.is_zero() {
        negative
    } else if negative.is_zero() {
        positive
    } else {
        positive + negative
    };
    short.into_iter().filter(|&it| it != 0).fold(long, |sum, it| sum + it)
}

/// A part of the array, with all its cells.
#[inline(always)]
fn made<T: Clone + Default>(part: &mut Vec<T>, cells: usize) -> &mut [T] {
    if part.is_empty() {
        *part = vec![T::default(); cells];
    }
    part
}

/// Adds the product of each pair of terms to its cell, which must not overflow. With `FLAGS`, it sets theirs.
#[inline(never)]
fn add_all<T: AddAssign, const FLAGS: bool>(
    sums: &mut [T],
    flags: &mut [u8],
    [outer, inner]: [&[(usize, Factor)]; 2],
    times: impl Fn(Factor, Factor) -> T,
) {
    let (fours, rest) = inner.as_chunks::<4>();
    for &(start, factor) in outer {
        let sums = &mut sums[start..];
        let flags = &mut flags[start..][..sums.len()];
        let mut add = |&(cell, other): &(usize, Factor)| {
            sums[cell] += times(factor, other);
            if FLAGS {
                flags[cell] = 1;
            }
        };
        fours.iter().for_each(|four| four.iter().for_each(&mut add));
        rest.iter().for_each(add);
    }
}
