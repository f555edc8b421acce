//! Stein's steps on words: those that decide a batch, and whole gcds and symbols.
//!
//! In a batch, the pair is kept with opposite signs, as `(a, −b)` at first. A step then adds the two, and the sum
//! takes the place of the one whose sign it has. So nothing is negated, and the count of zeros does
//! not wait for the comparison.

use core::hint::select_unpredictable as select;

/// Two odd numbers `(x, y)` after steps on `(a, −b)` that shifted out `k` bits. The last sum is `x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SteinWords {
    /// The lowest 64 − k bits of each; the bits above are arbitrary.
    pub(crate) low: [u64; 2],
    /// The highest bits of each, from one common position. Exactly one is negative. A step adds less
    /// than 1 to their error.
    pub(crate) high: [i64; 2],
    /// Each number times 2^k is `f·a − g·b`, for this `f` and some `g ≥ 0`.
    pub(crate) factors: [u64; 2],
    /// The bits that may still be shifted out.
    pub(crate) room: u32,
    /// If steps follow the symbol: bits 1 and 2 differ if `(x | |y|)` is the negative of `(a | b)`.
    /// That needs three true bits of `low`, and true signs in `high`.
    pub(crate) flips: u64,
}

/// The bits of the odd `y` that differ if `(2 | y)` to the power `zeros` is −1.
#[inline(always)]
pub(crate) const fn twos_mask(zeros: u32) -> u32 {
    zeros % 2 * 6
}

/// By whether `x` stayed, and by the zeros: the bits of the new `y` that go into `SteinWords::flips`.
/// Both numbers are 3 modulo 4 if that one is, and their sum ends in just one zero.
#[cfg(any(x86_kernels, neon_kernels))]
pub(in crate::arch) static SYMBOL_MASKS: [[u32; 64]; 2] = {
    let mut masks = [[0; 64]; 2];
    let mut zeros = 0;
    while zeros < 64 {
        masks[0][zeros] = twos_mask(zeros as u32);
        masks[1][zeros] = twos_mask(zeros as u32) ^ if zeros == 1 { 2 } else { 0 };
        zeros += 1;
    }
    masks
};

impl SteinWords {
    /// For the low words of `a` and `b`, and high words below 2^63.
    #[inline(always)]
    pub(crate) fn new(low: [u64; 2], high: [u64; 2], room: u32) -> Self {
        debug_assert!((high[0] | high[1]) >> 63 == 0 && room < 64);
        let high = [high[0].cast_signed(), !high[1].cast_signed()];
        Self { low: [low[0], low[1].wrapping_neg()], high, factors: [1, 0], room, flips: 0 }
    }

    /// The zeros in which the next sum ends.
    #[inline(always)]
    pub(crate) fn zeros(&self) -> u32 {
        self.low[0].wrapping_add(self.low[1]).trailing_zeros()
    }

    /// One step that shifts out `zeros` bits, which may be fewer than the sum has.
    #[inline(always)]
    pub(crate) fn step(&mut self, zeros: u32, symbol: bool) {
        let Self { low: [x, y], high: [x_high, y_high], factors: [f, other], .. } = *self;
        let sum = x_high + y_high;
        let stays = sum ^ x_high < 0;
        self.low = [x.wrapping_add(y) >> zeros, select(stays, x, y)];
        self.high = [sum >> zeros, select(stays, x_high, y_high)];
        self.factors = [f + other, select(stays, f, other) << zeros];
        if symbol {
            // Reciprocity holds for numbers of opposite signs as it does for positive ones.
            self.flips ^= select(stays, x & y & 2, 0) ^ self.low[1] & u64::from(twos_mask(zeros));
        }
    }

    /// Whether `x` is the negative one.
    #[inline(always)]
    pub(crate) fn is_exchanged(&self) -> bool {
        self.high[0] < 0
    }

    /// Whether both high words have the true sign, if their error is at most `error`. Then no
    /// comparison so far was misjudged, since that leaves two numbers of one sign for good.
    #[inline(always)]
    pub(crate) fn is_certain(&self, error: u64) -> bool {
        self.high[0].unsigned_abs().min(self.high[1].unsigned_abs()) > error
    }
}

#[inline(always)]
pub(in crate::arch) fn stein_steps(mut words: SteinWords, symbol: bool) -> SteinWords {
    while let Some(room) = words.room.checked_sub(words.zeros()) {
        words.step(words.zeros(), symbol);
        words.room = room;
    }
    words
}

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

/// At `2·zeros + exchanged`: the bits of the smaller number whose parity tells whether a Stein step
/// flips the Jacobi symbol. An odd count of zeros flips it if that is 3 or 5 modulo 8. An exchange
/// flips it if both are 3 modulo 4: then the smaller is, and their difference ends in two zeros.
pub(in crate::arch) static JACOBI_FLIPS: [u8; 128] = {
    let mut masks = [0; 128];
    let mut index = 0;
    while index < 128 {
        let zeros = index / 2;
        masks[index] = (zeros % 2 * 6) as u8 ^ if zeros >= 2 { (index % 2 * 2) as u8 } else { 0 };
        index += 1;
    }
    masks
};

#[inline]
pub(in crate::arch) fn jacobi_word(mut x: u64, mut y: u64) -> (u64, u64) {
    let mut flips = 0;
    while x != y && y != 1 {
        let zeros = (x ^ y).trailing_zeros();
        let mask = JACOBI_FLIPS[2 * zeros as usize + usize::from(x < y)];
        (x, y) = (x.abs_diff(y) >> zeros, x.min(y));
        flips ^= y & u64::from(mask);
    }
    (y, flips)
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
