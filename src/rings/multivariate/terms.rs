//! A sparse polynomial in variables that have no names. Those that meet have one number of variables.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use super::key::{Key, by_words};
use super::layout::{Field, Layout};
use crate::int::Int;
use crate::limbs::compare;

/// The terms descend, no coefficient is zero, and the layout is the narrowest. So equal polynomials are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Terms {
    pub(super) layout: Layout,
    pub(super) monomials: Vec<u64>,
    pub(super) coefficients: Vec<Int>,
}

impl Terms {
    /// For terms that descend and are not zero.
    pub(super) fn new(wide: &Layout, monomials: Vec<u64>, coefficients: Vec<Int>) -> Self {
        let layout = wide.fitted(&monomials);
        let monomials = if layout == *wide { monomials } else { wide.repack(&monomials, &layout) };
        let terms = Self { layout, monomials, coefficients };
        debug_assert!(terms.each_monomial().is_sorted_by(|a, b| compare(a, b).is_gt()));
        debug_assert!(!terms.coefficients.iter().any(Int::is_zero));
        terms
    }

    /// The sum of any terms.
    pub(super) fn sum_of(layout: &Layout, monomials: Vec<u64>, mut coefficients: Vec<Int>) -> Self {
        let mut order =
            Vec::from_iter(monomials.chunks_exact(layout.words()).zip(&mut coefficients));
        order.sort_by(|a, b| compare(b.0, a.0));
        let (mut kept, mut sums) =
            (Vec::with_capacity(monomials.len()), Vec::with_capacity(order.len()));
        for like in order.chunk_by_mut(|a, b| compare(a.0, b.0).is_eq()) {
            let sum = like.iter_mut().map(|term| core::mem::take(term.1)).reduce(|a, b| a + b);
            if let Some(sum) = sum.filter(|sum| !sum.is_zero()) {
                kept.extend_from_slice(like[0].0);
                sums.push(sum);
            }
        }
        Self::new(layout, kept, sums)
    }

    pub(super) fn constant(variables: usize, value: Int) -> Self {
        let coefficients = if value.is_zero() { Vec::new() } else { vec![value] };
        Self {
            layout: Layout(smallvec::smallvec![0; variables]),
            monomials: vec![0; coefficients.len()],
            coefficients,
        }
    }

    /// The monomial with these exponents.
    pub(super) fn monomial(exponents: &[Int]) -> Self {
        let layout = Layout(exponents.iter().map(|it| Field::width_for(it.bits())).collect());
        let mut monomials = vec![0; layout.words()];
        layout
            .fields()
            .zip(exponents)
            .for_each(|(field, it)| field.toggle_exponent(&mut monomials, it));
        Self { layout, monomials, coefficients: vec![Int::ONE] }
    }

    pub(super) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(super) fn variables(&self) -> usize {
        self.layout.0.len()
    }

    pub(super) fn is_constant(&self) -> bool {
        self.layout.0.iter().all(|&width| width == 0)
    }

    pub(super) fn is_one(&self) -> bool {
        self.is_constant() && self.coefficients.first().is_some_and(Int::is_one)
    }

    pub(super) fn is_negative(&self) -> bool {
        self.coefficients.first().is_some_and(Int::is_negative)
    }

    /// The limbs of all the coefficients.
    pub(super) fn limbs(&self) -> usize {
        self.coefficients.iter().map(|coefficient| coefficient.limbs().len()).sum()
    }

    /// The degree in each variable, if all are below 2^62.
    pub(super) fn degrees(&self) -> Option<Vec<u64>> {
        // The layout is the narrowest, so it tells the top bit of each degree.
        let top_bit = |&width: &u64| (width < 64).then(|| 1 << width >> 2);
        let mut degrees = self.layout.0.iter().map(top_bit).collect::<Option<Vec<u64>>>()?;
        if degrees.iter().all(|&degree| degree < 2) {
            return Some(degrees);
        }
        let (guards, mut most) = (self.layout.guards(), vec![0; self.layout.words()]);
        let fields = Vec::from_iter(self.layout.fields());
        fields.iter().zip(&degrees).for_each(|(field, &degree)| field.toggle(&mut most, 0, degree));
        for monomial in self.each_monomial() {
            // An exponent above its degree so far borrows from its guard.
            let (mut borrow, mut exceeds) = (false, 0);
            for ((&most, &own), guards) in most.iter().zip(monomial).zip(&guards) {
                exceeds |= most.wrapping_sub(own).wrapping_sub(borrow.into()) & guards;
                borrow = most < own || most == own && borrow;
            }
            if exceeds != 0 {
                for (field, degree) in fields.iter().zip(&mut degrees) {
                    let own = field.word(monomial, 0);
                    if own > *degree {
                        field.toggle(&mut most, 0, core::mem::replace(degree, own) ^ own);
                    }
                }
            }
        }
        Some(degrees)
    }

    pub(super) fn each_monomial(&self) -> core::slice::ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.layout.words())
    }

    pub(super) fn monomials_in(&self, layout: &Layout) -> Cow<'_, [u64]> {
        if self.layout == *layout {
            Cow::Borrowed(&self.monomials)
        } else {
            Cow::Owned(self.layout.repack(&self.monomials, layout))
        }
    }

    /// For a change that makes no coefficient zero.
    pub(super) fn map(&self, change: impl FnMut(&Int) -> Int) -> Self {
        let coefficients = self.coefficients.iter().map(change).collect();
        Self { layout: self.layout.clone(), monomials: self.monomials.clone(), coefficients }
    }

    /// Itself or its negative, whichever has no negative leading coefficient.
    pub(super) fn positive(self) -> Self {
        if self.is_negative() { self.map(|coefficient| -coefficient) } else { self }
    }

    pub(super) fn derivative(&self, variable: usize) -> Self {
        let (field, mut monomials, mut coefficients) =
            (self.layout.field(variable), Vec::new(), Vec::new());
        for (monomial, coefficient) in self.each_monomial().zip(&self.coefficients) {
            let (exponent, start) = (field.exponent(monomial), monomials.len());
            if !exponent.is_zero() {
                monomials.extend_from_slice(monomial);
                field.toggle_exponent(&mut monomials[start..], &exponent);
                field.toggle_exponent(&mut monomials[start..], &(&exponent - 1));
                coefficients.push(coefficient * exponent);
            }
        }
        Self::new(&self.layout, monomials, coefficients)
    }

    /// The sum, or the difference.
    pub(super) fn plus(&self, other: &Self, subtract: bool) -> Self {
        let layout = self.layout.union(&other.layout);
        let (words, packed) =
            (layout.words(), [self, other].map(|side| side.monomials_in(&layout)));
        let sides = [(&packed[0][..], &self.coefficients[..]), (&packed[1], &other.coefficients)];
        let (monomials, coefficients) = by_words!(words, merge(sides, words, subtract));
        Self::new(&layout, monomials, coefficients)
    }

    /// Each monomial in the chosen variables that occurs, from the lowest up, with its coefficient. Each monomial is one
    /// number, in the layout of the whole.
    pub(super) fn by_monomials(&self, is_chosen: &dyn Fn(usize) -> bool) -> Vec<(Int, Self)> {
        let (mask, mut chosen, mut parts) =
            (self.layout.mask(is_chosen), Vec::new(), BTreeMap::new());
        for (monomial, coefficient) in self.each_monomial().zip(&self.coefficients) {
            chosen.clear();
            chosen.extend(monomial.iter().zip(&mask).map(|(word, mask)| word & mask));
            let (monomials, coefficients): &mut (Vec<u64>, Vec<Int>) =
                parts.entry(Int::from_limbs(false, &chosen)).or_default();
            monomials.extend(monomial.iter().zip(&mask).map(|(word, mask)| word & !mask));
            coefficients.push(coefficient.clone());
        }
        parts
            .into_iter()
            .map(|(chosen, part)| (chosen, Self::new(&self.layout, part.0, part.1)))
            .collect()
    }

    /// The coefficient of each power of a variable that occurs, from the lowest up.
    pub(super) fn by_powers(&self, variable: usize) -> Vec<Self> {
        self.by_monomials(&|at| at == variable).into_iter().map(|part| part.1).collect()
    }
}

/// The monomials and the coefficients of a sum or a difference.
#[inline(never)]
fn merge<K: Key>(
    [a, b]: [(&[u64], &[Int]); 2],
    words: usize,
    subtract: bool,
) -> (Vec<u64>, Vec<Int>) {
    /// The steps between two looks for a run.
    const STEPS: usize = 64;
    let (words, most) = (K::words(words), a.1.len() + b.1.len());
    let (mut monomials, mut coefficients) =
        (Vec::with_capacity(most * words), Vec::with_capacity(most));
    // One bound then serves the monomials and the coefficients.
    let [a, b] = [a, b].map(|side| (&side.0[..side.1.len() * words], side.1));
    let (mut i, mut j) = (0, 0);
    while i < a.1.len() && j < b.1.len() {
        // Dense polynomials share long runs of monomials, in which no step waits for a comparison.
        let (xs, ys) = (&a.0[i * words..], &b.0[j * words..]);
        let run = xs.iter().zip(ys).take_while(|(x, y)| x == y).count() / words;
        let mut start = 0;
        for (at, (own, other)) in a.1[i..i + run].iter().zip(&b.1[j..]).enumerate() {
            if !push_sum(&mut coefficients, [own, other], [true; 2], subtract) {
                monomials.extend_from_slice(&xs[start * words..at * words]);
                start = at + 1;
            }
        }
        monomials.extend_from_slice(&xs[start * words..run * words]);
        (i, j) = (i + run, j + run);
        for _ in 0..STEPS {
            let (Some(own), Some(other)) = (a.1.get(i), b.1.get(j)) else { break };
            let (x, y) = (&a.0[i * words..][..words], &b.0[j * words..][..words]);
            let order = K::order(x, y);
            let has = [order.is_ge(), order.is_le()];
            if push_sum(&mut coefficients, [own, other], has, subtract) {
                monomials.extend_from_slice(&select_unpredictable(has[0], x, y)[..words]);
            }
            (i, j) = (i + usize::from(has[0]), j + usize::from(has[1]));
        }
    }
    monomials.extend_from_slice(&a.0[i * words..]);
    monomials.extend_from_slice(&b.0[j * words..]);
    coefficients.extend_from_slice(&a.1[i..]);
    coefficients.extend(b.1[j..].iter().map(|it| signed(it, subtract)));
    if 4 * coefficients.len() < most {
        monomials.shrink_to_fit();
        coefficients.shrink_to_fit();
    }
    (monomials, coefficients)
}

/// Appends the sum or the difference of those coefficients that a monomial `has`. Returns false if that is zero instead.
#[inline(always)]
fn push_sum(out: &mut Vec<Int>, [own, other]: [&Int; 2], has: [bool; 2], subtract: bool) -> bool {
    // Which side comes next is as good as random, so words are added with no branch.
    if let (&[first], &[second]) = (own.limbs(), other.limbs())
        && (first | second) >> 62 == 0
    {
        let word = |size: u64, is_negative| {
            select_unpredictable(is_negative, size.wrapping_neg(), size).cast_signed()
        };
        let sum = select_unpredictable(has[0], word(first, own.is_negative()), 0)
            + select_unpredictable(has[1], word(second, other.is_negative() != subtract), 0);
        return (sum != 0).then(|| out.push(Int::from_word(sum < 0, sum.unsigned_abs()))).is_some();
    }
    let sum = match has {
        [true, true] => own.plus_of_any_signs(other, subtract),
        [true, false] => own.clone(),
        [false, _] => signed(other, subtract),
    };
    (!sum.is_zero()).then(|| out.push(sum)).is_some()
}

#[inline(always)]
fn signed(coefficient: &Int, negated: bool) -> Int {
    if negated { -coefficient } else { coefficient.clone() }
}
