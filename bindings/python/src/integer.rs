//! Python's `int` from and to limbs, in linear time. This is the one file that calls Python's C interface.
#![allow(unsafe_code)]

use limbgcd::{FromLimbs, Int, Operand};
use pyo3::exceptions::PyImportError;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use pyo3::{PyClass, ffi};
use smallvec::SmallVec;

use crate::memory::with_room;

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

    pub fn len(&self) -> usize {
        self.magnitude.len()
    }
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
        // SAFETY: the object is alive; the call returns a new reference, or sets an error.
        let index = unsafe {
            Bound::from_owned_ptr_or_err(object.py(), ffi::PyNumber_Index(object.as_ptr()))?
        };
        read(index.cast()?)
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

/// The size of an `int` that fits a signed word.
#[inline(always)]
pub fn small_size(object: &Bound<'_, PyAny>) -> Option<u64> {
    let (int, mut overflow) = (object.cast_exact::<PyInt>().ok()?, 0);
    // SAFETY: the object is alive, and is an `int`, for which the call sets no error.
    let value = unsafe { ffi::PyLong_AsLongLongAndOverflow(int.as_ptr(), &raw mut overflow) };
    (overflow == 0).then_some(value.unsigned_abs())
}

/// Takes an instance that holds no other object out of the sight of the collector of cycles. That would
/// spend a quarter of a loop on short fractions in looking at them.
#[inline(always)]
pub fn untrack<T: PyClass>(object: &Bound<'_, T>) {
    // SAFETY: the object is alive, and the first call shows that it has the collector's header. Dropping
    // it untracks it once more, which is allowed.
    unsafe {
        if ffi::PyType_IS_GC(ffi::Py_TYPE(object.as_ptr())) != 0 {
            ffi::PyObject_GC_UnTrack(object.as_ptr().cast());
        }
    }
}

const DIGIT_BITS: usize = 30;

/// Fails unless an `int` has the digits that [`read`] expects. The module does not load without it.
pub fn check_layout(py: Python<'_>) -> PyResult<()> {
    let sys = py.import("sys")?;
    let bits: usize = sys.getattr("int_info")?.getattr("bits_per_digit")?.extract()?;
    if bits == DIGIT_BITS && sys.getattr("implementation")?.getattr("name")?.eq("cpython")? {
        return Ok(());
    }
    Err(PyImportError::new_err("limbgcd needs a CPython whose integers have 30-bit digits"))
}

/// From the digits, whose layout these versions publish in `longintrepr.h`. Their functions go byte by
/// byte, which would double the time of a short gcd.
#[cfg(not(Py_3_14))]
#[inline(always)]
fn read(int: &Bound<'_, PyInt>) -> PyResult<Integer> {
    // SAFETY: after the header come a word with the sign and the count, and so many digits, each a `u32`
    // by `check_layout`. An `int` never changes, and this one is alive.
    let (negative, digits) = unsafe {
        let word = int.as_ptr().add(1).cast::<isize>();
        let (negative, count) = if cfg!(Py_3_12) {
            (*word & 3 == 2, (*word).cast_unsigned() >> 3)
        } else {
            (*word < 0, (*word).unsigned_abs())
        };
        (negative, std::slice::from_raw_parts(word.add(1).cast::<u32>(), count))
    };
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
    let fill = |limbs: &mut [u64]| {
        let (len, order) = (size_of_val(limbs).cast_signed(), ffi::Py_ASNATIVEBYTES_LITTLE_ENDIAN);
        // SAFETY: it writes at most `len` bytes, which `limbs` has.
        let needed = unsafe {
            ffi::PyLong_AsNativeBytes(int.as_ptr(), limbs.as_mut_ptr().cast(), len, order)
        };
        usize::try_from(needed).map_err(|_| PyErr::fetch(int.py()))
    };
    let (len, mut magnitude) = (fill(&mut [])?.div_ceil(8), Magnitude::new());
    if len > magnitude.capacity() {
        magnitude = Magnitude::from_vec(with_room(len)?);
    }
    magnitude.resize(len, 0);
    fill(&mut magnitude)?;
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

/// PyO3's own conversion panics where this one raises `MemoryError`.
#[inline]
pub fn word(py: Python<'_>, limb: u64) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: the call returns a new reference, or sets an error.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromUnsignedLongLong(limb)) }
}

/// The `int` with the bytes of these limbs, the lowest first.
fn natural<'py>(py: Python<'py>, limbs: &[u64]) -> PyResult<Bound<'py, PyAny>> {
    let (bytes, len) = (limbs.as_ptr(), size_of_val(limbs));
    // SAFETY: either call reads `len` bytes, which `limbs` has, and returns a new reference or sets an
    // error.
    unsafe {
        #[cfg(not(Py_3_13))]
        let int = ffi::_PyLong_FromByteArray(bytes.cast(), len, 1, 0);
        #[cfg(Py_3_13)]
        let int = ffi::PyLong_FromUnsignedNativeBytes(
            bytes.cast(),
            len,
            ffi::Py_ASNATIVEBYTES_LITTLE_ENDIAN,
        );
        Bound::from_owned_ptr_or_err(py, int)
    }
}
