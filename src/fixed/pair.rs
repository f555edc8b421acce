//! Functions of two arrays.

use crate::gcd::dispatch::Lead;
use crate::gcd::in_arrays::{self, Partial};
use crate::limbs::config::Config;
use crate::limbs::{padded, trailing_zeros, trim};

/// The greatest common divisor. That of 0 and 0 is 0.
///
/// ```
/// assert_eq!(limbgcd::fixed::gcd(&[0, 6], &[0, 4]), [0, 2]);
/// ```
#[must_use]
pub fn gcd<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    trimmed_gcd([trim(a), trim(b)])
}

#[inline(always)]
pub(super) fn trimmed_gcd<const N: usize>([a, b]: [&[u64]; 2]) -> [u64; N] {
    if let ([], gcd) | (gcd, []) = (a, b) {
        return padded(gcd);
    }
    let (mut gcd, twos) = ([0; N], trailing_zeros(a).min(trailing_zeros(b)));
    in_arrays::gcd::<N>(Config::cpu(), Lead::usual(), [a, b], twos, &mut gcd);
    gcd
}

/// The `x` in `[0, m)` with `a·x ≡ 1 (mod m)`; `None` if `m` is zero or shares a factor with `a`.
/// `a` may exceed `m`, `m` may be even, and modulo 1 the inverse is 0.
///
/// ```
/// assert_eq!(limbgcd::fixed::inverse(&[17], &[780]), Some([413]));
/// ```
#[must_use]
pub fn inverse<const N: usize>(a: &[u64; N], m: &[u64; N]) -> Option<[u64; N]> {
    in_arrays::inverse(Config::cpu(), a, m)
}

/// The Jacobi symbol `(a | m)`: −1, 0 or 1; `None` if `m` is even.
///
/// ```
/// assert_eq!(limbgcd::fixed::jacobi(&[1001], &[9907]), Some(-1));
/// ```
#[must_use]
pub fn jacobi<const N: usize>(a: &[u64; N], m: &[u64; N]) -> Option<i8> {
    trimmed_jacobi::<N>([trim(a), trim(m)])
}

#[inline(always)]
pub(super) fn trimmed_jacobi<const N: usize>([a, m]: [&[u64]; 2]) -> Option<i8> {
    (m.first()? % 2 == 1).then(|| in_arrays::jacobi::<N>(Config::cpu(), Lead::usual(), [a, m]))
}

/// One remainder of Euclid's algorithm on `a` and `b`, with the sizes of its cofactors.
///
/// ```
/// // 40 = −3·232 + 4·184
/// let row = limbgcd::fixed::partial_xgcd(&[232], &[184], &[45]).current;
/// assert_eq!((row.value, row.x, row.y, row.negated), ([40], [3], [4], true));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Remainder<const N: usize> {
    /// The remainder: `x·a − y·b`, or `y·b − x·a` if `negated`.
    pub value: [u64; N],
    /// The size of the cofactor of `a`.
    pub x: [u64; N],
    /// The size of the cofactor of `b`.
    pub y: [u64; N],
    /// Whether the cofactor of `a` is the one that is not positive.
    pub negated: bool,
}

/// The gcd, as the last remainder of Euclid's algorithm, with the cofactors that `limbgcd::xgcd` gives.
///
/// ```
/// // 2 = −9·240 + 47·46
/// let found = limbgcd::fixed::xgcd(&[240], &[46]);
/// assert_eq!((found.value, found.x, found.y, found.negated), ([2], [9], [47], true));
/// ```
#[must_use]
pub fn xgcd<const N: usize>(a: &[u64; N], b: &[u64; N]) -> Remainder<N> {
    let sign = |limbs: &[u64]| core::array::from_fn(|at| u64::from(at == 0 && !limbs.is_empty()));
    let (value, [x, y], side) = match [trim(a), trim(b)] {
        [own, []] => (*a, [sign(own), [0; N]], 0),
        [[], own] => (*b, [[0; N], sign(own)], 1),
        _ => in_arrays::xgcd(Config::cpu(), [*a, *b]),
    };
    Remainder { value, x, y, negated: side == 1 }
}

/// Two neighbouring remainders, of which exactly one is `negated`.
///
/// ```
/// let stop = limbgcd::fixed::partial_xgcd(&[232], &[184], &[45]);
/// assert_eq!([stop.previous.value, stop.current.value], [[48], [40]]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartialXgcd<const N: usize> {
    /// The remainder before `current`.
    pub previous: Remainder<N>,
    /// The first remainder at or below the bound.
    pub current: Remainder<N>,
}

/// Euclid's algorithm up to the first remainder at or below `bound`.
///
/// The sequence is r₀ = a, r₁ = b, rᵢ₊₁ = rᵢ₋₁ mod rᵢ, and the search starts at r₁. With the order of a
/// group as `a` and its square root as the bound, this writes the scalar `b` as a ratio of two numbers of
/// half its length.
///
/// ```
/// let stop = limbgcd::fixed::partial_xgcd(&[1071], &[1029], &[0]);
/// assert_eq!((stop.previous.value, stop.current.x), ([21], [49]));
/// ```
#[must_use]
pub fn partial_xgcd<const N: usize>(
    a: &[u64; N],
    b: &[u64; N],
    bound: &[u64; N],
) -> PartialXgcd<N> {
    let partial = Partial::new(Config::cpu(), [*a, *b], bound);
    let row = |side: usize| {
        let [x, y] = partial.cofactors(side);
        Remainder { value: partial.values[side], x, y, negated: side == 1 }
    };
    PartialXgcd { previous: row(1 - partial.side), current: row(partial.side) }
}
