//! Runs of divsteps by conditional moves, in baseline instructions.

use core::arch::asm;

/// A step here takes three cycles, since it doubles `f` where the other form halves `g`:
///
/// - if `g` is odd and `zeta < 0`: `(zeta, f, g) ← (−zeta − 2, 2g, g − f)`;
/// - else: `(zeta, f, g) ← (zeta − 1, 2f, g + f)` for an odd `g`, and `(zeta − 1, 2f, g)` for an even one.
///
/// Here "odd" means the lowest bit that no step has used yet.
///
/// A number's bits are the top 20 of its word, and drop off as they are used; below them is its row,
/// as `u + v·2^22`. That of `g` has a bias, so that it never borrows from the bit that is tested.
#[inline(always)]
pub(in crate::arch) fn run<const STEPS: u32>(zeta: &mut i64, f: i64, g: i64) -> [i64; 4] {
    const BIAS: i64 = 1 << 43;
    /// One step, which moves `g` from one register to the other.
    macro_rules! step {
        ($from:literal, $to:literal, $left:literal) => {
            concat!(
                concat!("lea ", $to, ", [", $from, " + {f}]\n"),
                concat!("lea {doubled}, [{unbias} + 2*", $from, "]\n"),
                concat!("mov {swap}, ", $from, "\n"),
                concat!(
                    ".if ",
                    $left,
                    "\n shl {swap}, ",
                    $left,
                    "\n .else\n test {swap}, {swap}\n .endif\n"
                ),
                concat!("cmovns ", $to, ", ", $from, "\n"),
                concat!("sub ", $from, ", {f}\n add {f}, {f}\n"),
                "mov {flipped}, {zeta}\n not {flipped}\n test {swap}, {zeta}\n",
                concat!("cmovs ", $to, ", ", $from, "\n cmovs {f}, {doubled}\n"),
                "cmovs {zeta}, {flipped}\n dec {zeta}\n",
            )
        };
    }
    const { assert!(STEPS == 20) };
    let (mut f, mut g) = ((f << 44).wrapping_add(1), (g << 44).wrapping_add(BIAS + (1 << 22)));
    // SAFETY: only registers are touched, by baseline instructions.
    unsafe {
        asm!(
            ".irp left, 19, 17, 15, 13, 11, 9, 7, 5, 3, 1",
            step!("{g}", "{other}", r"\left"),
            step!("{other}", "{g}", r"\left-1"),
            ".endr",
            zeta = inout(reg) *zeta,
            f = inout(reg) f,
            g = inout(reg) g,
            unbias = in(reg) -2 * BIAS,
            other = out(reg) _,
            swap = out(reg) _,
            doubled = out(reg) _,
            flipped = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    [
        f << 42 >> 42,
        f.wrapping_add(1 << 21) >> 22,
        g << 42 >> 42,
        g.wrapping_add((1 << 21) - BIAS) >> 22,
    ]
}

/// A step adds `f` to an odd `g`, halves `g`, and lowers `zeta` by 1. But if `g` is odd and `zeta < 0`, it sets
/// `(zeta, f, g) ← (−zeta − 2, g, (g − f)/2)`.
///
/// See `divsteps::with_masks`. This goes on from the last two words, and leaves them alone unless `TRACED`.
#[inline(always)]
pub(in crate::arch) fn with_moves<const STEPS: u32, const TRACED: bool>(
    [mut zeta, mut f, mut g, mut before, mut either]: [i64; 5],
) -> [i64; 5] {
    macro_rules! step {
        ($from:literal, $to:literal) => {
            concat!(
                concat!("mov {swap}, ", $from, "\n shl {swap}, 63\n"),
                concat!("lea ", $to, ", [", $from, " + {f}]\n cmovns ", $to, ", ", $from, "\n"),
                concat!("mov {spare}, ", $from, "\n sub {spare}, {f}\n"),
                "and {swap}, {zeta}\n",
                concat!("cmovs ", $to, ", {spare}\n"),
                concat!(".if {traced}\n cmovns ", $from, ", {f}\n"),
                concat!("xor {before}, {f}\n or {f}, ", $from, "\n xor {either}, {f}\n"),
                concat!("mov {f}, ", $from, "\n .else\n cmovs {f}, ", $from, "\n .endif\n"),
                concat!("sar ", $to, ", 1\n"),
                "sar {swap}, 63\n xor {zeta}, {swap}\n dec {zeta}\n",
            )
        };
    }
    // SAFETY: only registers are touched, by baseline instructions.
    unsafe {
        asm!(
            ".rept {pairs}",
            step!("{g}", "{other}"),
            step!("{other}", "{g}"),
            ".endr",
            pairs = const STEPS / 2,
            traced = const TRACED as u8,
            zeta = inout(reg) zeta,
            f = inout(reg) f,
            g = inout(reg) g,
            before = inout(reg) before,
            either = inout(reg) either,
            other = out(reg) _,
            swap = out(reg) _,
            spare = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    [zeta, f, g, before, either]
}
