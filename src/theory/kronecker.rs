//! The Kronecker symbol: signs and twos, over the Jacobi symbol.

use crate::api::Workspace;
use crate::gcd::jacobi;
use crate::gcd::symbol::{self, sign_of, twos_bit};
use crate::limbs::config::Config;
use crate::limbs::shift::shifted_right;
use crate::limbs::{Scratch, double, trailing_zeros, with_scratch};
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
    read_both(a, n, |a, n| {
        short_symbol(a, n).unwrap_or_else(|| {
            with_scratch(a.magnitude.len(), n.magnitude.len(), |s| long_symbol(a, n, s))
        })
    })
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
            short_symbol(a, n).unwrap_or_else(|| long_symbol(a, n, s))
        })
    }
}

/// The factor that the signs and the `twos` of `n` bring, where `odd` is the low limb of its odd part.
#[inline(always)]
fn outer_sign(a: SignedLimbs<'_>, n: SignedLimbs<'_>, odd: u64, twos: u64) -> i8 {
    let by_signs = if a.negative { odd ^ u64::from(n.negative) << 1 } else { 0 };
    sign_of(by_signs ^ twos_bit(a.magnitude[0], twos))
}

/// The symbol, if it needs no scratch.
#[inline(always)]
fn short_symbol(a: SignedLimbs<'_>, n: SignedLimbs<'_>) -> Option<i8> {
    match (a.magnitude, n.magnitude) {
        ([], other) | (other, []) => Some(i8::from(other == [1])),
        ([a0, ..], [n0, ..]) if (a0 | n0) % 2 == 0 => Some(0),
        (size, &[word]) => {
            let twos = word.trailing_zeros();
            Some(
                outer_sign(a, n, word >> twos, twos.into())
                    * symbol::of_word(Config::cpu(), size, word >> twos),
            )
        }
        (&[a0, a1], &[n0, n1]) => {
            let (x, y) = (double(a0, a1), double(n0, n1));
            let (zeros, twos) = (x.trailing_zeros(), y.trailing_zeros());
            let odd = (y >> twos) as u64;
            let outer = outer_sign(a, n, odd, twos.into()) * sign_of(twos_bit(odd, zeros.into()));
            Some(outer * symbol::of_doubles(Config::cpu(), x >> zeros, y >> twos))
        }
        _ => None,
    }
}

fn long_symbol(a: SignedLimbs<'_>, n: SignedLimbs<'_>, s: &mut Scratch<'_>) -> i8 {
    let twos = trailing_zeros(n.magnitude);
    let shifted = (twos != 0).then(|| shifted_right(n.magnitude, twos, s));
    let odd = shifted.as_deref().unwrap_or(n.magnitude);
    outer_sign(a, n, odd[0], twos)
        * if let [word] = *a.magnitude {
            // Quadratic reciprocity puts the word below.
            let (zeros, word) = (word.trailing_zeros(), word >> word.trailing_zeros());
            sign_of(twos_bit(odd[0], zeros.into()) ^ (word & odd[0]))
                * symbol::of_word(s.cpu(), odd, word)
        } else {
            jacobi::of_limbs(a.magnitude, odd, s)
        }
}
