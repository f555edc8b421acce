//! Sums of products that fold a long number.

use super::words::wide_mul;

/// What `Cpu::fold_lanes` multiplies the low and the high half of a word by.
pub(crate) type Weights = [u128; 2];

/// The bits in each of the `pieces` of a weight, so that the sum of two products for each of those
/// and of `vectors` vectors fits a word.
pub(crate) const fn piece_bits(vectors: usize, pieces: usize) -> u32 {
    31 - (vectors + pieces).next_power_of_two().ilog2()
}

#[inline(always)]
pub(in crate::arch) fn add_term<const WIDE: bool>(
    [low, middle, high]: [u64; 3],
    a: u64,
    b: u64,
) -> [u64; 3] {
    let below = u128::from(middle) << 64 | u128::from(low);
    let (sum, carry) = below.overflowing_add(wide_mul(a, b));
    [sum as u64, (sum >> 64) as u64, high + u64::from(WIDE && carry)]
}

/// The plain form. Only its x86 twin is fast enough to be chosen.
#[cold]
pub(in crate::arch) fn fold_lanes<const VECTORS: usize, const PIECES: usize>(
    limbs: &[u64],
    vectors: &[Weights; VECTORS],
    pieces: &[Weights; PIECES],
) -> [[u64; 4]; PIECES] {
    let (bits, block) = (piece_bits(VECTORS, PIECES), 4 * VECTORS);
    let padding = block - limbs.len() % block;
    let limb = |at: usize| at.checked_sub(padding).map_or(0, |at| limbs[at]);
    (0..padding + limbs.len()).step_by(block).fold([[0; 4]; PIECES], |sums, start| {
        core::array::from_fn(|piece| {
            let part = |weight: u128| (weight >> (bits * piece as u32)) as u64 % (1 << bits);
            core::array::from_fn(|lane| {
                let fresh = (0..VECTORS).map(|vector| limb(start + 4 * vector + lane)).zip(vectors);
                let terms = fresh.chain(sums.iter().map(|sum| sum[lane]).zip(pieces));
                terms
                    .map(|(word, by)| word % (1 << 32) * part(by[0]) + (word >> 32) * part(by[1]))
                    .sum()
            })
        })
    })
}

/// The plain form, likewise.
#[cold]
pub(in crate::arch) fn fold_digits(
    limbs: &[u64],
    groups: &[u64; 8],
    pieces: &[u64; 3],
) -> [u128; 8] {
    let padding = 40 - limbs.len() % 40;
    let byte =
        |at: usize| at.checked_sub(8 * padding).map_or(0, |at| limbs[at / 8].to_le_bytes()[at % 8]);
    let digit = |at: usize| (0..5).map(|k| u128::from(byte(5 * at + k)) << (8 * k)).sum::<u128>();
    (0..(padding + limbs.len()) / 40).fold([0; 8], |sums, block| {
        core::array::from_fn(|lane| {
            let fresh = (0..8).map(|group| digit(64 * block + 8 * group + lane)).zip(groups);
            let own = (0..3).map(|piece| (sums[lane] >> (40 * piece)) % (1 << 40)).zip(pieces);
            fresh.chain(own).map(|(digit, &weight)| digit * u128::from(weight)).sum()
        })
    })
}
