//! The gcd and the lcm, which take any number of integers.

use std::ffi::CStr;

use pyo3::prelude::*;

use crate::foreign::{Answer, Variadic, small_size, word};
use crate::integer::Integer;
use crate::job::run;
use crate::memory::collected;

/// Two arguments are taken apart, which spares most calls a list.
#[inline(always)]
fn of_all<'py>(
    py: Python<'py>,
    arguments: &[Bound<'py, PyAny>],
    two: impl Copy + Send + FnOnce(&Integer, &Integer) -> Integer,
    any: impl Copy + Send + FnOnce(&[Integer]) -> Integer,
) -> Answer<'py> {
    let found = if let [a, b] = arguments {
        let (a, b) = (&a.extract()?, &b.extract()?);
        run(py, [a, b], move || two(a, b))
    } else {
        let all = &collected(py, arguments.iter().map(|it| it.extract()))?;
        run(py, all, move || any(all))
    };
    found?.into_pyobject(py)
}

pub struct Gcd;

impl Variadic for Gcd {
    const NAME: &CStr = c"gcd";
    const DOC: &CStr = c"gcd(*integers)
--

The greatest common divisor, as math.gcd gives it. That of no integers is 0.

>>> gcd(1071, -1029)
21";

    #[inline(always)]
    fn call<'py>(py: Python<'py>, arguments: &[Bound<'py, PyAny>]) -> Answer<'py> {
        // For two words, making limbs would take longer than the gcd.
        if let [a, b] = arguments
            && let (Some(a), Some(b)) = (small_size(a), small_size(b))
        {
            return word(py, limbgcd::gcd(&a, &b));
        }
        of_all(py, arguments, limbgcd::gcd, |all| limbgcd::gcd_all(all))
    }
}

pub struct Lcm;

impl Variadic for Lcm {
    const NAME: &CStr = c"lcm";
    const DOC: &CStr = c"lcm(*integers)
--

The least common multiple, as math.lcm gives it. That of no integers is 1.

>>> lcm(4, 6, 10)
60";

    fn call<'py>(py: Python<'py>, arguments: &[Bound<'py, PyAny>]) -> Answer<'py> {
        of_all(py, arguments, limbgcd::lcm, |all| limbgcd::lcm_all(all))
    }
}
