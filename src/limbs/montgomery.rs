//! Products modulo an odd number, by Montgomery's reduction.

use super::Scratch;
use super::mul::mul;
use crate::arch::Cpu;
use crate::arch::words::inverse_mod_word;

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
    #[inline]
    pub(crate) fn product(self, out: &mut [u64], [a, b]: [&[u64]; 2], s: &mut Scratch<'_>) {
        let (cpu, len) = (s.cpu(), self.limbs.len());
        match len {
            1 => self.unrolled::<1>(cpu, out, a, b),
            2 => self.unrolled::<2>(cpu, out, a, b),
            3 => self.unrolled::<3>(cpu, out, a, b),
            4 => self.unrolled::<4>(cpu, out, a, b),
            5 => self.unrolled::<5>(cpu, out, a, b),
            6 => self.unrolled::<6>(cpu, out, a, b),
            _ => {
                let mut s = s.frame();
                let mut product = s.take(2 * len);
                mul(&mut product, a, b, &mut s);
                self.reduce(cpu, out, &mut product, len);
            }
        }
    }

    #[inline(never)]
    fn unrolled<const LEN: usize>(self, cpu: Cpu, out: &mut [u64], a: &[u64], b: &[u64]) {
        cpu.specialised(
            #[inline(always)]
            || {
                let (mut halves, a, b) = ([[0; LEN]; 2], &a[..LEN], &b[..LEN]);
                let product = halves.as_flattened_mut();
                for at in 0..LEN {
                    product[at + LEN] = Cpu::PORTABLE.add_mul(&mut product[at..], a, b[at]);
                }
                self.reduce(Cpu::PORTABLE, out, product, LEN);
            },
        );
    }

    #[inline(always)]
    fn reduce(self, cpu: Cpu, out: &mut [u64], product: &mut [u64], len: usize) {
        let (modulus, out) = (&self.limbs[..len], &mut out[..len]);
        // Each row's carry waits in the limb that the row has cleared.
        for at in 0..len {
            let multiple = product[at].wrapping_mul(self.inverse);
            product[at] = cpu.add_mul(&mut product[at..], modulus, multiple);
        }
        let (carries, sum) = product.split_at_mut(len);
        let over = cpu.add(sum, carries);
        carries.copy_from_slice(sum);
        let keep = cpu.sub(sum, modulus) && !over;
        for at in 0..len {
            out[at] = core::hint::select_unpredictable(keep, carries[at], sum[at]);
        }
    }
}
