//! One run of batches, from a pair of registers back to one.

use core::ops::Range;

use super::follower::Follower;
use super::limb_batches::{self, Break, Stop};
use super::register::Register;
use crate::arch::Cpu;
use crate::gcd::tally::{self, Step};
use crate::limbs::trim;

/// How far batches took a pair.
pub(crate) enum Reached {
    /// Down to the follower's last limbs; or, if those are none, to one and the same limb.
    Short([u128; 2]),
    /// Both numbers are these limbs of the first buffer.
    Equal(Range<usize>),
    /// The registers hold two odd numbers on which no step could be decided, or that are uneven.
    Irregular { stalled: bool },
}

/// One run of batches on two odd numbers: on limbs, and from `long` limbs by `on_digits`, which returns
/// the length that it leaves. With no result, the registers hold the odd parts, for another run.
#[inline(always)]
pub(super) fn run<F: Follower>(
    (x, y): (&mut Register<'_>, &mut Register<'_>),
    follower: &mut F,
    cpu: Cpu,
    long: usize,
    on_digits: impl FnOnce([&mut [u64]; 2], &mut F) -> usize,
) -> Option<Reached> {
    tally::count(Step::SteinRun);
    let len = x.len.max(y.len);
    x.extend(len);
    y.extend(len);
    match limb_batches::run(cpu, [x.buffer, y.buffer], len, long, follower) {
        Stop::Short(pair) => Some(Reached::Short(pair)),
        Stop::Long { start, end } => {
            tally::count(Step::DigitRun);
            let start = start - 1;
            let end =
                start + on_digits([&mut x.buffer[start..end], &mut y.buffer[start..end]], follower);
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
