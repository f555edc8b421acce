//! Continued fractions of rationals, and rationals from their terms.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::api::Fraction;
use crate::error::Error;
use crate::fold::balanced_fold;
use crate::gcd::quotients::{Queue, Quotients};
use crate::int::Int;
use crate::operand::{FromLimbs, Operand, natural};
use crate::padding::padded;

/// The terms of a continued fraction, each computed when it is asked for. See [`terms`].
///
/// ```
/// let mut terms = limbgcd::theory::terms(&1071, &1029)?;
/// assert_eq!(terms.nth(1), Some(limbgcd::Int::from(24)));
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Terms<T> {
    first: Option<Int>,
    rest: Quotients,
    output: PhantomData<fn() -> T>,
}

impl<T> Terms<T> {
    fn of<U: Operand>(numerator: &U, denominator: &U) -> Result<Self, Error> {
        let Fraction { numerator, denominator } = Fraction::of(numerator, denominator)?;
        let (first, rest) = numerator.div_mod(&denominator);
        Ok(Self {
            first: Some(first),
            rest: Quotients::new(denominator.limbs(), rest.limbs()),
            output: PhantomData,
        })
    }
}

impl<T: FromLimbs> Iterator for Terms<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.first.take().map(|first| first.convert()).or_else(|| self.rest.next(natural))
    }
}

impl<T: FromLimbs> FusedIterator for Terms<T> {}

/// Terms of a continued fraction, stored in about a word each. It prints as `[1; 24, 2]` or `[7]`.
///
/// ```
/// assert_eq!(limbgcd::theory::continued_fraction(&-7, &3)?.to_string(), "[-3; 1, 2]");
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ContinuedFraction<T> {
    first: Option<Int>,
    rest: Queue,
    output: PhantomData<fn() -> T>,
}

impl<T: FromLimbs> ContinuedFraction<T> {
    /// The number of terms.
    ///
    /// ```
    /// assert_eq!(limbgcd::theory::continued_fraction(&1071, &1029)?.len(), 3);
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        usize::from(self.first.is_some()) + self.rest.len()
    }

    /// Whether there are no terms, which only [`shared_terms`] can find.
    ///
    /// ```
    /// assert!(!limbgcd::theory::continued_fraction(&0, &1)?.is_empty());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    /// The terms in order.
    ///
    /// ```
    /// let terms = limbgcd::theory::continued_fraction(&1071, &1029)?;
    /// assert!(terms.iter().eq([1, 24, 2].map(limbgcd::Int::from)));
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = T> {
        self.first.iter().map(Int::convert).chain(self.rest.iter().map(natural))
    }
}

/// A width and an alignment apply to the whole list.
impl<T: FromLimbs + fmt::Display> fmt::Display for ContinuedFraction<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, &|out| {
            out.write_str("[")?;
            for (index, term) in self.iter().enumerate() {
                write!(out, "{}{term}", ["", "; ", ", "][index.min(2)])?;
            }
            out.write_str("]")
        })
    }
}

/// The terms of `numerator / denominator`, lazily.
///
/// The first is the floor, the others are positive, and the last is above 1 unless it is the first.
/// The first few cost a few passes over the operands, and all of them O(M(n) log n).
///
/// # Errors
/// [`Error::ZeroDenominator`].
///
/// ```
/// let start = limbgcd::theory::terms(&314159265358979u64, &100000000000000)?.take(4);
/// assert!(start.eq([3, 7, 15, 1].map(limbgcd::Int::from)));
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn terms<T: Operand>(numerator: &T, denominator: &T) -> Result<Terms<T::Unbounded>, Error> {
    Terms::of(numerator, denominator)
}

/// All the [`terms`] at once, in the time of a gcd.
///
/// # Errors
/// [`Error::ZeroDenominator`].
///
/// ```
/// assert_eq!(limbgcd::theory::continued_fraction(&1071, &1029)?.to_string(), "[1; 24, 2]");
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn continued_fraction<T: Operand>(
    numerator: &T,
    denominator: &T,
) -> Result<ContinuedFraction<T::Unbounded>, Error> {
    let Terms { first, rest, output } = Terms::of(numerator, denominator)?;
    Ok(ContinuedFraction { first, rest: rest.rest(), output })
}

/// The leading terms that two fractions share. Every real number between them starts with these.
///
/// # Errors
/// [`Error::ZeroDenominator`].
///
/// ```
/// use limbgcd::{Fraction, theory::shared_terms};
///
/// let [low, high] = [314159, 314160].map(|numerator| Fraction { numerator, denominator: 100000 });
/// assert_eq!(shared_terms(&low, &high)?.to_string(), "[3; 7]");
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn shared_terms<T: Operand>(
    one: &Fraction<T>,
    other: &Fraction<T>,
) -> Result<ContinuedFraction<T::Unbounded>, Error> {
    let [one, other] = [one, other].map(|end| Terms::<()>::of(&end.numerator, &end.denominator));
    let (mut one, mut other) = (one?, other?);
    let (first, mut rest) =
        (one.first.filter(|first| other.first.as_ref() == Some(first)), Queue::default());
    let mut keep = |term: &[u64]| {
        other.rest.next(|theirs| theirs == term).filter(|&same| same).map(|_| rest.push(term))
    };
    while first.is_some() && one.rest.next(&mut keep).flatten().is_some() {}
    Ok(ContinuedFraction { first, rest, output: PhantomData })
}

/// The convergents of `numerator / denominator`, lazily. The last is the fraction in lowest terms.
///
/// Together they have quadratic size. To reach one deep in the sequence, use
/// [`best_approximation`](super::best_approximation) or [`from_terms`].
///
/// # Errors
/// [`Error::ZeroDenominator`].
///
/// ```
/// let all = limbgcd::theory::convergents(&1071, &1029)?.map(|fraction| fraction.to_string());
/// assert!(all.eq(["1/1", "25/24", "51/49"]));
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn convergents<T: Operand>(
    numerator: &T,
    denominator: &T,
) -> Result<impl Iterator<Item = Fraction<T::Unbounded>> + use<T>, Error> {
    let start = [[Int::ZERO, Int::ONE], [Int::ONE, Int::ZERO]];
    Ok(Terms::<Int>::of(numerator, denominator)?.scan(start, |rows, term| {
        for [before, last] in rows.iter_mut() {
            *before += &term * &*last;
            core::mem::swap(before, last);
        }
        Some(Fraction { numerator: rows[0][1].convert(), denominator: rows[1][1].convert() })
    }))
}

/// The value of a continued fraction, in lowest terms. The terms may be any integers. The time is
/// O(M(n) log n) in their total size.
///
/// # Errors
/// [`Error::ZeroDenominator`] if the value is infinite, as it is for no terms and for `[1; 0]`.
///
/// ```
/// assert_eq!(limbgcd::theory::from_terms([1, 24, 2])?.to_string(), "51/49");
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn from_terms<T: Operand>(
    terms: impl IntoIterator<Item = T>,
) -> Result<Fraction<T::Unbounded>, Error> {
    let mut terms = terms.into_iter().map(|term| Int::of(&term)).peekable();
    // The product of the matrices [term 1; 1 0], in words for as long as it fits them.
    let runs = core::iter::from_fn(|| {
        let mut run = [1u64, 0, 0, 1];
        let extend = |[a, b, c, d]: [u64; 4], term: &Int| {
            let term = u64::try_from(term).ok()?;
            Some([a.checked_mul(term)?.checked_add(b)?, a, c.checked_mul(term)?.checked_add(d)?, c])
        };
        if extend(run, terms.peek()?).is_none() {
            return Some([terms.next()?, Int::ONE, Int::ONE, Int::ZERO]);
        }
        while let Some(longer) = terms.peek().and_then(|term| extend(run, term)) {
            (run, _) = (longer, terms.next());
        }
        Some(run.map(Int::from))
    });
    let size = |m: &[Int; 4]| m.iter().map(|entry| entry.limbs().len()).sum();
    match balanced_fold(runs, size, |left, right| Int::matrix_product(&left, &right)) {
        Some([numerator, _, denominator, _]) if !denominator.is_zero() => {
            Ok(Fraction { numerator, denominator }.convert())
        }
        _ => Err(Error::ZeroDenominator),
    }
}
