//! The functions of Python's C interface that PyO3 lacks, or in which it panics for want of memory.
#![allow(unsafe_code)]

use std::ffi::CStr;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;

use pyo3::exceptions::PyImportError;
use pyo3::panic::PanicException;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use pyo3::{IntoPyObjectExt, PyClass, ffi};

pub type Answer<'py> = PyResult<Bound<'py, PyAny>>;

/// As `operator.index`.
pub fn index<'py>(object: &Bound<'py, PyAny>) -> Answer<'py> {
    // SAFETY: the object is alive; the call returns a new reference, or sets an error.
    unsafe { Bound::from_owned_ptr_or_err(object.py(), ffi::PyNumber_Index(object.as_ptr())) }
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

pub const DIGIT_BITS: usize = 30;

/// Fails unless an `int` has the digits that this package expects. The module does not load without it.
pub fn check_layout(py: Python<'_>) -> PyResult<()> {
    let sys = py.import("sys")?;
    let bits: usize = sys.getattr("int_info")?.getattr("bits_per_digit")?.extract()?;
    if bits == DIGIT_BITS && sys.getattr("implementation")?.getattr("name")?.eq("cpython")? {
        return Ok(());
    }
    Err(PyImportError::new_err("limbgcd needs a CPython whose integers have 30-bit digits"))
}

/// Whether an `int` is negative, and its digits, whose layout these versions publish in `longintrepr.h`.
#[cfg(not(Py_3_14))]
#[inline(always)]
pub fn digits<'a>(int: &'a Bound<'_, PyInt>) -> (bool, &'a [u32]) {
    // SAFETY: after the header come a word with the sign and the count, and so many digits, each a `u32`
    // by `check_layout`. An `int` never changes, and this one is alive.
    unsafe {
        let word = int.as_ptr().add(1).cast::<isize>();
        let (negative, count) = if cfg!(Py_3_12) {
            (*word & 3 == 2, (*word).cast_unsigned() >> 3)
        } else {
            (*word < 0, (*word).unsigned_abs())
        };
        (negative, std::slice::from_raw_parts(word.add(1).cast::<u32>(), count))
    }
}

/// Fills the limbs with the bytes of an `int` in two's complement, the lowest first. Returns how many it has.
#[cfg(Py_3_14)]
pub fn fill(int: &Bound<'_, PyInt>, limbs: &mut [u64]) -> PyResult<usize> {
    let (len, order) = (size_of_val(limbs).cast_signed(), ffi::Py_ASNATIVEBYTES_LITTLE_ENDIAN);
    // SAFETY: it writes at most `len` bytes, which `limbs` has.
    let needed =
        unsafe { ffi::PyLong_AsNativeBytes(int.as_ptr(), limbs.as_mut_ptr().cast(), len, order) };
    usize::try_from(needed).map_err(|_| PyErr::fetch(int.py()))
}

/// An `int`.
#[inline]
pub fn word(py: Python<'_>, limb: u64) -> Answer<'_> {
    // SAFETY: the call returns a new reference, or sets an error.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromUnsignedLongLong(limb)) }
}

/// The `int` with the bytes of these limbs, the lowest first.
pub fn natural<'py>(py: Python<'py>, limbs: &[u64]) -> Answer<'py> {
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

/// A `float`.
#[inline]
pub fn float(py: Python<'_>, value: f64) -> Answer<'_> {
    // SAFETY: the call returns a new reference, or sets an error.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyFloat_FromDouble(value)) }
}

/// A `tuple` of these items, or the first error.
#[inline]
pub fn tuple<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl IntoIterator<Item = PyResult<T>, IntoIter: ExactSizeIterator>,
) -> Answer<'py> {
    let mut items = items.into_iter();
    let len = items.len().cast_signed();
    // SAFETY: the call returns a new reference, or sets an error. Each place is set once, and takes over the item's
    // reference. A tuple with empty places is only dropped.
    unsafe {
        let tuple = Bound::from_owned_ptr_or_err(py, ffi::PyTuple_New(len))?;
        for at in 0..len {
            let item = items.next().expect("there are so many")?.into_bound_py_any(py)?;
            ffi::PyTuple_SET_ITEM(tuple.as_ptr(), at, item.into_ptr());
        }
        Ok(tuple)
    }
}

/// A function of any number of arguments. PyO3 would copy them into a tuple.
pub trait Variadic {
    const NAME: &CStr;
    /// It starts with the signature, as Python's own docstrings do.
    const DOC: &CStr;

    fn call<'py>(py: Python<'py>, arguments: &[Bound<'py, PyAny>]) -> Answer<'py>;
}

pub fn add_variadic<F: Variadic>(module: &Bound<'_, PyModule>) -> PyResult<()> {
    unsafe extern "C" fn enter<F: Variadic>(
        _: *mut ffi::PyObject,
        start: *mut *mut ffi::PyObject,
        count: ffi::Py_ssize_t,
    ) -> *mut ffi::PyObject {
        // SAFETY: Python calls this on an attached thread, with so many objects that live until it returns. A `Bound` is
        // such a pointer, and none of these is dropped.
        let (py, arguments) = unsafe {
            let start = if count == 0 { ptr::dangling() } else { start.cast_const().cast() };
            (Python::assume_attached(), std::slice::from_raw_parts(start, count.cast_unsigned()))
        };
        let answer = catch_unwind(AssertUnwindSafe(|| F::call(py, arguments)))
            .unwrap_or_else(|_| Err(PanicException::new_err("limbgcd has a fault")));
        answer.map(Bound::into_ptr).unwrap_or_else(|error| {
            Python::attach(|py| error.restore(py));
            ptr::null_mut()
        })
    }

    let definition = Box::leak(Box::new(ffi::PyMethodDef {
        ml_name: F::NAME.as_ptr(),
        ml_meth: ffi::PyMethodDefPointer { PyCFunctionFast: enter::<F> },
        ml_flags: ffi::METH_FASTCALL,
        ml_doc: F::DOC.as_ptr(),
    }));
    let owner = module.name()?;
    // SAFETY: the definition lives for good, and its flags are those of `enter`. The call returns a new reference, or sets
    // an error.
    let function = unsafe {
        Bound::from_owned_ptr_or_err(
            module.py(),
            ffi::PyCFunction_NewEx(definition, module.as_ptr(), owner.as_ptr()),
        )
    };
    module.add(F::NAME.to_string_lossy(), function?)
}
