//! The quadratic product.

use crate::arch::{Cpu, VECTOR_PRODUCT_LIMBS};
use crate::limbs::add::add;
use crate::limbs::{Scratch, assign, halves, wide_mul};

/// Whether the vector kernel takes these lengths, and repays cutting them into digits.
#[inline]
pub(super) fn suits_vectors(short: usize, long: usize, cpu: Cpu) -> bool {
    cpu.has_floats()
        && short <= VECTOR_PRODUCT_LIMBS
        && short.saturating_sub(cpu.vector_toll()) * long >= cpu.vector_least()
}

/// Sets `out`, which is one limb longer than `long`, to its product with a limb.
#[inline]
pub(super) fn by_limb(cpu: Cpu, out: &mut [u64], long: &[u64], limb: u64) {
    /// Up to here a plain loop is done before `out` could be cleared for the kernel.
    const SHORT: usize = 24;
    out[long.len()] = match long.len() {
        ..=SHORT => out.iter_mut().zip(long).fold(0, |mut carry, (out, &factor)| {
            [*out, carry] = halves(wide_mul(factor, limb) + u128::from(carry));
            carry
        }),
        _ if limb == 1 => return assign(out, long),
        _ => {
            out.fill(0);
            cpu.add_mul(out, long, limb)
        }
    };
}

/// `x *= limb`. Returns the limb carried out.
#[inline]
pub(crate) fn scale(x: &mut [u64], limb: u64) -> u64 {
    x.iter_mut().fold(0, |mut carry, x| {
        [*x, carry] = halves(wide_mul(*x, limb) + u128::from(carry));
        carry
    })
}

pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64], s: &mut Scratch<'_>) {
    let cpu = s.cpu();
    if suits_vectors(short.len(), long.len(), cpu) {
        return in_vectors(out, long, short, &mut s.frame());
    }
    if short.is_empty() {
        return out.fill(0);
    }
    cpu.product(out, long, short);
}

fn in_vectors(out: &mut [u64], long: &[u64], short: &[u64], s: &mut Scratch<'_>) {
    /// The long factor goes in pieces, so that its digits take little room and stay in the cache.
    const PIECE: usize = 768;
    let (cpu, (first, rest)) = (s.cpu(), long.split_at(long.len().min(PIECE)));
    let mut work = s.take(cpu.vector_product_work::<1>(short.len(), first.len()));
    let mut multiply = |out: &mut [u64], piece: &[u64]| {
        let out = &mut out[..piece.len() + short.len()];
        cpu.vector_products([out], [[short]], [piece], false, &mut work);
    };
    multiply(out, first);
    for (start, piece) in (PIECE..).step_by(PIECE).zip(rest.chunks(PIECE)) {
        let (out, mut s) = (&mut out[start..start + piece.len() + short.len()], s.frame());
        let overlap = s.copy(&out[..short.len()]);
        multiply(out, piece);
        add(cpu, out, &overlap);
    }
}
