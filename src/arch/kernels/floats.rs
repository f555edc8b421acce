//! The contracts of the kernels on *float digits*: signed digits of weight 2^52, each held as the
//! bits of a double, and at most 1.4·2^52 in size. Only `avx2` and `ifma` have them; calling one on
//! another back end is a bug, and panics.
#![cfg_attr(not(x86_kernels), allow(unused_variables))]

#[cfg(x86_kernels)]
use crate::arch::cpu::float_state::standard;
#[cfg(x86_kernels)]
use crate::arch::x86::avx2::{floats::Pass, with_avx2};
use crate::arch::{Backend, Cpu};

/// Entries have at most this many bits. A row then sums to under 2^50, so that a new digit is at
/// most a quarter of the largest old one, plus 2^52 from the two rests.
pub(crate) const FLOAT_ENTRY_BITS: u32 = 49;

/// The value of a float digit, or the whole part of any double below 2^63 in size.
#[inline(always)]
pub(crate) fn truncate(value: f64) -> i64 {
    // SAFETY: `x86_kernels` is only set where SSE2 is. A cast would also saturate, at a cost.
    #[cfg(x86_kernels)]
    return unsafe { core::arch::x86_64::_mm_cvttsd_si64(core::arch::x86_64::_mm_set_sd(value)) };
    #[cfg(not(x86_kernels))]
    (value as i64)
}

impl Cpu {
    /// Whether the back end has these kernels.
    #[inline]
    pub(crate) fn has_floats(self) -> bool {
        self.has_x86(Backend::Avx2)
    }

    /// Runs an `#[inline(always)]` closure, compiled so that these kernels are inlined into it, in the
    /// standard floating-point state. All work on float digits is done inside such a closure.
    #[inline(always)]
    pub(crate) fn with_floats<R>(self, job: impl FnOnce(Self) -> R) -> R {
        assert!(self.has_floats());
        // SAFETY: `self` is at `Avx2`, as just checked, so it has all that the function enables.
        #[cfg(x86_kernels)]
        return standard(|| unsafe { with_avx2(job) });
        #[cfg(not(x86_kernels))]
        job(self)
    }

    /// `(x, y) ← (m₀x + m₁y, m₂x + m₃y)` on `len` digits, of which the top one is zero. The digits above
    /// them are zero up to a multiple of four, and stay so.
    #[inline(always)]
    pub(crate) fn mix_floats(self, x: &mut [u64], y: &mut [u64], len: usize, m: [u64; 4]) {
        let [x, y] = self.vectors([x, y], len, m);
        #[cfg(x86_kernels)]
        // SAFETY: `self` is at `Avx2`, as `vectors` checks, so it has AVX2 and FMA.
        unsafe {
            Pass::<false>::new(m).run(x, y);
        }
    }

    /// The same for `(m₀x − m₁y, m₃y − m₂x) / 2^52`, on 13 digits or more, of which the lowest is zero.
    ///
    /// The lowest seven digits and the highest five come first. `read_ends` may use and change those, and
    /// the CPU then works on the others beside whatever follows.
    #[inline(always)]
    pub(crate) fn reduce_floats<R>(
        self,
        [x, y]: [&mut [u64]; 2],
        len: usize,
        m: [u64; 4],
        read_ends: impl FnOnce([&mut [u64]; 2]) -> R,
    ) -> R {
        let [x, y] = self.vectors([x, y], len, m);
        let (y, top) = (&mut y[..x.len()], x.len() - 2);
        assert!(top >= 2);
        #[cfg(x86_kernels)]
        // SAFETY: `self` is at `Avx2`, as `vectors` checks, so it has AVX2 and FMA.
        unsafe {
            let [mut pass, mut lowest] = [Pass::<true>::new(m); 2];
            pass.run(&mut x[top..][..2], &mut y[top..][..2]);
            lowest.run(&mut x[..2], &mut y[..2]);
            // The compiler must not put this off until it is used.
            let ends =
                core::hint::black_box(read_ends([x.as_flattened_mut(), y.as_flattened_mut()]));
            pass.run(&mut x[2..top], &mut y[2..top]);
            pass.settle([&mut x[1][3], &mut y[1][3]]);
            ends
        }
        #[cfg(not(x86_kernels))]
        read_ends([x.as_flattened_mut(), y.as_flattened_mut()])
    }

    #[inline(always)]
    fn vectors(self, [x, y]: [&mut [u64]; 2], len: usize, m: [u64; 4]) -> [&mut [[u64; 4]]; 2] {
        assert!(self.has_floats());
        debug_assert!((m[0] | m[1] | m[2] | m[3]) >> FLOAT_ENTRY_BITS == 0);
        let vectors = len.div_ceil(4);
        [&mut x.as_chunks_mut().0[..vectors], &mut y.as_chunks_mut().0[..vectors]]
    }
}
