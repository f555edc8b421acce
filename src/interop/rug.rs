//! `rug::Integer` as an operand. GMP only holds the values; it does none of the arithmetic.

use rug::Integer;
use rug::integer::Order;
use rug::ops::NegAssign;

use crate::operand::{FromLimbs, Operand};

impl Operand for Integer {
    type Unsigned = Self;
    type Signed = Self;
    type Product = Self;
    type Unbounded = Self;

    #[inline(always)]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        cfg_if::cfg_if! {
            if #[cfg(target_pointer_width = "64")] {
                read(self.is_negative(), self.as_limbs())
            } else {
                super::with_words(self.significant_digits::<u64>(), |limbs| {
                    self.write_digits(limbs, Order::Lsf);
                    read(self.is_negative(), limbs)
                })
            }
        }
    }
}

impl FromLimbs for Integer {
    #[inline(always)]
    fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
        let mut value = match *magnitude {
            [] => Self::new(),
            [limb] => Self::from(limb),
            _ => Self::from_digits(magnitude, Order::Lsf),
        };
        if negative {
            value.neg_assign();
        }
        value
    }
}
