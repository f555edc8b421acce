//! The quadratic product.

use crate::arch::{Cpu, VECTOR_PRODUCT_LIMBS};
use crate::limbs::Scratch;

/// Whether the vector kernel takes these lengths, and repays cutting them into digits.
#[inline]
pub(super) fn suits_vectors(short: usize, long: usize, cpu: Cpu) -> bool {
    cpu.has_vector_products()
        && (2..=VECTOR_PRODUCT_LIMBS).contains(&short)
        && (short - 1) * long >= 48
}

pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64], s: &mut Scratch<'_>) {
    let cpu = s.cpu();
    if suits_vectors(short.len(), long.len(), cpu) {
        let mut s = s.frame();
        let mut work = s.take(Cpu::vector_product_work::<1>(short.len(), long.len()));
        return cpu.vector_products([out], [[short]], [long], false, &mut work);
    }
    out[..long.len()].fill(0);
    for (at, &limb) in short.iter().enumerate() {
        out[at + long.len()] = cpu.add_mul(&mut out[at..], long, limb);
    }
}
