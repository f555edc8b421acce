//! Euclid's driver and Stein's in turn, for the plain gcd and for all that follows both to the end.

use super::dispatch::Handover;
use super::euclid;
use super::pair::{Order, Pair};
use super::stein::{self, Follower, Registers, Stop};
use crate::arch::Cpu;
use crate::limbs::config::Config;
use crate::limbs::shift::{shift_left, split};
use crate::limbs::{Room, assign, halves, trailing_zeros};

/// Lets `lead` take Euclidean steps, and then runs Stein's batches unless it has ended. Where those are
/// irregular, it leads again.
#[inline(always)]
pub(super) fn run<F: Follower>(
    cpu: Cpu,
    registers: &mut Registers<'_>,
    (_, stein_limbs): Handover,
    follower: &mut F,
    room: &mut Room<'_>,
    mut lead: impl FnMut(&mut Pair<'_>, &mut F, &mut Room<'_>) -> Option<Order>,
) -> Stop {
    loop {
        let order = registers.with_pair(
            #[inline(always)]
            |pair| lead(pair, follower, room),
        );
        if let Some(order) = order {
            return Stop::Beside(order);
        } else if registers.len() > stein_limbs {
            registers.make_odd(follower);
        } else if let stop @ (Stop::Short(_) | Stop::Equal) =
            stein::run(cpu, registers, follower, room)
        {
            return stop;
        }
    }
}

/// Finds the gcd of the numbers, but for some of its twos.
#[inline(never)]
pub(super) fn gcd<'a>(
    registers: &'a mut Registers<'_>,
    handover: Handover,
    room: &mut Room<'_>,
) -> &'a [u64] {
    let cpu = room.cpu();
    cpu.specialised(
        #[inline(always)]
        move |cpu| {
            // Euclid's steps would hide these twos, and a pass to take them out repays itself.
            let [x, y] = registers.sides().map(|side| side[0].trailing_zeros());
            if x.abs_diff(y) as usize > 8 + registers.len() {
                registers.make_odd(&mut ());
            }
            let stop = run(
                cpu,
                registers,
                handover,
                &mut (),
                room,
                #[inline(always)]
                |pair, (), room| euclid::lead::<2>(cpu, pair, handover, &mut (), &mut (), room),
            );
            let gcd = match stop {
                Stop::Short([x, y]) => cpu.gcd_odd_double(x, y),
                Stop::Beside(order @ (_, 0)) => return registers.ordered(order)[0],
                Stop::Beside(order) => {
                    let [long, short] = registers.ordered(order);
                    stein::gcd_beside_words(cpu, long, short)
                }
                Stop::Equal => return registers.ordered((0, 0))[0],
                Stop::Irregular => unreachable!("the relay goes on after an irregular stop"),
            };
            registers.hold(halves(gcd))
        },
    )
}

/// Writes the trimmed `x` to `out`, shifted up until it has at least so many twos. Returns its limbs.
#[inline(always)]
pub(super) fn with_twos(out: &mut [u64], x: &[u64], twos: u64) -> usize {
    #[inline(never)]
    fn shifted(out: &mut [u64], x: &[u64], count: u64) -> usize {
        let ((skip, count), len) = (split(count), (count / 64) as usize + x.len());
        assign(&mut out[..skip], &[]);
        let top = shift_left(Config::cpu(), &mut out[skip..len], x, count);
        if let Some(out) = out.get_mut(len) {
            *out = top;
        }
        len + usize::from(top != 0)
    }
    match (x, twos.saturating_sub(trailing_zeros(x))) {
        // Most gcds are short, and then no branch depends on their twos.
        (&[word], count @ ..64) if word << count >> count == word => out[0] = word << count,
        (_, 0) => out[..x.len()].copy_from_slice(x),
        (_, count) => return shifted(out, x, count),
    }
    x.len()
}
