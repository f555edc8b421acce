//! The Kronecker symbol: signs and twos, over the Jacobi symbol.

use alloc::vec::Vec;

use crate::api::Workspace;
use crate::api::many::{Function, answers};
use crate::error::Error;
use crate::gcd::jacobi::jacobi;
use crate::gcd::many::{Kind, Operands, symbol_of};
use crate::gcd::symbol::{of_word, sign_of, twos_bit};
use crate::limbs::config::Config;
use crate::limbs::shift::word_at;
use crate::limbs::{Scratch, both_even, past_zero_limbs};
use crate::operand::{Operand, SignedLimbs, read_both};

/// The Kronecker symbol `(a | n)`, which is −1, 0 or 1, for all integers, as GMP gives it.
///
/// For a positive odd `n` it is the Jacobi symbol, and for an odd prime the Legendre symbol. The
/// time is O(M(n) log n), and depends on the values.
///
/// ```
/// use limbgcd::kronecker;
///
/// assert_eq!([kronecker(&2, &7), kronecker(&3, &7), kronecker(&14, &7)], [1, -1, 0]);
/// assert_eq!([kronecker(&3, &2), kronecker(&-1, &-1), kronecker(&1, &0)], [-1, -1, 1]);
/// ```
#[inline]
#[must_use]
pub fn kronecker<T: Operand>(a: &T, n: &T) -> i8 {
    read_both(a, n, |a, n| symbol(a, n, None))
}

struct Symbol;

impl Function for Symbol {
    const KIND: Kind = Kind::Kronecker;
    type Answer = i8;
    #[cfg(feature = "parallel")]
    type Sendable = Self;

    #[inline(always)]
    fn alone(Operands { sizes, negative }: Operands<'_>) -> i8 {
        let side = |at: usize| SignedLimbs { negative: negative[at], magnitude: sizes[at] };
        symbol(side(0), side(1), None)
    }

    #[inline(always)]
    fn answer(gcd: &[u64], negative: bool) -> i8 {
        symbol_of(gcd, negative)
    }
}

/// What [`kronecker`] gives for each pair `(a[i], n[i])`, in the way of [`gcd_many`](crate::gcd_many).
///
/// # Errors
/// [`Error::LengthMismatch`] if the slices differ in length.
///
/// ```
/// assert_eq!(limbgcd::kronecker_many(&[2, 3, 14], &[7, 7, 7]), Ok(vec![1, -1, 0]));
/// ```
pub fn kronecker_many<T: Operand>(a: &[T], n: &[T]) -> Result<Vec<i8>, Error> {
    answers::<Symbol, _>(a, n)
}

impl Workspace {
    /// [`kronecker`] on limbs.
    ///
    /// ```
    /// assert_eq!(limbgcd::Workspace::new().kronecker(&[3], &[7, 0]), -1);
    /// ```
    pub fn kronecker(&mut self, a: &[u64], n: &[u64]) -> i8 {
        self.run([a, n], |a, n, _, s| {
            let (a, n) = (SignedLimbs::new(false, a), SignedLimbs::new(false, n));
            symbol(a, n, Some(s))
        })
    }
}

/// Takes out the signs and the twos.
#[inline(always)]
fn symbol(a: SignedLimbs<'_>, n: SignedLimbs<'_>, s: Option<&mut Scratch<'_>>) -> i8 {
    // Bit 1 tells what the signs bring, if `odd` is the low limb of the odd part of `n`.
    let signs = |odd: u64| if a.negative { odd ^ u64::from(n.negative) << 1 } else { 0 };
    let (x, y) = match (a.magnitude, n.magnitude) {
        ([], other) | (other, []) => return i8::from(other == [1]),
        (x, y) if both_even(x, y) => return 0,
        // A power of B is a square.
        (x, y) => (past_zero_limbs(x), past_zero_limbs(y)),
    };
    let (flips, above, below) = match (x, y) {
        (_, &[word]) => {
            let twos = word.trailing_zeros();
            let outer = sign_of(signs(word >> twos) ^ twos_bit(x[0], twos.into()));
            return outer * of_word(Config::cpu(), x, word >> twos);
        }
        (&[word], &[low, ..]) if low % 2 == 1 => {
            let (twos, odd) = (word.trailing_zeros(), word >> word.trailing_zeros());
            let outer = sign_of(signs(low) ^ twos_bit(low, twos.into()) ^ odd & low);
            return outer * of_word(Config::cpu(), y, odd);
        }
        _ if y[0] % 2 == 1 => (signs(y[0]), x, y),
        // Reciprocity puts the odd one below; the twos of `n` count the same above.
        _ => {
            let odd = word_at(y, y[0].trailing_zeros().into());
            (signs(odd) ^ x[0] & odd, y, x)
        }
    };
    sign_of(flips) * jacobi(above, below, s)
}
