"""Libraries that know the standard fraction by its class must treat ours as they treat that."""

import fractions
import functools
from importlib import import_module

import limbgcd
import mpmath
import pytest
import sympy

Standard = fractions.Fraction
x = sympy.Symbol("x")
libraries = {name: import_module(name) for name in ("numpy", "pandas", "statistics")}


@functools.singledispatch
def kind_of(value):
    return "other"


kind_of.register(Standard, lambda value: "fraction")

USES = [
    "sympy.Matrix([[F(1, 49), 1], [1, 49]]).rank()",
    "x * F(1, 3), F(1, 3) * x, x ** F(1, 2), F(4, 9) ** x, F(1, 3) - sympy.Rational(1, 7)",
    "sympy.sympify(F(1, 3)), sympy.S(F(6, 3)), sympy.Rational(F(1, 3)), sympy.sqrt(F(4, 9))",
    "sympy.Rational(1, 3) == F(1, 3), sympy.Rational(1, 3) < F(1, 2), sympy.N(F(1, 3), 40)",
    "sympy.solve(F(1, 3) * x - F(1, 7)), (x**2).subs(x, F(1, 3)), sympy.nsimplify(F(1, 3))",
    "sympy.Poly([F(1, 3), F(1, 7)], x), sympy.QQ.convert(F(1, 3))",
    "statistics.mean([F(1, 3), F(1, 7)]), statistics.variance([F(1, 3), F(1, 7), 2])",
    "statistics.mean([F(1, 3), 0.5]), statistics.mean([0.5, F(1, 3)])",
    "statistics.mean([F(1, 3), Standard(1, 7)]), statistics.mean([Standard(1, 7), F(1, 3)])",
    "statistics.harmonic_mean([F(1, 3), Standard(1, 7)]), statistics.stdev([F(1, 3), 0.25])",
    "mpmath.mpmathify(F(1, 3)), mpmath.sqrt(F(1, 3)), mpmath.mpf(1) + F(1, 3)",
    "F(1, 3) * mpmath.mpf(2), mpmath.hyp2f1(F(1, 3), F(1, 7), 2, F(1, 2))",
    "(numpy.array([[F(1, 3), 2], [1, F(1, 7)]]) @ numpy.array([F(1, 2), 3])).tolist()",
    "numpy.mean([F(1, 3), F(1, 7)]), numpy.isscalar(F(1, 3)), numpy.array([F(1, 3)]).dtype",
    "F(1, 3) * numpy.int64(2), numpy.int64(2) * F(1, 3), F(1, 3) + numpy.float64(2)",
    "(numpy.arange(3) * F(1, 3)).tolist(), str(F(numpy.int64(2), numpy.int64(6)))",
    "pandas.Series([F(1, 3), F(1, 7)]).cumsum().tolist(), pandas.api.types.is_scalar(F(1, 3))",
    "(pandas.Series([1, 2]) * F(1, 3)).tolist(), pandas.api.types.infer_dtype([F(1, 3)])",
    "pandas.DataFrame({'k': [1, 1], 'v': [F(1, 3), F(1, 7)]}).groupby('k').v.sum().tolist()",
    "kind_of(F(1, 3))",
]


@pytest.mark.parametrize("use", USES)
def test_the_outcome_is_that_of_the_standard_type(use):
    # Both classes are called Fraction, and a float shows in the text.
    with mpmath.workdps(40):
        found, wanted = (
            repr(eval(use, globals() | libraries | {"F": F})) for F in (limbgcd.Fraction, Standard)
        )
    assert found == wanted
