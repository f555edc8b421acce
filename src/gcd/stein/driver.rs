//! Stein's driver: batches on limbs, and on digits where those are faster, while they are regular.

use super::follower::Follower;
use super::limb_batches::{self, Stop};
use super::registers::Registers;
#[cfg(feature = "alloc")]
use super::{digit_batches, float_batches};
use crate::arch::Cpu;
use crate::gcd::tally;
use crate::limbs::Room;

/// Runs Stein's algorithm on the odd parts of the numbers. The caller compiles this with `Cpu::specialised`.
#[inline(always)]
pub(crate) fn run<F: Follower>(
    cpu: Cpu,
    registers: &mut Registers<'_>,
    follower: &mut F,
    room: &mut Room<'_>,
) -> Stop {
    let long = match room {
        #[cfg(feature = "alloc")]
        Room::Scratch(s) if F::ON_DIGITS && cpu.has_floats() => s.thresholds().stein_digits,
        _ => usize::MAX,
    };
    loop {
        if let Some(stop) = limb_batches::run(cpu, registers, long, follower) {
            return stop;
        }
        tally::count(|steps| &mut steps.digit_runs);
        // The last batch left a free limb below the numbers.
        (registers.start, registers.len) = (registers.start - 1, registers.len + 1);
        #[cfg(feature = "alloc")]
        if F::ON_DIGITS
            && let Room::Scratch(s) = room
        {
            let run = if cpu.has_ifma() { digit_batches::run } else { float_batches::run };
            registers.len = run(registers.sides(), follower, s);
        }
    }
}
