//! Karatsuba's product: with `a = a₁X + a₀` and `b = b₁X + b₀`, the middle coefficient is
//! `a₀b₀ + a₁b₁ − (a₀ − a₁)(b₀ − b₁)`.

use crate::limbs::Scratch;
use crate::limbs::add::{add, distance, sub};

/// `b` is no longer than `a`, and longer than its low half.
pub(super) fn mul(out: &mut [u64], a: &[u64], b: &[u64], s: &mut Scratch<'_>) {
    let (cpu, mut s) = (s.cpu(), s.frame());
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));

    // The differences borrow the space of the result.
    let (a_gap, b_gap) = out[..2 * half].split_at_mut(half);
    a_gap.copy_from_slice(a0);
    b_gap.copy_from_slice(b0);
    let negative = distance(cpu, a_gap, a1) != distance(cpu, b_gap, b1);
    let mut cross = s.take(2 * half);
    super::mul(&mut cross, a_gap, b_gap, &mut s);

    let (low, high) = out.split_at_mut(2 * half);
    super::mul(low, a0, b0, &mut s);
    super::mul(high, a1, b1, &mut s);
    let mut middle = s.padded(low, 2 * half + 1);
    add(cpu, &mut middle, high);
    if negative {
        add(cpu, &mut middle, &cross);
    } else {
        sub(cpu, &mut middle, &cross);
    }
    add(cpu, &mut out[half..], &middle);
}
