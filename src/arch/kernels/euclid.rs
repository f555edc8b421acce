//! Euclid's steps on words.

use super::choose;
use crate::arch::Cpu;
#[cfg(neon_kernels)]
use crate::arch::aarch64::euclid as neon;
use crate::arch::portable::euclid as portable;
#[cfg(x86_kernels)]
use crate::arch::x86::avx2::euclid as avx2;

impl Cpu {
    /// Runs Euclid's algorithm on `x ≥ y` while both stay at or above `least ≥ 1`. Each of one or
    /// two rows has an entry for the larger number and one for the smaller: when one number loses
    /// `q` times the other, the entry of the other gains `q` times its entry. Returns the rows, with
    /// the last number that stayed and the one that did not. With one row, `least` is at least 2^33.
    ///
    /// A step whose next quotient is 1 is taken with that one or not at all. `step`, if given, sees
    /// each quotient, and whether such a 1 followed it.
    #[inline(always)]
    pub(crate) fn euclid_steps<const ROWS: usize>(
        self,
        words: [u64; 2],
        rows: [[u64; 2]; ROWS],
        least: u64,
        step: Option<impl FnMut(u64, bool)>,
    ) -> ([[u64; 2]; ROWS], [u64; 2]) {
        match step {
            Some(step) => portable::euclid_steps(words, rows, least, step),
            None => choose!(
                self,
                Avx2,
                // SAFETY: a `Cpu` at `Avx2` has AVX.
                unsafe { avx2::euclid(self.fast_division(), words, rows, least) },
                Neon,
                neon::euclid(words, rows, least),
                portable::euclid_steps(words, rows, least, |_, _| ())
            ),
        }
    }
}
