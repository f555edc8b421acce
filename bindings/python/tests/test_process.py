"""Interrupts, and other interpreters in the process."""

import importlib.util
import subprocess
import sys

import pytest


def printed(script):
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=600
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


# The handler asks for the next signal at once, and calls the package itself. A call that ran no
# handler until its end would see only one signal.
INTERRUPTED = """
import itertools, random, signal
import limbgcd
from limbgcd import Fraction

number = random.Random(1).getrandbits
a, b, seen = number(1 << 27) | 1, number(1 << 27) | 1, []
many = [number(2048) for _ in range(100_000)]
def cube(n): return {{key: (-1) ** key.count(0) for key in itertools.product([0, n], repeat=3)}}

def handler(*_):
    seen.append(limbgcd.gcd(3**50_000, 6**5000) == 3**5000)
    if len(seen) == 3:
        raise KeyboardInterrupt
    signal.setitimer(signal.ITIMER_REAL, 0.01)

signal.signal(signal.SIGALRM, handler)
signal.setitimer(signal.ITIMER_REAL, 0.01)
try:
    {}
except KeyboardInterrupt:
    print(seen, limbgcd.gcd(3**50_000, 6**5000) == 3**5000)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it has no timer signal")
@pytest.mark.parametrize(
    "call",
    [
        "limbgcd.gcd(a, b)",
        "limbgcd.xgcd(a, b)",
        "limbgcd.kronecker(a, b)",
        "limbgcd.continued_fraction(a, b)",
        "limbgcd.shared_factors(many)",
        "limbgcd.crt((1, modulus) for modulus in many)",
        "Fraction(a, b)",
        "Fraction(5, 7) ** 500_000_000",
        "limbgcd.polynomial_gcd(cube(200), cube(1))",
    ],
)
def test_signal_handlers_run_during_a_long_call_and_can_end_it(call):
    assert printed(INTERRUPTED.format(call)) == "[True, True, True] True\n"


@pytest.mark.skipif(not importlib.util.find_spec("_testcapi"), reason="it starts the interpreter")
def test_a_second_interpreter_is_refused():
    script = """
import _testcapi, fractions, sys, limbgcd
_testcapi.run_in_subinterp(f'''
import sys
sys.path = {sys.path}
try:
    import limbgcd
except ImportError:
    print("refused", flush=True)
''')
print(limbgcd.Fraction(1, 2) + fractions.Fraction(1, 3), limbgcd.Fraction("1e3"))
"""
    assert printed(script) == "refused\n5/6 1000\n"
