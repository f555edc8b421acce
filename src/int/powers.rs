//! Powers of an [`Int`].

use super::Int;

impl Int {
    /// The power; any number to the power 0 is 1. The result takes `exponent` times the memory.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from(-10).pow(21).to_string(), "-1000000000000000000000");
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        self.power(exponent.into())
    }

    pub(crate) fn power(&self, exponent: u64) -> Self {
        // A count of twos that no shift could take is left to the products.
        let (twos, all_twos) = match self.twos().checked_mul(exponent) {
            Some(all) if usize::try_from(all).is_ok() => (self.twos(), all),
            _ => (0, 0),
        };
        let odd = self.shifted_right(twos);
        let power = (0..u64::BITS - exponent.leading_zeros()).rfold(Self::ONE, |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { square * &odd } else { square }
        });
        if all_twos == 0 { power } else { power.shifted_left(all_twos) }
    }
}
