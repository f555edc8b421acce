//! Kernels on one and two words, in plain `const` Rust.

/// Stein's algorithm on two odd limbs.
#[inline(always)]
pub(crate) const fn gcd_odd(mut x: u64, mut y: u64) -> u64 {
    while x != y {
        // The difference ends in as many zeros as the numbers share bits, so the count need not wait.
        let zeros = (x ^ y).trailing_zeros();
        (x, y) = (x.abs_diff(y) >> zeros, if x < y { x } else { y });
    }
    x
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
        x = ((high >> zeros) as u128) << 64
            | (low >> zeros | high.wrapping_shl(zeros.wrapping_neg())) as u128;
    }
    gcd_odd(x as u64, y as u64) as u128
}

/// The inverse of an odd limb modulo 2^64.
#[inline]
pub(crate) const fn inverse_mod_word(odd: u64) -> u64 {
    // The start is right to five bits; each factor 1 + error doubles that.
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let mut error = 1u64.wrapping_sub(odd.wrapping_mul(inverse));
    let mut round = 0;
    while round < 4 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        error = error.wrapping_mul(error);
        round += 1;
    }
    inverse
}
