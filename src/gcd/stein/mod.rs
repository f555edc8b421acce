//! Stein's binary gcd on many limbs, in batches.
//!
//! A batch runs about 30 steps on the top and bottom words alone, and applies them as one matrix.

mod digit_batches;
mod limb_batches;

use core::hint::select_unpredictable as select;

use super::tally::{self, Step};
use crate::arch::Cpu;
use crate::limbs::div::{div_rem, hensel, limb};
use crate::limbs::shift::shift_right_in_place;
use crate::limbs::{self, Scratch, compare, double, halves, trailing_zeros, trim};
use crate::word::{odd_parts_u64, odd_parts_u128};

/// From here, digits in vectors are faster than limbs.
pub(super) const DIGIT_LIMBS: usize = 9;

/// The length of a buffer in which a number of `limbs` limbs seldom needs to be slid back.
#[inline]
pub(super) const fn capacity(limbs: usize) -> usize {
    limbs + if limbs < 32 { limbs } else { 32 } + 1
}

/// A trimmed number at the start of a buffer of at least its [`capacity`].
pub(super) struct Register<'a> {
    pub(super) buffer: &'a mut [u64],
    pub(super) len: usize,
}

impl<'a> Register<'a> {
    #[inline]
    fn value(&self) -> &[u64] {
        &self.buffer[..self.len]
    }

    /// Makes the odd part of the number in `buffer[start..end]` the value.
    pub(super) fn keep_odd_part(&mut self, start: usize, end: usize) {
        let end = start + trim(&self.buffer[start..end]).len();
        let zeros = 64 * start as u64 + trailing_zeros(&self.buffer[start..end]);
        if end == start {
            self.len = 0;
            return;
        }
        if zeros != 0 {
            shift_right_in_place(&mut self.buffer[..end], zeros);
        }
        self.len = trim(&self.buffer[..end]).len();
    }

    #[inline]
    fn into_double(self, value: u128) -> &'a [u64] {
        self.buffer[..2].copy_from_slice(&halves(value));
        trim(&self.buffer[..2])
    }
}

/// [`crate::word::gcd_u64`] on the back end's own loop.
#[inline(always)]
pub(super) fn gcd_word(cpu: Cpu, a: u64, b: u64) -> u64 {
    match odd_parts_u64(a, b) {
        Ok((x, y, twos)) => cpu.gcd_odd(x, y) << twos,
        Err(gcd) => gcd,
    }
}

/// [`crate::word::gcd_u128`] on the back end's own loop.
#[inline]
pub(super) fn gcd_double(cpu: Cpu, a: u128, b: u128) -> u128 {
    match odd_parts_u128(a, b) {
        Ok((x, y, twos)) => cpu.gcd_odd_double(x, y) << twos,
        Err(gcd) => gcd,
    }
}

/// The gcd of `a` and a limb `b ≠ 0`.
#[inline]
pub(super) fn gcd_with_limb(cpu: Cpu, a: &[u64], b: u64) -> u64 {
    let (twos, odd) = ((a.first().unwrap_or(&0) | b).trailing_zeros(), b >> b.trailing_zeros());
    let rest = if a.len() < hensel::FOLD_LIMBS {
        hensel::reduce_by_limb(a, odd)
    } else {
        limb::remainder(a, odd)
    };
    gcd_word(cpu, rest, odd) << twos
}

/// The gcd of `a`, of at least two limbs, and a double limb `b ≠ 0`.
pub(super) fn gcd_with_double(cpu: Cpu, a: &[u64], b: u128) -> u128 {
    let low = double(a[0], a[1]);
    if a.len() == 2 {
        return gcd_double(cpu, low, b);
    }
    let odd = b >> b.trailing_zeros();
    gcd_double(cpu, hensel::reduce_by_double(a, odd), odd) << (low | b).trailing_zeros()
}

/// The gcd of two numbers that are each odd or zero. Short ones need no scratch.
#[inline(always)]
pub(super) fn gcd<'a>(
    mut x: Register<'a>,
    mut y: Register<'a>,
    cpu: Cpu,
    mut scratch: Option<&mut Scratch<'_>>,
) -> &'a [u64] {
    loop {
        if x.len < y.len {
            (x, y) = (y, x);
        }
        match (x.value(), y.value()) {
            (_, []) => return &x.buffer[..x.len],
            (long, &[limb]) => {
                let gcd = gcd_with_limb(cpu, long, limb);
                return x.into_double(u128::from(gcd));
            }
            (long, &[low, high]) => {
                let gcd = gcd_with_double(cpu, long, double(low, high));
                return x.into_double(gcd);
            }
            _ => {}
        }
        if x.len > y.len && limbs::bits(x.value()) >= limbs::bits(y.value()) + 60 {
            // Subtraction would remove two bits a step; one product removes a limb.
            if let Some(s) = &mut scratch
                && (x.len - y.len).min(y.len) >= s.thresholds().newton
            {
                div_rem(&mut x.buffer[..x.len], y.value(), &mut s.frame());
                x.keep_odd_part(0, y.len);
            } else {
                hensel::reduce(cpu, &mut x.buffer[..x.len], y.value());
                x.keep_odd_part(x.len - y.len, x.len);
            }
            continue;
        }
        if y.len < x.len {
            y.buffer[y.len] = 0;
        }
        tally::count(Step::SteinRun);
        let stop = match &mut scratch {
            Some(s) if x.len >= DIGIT_LIMBS && cpu.has_vector_products() => {
                digit_batches::run(x.buffer, y.buffer, x.len, s)
            }
            _ => limb_batches::run(cpu, x.buffer, y.buffer, x.len),
        };
        let (start, end, stalled) = match stop {
            Stop::Small(gcd) => return x.into_double(gcd),
            Stop::Irregular { start, end, stalled } => (start, end, stalled),
        };
        if stalled {
            if compare(&x.buffer[start..end], &y.buffer[start..end]).is_lt() {
                (x, y) = (y, x);
            }
            cpu.sub(&mut x.buffer[start..end], &y.buffer[start..end]);
        }
        x.keep_odd_part(start, end);
        y.keep_odd_part(start, end);
    }
}

/// Why a run of batches ended.
enum Stop {
    /// The numbers came down to two limbs, and this is their gcd.
    Small(u128),
    /// The numbers, times some power of two, are between these limbs. They differ much in length;
    /// or, if `stalled`, their low words agree, so that only a whole subtraction moves on.
    Irregular { start: usize, end: usize, stalled: bool },
}

/// Orders two rows `[f, g]` as the `m` of `(m₀a − m₁b, m₃b − m₂a)`, so that both results are
/// positive if the steps judged rightly. Also returns whether it exchanged them.
#[inline(always)]
fn arrange([f0, g0]: [u64; 2], [f1, g1]: [u64; 2]) -> ([u64; 4], bool) {
    // The determinant is a power of two up to 2^62, with the sign of f in the first row.
    let exchanged = f0.wrapping_mul(g1).wrapping_sub(g0.wrapping_mul(f1)).cast_signed() < 0;
    let pick = |first, second| select(exchanged, second, first);
    ([pick(f0, f1), pick(g0, g1), pick(f1, f0), pick(g1, g0)], exchanged)
}
