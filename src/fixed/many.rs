//! Many gcds or symbols of arrays at once.

use super::pair::{trimmed_gcd, trimmed_jacobi};
use crate::error::Error;
use crate::gcd::many::{Kind, Operands, Pairs, answer_all, symbol_of};
use crate::limbs::{padded, trim};

#[derive(Clone, Copy)]
struct Arrays<'a, const N: usize>(&'a [[u64; N]], &'a [[u64; N]]);

impl<const N: usize> Arrays<'_, N> {
    #[inline(always)]
    fn operands(&self, at: usize) -> Operands<'_> {
        Operands::natural([trim(&self.0[at]), trim(&self.1[at])])
    }

    #[inline(always)]
    fn fill<P: Pairs>(
        self,
        pairs: impl FnOnce(Self) -> P,
        out: &mut [P::Answer],
    ) -> Result<(), Error> {
        if self.0.len() != self.1.len() || self.0.len() != out.len() {
            return Err(Error::LengthMismatch);
        }
        answer_all(&pairs(self), out.len(), &mut { out });
        Ok(())
    }
}

struct Gcds<'a, const N: usize>(Arrays<'a, N>);

impl<const N: usize> Pairs for Gcds<'_, N> {
    const KIND: Kind = Kind::Gcd;
    type Answer = [u64; N];

    #[inline(always)]
    fn read<R>(&self, at: usize, job: impl FnOnce(Operands<'_>) -> R) -> R {
        job(self.0.operands(at))
    }

    #[inline(always)]
    fn alone(operands: Operands<'_>) -> [u64; N] {
        trimmed_gcd(operands.sizes)
    }

    #[inline(always)]
    fn answer(gcd: &[u64], _: bool) -> [u64; N] {
        padded(gcd)
    }
}

struct Symbols<'a, const N: usize>(Arrays<'a, N>);

impl<const N: usize> Pairs for Symbols<'_, N> {
    const KIND: Kind = Kind::Jacobi;
    type Answer = Option<i8>;

    #[inline(always)]
    fn read<R>(&self, at: usize, job: impl FnOnce(Operands<'_>) -> R) -> R {
        job(self.0.operands(at))
    }

    #[inline(always)]
    fn alone(operands: Operands<'_>) -> Option<i8> {
        trimmed_jacobi::<N>(operands.sizes)
    }

    #[inline(always)]
    fn answer(gcd: &[u64], negative: bool) -> Option<i8> {
        Some(symbol_of(gcd, negative))
    }
}

/// Sets `out[i]` to the [`gcd`](super::gcd) of `a[i]` and `b[i]` for every `i`, side by side in vector lanes where the CPU
/// has them. The [module](super) states the stack that the lanes take.
///
/// # Errors
/// [`Error::LengthMismatch`] if the three slices differ in length; `out` is then untouched.
///
/// ```
/// let mut gcds = [[0; 2]; 2];
/// limbgcd::fixed::gcd_many(&[[0, 6], [35, 0]], &[[0, 4], [49, 0]], &mut gcds)?;
/// assert_eq!(gcds, [[0, 2], [7, 0]]);
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn gcd_many<const N: usize>(
    a: &[[u64; N]],
    b: &[[u64; N]],
    out: &mut [[u64; N]],
) -> Result<(), Error> {
    Arrays(a, b).fill(Gcds, out)
}

/// The same for the [`jacobi`](super::jacobi) symbol `(a[i] | m[i])`, which is `None` for an even modulus.
///
/// # Errors
/// [`Error::LengthMismatch`] if the three slices differ in length; `out` is then untouched.
///
/// ```
/// let mut symbols = [None; 2];
/// limbgcd::fixed::jacobi_many(&[[1001], [3]], &[[9907], [8]], &mut symbols)?;
/// assert_eq!(symbols, [Some(-1), None]);
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn jacobi_many<const N: usize>(
    a: &[[u64; N]],
    m: &[[u64; N]],
    out: &mut [Option<i8>],
) -> Result<(), Error> {
    Arrays(a, m).fill(Symbols, out)
}
