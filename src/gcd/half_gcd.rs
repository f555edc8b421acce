//! The half-gcd, in Möller's manner: reduce by size, not to a given remainder, and never back up.
//!
//! If the top parts of a pair are reduced to no less than their square roots, with a bit to spare,
//! the same matrix leaves the whole numbers positive. So removing `r` bits takes only the top `2r`.

use super::followers::{Ledger, Observer, erased};
use super::lehmer;
use super::matrix::Matrix;
use super::pair::Pair;
use super::tally;
use crate::limbs::Scratch;
use crate::limbs::mul::ahead::Ahead;
use crate::limbs::mul::matrix::{Action, Spectra, apply};
use crate::{parallel, progress};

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
    ledger: &mut (impl Ledger + ?Sized),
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
    reduce_top(pair, bits - room, &mut m, None, observer, &mut s).finish(pair, &m, &mut s);
    if !m.is_identity() {
        ledger.matrix(m.entries());
        tally::count(|steps| &mut steps.half_gcd);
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

/// The low limbs of a pair whose top limbs have been reduced. They still lack the matrix.
#[must_use]
struct Lows<'s> {
    len: usize,
    /// The period for which the matrix is wanted in the transform domain.
    keep: Option<usize>,
    ahead: Option<Ahead<'s>>,
}

impl Lows<'_> {
    /// Applies the matrix. Returns it in the transform domain, if that is asked and pays.
    fn finish<'s>(
        self,
        pair: &mut Pair<'_>,
        m: &Matrix<'_>,
        s: &mut Scratch<'s>,
    ) -> Option<Spectra<'s>> {
        if m.is_identity() {
            return None;
        }
        let (entries, sides) = (m.entries(), pair.sides.each_mut().map(|side| &mut **side));
        let spectra = if let Some(ahead) = self.ahead {
            Some(ahead.apply(entries, (sides, self.len), None, s))
        } else {
            let spectra = self.keep.and_then(|period| Spectra::new(entries, period, s));
            apply(entries, spectra.as_ref(), Action::Inverse, sides, self.len, s);
            spectra
        };
        pair.shrink();
        spectra
    }

    /// Applies `next`, and multiplies `m` by it, whose spectra may be `known`.
    fn finish_after(
        self,
        pair: &mut Pair<'_>,
        (m, known): (&mut Matrix<'_>, Option<Spectra<'_>>),
        next: &Matrix<'_>,
        s: &mut Scratch<'_>,
    ) {
        match (self, known) {
            (Self { len, ahead: Some(ahead), .. }, Some(known)) if ahead.matches(&known) => {
                let sides = pair.sides.each_mut().map(|side| &mut **side);
                m.grow(next.entries()[0].len() + 1, |rows, _| {
                    ahead.apply(next.entries(), (sides, len), Some((&known, rows)), s);
                });
                pair.shrink();
            }
            (lows, known) => {
                let mut s = s.frame();
                let spectra = lows.finish(pair, next, &mut s);
                m.multiply(known, next.entries(), spectra.as_ref(), &mut s);
            }
        }
    }
}

/// Reduces the top limbs of the pair alone towards 2^floor, and sets the identity `m` to the matrix. The
/// floor is at least half the pair's bits.
fn reduce_top<'s>(
    pair: &mut Pair<'_>,
    floor: u64,
    m: &mut Matrix<'_>,
    keep: Option<usize>,
    observer: &mut impl Observer,
    s: &mut Scratch<'s>,
) -> Lows<'s> {
    let (len, limbs) = ((2 * floor - pair.bits()) / 64, (pair.bits() - floor).div_ceil(64));
    let (floor, len) = (floor - 64 * len + 1, len as usize);
    let mut ahead = keep.and_then(|period| Ahead::new(len, period, limbs as usize, s));
    let (low, mut top) = pair.split(len);
    let errand = ahead.as_mut().map(|ahead| (ahead, low));
    reduce(&mut top, floor, m, errand, observer, &mut s.frame());
    Lows { len, keep, ahead: ahead.filter(|ahead| ahead.suits(m.entries())) }
}

/// Reduces the pair until it is near 2^floor or stuck above it, and sets the identity `m` to the
/// matrix. The floor is more than half the pair's bits.
///
/// Beside the second half, another thread runs the caller's `errand`. So no two levels start theirs at once.
fn reduce(
    pair: &mut Pair<'_>,
    floor: u64,
    m: &mut Matrix<'_>,
    errand: Option<(&mut Ahead<'_>, [&[u64]; 2])>,
    observer: &mut impl Observer,
    s: &mut Scratch<'_>,
) {
    let room = pair.bits().saturating_sub(floor);
    if room <= 64 * s.thresholds().half_gcd_leaf as u64 {
        let (cpu, stop) = (s.cpu(), floor + LEAF_SLACK.min(room / 2));
        while !lehmer::steps(pair, floor, stop, erased(m), observer, cpu)
            && pair.divide(Some(floor), erased(m), observer, &mut s.room())
        {}
        return;
    }
    if pair.is_stuck(floor) {
        return;
    }

    // One length serves the application of both halves and their product.
    let keep = Some((room / 64) as usize + 2);
    let mut kept = reduce_top(pair, floor + room / 2, m, keep, observer, s).finish(pair, m, s);
    // A first half that stopped early may be the end of a short chain, which would waste the errand.
    let errand = errand.filter(|_| pair.bits() < floor + room * 3 / 4);
    let mut second_half = || {
        while pair.bits() > floor + NODE_SLACK.min(room / 4) {
            // Unless a large quotient held up the first half, this aims at the floor and ends the loop.
            let target = floor.max(pair.bits() - room * 5 / 8);
            let mut s = s.frame();
            let mut next = Matrix::identity(pair.bits() - target, &mut s);
            let lows = reduce_top(pair, target, &mut next, keep, observer, &mut s);
            let known = kept.take();
            if !next.is_identity() {
                lows.finish_after(pair, (m, known), &next, &mut s);
            } else if pair.is_stuck(floor)
                || !pair.divide(Some(floor), erased(m), observer, &mut s.room())
            {
                return;
            }
        }
    };
    match errand {
        Some((ahead, low)) => _ = parallel::join_if(true, second_half, || ahead.fill(low)),
        None => second_half(),
    }
}
