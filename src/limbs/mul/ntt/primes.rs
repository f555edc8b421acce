//! The three primes, and the constants that the compiler derives from them.

use crate::arch::field::{Field, Prime};
use crate::arch::inverse_mod_word;

/// Each prime is 1 modulo 3·2^MAX_LOG.
pub(super) const MAX_LOG: usize = 26;

/// The three largest such primes below 2^50.
const MODULI: [u64; 3] = [0x3_ffff_e400_0001, 0x3_ffff_7800_0001, 0x3_ffff_4800_0001];

/// For each prime, a residue that is neither a square nor a cube.
const GENERATORS: [u64; 3] = [5, 29, 14];

pub(super) const PRIMES: [Prime; 3] = [prime(0), prime(1), prime(2)];

const fn prime(index: usize) -> Prime {
    Prime { p: MODULI[index], inverse: inverse_mod_word(MODULI[index]) }
}

const fn mul(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn pow(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut result = 1;
    while exponent != 0 {
        if exponent & 1 == 1 {
            result = mul(result, base, p);
        }
        base = mul(base, base, p);
        exponent >>= 1;
    }
    result
}

const fn invert(a: u64, p: u64) -> u64 {
    pow(a, p - 2, p)
}

/// The multipliers for one prime, each times the radix that a field's product divides by.
#[derive(Clone, Copy)]
pub(super) struct Constants {
    /// Entry `k` has order 2^k, and is the square of the next.
    pub(super) unity: [u64; MAX_LOG + 1],
    /// The start of the table of roots, as far as one vector of any field reaches.
    pub(super) first_roots: [u64; 8],
    /// The powers of a cube root of unity, and those of its square.
    pub(super) thirds: [[u64; 10]; 2],
    /// For lengths 2^k and 3·2^k: one over the length, the earlier primes, and the radix's inverse
    /// that the pointwise product brought in.
    pub(super) scale: [[u64; MAX_LOG + 1]; 2],
    /// Entry `i` is one over the product of the earlier primes from the `i`th on.
    pub(super) garner: [u64; 2],
}

impl Constants {
    #[inline(always)]
    pub(super) fn of<F: Field>(prime: usize) -> &'static Self {
        let all: &'static [Self; 3] = &const {
            [Self::new(0, F::RADIX_BITS), Self::new(1, F::RADIX_BITS), Self::new(2, F::RADIX_BITS)]
        };
        &all[prime]
    }

    const fn new(index: usize, radix_bits: u32) -> Self {
        let (p, generator) = (MODULI[index], GENERATORS[index]);
        let radix = pow(2, radix_bits as u64, p);

        let (mut garner, mut earlier) = ([0; 2], 1);
        let mut i = index;
        while i > 0 {
            i -= 1;
            earlier = mul(earlier, invert(MODULI[i], p), p);
            garner[i] = mul(earlier, radix, p);
        }

        let (mut unity, mut scale) = ([0; MAX_LOG + 1], [[0; MAX_LOG + 1]; 2]);
        let (mut power, third) = (mul(mul(radix, radix, p), earlier, p), invert(3, p));
        let mut k = 0;
        while k <= MAX_LOG {
            unity[k] = mul(pow(generator, (p - 1) >> k, p), radix, p);
            (scale[0][k], scale[1][k]) = (power, mul(power, third, p));
            power = mul(power, p.div_ceil(2), p);
            k += 1;
        }

        let (mut first_roots, mut thirds) = ([0; 8], [[0; 10]; 2]);
        let (sixteenth, cube) = (pow(generator, (p - 1) / 16, p), pow(generator, (p - 1) / 3, p));
        while i < 10 {
            let reversed = (i as u8).reverse_bits() >> 5;
            first_roots[i % 8] = mul(pow(sixteenth, reversed as u64, p), radix, p);
            thirds[0][i] = mul(pow(cube, i as u64, p), radix, p);
            thirds[1][i] = mul(pow(cube, 2 * i as u64, p), radix, p);
            i += 1;
        }
        Self { unity, first_roots, thirds, scale, garner }
    }
}

/// The first `count` of some constants, repeated across the lanes, as a multiplier.
#[inline(always)]
pub(super) fn multiplier<F: Field>(f: F, constants: &[u64], count: usize) -> [F::Vector; 2] {
    f.factor(f.root(f.import(f.load_repeated(constants, count))))
}
