"""Under any limit on the address space, a call gives its answer or raises MemoryError."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")

# Each try is a child of its own, whose limit is so much above what it holds.
SWEEP = """
import ctypes, os, random, resource
import limbgcd
from limbgcd import _native

random.seed(1)
malloc = ctypes.CDLL(None).malloc
malloc.restype = ctypes.c_void_p
def number(bits): return random.getrandbits(bits) | 1 << bits | 1
a, b, short = number(1 << 19), number(1 << 19), number(100)
many, words = [number(2000) for _ in range(300)], [number(40) for _ in range(5000)]
x, y = limbgcd.Fraction(a, b), limbgcd.Fraction(b + 2, a + 2)
low, high = 0, 1
for _ in range(60_000):
    low, high = high, low + high

def call(): return {}

def outcome(spare):
    if os.fork() == 0:
        held = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        # What is free within the heap is used up first.
        resource.setrlimit(resource.RLIMIT_AS, (held, held + spare))
        while malloc(1 << 15):
            pass
        resource.setrlimit(resource.RLIMIT_AS, (held + spare, held + spare))
        try:
            call()
        except MemoryError:
            os._exit(10)
        os._exit(0)
    return os.waitstatus_to_exitcode(os.wait()[1])

spare = 1 << 16
while (code := outcome(spare)) == 10:
    spare += spare // 16
print(code, spare > 1 << 16, outcome(spare + spare // 4))
"""


@pytest.mark.parametrize(
    "call",
    [
        "limbgcd.gcd(a, b)",
        "limbgcd.gcd(a, b, short)",
        "limbgcd.lcm(a, b)",
        "limbgcd.lcm(*many)",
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
        "limbgcd.Fraction(a, b)",
        "limbgcd.Fraction(5, 7) ** 1_000_000",
        "round(limbgcd.Fraction(5, 7), 500_000)",
        "limbgcd.polynomial_gcd({(20_000,): 1, (0,): -1}, {(1,): 1, (0,): -1})",
        "_native.shard_product(many)",
        "_native.shard_residue(a, [b, b])",
        "_native.shard_shared_parts(many, a)",
    ],
)
def test_the_first_limit_that_is_not_refused_is_enough(call):
    done = subprocess.run(
        [sys.executable, "-c", SWEEP.format(call)], capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("0 True 0\n", "")
