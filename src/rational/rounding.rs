//! From a [`Rational`] to an integer or a float near it.

use super::value::Rational;
use crate::int::Int;
use crate::limbs::as_double;

/// The bits of a double after its leading one.
pub(super) const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// The least double is 2 to this power.
pub(super) const LEAST_EXPONENT: i64 = -1074;

impl Rational {
    /// The greatest integer that is not above it.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-2.5)?.floor(), (-3).into());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn floor(&self) -> Int {
        self.numerator.div_mod(&self.denominator).0
    }

    /// The least integer that is not below it.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-2.5)?.ceil(), (-2).into());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn ceil(&self) -> Int {
        self.floor() + Int::from(u8::from(!self.is_integer()))
    }

    /// The nearest integer. A tie goes away from zero, as in `f64::round`.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-2.5)?.round(), (-3).into());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn round(&self) -> Int {
        let (whole, rest) = self.numerator.div_truncating(&self.denominator);
        let away = rest.abs() << 1 >= self.denominator;
        whole + Int::from_limbs(self.is_negative(), &[away.into()])
    }

    /// The nearest double; a tie goes to the even one. Beyond their range, that is an infinity or a
    /// zero, with the sign.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::new(1.into(), 10.into())?.to_f64(), 0.1);
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn to_f64(&self) -> f64 {
        /// Doubles reach this far from 1 in neither direction.
        const FAR: i64 = 1100;
        let size = match self.numerator.bits().cast_signed() - self.denominator.bits().cast_signed()
        {
            _ if self.is_zero() => 0.0,
            log if log < -FAR => 0.0,
            FAR.. => f64::INFINITY,
            // The quotient then has 64 or 65 bits.
            log => self.size_in_units(log - 64),
        };
        if self.is_negative() { -size } else { size }
    }

    /// The double nearest to the size, from its quotient by 2^unit, which has more bits than a double.
    fn size_in_units(&self, unit: i64) -> f64 {
        let above = self.numerator.shifted_left(unit.min(0).unsigned_abs());
        let below = self.denominator.shifted_left(unit.max(0).unsigned_abs());
        let (quotient, rest) = above.div_truncating(&below);
        // A set lowest bit stands for all that is below it.
        let units = as_double(quotient.limbs()).unwrap_or_default() | u128::from(!rest.is_zero());
        let last = (unit + i64::from(units.ilog2() - FRACTION_BITS)).max(LEAST_EXPONENT);
        let dropped = last - unit;
        let rounded = (units + (1 << (dropped - 1)) - 1 + (units >> dropped & 1)) >> dropped;
        // The leading one of `rounded` carries into the exponent.
        let bits = ((last - LEAST_EXPONENT).cast_unsigned() << FRACTION_BITS) + rounded as u64;
        f64::from_bits(bits.min(f64::INFINITY.to_bits()))
    }
}
