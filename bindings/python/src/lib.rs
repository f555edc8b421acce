//! The extension module of the Python package. Its doc comments are the docstrings.
#![deny(unsafe_code, unsafe_op_in_unsafe_fn, clippy::undocumented_unsafe_blocks)]

mod fraction;
mod integer;
mod job;
mod memory;
mod optional;
mod polynomial;

use limbgcd::batch::{Finding, shard};
use limbgcd::{Error, Int, theory};
use pyo3::exceptions::{PyTypeError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use integer::{Integer, small_size, word};
use job::run;
use memory::{Work, collected};
use optional::Optional;

fn raised(error: Error) -> PyErr {
    match error {
        Error::ZeroDenominator => PyZeroDivisionError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}

fn integers(iterable: &Bound<'_, PyAny>) -> PyResult<Vec<Integer>> {
    collected(iterable.try_iter()?.map(|item| item?.extract()))
}

/// A function of any number of arguments. The first two are taken apart, which spares most calls a
/// tuple; where they are missing, they are the neutral element.
#[inline(always)]
fn variadic(
    [a, b]: [&Integer; 2],
    rest: &Bound<'_, PyTuple>,
    work: Work,
    two: impl Send + FnOnce(&Integer, &Integer) -> Integer,
    any: impl Send + FnOnce(Vec<&Integer>) -> Integer,
) -> PyResult<Integer> {
    if rest.is_empty() {
        return run(rest.py(), Work::Pairs, [a, b], || two(a, b));
    }
    let others = integers(rest)?;
    let all = [a, b].into_iter().chain(&others);
    run(rest.py(), work, all.clone(), || any(all.collect()))
}

/// The greatest common divisor, as math.gcd gives it. That of no integers is 0.
///
/// >>> gcd(1071, -1029)
/// 21
#[pyfunction(signature = (a = Optional(None), b = Optional(None), /, *rest), text_signature = "(*integers)")]
fn gcd<'py>(
    a: Optional<'py>,
    b: Optional<'py>,
    rest: &Bound<'py, PyTuple>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, a, b) = (rest.py(), a.or(rest.py(), 0)?, b.or(rest.py(), 0)?);
    // For two words, making limbs would take longer than the gcd.
    if let (Some(a), Some(b), true) = (small_size(&a), small_size(&b), rest.is_empty()) {
        return word(py, limbgcd::gcd(&a, &b));
    }
    variadic([&a.extract()?, &b.extract()?], rest, Work::Pairs, limbgcd::gcd, |all| {
        limbgcd::gcd_all(all)
    })?
    .into_pyobject(py)
}

/// The least common multiple, as math.lcm gives it. That of no integers is 1.
///
/// >>> lcm(4, 6, 10)
/// 60
#[pyfunction(signature = (a = 1.into(), b = 1.into(), /, *rest), text_signature = "(*integers)")]
fn lcm(a: Integer, b: Integer, rest: &Bound<'_, PyTuple>) -> PyResult<Integer> {
    variadic([&a, &b], rest, Work::Tree, limbgcd::lcm, |all| limbgcd::lcm_all(all))
}

/// (g, x, y) with a*x + b*y == g, the gcd. The cofactors are the least ones, exactly GMP's.
///
/// >>> xgcd(272526, 32574)
/// (6, -333, 2786)
#[pyfunction]
fn xgcd(py: Python<'_>, a: Integer, b: Integer) -> PyResult<(Integer, Integer, Integer)> {
    let found = run(py, Work::Pairs, [&a, &b], || limbgcd::xgcd(&a, &b))?;
    Ok((found.gcd, found.x, found.y))
}

/// The x in range(abs(m)) with a*x ≡ 1 (mod m). For a positive m, that is pow(a, -1, m).
///
/// Raises ValueError if m is zero or shares a factor with a.
///
/// >>> mod_inverse(5, 253)
/// 152
#[pyfunction]
fn mod_inverse(py: Python<'_>, a: Integer, m: Integer) -> PyResult<Integer> {
    run(py, Work::Pairs, [&a, &m], || limbgcd::mod_inverse(&a, &m))?.ok_or_else(|| {
        if Int::of(&m).is_zero() {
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
    run(py, Work::Pairs, [&a, &n], || limbgcd::kronecker(&a, &n))
}

/// Solves congruences, each a pair (residue, modulus). The moduli need not be coprime.
///
/// Returns the least solution that is not negative, with the lcm of the moduli; or None if the
/// congruences contradict each other. Raises ValueError for a modulus of zero.
///
/// >>> crt([(2, 3), (3, 5)])
/// (8, 15)
#[pyfunction]
fn crt(congruences: &Bound<'_, PyAny>) -> PyResult<Option<(Integer, Integer)>> {
    let pair = |item: PyResult<Bound<'_, PyAny>>| {
        let mut parts = item?.try_iter()?;
        let mut next = || parts.next().transpose();
        match (next()?, next()?, next()?) {
            (Some(residue), Some(modulus), None) => Ok([residue.extract()?, modulus.extract()?]),
            _ => Err(PyTypeError::new_err("each congruence must be a pair (residue, modulus)")),
        }
    };
    let pairs: Vec<[Integer; 2]> = collected(congruences.try_iter()?.map(pair))?;
    let solve = || theory::crt(pairs.iter().map(|[residue, modulus]| (residue, modulus)));
    let found = run(congruences.py(), Work::Tree, pairs.as_flattened(), solve)?.map_err(raised)?;
    Ok(found.map(|found| (found.residue, found.modulus)))
}

/// The terms of the continued fraction of numerator/denominator. The first is its floor.
///
/// Raises ZeroDivisionError if the denominator is zero.
///
/// >>> continued_fraction(1071, 1029)
/// [1, 24, 2]
#[pyfunction]
fn continued_fraction(
    py: Python<'_>,
    numerator: Integer,
    denominator: Integer,
) -> PyResult<Bound<'_, PyList>> {
    let expand = || theory::continued_fraction(&numerator, &denominator);
    let terms = run(py, Work::Quotients, [&numerator, &denominator], expand)?.map_err(raised)?;
    let list = PyList::empty(py);
    terms.iter().try_for_each(|term| list.append(term))?;
    Ok(list)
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
) -> PyResult<Option<(Integer, Integer)>> {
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
    let found = run(py, Work::Pairs, operands, reconstruct)?.map_err(raised)?;
    Ok(found.map(|found| (found.numerator, found.denominator)))
}

/// A finding for each of the moduli that shares a factor with another, in order.
///
/// Raises ValueError if a modulus is not positive.
///
/// >>> shared_factors([77, 221, 55, 221])
/// [Split(index=0, factor=11, cofactor=7), Split(index=2, factor=11, cofactor=5), Duplicate(index=3, first=1)]
#[pyfunction]
fn shared_factors<'py>(moduli: &Bound<'py, PyAny>) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let (py, moduli) = (moduli.py(), integers(moduli)?);
    let findings = run(py, Work::Tree, &moduli, || limbgcd::batch::shared_factors(&moduli))?
        .map_err(raised)?;
    let classes = py.import("limbgcd._findings")?;
    let convert = |finding| match finding {
        Finding::Split { index, factor, cofactor } => {
            classes.call_method1("Split", (index, factor, cofactor))
        }
        Finding::Duplicate { index, first } => classes.call_method1("Duplicate", (index, first)),
        Finding::Divides { index } => classes.call_method1("Divides", (index,)),
        _ => unreachable!("this package is built with the crate beside it"),
    };
    collected(findings.into_iter().map(convert))
}

fn ints(values: &[Integer]) -> Vec<Int> {
    values.iter().map(Int::of).collect()
}

/// A step of limbgcd.distributed: the product of the moduli.
#[pyfunction]
fn shard_product(moduli: &Bound<'_, PyAny>) -> PyResult<Integer> {
    let (py, moduli) = (moduli.py(), integers(moduli)?);
    run(py, Work::Tree, &moduli, || shard::product(&ints(&moduli)).map(Integer::of))?
        .map_err(raised)
}

/// A step of limbgcd.distributed: the product of the others, modulo a shard's own.
#[pyfunction]
fn shard_residue(own: Integer, others: &Bound<'_, PyAny>) -> PyResult<Integer> {
    let (py, others) = (others.py(), integers(others)?);
    let residue = || shard::residue(&Int::of(&own), others.iter().map(Int::of)).map(Integer::of);
    // Each of the others is reduced, and then multiplied by a number as long as the shard's own.
    run(py, Work::Pairs, [&own, &own].into_iter().chain(&others), residue)?.map_err(raised)
}

/// A step of limbgcd.distributed: each modulus's gcd with the product of the others and the residue.
#[pyfunction]
fn shard_shared_parts(moduli: &Bound<'_, PyAny>, outside: Integer) -> PyResult<Vec<Integer>> {
    let (py, moduli) = (moduli.py(), integers(moduli)?);
    let parts = || {
        let parts = shard::shared_parts(&ints(&moduli), &Int::of(&outside), |_| ())?;
        Ok(parts.into_iter().map(Integer::of).collect())
    };
    run(py, Work::Tree, moduli.iter().chain([&outside]), parts)?.map_err(raised)
}

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        super::integer::check_layout(module.py())?;
        super::fraction::register(module.py())
    }

    #[pymodule_export]
    use super::{
        continued_fraction, crt, gcd, kronecker, lcm, mod_inverse, rational_reconstruction,
        shard_product, shard_residue, shard_shared_parts, shared_factors, xgcd,
    };

    #[pymodule_export]
    use super::{fraction::Fraction, polynomial::polynomial_gcd};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
