//! Many gcds or symbols at once. `_many.py` chooses among these, and has the docstrings for users.

use limbgcd::word::Lane;
use limbgcd::{Error, Operand};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::foreign::Answer;
use crate::integer::{integers, raised};
use crate::job::{run, run_on};
use crate::memory::list;

/// The gcd of each pair from two iterables.
#[pyfunction]
pub fn gcds<'py>(a: &Bound<'py, PyAny>, b: &Bound<'py, PyAny>) -> Answer<'py> {
    let (py, a, b) = (a.py(), integers(a)?, integers(b)?);
    let gcds = run(py, a.iter().chain(&b), || limbgcd::gcd_many(&a, &b))?.map_err(raised)?;
    list(py, gcds.into_iter().map(Ok))
}

/// The symbol of each pair from two iterables.
#[pyfunction]
pub fn symbols<'py>(a: &Bound<'py, PyAny>, n: &Bound<'py, PyAny>) -> Answer<'py> {
    let (py, a, n) = (a.py(), integers(a)?, integers(n)?);
    let symbols =
        run(py, a.iter().chain(&n), || limbgcd::kronecker_many(&a, &n))?.map_err(raised)?;
    list(py, symbols.into_iter().map(Ok))
}

/// The gcd or the symbol of each pair of machine integers, as bytes. `kind` is NumPy's name for the operands' type. A
/// gcd has that type, and wraps if it does not fit; a symbol takes one byte.
#[pyfunction]
pub fn of_words<'py>(
    a: &Bound<'py, PyBytes>,
    b: &Bound<'py, PyBytes>,
    kind: &str,
    symbol: bool,
) -> Answer<'py> {
    let (py, pair) = (a.py(), [a.as_bytes(), b.as_bytes()]);
    let work = match kind {
        "int32" => |pair, symbol| answers(pair, symbol, i32::from_ne_bytes, i32::to_ne_bytes),
        "uint32" => |pair, symbol| answers(pair, symbol, u32::from_ne_bytes, u32::to_ne_bytes),
        "int64" => |pair, symbol| answers(pair, symbol, i64::from_ne_bytes, i64::to_ne_bytes),
        "uint64" => |pair, symbol| answers(pair, symbol, u64::from_ne_bytes, u64::to_ne_bytes),
        _ => return Err(PyValueError::new_err(format!("there are no words of the type {kind}"))),
    };
    let limbs = (pair[0].len() + pair[1].len()) / 8;
    let found = run_on(py, limbs, || work(pair, symbol))?.map_err(raised)?;
    let copy = |bytes: &mut [u8]| {
        bytes.copy_from_slice(&found);
        Ok(())
    };
    Ok(PyBytes::new_with(py, found.len(), copy)?.into_any())
}

fn answers<T: Lane + Operand, const N: usize>(
    pair: [&[u8]; 2],
    symbol: bool,
    read: impl Copy + Fn([u8; N]) -> T,
    write: impl Fn(T) -> [u8; N],
) -> Result<Vec<u8>, Error> {
    /// So many pairs stay in the first cache.
    const STRETCH: usize = 512;
    let [a, b] = pair.map(|side| side.as_chunks().0);
    if symbol {
        let [a, b] = [a, b].map(|side| Vec::from_iter(side.iter().copied().map(read)));
        return Ok(limbgcd::kronecker_many(&a, &b)?.into_iter().map(i8::cast_unsigned).collect());
    } else if a.len() != b.len() {
        return Err(Error::LengthMismatch);
    }
    let ([mut x, mut y, mut gcds], mut out) =
        ([[read([0; N]); STRETCH]; 3], Vec::with_capacity(a.len()));
    for (a, b) in a.chunks(STRETCH).zip(b.chunks(STRETCH)) {
        for (words, bytes) in [(&mut x, a), (&mut y, b)] {
            words.iter_mut().zip(bytes).for_each(|(word, &bytes)| *word = read(bytes));
        }
        // The lengths agree, and a gcd that does not fit is to wrap.
        _ = limbgcd::word::gcd_many(&x[..a.len()], &y[..a.len()], &mut gcds[..a.len()]);
        out.extend(gcds[..a.len()].iter().copied().map(&write));
    }
    Ok(out.into_flattened())
}
