//! Products modulo an odd number, by Montgomery's reduction.

use super::mul::mul;
use super::{Scratch, compare};
use crate::arch::{Cpu, inverse_mod_word};

/// An odd modulus, trimmed.
#[derive(Clone, Copy)]
pub(crate) struct OddModulus<'a> {
    limbs: &'a [u64],
    /// Of the lowest limb, negated, modulo B.
    inverse: u64,
}

impl<'a> OddModulus<'a> {
    pub(crate) fn new(limbs: &'a [u64]) -> Self {
        Self { limbs, inverse: inverse_mod_word(limbs[0]).wrapping_neg() }
    }

    /// Sets `out` to `a·b / B^len`. All three are residues, with the `len` limbs of the modulus.
    pub(crate) fn product(self, out: &mut [u64], [a, b]: [&[u64]; 2], s: &mut Scratch<'_>) {
        let (cpu, len, mut s) = (s.cpu(), self.limbs.len(), s.frame());
        let mut product = s.take(2 * len);
        mul(&mut product, a, b, &mut s);
        // Each row's carry waits in the limb that the row has cleared.
        for at in 0..len {
            let multiple = product[at].wrapping_mul(self.inverse);
            product[at] = cpu.add_mul(&mut product[at..], self.limbs, multiple);
        }
        out.copy_from_slice(&product[len..]);
        if cpu.add(out, &product[..len]) || compare(out, self.limbs).is_ge() {
            cpu.sub(out, self.limbs);
        }
    }

    /// The same for a modulus of `LEN` limbs, column by column in loops that the compiler unrolls.
    #[inline(always)]
    pub(crate) fn short_product<const LEN: usize>(
        self,
        cpu: Cpu,
        a: &[u64; LEN],
        b: &[u64; LEN],
    ) -> [u64; LEN] {
        let (m, mut sum) = (&self.limbs[..LEN], [0; 3]);
        let (mut multiples, mut out) = ([0; LEN], [0; LEN]);
        for column in 0..LEN {
            for at in 0..LEN {
                if at < column {
                    sum = cpu.add_term::<true>(sum, a[at], b[column - at]);
                    sum = cpu.add_term::<true>(sum, multiples[at], m[column - at]);
                }
            }
            sum = cpu.add_term::<true>(sum, a[column], b[0]);
            multiples[column] = sum[0].wrapping_mul(self.inverse);
            let [_, low, high] = cpu.add_term::<true>(sum, multiples[column], m[0]);
            sum = [low, high, 0];
        }
        for column in 0..LEN {
            for at in 0..LEN {
                if at > column {
                    sum = cpu.add_term::<true>(sum, a[at], b[LEN + column - at]);
                    sum = cpu.add_term::<true>(sum, multiples[at], m[LEN + column - at]);
                }
            }
            (out[column], sum) = (sum[0], [sum[1], sum[2], 0]);
        }
        let mut less = out;
        let is_residue = Cpu::PORTABLE.sub(&mut less, m) & (sum[0] == 0);
        for (less, out) in less.iter_mut().zip(out) {
            *less = core::hint::select_unpredictable(is_residue, out, *less);
        }
        less
    }
}
