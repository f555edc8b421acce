"""Jobs in exact arithmetic for Debian's programs. Each takes a second or a few."""

import random
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Job:
    """A command, run in a folder with these files. `given` is its input."""

    label: str
    command: list[str]
    # The command that it needs, and Debian's package of that.
    needs: str
    given: str = ""
    files: dict[str, str] = field(default_factory=dict)
    # The lines of its output that do not tell of times.
    keeps: Callable[[str], bool] = lambda _: True


def pari(label: str, script: str) -> Job:
    command = ["gp", "--quiet", "--fast", "--stacksize=512M", "--default", "recover=0"]
    return Job(f"PARI/GP, {label}", command, "gp:pari-gp", f"setrand(1);\n{script}\n")


def linear_program(size: int) -> str:
    """A dense one, in CPLEX's format."""
    draw = random.Random(1).randrange

    def form() -> str:
        return " + ".join(f"{draw(1, 10_000)} x{at}" for at in range(size))

    rows = "".join(f" {form()} <= {draw(400_000, 500_000)}\n" for _ in range(size))
    return f"Maximize\n {form()}\nSubject To\n{rows}End\n"


def points(count: int, dimension: int) -> str:
    """Points with rational coordinates, in cddlib's format."""
    draw = random.Random(1).randrange
    rows = "".join(
        "1" + "".join(f" {draw(-999, 1000)}/{draw(1, 100)}" for _ in range(dimension)) + "\n"
        for _ in range(count)
    )
    return f"V-representation\nbegin\n{count} {dimension + 1} rational\n{rows}end\n"


def katsura(size: int) -> str:
    """Katsura's system, and the change of its basis to the lexicographic order, for Singular."""

    def u(at: int) -> str:
        return f"u({abs(at)})" if abs(at) <= size else "0"

    span = range(-size, size + 1)
    rows = ["+".join(f"{u(at)}*{u(k - at)}" for at in span) + f"-{u(k)}" for k in range(size)]
    system = ",".join([*rows, "+".join(map(u, span)) + "-1"])
    return (
        f"ring r = 0, u(0..{size}), dp; option(redSB); ideal i = std(ideal({system}));\n"
        f"ring s = 0, u(0..{size}), lp; fglm(r, i)[1]; quit;\n"
    )


JOBS = {
    "series": pari(
        "power series",
        "s = x + O(x^190); print(polcoef(exp(sin(s)) / log(1 + s + s^2 / 3) * atan(s), 180));\n"
        "print(polcoef(serreverse(tan(x + O(x^100)) + x^2 / 5), 95))",
    ),
    "markov": pari(
        "a Markov chain",
        "m = matrix(4, 4, i, j, 1 + random(6)); m = matrix(4, 4, i, j, m[i, j] / vecsum(m[i, ]));\n"
        "v = [1, 0, 0, 0]; for(k = 1, 150, v *= m); print(v[1]);\n"
        "m = [1, 2, 4; 3, 3, 1; 2, 1, 4] / 7;\n"
        "v = [1, 0, 0]; for(k = 1, 1500, v *= m); print(v[1]);\n"
        "m = [4, 3, 3; 1, 5, 4; 1, 4, 5] / 10;\n"
        "v = [0, 1, 0]; for(k = 1, 3000, v *= m); print(v[1])",
    ),
    "settling": pari(
        "a Markov chain that settles quickly",
        "for(n = 3, 9, m = [n + 1, n; n, n + 1] / (2*n + 1);"
        " v = [1, 0]; for(k = 1, 2000, v *= m); print(v[1]))",
    ),
    "inverse": pari(
        "a matrix inverse",
        "m = matrix(60, 60, i, j, (random(2001) - 1000) / (1 + random(60))); print(trace(m^-1))",
    ),
    "glpk": Job(
        "`glpsol --exact`",
        ["glpsol", "--exact", "--lp", "dense.lp", "--write", "/dev/stdout"],
        "glpsol:glpk-utils",
        files={"dense.lp": linear_program(70)},
        keeps=lambda line: line.startswith(("s ", "i ", "j ")),
    ),
    "cddlib": Job(
        "cddlib, a convex hull",
        ["cddexec_gmp", "--rep"],
        "cddexec_gmp:libcdd-tools",
        points(45, 6),
        keeps=lambda line: not line.startswith("*"),
    ),
    "gap": Job(
        "GAP, a matrix inverse",
        ["gap", "-q", "-A", "--bare", "--quitonbreak"],
        "gap:gap-core",
        "entry := {i, j} -> ((7919*i^3*j + 104729*j^3 + i*j) mod 2003) / (1 + (i*j^2) mod 17);;\n"
        "m := List([1..42], i -> List([1..42], j -> entry(i, j)));;\n"
        'Print(Trace(m^-1), "\\n"); QUIT;\n',
    ),
    "singular": Job(
        "Singular, `fglm`", ["Singular", "-q", "--no-rc"], "Singular:singular-ui", katsura(6)
    ),
    "sums": Job(
        "C, geometric sums on `mpq`",
        ["./sums"],
        "/usr/include/gmpxx.h:libgmp-dev",
        files={"sums.c": Path(__file__).with_name("sums.c").read_text()},
    ),
}
