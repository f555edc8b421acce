//! Arithmetic modulo a prime of one word, in Montgomery's form: x stands as x·B.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use crate::api::mod_inverse;
use crate::arch::{Cpu, Montgomery, divide, inverse_mod_word};
use crate::int::Int;
use crate::limbs::{trim, wide_mul};

/// Residues are below the modulus, which is odd or 2.
///
/// B has no inverse modulo 2. There x stands as itself, no sum leaves its lowest limb, and the
/// constants are such that a reduction takes the lowest bit.
#[derive(Clone, Copy)]
pub(in crate::rings) struct Field {
    pub(super) modulus: Montgomery,
    /// B, which stands for 1.
    pub(in crate::rings) one: u64,
    /// B².
    square: u64,
}

impl Field {
    #[inline]
    pub(in crate::rings) fn new(prime: u64) -> Self {
        if prime == 2 {
            return Self { modulus: Montgomery { p: 2, inverse: 1 << 63 }, one: 1, square: 1 };
        }
        let one = prime.wrapping_neg() % prime;
        Self {
            modulus: Montgomery { p: prime, inverse: inverse_mod_word(prime) },
            one,
            square: divide(0, one, prime).1,
        }
    }

    #[inline(always)]
    pub(in crate::rings) fn prime(self) -> u64 {
        self.modulus.p
    }

    /// Whether [`Cpu::combine`] takes this modulus.
    #[inline(always)]
    pub(super) fn is_narrow(self) -> bool {
        (3..=u64::MAX / 3).contains(&self.modulus.p)
    }

    /// The sum of the products of these pairs.
    #[inline(always)]
    pub(super) fn dot<'a>(self, cpu: Cpu, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.of_sum(pairs.fold([0; 3], |sum, (&a, &b)| cpu.add_term::<true>(sum, a, b)))
    }

    /// The same in code that is not compiled for a back end.
    #[inline(always)]
    pub(in crate::rings) fn plain_dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        self.of_sum(pairs.fold([0; 3], |sum, (a, b)| Cpu::PORTABLE.add_term::<true>(sum, a, b)))
    }

    #[inline(always)]
    fn of_sum(self, [low, middle, high]: [u64; 3]) -> u64 {
        let below = self.modulus.reduce(wide_mul(middle, self.one) + u128::from(low));
        self.add(below, self.mul(high, self.square))
    }

    #[inline(always)]
    pub(in crate::rings) fn power(self, base: u64, exponent: u64) -> u64 {
        let Some(top) = exponent.checked_ilog2() else { return self.one };
        (0..top).rfold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// Sets `powers` to the first `len` powers of `base`, by products that hardly wait for each other.
    #[inline]
    pub(in crate::rings) fn fill_powers(self, powers: &mut Vec<u64>, base: u64, len: usize) {
        powers.clear();
        powers.extend([self.one, base]);
        powers.resize(len, 0);
        (2..len).for_each(|at| powers[at] = self.mul(powers[at / 2], powers[at - at / 2]));
    }

    /// One of the factors may be any word.
    #[inline(always)]
    pub(in crate::rings) fn mul(self, a: u64, b: u64) -> u64 {
        self.modulus.reduce(wide_mul(a, b))
    }

    #[inline(always)]
    pub(in crate::rings) fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.modulus.p - b)
    }

    #[inline(always)]
    pub(in crate::rings) fn sub(self, a: u64, b: u64) -> u64 {
        self.modulus.sub(a, b)
    }

    #[inline(always)]
    pub(in crate::rings) fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// The inverse; zero stays zero.
    pub(in crate::rings) fn invert(self, a: u64) -> u64 {
        self.import(mod_inverse(&self.export(a), &self.modulus.p).unwrap_or(0))
    }

    /// The residue of any word.
    #[inline(always)]
    pub(in crate::rings) fn import(self, word: u64) -> u64 {
        self.mul(word, self.square)
    }

    /// The least natural number that a residue stands for.
    #[inline(always)]
    pub(in crate::rings) fn export(self, a: u64) -> u64 {
        self.modulus.reduce(a.into())
    }

    /// The weight of each of `limbs` limbs in [`Field::import_int`].
    pub(in crate::rings) fn weights(self, limbs: usize) -> Vec<u64> {
        core::iter::successors(Some(self.square), |&power| Some(self.import(power)))
            .take(limbs)
            .collect()
    }

    /// The residue of an integer that has no more limbs than there are weights, for an odd prime.
    #[inline(always)]
    pub(in crate::rings) fn import_int(self, cpu: Cpu, value: &Int, weights: &[u64]) -> u64 {
        debug_assert!(value.limbs().len() <= weights.len() && self.modulus.p != 2);
        let size = match *value.limbs() {
            [word] => self.import(word),
            ref limbs => self.dot(cpu, limbs.iter().zip(weights)),
        };
        select_unpredictable(value.is_negative(), self.neg(size), size)
    }

    #[inline(always)]
    pub(in crate::rings) fn scale(self, polynomial: &mut [u64], factor: u64) {
        polynomial.iter_mut().for_each(|coefficient| *coefficient = self.mul(*coefficient, factor));
    }
}

/// A polynomial without its high zeros.
#[inline]
pub(in crate::rings) fn trimmed(mut polynomial: Vec<u64>) -> Vec<u64> {
    polynomial.truncate(trim(&polynomial).len());
    polynomial
}
