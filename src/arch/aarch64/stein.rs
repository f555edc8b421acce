//! The word loops of Stein's algorithm in assembly: each step's choices hang on one comparison, and
//! none is a branch.

use core::arch::asm;

use crate::arch::portable::stein::JACOBI_FLIPS;
use crate::arch::portable::stein::{SYMBOL_MASKS, SteinWords};

/// Runs the steps on `$words`, which are two odd numbers of opposite signs:
///
/// - `x′ = (x + y) >> zeros`, in both its low and its high word, and `x_factor′ = x_factor + y_factor`;
/// - `y′` is whichever of `x` and `y` has the other sign than `x′`, and `y_factor′` is that one's factor `<< zeros`.
///
/// If `y′` is the old `x`, the sign flag is set while `$tail` runs.
macro_rules! stein_loop {
    ($words:ident, $tail:literal, $($operands:tt)*) => {{
        let (mut room, zeros): (u64, u64);
        room = $words.room.into();
        asm!(
            "b 3f\n2:",
            "add {high}, {x_high}, {y_high}\n eor {t}, {high}, {x_high}\n cmp {t}, #0",
            "csel {y_low}, {x_low}, {y_low}, mi\n lsr {x_low}, {low}, {zeros}",
            "csel {y_high}, {x_high}, {y_high}, mi\n asr {x_high}, {high}, {zeros}",
            "csel {t}, {x_factor}, {y_factor}, mi\n add {x_factor}, {x_factor}, {y_factor}",
            "lsl {y_factor}, {t}, {zeros}",
            $tail,
            "3:\n add {low}, {x_low}, {y_low}\n rbit {zeros}, {low}\n clz {zeros}, {zeros}",
            "subs {room}, {room}, {zeros}\n b.hs 2b",
            x_low = inout(reg) $words.low[0],
            y_low = inout(reg) $words.low[1],
            x_high = inout(reg) $words.high[0],
            y_high = inout(reg) $words.high[1],
            x_factor = inout(reg) $words.factors[0],
            y_factor = inout(reg) $words.factors[1],
            room = inout(reg) room,
            zeros = out(reg) zeros,
            low = out(reg) _,
            high = out(reg) _,
            t = out(reg) _,
            $($operands)*,
            options(nostack),
        );
        $words.room = room.wrapping_add(zeros) as u32;
    }};
}

#[inline(always)]
pub(in crate::arch) fn stein(mut words: SteinWords, symbol: bool) -> SteinWords {
    words.room %= 64;
    // SAFETY: a step is only taken with `zeros ≤ room < 64`, so either table has its mask; all else is
    // registers.
    unsafe {
        if symbol {
            stein_loop!(
                words,
                "csel {t}, {stayed}, {went}, mi\n ldr {t:w}, [{t}, {zeros}, lsl #2]
                 and {t}, {t}, {y_low}\n eor {flips}, {flips}, {t}",
                went = in(reg) SYMBOL_MASKS[0].as_ptr(),
                stayed = in(reg) SYMBOL_MASKS[1].as_ptr(),
                flips = inout(reg) words.flips,
                options(pure, readonly)
            );
        } else {
            stein_loop!(words, "", options(pure, nomem));
        }
    }
    words
}

/// Stein steps, `(x, y) ← (|x − y| >> zeros, min(x, y))`. After each, `flips` takes up the bits of the new `y` that
/// change the symbol. A table has their mask, by `zeros` and by whether the two were exchanged.
#[inline(always)]
pub(in crate::arch) fn jacobi_word(x: u64, mut y: u64) -> (u64, u64) {
    let mut flips = 0u64;
    // SAFETY: a difference that is not zero ends in at most 63 zeros, so the index is within the table.
    unsafe {
        asm!(
            "b 3f\n2:",
            "rbit {zeros}, {difference}\n clz {zeros}, {zeros}\n csel {y}, {x}, {y}, hs",
            "cneg {difference}, {difference}, lo\n lsr {x}, {difference}, {zeros}",
            // The carry flag says that the step exchanged them.
            "adc {zeros}, {zeros}, {zeros}\n ldrb {zeros:w}, [{table}, {zeros}]",
            "and {zeros}, {zeros}, {y}\n eor {flips}, {flips}, {zeros}\n3:",
            "subs {difference}, {y}, {x}\n b.ne 2b",
            table = in(reg) JACOBI_FLIPS.as_ptr(),
            flips = inout(reg) flips,
            x = inout(reg) x => _,
            y = inout(reg) y,
            difference = out(reg) _,
            zeros = out(reg) _,
            options(pure, readonly, nostack),
        );
    }
    (y, flips)
}
