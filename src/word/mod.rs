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

/// The gcd of two `u64`.
///
/// ```
/// assert_eq!(limbgcd::word::gcd_u64(40902, 24140), 34);
/// ```
#[inline]
#[must_use]
pub const fn gcd_u64(a: u64, b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let (large, small) = if a > b { (a, b) } else { (b, a) };
    // A division costs four subtractions, and removes any number of bits.
    if large >> 12 > small {
        let rest = large % small;
        return if rest == 0 { small } else { gcd_nonzero(small, rest) };
    }
    gcd_nonzero(a, b)
}

#[inline(always)]
const fn gcd_nonzero(a: u64, b: u64) -> u64 {
    gcd_odd(a >> a.trailing_zeros(), b >> b.trailing_zeros()) << (a | b).trailing_zeros()
}

/// Stein's algorithm on two odd limbs.
#[inline(always)]
pub(crate) const fn gcd_odd(mut x: u64, mut y: u64) -> u64 {
    while x != y {
        // A difference and its negative end in the same zeros, so the count need not wait.
        let zeros = x.wrapping_sub(y).trailing_zeros();
        (x, y) = (x.abs_diff(y) >> zeros, if x < y { x } else { y });
    }
    x
}

/// The gcd of two `u128`.
///
/// ```
/// assert_eq!(limbgcd::word::gcd_u128(21 << 100, 35 << 70), 7 << 70);
/// ```
#[must_use]
pub const fn gcd_u128(a: u128, b: u128) -> u128 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    let (x, y) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    let (large, small) = if x > y { (x, y) } else { (y, x) };
    if large >> 20 > small {
        let rest = large % small;
        return if rest == 0 {
            small
        } else {
            gcd_odd_double(small, rest >> rest.trailing_zeros())
        } << twos;
    }
    gcd_odd_double(x, y) << twos
}

/// Stein's algorithm on two odd double limbs.
#[inline]
pub(crate) const fn gcd_odd_double(mut x: u128, mut y: u128) -> u128 {
    while (x | y) >> 64 != 0 {
        let (difference, borrow) = x.overflowing_sub(y);
        let (low, high) = (difference as u64, (difference >> 64) as u64);
        if low == 0 {
            let size = x.abs_diff(y);
            if size == 0 {
                return y;
            }
            (x, y) = (size >> size.trailing_zeros(), if borrow { x } else { y });
            continue;
        }
        // The low limb is not zero, so negating it carries nothing into the high limb.
        let (mask, zeros) = (0u64.wrapping_sub(borrow as u64), low.trailing_zeros());
        let (low, high) = ((low ^ mask).wrapping_sub(mask), high ^ mask);
        y = if borrow { x } else { y };
        x = ((high >> zeros) as u128) << 64 | (low >> zeros | high.wrapping_shl(zeros.wrapping_neg())) as u128;
    }
    gcd_odd(x as u64, y as u64) as u128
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
