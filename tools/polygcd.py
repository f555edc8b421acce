"""polygcd.py COMMAND [CASES]: compares `COMMAND polygcd` with FLINT, on seeded awkward pairs."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

from flint import fmpz_mpoly, fmpz_mpoly_ctx

NAMES = "abcdefgh"


def factor(ring: fmpz_mpoly_ctx, draw: random.Random) -> fmpz_mpoly:
    """Sparse, dense, a difference of powers, or with a leading coefficient that has small roots."""
    some = draw.sample(ring.gens(), draw.randint(1, ring.nvars()))
    bound = 2 ** draw.choice([1, 1, 8, 63, 200])

    def term(degree: int) -> fmpz_mpoly:
        product = ring.constant(draw.randint(1, bound) * draw.choice([1, -1]))
        for variable in some:
            product *= variable ** draw.randint(0, degree)
        return product

    match draw.randrange(6):
        case 0:
            linear = sum((draw.randint(-3, 3) * variable for variable in some), term(0))
            return linear ** draw.randint(1, 4) + draw.randint(0, 1)
        case 1:
            power = draw.randint(1, 6)
            return some[0] ** power - (some[-1] + draw.randint(0, 1)) ** power
        case 2:
            return some[-1] * (some[-1] ** 2 - 1) * some[0] ** 4 + term(3)
        case _:
            degree = draw.choice([1, 3, 3, 9, 40])
            return sum((term(degree) for _ in range(draw.randint(0, 7))), term(degree))


def pair(draw: random.Random) -> list[fmpz_mpoly]:
    ring = fmpz_mpoly_ctx.get(list(NAMES[: draw.randint(1, len(NAMES))]), "lex")
    sides = [ring.constant(1), ring.constant(1)]
    for _ in range(draw.randint(2, 6)):
        base, powers = factor(ring, draw), draw.choice([(1, 1), (1, 1), (1, 0), (0, 1), (2, 1)])
        if max(len(side) for side in sides) * len(base) ** max(powers) < 20_000:
            sides = [side * base**power for side, power in zip(sides, powers, strict=True)]
    return sides


def main(command: str, cases: str = "400") -> None:
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(int(cases)):
            a, b = pair(random.Random(seed))
            for name, side in ("a", a), ("b", b):
                Path(folder, name).write_text(str(side))
            found = subprocess.check_output(
                [command, "polygcd", f"@{folder}/a", f"@{folder}/b"], text=True, timeout=60
            )
            if found != f"{a.gcd(b)}\n":
                sys.exit(f"error: with the seed {seed}, FLINT finds {a.gcd(b)}, and not {found}")
    print(f"polygcd: {cases} answers agree with FLINT")


if __name__ == "__main__":
    main(*sys.argv[1:])
