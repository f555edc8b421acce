//! Gcds of words in lanes.

use super::pairs::{Answers, Pairs};
use crate::arch::{Block, Cpu, WORD_LANES};
use crate::gcd::stein::gcd_word;
use crate::progress;

/// Fewer pairs go one by one.
pub(crate) const FEWEST_WORDS: usize = 10;

/// Whether a single gcd would take Stein's steps on the whole of both words. It is quick on all other pairs.
#[inline(always)]
pub(crate) fn is_costly(a: u64, b: u64) -> bool {
    let (x, y) = (a.wrapping_shr(a.trailing_zeros()), b.wrapping_shr(b.trailing_zeros()));
    x != y && x.min(y) > (x.max(y) >> 14 | 1)
}

/// Pairs of words that wait for lanes, with their places.
pub(super) struct Words {
    pairs: Block<u64>,
    places: [usize; WORD_LANES],
    len: usize,
}

impl Words {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { pairs: [[0; WORD_LANES]; 2], places: [0; WORD_LANES], len: 0 }
    }

    /// Lets a pair wait. If it is the last that fits, this answers for all.
    #[inline(always)]
    pub(super) fn push<P: Pairs>(
        &mut self,
        cpu: Cpu,
        at: usize,
        [a, b]: [u64; 2],
        out: &mut impl Answers<P::Answer>,
    ) {
        let lane = self.len % WORD_LANES;
        (self.pairs[0][lane], self.pairs[1][lane], self.places[lane]) = (a, b, at);
        self.len = lane + 1;
        if self.len == WORD_LANES {
            self.finish::<P>(cpu, out);
        }
    }

    /// Answers for all the pairs that wait.
    #[inline(never)]
    pub(super) fn finish<P: Pairs>(&mut self, cpu: Cpu, out: &mut impl Answers<P::Answer>) {
        let len = core::mem::take(&mut self.len);
        if len >= FEWEST_WORDS {
            cpu.gcds_in_lanes(&mut self.pairs, len);
        } else {
            let [firsts, seconds] = &mut self.pairs;
            firsts.iter().zip(&mut seconds[..len]).for_each(|(&a, b)| *b = gcd_word(cpu, a, *b));
        }
        for (&at, &gcd) in self.places[..len].iter().zip(&self.pairs[1]) {
            out.put(at, P::answer(&[gcd], false));
        }
        progress::pause(len);
    }
}
