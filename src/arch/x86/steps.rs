//! The word loops of Stein's and Euclid's algorithms in assembly: each step's choices hang on one
//! comparison, whose flags the compiler does not keep. Their contracts are in `kernels`.

use core::arch::asm;

use crate::arch::stein::{SteinSteps, SteinWords};

/// A Stein step up to its shift, with the carry flag set if that would be too long. The factor of x
/// is in `$from`; the sum of both factors, which is its next value, goes to `$to`.
macro_rules! stein_step {
    ($from:literal, $to:literal) => {
        concat!(
            "cmp {x_high}, {y_high}\n",
            "mov {zeros}, {x_low}\n cmovb {x_low}, {y_low}\n cmovb {y_low}, {zeros}\n",
            "mov {zeros}, {x_high}\n cmovb {x_high}, {y_high}\n cmovb {y_high}, {zeros}\n",
            concat!("lea ", $to, ", [", $from, " + {y_factor}]\n"),
            concat!("cmovb {y_factor}, ", $from, "\n"),
            "sub {x_low}, {y_low}\n sub {x_high}, {y_high}\n",
            "tzcnt {zeros}, {x_low}\n sub {room}, {zeros}\n",
        )
    };
}

macro_rules! stein_shift {
    () => {
        "shrx {x_low}, {x_low}, {zeros}
         shrx {x_high}, {x_high}, {zeros}
         shlx {y_factor}, {y_factor}, {zeros}"
    };
}

/// # Safety
/// The CPU must have BMI1 and BMI2.
#[inline]
pub(in crate::arch) unsafe fn stein(words: SteinWords, room: u32, mut ratio: u64) -> SteinSteps {
    let (mut sum, mut y_factor, mut room) = (1u64, 0u64, u64::from(room));
    let zeros: u64;
    // SAFETY: only registers are touched; the caller vouches for the CPU.
    unsafe {
        asm!(
            "jmp 3f",
            "4:",
            "mov {even}, {odd}",
            "jmp 5f",
            ".p2align 5",
            "2:",
            stein_shift!(),
            "3:",
            stein_step!("{even}", "{odd}"),
            "jb 4b",
            stein_shift!(),
            stein_step!("{odd}", "{even}"),
            "jae 2b",
            "5:",
            // Naming the ratio makes the compiler start on it before the loop, not after.
            "/* {ratio} */",
            ratio = inout(reg) ratio,
            x_low = inout(reg) words.low[0] => _,
            y_low = inout(reg) words.low[1] => _,
            x_high = inout(reg) words.high[0] => _,
            y_high = inout(reg) words.high[1] => _,
            even = inout(reg) sum,
            odd = out(reg) _,
            y_factor = inout(reg) y_factor,
            room = inout(reg) room,
            zeros = out(reg) zeros,
            options(pure, nomem, nostack),
        );
    }
    SteinSteps { factors: [sum - y_factor, y_factor], room: room.wrapping_add(zeros) as u32, ratio }
}

/// The loop of `euclid`, around code that `$update`s further rows: before and after the flags say,
/// by a clear carry, that no quotient of 1 follows. The quotient is in `rax` before.
macro_rules! euclid_loop {
    ($commit:literal, $before:literal, $after:literal) => {
        concat!(
            "jmp 3f\n.p2align 5\n2:\n",
            "mov {y}, {next}\n mov {y_entry}, rax\n mov {x_entry}, {t}\n mov rax, rdx\n",
            $commit,
            "3:\n xor edx, edx\n div {y}\n",
            "mov {t}, {y}\n shr {t}, 1\n mov {next}, {y}\n sub {next}, rdx\n",
            $before,
            "imul rax, {x_entry}\n add rax, {y_entry}\n",
            "cmp {t}, rdx\n cmovae {next}, rdx\n cmovae rdx, {y}\n",
            "lea {t}, [rax + {x_entry}]\n cmovae {t}, rax\n cmovae rax, {x_entry}\n",
            $after,
            "cmp {next}, {least}\n jae 2b\n",
        )
    };
}

#[inline(always)]
pub(in crate::arch) fn euclid<const ROWS: usize>(
    [x, y]: [u64; 2],
    mut rows: [[u64; 2]; ROWS],
    least: u64,
) -> ([[u64; 2]; ROWS], u64) {
    if y < least || least == 0 {
        return (rows, y);
    }
    let smaller;
    // SAFETY: the high half of each dividend is zero, and each divisor is at least `least`, which
    // is not zero. So `div` cannot fault; and only registers are touched.
    unsafe {
        match &mut rows[..] {
            [[x_entry, y_entry], [x_second, y_second]] => asm!(
                euclid_loop!(
                    "mov {x_second}, {sum}\n mov {y_second}, {grown}\n",
                    "mov {grown}, rax\n imul {grown}, {x_second}\n add {grown}, {y_second}\n",
                    "lea {sum}, [{grown} + {x_second}]\n cmovae {sum}, {grown}\n cmovae {grown}, {x_second}\n"
                ),
                x_second = inout(reg) *x_second,
                y_second = inout(reg) *y_second,
                grown = out(reg) _,
                sum = out(reg) _,
                y = inout(reg) y => smaller,
                x_entry = inout(reg) *x_entry,
                y_entry = inout(reg) *y_entry,
                least = in(reg) least,
                next = out(reg) _,
                t = out(reg) _,
                inout("rax") x => _,
                out("rdx") _,
                options(pure, nomem, nostack),
            ),
            [[x_entry, y_entry]] => asm!(
                euclid_loop!("", "", ""),
                y = inout(reg) y => smaller,
                x_entry = inout(reg) *x_entry,
                y_entry = inout(reg) *y_entry,
                least = in(reg) least,
                next = out(reg) _,
                t = out(reg) _,
                inout("rax") x => _,
                out("rdx") _,
                options(pure, nomem, nostack),
            ),
            _ => unreachable!("a matrix has one packed row or two"),
        }
    }
    (rows, smaller)
}

/// Stein steps on two odd double limbs, until both fit one limb or their low limbs agree.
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
            "mov {zeros}, {y_low}",
            "sub {zeros}, {x_low}",
            "jz 4f",
            "mov {high}, {y_high}",
            "sbb {high}, {x_high}",
            "mov {low}, {x_low}",
            // Now the carry is set if x is the larger. As the low limb of the difference is not zero,
            // negating it complements the high limb.
            "sbb {mask}, {mask}",
            "cmovae {y_high}, {x_high}",
            "cmovb {low}, {y_low}",
            "cmovae {x_low}, {y_low}",
            "mov {y_low}, {low}",
            "sub {x_low}, {low}",
            "tzcnt {zeros}, {zeros}",
            "xor {high}, {mask}",
            "shrx {x_low}, {x_low}, {zeros}",
            "shrx {x_high}, {high}, {zeros}",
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
            mask = out(reg) _,
            zeros = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    (u128::from(x_high) << 64 | u128::from(x_low), u128::from(y_high) << 64 | u128::from(y_low))
}

/// Stein's algorithm on two odd limbs. After each step `$tail` runs, with the carry set if the step
/// exchanged them.
macro_rules! word_loop {
    ($tail:literal) => {
        concat!(
            "jmp 3f\n.p2align 6\n2:\n",
            "tzcnt {zeros}, {difference}\n mov {old}, {x}\n sub {x}, {y}\n",
            "cmovb {x}, {difference}\n cmovb {y}, {old}\n shrx {x}, {x}, {zeros}\n",
            $tail,
            "3:\n mov {difference}, {y}\n sub {difference}, {x}\n jnz 2b\n",
        )
    };
}

/// # Safety
/// The CPU must have BMI1 and BMI2.
#[inline(always)]
pub(in crate::arch) unsafe fn stein_word(x: u64, mut y: u64) -> u64 {
    // SAFETY: only registers are touched; the caller vouches for the CPU.
    unsafe {
        asm!(
            word_loop!(""),
            x = inout(reg) x => _,
            y = inout(reg) y,
            difference = out(reg) _,
            old = out(reg) _,
            zeros = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    y
}

/// # Safety
/// The CPU must have BMI1 and BMI2.
#[inline(always)]
pub(in crate::arch) unsafe fn jacobi_word(x: u64, mut y: u64) -> (u64, u64) {
    let mut flips = 0u64;
    // SAFETY: a difference that is not zero ends in at most 63 zeros, so the index is within the
    // table. The caller vouches for the CPU.
    unsafe {
        asm!(
            word_loop!(
                "adc {zeros}, {zeros}\n movzx {old:e}, byte ptr [{table} + {zeros}]\n and {old}, {y}\n xor {flips}, {old}\n"
            ),
            table = in(reg) crate::arch::portable::JACOBI_FLIPS.as_ptr(),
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
