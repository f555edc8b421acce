//! Conversion between limbs and groups of 19 decimal digits, in O(M(n) log n).
//!
//! n groups fit n limbs, so both directions work in place: a slice of limbs becomes the groups of
//! the same value, lowest first, or the other way round.

use alloc::vec::Vec;

use super::add::add;
use super::div::{div_rem, limb};
use super::mul::product;
use super::{Buffer, Scratch, assign, trim};

/// The decimal digits in a group: the most that always fit a limb.
pub(crate) const GROUP_DIGITS: usize = 19;
pub(crate) const GROUP: u64 = 10u64.pow(GROUP_DIGITS as u32);

/// The groups that hold any value of `limbs` limbs: 64 bits are under 1 + 1/64 groups.
pub(crate) fn groups_for(limbs: usize) -> usize {
    limbs + limbs / 64 + 1
}

/// Entry `k` is GROUP^(2^k), for each 2^k below `groups`; none if the basecase takes it all.
fn powers<'a>(groups: usize, s: &mut Scratch<'a>) -> Vec<Buffer<'a>> {
    let mut powers: Vec<Buffer<'a>> = Vec::new();
    while groups >= s.thresholds().radix && 1 << powers.len() < groups {
        let next = match powers.last() {
            Some(last) => product(last, last, s),
            None => s.copy(&[GROUP]),
        };
        powers.push(next);
    }
    powers
}

pub(crate) fn groups_to_limbs(x: &mut [u64], s: &mut Scratch<'_>) {
    let mut s = s.frame();
    join(x, &powers(x.len(), &mut s), &mut s);
}

/// `x` has at least [`groups_for`] its trimmed length.
pub(crate) fn limbs_to_groups(x: &mut [u64], s: &mut Scratch<'_>) {
    let mut s = s.frame();
    cut(x, &powers(x.len(), &mut s), &mut s);
}

fn join(x: &mut [u64], powers: &[Buffer<'_>], s: &mut Scratch<'_>) {
    let (cpu, mut s) = (s.cpu(), s.frame());
    if x.len() < s.thresholds().radix {
        // Horner's rule: the value so far moves down a limb as it takes in the next group.
        for at in (1..x.len()).rev() {
            let mut carry = x[at - 1];
            for i in at..x.len() {
                let sum = super::wide_mul(x[i], GROUP) + u128::from(carry);
                [x[i - 1], carry] = super::halves(sum);
            }
            x[x.len() - 1] = carry;
        }
        return;
    }
    let level = (x.len() - 1).ilog2() as usize;
    let (low, high) = x.split_at_mut(1 << level);
    join(low, powers, &mut s);
    join(high, powers, &mut s);
    let scaled = product(trim(high), &powers[level], &mut s);
    high.fill(0);
    add(cpu, x, &scaled);
}

fn cut(x: &mut [u64], powers: &[Buffer<'_>], s: &mut Scratch<'_>) {
    if x.len() < s.thresholds().radix {
        let mut s = s.frame();
        let mut rest = s.copy(trim(x));
        for group in x {
            *group = limb::div_rem(s.cpu(), &mut rest, GROUP);
            rest = rest.trimmed();
        }
        return;
    }
    let level = (x.len() - 1).ilog2() as usize;
    {
        let mut s = s.frame();
        let quotient = div_rem(x, &powers[level], &mut s);
        assign(&mut x[1 << level..], &quotient);
    }
    let (low, high) = x.split_at_mut(1 << level);
    cut(low, powers, s);
    cut(high, powers, s);
}
