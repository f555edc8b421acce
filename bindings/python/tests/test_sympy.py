import random
from unittest import mock

import pytest
import sympy
from limbgcd.sympy import cancel
from sympy import Abs, E, Function, I, Piecewise, Rational, cos, exp, log, pi, sin, sqrt, symbols

x, y, z, a, x2, x10 = symbols("x y z a x2 x10")
p, q = symbols("p q", positive=True)
r = symbols("r", real=True)
FREE = [x, y, z, a, x2, x10, p, pi, sin(x), cos(x + y), Function("f")(x, y), log(x)]
BOUND = [sqrt(2), sqrt(3), sqrt(x), x ** Rational(1, 3), sqrt(x + y), exp(x), exp(x + y), exp(-x)]
BOUND += [E, I, Abs(r), r, log(p * q), sin(x * (y + 1)), sin(y - x), 2**x, x**y, sympy.sign(r)]


def polynomial(source, leaves):
    def term():
        number = Rational(source.randint(-9, 9) or 1, source.choice([1, 1, 1, 2, 3]))
        return number * sympy.prod(source.choices(leaves, k=source.randint(0, 2)))

    return sum(term() for _ in range(source.randint(1, 3)))


def expression(source, leaves):
    f, g, h, k = (polynomial(source, leaves) for _ in range(4))
    return source.choice(
        [
            lambda: sympy.expand(f * g) / sympy.expand(f * h),
            lambda: f**2 * g / sympy.expand(-f * h),
            lambda: f / g + h / sympy.expand(g * k) - 1 / g,
            lambda: sympy.together(f / g - h / k),
            lambda: 1 / (f + g / (h + 1 / k)),
            lambda: (f + g) ** 2 - f**2 - sympy.expand(2 * f * g),
        ]
    )()


@pytest.mark.parametrize(("pool", "count"), [(FREE, 200), (FREE[:3] + BOUND, 150)])
def test_random_expressions_give_what_sympy_does(pool, count):
    for seed in range(count):
        source = random.Random(seed)
        expr = expression(source, source.sample(pool, 3))
        assert cancel(expr) == sympy.cancel(expr), expr


def test_free_generators_need_neither_sympys_expansion_nor_its_gcd():
    expr = ((x + sin(y)) ** 2 - pi**2) / (x / 2 + sin(y) / 2 + pi / 2)
    with mock.patch("sympy.cancel", None), mock.patch("sympy.factor_terms", None):
        assert cancel(expr) == 2 * x + 2 * sin(y) - 2 * pi


HIDDEN_ZERO = (x + 1) ** 2 - x**2 - 2 * x - 1
A, B = symbols("A B", commutative=False)


@pytest.mark.parametrize(
    "expr",
    [
        (x**2 - 1) / (y - 1),
        7,
        "(x**2 - 1)/(x - 1)",
        Rational(2, 4),
        x,
        (1 + sqrt(2)) ** 2,
        HIDDEN_ZERO,
        HIDDEN_ZERO / y,
        y / HIDDEN_ZERO,
        1 / (1 + 1 / HIDDEN_ZERO),
        (x**2 - 0.25) / (x - 0.5),
        (x**2 + 1) / (x + I),
        (x**2 - 1, x - 1),
        sympy.Poly(x**2 - 1, x),
        sympy.Eq(x**2 / x, y),
        A * B * (x**2 - 1) / (x - 1),
        Piecewise(((x**2 - 1) / (x - 1), x > 1), (0, True)) + 1 / x,
        sympy.Matrix([[x**2 / (x**2 + x)]]),
        sympy.ImmutableMatrix([[x**2 / (x**2 + x)]]),
        sympy.oo * x + 1 / x,
        sympy.Derivative(Function("f")(x), x) * (x**2 - 1) / (x + 1),
        sympy.Pow(x + 1, 0, evaluate=False) * y,
    ],
    ids=str,
)
def test_odd_expressions_give_what_sympy_does(expr):
    assert cancel(expr) == sympy.cancel(expr)


def test_options_go_to_sympy():
    expr = (x**2 - 2) / (x + sqrt(2))
    assert cancel(expr, extension=True) == x - sqrt(2)
