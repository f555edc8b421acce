//! A long number modulo an odd one of one or two limbs, up to a power of B, with no division.
//!
//! That is all a gcd or a Jacobi symbol needs. Short numbers go through Hensel's division, whose
//! steps wait for each other; so from a few limbs on, two halves are divided side by side. Longer
//! ones are first folded, by Horner's rule from the low end, with negative
//! powers of B that come from Montgomery products.

use super::fold::fold;
use crate::arch::{Cpu, Weights, inverse_mod_word, piece_bits};
use crate::limbs::{halves, wide_mul};

/// From so many limbs, two strands repay joining them.
const STRAND_LIMBS: usize = 8;

/// Below this many limbs, no fold repays its powers.
const FOLD_LIMBS: usize = 30;

/// The same for a modulus of two limbs.
const DOUBLE_FOLD_LIMBS: usize = 480;

/// The limbs that a scalar fold takes at a time.
const BLOCK: usize = 15;

/// Below this many limbs, a scalar fold whose powers are known beats a vector fold that must find its own.
const SHARED_FOLD_LIMBS: usize = 96;

/// A limb congruent to `−a / Bᵏ` modulo the odd `d`, for some k, and at most `d`.
#[inline(always)]
pub(crate) fn by_limb(cpu: Cpu, a: &[u64], d: u64) -> u64 {
    by_known_limb(cpu, a, d, inverse_mod_word(d))
}

/// The same, given the inverse of `d` modulo B.
#[inline(always)]
pub(crate) fn by_known_limb(cpu: Cpu, a: &[u64], d: u64, inverse: u64) -> u64 {
    match a.len() {
        ..STRAND_LIMBS => Limb { d, inverse }.divide(a) as u64,
        STRAND_LIMBS..FOLD_LIMBS => in_strands(a, d),
        _ => long_by_limb(cpu, a, d),
    }
}

/// Each fold takes over where its speed has repaid its powers.
#[inline(never)]
fn long_by_limb(cpu: Cpu, a: &[u64], d: u64) -> u64 {
    let modulus = Limb::new(d);
    // A wider modulus takes more pieces in `in_lanes`, and then scalar products are as fast.
    let narrow = d >> piece_bits(3, 1) == 0;
    let residue = match a.len() {
        len if len >= if narrow { cpu.narrow_digit_fold() } else { cpu.digit_fold() } => {
            in_digits(cpu, a, modulus)
        }
        _ if cpu.has_floats() && narrow => in_lanes::<3, 1>(cpu, a, modulus),
        _ if d >> 60 == 0 => in_blocks::<false>(cpu, a, modulus),
        _ => in_blocks::<true>(cpu, a, modulus),
    };
    residue as u64
}

/// [`by_limb`] for an odd `d` of up to two limbs.
#[inline]
pub(crate) fn by_double(cpu: Cpu, a: &[u64], d: u128) -> u128 {
    let modulus = Double { d, inverse: inverse_mod_word(d as u64) };
    if a.len() >= DOUBLE_FOLD_LIMBS && cpu.has_floats() {
        in_lanes::<11, 5>(cpu, a, modulus)
    } else {
        modulus.divide(a)
    }
}

trait Modulus: Copy {
    const LIMBS: usize;

    /// The number up to `d` that is congruent to `−a / B^len`, where `len` is the length of `a`.
    fn divide(self, a: &[u64]) -> u128;
    /// `a·b / B^LIMBS` modulo `d`, for `a ≤ d`, and `b` of `LIMBS` limbs.
    fn product(self, a: u128, b: u128) -> u128;
}

#[derive(Clone, Copy)]
struct Limb {
    d: u64,
    inverse: u64,
}

impl Limb {
    #[inline(always)]
    fn new(d: u64) -> Self {
        Self { d, inverse: inverse_mod_word(d) }
    }

    /// The high limb of the multiple of `d` that ends in `limb`.
    #[inline(always)]
    fn above(self, limb: u64) -> u64 {
        halves(wide_mul(limb.wrapping_mul(self.inverse), self.d))[1]
    }

    /// `(owed − limb) / B`, which is at most `d` if `owed` is.
    #[inline(always)]
    fn step(self, owed: u64, limb: u64) -> u64 {
        let (rest, borrow) = limb.overflowing_sub(owed);
        self.above(rest) + u64::from(borrow)
    }
}

impl Modulus for Limb {
    const LIMBS: usize = 1;

    #[inline(always)]
    fn divide(self, a: &[u64]) -> u128 {
        a.iter().fold(0, |owed, &limb| self.step(owed, limb)).into()
    }

    #[inline(always)]
    fn product(self, a: u128, b: u128) -> u128 {
        let [low, high] = halves(wide_mul(a as u64, b as u64));
        let (rest, borrow) = high.overflowing_sub(self.above(low));
        core::hint::select_unpredictable(borrow, rest.wrapping_add(self.d), rest).into()
    }
}

#[derive(Clone, Copy)]
struct Double {
    d: u128,
    inverse: u64,
}

impl Modulus for Double {
    const LIMBS: usize = 2;

    #[inline(always)]
    fn divide(self, a: &[u64]) -> u128 {
        let [low, high] = halves(self.d);
        a.iter().fold(0, |owed, limb| {
            let [owed_low, owed_high] = halves(owed);
            let (rest, borrow) = limb.overflowing_sub(owed_low);
            let multiple = rest.wrapping_mul(self.inverse);
            wide_mul(multiple, high)
                + (wide_mul(multiple, low) >> 64)
                + u128::from(owed_high)
                + u128::from(borrow)
        })
    }

    #[inline(never)]
    fn product(self, a: u128, b: u128) -> u128 {
        let ([a0, a1], [b0, b1]) = (halves(a), halves(b));
        let [lowest, carry] = halves(wide_mul(a0, b0));
        let [partial, first] = halves(wide_mul(a0, b1) + u128::from(carry));
        let [second_lowest, second] = halves(wide_mul(a1, b0) + u128::from(partial));
        let high = wide_mul(a1, b1) + u128::from(first) + u128::from(second);
        let (rest, borrow) = high.overflowing_sub(self.divide(&[lowest, second_lowest]));
        core::hint::select_unpredictable(borrow, rest.wrapping_add(self.d), rest)
    }
}

/// Divides both halves side by side. A third strand finds the power that joins them.
#[inline(never)]
fn in_strands(a: &[u64], d: u64) -> u64 {
    let (modulus, (below, rest)) = (Limb::new(d), a.split_at(a.len() % 2));
    let (low, high) = rest.split_at(a.len() / 2);
    let (mut lower, mut upper, mut power, mut next) = (modulus.divide(below) as u64, 0, 1, 1);
    for (&low, &high) in low.iter().zip(high) {
        (lower, upper) = (modulus.step(lower, low), modulus.step(upper, high));
        (power, next) = (next, modulus.step(next, 0));
    }
    // For halves of n limbs the power is B^(1 − n), and a product divides by B once more.
    let lower = modulus.product(power.into(), lower.into()) as u64;
    let (rest, borrow) = lower.overflowing_sub(d - upper);
    core::hint::select_unpredictable(borrow, rest.wrapping_add(d), rest)
}

/// An odd limb, with the powers by which [`BLOCK`] limbs at a time are folded into a sum of three.
pub(crate) struct Blocks {
    modulus: Limb,
    /// At the end stands B⁰, and before it each lower power.
    powers: [u64; BLOCK + 1],
}

impl Blocks {
    /// For many numbers, which then share the powers.
    #[inline(never)]
    pub(crate) fn new(d: u64) -> Self {
        Self::of(Limb::new(d))
    }

    /// [`by_limb`], for this modulus.
    #[inline(always)]
    pub(crate) fn residue(&self, cpu: Cpu, a: &[u64]) -> u64 {
        match a.len() {
            ..SHARED_FOLD_LIMBS => cpu.specialised(
                #[inline(always)]
                |cpu| match self.modulus.d >> 60 {
                    0 => self.fold::<false>(cpu, a) as u64,
                    _ => self.fold::<true>(cpu, a) as u64,
                },
            ),
            _ => long_by_limb(cpu, a, self.modulus.d),
        }
    }

    #[inline(always)]
    fn of(modulus: Limb) -> Self {
        let mut powers = [1; BLOCK + 1];
        // A product divides by B once more.
        let mut double_up = |known: usize| {
            let (unknown, known) = powers.split_at_mut(BLOCK + 1 - known);
            for (power, &from) in unknown.iter_mut().rev().zip(known.iter().rev()) {
                *power = modulus.product(from.into(), known[0].into()) as u64;
            }
        };
        double_up(1);
        double_up(2);
        double_up(4);
        double_up(8);
        Self { modulus, powers }
    }

    /// Unless `WIDE`, 16 products with a residue fit two limbs.
    #[inline(always)]
    fn fold<const WIDE: bool>(&self, cpu: Cpu, a: &[u64]) -> u128 {
        // Limb `i` of a block weighs B^(i − BLOCK), and so does limb `i` of the sum before it.
        let ([weights @ .., _], (short, blocks)) = (&self.powers, a.as_rchunks::<BLOCK>());
        let short = (short, &weights[BLOCK - short.len()..]);
        let sum = fold::<BLOCK, WIDE>(cpu, short, (blocks.iter(), weights), weights);
        self.modulus.divide(&sum[..2 + usize::from(WIDE)])
    }
}

#[inline(always)]
fn in_blocks<const WIDE: bool>(cpu: Cpu, a: &[u64], modulus: Limb) -> u128 {
    cpu.specialised(
        #[inline(always)]
        |cpu| Blocks::of(modulus).fold::<WIDE>(cpu, a),
    )
}

/// Folds with [`Cpu::fold_digits`].
#[inline(never)]
fn in_digits(cpu: Cpu, a: &[u64], modulus: Limb) -> u128 {
    cpu.with_digits(
        #[inline(always)]
        |cpu| {
            let product = |a: u64, b: u64| modulus.product(a.into(), b.into()) as u64;
            let reciprocal = product(1, 1);
            let cube = product(reciprocal, reciprocal);
            // From the top down, the groups weigh B^−4, B^−9 and so on.
            let mut groups = [product(cube, 1); 8];
            for k in 2..=8 {
                groups[8 - k] = product(groups[8 - k / 2], groups[8 - k.div_ceil(2)]);
            }
            // B^−40 times 1, 2^40 and 2^80.
            let pieces =
                [(groups[0], 1), (groups[0], 1 << 40), (groups[1], product(cube, 1 << 16))];
            let lanes = cpu.fold_digits(a, &groups, &pieces.map(|(a, b)| product(a, b)));

            let (mut total, mut rest) = ([0; 7], 0);
            for (lane, sum) in lanes.into_iter().enumerate() {
                rest += sum;
                let digit = (rest % (1 << 40)) << (40 * lane % 64);
                for (limb, half) in total[40 * lane / 64..].iter_mut().zip(halves(digit)) {
                    *limb |= half;
                }
                rest >>= 40;
            }
            total[5..].copy_from_slice(&halves(rest));
            modulus.divide(&total)
        },
    )
}

/// Folds with [`Cpu::fold_lanes`], for a modulus that fits the pieces of a weight.
#[inline(never)]
fn in_lanes<const VECTORS: usize, const PIECES: usize>(
    cpu: Cpu,
    a: &[u64],
    modulus: impl Modulus,
) -> u128 {
    let bits = piece_bits(VECTORS, PIECES);
    // From the top down, each vector weighs B^−4 times the last. A product with the low weight of
    // the top one takes that step.
    let mut vectors = [top_weights(modulus); VECTORS];
    for k in 2..=VECTORS {
        let (by, weights) = (vectors[VECTORS - k / 2][0], vectors[VECTORS - k.div_ceil(2)]);
        vectors[VECTORS - k] = weights.map(|weight| modulus.product(weight, by));
    }
    let pieces: [Weights; PIECES] = core::array::from_fn(|piece| {
        vectors[0].map(|weight| modulus.product(weight, 1 << (bits * piece as u32)))
    });
    let sums = cpu.fold_lanes(a, &vectors, &pieces);

    let len = 4 + (bits as usize * (PIECES - 1)).div_ceil(63);
    let mut total = [0; 6];
    for sum in sums.iter().rev() {
        let mut carry = 0;
        for (at, limb) in total[..len].iter_mut().enumerate() {
            let fresh = u128::from(sum.get(at).copied().unwrap_or(0));
            [*limb, carry] = halves((u128::from(*limb) << bits) + fresh + u128::from(carry));
        }
    }
    modulus.divide(&total[..len])
}

/// 1 and 2^32, each times B^(LIMBS − 4).
#[inline(always)]
fn top_weights<M: Modulus>(modulus: M) -> Weights {
    [1, 1 << 32]
        .map(|weight| (1..4 / M::LIMBS).fold(weight, |weight, _| modulus.product(1, weight)))
}
