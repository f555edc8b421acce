//! The operators.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Add, Mul, Neg, Sub};

use super::basics::Z;
use crate::int::Int;
use crate::operators::ring_operators;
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
        if self.packs_well_with(other) {
            let width = self.product_width(other);
            return Z::unpack(&(self.pack(width) * other.pack(width)), width);
        }
        let terms =
            |side: Self| side.coefficients().iter().enumerate().filter(|term| !term.1.is_zero());
        let (mut sums, others) =
            (vec![Int::ZERO; self.len() + other.len()], Vec::from_iter(terms(other)));
        for (i, a) in terms(self) {
            others.iter().for_each(|&(j, b)| sums[i + j] += a * b);
        }
        Z::from_vec(sums)
    }
}

ring_operators!(Polynomial<Int>);
