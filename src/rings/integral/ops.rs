//! The operators.

use alloc::vec::Vec;
use core::ops::{Add, Mul, Neg, Sub};

use super::basics::Z;
use super::sum::{Factor, Sum, product_in_words};
use crate::int::Int;
use crate::rings::operators::ring_operators;
use crate::rings::polynomial::Polynomial;

impl Add for &Polynomial<Int> {
    type Output = Polynomial<Int>;

    fn add(self, other: Self) -> Self::Output {
        self.zip(other, |a, b| a + b)
    }
}

impl Sub for &Polynomial<Int> {
    type Output = Polynomial<Int>;

    fn sub(self, other: Self) -> Self::Output {
        self.zip(other, |a, b| a - b)
    }
}

impl Neg for &Polynomial<Int> {
    type Output = Polynomial<Int>;

    fn neg(self) -> Self::Output {
        self.map(|coefficient| -coefficient)
    }
}

impl Mul for &Polynomial<Int> {
    type Output = Polynomial<Int>;

    fn mul(self, other: Self) -> Self::Output {
        if !self.packs_well_with(other) {
            return by_terms(self, other);
        }
        let cut = [(self, other), (other, self)]
            .into_iter()
            .find_map(|(a, b)| Some((a, a.cut_for(b)?, b)));
        let Some((a, bits, b)) = cut else {
            let width = self.product_width(other);
            return Z::unpack(&(self.pack(width) * other.pack(width)), width);
        };
        let high = a.map(|term| term.shifted_right(bits));
        let mut sums = (a.zip(&high, |term, high| term - high.shifted_left(bits)) * b).into_vec();
        sums.resize(a.len() + b.len(), Int::ZERO);
        sums.iter_mut()
            .zip((high * b).into_vec())
            .for_each(|(sum, high)| *sum += high.shifted_left(bits));
        Z::from_vec(sums)
    }
}

/// Each term of one polynomial times each of the other.
fn by_terms(a: &Z, b: &Z) -> Z {
    let [a, b] = if a.len() >= b.len() { [a, b] } else { [b, a] }.map(Z::coefficients);
    let (factors, terms) = (Vec::from_iter(a.iter().map(Factor::of)), Z::factors(b));
    let zeros = || Vec::from_iter((1..a.len() + b.len()).map(|_| Int::ZERO));
    if factors.iter().filter(|factor| !factor.is_zero()).nth(a.len() / 8).is_none() {
        let mut sums = zeros();
        for (power, _) in Z::factors(a) {
            terms.iter().for_each(|&(at, _)| sums[power + at] += &a[power] * &b[at]);
        }
        return Z::from_vec(sums);
    }
    Z::from_vec(product_in_words(&factors, &terms).unwrap_or_else(|| {
        let mut sums = zeros();
        (0..)
            .zip(&mut sums)
            .for_each(|(power, sum)| Sum::into(sum).of_products(power, (a, &factors), (b, &terms)));
        sums
    }))
}

impl Polynomial<Int> {
    /// A power. Zero to the power zero is 1.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([1, 1]).pow(3), Z::new([1, 3, 3, 1]));
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rfold(Self::new([Int::ONE]), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { square * self } else { square }
        })
    }
}

ring_operators!(Polynomial<Int>);
