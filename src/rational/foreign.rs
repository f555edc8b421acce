//! The arithmetic of [`Rational`](super::Rational) on a [`Fraction`] of any operand type, with no conversion.

use core::cmp::Ordering;

use super::formula::Formula;
use super::henrici::Parts;
use super::order::order;
use crate::api::Fraction;
use crate::error::Error;
use crate::limbs::mul::product;
use crate::limbs::{Buffer, Scratch, halves, trim};
use crate::operand::{FromLimbs, Operand, SignedLimbs, natural};

impl<T: Operand> Fraction<T> {
    /// The sum. It is in lowest terms if both fractions are; otherwise only its value is certain. A denominator may be
    /// negative, and that of the result is not.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`].
    ///
    /// ```
    /// let [x, y] = [[1, 6], [1, 10]].map(|[numerator, denominator]| limbgcd::Fraction { numerator, denominator });
    /// assert_eq!(x.plus(&y)?.to_string(), "4/15");
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[inline(always)]
    pub fn plus(&self, other: &Self) -> Result<Fraction<T::Unbounded>, Error> {
        self.apply(Formula::Sum, other)
    }

    /// The product, on the terms of [`plus`](Self::plus).
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`].
    ///
    /// ```
    /// let [x, y] = [[5, 6], [9, -10]].map(|[numerator, denominator]| limbgcd::Fraction { numerator, denominator });
    /// assert_eq!(x.times(&y)?.to_string(), "-3/4");
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[inline(always)]
    pub fn times(&self, other: &Self) -> Result<Fraction<T::Unbounded>, Error> {
        self.apply(Formula::Product, other)
    }

    /// The order of the values, which need not be in lowest terms.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`].
    ///
    /// ```
    /// let [x, y] = [[2, 4], [-1, -2]].map(|[numerator, denominator]| limbgcd::Fraction { numerator, denominator });
    /// assert!(x.compare(&y)?.is_eq());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[inline]
    pub fn compare(&self, other: &Self) -> Result<Ordering, Error> {
        self.with_parts(|x| other.with_parts(|y| order(x, y)))?
    }

    #[inline(always)]
    fn with_parts<R>(&self, job: impl FnOnce(Parts<&[u64]>) -> R) -> Result<R, Error> {
        self.numerator.with_limbs(
            #[inline(always)]
            |first, above| {
                self.denominator.with_limbs(
                    #[inline(always)]
                    |second, below| match trim(below) {
                        [] => Err(Error::ZeroDenominator),
                        below => {
                            Ok(job(Parts { negative: first != second, above: trim(above), below }))
                        }
                    },
                )
            },
        )
    }

    #[inline(always)]
    fn apply(&self, formula: Formula, other: &Self) -> Result<Fraction<T::Unbounded>, Error> {
        self.with_parts(
            #[inline(always)]
            |x| {
                other.with_parts(
                    #[inline(always)]
                    |y| result(formula, x, y),
                )
            },
        )?
    }
}

#[inline(always)]
fn result<R: FromLimbs>(formula: Formula, x: Parts<&[u64]>, y: Parts<&[u64]>) -> Fraction<R> {
    #[inline(always)]
    fn convert<R: FromLimbs>(Parts { negative, above, below }: Parts<&[u64]>) -> Fraction<R> {
        Fraction {
            numerator: SignedLimbs::new(negative, above).convert(),
            denominator: natural(below),
        }
    }
    if let Some(Parts { negative, above, below }) = formula.on_words(x, y) {
        return convert(Parts { negative, above: &halves(above), below: &halves(below) });
    }
    let mut result = None;
    multiplied_out(formula, [x, y], &mut |it| result = Some(convert(it)));
    result.expect("there is one result")
}

/// Calls `finish` with the result. Its code is the same for all operand types.
fn multiplied_out(
    formula: Formula,
    [x, y]: [Parts<&[u64]>; 2],
    finish: &mut dyn FnMut(Parts<&[u64]>),
) {
    formula.on_limbs(x, y, &mut |Parts { negative, above, below }, s| {
        let (mut first, mut second) = (Buffer::default(), Buffer::default());
        finish(Parts {
            negative,
            above: joined(above, &mut first, s),
            below: joined(below, &mut second, s),
        });
    });
}

/// The product, which is in `place` unless it is one of the factors.
#[inline(always)]
fn joined<'a, 's>(
    factors: [&'a [u64]; 2],
    place: &'a mut Buffer<'s>,
    s: &mut Scratch<'s>,
) -> &'a [u64] {
    match factors {
        [whole, [1]] | [[1], whole] => whole,
        [a, b] => {
            *place = product(a, b, s);
            place
        }
    }
}
