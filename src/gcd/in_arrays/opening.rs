//! The usual course of a pair of three or four limbs, in code of a fixed length.
//!
//! Most gcds of real programs that are not on words are on these, and loops and copies of any length
//! would cost them a sixth of their time. The steps are those of the drivers.

use crate::arch::Cpu;
use crate::gcd::dispatch::Lead;
use crate::gcd::followers::{Ledger, Observer};
use crate::gcd::lehmer::{self, Ending};
use crate::gcd::pair::Pair;
use crate::limbs::{Room, padded};

/// The numbers, with a limb to spare.
pub(super) type Sides = [[u64; 5]; 2];

/// Takes the stretch of Euclid's steps on trimmed operands, and returns whether Stein's may follow.
/// If it stopped at a large quotient, the pair has also had the short divisions before that.
/// Operands of other lengths give nothing.
#[inline(always)]
pub(super) fn lead(
    cpu: Cpu,
    lead: Lead,
    [a, b]: [&[u64]; 2],
    ledger: &mut impl Ledger,
    observer: &mut impl Observer,
) -> Option<(Sides, bool)> {
    match ([a.len(), b.len()], lead) {
        ([3, 3], Lead::Stretch) => Some(of_length::<3>(cpu, [a, b], ledger, observer)),
        ([3..=4, 3..=4], Lead::Stretch) => Some(of_length::<4>(cpu, [a, b], ledger, observer)),
        _ => None,
    }
}

#[inline(always)]
fn of_length<const N: usize>(
    cpu: Cpu,
    [a, b]: [&[u64]; 2],
    ledger: &mut impl Ledger,
    observer: &mut impl Observer,
) -> (Sides, bool) {
    let (mut x, mut y) = (padded::<N>(a), padded::<N>(b));
    let mut pair = Pair { sides: [&mut x, &mut y] };
    let tops = pair.tops();
    let floor = tops.bits - Lead::Stretch.bits(N, usize::MAX);
    let ordinary = lehmer::step::<false>(&mut pair, tops, floor, ledger, observer, cpu)
        == Some(Ending::Ordinary);
    if !ordinary {
        let (mut pair, mut first) = (Pair::new([&mut x, &mut y]), true);
        while let tops = pair.tops()
            && (first && tops.are_alike() || tops.are_close())
        {
            pair.divide_short(cpu, tops.high, ledger, observer, &mut Room::Arrays(cpu, &mut []));
            first = false;
        }
    }
    ([padded(&x), padded(&y)], ordinary && x[0] != 0 && y[0] != 0)
}
