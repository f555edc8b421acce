//! The word loops of Stein's algorithm in assembly: each step's choices hang on one
//! comparison, whose flags the compiler does not keep.

use core::arch::asm;
use core::hint::select_unpredictable;

use crate::arch::gcd_odd;
use crate::arch::portable::stein::{SYMBOL_MASKS, SteinWords};

/// Given the sum of the low words, this counts its zeros, and sets the carry flag if they exceed the room.
macro_rules! stein_count {
    () => {
        "tzcnt {zeros}, {low}\n sub {room}, {zeros}\n"
    };
}

/// The rest of a step, on two odd numbers of opposite signs:
///
/// - `x′ = (x + y) >> zeros`, in both its low and its high word, and `x_factor′ = x_factor + y_factor`;
/// - `y′` is whichever of `x` and `y` has the other sign than `x′`, and `y_factor′` is that one's factor `<< zeros`.
///
/// If `y′` is the old `x`, we say that `x` *stays*, and the sign flag is set while `$tail` runs. `$from` holds
/// `x_factor`, and `$to` gets `x_factor′`. At the end `{low}` has the next sum of the low words.
///
/// Zen 3 assigns units to instructions by their order. With this one, and the needless `mov`, the loop
/// takes a tenth less than with most.
macro_rules! stein_step {
    ($from:literal, $to:literal, $tail:literal) => {
        concat!(
            "lea {high}, [{x_high} + {y_high}]\n",
            concat!("mov ", $to, ", {high}\n xor ", $to, ", {x_high}\n"),
            "cmovs {y_low}, {x_low}\n cmovs {y_high}, {x_high}\n",
            concat!("lea ", $to, ", [", $from, " + {y_factor}]\n"),
            "shrx {low}, {low}, {zeros}\n mov {x_low}, {low}\n lea {low}, [{x_low} + {y_low}]\n",
            "sarx {x_high}, {high}, {zeros}\n",
            concat!("cmovs {y_factor}, ", $from, "\n shlx {y_factor}, {y_factor}, {zeros}\n"),
            $tail,
        )
    };
}

/// Runs the steps on `$words`. They alternate between two registers for the factor of `x`.
macro_rules! stein_loop {
    ($words:ident, $tail:literal, $($operands:tt)*) => {{
        let (mut room, zeros): (u64, u64);
        room = $words.room.into();
        asm!(
            "lea {low}, [{x_low} + {y_low}]\n jmp 3f\n4:\n mov {even}, {odd}\n jmp 5f\n.p2align 5\n2:",
            stein_step!("{even}", "{odd}", $tail),
            stein_count!(),
            "jb 4b",
            stein_step!("{odd}", "{even}", $tail),
            "3:",
            stein_count!(),
            "jae 2b\n5:",
            x_low = inout(reg) $words.low[0],
            y_low = inout(reg) $words.low[1],
            x_high = inout(reg) $words.high[0],
            y_high = inout(reg) $words.high[1],
            even = inout(reg) $words.factors[0],
            y_factor = inout(reg) $words.factors[1],
            room = inout(reg) room,
            zeros = out(reg) zeros,
            odd = out(reg) _,
            low = out(reg) _,
            high = out(reg) _,
            $($operands)*,
            options(nostack),
        );
        $words.room = room.wrapping_add(zeros) as u32;
    }};
}

/// # Safety
/// The CPU must have BMI1 and BMI2.
#[inline(always)]
pub(in crate::arch) unsafe fn stein(
    mut words: SteinWords,
    symbol: bool,
    mut ratio: u64,
) -> (SteinWords, u64) {
    words.room %= 64;
    // SAFETY: a step is only taken with `zeros ≤ room < 64`, so the table has its masks; all else is
    // registers. The caller vouches for the CPU.
    unsafe {
        // Naming the ratio makes the compiler start on it before the loop, not after.
        asm!("/* {} */", inout(reg) ratio, options(nomem, nostack, preserves_flags));
        if symbol {
            stein_loop!(
                words,
                "mov {high:e}, [{masks} + 4*{zeros}]\n cmovs {high:e}, [{masks} + 4*{zeros} + 256]
                 and {high}, {y_low}\n xor {flips}, {high}\n",
                masks = in(reg) SYMBOL_MASKS.as_ptr(),
                flips = inout(reg) words.flips,
                options(readonly)
            );
        } else {
            stein_loop!(words, "", options(nomem));
        }
    }
    (words, ratio)
}

/// Stein steps on two odd double limbs, until both fit one limb or their low limbs agree. A step sets
/// `(x, y) ← (|x − y| >> zeros, min(x, y))`, where `zeros` counts the twos of the difference.
///
/// # Safety
/// The CPU must have BMI1 and BMI2.
#[inline]
pub(in crate::arch) unsafe fn stein_double(x: u128, y: u128) -> (u128, u128) {
    let (mut x_low, mut x_high, mut y_low, mut y_high) =
        (x as u64, (x >> 64) as u64, y as u64, (y >> 64) as u64);
    // SAFETY: only registers are touched; the caller vouches for the CPU.
    unsafe {
        asm!(
            "jmp 3f",
            ".p2align 5",
            "2:",
            // Both differences are formed, and the carry of the second says that x is the smaller.
            "mov {low}, {y_low}",
            "sub {low}, {x_low}",
            "jz 4f",
            "mov {high}, {y_high}",
            "sbb {high}, {x_high}",
            "mov {other_low}, {x_low}",
            "tzcnt {zeros}, {low}",
            "sub {other_low}, {y_low}",
            "mov {other_high}, {x_high}",
            "sbb {other_high}, {y_high}",
            "cmovb {y_high}, {x_high}",
            "cmovae {high}, {other_high}",
            "shrx {x_high}, {high}, {zeros}",
            "cmovae {low}, {other_low}",
            "cmovb {y_low}, {x_low}",
            "shrx {x_low}, {low}, {zeros}",
            "neg {zeros}",
            "shlx {high}, {high}, {zeros}",
            "or {x_low}, {high}",
            "3:",
            "mov {high}, {x_high}",
            "or {high}, {y_high}",
            "jnz 2b",
            "4:",
            x_low = inout(reg) x_low,
            x_high = inout(reg) x_high,
            y_low = inout(reg) y_low,
            y_high = inout(reg) y_high,
            low = out(reg) _,
            high = out(reg) _,
            other_low = out(reg) _,
            other_high = out(reg) _,
            zeros = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    (u128::from(x_high) << 64 | u128::from(x_low), u128::from(y_high) << 64 | u128::from(y_low))
}

/// The difference of two odd limbs, which sets the zero flag if they are equal.
macro_rules! word_difference {
    () => {
        "mov {difference}, {y}\n sub {difference}, {x}\n"
    };
}

/// The rest of a Stein step on them: `(x, y) ← (|x − y| >> zeros, min(x, y))`. It sets the carry flag if `x` was
/// the smaller.
macro_rules! word_step {
    () => {
        "tzcnt {zeros}, {difference}\n mov {old}, {x}\n sub {x}, {y}
         cmovb {x}, {difference}\n cmovb {y}, {old}\n shrx {x}, {x}, {zeros}\n"
    };
}

/// The gcds of odd numbers below 2^7, by their halves. A look-up saves the last five steps or so.
static SMALL_GCDS: [[u8; 64]; 64] = {
    let mut gcds = [[0; 64]; 64];
    let mut at = 0;
    while at < 64 * 64 {
        gcds[at / 64][at % 64] = gcd_odd(at as u64 / 64 * 2 + 1, at as u64 % 64 * 2 + 1) as u8;
        at += 1;
    }
    gcds
};

/// # Safety
/// The CPU must have BMI1 and BMI2.
#[inline(always)]
pub(in crate::arch) unsafe fn stein_word(mut x: u64, mut y: u64) -> u64 {
    // SAFETY: only registers are touched; the caller vouches for the CPU.
    unsafe {
        asm!(
            "jmp 3f\n.p2align 6\n2:",
            word_difference!(), "jz 4f", word_step!(),
            word_difference!(), "jz 4f", word_step!(),
            "3:\n mov {old}, {x}\n or {old}, {y}\n cmp {old}, 127\n ja 2b\n4:",
            x = inout(reg) x,
            y = inout(reg) y,
            difference = out(reg) _,
            old = out(reg) _,
            zeros = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    select_unpredictable(x == y, y, SMALL_GCDS[(x / 2 % 64) as usize][(y / 2 % 64) as usize].into())
}

/// Stein steps, `(x, y) ← (|x − y| >> zeros, min(x, y))`. After each, `flips` takes up the bits of the new `y` that
/// change the symbol. A table has their mask, by `zeros` and by whether the two were exchanged.
///
/// # Safety
/// The CPU must have BMI1 and BMI2.
#[inline(always)]
pub(in crate::arch) unsafe fn jacobi_word(x: u64, mut y: u64) -> (u64, u64) {
    let mut flips = 0u64;
    // SAFETY: a difference that is not zero ends in at most 63 zeros, so the index is within the
    // table. The caller vouches for the CPU.
    unsafe {
        asm!(
            "jmp 3f\n.p2align 6\n2:",
            word_step!(),
            "adc {zeros}, {zeros}\n movzx {old:e}, byte ptr [{table} + {zeros}]",
            "and {old}, {y}\n xor {flips}, {old}\n cmp {y}, 1\n je 4f\n3:",
            word_difference!(),
            "jnz 2b\n4:",
            table = in(reg) crate::arch::portable::stein::JACOBI_FLIPS.as_ptr(),
            flips = inout(reg) flips,
            x = inout(reg) x => _,
            y = inout(reg) y,
            difference = out(reg) _,
            old = out(reg) _,
            zeros = out(reg) _,
            options(pure, readonly, nostack),
        );
    }
    (y, flips)
}
