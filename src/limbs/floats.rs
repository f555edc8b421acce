//! Natural numbers to and from the float digits of `Cpu::mix_floats`.

use core::array::from_fn;

use super::assign;
use super::shift::{funnel_left, funnel_right, split};
use crate::arch::{Cpu, DIGIT_BITS, truncate};

/// The digits that hold any number of `limbs` limbs, with a bit to spare.
#[inline]
pub(crate) fn digits_for(limbs: usize) -> usize {
    limbs * 16 / 13 + 1
}

/// The limbs that hold any number of `digits` digits.
#[inline]
pub(crate) fn limbs_for(digits: usize) -> usize {
    digits * 13 / 16 + 1
}

const MASK: u64 = (1 << DIGIT_BITS) - 1;

/// Thirteen limbs are sixteen digits. Within such a block, all shifts are constants.
const BLOCK: (usize, usize) = (13, 16);

/// Fills `digits` from `limbs`.
#[inline(never)]
pub(crate) fn cut(cpu: Cpu, digits: &mut [u64], limbs: &[u64]) {
    cpu.with_floats(
        #[inline(always)]
        |_| cut_blocks(digits, limbs),
    );
}

#[inline(always)]
fn cut_blocks(digits: &mut [u64], limbs: &[u64]) {
    #[inline(always)]
    fn block(limbs: &[u64; BLOCK.0]) -> [u64; BLOCK.1] {
        /// In the fraction of this double, a digit has its own value.
        const RADIX: f64 = (1u64 << DIGIT_BITS) as f64;
        from_fn(|index| {
            let (at, count) = split(index as u64 * u64::from(DIGIT_BITS));
            let digit = funnel_right(limbs[at], limbs[(at + 1).min(BLOCK.0 - 1)], count) & MASK;
            (f64::from_bits(digit | RADIX.to_bits()) - RADIX).to_bits()
        })
    }
    let (whole, rest) = limbs.as_chunks();
    let (blocks, top) = digits.split_at_mut(BLOCK.1 * whole.len());
    blocks.as_chunks_mut().0.iter_mut().zip(whole).for_each(|(out, limbs)| *out = block(limbs));
    let mut padded = [0; BLOCK.0];
    padded[..rest.len()].copy_from_slice(rest);
    assign(top, &block(&padded)[..digits_for(rest.len())]);
}

/// Fills `limbs` with the value of `digits`, in two's complement.
#[inline(never)]
pub(crate) fn join(limbs: &mut [u64], mut digits: &[u64]) {
    let mut carry = 0;
    for out in limbs.chunks_mut(BLOCK.0) {
        let (mut padded, mut block) = ([0; BLOCK.1], [0; BLOCK.0 + 1]);
        let own = digits.split_off(..digits.len().min(BLOCK.1)).unwrap_or_default();
        let own = own.first_chunk().unwrap_or_else(|| {
            padded[..own.len()].copy_from_slice(own);
            &padded
        });
        for (index, &digit) in own.iter().enumerate() {
            let (at, count) = split(index as u64 * u64::from(DIGIT_BITS));
            carry += truncate(f64::from_bits(digit));
            let digit = carry.cast_unsigned() & MASK;
            (block[at], block[at + 1]) = (block[at] | digit << count, funnel_left(digit, 0, count));
            carry >>= DIGIT_BITS;
        }
        out.copy_from_slice(&block[..out.len()]);
    }
}
