//! Gcds of machine integers: `const`, without the heap, and without a branch but the loop's own.
//!
//! The signed forms return the unsigned type, in which `gcd(MIN, 0)` fits. Their time depends on
//! the operands.
//!
//! ```
//! const COMMON: u64 = limbgcd::word::gcd_u64(1071, 1029);
//! assert_eq!(COMMON, 21);
//! assert_eq!(limbgcd::word::gcd_i8(i8::MIN, 0), 128);
//! ```

mod many;

pub use many::{Lane, gcd_many};

use crate::arch::{gcd_odd, gcd_odd_double};

/// The gcd of two `u64`.
///
/// ```
/// assert_eq!(limbgcd::word::gcd_u64(40902, 24140), 34);
/// ```
#[inline]
#[must_use]
pub const fn gcd_u64(a: u64, b: u64) -> u64 {
    match odd_parts_u64(a, b) {
        Ok((x, y, twos)) => gcd_odd(x, y) << twos,
        Err(gcd) => gcd,
    }
}

/// The gcd of two `u128`.
///
/// ```
/// assert_eq!(limbgcd::word::gcd_u128(21 << 100, 35 << 70), 7 << 70);
/// ```
#[must_use]
pub const fn gcd_u128(a: u128, b: u128) -> u128 {
    match odd_parts_u128(a, b) {
        Ok((x, y, twos)) => gcd_odd_double(x, y) << twos,
        Err(gcd) => gcd,
    }
}

macro_rules! odd_parts {
    ($name:ident, $type:ty) => {
        /// Two odd numbers of like size, and the power of two that turns their gcd into that of `a`
        /// and `b`. Or that gcd itself, if it turns up on the way.
        #[inline(always)]
        pub(crate) const fn $name(a: $type, b: $type) -> Result<($type, $type, u32), $type> {
            if a == 0 || b == 0 {
                return Err(a | b);
            }
            let twos = (a | b).trailing_zeros();
            let (x, y) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
            let (large, small) = if x > y { (x, y) } else { (y, x) };
            // A division costs a few subtractions, and removes any number of bits.
            if large >> 14 <= small {
                return Ok((x, y, twos));
            }
            match large % small {
                0 => Err(small << twos),
                rest => Ok((small, rest >> rest.trailing_zeros(), twos)),
            }
        }
    };
}

odd_parts!(odd_parts_u64, u64);
odd_parts!(odd_parts_u128, u128);

macro_rules! widths {
    ($($name:ident($type:ident) -> $result:ident: |$x:ident| $via:ident($size:expr);)*) => {$(
        #[doc = concat!("The gcd of two `", stringify!($type), "`.")]
        ///
        /// ```
        #[doc = concat!("assert_eq!(limbgcd::word::", stringify!($name), "(84, 120), 12);")]
        /// ```
        #[inline]
        #[must_use]
        pub const fn $name(a: $type, b: $type) -> $result {
            $via({ let $x = a; $size }, { let $x = b; $size }) as $result
        }
    )*};
}

widths! {
    gcd_u8(u8) -> u8: |x| gcd_u64(x as u64);
    gcd_u16(u16) -> u16: |x| gcd_u64(x as u64);
    gcd_u32(u32) -> u32: |x| gcd_u64(x as u64);
    gcd_usize(usize) -> usize: |x| gcd_u64(x as u64);
    gcd_i8(i8) -> u8: |x| gcd_u8(x.unsigned_abs());
    gcd_i16(i16) -> u16: |x| gcd_u16(x.unsigned_abs());
    gcd_i32(i32) -> u32: |x| gcd_u32(x.unsigned_abs());
    gcd_i64(i64) -> u64: |x| gcd_u64(x.unsigned_abs());
    gcd_i128(i128) -> u128: |x| gcd_u128(x.unsigned_abs());
    gcd_isize(isize) -> usize: |x| gcd_usize(x.unsigned_abs());
}
