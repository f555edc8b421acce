//! The Jacobi symbol on one and two words, and along Stein's batches.

use core::hint::select_unpredictable as select;

use super::stein::Follower;
use crate::arch::Cpu;
use crate::limbs::div::residue;

/// −1 if bit 1 of `bits` is set, else 1.
#[inline(always)]
pub(crate) fn sign_of(bits: u64) -> i8 {
    1 - (bits & 2) as i8
}

/// Bit 1 is set if `(2 | odd)` to the power `twos` is −1.
#[inline(always)]
pub(crate) fn twos_bit(odd: u64, twos: u64) -> u64 {
    (odd ^ odd >> 1) & twos << 1
}

/// `(a | b)` for an odd word `b`.
#[inline(always)]
pub(crate) fn of_word(cpu: Cpu, a: &[u64], b: u64) -> i8 {
    let (a, flip) = match *a {
        [] => (0, 0),
        [a] => (if a >> 14 > b { a % b } else { a }, 0),
        // What remains is −a over a power of B, which is a square.
        _ => (residue::by_limb(cpu, a, b), b),
    };
    if a == 0 {
        return i8::from(b == 1);
    }
    let zeros = a.trailing_zeros();
    let (gcd, steps) = cpu.jacobi_odd(a >> zeros, b);
    if gcd == 1 { sign_of(flip ^ steps ^ twos_bit(b, u64::from(zeros))) } else { 0 }
}

/// `(a | b)` for odd double limbs, by Stein steps until both fit a word.
#[inline]
pub(crate) fn of_doubles(cpu: Cpu, mut a: u128, mut b: u128) -> i8 {
    let mut flips = 0;
    while (a | b) >> 64 != 0 {
        if a == b {
            return 0;
        }
        let (difference, exchanged) = a.overflowing_sub(b);
        flips ^= select(exchanged, (a & b) as u64, 0);
        (a, b) =
            (select(exchanged, difference.wrapping_neg(), difference), select(exchanged, a, b));
        if a as u64 == 0 {
            // An even count of twos changes nothing.
            a >>= 64;
        }
        let zeros = (a as u64).trailing_zeros() % 64;
        a >>= zeros;
        flips ^= twos_bit(b as u64, zeros.into());
    }
    sign_of(flips) * of_word(cpu, &[a as u64], b as u64)
}

/// Bits 1 and 2 differ if the symbol of the pair is now the negative of what it was.
#[derive(Default)]
pub(super) struct Flips(u64);

impl Flips {
    /// The symbol at the start, over that of the pair now.
    #[inline(always)]
    pub(super) fn sign(&self) -> i8 {
        sign_of(self.0 ^ self.0 >> 1)
    }
}

impl Follower for Flips {
    const SYMBOL: bool = true;
    const LAST_LIMBS: usize = 1;

    #[inline(always)]
    fn flip(&mut self, flips: u64) {
        self.0 ^= flips;
    }

    #[inline(always)]
    fn twos(&mut self, count: u64, y_low: u64) {
        self.0 ^= twos_bit(y_low, count) & 2;
    }
}
