"""Times the package: bench.py [gcd [BITS...]|many|fractions|cancel|drop-in|shard [COUNT]]."""

import fractions
import math
import os
import random
import statistics
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from itertools import starmap
from pathlib import Path
from typing import Any

import flint
import gmpy2  # type: ignore[import-untyped]
import limbgcd
import limbgcd.sympy
import numpy
import sympy  # type: ignore[import-untyped]
from limbgcd import _native

Job = Callable[[], object]
Kind = Callable[[int, int], Any]

# The time of math.gcd is quadratic, and above this takes minutes.
MATH_BITS = 2**20


def seconds(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def row(
    label: str, jobs: Callable[[random.Random], Sequence[Job]], rounds: int, calls: int = 1
) -> None:
    """The time of the first job, and each other's over it. Every round has inputs of its own."""
    times = [[seconds(job) for job in jobs(random.Random(seed))] for seed in range(rounds)]
    ours = statistics.median(it[0] for it in times) / calls
    scale, unit = next(
        it for it in [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")] if ours >= it[0]
    )
    ratios = [statistics.median(it[at] / it[0] for it in times) for at in range(1, len(times[0]))]
    cells = [label, f"{ours / scale:.3g} {unit}", *(f"{ratio:.2f}" for ratio in ratios)]
    print(f"| {' | '.join(cells)} |", flush=True)


def header(*names: str) -> None:
    print(f"\n| {' | '.join(names)} |\n{'|---' * len(names)}|")


def gcd_jobs(bits: int, count: int, source: random.Random) -> list[Job]:
    pairs = [(source.getrandbits(bits), source.getrandbits(bits)) for _ in range(count)]
    functions = [limbgcd.gcd, gmpy2.gcd] + [math.gcd] * (bits <= MATH_BITS)
    return [partial(deque, starmap(function, pairs), 0) for function in functions]


def gcds(*sizes: str) -> None:
    header("bits", "limbgcd.gcd", "gmpy2.gcd", "math.gcd")
    for bits in map(int, sizes) if sizes else [4, 16, 64, 256, 2048, 65_536, 2**20]:
        count = max(1, 2**20 // (bits + 64))
        row(str(bits), partial(gcd_jobs, bits, count), 5 if bits >= 2**20 else 31, count)


def array_jobs(kind: str, count: int, source: random.Random) -> list[Job]:
    draw = numpy.random.default_rng(source.getrandbits(32)).integers
    a, b = draw(0, numpy.iinfo(kind).max, (2, count), kind)
    return [partial(limbgcd.gcd_many, a, b), partial(numpy.gcd, a, b)]


def list_jobs(bits: int, count: int, source: random.Random) -> list[Job]:
    a, b = ([source.getrandbits(bits) for _ in range(count)] for _ in range(2))
    return [partial(limbgcd.gcd_many, a, b), lambda: list(map(gmpy2.gcd, a, b))]


def many() -> None:
    header("pairs", "limbgcd.gcd_many", "numpy.gcd, or a loop of gmpy2.gcd")
    for kind in ["int32", "int64"]:
        row(f"arrays of {kind}", partial(array_jobs, kind, 100_000), 15, 100_000)
    for bits in [64, 256, 1024]:
        row(f"lists of {bits} bits", partial(list_jobs, bits, 5000), 15, 5000)


def few_digits(kind: Kind, numbers: list[int]) -> object:
    values = [kind(n % 1999 - 999, n % 997 + 1) for n in numbers]
    results = [(a + b) * c - a / 3 for a, b, c in zip(values, values[1:], values[2:], strict=False)]
    return max(results)


def geometric_series(kind: Kind, numbers: list[int]) -> object:
    ratio, term, total = kind(numbers[0] % 6 + 1, 7), kind(1, 1), kind(0, 1)
    for _ in range(1000):
        total += term
        term *= ratio
    return total


def divided_series(kind: Kind, numbers: list[int]) -> object:
    term, total = kind(numbers[0] % 4 + 1, 1), kind(0, 1)
    for _ in range(1200):
        term /= 5
        total += term
    return total


def harmonic_sum(kind: Kind, numbers: list[int]) -> object:
    return sum(kind(1, numbers[0] % 99 + n) for n in range(1, 3000))


def elimination(kind: Kind, numbers: list[int], size: int = 36) -> object:
    rows = [[kind(n, 1) for n in numbers[at * size :][:size]] for at in range(size)]
    while len(rows) > 1:
        (pivot, *top), *rest = rows
        factors = [line[0] / pivot for line in rest]
        rows = [
            [x - factor * y for x, y in zip(line[1:], top, strict=True)]
            for line, factor in zip(rest, factors, strict=True)
        ]
    return rows[0][0]


def loop_jobs(loop: Callable[[Kind, list[int]], object], source: random.Random) -> list[Job]:
    numbers = [source.getrandbits(30) for _ in range(3000)]
    kinds: list[Kind] = [limbgcd.Fraction, gmpy2.mpq, flint.fmpq, fractions.Fraction]
    if len({str(loop(kind, numbers)) for kind in kinds[:2]}) > 1:
        raise SystemExit("error: the answers differ")
    return [partial(loop, kind, numbers) for kind in kinds]


def loops() -> None:
    header("loop", "limbgcd.Fraction", "gmpy2.mpq", "flint.fmpq", "fractions.Fraction")
    for label, loop in [
        ("sums and products of fractions of three digits", few_digits),
        ("a geometric series of 1,000 terms", geometric_series),
        ("`term /= 5; total += term`, 1,200 times", divided_series),
        ("a harmonic sum of 3,000 terms", harmonic_sum),
        ("elimination, 36 × 36, 30-bit entries", elimination),
    ]:
        row(label, partial(loop_jobs, loop), 21)


def cancel_jobs(form: str, terms: int, source: random.Random) -> list[Job]:
    ring = sympy.ring("x:z", sympy.ZZ)[0]

    def factor() -> Any:  # noqa: ANN401
        powers = (tuple(source.choices(range(7), k=3)) for _ in range(terms))
        return ring.from_dict({it: source.randint(-99, 99) or 1 for it in powers})

    f, g, h, k = (factor() for _ in range(4))
    if form == "a sum after `together`":
        expr = sympy.together(h.as_expr() / (f * g).as_expr() + k.as_expr() / (f * h).as_expr())
    else:
        expr = (f * g).as_expr() / (f * h).as_expr()
    if form == "the same with a root":
        expr = expr.subs(ring.symbols[2], sympy.sqrt(ring.symbols[2]))

    def afresh(function: Callable[[object], object]) -> None:
        sympy.core.cache.clear_cache()
        function(expr)

    if limbgcd.sympy.cancel(expr) != sympy.cancel(expr):
        raise SystemExit("error: the answers differ")
    return [partial(afresh, limbgcd.sympy.cancel), partial(afresh, sympy.cancel)]


def cancels() -> None:
    header("three variables", "limbgcd.sympy.cancel", "sympy.cancel")
    for form, sizes in [
        ("an expanded quotient", [2, 10, 30]),
        ("the same with a root", [2, 10]),
        ("a sum after `together`", [2, 8]),
    ]:
        for terms in sizes:
            jobs = partial(cancel_jobs, form, terms)
            row(f"{form}, factors of {terms} terms", jobs, 15 if terms == 2 else 3)


INVERSE = """import random, sympy
random.seed({})
entry = lambda *_: sympy.Rational(random.getrandbits(30), random.getrandbits(30) + 1)
sympy.Matrix(26, 26, entry).inv()"""


def inverse_jobs(ground: str, source: random.Random) -> list[Job]:
    package, command = (
        Path(__file__).parents[1] / "gmp",
        [sys.executable, "-c", INVERSE.format(source.random())],
    )
    subprocess.run(
        ["cargo", "build", "-q", "--release", "--target-dir=target"], cwd=package, check=True
    )
    library = package.resolve() / "target/release/liblimbgcd_gmp.so"
    settings = [{"LD_PRELOAD": it, "SYMPY_GROUND_TYPES": ground} for it in (str(library), "")]
    return [partial(subprocess.run, command, env=os.environ | it, check=True) for it in settings]


def inverses() -> None:
    header("SymPy's inverse of 26 × 26 fractions, a whole run", "with the drop-in", "without")
    for label, ground in [("on gmpy2", "gmpy"), ("on python-flint", "flint")]:
        row(label, partial(inverse_jobs, ground), 3)


def shard_seconds(count: int, source: random.Random) -> list[float]:
    """The steps of limbgcd.distributed, which takes in a group of products beside a residue."""
    # Only this table needs Dask, which is slow to import.
    from limbgcd.distributed import _GROUP

    # Powers of short primes are quick to make, and as slow to search as real keys.
    primes = (gmpy2.next_prime(2**64 - 2**32 - source.getrandbits(58)) for _ in range(count))
    moduli = [int(prime**32) for prime in primes]
    start = time.perf_counter()
    own = _native.shard_product(moduli)
    product = time.perf_counter() - start
    # Python's getrandbits may refuse 2^31 bits.
    state = gmpy2.random_state(source.getrandbits(32))
    others = [int(gmpy2.mpz_urandomb(state, own.bit_length())) for _ in range(_GROUP + 1)]
    taking_in = seconds(partial(_native.shard_residue, own, others)) / _GROUP
    return [product, taking_in, seconds(partial(_native.shard_shared_parts, moduli, others[0]))]


def shard(count: str = "100000") -> None:
    header("moduli of 2,048 bits in a shard", "its product", "taking in another's", "its search")
    times = [shard_seconds(int(count), random.Random(seed)) for seed in range(3)]
    cells = (f"{median:.3g} s" for median in numpy.median(times, axis=0))
    print(f"| {count} | {' | '.join(cells)} |")


TABLES: dict[str, Callable[..., None]] = {
    "gcd": gcds,
    "many": many,
    "fractions": loops,
    "cancel": cancels,
    "drop-in": inverses,
    "shard": shard,
}

if __name__ == "__main__":
    if not set(sys.argv[1:2]) <= set(TABLES):
        raise SystemExit(__doc__)
    print(f"Python {sys.version.split()[0]}, gmpy2 {gmpy2.version()} on {gmpy2.mp_version()},")
    print(f"SymPy {sympy.__version__} on {sympy.external.gmpy.GROUND_TYPES}'s integers")
    for name in sys.argv[1:2] or TABLES:
        TABLES[name](*sys.argv[2:])
