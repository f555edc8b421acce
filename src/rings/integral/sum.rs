//! Sums of products of coefficients, in registers while those are short.

use alloc::vec;
use alloc::vec::Vec;

use crate::int::Int;

/// A coefficient, if it fits a signed word.
#[derive(Clone, Copy)]
pub(in crate::rings) struct Factor(i64);

impl Factor {
    const LONG: i64 = i64::MIN;

    pub(super) fn is_zero(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub(in crate::rings) fn word(self) -> Option<i64> {
        Some(self.0).filter(|&word| word != Self::LONG)
    }

    /// It has the top bit unless this is a word.
    #[inline(always)]
    pub(in crate::rings) fn size(self) -> u64 {
        self.0.unsigned_abs()
    }

    /// For two that are words.
    #[inline(always)]
    pub(in crate::rings) fn times(self, other: Self) -> i128 {
        i128::from(self.0) * i128::from(other.0)
    }

    /// Adds a product to a sum, if both factors are words and the sum fits. Returns whether it did.
    #[inline(always)]
    pub(in crate::rings) fn add_product(self, other: Self, sum: &mut i128) -> bool {
        let are_words = self.0 != Self::LONG && other.0 != Self::LONG;
        sum.checked_add(self.times(other)).filter(|_| are_words).map(|new| *sum = new).is_some()
    }

    #[inline]
    pub(in crate::rings) fn of(value: &Int) -> Self {
        Self(match *value.limbs() {
            [] => 0,
            [size] if size >> 63 == 0 => {
                size.cast_signed() * (1 - 2 * i64::from(value.is_negative()))
            }
            _ => Self::LONG,
        })
    }
}

/// The product with the terms of a polynomial, each at its power, if no sum can leave a signed word.
pub(super) fn product_in_words(factors: &[Factor], terms: &[(usize, Factor)]) -> Option<Vec<Int>> {
    let most = factors.iter().fold(1, |most, factor| most | factor.0.unsigned_abs());
    let bound =
        terms.iter().try_fold(0u64, |sum, term| sum.checked_add(term.1.0.unsigned_abs()))?;
    i64::try_from(bound.checked_mul(most)?).ok()?;
    let mut sums = vec![0i64; factors.len() + terms.last()?.0];
    for &(power, Factor(by)) in terms {
        sums[power..].iter_mut().zip(factors).for_each(|(sum, factor)| *sum += factor.0 * by);
    }
    Some(sums.into_iter().map(|sum| Int::from_signed(sum.into())).collect())
}

/// Products on their way into a number.
pub(in crate::rings) struct Sum<'s> {
    short: i128,
    long: &'s mut Int,
}

impl<'s> Sum<'s> {
    /// For a number that is zero. It is written in place, since moving a fresh `Int` stalls the CPU.
    #[inline(always)]
    pub(in crate::rings) fn into(long: &'s mut Int) -> Self {
        Self { short: 0, long }
    }

    /// Adds one coefficient of a product, and finishes. The second polynomial lists the powers and factors of its terms.
    #[inline(always)]
    pub(super) fn of_products(
        mut self,
        power: usize,
        (a, factors): (&[Int], &[Factor]),
        (b, terms): (&[Int], &[(usize, Factor)]),
    ) {
        let first = if power < a.len() {
            0
        } else {
            terms.partition_point(|term| term.0 + a.len() <= power)
        };
        for &(at, factor) in terms[first..].iter().take_while(|term| term.0 <= power) {
            self.add_product([factors[power - at], factor], || [&a[power - at], &b[at]]);
        }
        self.finish();
    }

    /// `whole` gives the coefficients themselves.
    #[inline(always)]
    pub(in crate::rings) fn add_product<'a>(
        &mut self,
        [a, b]: [Factor; 2],
        whole: impl FnOnce() -> [&'a Int; 2],
    ) {
        if !a.add_product(b, &mut self.short) {
            add_long(self.long, whole());
        }
    }

    #[inline(always)]
    pub(in crate::rings) fn finish(self) {
        if self.long.is_zero() {
            *self.long = Int::from_signed(self.short);
        } else if self.short != 0 {
            *self.long += self.short;
        }
    }
}

/// What a sum lacks of a number, or of zero, unless that is nothing.
#[inline(always)]
pub(in crate::rings) fn shortfall(sum: &Int, target: Option<&Int>) -> Option<Int> {
    let target = target.unwrap_or(const { &Int::ZERO });
    (sum != target).then(|| target - sum)
}

#[inline(never)]
pub(in crate::rings) fn add_long(sum: &mut Int, factors: [&Int; 2]) {
    match factors {
        [a, b] if a.is_zero() || b.is_zero() => {}
        [a, b] if sum.is_zero() => *sum = a * b,
        _ => sum.add_product(factors),
    }
}
