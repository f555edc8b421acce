//! Many gcds of machine integers at once.

use super::single::gcd_u64;
use crate::arch::{Block, Cpu, WORD_LANES};
use crate::error::Error;
use crate::gcd::gcd_double;
use crate::gcd::many::{FEWEST_WORDS, Kind, Operands, Pairs, answer_all, is_costly};
use crate::limbs::config::Config;
use crate::limbs::{as_double, halves, trim};

mod sealed {
    pub trait Sealed: Copy {
        fn size(self) -> u128;
        /// Only the size of the least signed value does not fit, and it gives that value.
        fn of_size(size: u128) -> Self;
        fn is_negative(self) -> bool;
    }
}

/// A type that [`gcd_many`] takes: any machine integer. It cannot be implemented elsewhere.
///
/// ```
/// fn first_gcd<T: limbgcd::word::Lane + Default>(a: T, b: T) -> Result<T, limbgcd::Error> {
///     let mut out = [T::default()];
///     limbgcd::word::gcd_many(&[a], &[b], &mut out).map(|()| out[0])
/// }
/// assert_eq!(first_gcd(12u32, 18), Ok(6));
/// ```
pub trait Lane: sealed::Sealed {}

macro_rules! lanes {
    ($($type:ty)*) => {$(
        impl Lane for $type {}

        impl sealed::Sealed for $type {
            #[inline(always)]
            fn size(self) -> u128 {
                self.abs_diff(0) as u128
            }

            #[inline(always)]
            fn of_size(size: u128) -> Self {
                size as Self
            }

            #[inline(always)]
            fn is_negative(self) -> bool {
                self.cmp(&0).is_lt()
            }
        }
    )*};
}

lanes!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// Pairs of 128 bits.
struct Slices<'a, T>(&'a [T], &'a [T]);

impl<T: Lane> Pairs for Slices<'_, T> {
    const KIND: Kind = Kind::Gcd;
    type Answer = T;

    #[inline(always)]
    fn read<R>(&self, at: usize, job: impl FnOnce(Operands<'_>) -> R) -> R {
        job(Operands::natural([trim(&halves(self.0[at].size())), trim(&halves(self.1[at].size()))]))
    }

    #[inline(always)]
    fn alone(Operands { sizes: [a, b], .. }: Operands<'_>) -> T {
        T::of_size(gcd_double(Config::cpu(), as_double(a).unwrap_or(0), as_double(b).unwrap_or(0)))
    }

    #[inline(always)]
    fn answer(gcd: &[u64], _: bool) -> T {
        T::of_size(as_double(gcd).unwrap_or(0))
    }

    #[inline(always)]
    fn at(&self, at: usize) -> T {
        T::of_size(gcd_double(Config::cpu(), self.0[at].size(), self.1[at].size()))
    }
}

/// For types of up to 64 bits, whose sizes fit a `W`. Each block of pairs goes to `lanes` as it stands, unless most of
/// a sample are quick.
#[inline(always)]
fn in_blocks<T: Lane, W: Lane + Default>(
    [a, b]: [&[T]; 2],
    out: &mut [T],
    lanes: impl Fn(Cpu, &mut Block<W>, usize),
) {
    let (cpu, mut block) = (Config::cpu(), None);
    for (index, ((a, b), out)) in
        a.chunks(WORD_LANES).zip(b.chunks(WORD_LANES)).zip(out.chunks_mut(WORD_LANES)).enumerate()
    {
        // The sample moves from block to block, so that no pattern in the input keeps clear of it.
        let is_costly = |draw: usize| {
            let at = (23 * index + 17 * draw) % WORD_LANES * a.len() / WORD_LANES;
            is_costly(a[at].size() as u64, b[at].size() as u64)
        };
        if cpu.has_lanes()
            && a.len() >= FEWEST_WORDS
            && (is_costly(0) || is_costly(1))
            && (is_costly(2) || is_costly(3))
        {
            let block = block.get_or_insert([[W::default(); WORD_LANES]; 2]);
            for (words, values) in block.iter_mut().zip([a, b]) {
                words
                    .iter_mut()
                    .zip(values)
                    .for_each(|(word, value)| *word = W::of_size(value.size()));
            }
            lanes(cpu, block, a.len());
            out.iter_mut().zip(&block[1]).for_each(|(out, gcd)| *out = T::of_size(gcd.size()));
        } else {
            for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
                *out = T::of_size(gcd_u64(a.size() as u64, b.size() as u64).into());
            }
        }
    }
}

/// Sets `out[i]` to `gcd(a[i], b[i])` for every `i`, side by side in vector lanes where the CPU has them.
///
/// # Errors
/// [`Error::LengthMismatch`] if the three slices differ in length; `out` is then untouched. [`Error::OutOfRange`] if a
/// gcd does not fit a signed type, as that of its least value and 0. That least value then stands in its place, and all
/// other places hold their gcds.
///
/// ```
/// let mut gcds = [0u64; 3];
/// limbgcd::word::gcd_many(&[12, 0, 35], &[18, 5, 49], &mut gcds)?;
/// assert_eq!(gcds, [6, 5, 7]);
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[inline]
pub fn gcd_many<T: Lane>(a: &[T], b: &[T], out: &mut [T]) -> Result<(), Error> {
    if a.len() != b.len() || a.len() != out.len() {
        return Err(Error::LengthMismatch);
    }
    match size_of::<T>() {
        ..=4 => in_blocks([a, b], out, Cpu::narrow_gcds_in_lanes),
        5..=8 => in_blocks([a, b], out, Cpu::gcds_in_lanes),
        _ => answer_all(&Slices(a, b), out.len(), &mut &mut *out),
    }
    if out.iter().fold(false, |any, gcd| any | gcd.is_negative()) {
        Err(Error::OutOfRange)
    } else {
        Ok(())
    }
}
