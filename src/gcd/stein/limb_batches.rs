//! Batches of Stein steps on 64-bit limbs.
//!
//! A batch's matrix is scaled so that the results are too large by exactly one limb. Dropping it
//! takes the place of a shift.

use core::array::from_fn;

use super::{Stop, arrange};
use crate::arch::{Cpu, SteinWords};
use crate::limbs::add::{is_negative, negate};
use crate::limbs::double;
use crate::limbs::shift::funnel_left;

/// The most bits that a batch shifts out. Its rows then sum to at most 2^62, as `Cpu::mix` needs.
const BATCH_BITS: u32 = 62;

/// Why a batch broke off a run. Either way the numbers fill their whole slices, times a power of two.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Break {
    /// Their low words agree, so that no step could be decided.
    Stalled,
    /// One is much the shorter, or hardly changed.
    Uneven,
}

/// Runs batches on two odd numbers of `len ≥ 3` limbs, whose window slides up the buffers.
pub(super) fn run(cpu: Cpu, x: &mut [u64], y: &mut [u64], len: usize) -> Stop {
    cpu.specialised(
        #[inline(always)]
        || batches(cpu, x, y, len),
    )
}

#[inline(always)]
fn batches(cpu: Cpu, x: &mut [u64], y: &mut [u64], mut len: usize) -> Stop {
    let (capacity, mut start) = (x.len().min(y.len()), 0);
    while len > 4 {
        if start + len == capacity {
            x.copy_within(start..capacity, 0);
            y.copy_within(start..capacity, 0);
            start = 0;
        }
        let (x, y) = (&mut x[start..=start + len], &mut y[start..=start + len]);
        if let Err(cause) = batch(cpu, cpu, x, y) {
            let stalled = cause == Break::Stalled;
            return Stop::Irregular { start, end: start + len + 1, stalled };
        }
        start += 1;
        len -= usize::from(x[len] | y[len] == 0);
    }

    // The last limbs stay in registers, under kernels that the compiler unrolls.
    let limbs = |side: &[u64]| from_fn(|i| if i < 3 || i < len { side[start + i] } else { 0 });
    let mut pair = [limbs(x), limbs(y)];
    let mut outcome = fixed::<4>(cpu, &mut pair);
    if outcome.is_ok() {
        outcome = fixed::<3>(cpu, &mut pair);
    }
    match outcome {
        Ok(()) => Stop::Small(
            cpu.gcd_odd_double(double(pair[0][0], pair[0][1]), double(pair[1][0], pair[1][1])),
        ),
        Err(cause) => {
            x[..5].copy_from_slice(&pair[0]);
            y[..5].copy_from_slice(&pair[1]);
            Stop::Irregular { start: 0, end: 5, stalled: cause == Break::Stalled }
        }
    }
}

/// Runs batches until both numbers have fewer than `LEN` limbs.
#[inline(always)]
fn fixed<const LEN: usize>(cpu: Cpu, [x, y]: &mut [[u64; 5]; 2]) -> Result<(), Break> {
    while x[LEN - 1] | y[LEN - 1] != 0 {
        batch(cpu, Cpu::PORTABLE, &mut x[..=LEN], &mut y[..=LEN])?;
        for side in [&mut *x, &mut *y] {
            *side = from_fn(|i| if i < LEN { side[i + 1] } else { 0 });
        }
    }
    Ok(())
}

/// One batch on two odd numbers in all but the last limb of the slices. Unless it breaks off, it
/// leaves them in all but the first.
#[inline(always)]
fn batch(cpu: Cpu, mixer: Cpu, x: &mut [u64], y: &mut [u64]) -> Result<(), Break> {
    let len = x.len() - 1;
    let shift = (x[len - 1] | y[len - 1]).leading_zeros();
    let high =
        [funnel_left(x[len - 2], x[len - 1], shift), funnel_left(y[len - 2], y[len - 1], shift)];
    let stalled = x[0].wrapping_sub(y[0]) << 1 == 0;
    if stalled || high[0].min(high[1]) == 0 {
        (x[len], y[len]) = (0, 0);
        return Err(if stalled { Break::Stalled } else { Break::Uneven });
    }

    let steps = cpu.stein_steps(SteinWords { low: [x[0], y[0]], high }, BATCH_BITS);
    // f·a − g·b is an odd multiple of the unit, and g is at most that: this fixes g.
    let unit = 1u64 << BATCH_BITS >> steps.room;
    let row = |f: u64| [f, f.wrapping_mul(steps.ratio).wrapping_add(unit) & (2 * unit - 1)];
    let (m, _) = arrange(row(steps.factors[0]), row(steps.factors[1]));
    // The entries are near 2^44, unless one number hardly changed.
    let scales = (m[0] | m[1] | m[2] | m[3]) < unit / 4;
    let scale = if scales { 64 - BATCH_BITS + steps.room } else { 0 };
    let scaled = [m[0] << scale, m[1] << scale, m[2] << scale, m[3] << scale];
    [x[len], y[len]] = mixer.mix::<true>(&mut x[..len], &mut y[..len], scaled);
    // The top words can misjudge which of two close numbers is the larger.
    if is_negative(x) {
        negate(x);
    }
    if is_negative(y) {
        negate(y);
    }
    if scales { Ok(()) } else { Err(Break::Uneven) }
}
