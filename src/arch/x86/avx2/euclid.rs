//! The word loop of Euclid's algorithm in assembly.

use core::arch::asm;

use crate::arch::cpu::float_state::traps_inexact;

/// `rax, rdx ← rax / y, rax % y`. With `{estimate}`, floats guess the quotient from all but the lowest
/// `{dropped}` bits, which must leave the dividend below 2^63 and the divisor with 32 bits or all it has.
/// In any rounding mode, the guess is then off by under 2^−21 of itself, so its remainder cannot wrap round
/// to below `y`; if that is not below `y`, label 7 divides after all. So does label 6, for a dividend
/// from `{limit}` on.
macro_rules! division {
    () => {
        ".if {estimate}
         mov rdx, rax\n mov {t}, {y}
         .if {dropped}\n shr rax, {dropped}\n shr {t}, {dropped}\n .endif
         vcvtsi2ss {dividend}, {zero}, rax\n vcvtsi2ss {divisor}, {zero}, {t}
         vdivss {dividend}, {dividend}, {divisor}\n vcvttss2si rax, {dividend}
         mov {t}, rax\n imul {t}, {y}\n sub rdx, {t}\n cmp rdx, {y}\n jae 7b\n8:
         .elseif {narrow}
         xor edx, edx\n div {y:e}
         .else
         xor edx, edx\n div {y}
         .endif\n"
    };
}

/// The greatest float below 2^63. A guess of 2^63 would raise the flag for an invalid operation.
const GUESS_LIMIT: u64 = (1 << 63) - (1 << 39);

/// The loop. A round divides, `x = q·y + r`, and forms `grown = q·x_entry + y_entry` in each row. Then:
///
/// - if `r ≤ y/2`, the pair becomes `(y, r)`, and the row `(grown, x_entry)`;
/// - otherwise the next quotient is 1, and is taken too: the pair becomes `(r, y − r)`, and the row
///   `(grown + x_entry, grown)`.
///
/// The new values are kept only if the new `y`, in `{next}`, is at least `{least}`. `x` is in `rax`.
///
/// The arguments are the code for a second row. `$before` runs while `rax` has `q`. `$after` runs while a clear carry
/// flag marks the first case. `$commit` keeps the new row.
macro_rules! euclid_loop {
    ($commit:literal, $before:literal, $after:literal) => {
        concat!(
            ".if {estimate} && {dropped} == 0\n cmp rax, {limit}\n jae 6f\n .endif\n jmp 3f\n",
            ".if {estimate}\n7:\n lea rax, [rdx + {t}]\n6:\n xor edx, edx\n div {y}\n jmp 8f\n .endif\n",
            ".p2align 5\n2:\n",
            "mov {y}, {next}\n mov {y_entry}, rax\n mov {x_entry}, {t}\n mov rax, rdx\n",
            $commit,
            ".if {estimate} && {dropped} == 0\n cmp rax, {limit}\n jae 6b\n .endif\n3:\n",
            division!(),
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

/// The loop with the fastest division for the words, on a CPU that divides fast up to `fast_bits`. One row is for words that stay
/// above 2^33.
///
/// # Safety
/// The CPU must have AVX.
#[inline(always)]
pub(in crate::arch) unsafe fn euclid<const ROWS: usize>(
    fast_bits: usize,
    words: [u64; 2],
    rows: [[u64; 2]; ROWS],
    least: u64,
) -> ([[u64; 2]; ROWS], [u64; 2]) {
    let is_slow = fast_bits < 64;
    // SAFETY: the caller vouches for AVX, and `NARROW` is only set for words of 32 bits.
    unsafe {
        if is_slow && ROWS == 2 && (words[0] | words[1]) >> 32 == 0 {
            steps::<ROWS, false, true>(words, rows, least)
        } else if is_slow && !traps_inexact() {
            steps::<ROWS, true, false>(words, rows, least)
        } else {
            steps::<ROWS, false, false>(words, rows, least)
        }
    }
}

/// With `ESTIMATE`, quotients come from floats, which raise the inexact flag.
///
/// # Safety
/// With `ESTIMATE`, the CPU must have AVX. With `NARROW`, both words must be below 2^32.
#[inline(always)]
unsafe fn steps<const ROWS: usize, const ESTIMATE: bool, const NARROW: bool>(
    [x, y]: [u64; 2],
    mut rows: [[u64; 2]; ROWS],
    least: u64,
) -> ([[u64; 2]; ROWS], [u64; 2]) {
    debug_assert!(ROWS == 2 || least >> 33 != 0);
    if y < least || least == 0 {
        return (rows, [x, y]);
    }
    let (smaller, next);
    macro_rules! run {
        ($code:expr, $first:ident, $($operands:tt)*) => {
            asm!(
                $code,
                $($operands)*
                estimate = const ESTIMATE as u8,
                narrow = const NARROW as u8,
                y = inout(reg) y => smaller,
                x_entry = inout(reg) $first[0],
                y_entry = inout(reg) $first[1],
                least = in(reg) least,
                next = out(reg) next,
                t = out(reg) _,
                dividend = out(xmm_reg) _,
                divisor = out(xmm_reg) _,
                zero = in(xmm_reg) 0f32,
                inout("rax") x => _,
                out("rdx") _,
                options(pure, nomem, nostack),
            )
        };
    }
    // SAFETY: the high half of each dividend is zero, and each divisor is at least `least`, which
    // is not zero. So `div` cannot fault; only registers are touched; the caller vouches for the CPU.
    unsafe {
        match &mut rows[..] {
            [first, [x_second, y_second]] => run!(
                euclid_loop!(
                    "mov {x_second}, {sum}\n mov {y_second}, {grown}\n",
                    "mov {grown}, rax\n imul {grown}, {x_second}\n add {grown}, {y_second}\n",
                    "lea {sum}, [{grown} + {x_second}]\n cmovae {sum}, {grown}\n cmovae {grown}, {x_second}\n"
                ),
                first,
                x_second = inout(reg) *x_second,
                y_second = inout(reg) *y_second,
                grown = out(reg) _,
                sum = out(reg) _,
                limit = in(reg) GUESS_LIMIT,
                dropped = const 0,
            ),
            [first] => run!(euclid_loop!("", "", ""), first, limit = const 0, dropped = const 1,),
            _ => unreachable!("a matrix has one packed row or two"),
        }
    }
    (rows, [smaller, next])
}
