//! The plain gcd and the lcm: strip the twos, then pick an algorithm by size as the operands shrink.

use super::euclid::{self, Goal};
use super::outlook::limbs_past_huge_quotient;
use super::pair::Pair;
use super::stein::{self, Register};
use crate::limbs::config::Config;
use crate::limbs::div::div_exact;
use crate::limbs::mul::product;
use crate::limbs::shift::{funnel_left, shifted_left, split};
use crate::limbs::{Buffer, Scratch, double, halves, trailing_zeros, trim, with_scratch};

/// The algorithm that [`gcd_with`](crate::gcd_with) runs. All give the same result.
///
/// ```
/// use limbgcd::{Algorithm, gcd_with};
///
/// assert_eq!(gcd_with(Algorithm::Lehmer, &1071u32, &1029), 21);
/// assert_eq!(Algorithm::default(), Algorithm::Auto);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the size, chosen again as the operands shrink.
    #[default]
    Auto,
    /// Stein's binary algorithm, in batches; O(n²). It divides only to even out unequal lengths.
    Stein,
    /// Lehmer's algorithm; O(n²).
    Lehmer,
    /// The half-gcd, with Lehmer's algorithm as its base case; O(M(n) log n).
    HalfGcd,
}

/// Room for the gcd of short operands.
type ShortGcd = [u64; SHORT_LIMBS + 1];

/// Operands up to this long are worked on in arrays, with no scratch to set up.
const SHORT_LIMBS: usize = 8;

/// From here, looking out for a huge quotient costs little beside even the shortest chain.
const GLANCE_LIMBS: usize = 64;

/// Calls `finish` with the gcd of trimmed operands.
#[inline(always)]
pub(crate) fn gcd_then<R>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    finish: impl FnOnce(&[u64]) -> R,
) -> R {
    let (stein, cpu) = (matches!(algorithm, Algorithm::Auto | Algorithm::Stein), Config::cpu());
    let word = match (a, b) {
        (&[a], &[b]) if stein => stein::gcd_word(cpu, a, b),
        (long, &[limb]) | (&[limb], long) if stein => stein::gcd_with_limb(cpu, long, limb),
        (long @ [_, _, ..], &[low, high]) | (&[low, high], long @ [_, _, ..]) if stein => {
            return finish(trim(&halves(stein::gcd_with_double(cpu, long, double(low, high)))));
        }
        _ => return longer_gcd_then(algorithm, a, b, finish),
    };
    finish(&[word])
}

#[inline(never)]
fn longer_gcd_then<R>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    finish: impl FnOnce(&[u64]) -> R,
) -> R {
    match (a, b) {
        (gcd, []) | ([], gcd) => finish(gcd),
        _ if is_short(algorithm, a, b) => finish(gcd_in_arrays(a, b, &mut ShortGcd::default())),
        _ => with_scratch(a.len(), b.len(), |s| finish(&long_gcd(algorithm, a, b, s))),
    }
}

/// The gcd of trimmed operands.
pub(crate) fn gcd<'s>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    s: &mut Scratch<'s>,
) -> Buffer<'s> {
    if is_short(algorithm, a, b) {
        gcd_then(algorithm, a, b, |gcd| s.copy(gcd))
    } else {
        long_gcd(algorithm, a, b, s)
    }
}

/// Whether the gcd of trimmed operands is 1.
#[inline(always)]
pub(crate) fn are_coprime(a: &[u64], b: &[u64], s: &mut Scratch<'_>) -> bool {
    match (a, b) {
        _ if both_even(a, b) => false,
        (&[a], &[b]) => stein::gcd_word(s.cpu(), a, b) == 1,
        _ => *gcd(Algorithm::Auto, a, b, s) == [1],
    }
}

#[inline(always)]
pub(crate) fn both_even(a: &[u64], b: &[u64]) -> bool {
    (a.first().unwrap_or(&0) | b.first().unwrap_or(&0)).is_multiple_of(2)
}

/// Whether the gcd of trimmed operands can be had without scratch.
#[inline(always)]
fn is_short(algorithm: Algorithm, a: &[u64], b: &[u64]) -> bool {
    let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
    short == 0
        || matches!(algorithm, Algorithm::Auto | Algorithm::Stein)
            && (short <= 2 || long <= SHORT_LIMBS)
}

/// The gcd of operands of three to `SHORT_LIMBS` limbs, written over the zeros of `out`.
fn gcd_in_arrays<'a>(a: &[u64], b: &[u64], out: &'a mut ShortGcd) -> &'a [u64] {
    let cpu = Config::cpu();
    let zeros = [trailing_zeros(a), trailing_zeros(b)];
    let [mut first, mut second] = [[0; stein::capacity(SHORT_LIMBS)]; 2];
    let odd = stein::gcd(
        Register::odd_part(cpu, &mut first, a, zeros[0]),
        Register::odd_part(cpu, &mut second, b, zeros[1]),
        cpu,
        None,
    );
    let (skip, count) = split(zeros[0].min(zeros[1]));
    let mut below = 0;
    for (out, &limb) in out[skip..].iter_mut().zip(odd) {
        (*out, below) = (funnel_left(below, limb, count), limb);
    }
    let len = skip + odd.len();
    out[len] = funnel_left(below, 0, count);
    &out[..len + usize::from(out[len] != 0)]
}

/// The gcd of trimmed operands that are not zero.
fn long_gcd<'s>(algorithm: Algorithm, a: &[u64], b: &[u64], s: &mut Scratch<'s>) -> Buffer<'s> {
    let cpu = s.cpu();
    let zeros = [trailing_zeros(a), trailing_zeros(b)];
    let len = (a.len() - split(zeros[0]).0).max(b.len() - split(zeros[1]).0);
    let (mut first, mut second) = (s.take(stein::capacity(len)), s.take(stein::capacity(len)));
    let (mut x, mut y) = (
        Register::odd_part(cpu, &mut first, a, zeros[0]),
        Register::odd_part(cpu, &mut second, b, zeros[1]),
    );

    let (mut stein_limbs, half_gcd_limbs) = match algorithm {
        Algorithm::Auto => (s.thresholds().stein, s.thresholds().half_gcd),
        Algorithm::Stein => (usize::MAX, usize::MAX),
        Algorithm::Lehmer => (0, usize::MAX),
        Algorithm::HalfGcd => (0, 0),
    };
    let shorter = x.len.min(y.len);
    if algorithm == Algorithm::Auto
        && shorter >= GLANCE_LIMBS
        && x.len.abs_diff(y.len) <= 1
        && let Some(limbs) = limbs_past_huge_quotient(x.value(), y.value(), s)
    {
        stein_limbs = stein_limbs.min(limbs);
    }
    if shorter > stein_limbs {
        x.extend(len);
        y.extend(len);
        let mut pair = Pair::new([&mut x.buffer[..len], &mut y.buffer[..len]]);
        euclid::reduce_with(
            half_gcd_limbs,
            &mut pair,
            Goal::Limbs(stein_limbs.max(1)),
            &mut (),
            &mut (),
            s,
        );
        if let [[x], [y]] = &mut pair.sides {
            (*x, *y) = (euclid::finish(*x, *y, 0, &mut (), cpu).gcd, 0);
        }
        // The gcd is odd, so the twos that the steps have brought in can go.
        let len = pair.len();
        x.keep_odd_part(0, len);
        y.keep_odd_part(0, len);
    }
    shifted_left(stein::gcd(x, y, cpu, Some(s)), zeros[0].min(zeros[1]), s)
}

/// The lcm of trimmed operands.
pub(crate) fn lcm<'s>(a: &[u64], b: &[u64], s: &mut Scratch<'s>) -> Buffer<'s> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return s.take(0);
    }
    let gcd = gcd(Algorithm::Auto, a, b, s);
    product(&div_exact(short, &gcd, s), long, s)
}
