"""Times limbgcd.gcd, math.gcd and gmpy2.gcd in turn, on the same Python ints."""

import math
import random
import statistics
import sys
import time
from collections import deque
from collections.abc import Callable
from itertools import starmap

import gmpy2  # type: ignore[import-untyped]
import limbgcd

# Its time is quadratic, and above this takes minutes.
MATH_BITS = 2**20


def seconds(function: Callable[[int, int], object], pairs: list[tuple[int, int]]) -> float:
    start = time.perf_counter()
    deque(starmap(function, pairs), maxlen=0)
    return (time.perf_counter() - start) / len(pairs)


def row(bits: int) -> str:
    draw = random.Random(bits).getrandbits
    rounds = []
    for _ in range(5 if bits >= 2**20 else 31):
        pairs = [(draw(bits), draw(bits)) for _ in range(max(1, 2**20 // (bits + 64)))]
        ours, gmp = seconds(limbgcd.gcd, pairs), seconds(gmpy2.gcd, pairs)
        rounds.append(
            (ours, seconds(math.gcd, pairs) / ours if bits <= MATH_BITS else 0, gmp / ours)
        )
    ours, over_math, over_gmp = map(statistics.median, zip(*rounds, strict=True))
    scale, unit = next(
        step for step in [(1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")] if ours >= step[0]
    )
    ratio = f"{over_math:.2f}" if over_math else "–"
    return f"| {bits} | {ours / scale:.3g} {unit} | {ratio} | {over_gmp:.2f} |"


if __name__ == "__main__":
    print(f"Python {sys.version.split()[0]}, gmpy2 {gmpy2.version()} on {gmpy2.mp_version()}\n")
    print("| bits | limbgcd.gcd | math.gcd | gmpy2.gcd |\n|---|---|---|---|")
    for size in map(int, sys.argv[1:]) if sys.argv[1:] else [16, 64, 256, 2048, 65_536, 2**20]:
        print(row(size), flush=True)
