//! Python's `int` from and to limbs, in linear time.

use limbgcd::{Error, FromLimbs, Int, Operand};
use pyo3::exceptions::{PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use pyo3::types::PyInt;
use smallvec::SmallVec;

use crate::foreign::{self, natural, word};
use crate::memory::{collected, with_room};

/// Up to 256 bits and a sign bit need no allocation.
type Magnitude = SmallVec<[u64; 5]>;

/// An operand or a result.
pub struct Integer {
    negative: bool,
    /// It may have high zero limbs.
    magnitude: Magnitude,
}

impl Integer {
    pub fn of(value: Int) -> Self {
        Self::from_limbs(value.is_negative(), value.limbs())
    }

    /// As [`Integer::of`], outside a job: it raises `MemoryError` where that would end the process.
    pub fn copied(value: &Int) -> PyResult<Self> {
        let (negative, limbs) = (value.is_negative(), value.limbs());
        if limbs.len() <= Magnitude::new().inline_size() {
            return Ok(Self::from_limbs(negative, limbs));
        }
        let mut copy = with_room(limbs.len())?;
        copy.extend_from_slice(limbs);
        Ok(Self { negative, magnitude: Magnitude::from_vec(copy) })
    }

    /// Its value, if that is a natural number of one limb.
    pub fn as_word(&self) -> Option<u64> {
        if let (false, &[limb]) = (self.negative, &self.magnitude[..]) { Some(limb) } else { None }
    }

    pub fn len(&self) -> usize {
        self.magnitude.len()
    }
}

/// The exception for an error of the crate.
pub fn raised(error: Error) -> PyErr {
    match error {
        Error::ZeroDenominator => PyZeroDivisionError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// All the items of an iterable.
pub fn integers(iterable: &Bound<'_, PyAny>) -> PyResult<Vec<Integer>> {
    collected(iterable.py(), iterable.try_iter()?.map(|item| item?.extract()))
}

impl From<u64> for Integer {
    #[inline]
    fn from(limb: u64) -> Self {
        Self { negative: false, magnitude: Magnitude::from_buf_and_len([limb, 0, 0, 0, 0], 1) }
    }
}

impl Operand for Integer {
    type Unsigned = Self;
    type Signed = Self;
    type Product = Self;
    type Unbounded = Self;

    #[inline(always)]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        read(self.negative, &self.magnitude)
    }
}

impl FromLimbs for Integer {
    #[inline]
    fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
        match *magnitude {
            [limb] => Self { negative, ..limb.into() },
            _ => Self { negative, magnitude: Magnitude::from_slice(magnitude) },
        }
    }
}

impl FromPyObject<'_, '_> for Integer {
    type Error = PyErr;

    #[inline(always)]
    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(int) = object.cast::<PyInt>() {
            return read(&int);
        }
        read(foreign::index(&object)?.cast()?)
    }
}

impl<'py> IntoPyObject<'py> for Integer {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    #[inline]
    fn into_pyobject(mut self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let size = match &mut self.magnitude[..] {
            [] => word(py, 0)?,
            [limb] => word(py, *limb)?,
            limbs => {
                limbs.iter_mut().for_each(|limb| *limb = limb.to_le());
                natural(py, limbs)?
            }
        };
        if self.negative { size.neg() } else { Ok(size) }
    }
}

/// From the digits. The functions of these versions go byte by byte, which would double the time of a short gcd.
#[cfg(not(Py_3_14))]
#[inline(always)]
fn read(int: &Bound<'_, PyInt>) -> PyResult<Integer> {
    use foreign::DIGIT_BITS;
    let (negative, digits) = foreign::digits(int);
    let digit = |at: usize| u64::from(digits.get(at).copied().unwrap_or(0));
    let limb = |at: usize| {
        let (first, skip) = (64 * at / DIGIT_BITS, 64 * at % DIGIT_BITS);
        let upper = digit(first + 1) | digit(first + 2) << 30 | digit(first + 3) << 60;
        digit(first) >> skip | upper << (DIGIT_BITS - skip)
    };
    let magnitude = match (digits.len() * DIGIT_BITS).div_ceil(64) {
        len @ ..=2 => Magnitude::from_buf_and_len([limb(0), limb(1), 0, 0, 0], len),
        len @ ..=5 => Magnitude::from_buf_and_len(std::array::from_fn(limb), len),
        len => {
            let mut limbs = with_room(len)?;
            limbs.extend((0..len).map(limb));
            Magnitude::from_vec(limbs)
        }
    };
    Ok(Integer { negative, magnitude })
}

/// From the bytes in two's complement.
#[cfg(Py_3_14)]
fn read(int: &Bound<'_, PyInt>) -> PyResult<Integer> {
    let (len, mut magnitude) = (foreign::fill(int, &mut [])?.div_ceil(8), Magnitude::new());
    if len > magnitude.capacity() {
        magnitude = Magnitude::from_vec(with_room(len)?);
    }
    magnitude.resize(len, 0);
    foreign::fill(int, &mut magnitude)?;
    magnitude.iter_mut().for_each(|limb| *limb = u64::from_le(*limb));
    let negative = magnitude.last().is_some_and(|top| top >> 63 == 1);
    if negative {
        let mut carry = true;
        for limb in &mut magnitude {
            (*limb, carry) = (!*limb).overflowing_add(carry.into());
        }
    }
    Ok(Integer { negative, magnitude })
}
