//! The extension module of the Python package. Its doc comments are the docstrings.
#![deny(unsafe_code, unsafe_op_in_unsafe_fn, clippy::undocumented_unsafe_blocks)]

mod foreign;
mod fraction;
mod heap;
mod integer;
mod job;
mod many;
mod memory;
mod optional;
mod polynomial;
mod variadic;

use limbgcd::batch::{Finding, shard};
use limbgcd::{Error, Int, Operand, theory};
use pyo3::exceptions::{PyImportError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use foreign::{Answer, tuple};
use integer::{Integer, integers, raised};
use job::run;
use memory::{collected, list};

/// (g, x, y) with a*x + b*y == g, the gcd. The cofactors are the least ones, exactly GMP's.
///
/// >>> xgcd(272526, 32574)
/// (6, -333, 2786)
#[pyfunction]
fn xgcd(py: Python<'_>, a: Integer, b: Integer) -> Answer<'_> {
    let found = run(py, [&a, &b], || limbgcd::xgcd(&a, &b))?;
    tuple(py, [found.gcd, found.x, found.y].map(Ok))
}

/// The x in range(abs(m)) with a*x ≡ 1 (mod m). For a positive m, that is pow(a, -1, m).
///
/// Raises ValueError if m is zero or shares a factor with a.
///
/// >>> mod_inverse(5, 253)
/// 152
#[pyfunction]
fn mod_inverse(py: Python<'_>, a: Integer, m: Integer) -> PyResult<Integer> {
    run(py, [&a, &m], || limbgcd::mod_inverse(&a, &m))?.ok_or_else(|| {
        if m.with_limbs(|_, limbs| limbs.iter().all(|&limb| limb == 0)) {
            raised(Error::ZeroModulus)
        } else {
            PyValueError::new_err(
                "there is no inverse: the number shares a factor with the modulus",
            )
        }
    })
}

/// The Kronecker symbol (a | n): -1, 0 or 1. For an odd positive n it is the Jacobi symbol.
///
/// >>> kronecker(1001, 9907)
/// -1
#[pyfunction]
fn kronecker(py: Python<'_>, a: Integer, n: Integer) -> PyResult<i8> {
    run(py, [&a, &n], || limbgcd::kronecker(&a, &n))
}

/// Solves congruences, each a pair (residue, modulus). The moduli need not be coprime.
///
/// Returns the least solution that is not negative, with the lcm of the moduli; or None if the
/// congruences contradict each other. Raises ValueError for a modulus of zero.
///
/// >>> crt([(2, 3), (3, 5)])
/// (8, 15)
#[pyfunction]
fn crt<'py>(congruences: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyAny>>> {
    let py = congruences.py();
    let pair = |item: PyResult<Bound<'_, PyAny>>| {
        let mut parts = item?.try_iter()?;
        let mut next = || parts.next().transpose();
        match (next()?, next()?, next()?) {
            (Some(residue), Some(modulus), None) => Ok([residue.extract()?, modulus.extract()?]),
            _ => Err(PyTypeError::new_err("each congruence must be a pair (residue, modulus)")),
        }
    };
    let pairs: Vec<[Integer; 2]> = collected(py, congruences.try_iter()?.map(pair))?;
    let solve = || theory::crt(pairs.iter().map(|[residue, modulus]| (residue, modulus)));
    let found = run(py, pairs.as_flattened(), solve)?.map_err(raised)?;
    found.map(|found| tuple(py, [found.residue, found.modulus].map(Ok))).transpose()
}

/// The terms of the continued fraction of numerator/denominator. The first is its floor.
///
/// Raises ZeroDivisionError if the denominator is zero.
///
/// >>> continued_fraction(1071, 1029)
/// [1, 24, 2]
#[pyfunction]
fn continued_fraction(py: Python<'_>, numerator: Integer, denominator: Integer) -> Answer<'_> {
    // Nearly all terms are positive words. The others wait apart, and a zero stands for each.
    let expand = || {
        let (terms, mut others) =
            (theory::continued_fraction(&numerator, &denominator)?, Vec::new());
        let mut words = Vec::with_capacity(terms.len());
        for term in terms.iter() {
            words.push(term.as_word().unwrap_or(0));
            others.extend((words.last() == Some(&0)).then_some(term));
        }
        Ok((words, others.into_iter()))
    };
    let (words, mut others) = run(py, [&numerator, &denominator], expand)?.map_err(raised)?;
    let term = |word| if word == 0 { others.next() } else { Some(Integer::from(word)) };
    list(py, words.into_iter().map_while(term).map(Ok))
}

/// The fraction (n, d) in lowest terms with n ≡ residue*d (mod modulus), or None if there is none.
///
/// Both abs(n) and d are at most the root of (abs(modulus) - 1)/2, or within the two bounds, which
/// come together. Raises ValueError for a modulus of zero, and for bounds that admit no fraction or
/// perhaps two: twice their product must be below abs(modulus).
///
/// >>> rational_reconstruction(34, 101)
/// (1, 3)
#[pyfunction(signature = (residue, modulus, *, max_numerator = None, max_denominator = None))]
fn rational_reconstruction(
    py: Python<'_>,
    residue: Integer,
    modulus: Integer,
    max_numerator: Option<Integer>,
    max_denominator: Option<Integer>,
) -> PyResult<Option<Bound<'_, PyAny>>> {
    if max_numerator.is_some() != max_denominator.is_some() {
        return Err(PyTypeError::new_err(
            "give both max_numerator and max_denominator, or neither",
        ));
    }
    let bounds = max_numerator.as_ref().zip(max_denominator.as_ref());
    let reconstruct = || match bounds {
        Some((n, d)) => theory::rational_reconstruction_within(&residue, &modulus, n, d),
        None => theory::rational_reconstruction(&residue, &modulus),
    };
    let operands = [&residue, &modulus].into_iter().chain(&max_numerator).chain(&max_denominator);
    let found = run(py, operands, reconstruct)?.map_err(raised)?;
    found.map(|found| tuple(py, [found.numerator, found.denominator].map(Ok))).transpose()
}

/// A finding for each of the moduli that shares a factor with another, in order.
///
/// Raises ValueError if a modulus is not positive.
///
/// >>> shared_factors([77, 221, 55, 221])
/// [Split(index=0, factor=11, cofactor=7), Split(index=2, factor=11, cofactor=5), Duplicate(index=3, first=1)]
#[pyfunction]
fn shared_factors<'py>(moduli: &Bound<'py, PyAny>) -> Answer<'py> {
    let (py, moduli) = (moduli.py(), integers(moduli)?);
    let findings = run(py, &moduli, || limbgcd::batch::shared_factors(&moduli))?.map_err(raised)?;
    let classes = py.import(intern!(py, "limbgcd._findings"))?;
    let place = |index: usize| Integer::from(index as u64);
    let convert = |finding| match finding {
        Finding::Split { index, factor, cofactor } => {
            classes.call_method1(intern!(py, "Split"), (place(index), factor, cofactor))
        }
        Finding::Duplicate { index, first } => {
            classes.call_method1(intern!(py, "Duplicate"), (place(index), place(first)))
        }
        Finding::Divides { index } => classes.call_method1(intern!(py, "Divides"), (place(index),)),
        _ => unreachable!("this package is built with the crate beside it"),
    };
    list(py, findings.into_iter().map(convert))
}

fn ints(values: &[Integer]) -> Vec<Int> {
    values.iter().map(Int::of).collect()
}

/// A step of limbgcd.distributed: the product of the moduli.
#[pyfunction]
fn shard_product(moduli: &Bound<'_, PyAny>) -> PyResult<Integer> {
    let (py, moduli) = (moduli.py(), integers(moduli)?);
    run(py, &moduli, || shard::product(&ints(&moduli)).map(Integer::of))?.map_err(raised)
}

/// A step of limbgcd.distributed: the product of the others, modulo a shard's own.
#[pyfunction]
fn shard_residue(own: Integer, others: &Bound<'_, PyAny>) -> PyResult<Integer> {
    let (py, others) = (others.py(), integers(others)?);
    let residue = || shard::residue(&Int::of(&own), others.iter().map(Int::of)).map(Integer::of);
    run(py, others.iter().chain([&own]), residue)?.map_err(raised)
}

/// A step of limbgcd.distributed: each modulus's gcd with the product of the others and the residue.
#[pyfunction]
fn shard_shared_parts<'py>(moduli: &Bound<'py, PyAny>, outside: Integer) -> Answer<'py> {
    let (py, moduli) = (moduli.py(), integers(moduli)?);
    let parts = || {
        let parts = shard::shared_parts(&ints(&moduli), &Int::of(&outside), |_| ())?;
        Ok(Vec::from_iter(parts.into_iter().map(Integer::of)))
    };
    let parts = run(py, moduli.iter().chain([&outside]), parts)?.map_err(raised)?;
    list(py, parts.into_iter().map(Ok))
}

/// Fails in any interpreter but the first that asks. They would share the class `Fraction` and the objects that it
/// keeps, which die with their interpreter. Each has a module `sys` of its own.
fn check_interpreter(py: Python<'_>) -> PyResult<()> {
    static FIRST: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let sys = py.import("sys")?;
    if sys.is(FIRST.get_or_init(py, || sys.clone().unbind())) {
        return Ok(());
    }
    Err(PyImportError::new_err("limbgcd can be imported by only one interpreter in a process"))
}

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        super::check_interpreter(module.py())?;
        super::foreign::check_layout(module.py())?;
        limbgcd::__at_each_pause(super::heap::pause);
        super::foreign::add_variadic::<super::variadic::Gcd>(module)?;
        super::foreign::add_variadic::<super::variadic::Lcm>(module)?;
        super::fraction::register(module.py())
    }

    #[pymodule_export]
    use super::{
        continued_fraction, crt, kronecker, mod_inverse, rational_reconstruction, shard_product,
        shard_residue, shard_shared_parts, shared_factors, xgcd,
    };

    #[pymodule_export]
    use super::{
        fraction::Fraction, many::gcds, many::of_words, many::symbols, polynomial::polynomial_gcd,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
