//! Many gcds or symbols at once.
//!
//! Pairs wait in a queue for their length until it fills the vector lanes. Those that lanes do not suit go the usual way.

mod group;
mod pairs;
mod probe;
mod words;

use core::ops::Range;

use self::group::Groups;
pub(crate) use self::pairs::{Answers, Kind, Operands, Pairs, symbol_of};
#[cfg(feature = "parallel")]
pub(crate) use self::probe::is_ordinary;
use self::words::Words;
pub(crate) use self::words::{FEWEST_WORDS, is_costly};
use crate::limbs::config::Config;
use crate::progress;

/// Fewer pairs never repay their lanes.
const FEWEST: usize = 12;

/// After so many pairs in a row that went the usual way, the next ones do so unseen. Sorting out a pair takes a few
/// nanoseconds, which is as long as the cheapest gcds.
const IDLE: usize = 32;

/// Answers for the first `count` pairs.
#[inline(always)]
pub(crate) fn answer_all<P: Pairs>(pairs: &P, count: usize, out: &mut impl Answers<P::Answer>) {
    if count >= FEWEST && Config::cpu().has_lanes() {
        in_lanes(pairs, count, out);
    } else {
        one_by_one(pairs, 0..count, out);
    }
}

#[inline(always)]
fn one_by_one<P: Pairs>(pairs: &P, places: Range<usize>, out: &mut impl Answers<P::Answer>) {
    progress::pause(places.len());
    out.put_run(places.start, pairs.each(places));
}

/// In a function of its own, the loop has all the registers.
#[inline(never)]
fn rest<P: Pairs>(pairs: &P, places: Range<usize>, out: &mut impl Answers<P::Answer>) {
    one_by_one(pairs, places, out);
}

#[inline(never)]
fn in_lanes<P: Pairs>(pairs: &P, count: usize, out: &mut impl Answers<P::Answer>) {
    let cpu = Config::cpu();
    let (mut words, mut groups) = (None, Groups::new(cpu, count));
    let (mut next, mut unseen) = (0, 4 * IDLE);
    while next < count {
        let mut idle = 0;
        while next < count && idle < IDLE {
            let at = next;
            let waits = pairs.read(
                at,
                #[inline(always)]
                |operands| match (P::KIND, operands.sizes) {
                    (Kind::Gcd, [&[a], &[b]]) if is_costly(a, b) => {
                        words.get_or_insert_with(Words::new).push::<P>(cpu, at, [a, b], out);
                        unseen = IDLE;
                        true
                    }
                    (kind, sizes) if groups.takes(at, kind, sizes) => true,
                    _ => {
                        out.put(at, P::alone(operands));
                        false
                    }
                },
            );
            (next, idle) = (at + 1, if waits { 0 } else { idle + 1 });
            match groups.run_full(pairs, out) {
                Some(true) => unseen = IDLE,
                Some(false) => idle = IDLE,
                None => {}
            }
        }
        let end = count.min(next + unseen);
        rest(pairs, next..end, out);
        // The longer that lanes have gained nothing, the longer they rest.
        (next, unseen) = (end, (16 * unseen).min(64 * IDLE));
    }
    if let Some(words) = &mut words {
        words.finish::<P>(cpu, out);
    }
    groups.finish(pairs, out);
}
