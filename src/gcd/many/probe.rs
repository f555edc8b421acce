//! Whether a pair is worth a lane.

use super::words::is_costly;
use crate::arch::Cpu;
use crate::gcd::dispatch::Lead;
use crate::gcd::followers::erased;
use crate::gcd::lehmer;
use crate::gcd::pair::Pair;
use crate::limbs::{Room, assign, trailing_zeros};

/// The longest pairs that gain from lanes.
pub(super) const MOST_LIMBS: usize = 32;

/// The probe goes this much further than the lead of a single gcd, whose last step may overshoot.
const FURTHER_BITS: u64 = 16;

/// Whether Euclid's algorithm meets only ordinary quotients for as long as it would lead a single gcd. If it does not,
/// that gcd probably ends early, where a lane would take its whole time. The same holds if one operand
/// is much the shorter, or has many twos. They are trimmed, and Euclid's steps are taken on their top limbs only.
pub(crate) fn is_ordinary(cpu: Cpu, [a, b]: [&[u64]; 2]) -> bool {
    if let (&[a], &[b]) = (a, b) {
        // One step of Lehmer's takes all the quotients of two words, large ones too.
        return is_costly(a, b) && is_costly(a.abs_diff(b), a.min(b));
    }
    let whole = a.len().max(b.len());
    let ([mut x, mut y, mut quotient], len) = ([[0; MOST_LIMBS]; 3], whole.min(MOST_LIMBS));
    assign(&mut x[..len], a.get(whole - len..).unwrap_or_default());
    assign(&mut y[..len], b.get(whole - len..).unwrap_or_default());
    let mut pair = Pair::new([&mut x[..len], &mut y[..len]]);
    let bits = pair.bits();
    if bits > 0 && !pair.tops().are_alike() {
        pair.divide(None, erased(&mut ()), &mut (), &mut Room::Arrays(cpu, &mut quotient));
    }
    let stop = pair.bits().saturating_sub(Lead::Stretch.bits(len, usize::MAX) + FURTHER_BITS);
    let twos = trailing_zeros(a).max(trailing_zeros(b));
    2 * stop > bits
        && 4 * twos < bits + 64 * (whole - len) as u64
        && lehmer::steps(&mut pair, 0, stop, erased(&mut ()), &mut (), cpu)
}
