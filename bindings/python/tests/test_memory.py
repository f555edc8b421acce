"""Under any limit on the address space, a call gives its answer or raises MemoryError."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")

SETUP = """
import os, random, resource
import limbgcd
from limbgcd import Fraction, _native

random.seed(1)
def number(bits): return random.getrandbits(bits) | 1 << bits | 1
def held(): return int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
def leave(spare): resource.setrlimit(resource.RLIMIT_AS, (held() + spare,) * 2)
"""


def printed(script):
    command = [sys.executable, "-W", "ignore", "-c", SETUP + script]
    # Without its lock, Python sets aside a gigabyte of addresses at once, beyond any later limit.
    variables = os.environ | {"MIMALLOC_ARENA_RESERVE": "1MiB"}
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, env=variables)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


# Each try is a child of its own, whose limit is so much above what it holds.
SWEEP = """
import ctypes
malloc = ctypes.CDLL(None).malloc
malloc.restype = ctypes.c_void_p
a, b, short = number(1 << 19), number(1 << 19), number(100)
many, words = [number(2000) for _ in range(300)], [number(40) for _ in range(5000)]
crowd = (6, 10) * 100_000
x, y = Fraction(a, b), Fraction(b + 2, a + 2)
low, high = 0, 1
for _ in range(60_000):
    low, high = high, low + high

def call(): return {}
answer = call()

def outcome(spare):
    if os.fork() == 0:
        # What is free within the heap is used up first.
        limit = held() + spare
        resource.setrlimit(resource.RLIMIT_AS, (limit - spare, -1))
        while malloc(1 << 12):
            pass
        resource.setrlimit(resource.RLIMIT_AS, (limit, -1))
        try:
            os._exit(int(call() != answer))
        except MemoryError:
            # Nothing is left broken.
            resource.setrlimit(resource.RLIMIT_AS, (-1, -1))
            os._exit(10 + (call() != answer))
    return os.waitstatus_to_exitcode(os.wait()[1])

spare = 1 << 14
while (code := outcome(spare)) == 10:
    spare += spare // 5
print(code, spare > 1 << 14)
"""


@pytest.mark.parametrize(
    "call",
    [
        "limbgcd.gcd(a, b)",
        "limbgcd.gcd(a, b, short)",
        "limbgcd.lcm(a, b)",
        "limbgcd.lcm(*many)",
        "limbgcd.gcd(*crowd)",
        "limbgcd.xgcd(a, b)",
        "limbgcd.xgcd(a << (1 << 23), short)",
        "limbgcd.mod_inverse(a, 1 << (1 << 19))",
        "limbgcd.kronecker(a, b)",
        "limbgcd.crt((7, modulus) for modulus in many)",
        "limbgcd.crt((7, modulus) for modulus in words)",
        "limbgcd.continued_fraction(a, b)",
        "limbgcd.continued_fraction(high, low)",
        "limbgcd.rational_reconstruction(a, b)",
        "limbgcd.rational_reconstruction(short, b)",
        "limbgcd.shared_factors(many)",
        "limbgcd.shared_factors(words)",
        "x + y",
        "x / y",
        "divmod(x, y)",
        "x * short",
        "x.limit_denominator(b >> 9999)",
        "Fraction(a, b)",
        "Fraction(5, 7) ** 1_000_000",
        "round(Fraction(5, 7), 500_000)",
        "limbgcd.polynomial_gcd({(20_000,): 1, (0,): -1}, {(1,): 1, (0,): -1})",
        "_native.shard_product(many)",
        "_native.shard_residue(a, [b, b])",
        "_native.shard_shared_parts(many, a)",
    ],
)
def test_each_limit_gives_the_answer_or_a_memory_error(call):
    assert printed(SWEEP.format(call)) == "0 True\n"


@pytest.mark.parametrize(
    "make",
    [
        "Fraction(a + n, b)",
        "x + n",
        "-x",
        "x**9",
        "divmod(x, n)",
        "Fraction(f'{a}/{n}')",
        "Fraction(1e-300 * n)",
        "Fraction(n, 3)",
        "(x * n).as_integer_ratio()",
        "float(x * n), complex(x), str(Fraction(n, 3)), repr(x)",
        "limbgcd.xgcd(a + n, b)",
        "limbgcd.continued_fraction(a + n, b)",
    ],
)
@pytest.mark.parametrize("bits", [500, 5000])
def test_a_list_that_outgrows_the_limit(make, bits):
    script = f"""
a, b = number({bits}), number({bits})
x, room = Fraction(a, b), [None] * 2_000_000
def fill():
    for n in range(1, len(room)):
        room[n] = {make}
leave(4 << 20)
for places in [iter(range(len(room))) for _ in range(3)]:
    try:
        fill()
    except MemoryError:
        for n in places:
            room[n] = None
        print(x + 1 - x)
"""
    assert printed(script) == "1\n" * 3


@pytest.mark.parametrize("spare", [20 << 20, 60 << 20, 110 << 20])
@pytest.mark.parametrize("degree", [120, 1000])
def test_a_quotient_that_does_not_fit_is_freed(spare, degree):
    script = f"""
import itertools
def cube(n): return {{key: (-1) ** key.count(0) for key in itertools.product([0, n], repeat=3)}}
leave({spare})
for _ in range(3):
    try:
        limbgcd.polynomial_gcd(cube({degree}), cube(1))
    except MemoryError:
        print(len(limbgcd.polynomial_gcd(cube(30), cube(1))[1]))
"""
    assert printed(script) == "27000\n" * 3


@pytest.mark.parametrize(
    "claim",
    [
        "Fraction(huge) != 0",
        "Fraction(huge) + 1 > Fraction(1, 3)",
        "limbgcd.gcd(huge + 1, huge + 3) == 1",
        "limbgcd.polynomial_gcd({(10**7,): 1, (1,): 1, (0,): 1}, {(10**7,): 1, (0,): 1})[0]"
        " == {(0,): 1}",
    ],
)
def test_an_easy_call_is_not_refused(claim):
    assert printed(f"huge = 1 << 10**8\nleave(300 << 20)\nprint({claim})") == "True\n"


def test_a_child_that_was_forked_beside_a_long_call():
    script = """
import threading, time
threading.Thread(target=limbgcd.gcd, args=[number(10**8), number(10**8)], daemon=True).start()
time.sleep(0.3)
if os.fork() == 0:
    leave(30 << 20)
    print(limbgcd.gcd(3**50_000, 6**5000) == 3**5000, flush=True)
    os._exit(0)
os._exit(os.wait()[1])
"""
    assert printed(script) == "True\n"
