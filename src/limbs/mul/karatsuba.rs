//! Karatsuba's product: with `a = a₁X + a₀` and `b = b₁X + b₀`, the middle coefficient is
//! `a₀b₀ + a₁b₁ − (a₀ − a₁)(b₀ − b₁)`.

use crate::arch::Cpu;
use crate::limbs::add::{add, add_limb, sub};
use crate::limbs::{Scratch, assign, compare};

/// `b` is no longer than `a`, and longer than its low half. `shorter` takes the three products of halves.
pub(super) fn mul(
    out: &mut [u64],
    [a, b]: [&[u64]; 2],
    shorter: impl Fn(&mut [u64], &[u64], &[u64], &mut Scratch<'_>),
    s: &mut Scratch<'_>,
) {
    let (cpu, mut s) = (s.cpu(), s.frame());
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));

    // The differences borrow the space of the result.
    let (a_gap, b_gap) = out[..2 * half].split_at_mut(half);
    let negative = gap(cpu, a_gap, a0, a1) != gap(cpu, b_gap, b0, b1);
    let mut cross = s.take(2 * half);
    shorter(&mut cross, a_gap, b_gap, &mut s);

    let (low, high) = out.split_at_mut(2 * half);
    shorter(low, a0, b0, &mut s);
    shorter(high, a1, b1, &mut s);
    // Both middle quarters of the result gain the sum of the two that stand there now.
    let ((first, second), (third, fourth)) = (low.split_at_mut(half), high.split_at_mut(half));
    let shared = u64::from(cpu.add(third, second));
    second.copy_from_slice(third);
    let carries = [cpu.add(second, first), add(cpu, third, fourth)];
    add_limb(fourth, shared + u64::from(carries[1]));
    add_limb(high, shared + u64::from(carries[0]));
    if negative {
        add(cpu, &mut out[half..], &cross);
    } else {
        sub(cpu, &mut out[half..], &cross);
    }
}

/// Sets `out` to `|x − y|`, and returns whether `y` is the larger.
#[inline(always)]
fn gap(cpu: Cpu, out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    let negative = compare(x, y).is_lt();
    let (large, small) = if negative { (y, x) } else { (x, y) };
    assign(out, large);
    sub(cpu, out, small);
    negative
}
