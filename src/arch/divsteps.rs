//! The two kernels of the constant-time gcd. No branch and no address depends on their data.
//!
//! With `zeta = −δ − 1/2`, a divstep is:
//! - if `g` is odd and `zeta < 0`: `(zeta, f, g) ← (−zeta − 2, g, (g − f)/2)`;
//! - else: `(zeta, f, g) ← (zeta − 1, f, (g + (g mod 2)·f)/2)`.

use super::Lanes;
use super::lanes::{DIGIT, DIGIT_BITS, LaneFactors};

pub(crate) const PACKED_STEPS: u32 = 20;

impl Lanes {
    /// Runs an `#[inline(always)]` closure, compiled so that [`Lanes::update_lanes`] is inlined into it.
    #[inline(always)]
    pub(crate) fn with_lanes<R>(self, job: impl FnOnce() -> R) -> R {
        if self.are_vectors() {
            // SAFETY: such `Lanes` prove AVX2, BMI1 and BMI2.
            #[cfg(x86_kernels)]
            return unsafe { super::x86::divsteps::with_lanes(job) };
        }
        job()
    }

    /// Replaces each of four numbers by its combination under `factors`, over 2^60, rounded down.
    /// Lanes 0 and 1 are neighbours, and so are 2 and 3. A row is one digit of each number: in
    /// `[0, 2^30)`, but for the top one, which has the sign and is at most 2^30 in size.
    #[inline(always)]
    pub(crate) fn update_lanes(
        self,
        rows: &mut [[u64; 4]],
        modulus: &[u64],
        factors: &LaneFactors,
    ) {
        if self.are_vectors() {
            // SAFETY: such `Lanes` prove AVX2.
            #[cfg(x86_kernels)]
            return unsafe { super::x86::divsteps::update_lanes(rows, modulus, factors) };
        }
        update_lanes(rows, modulus, factors);
    }
}

/// A column sums six products of digits, and stays within 5·2^60.
fn update_lanes(rows: &mut [[u64; 4]], modulus: &[u64], factors: &LaneFactors) {
    let (mut sums, count) = ([0i64; 4], rows.len().min(modulus.len()));
    let product =
        |factor: i64, digit: u64| i64::from(factor as i32).wrapping_mul((digit as i32).into());
    for at in 0..count {
        let (row, mut out) = (rows[at], [0; 4]);
        for (lane, sum) in sums.iter_mut().enumerate() {
            let terms = |part: fn(i64) -> i64| {
                let digits = [row[lane], row[lane ^ 1], modulus[at]];
                factors.iter().zip(digits).fold(0i64, |all, (factor, digit)| {
                    all.wrapping_add(product(part(factor[lane]), digit))
                })
            };
            let column = sum.wrapping_add(terms(|factor| factor & DIGIT));
            out[lane] = (column & DIGIT).cast_unsigned();
            *sum = (column >> DIGIT_BITS).wrapping_add(terms(|factor| factor >> DIGIT_BITS));
        }
        if at >= 2 {
            rows[at - 2] = out;
        }
    }
    if let [.., below, top] = &mut rows[..count] {
        (*below, *top) = (
            sums.map(|sum| (sum & DIGIT).cast_unsigned()),
            sums.map(|sum| (sum >> DIGIT_BITS).cast_unsigned()),
        );
    }
}

/// `[zeta, f, g]` after the steps, for an odd `f`. Sums of `f` and `g` must not overflow.
#[inline(always)]
pub(crate) fn divsteps(state: [i64; 3]) -> [i64; 3] {
    #[cfg(x86_kernels)]
    return with_moves(state);
    #[cfg(not(x86_kernels))]
    with_masks(state)
}

#[cfg(any(test, not(x86_kernels)))]
#[inline(always)]
pub(super) fn with_masks([mut zeta, mut f, mut g]: [i64; 3]) -> [i64; 3] {
    for _ in 0..PACKED_STEPS {
        // The compiler must not learn that these are masks, or it may branch on them.
        let (positive, odd) = core::hint::black_box((zeta >> 63, -(g & 1)));
        let swap = positive & odd;
        let sum = g.wrapping_add((f ^ positive).wrapping_sub(positive) & odd);
        (zeta, f, g) = ((zeta ^ swap).wrapping_sub(1), f ^ ((f ^ g) & swap), sum >> 1);
    }
    [zeta, f, g]
}

#[cfg(x86_kernels)]
#[inline(always)]
fn with_moves([mut zeta, mut f, mut g]: [i64; 3]) -> [i64; 3] {
    /// One step, which moves `g` from one register to the other.
    macro_rules! step {
        ($from:literal, $to:literal) => {
            concat!(
                concat!("mov {swap}, ", $from, "\n shl {swap}, 63\n"),
                concat!("lea ", $to, ", [", $from, " + {f}]\n cmovns ", $to, ", ", $from, "\n"),
                concat!("mov {difference}, ", $from, "\n sub {difference}, {f}\n"),
                "and {swap}, {zeta}\n",
                concat!("cmovs ", $to, ", {difference}\n cmovs {f}, ", $from, "\n"),
                concat!("sar ", $to, ", 1\n"),
                "sar {swap}, 63\n xor {zeta}, {swap}\n dec {zeta}\n",
            )
        };
    }
    // SAFETY: only registers are touched, by baseline instructions.
    unsafe {
        core::arch::asm!(
            ".rept {pairs}",
            step!("{g}", "{other}"),
            step!("{other}", "{g}"),
            ".endr",
            pairs = const PACKED_STEPS / 2,
            zeta = inout(reg) zeta,
            f = inout(reg) f,
            g = inout(reg) g,
            other = out(reg) _,
            swap = out(reg) _,
            difference = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    [zeta, f, g]
}
