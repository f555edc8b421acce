//! The four functions of a pair, on both sides, for the tables that race only GMP.

use std::time::Duration;

use limbgcd::Int;
use rug::{Complete, Integer};

use crate::support::{Pass, convert, pass, race};

pub struct Function {
    pub name: &'static str,
    /// Ours, and GMP's.
    passes: fn(&[(Int, Int)]) -> [Pass<'static>; 2],
    agrees: fn(&Integer, &Integer) -> bool,
}

macro_rules! function {
    ($name:literal, $ours:expr, $gmp:expr) => {
        Function {
            name: $name,
            passes: |pairs| [pass(pairs, convert, $ours), pass(pairs, convert, $gmp)],
            agrees: |a, b| $ours(a, b) == $gmp(a, b),
        }
    };
}

type Triple = (Integer, Integer, Integer);

#[inline(always)]
fn xgcd(a: &Integer, b: &Integer) -> Triple {
    let found = limbgcd::xgcd(a, b);
    (found.gcd, found.x, found.y)
}

#[inline(always)]
fn inverse(a: &Integer, m: &Integer) -> Option<Integer> {
    // rug's own method finds the inverse in two steps, and would flatter us.
    let mut out = Integer::new();
    // SAFETY: all three are initialised, and the modulus is not zero.
    let exists = !m.is_zero()
        && unsafe { gmp_mpfr_sys::gmp::mpz_invert(out.as_raw_mut(), a.as_raw(), m.as_raw()) } != 0;
    exists.then_some(out)
}

pub const FUNCTIONS: [Function; 4] = [
    function!("gcd", limbgcd::gcd::<Integer>, |a: &Integer, b| a.gcd_ref(b).complete()),
    function!("symbol", |a, b| i32::from(limbgcd::kronecker::<Integer>(a, b)), Integer::kronecker),
    function!("inverse", limbgcd::mod_inverse::<Integer>, inverse),
    function!("xgcd", xgcd, |a: &Integer, b| Triple::from(a.extended_gcd_ref(b))),
];

pub fn assert_same_answers(function: &Function, pairs: &[(Int, Int)]) {
    for (a, b) in pairs {
        assert!((function.agrees)(&convert(a), &convert(b)), "{} of {a} and {b}", function.name);
    }
}

/// GMP's time over ours.
pub fn ratio(function: &Function, pairs: &[(Int, Int)], budget: Duration) -> f64 {
    race(budget, (function.passes)(pairs).into()).median(|seconds| seconds[1] / seconds[0])
}
