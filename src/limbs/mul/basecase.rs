//! The quadratic product.

use crate::arch::{Cpu, VECTOR_PRODUCT_LIMBS};
use crate::limbs::add::add;
use crate::limbs::{Scratch, assign};

/// Whether the vector kernel takes these lengths, and repays cutting them into digits.
#[inline]
pub(super) fn suits_vectors(short: usize, long: usize, cpu: Cpu) -> bool {
    // The limbs of `short` that only pay for the conversions, and the products that pay for a call.
    // Some CPUs lower their clock for floats, which a stray short product would not repay.
    let (toll, least) = if cpu.has_ifma() { (1, 48) } else { (10, 2000) };
    cpu.has_floats() && short <= VECTOR_PRODUCT_LIMBS && short.saturating_sub(toll) * long >= least
}

pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64], s: &mut Scratch<'_>) {
    let cpu = s.cpu();
    if suits_vectors(short.len(), long.len(), cpu) {
        return in_vectors(out, long, short, &mut s.frame());
    }
    if let [1] = short {
        return assign(out, long);
    }
    out[..long.len()].fill(0);
    for (at, &limb) in short.iter().enumerate() {
        out[at + long.len()] = cpu.add_mul(&mut out[at..], long, limb);
    }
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
