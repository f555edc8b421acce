//! The points and the primes at which images are taken. They are drawn from a hash of the operands. So the same
//! operands always take the same steps, and yet no coefficients can be chosen to make all the draws unlucky.

use alloc::vec::Vec;

use crate::rings::modular::is_prime;
use crate::rings::multivariate::terms::Terms;

const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// Steele, Lea and Flood's SplitMix64.
#[derive(Default)]
pub(super) struct Random(u64);

impl Random {
    pub(super) fn of<'a>(operands: impl IntoIterator<Item = &'a Terms>) -> Self {
        let mix = |hash: u64, word: u64| (hash ^ word).wrapping_mul(GOLDEN_RATIO).rotate_left(29);
        // Three hashes take the words in turn, so that no product waits for the last.
        let take = |[a, b, c]: [u64; 3], &word: &u64| [b, c, mix(a, word)];
        let hashes = operands.into_iter().fold([0; 3], |hashes, terms| {
            let hashes = terms.monomials.iter().fold(hashes, take);
            terms.coefficients.iter().fold(hashes, |[a, b, c], it| match *it.limbs() {
                [word] => take([a ^ u64::from(it.is_negative()), b, c], &word),
                _ => it.limbs().iter().fold([a ^ u64::from(it.is_negative()), b, c], take),
            })
        });
        Self(hashes.into_iter().fold(0, mix))
    }

    pub(super) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(GOLDEN_RATIO);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// So many residues that are not zero, modulo a prime above 2^60.
    pub(super) fn point(&mut self, len: usize) -> Vec<u64> {
        (0..len).map(|_| (self.word() >> 4) + 1).collect()
    }

    /// A prime between 2^61 and 2^62 that is 1 modulo 2^`twos`. For 48 there are a few hundred of those.
    pub(super) fn prime(&mut self, twos: u32) -> u64 {
        debug_assert!((1..=48).contains(&twos));
        loop {
            let candidate = (self.word() >> 2 | 1 << 61) >> twos << twos | 1;
            if is_prime(candidate) {
                return candidate;
            }
        }
    }
}
