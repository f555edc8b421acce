//! A sparse polynomial in variables that have no names. Those that meet have one number of variables.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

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
            layout: Layout(vec![0; variables]),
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

    /// The sum, or the difference.
    pub(super) fn plus(&self, other: &Self, subtract: bool) -> Self {
        let layout = self.layout.union(&other.layout);
        let (words, packed) =
            (layout.words(), [self, other].map(|side| side.monomials_in(&layout)));
        let mut a = packed[0].chunks_exact(words).zip(&self.coefficients).peekable();
        let mut b = packed[1].chunks_exact(words).zip(&other.coefficients).peekable();
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        loop {
            let order = match (a.peek(), b.peek()) {
                (Some(a), Some(b)) => compare(a.0, b.0),
                (Some(_), None) => Ordering::Greater,
                _ => Ordering::Less,
            };
            let (monomial, sum) = match (a.next_if(|_| order.is_ge()), b.next_if(|_| order.is_le()))
            {
                (Some(a), Some(b)) => (a.0, if subtract { a.1 - b.1 } else { a.1 + b.1 }),
                (Some(a), None) => (a.0, a.1.clone()),
                (None, Some(b)) => (b.0, if subtract { -b.1 } else { b.1.clone() }),
                (None, None) => return Self::new(&layout, monomials, coefficients),
            };
            if !sum.is_zero() {
                monomials.extend_from_slice(monomial);
                coefficients.push(sum);
            }
        }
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
