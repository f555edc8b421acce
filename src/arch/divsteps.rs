//! Twenty divsteps on packed words, with no branch and no address that depends on them.
//!
//! With `zeta = −δ − 1/2`, a divstep is:
//! - if `g` is odd and `zeta < 0`: `(zeta, f, g) ← (−zeta − 2, g, (g − f)/2)`;
//! - else: `(zeta, f, g) ← (zeta − 1, f, (g + (g mod 2)·f)/2)`.

pub(crate) const PACKED_STEPS: u32 = 20;

/// `[zeta, f, g]` after the steps. Sums of `f` and `g` must not overflow.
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
                "mov {sign}, {zeta}\n shr {sign}, 63\n",
                concat!("lea ", $to, ", [", $from, " + {f}]\n"),
                concat!("mov {difference}, ", $from, "\n sub {difference}, {f}\n"),
                "mov {flipped}, {zeta}\n not {flipped}\n",
                concat!("test ", $from, ", 1\n cmovz ", $to, ", ", $from, "\n"),
                concat!("test ", $from, ", {sign}\n"),
                "cmovnz {zeta}, {flipped}\n",
                concat!("cmovnz ", $to, ", {difference}\n cmovnz {f}, ", $from, "\n"),
                concat!("dec {zeta}\n sar ", $to, ", 1\n"),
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
            sign = out(reg) _,
            difference = out(reg) _,
            flipped = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    [zeta, f, g]
}
