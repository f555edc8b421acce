//! The limbs of a `rug::Integer`, reached with no call. rug's own ways take as long as a short gcd.

use gmp_mpfr_sys::gmp::{LIMB_BITS, limb_t};
use rug::Integer;
use rug::integer::Order;

/// Whether the value is negative, and the limbs of its size.
#[inline(always)]
pub(crate) fn read(value: &Integer) -> (bool, &[limb_t]) {
    // SAFETY: an `Integer` is a valid `mpz_t`, whose `d` points to as many limbs as `size` says, without its
    // sign. They stay as they are while it is borrowed.
    unsafe {
        let raw = &*value.as_raw();
        let len = raw.size.unsigned_abs() as usize;
        (raw.size < 0, core::slice::from_raw_parts(raw.d.as_ptr(), len))
    }
}

/// The natural number with these limbs.
#[inline(always)]
pub(crate) fn natural(magnitude: &[u64]) -> Integer {
    let (len, is_trimmed) = (magnitude.len(), magnitude.last() != Some(&0));
    if LIMB_BITS != 64 || !is_trimmed || !(1..1 << 24).contains(&len) {
        return Integer::from_digits(magnitude, Order::Lsf);
    }
    let mut value = Integer::with_capacity(64 * len);
    // SAFETY: GMP's limbs are `u64`s, and `value` has room for `len` of them, which fits `size`. The top one
    // is not zero, so `value` is valid again.
    unsafe {
        let raw = &mut *value.as_raw_mut();
        raw.d.as_ptr().cast::<u64>().copy_from_nonoverlapping(magnitude.as_ptr(), len);
        raw.size = len as _;
    }
    value
}
