//! The methods of the class `Fraction`. Exact arithmetic is done on `Rational`. Every other case, and every error, goes to
//! the standard type, so that each version of Python gets the behaviour and the messages of its own.

mod class;
mod exact;
mod fallback;
mod operands;
mod standard;

use limbgcd::{Int, Rational, theory};
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyFloat, PyString, PyType};
use pyo3::{IntoPyObjectExt, intern};

pub use self::class::Fraction;
use self::class::{Answer, Exact, Object, This};
use self::fallback::{converted, delegate};
use self::operands::{
    float, floor_quotient, of_arguments, operator, quotient_and_rest, rest, unary, with_both,
    with_value,
};
use crate::foreign::tuple;
use crate::integer::Integer;
use crate::job::run_on;
use crate::optional::Optional;

/// Makes the class what the standard one is to other code.
pub fn register(py: Python<'_>) -> PyResult<()> {
    let class = py.get_type::<Fraction>();
    // This takes the module's name out of the name that C code sees, by which gmpy2 knows a fraction.
    class.setattr("__name__", "Fraction")?;
    // A true subclass would need the standard type's layout. Its base `numbers.Rational` comes with this.
    standard::class(py)?.call_method1("register", (class,)).map(drop)
}

#[pymethods]
impl Fraction {
    #[new]
    #[pyo3(signature = (numerator = Optional(None), denominator = None), text_signature = "(numerator=0, denominator=None)")]
    fn new<'py>(
        py: Python<'py>,
        numerator: Optional<'py>,
        denominator: Option<&Object<'py>>,
    ) -> PyResult<Self> {
        let numerator = numerator.or(py, 0)?;
        Self::holding(match of_arguments(&numerator, denominator)? {
            Some(value) => value,
            None => standard::read(&standard::class(py)?.call1((numerator, denominator))?)?,
        })
    }

    /// The exact value of a float or an integer.
    ///
    /// >>> Fraction.from_float(0.75)
    /// Fraction(3, 4)
    #[classmethod]
    fn from_float<'py>(class: &Bound<'py, PyType>, f: &Object<'py>) -> Answer<'py> {
        if f.is_exact_instance_of::<PyFloat>() && class.is(class.py().get_type::<Self>()) {
            class.call1((f,))
        } else {
            converted(class, intern!(class.py(), "from_float"), f)
        }
    }

    /// The exact value of a Decimal or an integer.
    ///
    /// >>> import decimal
    /// >>> Fraction.from_decimal(decimal.Decimal("0.1"))
    /// Fraction(1, 10)
    #[classmethod]
    fn from_decimal<'py>(class: &Bound<'py, PyType>, dec: &Object<'py>) -> Answer<'py> {
        converted(class, intern!(class.py(), "from_decimal"), dec)
    }

    /// The exact value of any real number that has one.
    ///
    /// >>> Fraction.from_number(0.75)
    /// Fraction(3, 4)
    #[cfg(Py_3_14)]
    #[classmethod]
    fn from_number<'py>(class: &Bound<'py, PyType>, number: &Object<'py>) -> Answer<'py> {
        converted(class, intern!(class.py(), "from_number"), number)
    }

    /// The numerator, which has the sign.
    ///
    /// >>> Fraction(2, -4).numerator
    /// -1
    #[getter]
    fn numerator(&self) -> PyResult<Integer> {
        Integer::copied(self.0.numerator())
    }

    /// The denominator, which is positive.
    ///
    /// >>> Fraction(2, -4).denominator
    /// 2
    #[getter]
    fn denominator(&self) -> PyResult<Integer> {
        Integer::copied(self.0.denominator())
    }

    /// The standard type reads this of whatever is an instance of it.
    #[getter]
    fn _numerator(&self) -> PyResult<Integer> {
        self.numerator()
    }

    /// The same.
    #[getter]
    fn _denominator(&self) -> PyResult<Integer> {
        self.denominator()
    }

    /// SymPy looks for the standard type only among true bases, and would otherwise take this for a float.
    fn _sympy_<'py>(&self, py: Python<'py>) -> Answer<'py> {
        let parts = (self.numerator()?, self.denominator()?);
        py.import(intern!(py, "sympy"))?.call_method1(intern!(py, "Rational"), parts)
    }

    /// The real part, which is the whole value.
    ///
    /// >>> Fraction(1, 2).real
    /// Fraction(1, 2)
    #[getter]
    fn real(this: &This<'_>) -> PyResult<Exact> {
        Self::__pos__(this)
    }

    /// The imaginary part.
    ///
    /// >>> Fraction(1, 2).imag
    /// 0
    #[getter]
    fn imag(&self) -> u8 {
        0
    }

    /// The complex conjugate, which is the same value.
    ///
    /// >>> Fraction(1, 2).conjugate()
    /// Fraction(1, 2)
    fn conjugate(this: &This<'_>) -> PyResult<Exact> {
        Self::__pos__(this)
    }

    /// The numerator and the denominator.
    ///
    /// >>> Fraction(2, -4).as_integer_ratio()
    /// (-1, 2)
    fn as_integer_ratio<'py>(&self, py: Python<'py>) -> Answer<'py> {
        tuple(py, [self.numerator(), self.denominator()])
    }

    /// Whether the denominator is 1.
    ///
    /// >>> Fraction(4, 2).is_integer()
    /// True
    fn is_integer(&self) -> bool {
        self.0.is_integer()
    }

    /// The closest fraction whose denominator is at most max_denominator.
    ///
    /// >>> Fraction("3.14159265").limit_denominator(100)
    /// Fraction(311, 99)
    #[pyo3(signature = (max_denominator = Optional(None)), text_signature = "($self, max_denominator=1000000)")]
    fn limit_denominator<'py>(this: &This<'py>, max_denominator: Optional<'py>) -> Answer<'py> {
        let most = max_denominator.or(this.py(), 1_000_000)?;
        let closest = |x: &Rational, most: &Rational| {
            let most = Some(most.numerator()).filter(|_| most.is_integer())?;
            theory::best_approximation(x.numerator(), x.denominator(), most)
                .and_then(Rational::try_from)
                .ok()
        };
        match with_both(&this.get().0, &most, closest)? {
            Some(value) => Exact(value).into_bound_py_any(this.py()),
            None => delegate(this, intern!(this.py(), "limit_denominator"), Some(&most)),
        }
    }

    fn __add__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__add__"), |x, y| Some(Exact(x + y)))
    }

    fn __radd__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__radd__"), |x, y| Some(Exact(y + x)))
    }

    fn __sub__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__sub__"), |x, y| Some(Exact(x - y)))
    }

    fn __rsub__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__rsub__"), |x, y| Some(Exact(y - x)))
    }

    fn __mul__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__mul__"), |x, y| Some(Exact(x * y)))
    }

    fn __rmul__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__rmul__"), |x, y| Some(Exact(y * x)))
    }

    fn __truediv__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__truediv__"), |x, y| x.checked_div(y).map(Exact))
    }

    fn __rtruediv__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__rtruediv__"), |x, y| {
            y.checked_div(x).map(Exact)
        })
    }

    fn __floordiv__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__floordiv__"), floor_quotient)
    }

    fn __rfloordiv__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__rfloordiv__"), |x, y| floor_quotient(y, x))
    }

    fn __mod__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__mod__"), rest)
    }

    fn __rmod__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__rmod__"), |x, y| rest(y, x))
    }

    fn __divmod__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__divmod__"), quotient_and_rest)
    }

    fn __rdivmod__<'py>(this: &This<'py>, other: &Object<'py>) -> Answer<'py> {
        operator(this, other, intern!(this.py(), "__rdivmod__"), |x, y| quotient_and_rest(y, x))
    }

    fn __pow__<'py>(
        this: &This<'py>,
        other: &Object<'py>,
        modulus: Option<&Object<'py>>,
    ) -> Answer<'py> {
        let (py, base) = (this.py(), &this.get().0);
        let power = |exponent: &Rational| {
            let Some(exponent) = exact::exponent(exponent) else { return Ok(None) };
            // The powers of 0 and 1 do not grow.
            let bits = [base.numerator(), base.denominator()]
                .map(Int::bits)
                .iter()
                .filter(|&&it| it > 1)
                .sum();
            run_on(py, exact::power_len(bits, exponent).max(exact::len(base)), || {
                base.pow(exponent).ok()
            })
        };
        if modulus.is_some() {
            return Ok(py.NotImplemented().into_bound(py));
        }
        match with_value(other, power)? {
            Some(value) => Exact(value).into_bound_py_any(py),
            None => delegate(this, intern!(this.py(), "__pow__"), Some(other)),
        }
    }

    fn __rpow__<'py>(
        this: &This<'py>,
        other: &Object<'py>,
        modulus: Option<&Object<'py>>,
    ) -> Answer<'py> {
        match modulus {
            Some(_) => Ok(this.py().NotImplemented().into_bound(this.py())),
            None => delegate(this, intern!(this.py(), "__rpow__"), Some(other)),
        }
    }

    fn __richcmp__<'py>(this: &This<'py>, other: &Object<'py>, op: CompareOp) -> Answer<'py> {
        let py = this.py();
        if matches!(op, CompareOp::Ne) && !this.is_exact_instance_of::<Self>() {
            // That of `object` inverts the `__eq__` of the subclass.
            return py.get_type::<PyAny>().call_method1(intern!(py, "__ne__"), (this, other));
        }
        let holds = |x: &Rational, y: &Rational| match op {
            CompareOp::Eq => x == y,
            CompareOp::Ne => x != y,
            _ => op.matches(x.cmp(y)),
        };
        let verdict =
            match other.cast_exact::<PyFloat>().map(|float| Rational::try_from(float.value())) {
                Ok(Ok(y)) => Some(unary(this, |x| holds(x, &y))?),
                // Lookups in a mixed container compare with such things often.
                _ if other.is_none() || other.is_exact_instance_of::<PyString>() => {
                    return Ok(this.py().NotImplemented().into_bound(this.py()));
                }
                _ => with_both(&this.get().0, other, |x, y| Some(holds(x, y)))?,
            };
        let name = || match op {
            CompareOp::Lt => intern!(py, "__lt__"),
            CompareOp::Le => intern!(py, "__le__"),
            CompareOp::Eq => intern!(py, "__eq__"),
            CompareOp::Ne => intern!(py, "__ne__"),
            CompareOp::Gt => intern!(py, "__gt__"),
            CompareOp::Ge => intern!(py, "__ge__"),
        };
        verdict.map_or_else(|| delegate(this, name(), Some(other)), |it| it.into_bound_py_any(py))
    }

    fn __hash__(&self) -> isize {
        exact::hash(&self.0)
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __pos__(this: &This<'_>) -> PyResult<Exact> {
        unary(this, |x| Exact(x.clone()))
    }

    fn __neg__(this: &This<'_>) -> PyResult<Exact> {
        unary(this, |x| Exact(-x))
    }

    fn __abs__(this: &This<'_>) -> PyResult<Exact> {
        unary(this, |x| Exact(x.abs()))
    }

    fn __int__(this: &This<'_>) -> PyResult<Integer> {
        unary(this, |x| Integer::of(x.numerator() / x.denominator()))
    }

    fn __trunc__(this: &This<'_>) -> PyResult<Integer> {
        Self::__int__(this)
    }

    fn __floor__(this: &This<'_>) -> PyResult<Integer> {
        unary(this, |x| Integer::of(x.floor()))
    }

    fn __ceil__(this: &This<'_>) -> PyResult<Integer> {
        unary(this, |x| Integer::of(x.ceil()))
    }

    #[pyo3(signature = (ndigits = None))]
    fn __round__<'py>(this: &This<'py>, ndigits: Option<&Object<'py>>) -> Answer<'py> {
        let (py, value) = (this.py(), &this.get().0);
        let Some(ndigits) = ndigits else {
            return unary(this, |x| Integer::of(exact::round(x)))?.into_bound_py_any(py);
        };
        let round = |places: &Rational| {
            let Some(places) = exact::exponent(places) else { return Ok(None) };
            let limbs = exact::power_len(8, places).saturating_add(exact::len(value));
            run_on(py, limbs, || exact::round_to(value, places))
        };
        match with_value(ndigits, round)? {
            Some(value) => Exact(value).into_bound_py_any(py),
            None => delegate(this, intern!(this.py(), "__round__"), Some(ndigits)),
        }
    }

    fn __float__<'py>(this: &This<'py>) -> Answer<'py> {
        float(this)
    }

    fn __complex__<'py>(this: &This<'py>) -> Answer<'py> {
        this.py().get_type::<PyComplex>().call1((float(this)?,))
    }

    fn __str__<'py>(this: &This<'py>) -> Answer<'py> {
        match &this.get().0 {
            value if exact::is_short(value) => {
                PyString::from_bytes(this.py(), value.to_string().as_bytes()).map(Bound::into_any)
            }
            _ => delegate(this, intern!(this.py(), "__str__"), None),
        }
    }

    fn __repr__<'py>(this: &This<'py>) -> Answer<'py> {
        let parts = (this.get_type().name()?, this.get().numerator()?, this.get().denominator()?);
        intern!(this.py(), "{}({}, {})").call_method1(intern!(this.py(), "format"), parts)
    }

    fn __format__<'py>(this: &This<'py>, format_spec: &Bound<'py, PyString>) -> Answer<'py> {
        if format_spec.is_empty()? {
            this.str().map(Bound::into_any)
        } else {
            delegate(this, intern!(this.py(), "__format__"), Some(format_spec))
        }
    }

    fn __reduce__<'py>(this: &This<'py>) -> Answer<'py> {
        tuple(this.py(), [Ok(this.get_type().into_any()), this.get().as_integer_ratio(this.py())])
    }

    fn __copy__<'py>(this: &This<'py>) -> Answer<'py> {
        if this.is_exact_instance_of::<Self>() {
            return Ok(this.clone().into_any());
        }
        this.get_type().call1((this.get().numerator()?, this.get().denominator()?))
    }

    fn __deepcopy__<'py>(this: &This<'py>, memo: &Object<'py>) -> Answer<'py> {
        _ = memo;
        Self::__copy__(this)
    }
}
