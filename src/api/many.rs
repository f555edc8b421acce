//! The gcd and the lcm of any number of operands.

use alloc::vec::Vec;

use super::pair::lcm;
use crate::gcd::dispatch::{Algorithm, gcd_then};
use crate::int::Int;
use crate::operand::{Operand, natural, read};

/// The gcd of all the values, or 0 if there are none. It reads no further once the gcd is 1.
///
/// ```
/// assert_eq!(limbgcd::gcd_all([420420, -32340, 18200]), 140u32);
/// assert_eq!(limbgcd::gcd_all(2u64..), 1);
/// ```
#[must_use]
pub fn gcd_all<T: Operand>(values: impl IntoIterator<Item = T>) -> T::Unsigned {
    let (mut common, mut next) = (Vec::new(), Vec::new());
    for value in values {
        next.clear();
        read(&value, |value| {
            gcd_then(Algorithm::Auto, &common, value.magnitude, |gcd| next.extend_from_slice(gcd))
        });
        core::mem::swap(&mut common, &mut next);
        if common == [1] {
            break;
        }
    }
    natural(&common)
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
    // Each partial result is more than twice as long as the next.
    let mut partial: Vec<Int> = Vec::new();
    for value in values {
        let mut value = Int::of(&value);
        if value.is_zero() {
            return natural(&[]);
        }
        while let Some(last) = partial.pop_if(|last| last.limbs().len() <= 2 * value.limbs().len())
        {
            value = lcm(&last, &value);
        }
        partial.push(value);
    }
    partial.iter().rfold(Int::one(), |all, part| lcm(&all, part)).convert()
}
