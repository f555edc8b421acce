//! The row operation of an elimination.

use alloc::vec::Vec;

use super::henrici;
use super::value::Rational;
use crate::api::gcd_many;
use crate::error::Error;
use crate::int::Int;
use crate::limbs::with_scratch;

/// The entries whose gcds are taken together. So many fill their lanes, and still fit a cache.
const CHUNK: usize = 128;

/// Fewer entries would not fill their lanes.
const FEWEST: usize = 7;

impl Rational {
    /// Subtracts `factor · other[i]` from `row[i]` for every `i`.
    ///
    /// The gcds of the products run side by side, as in [`gcd_many`]. For parts of 65 to 2,048 bits that is faster than
    /// a loop.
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
        // Beside a word, a zero or the same denominator, a product has its own short cuts.
        let is_long = |it: &Self| it.numerator.limbs().len().min(it.denominator.limbs().len()) > 1;
        let waits = |it: &Self| is_long(it) && it.denominator != factor.denominator;
        let mut sides: [Vec<&Int>; 2] = Default::default();
        for (row, other) in row.chunks_mut(CHUNK).zip(other.chunks(CHUNK)) {
            sides.iter_mut().for_each(Vec::clear);
            if other.len() >= FEWEST && is_long(factor) {
                for it in other.iter().filter(|it| waits(it)) {
                    sides[0].extend([&factor.numerator, &it.numerator]);
                    sides[1].extend([&it.denominator, &factor.denominator]);
                }
            }
            let gcds = gcd_many(&sides[0], &sides[1])?;
            let mut gcds = gcds.as_chunks().0;
            for (entry, other) in row.iter_mut().zip(other) {
                *entry -= &match gcds.split_first() {
                    Some((own, rest)) if waits(other) => {
                        gcds = rest;
                        product([factor, other], own)
                    }
                    _ => factor * other,
                };
            }
        }
        Ok(())
    }
}

/// See [`henrici::times_over`].
fn product([x, y]: [&Rational; 2], [first, second]: &[Int; 2]) -> Rational {
    let ([x, y], mut out) = ([x.parts(), y.parts()], Rational::ZERO);
    with_scratch(x.above.len() + x.below.len(), y.above.len() + y.below.len(), |s| {
        let gcds = [first.limbs(), second.limbs()];
        henrici::times_over(x, y, gcds, s, &mut |factors, s| out.set(factors, s));
    });
    out
}
