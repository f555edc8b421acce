//! The square root of an [`Int`], by halves, as in Zimmermann's "Karatsuba square root" (1999).

use super::Int;
use crate::error::Error;
use crate::limbs::as_double;

impl Int {
    /// The square root, rounded down. It takes about as long as a division of `self` by its root.
    ///
    /// # Errors
    /// [`Error::Negative`] if the value is below zero.
    ///
    /// ```
    /// use limbgcd::{Error, Int};
    ///
    /// assert_eq!(Int::from(99).sqrt(), Ok(Int::from(9)));
    /// assert_eq!(Int::from(-1).sqrt(), Err(Error::Negative));
    /// ```
    pub fn sqrt(&self) -> Result<Self, Error> {
        if self.is_negative() { Err(Error::Negative) } else { Ok(self.root_and_rest().0) }
    }

    /// The root `s` of a natural number, and what that has beyond `s²`.
    fn root_and_rest(&self) -> (Self, Self) {
        if let Some(value) = as_double(self.limbs()) {
            let root = value.isqrt();
            return (root.into(), (value - root * root).into());
        }
        // With β = 2^quarter, the number is (high·β + middle)·β + low. The root of `high` is at least β/2, so
        // one of Newton's steps from it gives the whole root, or one more.
        let quarter = self.bits() / 4;
        let (upper, high) = (self.shifted_right(quarter), self.shifted_right(2 * quarter));
        let (middle, low) =
            (&upper - high.shifted_left(quarter), self - upper.shifted_left(quarter));
        let (root, rest) = high.root_and_rest();
        debug_assert!(root.bits() >= quarter);
        let (step, rest) = (rest.shifted_left(quarter) + middle).div_truncating(&(&root + &root));
        let rest = rest.shifted_left(quarter) + low - &step * &step;
        let root = root.shifted_left(quarter) + step;
        if rest.is_negative() { (&root - 1, rest + &root + root - 1) } else { (root, rest) }
    }
}
