//! The half-gcd, in Möller's manner: reduce by size, not to a given remainder, and never back up.
//!
//! If the top parts of a pair are reduced to no less than their square roots, with a bit to spare,
//! the same matrix leaves the whole numbers positive. So removing `r` bits takes only the top `2r`.

use super::ledger::Ledger;
use super::lehmer;
use super::matrix::Matrix;
use super::observer::Observer;
use super::pair::Pair;
use super::tally::{self, Step};
use crate::limbs::Scratch;
use crate::limbs::mul::matrix::{Action, Spectra, apply};
use crate::progress;

/// A leaf stops this many bits above its floor, where a Lehmer step would not repay its passes.
const LEAF_SLACK: u64 = 40;

/// An inner call stops this many bits above its floor: the slack of its last leaf, and a bit for
/// each level. What it leaves falls to the next call, at no extra cost.
const NODE_SLACK: u64 = 128;

/// One step of the Euclidean driver, which leaves both numbers at or above 2^floor. Returns whether it moved.
#[inline(never)]
pub(super) fn step(
    pair: &mut Pair<'_>,
    floor: u64,
    ledger: &mut impl Ledger,
    observer: &mut impl Observer,
    s: &mut Scratch<'_>,
) -> bool {
    let (bits, mut s) = (pair.bits(), s.frame());
    let (stride, all) = (stride(pair.len(), &s), bits.saturating_sub(floor));
    // A short last step would not repay its pass over the pair.
    let room = if all < 2 * stride { all } else { stride }.min(bits / 2);
    if room < 64 || pair.is_stuck(bits - room) {
        return false;
    }
    let mut m = Matrix::identity(room, &mut s);
    reduce_top(pair, bits - room, &mut m, None, observer, &mut s);
    if !m.is_identity() {
        ledger.matrix(m.entries());
        tally::count(Step::HalfGcd);
        progress::advance(bits - pair.bits());
    }
    !m.is_identity()
}

/// The bits that one step aims to remove from a pair of `len` limbs.
///
/// Anything from a sixth to a third of the pair costs about the same. Just under a power of two,
/// every level of the recursion fills its transforms. While products are quadratic, though, deeper
/// recursion only adds work, and one leaf is best.
fn stride(len: usize, s: &Scratch<'_>) -> u64 {
    let power = 1u64 << (len / 3).max(1).ilog2();
    let leaf = s.thresholds().half_gcd_leaf as u64;
    if power < 2 * s.thresholds().matrix_transform as u64 {
        64 * leaf
    } else {
        (60 * power).max(64)
    }
}

/// Reduces the pair towards 2^floor through its top limbs alone, and sets the identity `m` to the
/// matrix. The floor is at least half the pair's bits.
///
/// Returns the matrix in the transform domain for a period of `keep` or more, if that is asked and pays.
fn reduce_top<'s>(
    pair: &mut Pair<'_>,
    floor: u64,
    m: &mut Matrix<'_>,
    keep: Option<usize>,
    observer: &mut impl Observer,
    s: &mut Scratch<'s>,
) -> Option<Spectra<'s>> {
    let skip = ((2 * floor - pair.bits()) / 64) as usize;
    reduce(&mut pair.top(skip), floor - 64 * skip as u64 + 1, m, observer, &mut s.frame());
    if m.is_identity() {
        return None;
    }
    let spectra = keep.and_then(|period| Spectra::new(m.entries(), period, s));
    let sides = pair.sides.each_mut().map(|side| &mut **side);
    apply(m.entries(), spectra.as_ref(), Action::Inverse, sides, skip, s);
    pair.shrink();
    spectra
}

/// Reduces the pair until it is near 2^floor or stuck above it, and sets the identity `m` to the
/// matrix. The floor is more than half the pair's bits.
fn reduce(
    pair: &mut Pair<'_>,
    floor: u64,
    m: &mut Matrix<'_>,
    observer: &mut impl Observer,
    s: &mut Scratch<'_>,
) {
    let room = pair.bits().saturating_sub(floor);
    if room <= 64 * s.thresholds().half_gcd_leaf as u64 {
        let (cpu, stop) = (s.cpu(), floor + LEAF_SLACK.min(room / 2));
        while !lehmer::steps(pair, floor, stop, m, observer, cpu)
            && pair.divide(Some(floor), m, observer, &mut s.room())
        {}
        return;
    }
    if pair.is_stuck(floor) {
        return;
    }

    // One length serves the application of both halves and their product.
    let keep = Some((room / 64) as usize + 2);
    let mut kept = reduce_top(pair, floor + room / 2, m, keep, observer, s);
    while pair.bits() > floor + NODE_SLACK.min(room / 4) {
        // Unless a large quotient held up the first half, this aims at the floor and ends the loop.
        let target = floor.max(pair.bits() - room * 5 / 8);
        let mut s = s.frame();
        let mut next = Matrix::identity(pair.bits() - target, &mut s);
        let spectra = reduce_top(pair, target, &mut next, keep, observer, &mut s);
        let own = kept.take();
        if !next.is_identity() {
            m.multiply(own, next.entries(), spectra.as_ref(), &mut s);
        } else if pair.is_stuck(floor) || !pair.divide(Some(floor), m, observer, &mut s.room()) {
            return;
        }
    }
}
