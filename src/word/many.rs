//! Many one-word gcds at once.

use crate::arch::Cpu;
use crate::error::Error;

mod sealed {
    pub trait Sealed: Copy {
        /// The slices have one length.
        fn gcds(a: &[Self], b: &[Self], out: &mut [Self]);
    }
}

/// A type that [`gcd_many`] takes: `u32` or `u64`. It cannot be implemented elsewhere.
///
/// ```
/// fn first_gcd<T: limbgcd::word::Lane + Default>(a: T, b: T) -> Result<T, limbgcd::Error> {
///     let mut out = [T::default()];
///     limbgcd::word::gcd_many(&[a], &[b], &mut out).map(|()| out[0])
/// }
/// assert_eq!(first_gcd(12u32, 18), Ok(6));
/// ```
pub trait Lane: sealed::Sealed {}

macro_rules! lane {
    ($type:ty, $vector:ident, $scalar:ident) => {
        impl Lane for $type {}

        impl sealed::Sealed for $type {
            fn gcds(a: &[Self], b: &[Self], out: &mut [Self]) {
                let done = Cpu::current().$vector(a, b, out);
                for ((out, &a), &b) in out.iter_mut().zip(a).zip(b).skip(done) {
                    *out = super::$scalar(a, b);
                }
            }
        }
    };
}

lane!(u64, gcd_lanes_u64, gcd_u64);
lane!(u32, gcd_lanes_u32, gcd_u32);

/// Sets `out[i]` to `gcd(a[i], b[i])` for every `i`, across vector lanes on the `ifma` back end.
///
/// # Errors
/// [`Error::LengthMismatch`] if the three slices differ in length; `out` is then untouched.
///
/// ```
/// let mut gcds = [0u64; 3];
/// limbgcd::word::gcd_many(&[12, 0, 35], &[18, 5, 49], &mut gcds)?;
/// assert_eq!(gcds, [6, 5, 7]);
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn gcd_many<T: Lane>(a: &[T], b: &[T], out: &mut [T]) -> Result<(), Error> {
    if a.len() != b.len() || a.len() != out.len() {
        return Err(Error::LengthMismatch);
    }
    T::gcds(a, b, out);
    Ok(())
}
