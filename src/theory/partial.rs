//! The extended gcd, stopped part of the way.

use crate::api::Workspace;
use crate::error::Error;
use crate::gcd::dispatch::ARRAY_LIMBS;
use crate::gcd::in_arrays::Partial;
use crate::gcd::stopped::Stopped;
use crate::limbs::config::Config;
use crate::limbs::{Scratch, bits, compare, in_scratch, padded};
use crate::operand::{FromLimbs, Operand, SignedLimbs, read, read_both};

/// One remainder of Euclid's algorithm on `a` and `b`: `value = a·x + b·y`.
///
/// ```
/// let row = limbgcd::theory::partial_xgcd(&232, &184, &45)?.current;
/// assert_eq!([row.value, row.x, row.y], [40, -3, 4].map(limbgcd::Int::from));
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Remainder<T> {
    /// The remainder, never negative.
    pub value: T,
    /// The cofactor of `a`.
    pub x: T,
    /// The cofactor of `b`.
    pub y: T,
}

/// Two neighbouring remainders. Their cofactors are the rows of a matrix of determinant ±1.
///
/// ```
/// let stop = limbgcd::theory::partial_xgcd(&232, &184, &45)?;
/// assert_eq!([stop.previous.value, stop.current.value], [48, 40].map(limbgcd::Int::from));
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartialXgcd<T> {
    /// The remainder before `current`.
    pub previous: Remainder<T>,
    /// The first remainder at or below the bound.
    pub current: Remainder<T>,
}

/// Euclid's algorithm up to the first remainder at or below `bound`.
///
/// The sequence is r₀ = |a|, r₁ = |b|, rᵢ₊₁ = rᵢ₋₁ mod rᵢ, and the search starts at r₁. The signs of
/// `a` and `b` go into the cofactors. The time is O(M(n) log n).
///
/// # Errors
/// [`Error::BoundTooSmall`] if the bound is negative.
///
/// ```
/// use limbgcd::{Int, theory::partial_xgcd};
///
/// let stop = partial_xgcd(&1071, &1029, &0)?;
/// assert_eq!((stop.previous.value, stop.current.x), (Int::from(21), Int::from(49)));
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn partial_xgcd<T: Operand>(
    a: &T,
    b: &T,
    bound: &T,
) -> Result<PartialXgcd<T::Unbounded>, Error> {
    read(bound, |bound| {
        if bound.negative {
            return Err(Error::BoundTooSmall);
        }
        Ok(read_both(a, b, |a, b| down_to(a, b, bound.magnitude)))
    })
}

impl Workspace {
    /// [`partial_xgcd`] on limbs.
    ///
    /// ```
    /// let mut workspace = limbgcd::Workspace::new();
    /// let row = workspace.partial_xgcd(&[232], &[184], &[45]).current;
    /// assert_eq!([row.value, row.x, row.y].map(|part| part.magnitude), [[40], [3], [4]]);
    /// assert!(row.x.negative);
    /// ```
    pub fn partial_xgcd(
        &mut self,
        a: &[u64],
        b: &[u64],
        bound: &[u64],
    ) -> PartialXgcd<SignedLimbs<'_>> {
        let places = self.run([a, b], |a, b, out, s| {
            let (a, b) = (SignedLimbs::new(false, a), SignedLimbs::new(false, b));
            rows(a, b, bound, Some(s), |part| {
                out.extend_from_slice(part.magnitude);
                (part.negative, out.len() - part.magnitude.len()..out.len())
            })
        });
        let part = |(negative, range)| SignedLimbs { negative, magnitude: &self.results()[range] };
        let row =
            |Remainder { value, x, y }| Remainder { value: part(value), x: part(x), y: part(y) };
        PartialXgcd { previous: row(places.previous), current: row(places.current) }
    }
}

pub(super) fn down_to<R: FromLimbs>(
    a: SignedLimbs<'_>,
    b: SignedLimbs<'_>,
    bound: &[u64],
) -> PartialXgcd<R> {
    rows(a, b, bound, None, |part| part.convert())
}

/// The two remainders with their cofactors, each as `keep` makes it. Long ones take the caller's scratch, if
/// there is any.
#[inline(always)]
fn rows<R>(
    a: SignedLimbs<'_>,
    b: SignedLimbs<'_>,
    bound: &[u64],
    s: Option<&mut Scratch<'_>>,
    mut keep: impl FnMut(SignedLimbs<'_>) -> R,
) -> PartialXgcd<R> {
    let mut row = |side: usize, value: &[u64], x: &[u64], y: &[u64]| Remainder {
        value: keep(SignedLimbs::new(false, value)),
        x: keep(SignedLimbs::new((side == 1) != a.negative, x)),
        y: keep(SignedLimbs::new((side == 0) != b.negative, y)),
    };
    let (operands, lens) = ([a.magnitude, b.magnitude], [a.magnitude.len(), b.magnitude.len()]);
    macro_rules! in_arrays {
        ($len:expr) => {{
            let partial = Partial::<{ $len }>::new(Config::cpu(), operands.map(padded), bound);
            let mut row = |side: usize| {
                let [x, y] = &partial.cofactors(side);
                row(side, &partial.values[side], x, y)
            };
            return PartialXgcd { previous: row(1 - partial.side), current: row(partial.side) };
        }};
    }
    match lens[0].max(lens[1]) {
        ..=4 => in_arrays!(4),
        5..=ARRAY_LIMBS => in_arrays!(ARRAY_LIMBS),
        _ => {}
    }
    if let Some(side) = [1, 0].into_iter().find(|&side| compare(operands[side], bound).is_le()) {
        let mut row = |side: usize| row(side, operands[side], &[1 - side as u64], &[side as u64]);
        return PartialXgcd { previous: row(1 - side), current: row(side) };
    }
    in_scratch(
        s,
        operands,
        #[inline(never)]
        |s| {
            let is_within = |size: &[u64], _: &mut Scratch<'_>| compare(size, bound).is_le();
            let stopped = Stopped::new(operands, bits(bound), &is_within, s);
            let mut row = |side: usize| {
                let mut s = s.frame();
                let [y, x] = stopped.column(side, &mut s);
                row(side, stopped.value(side), &x, &y)
            };
            let found = PartialXgcd { previous: row(1 - stopped.side), current: row(stopped.side) };
            stopped.end(s);
            found
        },
    )
}
