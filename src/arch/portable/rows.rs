//! Several rows of a quadratic product at once.

use super::halves::{self, IN_HALVES};
use super::limbs::split;
use super::words::wide_mul;

/// Adds `row·limb + carry` to the window, and then moves that up a limb. Returns the limb that it leaves.
#[inline(always)]
pub(in crate::arch) fn column<const N: usize>(
    window: &mut [u64; N],
    row: &[u64; N],
    limb: u64,
    mut carry: u64,
) -> u64 {
    let mut sum = [0; N];
    for at in 0..N {
        (sum[at], carry) = if IN_HALVES {
            halves::mul_add(row[at], limb, window[at], carry)
        } else {
            split(wide_mul(row[at], limb) + u128::from(window[at]) + u128::from(carry))
        };
    }
    *window = core::array::from_fn(|at| sum.get(at + 1).copied().unwrap_or(carry));
    sum[0]
}

/// The product with a `row` of `N` limbs, which stays in registers.
#[inline(always)]
pub(in crate::arch) fn windowed<const N: usize>(out: &mut [u64], other: &[u64], row: &[u64]) {
    let (row, (low, high), mut window) =
        (row.try_into().expect("N limbs"), out.split_at_mut(other.len()), [0; N]);
    low.iter_mut().zip(other).for_each(|(out, &limb)| *out = column(&mut window, row, limb, 0));
    high[..N].copy_from_slice(&window);
}
