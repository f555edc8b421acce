"""Fraction against the standard type: the same values, types and exceptions."""

import copy
import fractions
import math
import numbers
import operator
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from limbgcd import Fraction
from numbers_to_try import integers, nonzero

Standard = fractions.Fraction
MODULUS = sys.hash_info.modulus


class Ours:
    """A fraction that is to be of the type under test."""

    def __init__(self, *parts):
        self.parts = parts

    def __repr__(self):
        return f"Ours({', '.join(map(hex, self.parts))})"


ours = st.builds(Ours, integers, nonzero) | st.builds(Ours, st.integers(-9, 9), st.integers(1, 4))
others = st.one_of(
    ours,
    integers,
    st.booleans(),
    st.floats(),
    st.complex_numbers(),
    st.builds(Standard, integers, nonzero),
    st.sampled_from([None, "1", Decimal("1.5"), Decimal("nan"), [1]]),
)


def outcome(kind, function, operands):
    """A result is of the kind under test, unless a standard fraction stands on the left."""
    try:
        operands = [kind(*it.parts) if isinstance(it, Ours) else it for it in operands]
        result = function(*operands)
    except Exception as error:
        return type(error), str(error)
    parts = result if isinstance(result, tuple) else [result]
    return [
        ("fraction", it.numerator, it.denominator)
        if type(it) is (Standard if operands and type(operands[0]) is Standard else kind)
        else (type(it), it if type(it) is int else repr(it))
        for it in parts
    ]


def assert_alike(function, *operands):
    assert outcome(Fraction, function, operands) == outcome(Standard, function, operands)


BINARY = [divmod] + [
    getattr(operator, name) for name in "add sub mul truediv floordiv mod lt le eq ne gt ge".split()
]


@pytest.mark.parametrize("function", BINARY)
@given(ours, others)
@example(Ours(1, 2), Ours(0))
@example(Ours(1, 2), Ours(1, 2))
@example(Ours(1, 2), 0.5)
@example(Ours(10**400), 1.0)
@example(Ours(3**30_000, 5**20_000), Ours(7**9_000, 15**9_000))
def test_operators(function, x, y):
    assert_alike(function, x, y)
    assert_alike(function, y, x)


exponents = st.integers(-5, 5)


@given(ours, exponents | st.builds(Ours, exponents, st.integers(1, 3)) | st.floats(-9, 9))
@example(Ours(0), -1)
@example(Ours(-1), 2**70 + 1)
@example(Ours(-1), -(2**31))
@example(Ours(1), 2**31 - 1)
def test_powers(x, exponent):
    assert_alike(pow, x, exponent)


@given(exponents | st.floats(-9, 9), st.builds(Ours, exponents, st.integers(1, 3)))
def test_a_fraction_as_an_exponent(base, exponent):
    assert_alike(pow, base, exponent)


UNARY = [
    *(abs, bool, complex, float, hash, int, repr, round, str, format),
    *(math.ceil, math.floor, math.trunc, operator.neg, operator.pos, copy.copy, copy.deepcopy),
    operator.attrgetter("numerator", "denominator", "real", "imag"),
    *map(operator.methodcaller, ["conjugate", "as_integer_ratio", "limit_denominator"]),
    lambda x: tuple(pickle.loads(pickle.dumps(x, it)) for it in range(pickle.HIGHEST_PROTOCOL + 1)),
]


@pytest.mark.parametrize("function", UNARY)
@given(ours)
@example(Ours(-1))
@example(Ours(-1, MODULUS + 1))
@example(Ours(-3, MODULUS**2))
@example(Ours(-1, 10**400))
@example(Ours(2**1024 - 2**970))
@example(Ours(2**1024 - 2**970 - 1))
def test_functions_of_one(function, x):
    assert_alike(function, x)


@pytest.mark.parametrize("function", [str, repr])
def test_the_limit_on_digits_holds(function):
    assert_alike(function, Ours(10**5000, 3))


@given(ours | st.builds(Ours, st.integers(), st.sampled_from([2, 20, 200])), exponents | others)
def test_rounding_to_places(x, places):
    if not isinstance(places, (int, Ours, Standard)) or isinstance(places, int) and abs(places) < 9:
        assert_alike(round, x, places)


@given(
    ours | st.builds(Ours, st.integers(-99, 99), st.integers(1, 99)), st.integers(-1, 12) | others
)
@example(Ours(-1, 2), 1)
@example(Ours(5, 12), 3)
def test_limit_denominator(x, most):
    if not isinstance(most, float) or math.isfinite(most):
        assert_alike(lambda x, most: x.limit_denominator(most), x, most)


@given(ours, st.sampled_from(["", ">9", ".3f", "+.2e", ",g", "#", "Q"]))
def test_format(x, spec):
    assert_alike(format, x, spec)


texts = st.text("0123456789/.-+_e ٣", max_size=6) | st.from_regex(
    r"-?[0-9]+[/.][0-9]+", fullmatch=True
)


@given(st.lists(others, max_size=3) | st.tuples(texts) | st.tuples(st.floats()))
@example(["1" * 5000])
@example(["\ud800"])
def test_constructors(arguments):
    def make(like, *arguments):
        return type(like)(*arguments)

    found, wanted = (outcome(kind, make, [Ours(), *arguments]) for kind in (Fraction, Standard))
    # Only the message for too many arguments is worded differently.
    assert found == wanted or len(arguments) == 3 and found[0] is wanted[0] is TypeError


@pytest.mark.parametrize("name", ["from_float", "from_decimal"])
@given(st.floats() | st.integers() | st.decimals(-(10**9), 10**9, places=3) | st.none())
def test_class_methods(name, number):
    assert_alike(lambda like: getattr(type(like), name)(number), Ours())


def test_keywords():
    assert Fraction(denominator=4) == 0 and Fraction(numerator=2, denominator=4) == 0.5
    assert Fraction(1, 3).limit_denominator(max_denominator=2) == 0.5


def test_other_code_takes_it_for_a_rational():
    half = Fraction(1, 2)
    assert isinstance(half, numbers.Rational) and Standard(half) == Standard(1, 2)
    assert {Standard(1, 2): 1}[half] == {0.5: 1}[half] == 1
    assert isinstance(half, Standard) and issubclass(Fraction, Standard)
    assert half.is_integer() is False and (half * 2).is_integer() is True


def test_a_subclass_keeps_its_name_and_its_type_in_copies():
    class Share(Fraction):
        pass

    share = Share(2, 4)
    assert (repr(share), type(copy.copy(share)), type(+share)) == ("Share(1, 2)", Share, Fraction)


@pytest.mark.parametrize("kind", [Fraction, Standard])
def test_a_subclass_that_defines_equality_defines_inequality(kind):
    class Near(kind):
        def __eq__(self, other):
            return NotImplemented if other is None else abs(self - other) < 1

    assert [Near(1, 2) != it for it in (1, 2, Near(1, 3), None)] == [False, True, False, True]
    assert not kind(1, 3) != Near(1, 2)


def test_class_methods_call_a_subclass_with_two_integers():
    class Parts(Fraction):
        def __new__(cls, numerator, denominator):
            return cls, numerator, denominator

    assert Parts.from_float(-0.75) == Parts.from_decimal(Decimal("-0.75")) == (Parts, -3, 4)
    if sys.version_info >= (3, 14):
        assert Parts.from_number(Standard(-3, 4)) == (Parts, -3, 4)


@pytest.mark.parametrize("function", [*BINARY, pow])
def test_a_standard_subclass_on_the_right_has_the_first_turn(function):
    names = "radd rsub rmul rtruediv rfloordiv rmod rdivmod rpow lt le eq ne gt ge".split()
    methods = {f"__{name}__": lambda _, other, name=name: f"{name} {other}" for name in names}
    eager, plain = type("Eager", (Standard,), methods), type("Plain", (Standard,), {})
    assert isinstance(function(Fraction(1, 2), eager(3)), str)
    assert_alike(function, Ours(1, 2), eager(3))
    assert_alike(function, Ours(1, 2), plain(3))


# Written by the first release that had the class, in protocols 0, 2 and 5.
RELEASED_PICKLES = [
    b"(lp0\nclimbgcd\nFraction\np1\n(L-717897987691852588770249L\nL1180591620717411303424L\ntp2\n"
    b"Rp3\nag1\n(I0\nI1\ntp4\nRp5\na.",
    b"\x80\x02]q\x00(climbgcd\nFraction\nq\x01\x8a\x0b7\x1cb/\xd0$\x0f\xac\xfag\xff\x8a\t\x00\x00"
    b"\x00\x00\x00\x00\x00\x00@\x86q\x02Rq\x03h\x01K\x00K\x01\x86q\x04Rq\x05e.",
    b"\x80\x05\x95B\x00\x00\x00\x00\x00\x00\x00]\x94(\x8c\x07limbgcd\x94\x8c\x08Fraction\x94\x93"
    b"\x94\x8a\x0b7\x1cb/\xd0$\x0f\xac\xfag\xff\x8a\t\x00\x00\x00\x00\x00\x00\x00\x00@\x86\x94R"
    b"\x94h\x03K\x00K\x01\x86\x94R\x94e.",
]


@pytest.mark.parametrize("stored", RELEASED_PICKLES)
def test_a_released_pickle_loads(stored):
    found = [(type(it), *it.as_integer_ratio()) for it in pickle.loads(stored)]
    assert found == [(Fraction, -(3**50), 2**70), (Fraction, 0, 1)]


def test_a_pickle_names_only_the_public_class():
    assert b"_native" not in pickle.dumps(Fraction(1, 2))


def test_threads_share_fractions():
    terms = [Fraction(1, n**9) for n in range(1, 1500)]
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(sum, [terms] * 8)) == {sum(map(Standard, terms))}
