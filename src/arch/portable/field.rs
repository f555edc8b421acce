//! One residue in a signed word. Its thirteen spare bits leave only the sums that double to be reduced.
//!
//! Nothing comes near overflow, but checks for it would double the time of the tests.

use super::words::signed_mul;
use crate::arch::field::{Field, FieldTask, Prime};

/// A product is Montgomery's if `BRIEF`. Otherwise it is Shoup's, which takes one wide
/// multiplication in place of two, but needs its factor readied.
#[derive(Clone, Copy)]
pub(in crate::arch) struct Scalar<const BRIEF: bool = false> {
    p: i64,
    inverse: i64,
}

impl Scalar {
    #[inline(never)]
    pub(in crate::arch) fn run(task: impl FieldTask) {
        let field = Self { p: 0, inverse: 0 }.with_prime(task.prime());
        task.run(field);
    }
}

impl<const BRIEF: bool> Scalar<BRIEF> {
    /// `value / 2^64`, modulo the prime.
    #[inline(always)]
    fn reduce(self, value: i128) -> i64 {
        high(value)
            .wrapping_sub(high(signed_mul((value as i64).wrapping_mul(self.inverse), self.p)))
    }
}

#[inline(always)]
fn high(value: i128) -> i64 {
    (value >> 64) as i64
}

impl<const BRIEF: bool> Field for Scalar<BRIEF> {
    const LANES: usize = 1;
    const RADIX_BITS: u32 = 64;
    const TIGHT: bool = false;
    const ROOMY: bool = true;
    type Vector = i64;

    #[inline(always)]
    fn with_prime(self, prime: Prime) -> Self {
        Self { p: prime.p as i64, inverse: prime.inverse as i64 }
    }
    #[inline(always)]
    fn brief(self) -> impl Field<Vector = i64> {
        Scalar::<true> { p: self.p, inverse: self.inverse }
    }
    #[inline(always)]
    fn load_repeated(self, words: &[u64], _: usize) -> i64 {
        words[0] as i64
    }
    #[inline(always)]
    fn store(self, words: &mut [u64], value: i64) {
        words[0] = value as u64;
    }
    #[inline(always)]
    fn import(self, limbs: i64) -> i64 {
        limbs.wrapping_sub(((limbs as u64 >> 50) as i64).wrapping_mul(self.p))
    }
    #[inline(always)]
    fn export(self, value: i64) -> i64 {
        value
    }
    #[inline(always)]
    fn add(self, a: i64, b: i64) -> i64 {
        a.wrapping_add(b)
    }
    #[inline(always)]
    fn sub(self, a: i64, b: i64) -> i64 {
        a.wrapping_sub(b)
    }
    #[inline(always)]
    fn narrow(self, wide: i64) -> i64 {
        wide
    }
    #[inline(always)]
    fn curb(self, wide: i64) -> i64 {
        wide.wrapping_sub((wide >> 50).wrapping_mul(self.p))
    }
    #[inline(always)]
    fn canonical(self, narrow: i64) -> i64 {
        // With 2^50 in place of p, the quotient is right unless the value is next to a multiple.
        let near = self.curb(narrow);
        if (0..self.p).contains(&near) { near } else { near.rem_euclid(self.p) }
    }
    #[inline(always)]
    fn root(self, narrow: i64) -> i64 {
        narrow
    }
    #[inline(always)]
    fn factor(self, w: i64) -> [i64; 2] {
        if BRIEF {
            return [w; 2];
        }
        // This multiple of p makes `w` divisible by 2^64. So it is also 2^64 / p times the result,
        // less `w / p`.
        let quotient = w.wrapping_mul(self.inverse).wrapping_neg();
        [high(signed_mul(quotient, self.p).wrapping_add(w.into())), quotient]
    }
    #[inline(always)]
    fn mul(self, a: i64, [w, quotient]: [i64; 2]) -> i64 {
        if BRIEF {
            self.reduce(signed_mul(a, w))
        } else {
            a.wrapping_mul(w).wrapping_sub(high(signed_mul(a, quotient)).wrapping_mul(self.p))
        }
    }
    #[inline(always)]
    fn mul_two(self, [(a, u), (b, v)]: [(i64, [i64; 2]); 2], subtract: bool) -> i64 {
        let b = if subtract { b.wrapping_neg() } else { b };
        if BRIEF {
            self.reduce(signed_mul(a, u[0]).wrapping_add(signed_mul(b, v[0])))
        } else {
            self.mul(a, u).wrapping_add(self.mul(b, v))
        }
    }
    #[inline(always)]
    fn zip(self, a: i64, b: i64, _: usize) -> (i64, i64) {
        (a, b)
    }
    #[inline(always)]
    fn unzip(self, a: i64, b: i64, _: usize) -> (i64, i64) {
        (a, b)
    }
}
