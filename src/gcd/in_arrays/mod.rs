//! The algorithms on arrays of a fixed length, with no scratch.

mod growing;
mod inverse;
mod partial;

pub(crate) use inverse::inverse;
pub(crate) use partial::Partial;

use super::stein::follow_in_arrays;
use super::symbol::{Flips, of_word};
use crate::arch::Cpu;
use crate::limbs::shift::{shift_left, split};
use crate::limbs::{as_double, assign, halves, trailing_zeros, trim};

pub(crate) fn gcd<const N: usize>(cpu: Cpu, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    if trim(a).is_empty() || trim(b).is_empty() {
        return core::array::from_fn(|at| a[at] | b[at]);
    }
    let (mut odd, mut gcd) = ([0; N], [0; N]);
    follow_in_arrays(cpu, [a, b], &mut (), |[x, y]| match (as_double(x), as_double(y)) {
        (Some(x), Some(y)) => assign(&mut odd, trim(&halves(cpu.gcd_odd_double(x, y)))),
        _ => assign(&mut odd, x),
    });
    let (skip, count) = split(trailing_zeros(a).min(trailing_zeros(b)));
    shift_left(cpu, &mut gcd[skip..], &odd[..N - skip], count);
    gcd
}

/// For an odd `m`.
pub(crate) fn jacobi<const N: usize>(cpu: Cpu, a: &[u64; N], m: &[u64; N]) -> i8 {
    if trim(a).is_empty() {
        return i8::from(trim(m) == [1]);
    }
    let mut flips = Flips::default();
    let rest = follow_in_arrays(cpu, [a, m], &mut flips, |[x, y]| match *y {
        [y] => of_word(cpu, x, y),
        _ => 0,
    });
    flips.sign() * rest
}
