//! The quadratic product on limbs.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::arch::portable::rows::{column, windowed};
#[cfg(x86_kernels)]
use crate::arch::x86::avx2::rows as avx2;
use crate::arch::{Backend, Cpu};

impl Cpu {
    /// Sets `out`, as long as both factors together, to their product. `short` is not empty, and no longer than `long`.
    #[inline(always)]
    pub(crate) fn product(self, out: &mut [u64], long: &[u64], short: &[u64]) {
        let out = &mut out[..long.len() + short.len()];
        #[cfg(x86_kernels)]
        if self.joins_rows(long, short) {
            // SAFETY: `joins_rows` proves BMI2 and ADX, and `out` has just been cut to the product.
            return unsafe { avx2::product(out.as_mut_ptr(), long, short) };
        }
        self.in_rows(out, long, short);
    }

    /// The same in an empty vector, which has room for it.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn product_in(self, out: Vec<u64>, long: &[u64], short: &[u64]) -> Vec<u64> {
        #[inline(never)]
        fn over_zeros(cpu: Cpu, mut out: Vec<u64>, long: &[u64], short: &[u64]) -> Vec<u64> {
            out.resize(long.len() + short.len(), 0);
            cpu.in_rows(&mut out, long, short);
            out
        }
        #[cfg(x86_kernels)]
        if self.joins_rows(long, short) {
            let (mut out, len) = (out, long.len() + short.len());
            assert!(len <= out.capacity());
            // SAFETY: `joins_rows` proves BMI2 and ADX. The vector has room for the product, which fills it.
            unsafe {
                avx2::product(out.as_mut_ptr(), long, short);
                out.set_len(len);
            }
            return out;
        }
        over_zeros(self, out, long, short)
    }

    /// Whether a pass in assembly takes several rows. A few long ones are faster one by one, and so are all on
    /// CPUs that are slow with two chains of carries.
    #[cfg(x86_kernels)]
    #[inline(always)]
    fn joins_rows(self, long: &[u64], short: &[u64]) -> bool {
        self.has_x86(Backend::Avx2)
            && self.carry_chains() == 2
            && (short.len() >= 4 || long.len() <= 8)
    }

    #[inline(never)]
    fn in_rows(self, out: &mut [u64], long: &[u64], short: &[u64]) {
        self.specialised(
            #[inline(always)]
            move |cpu| match long.len() {
                2 => windowed::<2>(out, short, long),
                3 => windowed::<3>(out, short, long),
                4 => windowed::<4>(out, short, long),
                _ => cpu.long_rows(out, long, short),
            },
        );
    }

    #[inline(always)]
    fn long_rows(self, mut out: &mut [u64], long: &[u64], mut short: &[u64]) {
        /// Compiled code does this many rows together in half the time of as many passes.
        const JOINED: usize = 4;
        out[..long.len()].fill(0);
        while let (Backend::Portable, Some((block, rest))) =
            (self.backend(), short.split_first_chunk())
        {
            let ((row, above), mut window) = (out.split_at_mut(long.len()), [0; JOINED]);
            row.iter_mut()
                .zip(long)
                .for_each(|(out, &limb)| *out = column(&mut window, block, limb, *out));
            above[..JOINED].copy_from_slice(&window);
            (out, short) = (&mut out[JOINED..], rest);
        }
        for &limb in short {
            let Some((row, [above, ..])) = out.split_at_mut_checked(long.len()) else { return };
            *above = self.add_mul(row, long, limb);
            out = &mut out[1..];
        }
    }
}
