//! Batches of Stein steps on 64-bit limbs.
//!
//! The results are not shifted down: both keep the same count of low zero bits, and the window that
//! holds them slides up the buffers.

use super::{Stop, arrange};
use crate::arch::{Cpu, SteinWords};
use crate::limbs::add::{is_negative, negate};
use crate::limbs::double;
use crate::limbs::shift::{funnel_left, funnel_right};
use crate::word::gcd_odd_double;

/// The most bits that a batch shifts out. Its rows then sum to at most 2^62, as `Cpu::mix` needs.
const BATCH_BITS: u32 = 62;

/// Runs batches on two odd numbers of `len ≥ 3` limbs.
pub(super) fn run(cpu: Cpu, x: &mut [u64], y: &mut [u64], len: usize) -> Stop {
    let capacity = x.len().min(y.len());
    let (x, y) = (&mut x[..capacity], &mut y[..capacity]);
    let (mut start, mut end, mut offset) = (0, len, 0);
    loop {
        if end == capacity {
            x.copy_within(start.., 0);
            y.copy_within(start.., 0);
            (start, end) = (0, end - start);
        }
        let (x, y) = (&mut x[start..=end], &mut y[start..=end]);
        let len = end - start;
        if len < 2 {
            return Stop::Uneven { start, end };
        }
        let low = [funnel_right(x[0], x[1], offset), funnel_right(y[0], y[1], offset)];
        let shift = (x[len - 1] | y[len - 1]).leading_zeros();
        let high = [funnel_left(x[len - 2], x[len - 1], shift), funnel_left(y[len - 2], y[len - 1], shift)];
        if 64 * len as u64 <= u64::from(128 + shift + offset) {
            (x[len], y[len]) = (0, 0);
            let (x_high, y_high) = (funnel_right(x[1], x[2], offset), funnel_right(y[1], y[2], offset));
            return Stop::Small(gcd_odd_double(double(low[0], x_high), double(low[1], y_high)));
        }
        if high[0].min(high[1]) == 0 {
            return Stop::Uneven { start, end };
        }

        let steps = cpu.stein_steps(SteinWords { low, high }, BATCH_BITS);
        let removed = BATCH_BITS - steps.room;
        if removed == 0 {
            return Stop::Stalled { start, end };
        }
        // f·a − g·b is an odd multiple of 2^removed, and g ≤ 2^removed: that fixes g.
        let unit = 1u64 << removed;
        let row = |f: u64| [f, f.wrapping_mul(steps.ratio).wrapping_add(unit) & (2 * unit - 1)];
        let (m, _) = arrange(row(steps.factors[0]), row(steps.factors[1]));
        [x[len], y[len]] = cpu.mix::<true>(&mut x[..len], &mut y[..len], m);
        if (x[len] | y[len]).cast_signed() < 0 {
            // The top words can misjudge which of two close numbers is the larger.
            [&mut *x, &mut *y].into_iter().filter(|side| is_negative(side)).for_each(negate);
        }
        let mut len = len + usize::from(x[len] | y[len] != 0);
        while x[len - 1] | y[len - 1] == 0 {
            len -= 1;
        }
        end = start + len;
        start += ((offset + removed) / 64) as usize;
        offset = (offset + removed) % 64;
    }
}
