//! Euclid's steps on words.

use core::hint::select_unpredictable as select;

use crate::arch::divide;

#[inline(always)]
pub(in crate::arch) fn euclid_steps<const ROWS: usize>(
    [mut x, mut y]: [u64; 2],
    mut rows: [[u64; 2]; ROWS],
    least: u64,
    mut step: impl FnMut(u64, bool),
) -> ([[u64; 2]; ROWS], [u64; 2]) {
    if y < least || least == 0 {
        return (rows, [x, y]);
    }
    loop {
        let (quotient, rest) = divide(x, 0, y);
        // Two quotients in five are 1. Such a step is known by now, and needs no division.
        let twice = rest > y / 2;
        let next = select(twice, y - rest, rest);
        if next < least {
            return (rows, [y, next]);
        }
        step(quotient, twice);
        (x, y) = (select(twice, rest, y), next);
        for [x_entry, y_entry] in &mut rows {
            let grown = *y_entry + quotient * *x_entry;
            // A product, since the compiler turns two choices on one condition into a branch.
            (*x_entry, *y_entry) =
                (grown + *x_entry * u64::from(twice), select(twice, grown, *x_entry));
        }
    }
}
