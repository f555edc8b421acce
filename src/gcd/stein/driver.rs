//! The drivers that have scratch, for digits and for divisions.

use super::follower::Follower;
use super::register::Register;
use super::run::{self, Reached};
use super::short::{gcd_with_double, gcd_with_limb};
use super::{digit_batches, float_batches};
use crate::arch::Cpu;
use crate::gcd::outlook::UNEVEN_BITS;
use crate::limbs::add::sub;
use crate::limbs::div::{div_rem, hensel};
use crate::limbs::{self, Scratch, compare, double};

/// The gcd of two numbers that are each odd or zero. Short ones need no scratch.
#[inline(always)]
pub(crate) fn gcd<'a>(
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

/// Runs batches on two odd numbers for as long as they are regular.
#[inline(always)]
pub(crate) fn follow(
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

/// A run that goes on in digits, if those are faster.
#[inline(always)]
fn run(
    x: &mut Register<'_>,
    y: &mut Register<'_>,
    follower: &mut impl Follower,
    cpu: Cpu,
    scratch: Option<&mut Scratch<'_>>,
) -> Option<Reached> {
    let long = match &scratch {
        Some(s) if cpu.has_floats() => s.thresholds().stein_digits,
        _ => usize::MAX,
    };
    run::run(
        (x, y),
        follower,
        cpu,
        long,
        #[inline(always)]
        |sides, follower| match scratch {
            Some(s) if cpu.has_ifma() => digit_batches::run(sides, follower, s),
            Some(s) => float_batches::run(sides, follower, s),
            None => sides[0].len(),
        },
    )
}
