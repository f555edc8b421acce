//! The row operation of an elimination.

use alloc::vec::Vec;

use super::henrici::{self, Finish, Parts};
use super::value::Rational;
use crate::api::gcd_many;
use crate::error::Error;
use crate::gcd::dispatch::Algorithm;
use crate::gcd::plain::gcd;
use crate::int::Int;
use crate::limbs::{bits, with_scratch};

/// The entries whose gcds are taken together. So many fill their lanes, and still fit a cache.
const CHUNK: usize = 128;

/// Fewer entries would not fill their lanes.
const FEWEST: usize = 7;

impl Rational {
    /// Subtracts `factor · other[i]` from `row[i]` for every `i`.
    ///
    /// The gcds run side by side, as in [`gcd_many`]. Where the two rows have nearly the same denominators, as in an
    /// elimination, there are also fewer of them. For parts of over 64 bits that is faster than a loop.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if the slices differ in length; `row` is then untouched.
    ///
    /// ```
    /// use limbgcd::Rational;
    ///
    /// let mut row = [Rational::from(1), Rational::from(5)];
    /// Rational::sub_multiple(&mut row, &Rational::new(1.into(), 3.into())?, &[3.into(), 4.into()])?;
    /// assert_eq!(row.map(|entry| entry.to_string()), ["0", "11/3"]);
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    pub fn sub_multiple(row: &mut [Self], factor: &Self, other: &[Self]) -> Result<(), Error> {
        if row.len() != other.len() {
            return Err(Error::LengthMismatch);
        }
        for (row, other) in row.chunks_mut(CHUNK).zip(other.chunks(CHUNK)) {
            if other.len() >= FEWEST && is_long(factor) {
                together(row, factor, other)?;
            } else {
                row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= &(factor * other));
            }
        }
        Ok(())
    }
}

/// Beside a word or a zero, a product has its own short cuts.
fn is_long(it: &Rational) -> bool {
    it.numerator.limbs().len().min(it.denominator.limbs().len()) > 1
}

/// What is left to do for an entry, once the gcds are known.
#[derive(Clone, Copy)]
enum Left {
    Nothing,
    /// To divide it by the factor's denominator, which takes one gcd.
    Division,
    /// To subtract the product, which takes two.
    Product,
}

fn together(row: &mut [Rational], factor: &Rational, other: &[Rational]) -> Result<(), Error> {
    let (mut left, mut are_alike) = ([Left::Nothing; CHUNK], true);
    for ((entry, other), left) in row.iter_mut().zip(other).zip(&mut left) {
        if !is_long(other) || other.denominator == factor.denominator {
            *entry -= &(factor * other);
        } else if are_alike && is_most([entry.denominator.bits(), other.denominator.bits()]) {
            // A miss costs a whole gcd, so the first is the last.
            are_alike = subtract_scaled(entry, factor, other);
            *left = if are_alike { Left::Division } else { Left::Product };
        } else {
            *left = Left::Product;
        }
    }
    let mut sides: [Vec<&Int>; 2] = [(); 2].map(|()| Vec::with_capacity(2 * row.len()));
    for ((entry, other), left) in row.iter().zip(other).zip(left) {
        let pairs: &[[&Int; 2]] = match left {
            Left::Nothing => &[],
            Left::Division => &[[&entry.numerator, &factor.denominator]],
            Left::Product => {
                &[[&factor.numerator, &other.denominator], [&other.numerator, &factor.denominator]]
            }
        };
        sides[0].extend(pairs.iter().map(|pair| pair[0]));
        sides[1].extend(pairs.iter().map(|pair| pair[1]));
    }
    let gcds = gcd_many(&sides[0], &sides[1])?;
    let mut gcds = gcds.iter().map(Int::limbs);
    let mut next = || gcds.next().expect("each pair has its gcd");
    let unit = Parts { negative: false, above: &[1][..], below: factor.denominator.limbs() };
    for ((entry, other), left) in row.iter_mut().zip(other).zip(left) {
        match left {
            Left::Nothing => {}
            Left::Division => *entry = product([entry.parts(), unit], [next(), &[1]]),
            Left::Product => *entry -= &product([factor.parts(), other.parts()], [next(), next()]),
        }
    }
    Ok(())
}

/// Whether the lesser of two counts of bits is three quarters of the other.
fn is_most([a, b]: [u64; 2]) -> bool {
    4 * a.min(b) >= 3 * a.max(b)
}

/// For the factor n/d, this sets `entry` to `d·entry − n·other`, if their denominators share most of their bits. Those of
/// an elimination do, since each is the last minor over a small number; and then nearly all of it cancels.
fn subtract_scaled(entry: &mut Rational, factor: &Rational, other: &Rational) -> bool {
    let ([x, y, factor], mut out) = ([entry.parts(), other.parts(), factor.parts()], None);
    with_scratch(x.above.len() + x.below.len(), factor.above.len() + factor.below.len(), |s| {
        let shared = gcd(Algorithm::Auto, x.below, y.below, s);
        if is_most([bits(&shared), bits(x.below).max(bits(y.below))]) {
            let terms = [x, Parts { negative: y.negative == factor.negative, ..y }];
            let finish: Finish<'_> = &mut |factors, s| out.insert(Rational::ZERO).set(factors, s);
            henrici::weighted_sum(terms, [factor.below, factor.above], &shared, s, finish);
        }
    });
    out.map(|out| *entry = out).is_some()
}

/// See [`henrici::times_over`].
fn product([x, y]: [Parts<&[u64]>; 2], gcds: [&[u64]; 2]) -> Rational {
    let mut out = Rational::ZERO;
    with_scratch(x.above.len() + x.below.len(), y.above.len() + y.below.len(), |s| {
        henrici::times_over(x, y, gcds, s, &mut |factors, s| out.set(factors, s));
    });
    out
}
