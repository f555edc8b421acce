//! The word loop of Euclid's algorithm in assembly.

use core::arch::asm;

/// A row's step. With `grown = q·x + y`, the row becomes `(grown, x)`; or `(grown + x, grown)` if the flags say
/// "higher", which means that a quotient of 1 follows.
macro_rules! row {
    ($x:literal, $y:literal) => {
        concat!(
            concat!("madd {grown}, {q}, ", $x, ", ", $y, "\n"),
            concat!("csel ", $y, ", {grown}, ", $x, ", hi\n csel ", $x, ", ", $x, ", xzr, hi\n"),
            concat!("add ", $x, ", ", $x, ", {grown}\n"),
        )
    };
}

/// A round divides, `x = q·y + rest`. The pair becomes `(y, rest)`; or `(rest, y − rest)` if `rest > y − rest`, which takes
/// a quotient of 1 too. The round counts only if the new `y` is at least `least`.
#[inline(always)]
pub(in crate::arch) fn euclid<const ROWS: usize>(
    [x, mut y]: [u64; 2],
    mut rows: [[u64; 2]; ROWS],
    least: u64,
) -> ([[u64; 2]; ROWS], [u64; 2]) {
    if y < least || least == 0 {
        return (rows, [x, y]);
    }
    let next;
    macro_rules! run {
        ($first:ident, $second:expr, $($operands:tt)*) => {
            asm!(
                "b 3f\n2:\n cmp {rest}, {other}\n csel {x}, {rest}, {y}, hi\n mov {y}, {next}",
                row!("{x_entry}", "{y_entry}"),
                $second,
                "3:\n udiv {q}, {x}, {y}\n msub {rest}, {q}, {y}, {x}",
                "sub {other}, {y}, {rest}\n cmp {rest}, {other}\n csel {next}, {other}, {rest}, hi",
                "cmp {next}, {least}\n b.hs 2b",
                $($operands)*
                x = inout(reg) x => _,
                y = inout(reg) y,
                x_entry = inout(reg) $first[0],
                y_entry = inout(reg) $first[1],
                least = in(reg) least,
                q = out(reg) _, rest = out(reg) _, other = out(reg) _, next = out(reg) next,
                grown = out(reg) _,
                options(pure, nomem, nostack),
            )
        };
    }
    // SAFETY: only registers are touched, by baseline instructions.
    unsafe {
        match &mut rows[..] {
            [first, [x_second, y_second]] => run!(
                first,
                row!("{x_second}", "{y_second}"),
                x_second = inout(reg) * x_second,
                y_second = inout(reg) * y_second,
            ),
            [first] => run!(first, "",),
            _ => unreachable!("a matrix has one packed row or two"),
        }
    }
    (rows, [y, next])
}
