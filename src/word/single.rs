//! The gcd of one pair.

use crate::arch::{gcd_odd, gcd_odd_double, odd_parts_u64, odd_parts_u128};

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
