//! Products with a factor that has been transformed.

use super::ntt::Plan;
use crate::limbs::add::{add, add_cyclic};
use crate::limbs::{Buffer, Scratch, halves};

pub(super) struct Transformed<'s> {
    /// The limbs of the factor.
    len: usize,
    plan: Plan,
    spectrum: Buffer<'s>,
}

impl<'s> Transformed<'s> {
    pub(super) fn new(limbs: &[u64], plan: Plan, s: &mut Scratch<'s>) -> Self {
        let mut spectrum = s.take(plan.words());
        s.transform(plan).forward(&mut spectrum, limbs);
        Self { len: limbs.len(), plan, spectrum }
    }

    /// Sets `out`, as long as both factors together, to the whole product. This factor is not empty.
    pub(super) fn mul(&self, out: &mut [u64], other: &[u64], s: &mut Scratch<'_>) {
        let (cpu, own, mut s) = (s.cpu(), self.len, s.frame());
        let size = self.plan.piece(own);
        let mut work = s.take(self.plan.words());
        let mut overlap = s.take(if other.len() > size { own } else { 0 });
        let transform = s.transform(self.plan);
        for (index, piece) in other.chunks(size).enumerate() {
            let out = &mut out[index * size..][..piece.len() + own];
            if index > 0 {
                overlap.copy_from_slice(&out[..own]);
            }
            transform.convolve(out, piece, &self.spectrum, &mut work);
            if index > 0 {
                add(cpu, out, &overlap);
            }
        }
    }

    /// Sets `out`, as long as the plan's period, to the product modulo B^period − 1. Zero may be all ones.
    pub(super) fn mul_cyclic(&self, out: &mut [u64], other: &[u64], s: &mut Scratch<'_>) {
        let (cpu, mut s) = (s.cpu(), s.frame());
        let mut work = s.take(self.plan.words());
        let carry = s.transform(self.plan).convolve(out, other, &self.spectrum, &mut work);
        add_cyclic(cpu, out, &halves(carry as u128));
    }
}
