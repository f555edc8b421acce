//! Division with remainder, by halves of the quotient.

use alloc::vec::Vec;

use super::field::{Field, trimmed};
use super::product::add_product;
use crate::limbs::Scratch;

/// The quotient negated, and the remainder, for a `b` that is not zero.
pub(in crate::rings) fn divide(
    f: Field,
    mut a: Vec<u64>,
    b: &[u64],
    s: &mut Scratch<'_>,
) -> [Vec<u64>; 2] {
    let (below, leading) = (&b[..b.len() - 1], b[b.len() - 1]);
    let mut quotient = a.split_off(below.len().min(a.len()));
    if !quotient.is_empty() {
        solve(f, &mut quotient, below, f.neg(f.invert(leading)), s);
        add_product(f, (&mut a, 0), &quotient, below, s);
    }
    [quotient, trimmed(a)]
}

/// The negated quotient by a monic `b`, in place of the dividend's coefficients from the degree of `b` up.
pub(in crate::rings) fn monic_quotient(f: Field, top: &mut [u64], b: &[u64], s: &mut Scratch<'_>) {
    solve(f, top, &b[..b.len() - 1], f.neg(f.one), s);
}

/// Turns the top coefficients of a dividend into those of the negated quotient. `below` is the
/// divisor without its leading coefficient, and `factor` is −1 over that.
fn solve(f: Field, top: &mut [u64], below: &[u64], factor: u64, s: &mut Scratch<'_>) {
    let below = &below[below.len().saturating_sub(top.len() - 1)..];
    if below.len() < 2 * s.thresholds().polynomial_transform {
        for at in (0..top.len()).rev() {
            let taken = f.dot(s.cpu(), top[at + 1..].iter().zip(below.iter().rev()));
            top[at] = f.mul(f.add(top[at], taken), factor);
        }
        return;
    }
    let (low, high) = top.split_at_mut(top.len() / 2);
    solve(f, high, below, factor, s);
    let (untouched, start) =
        (low.len().saturating_sub(below.len()), below.len().saturating_sub(low.len()));
    add_product(f, (&mut low[untouched..], start), high, below, s);
    solve(f, low, below, factor, s);
}
