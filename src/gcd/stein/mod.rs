//! Stein's binary gcd on many limbs, in batches.
//!
//! A batch runs about 30 steps on the top and bottom words alone, and applies them as one matrix.

mod batch;
mod digit_batches;
mod float_batches;
mod follower;
mod limb_batches;
mod register;
mod short;

use core::ops::Range;

pub(super) use follower::{BatchMatrix, Follower};
use limb_batches::{Break, Stop};
pub(super) use register::{Register, capacity};
pub(super) use short::{gcd_with_double, gcd_with_limb, gcd_word};

use super::outlook::UNEVEN_BITS;
use super::tally::{self, Step};
use crate::arch::Cpu;
use crate::limbs::add::sub;
use crate::limbs::div::{div_rem, hensel};
use crate::limbs::{self, Scratch, compare, double, trim};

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
        if x.len > y.len && limbs::bits(x.value()) >= limbs::bits(y.value()) + UNEVEN_BITS {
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
        match run(&mut x, &mut y, &mut (), cpu, scratch.as_deref_mut()) {
            Some(Reached::Short([low, other])) => {
                return x.into_double(cpu.gcd_odd_double(low, other));
            }
            Some(Reached::Equal(limbs)) => return &x.buffer[limbs],
            Some(Reached::Irregular { stalled: true }) => {
                if compare(x.value(), y.value()).is_lt() {
                    (x, y) = (y, x);
                }
                sub(cpu, &mut x.buffer[..x.len], y.value());
                x.keep_odd_part(0, x.len);
            }
            _ => {}
        }
    }
}

/// How far batches took a pair.
pub(super) enum Reached {
    /// Down to the follower's last limbs; or, if those are none, to one and the same limb.
    Short([u128; 2]),
    /// Both numbers are these limbs of the first buffer.
    Equal(Range<usize>),
    /// The registers hold two odd numbers on which no step could be decided, or that are uneven.
    Irregular { stalled: bool },
}

/// Runs batches on two odd numbers for as long as they are regular.
#[inline(always)]
pub(super) fn follow(
    x: &mut Register<'_>,
    y: &mut Register<'_>,
    follower: &mut impl Follower,
    s: &mut Scratch<'_>,
) -> Reached {
    loop {
        if let Some(reached) = run(x, y, follower, s.cpu(), Some(s)) {
            return reached;
        }
    }
}

/// One run of batches on two odd numbers: on limbs, and then on digits if those are faster. With no
/// result, the registers hold the odd parts, for another run.
#[inline(always)]
fn run(
    x: &mut Register<'_>,
    y: &mut Register<'_>,
    follower: &mut impl Follower,
    cpu: Cpu,
    scratch: Option<&mut Scratch<'_>>,
) -> Option<Reached> {
    tally::count(Step::SteinRun);
    let len = x.len.max(y.len);
    x.extend(len);
    y.extend(len);
    let long = match &scratch {
        Some(s) if cpu.has_floats() => s.thresholds().stein_digits,
        _ => usize::MAX,
    };
    match limb_batches::run(cpu, [x.buffer, y.buffer], len, long, follower) {
        Stop::Short(pair) => Some(Reached::Short(pair)),
        Stop::Long { mut start, mut end } => {
            if let Some(s) = scratch {
                tally::count(Step::DigitRun);
                start -= 1;
                let sides = [&mut x.buffer[start..end], &mut y.buffer[start..end]];
                end = start
                    + if cpu.has_ifma() {
                        digit_batches::run(sides, follower, s)
                    } else {
                        float_batches::run(sides, follower, s)
                    };
            }
            let common = y.keep_odd_part(start, end);
            follower.twos(x.keep_odd_part(start, end).saturating_sub(common), y.buffer[0]);
            None
        }
        Stop::Irregular { start, end, cause } => {
            if cause == Break::Stalled && x.buffer[start..end] == y.buffer[start..end] {
                return Some(Reached::Equal(start..start + trim(&x.buffer[start..end]).len()));
            }
            x.keep_odd_part(start, end);
            y.keep_odd_part(start, end);
            (cause != Break::Unscaled)
                .then_some(Reached::Irregular { stalled: cause == Break::Stalled })
        }
    }
}
