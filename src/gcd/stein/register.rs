//! A number in a buffer that it can slide through.

use crate::arch::Cpu;
use crate::limbs::shift::{shift_right, shift_right_in_place, split};
use crate::limbs::{halves, trailing_zeros, trim};

/// The length of a buffer in which a number of `limbs ≥ 2` limbs seldom needs to be slid back.
#[inline]
pub(crate) const fn capacity(limbs: usize) -> usize {
    limbs + if limbs < 32 { limbs } else { 32 } + 1
}

/// A trimmed number at the start of a buffer of at least the [`capacity`] for the longer of its pair.
pub(crate) struct Register<'a> {
    pub(crate) buffer: &'a mut [u64],
    pub(crate) len: usize,
}

impl<'a> Register<'a> {
    /// A trimmed number without its `zeros` low zero bits.
    #[inline(always)]
    pub(crate) fn odd_part(cpu: Cpu, buffer: &'a mut [u64], limbs: &[u64], zeros: u64) -> Self {
        let (skip, count) = split(zeros);
        let len = limbs.len() - skip;
        shift_right(cpu, &mut buffer[..len], &limbs[skip..], count);
        Self { len: len - usize::from(buffer[len - 1] == 0), buffer }
    }

    #[inline]
    pub(crate) fn value(&self) -> &[u64] {
        &self.buffer[..self.len]
    }

    /// Writes zeros above the value, up to `len` limbs.
    #[inline(always)]
    pub(crate) fn extend(&mut self, len: usize) {
        // One limb is as likely as none, so it takes no branch; more are rare.
        self.buffer[self.len] = 0;
        if self.len + 1 < len {
            self.buffer[self.len..len].fill(0);
        }
    }

    /// Makes the odd part of the number in `buffer[start..end]` the value. Returns its twos.
    pub(crate) fn keep_odd_part(&mut self, start: usize, end: usize) -> u64 {
        let number = trim(&self.buffer[start..end]);
        let (twos, end) = (trailing_zeros(number), start + number.len());
        if start != 0 || twos != 0 {
            shift_right_in_place(&mut self.buffer[..end], 64 * start as u64 + twos);
        }
        self.len = trim(&self.buffer[..end - start]).len();
        twos
    }

    #[inline]
    pub(super) fn into_double(self, value: u128) -> &'a [u64] {
        self.buffer[..2].copy_from_slice(&halves(value));
        trim(&self.buffer[..2])
    }
}
