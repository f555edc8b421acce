//! Stein's binary gcd on many limbs, in batches.
//!
//! A batch runs about 30 steps on the top and bottom words alone, and applies them as one matrix.
//! The results are not shifted down: both keep the same count of low zero bits, and the window that
//! holds them slides up the buffers.

use core::hint::select_unpredictable as select;

use crate::arch::{Cpu, SteinWords};
use crate::limbs::add::negate;
use crate::limbs::div::{div_rem, hensel, limb};
use crate::limbs::shift::{funnel_left, funnel_right, shift_right_in_place};
use crate::limbs::{self, Scratch, compare, double, halves, trailing_zeros, trim};
use crate::word::{gcd_odd_double, gcd_u64, gcd_u128, inverse_mod_word};

/// The length of a buffer in which a number of `limbs` limbs seldom needs to be slid back.
#[inline]
pub(super) fn capacity(limbs: usize) -> usize {
    limbs + (2 * limbs).min(32) + 1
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
        shift_right_in_place(&mut self.buffer[..end], zeros);
        self.len = trim(&self.buffer[..end]).len();
    }

    #[inline]
    fn into_double(self, value: u128) -> &'a [u64] {
        self.buffer[..2].copy_from_slice(&halves(value));
        trim(&self.buffer[..2])
    }
}

/// The gcd of `a` and a limb `b ≠ 0`.
#[inline]
pub(super) fn gcd_with_limb(a: &[u64], b: u64) -> u64 {
    /// Below this, the powers of B that a faster remainder needs cost more than they save.
    const FOLD_LIMBS: usize = 32;
    let (twos, odd) = ((a.first().unwrap_or(&0) | b).trailing_zeros(), b >> b.trailing_zeros());
    let rest =
        if a.len() < FOLD_LIMBS { hensel::reduce_by_limb(a, odd) } else { limb::remainder(a, odd) };
    gcd_u64(rest, odd) << twos
}

/// The gcd of two numbers that are each odd or zero.
#[inline]
pub(super) fn gcd<'a>(mut x: Register<'a>, mut y: Register<'a>, s: &mut Scratch<'_>) -> &'a [u64] {
    let cpu = s.cpu();
    loop {
        if x.len < y.len {
            (x, y) = (y, x);
        }
        match (x.value(), y.value()) {
            (_, []) => return &x.buffer[..x.len],
            (long, &[limb]) => {
                let gcd = gcd_with_limb(long, limb);
                return x.into_double(u128::from(gcd));
            }
            (&[x0, x1], &[y0, y1]) => {
                return x.into_double(gcd_u128(double(x0, x1), double(y0, y1)));
            }
            _ => {}
        }
        if x.len > y.len && limbs::bits(x.value()) >= limbs::bits(y.value()) + 60 {
            // Subtraction would remove two bits a step; one product removes a limb.
            if (x.len - y.len).min(y.len) < s.thresholds().newton {
                hensel::reduce(cpu, &mut x.buffer[..x.len], y.value());
                x.keep_odd_part(x.len - y.len, x.len);
            } else {
                div_rem(&mut x.buffer[..x.len], y.value(), &mut s.frame());
                x.keep_odd_part(0, y.len);
            }
            continue;
        }
        if y.len < x.len {
            y.buffer[y.len] = 0;
        }
        match batches(cpu, x.buffer, y.buffer, x.len) {
            Stop::Small(gcd) => return x.into_double(gcd),
            Stop::Irregular { start, end, subtract } => {
                if subtract {
                    if compare(&x.buffer[start..end], &y.buffer[start..end]).is_lt() {
                        (x, y) = (y, x);
                    }
                    cpu.sub(&mut x.buffer[start..end], &y.buffer[start..end]);
                }
                x.keep_odd_part(start, end);
                y.keep_odd_part(start, end);
            }
        }
    }
}

enum Stop {
    /// The numbers came down to two limbs, and this is their gcd.
    Small(u128),
    /// The numbers, in this window, differ by a limb in length; or their low words agree, so that
    /// only a whole subtraction moves on.
    Irregular { start: usize, end: usize, subtract: bool },
}

/// Runs batches on two odd numbers of `len ≥ 3` limbs.
fn batches(cpu: Cpu, x: &mut [u64], y: &mut [u64], len: usize) -> Stop {
    let capacity = x.len().min(y.len());
    let (x, y) = (&mut x[..capacity], &mut y[..capacity]);
    let (mut start, mut end, mut offset) = (0, len, 0);
    loop {
        let low = [
            funnel_right(x[start], x[start + 1], offset),
            funnel_right(y[start], y[start + 1], offset),
        ];
        let shift = (x[end - 1] | y[end - 1]).leading_zeros();
        let high = [
            funnel_left(x[end - 2], x[end - 1], shift),
            funnel_left(y[end - 2], y[end - 1], shift),
        ];
        if 64 * (end - start) as u64 <= u64::from(128 + shift + offset) {
            let upper = |side: &[u64]| {
                let above = if end - start > 2 { side[start + 2] } else { 0 };
                funnel_right(side[start + 1], above, offset)
            };
            return Stop::Small(gcd_odd_double(double(low[0], upper(x)), double(low[1], upper(y))));
        }
        let subtract = low[0].wrapping_sub(low[1]) << 1 == 0;
        if subtract || high[0].min(high[1]) == 0 {
            return Stop::Irregular { start, end, subtract };
        }
        if end == capacity {
            x.copy_within(start.., 0);
            y.copy_within(start.., 0);
            (start, end) = (0, end - start);
        }

        let (m, removed) = batch_matrix(cpu, SteinWords { low, high });
        let over = cpu.mix::<true>(&mut x[start..end], &mut y[start..end], m);
        (x[end], y[end]) = (over[0], over[1]);
        end += 1;
        // The top words can misjudge which of two close numbers is the larger.
        if (over[0] | over[1]).cast_signed() < 0 {
            for (side, top) in [(&mut *x, over[0]), (&mut *y, over[1])] {
                if top.cast_signed() < 0 {
                    negate(&mut side[start..end]);
                }
            }
        }
        end -= usize::from(x[end - 1] | y[end - 1] == 0);
        while x[end - 1] | y[end - 1] == 0 {
            end -= 1;
        }
        start += ((offset + removed) / 64) as usize;
        offset = (offset + removed) % 64;
        if end - start < 2 {
            return Stop::Irregular { start, end, subtract: false };
        }
    }
}

/// The matrix of one batch, for `Cpu::mix`, and the power of two by which its results are too large.
#[inline(always)]
fn batch_matrix(cpu: Cpu, words: SteinWords) -> ([u64; 4], u32) {
    let ratio = words.low[0].wrapping_mul(inverse_mod_word(words.low[1]));
    let (removed, [f0, f1]) = cpu.stein_steps(words);
    // f·a − g·b is an odd multiple of 2^removed, and g ≤ 2^removed: that fixes g.
    let unit = 1u64 << removed;
    let [g0, g1] = [f0, f1].map(|f| f.wrapping_mul(ratio).wrapping_add(unit) & (2 * unit - 1));
    // The determinant is ±unit, and its sign tells which row has f positive.
    let in_order = f0.wrapping_mul(g1).wrapping_sub(g0.wrapping_mul(f1)) == unit;
    let pick = |first, second| select(in_order, first, second);
    ([pick(f0, f1), pick(g0, g1), pick(f1, f0), pick(g1, g0)], removed)
}
