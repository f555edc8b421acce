"""Types, errors, threads and what ships."""

import doctest
import inspect
import math
import operator
import pickle
import random
import subprocess
import sys
import sysconfig
import threading
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import gmpy2
import limbgcd
import pytest

# Each function, on two integers.
CALLS = {
    "gcd": limbgcd.gcd,
    "lcm": limbgcd.lcm,
    "gcd of three": lambda a, b: limbgcd.gcd(a, b, 6),
    "lcm of three": lambda a, b: limbgcd.lcm(a, b, 6),
    "xgcd": limbgcd.xgcd,
    "mod_inverse": limbgcd.mod_inverse,
    "kronecker": limbgcd.kronecker,
    "crt": lambda a, b: limbgcd.crt([(1, a), (b, 7)]),
    "continued_fraction": limbgcd.continued_fraction,
    "rational_reconstruction": limbgcd.rational_reconstruction,
    "shared_factors": lambda a, b: limbgcd.shared_factors([a, b]),
}
METHODS = [f"Fraction.{name}" for name in dir(limbgcd.Fraction) if not name.startswith("_")]
each_function = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


class Liar(int):
    def bit_length(self):
        return 0


@each_function
@pytest.mark.parametrize("kind", [Index, Liar, gmpy2.mpz])
def test_anything_with_index_is_an_operand(call, kind):
    assert repr(call(kind(3**200), kind(2**127 - 1))) == repr(call(3**200, 2**127 - 1))


def test_a_bool_gives_an_int():
    assert repr((limbgcd.gcd(True), limbgcd.lcm(True, True))) == "(1, 1)"


@each_function
@pytest.mark.parametrize("wrong", [2.0, "2", b"2", None, Fraction(2), Decimal(2), [2], Index(2.0)])
def test_wrong_types_raise_type_error(call, wrong):
    for arguments in [(wrong, 3), (3, wrong)]:
        with pytest.raises(TypeError):
            call(*arguments)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: limbgcd.gcd(a=1), TypeError, "keyword"),
        (lambda: limbgcd.gcd(1, 1, 2.0), TypeError, "float"),
        (lambda: limbgcd.lcm(0, 0, "2"), TypeError, "str"),
        (lambda: limbgcd.crt(5), TypeError, "iterable"),
        (lambda: limbgcd.crt([(1, 2, 3)]), TypeError, "pair"),
        (lambda: limbgcd.crt([(1, 0)]), ValueError, "modulus is zero"),
        (lambda: limbgcd.crt((1, 1 // n) for n in (1, 0)), ZeroDivisionError, "zero"),
        (lambda: limbgcd.continued_fraction(1, 0), ZeroDivisionError, "denominator is zero"),
        (lambda: limbgcd.rational_reconstruction(1, 0), ValueError, "modulus is zero"),
        (lambda: limbgcd.rational_reconstruction(1, 9, max_numerator=1), TypeError, "both"),
        (
            lambda: limbgcd.rational_reconstruction(1, 8, max_numerator=2, max_denominator=2),
            ValueError,
            "twice the product",
        ),
        (lambda: limbgcd.shared_factors([6, -4]), ValueError, "index 1 is not positive"),
    ],
)
def test_errors_name_their_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def lets_others_run(job):
    """With the switch interval out of reach, a waiting thread runs only if the lock is released."""
    gate, ran, interval = threading.Lock(), [], sys.getswitchinterval()
    other = threading.Thread(target=lambda: ran.append(gate.acquire()))
    sys.setswitchinterval(1000)
    try:
        gate.acquire()
        other.start()
        gate.release()
        for _ in range(20_000):
            job()
            if ran:
                return True
        return False
    finally:
        sys.setswitchinterval(interval)
        other.join()


@each_function
def test_long_calls_release_the_interpreter_lock(call):
    a = random.Random(1).getrandbits(2**17)
    b = a * random.Random(2).getrandbits(2**16) + 1
    assert lets_others_run(lambda: call(a, b))


@pytest.mark.parametrize(
    "call",
    [
        lambda x: x + x,
        lambda x: x * x,
        lambda x: x % 7,
        lambda x: x.limit_denominator(),
        lambda _: limbgcd.Fraction(2, 3) ** 100_000,
        lambda _: limbgcd.polynomial_gcd({(999,): 1, (0,): -1}, {(1,): 1, (0,): -1}),
    ],
)
def test_so_do_those_on_fractions_and_polynomials(call):
    x = limbgcd.Fraction(3**50_000, 5**30_000)
    assert lets_others_run(lambda: call(x))


@pytest.mark.skipif(not getattr(sys, "_is_gil_enabled", lambda: True)(), reason="there is no lock")
def test_the_control_keeps_the_lock():
    assert not lets_others_run(lambda: math.gcd(3**500, 5**500))


def test_the_import_leaves_a_free_threaded_python_without_a_lock():
    check = "import sys, limbgcd; print(getattr(sys, '_is_gil_enabled', lambda: True)())"
    said = subprocess.check_output([sys.executable, "-c", check], text=True)
    assert said == f"{not sysconfig.get_config_var('Py_GIL_DISABLED')}\n"


def test_no_reference_leaks():
    value = -(3**200)
    before = sys.getrefcount(value)
    limbgcd.xgcd(value, Index(value))
    assert sys.getrefcount(value) == before
    assert sys.getrefcount(limbgcd.lcm(value, 2)) == sys.getrefcount(math.lcm(value, 2))


def test_findings_can_be_pickled():
    findings = limbgcd.shared_factors([7, 21, 21])
    assert pickle.loads(pickle.dumps(findings)) == findings


@pytest.mark.parametrize("name", limbgcd.__all__ + METHODS)
def test_each_docstring_has_an_example_that_holds(name):
    names = vars(limbgcd) | {"limbgcd": limbgcd}
    text = inspect.getdoc(operator.attrgetter(name)(limbgcd))
    outcome = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, names, name, "", 0)
    )
    assert outcome.attempted > 0 and outcome.failed == 0


def test_the_manual_holds():
    outcome = doctest.testfile(str(Path(__file__).parents[3] / "docs/python.md"), False)
    assert outcome.attempted > 0 and outcome.failed == 0


def test_types_ship():
    assert {"py.typed", "_native.pyi"} <= {
        path.name for path in Path(limbgcd.__path__[0]).iterdir()
    }
