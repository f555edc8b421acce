//! The driver that has no scratch. Where a batch is irregular, it takes one step of its own.

use super::follower::Follower;
use super::register::Register;
use super::run::{Reached, run};
use crate::arch::words::inverse_mod_word;
use crate::arch::{Cpu, twos_mask};
use crate::limbs::add::sub_limb;
use crate::limbs::{bits, compare, halves, trailing_zeros, trim};

/// Follows Stein's algorithm on `a` and the odd part of `b`, neither zero, down to the follower's last
/// limbs, or until they are equal. Calls `finish` with the pair, trimmed.
#[inline(always)]
pub(crate) fn follow_in_arrays<const N: usize, R>(
    cpu: Cpu,
    [a, b]: [&[u64; N]; 2],
    follower: &mut impl Follower,
    finish: impl FnOnce([&[u64]; 2]) -> R,
) -> R {
    // A register needs a limb to spare, and at least five.
    let (mut least, mut doubled) = ([[0; 5]; 2], [[[0; N]; 2]; 2]);
    let ([least_x, least_y], [doubled_x, doubled_y]) = (&mut least, &mut doubled);
    let (first, second): (&mut [u64], &mut [u64]) = if N < 3 {
        (least_x, least_y)
    } else {
        (doubled_x.as_flattened_mut(), doubled_y.as_flattened_mut())
    };
    let twos = trailing_zeros(a);
    let mut x = Register::odd_part(cpu, first, trim(a), twos);
    let mut y = Register::odd_part(cpu, second, trim(b), trailing_zeros(b));
    follower.twos(twos, y.buffer[0]);
    loop {
        match run((&mut x, &mut y), follower, cpu, usize::MAX, |[side, _], _| side.len()) {
            Some(Reached::Short([x, y])) => return finish([trim(&halves(x)), trim(&halves(y))]),
            Some(Reached::Equal(limbs)) => return finish([&x.buffer[limbs]; 2]),
            Some(Reached::Irregular { .. }) => step(cpu, &mut x, &mut y, follower),
            None => {}
        }
    }
}

/// Takes from the larger of two odd numbers the multiple of the other that clears the most low bits,
/// up to those of a batch, and leaves it positive. They are not equal.
#[cold]
fn step<'a>(cpu: Cpu, x: &mut Register<'a>, y: &mut Register<'a>, follower: &mut impl Follower) {
    if compare(x.value(), y.value()).is_lt() {
        core::mem::swap(x, y);
        follower.exchange(true);
        follower.flip(x.buffer[0] & y.buffer[0] & 2);
    }
    let room = (bits(x.value()) - bits(y.value())).clamp(2, 62) - 1;
    let multiple = x.buffer[0].wrapping_mul(inverse_mod_word(y.buffer[0])) % (1 << room);
    let borrow = cpu.sub_mul(&mut x.buffer[..x.len], y.value(), multiple);
    sub_limb(&mut x.buffer[y.len..x.len], borrow);
    follower.limb_batch([1, multiple, 0, 1 << room], room as u32);
    follower.twos(x.keep_odd_part(0, x.len) - room, y.buffer[0]);
    follower.flip(y.buffer[0] & u64::from(twos_mask(room as u32)));
}
