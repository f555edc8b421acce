"""Times unmodified programs with and without the library, in turn, and prints the speed-ups.

Both sides run on a GMP that is configured for this CPU.
"""

import os
import statistics
import subprocess
from collections.abc import Sequence
from pathlib import Path

from clients import GP, HERE, TARGET, compiled, gmp, library, pari

COMPUTATIONS = {
    "gauss": "Gaussian elimination, 36 × 36, 30-bit entries",
    "hilbert": "the same on a Hilbert matrix",
    "bernoulli": "Bernoulli numbers to B₂₀₀",
    "harmonic": "the harmonic sum to 6,000",
    "short": "the harmonic sum to 700",
    "squares": "the sum of 1/k² to 20,000, split in halves",
    "bytes": "sums and products of 8-bit fractions",
    "words": "the same of 60-bit fractions",
}


class Race:
    """A program twice, the second with the library. A line gets its time and a digest."""

    def __init__(self, *command: str | Path) -> None:
        plain = os.environ | {"LD_LIBRARY_PATH": str(gmp() / "shared")}
        self.sides = [
            subprocess.Popen(
                command, env=variables, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
            )
            for variables in (plain, plain | {"LD_PRELOAD": str(library())})
        ]

    def speedup(self, lines: Sequence[str]) -> str:
        """The median over the lines, each of which is a round."""
        ratios = []
        for line in lines:
            answers = []
            for side in self.sides:
                assert side.stdin and side.stdout
                print(line, file=side.stdin, flush=True)
                answers.append(side.stdout.readline().split())
            (plain, digest), (ours, our_digest) = answers
            assert digest == our_digest, line
            ratios.append(int(plain) / int(ours))
        return f"{statistics.median(ratios):.2f}"


def pari_round(function: str, bits: int, pairs: int, seed: int) -> str:
    return (
        f"setrand({seed}); v = vector({pairs}, i, [random(2^{bits}), random(2^{bits})]);"
        f" t = getwalltime(); w = [{function}(p[1], p[2]) | p <- v];"
        ' print(getwalltime() - t, " ", vecsum(concat([0], concat(w))) % (2^61 - 1))'
    )


def main() -> None:
    # Two cores of a shared machine can differ more than the two sides do.
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    version = pari('print(strjoin(version()[1..3], "."))').strip()
    race = Race(*GP)
    print(f"| PARI/GP {version}, bits | gcd | gcdext |\n|---|---|---|")
    for bits, pairs in [(256, 40_000), (4096, 3000), (60_000, 100), (2**22, 1)]:
        cells = [
            race.speedup([pari_round(function, bits, pairs, seed) for seed in range(1, 10)])
            for function in ("gcd", "gcdext")
        ]
        print(f"| {bits} | {' | '.join(cells)} |", flush=True)

    race = Race(compiled(TARGET / "fractions", HERE / "fractions.c"))
    print("\n| a C program on `mpq` | speed-up |\n|---|---|")
    for name, label in COMPUTATIONS.items():
        print(f"| {label} | {race.speedup([name] * 61)} |", flush=True)


if __name__ == "__main__":
    main()
