//! The gcd and the lcm of any number of operands.

use super::pair::lcm;
use crate::fold::balanced_fold;
use crate::gcd::common::Common;
use crate::int::Int;
use crate::operand::{Operand, natural};

/// The gcd of all the values, or 0 if there are none. It reads no further once the gcd is 1.
///
/// ```
/// assert_eq!(limbgcd::gcd_all([420420, -32340, 18200]), 140u32);
/// assert_eq!(limbgcd::gcd_all(2u64..), 1);
/// ```
#[must_use]
pub fn gcd_all<T: Operand>(values: impl IntoIterator<Item = T>) -> T::Unsigned {
    let (mut common, mut settled) = (Common::default(), None);
    for value in values {
        if value.with_limbs(
            #[inline(always)]
            |_, magnitude| common.meets(&mut settled, magnitude),
        ) {
            break;
        }
    }
    natural(common.limbs())
}

/// The lcm of all the values, or 1 if there are none. It reads no further after a 0.
///
/// Values are combined in a balanced tree, so the time is subquadratic in their total size.
///
/// ```
/// assert_eq!(limbgcd::lcm_all(1u64..=20), Some(232_792_560));
/// ```
#[must_use]
pub fn lcm_all<T: Operand>(values: impl IntoIterator<Item = T>) -> T::Product {
    let mut zero = false;
    let values = values.into_iter().map(|value| Int::of(&value)).take_while(|value| {
        zero = value.is_zero();
        !zero
    });
    let all = balanced_fold(values, |value| value.limbs().len(), |a, b| lcm(&a, &b));
    if zero { natural(&[]) } else { natural(all.as_ref().map_or(&[1], Int::limbs)) }
}
