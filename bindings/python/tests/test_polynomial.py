"""polynomial_gcd against SymPy, and the manual's recipe."""

from types import MappingProxyType

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from limbgcd import polynomial_gcd


def polynomials(count):
    exponents = st.tuples(*[st.integers(0, 3)] * count)
    return st.dictionaries(exponents, st.integers(-3, 3) | st.integers(), max_size=4)


def times(a, b):
    product = {}
    for left, x in a.items():
        for right, y in b.items():
            key = tuple(map(sum, zip(left, right)))  # noqa: B905
            product[key] = product.get(key, 0) + x * y
    return {key: value for key, value in product.items() if value}


def triples(counts):
    return counts.flatmap(lambda count: st.tuples(*[polynomials(count)] * 3))


@settings(max_examples=100)
@given(triple=triples(st.just(3)))
def test_the_gcd_is_sympys(triple):
    a, b = (times(triple[0], own) for own in triple[1:])
    p, q = (sympy.Poly.from_dict(it, sympy.symbols("x:z"), domain="ZZ") for it in (a, b))
    found = polynomial_gcd(p.as_dict(), q.as_dict())
    # SymPy leaves the sign open.
    assert list(found) in ([(sign * it).as_dict() for it in p.cofactors(q)] for sign in (1, -1))


@given(triples(st.integers(0, 12)))
def test_the_products_are_the_operands_and_the_greatest_term_is_positive(triple):
    a, b = (times(triple[0], own) for own in triple[1:])
    gcd, first, second = polynomial_gcd(a, MappingProxyType(b))
    assert (times(gcd, first), times(gcd, second)) == (a, b)
    assert not gcd or gcd[max(gcd)] > 0


def test_the_third_variable_comes_before_the_eleventh():
    third, eleventh = (tuple(int(at == place) for at in range(11)) for place in (2, 10))
    assert polynomial_gcd({third: -1, eleventh: 1}, {})[0] == {third: 1, eleventh: -1}


def test_zeros_and_huge_exponents():
    assert polynomial_gcd({}, {(1,): 0}) == ({}, {}, {})
    big = 2**62
    found = polynomial_gcd({(2 * big,): 1, (0,): -1}, {(big + 5,): 1, (5,): 1})
    assert found == ({(big,): 1, (0,): 1}, {(big,): 1, (0,): -1}, {(5,): 1})


@pytest.mark.parametrize(
    ("wrong", "error", "cause"),
    [
        ([((1,), 1)], TypeError, "Mapping"),
        ({1: 1}, TypeError, "tuple of exponents"),
        ({(1.0,): 1}, TypeError, "float"),
        ({(1,): sympy.Rational(1, 2)}, TypeError, "integer"),
        ({(-1,): 1}, ValueError, "exponent must be"),
        ({(2**64,): 1}, ValueError, "exponent must be"),
        ({(1, 2): 1}, ValueError, "exponents, and another"),
        ({(2**40,): 1, (0,): -1}, MemoryError, None),
        ({(2**62,): 1, (0,): -1}, MemoryError, None),
    ],
)
def test_bad_values_raise(wrong, error, cause):
    for pair in [(wrong, {(1,): 1, (0,): -1}), ({(1,): 1, (0,): -1}, wrong)]:
        with pytest.raises(error, match=cause):
            polynomial_gcd(*pair)
