//! Runs of divsteps by conditional selects.

use core::arch::asm;

/// A step adds `f` to an odd `g`, halves `g`, and lowers `zeta` by 1. But if `g` is odd and `zeta < 0`, it sets
/// `(zeta, f, g) ← (−zeta − 2, g, (g − f)/2)`.
///
/// See `divsteps::with_masks`. Unless `TRACED`, the last two words are zero.
#[inline(always)]
pub(in crate::arch) fn with_selects<const STEPS: u32, const TRACED: bool>(
    [mut zeta, mut f, mut g]: [i64; 3],
) -> [i64; 5] {
    /// One step, which moves `f` from one register to the other. Before and after it, the zero flag
    /// is clear if `g` is odd. After `ccmp`, the sign flag says that the two are exchanged.
    macro_rules! step {
        ($from:literal, $to:literal) => {
            concat!(
                concat!("csel {term}, ", $from, ", xzr, ne\n"),
                "ccmp {zeta}, #0, #0, ne\n cneg {term}, {term}, mi\n",
                concat!("csel ", $to, ", {g}, ", $from, ", mi\n"),
                "add {g}, {g}, {term}\n cinv {zeta}, {zeta}, mi\n",
                "tst {g}, #2\n asr {g}, {g}, #1\n sub {zeta}, {zeta}, #1\n",
                ".if {traced}\n",
                concat!("eor {before}, {before}, ", $from, "\n"),
                concat!("orr {term}, ", $from, ", ", $to, "\n"),
                "eor {either}, {either}, {term}\n",
                ".endif\n",
            )
        };
    }
    macro_rules! pair {
        () => {
            concat!(step!("{f}", "{other}"), step!("{other}", "{f}"))
        };
    }
    macro_rules! five {
        ($code:expr) => {
            concat!($code, $code, $code, $code, $code)
        };
    }
    const { assert!(STEPS == 20) };
    let (mut before, mut either) = (0, 0);
    // SAFETY: only registers are touched, by baseline instructions.
    unsafe {
        asm!(
            "tst {g}, #1",
            five!(concat!(pair!(), pair!())),
            traced = const TRACED as u8,
            zeta = inout(reg) zeta,
            f = inout(reg) f,
            g = inout(reg) g,
            before = inout(reg) before,
            either = inout(reg) either,
            other = out(reg) _,
            term = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    [zeta, f, g, before, either]
}
