"""rank.py ASSEMBLY: prints the cycles of each loop in the compiled loops.rs, by llvm-mca.

Fails if a loop of its own wins `neon` nothing on any core, and saves it no branch.
"""

import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

CORES = {"N1": "neoverse-n1", "V2": "neoverse-v2"}
TRIPS = 200

Code = list[str]
# How much of the work some instructions do.
Measure = Callable[[Code], float]


def each(pattern: str, count: float = 1) -> Measure:
    """A unit has `count` instructions that match."""
    return lambda code: sum(bool(re.match(pattern, line)) for line in code) / count


def stored(words: int) -> Measure:
    """A unit stores so many words, apart from those on the stack."""
    sizes = {"str x": 1, "stp x": 2, "str q": 2, "stp q": 4}

    def measure(code: Code) -> float:
        stores = (line for line in code if not re.search(r"\[(sp|x29)", line))
        return sum(sizes.get(line.replace("stur", "str")[:5], 0) for line in stores) / words

    return measure


LOOPS: list[tuple[str, str, Measure]] = [
    ("stein", "a step of a Stein batch", each("rbit")),
    ("symbol", "the same with the symbol", each("rbit")),
    ("word", "a Stein step on one word", each("rbit")),
    ("double", "on two words", each("cinv")),
    ("jacobi", "on one word, with the symbol", each("rbit")),
    ("euclid", "a Euclid step, one row", each("udiv")),
    ("rows", "two rows", each("udiv")),
    ("divsteps", "a divstep", each(r"asr .*#1$")),
    ("add", "a limb of a sum", stored(1)),
    ("sub", "of a difference", stored(1)),
    ("add_mul", "of a product that is added", stored(1)),
    ("sub_mul", "of one that is subtracted", stored(1)),
    ("mix", "of the matrix update", stored(2)),
    ("fold", "of the remainder by a word", each("umulh", 18 / 15)),
    ("butterflies", "two layers of the transform on four residues", stored(4)),
    ("lanes", "a row of the constant-time update", stored(4)),
]

# The compiler's loop is as fast as assembly here, so `neon` runs it.
SHARED = {"word", "double", "fold"}


def functions(text: str) -> dict[str, Code]:
    """The instructions and labels of each."""
    found: dict[str, Code] = {}
    for name, body in re.findall(r"^(\w+):\n(.*?)^\.Lfunc_end", text, re.M | re.S):
        lines = [" ".join(line.split("//")[0].split()) for line in body.splitlines()]
        found[name] = [line for line in lines if line.endswith(":") or line[:1] not in ("", ".")]
    return found


def successors(code: Code, at: int) -> list[int]:
    """Where control may go from an instruction, within the function."""
    operation, target = code[at].split()[0], code[at].split()[-1] + ":"
    jumps = (
        [code.index(target)] if re.match(r"b$|b\.|[ct]bn?z", operation) and target in code else []
    )
    ends = operation in ("b", "bl", "ret", "brk") or at + 1 == len(code)
    return jumps if ends else [*jumps, at + 1]


def cycles(code: Code) -> Iterator[Code]:
    """Each way round each loop, from its first line."""
    for start in (at for at, line in enumerate(code) if line.endswith(":")):
        paths = [[start]]
        while paths:
            path = paths.pop()
            for at in successors(code, path[-1]):
                if at == start:
                    yield [code[line] for line in path]
                elif at > start and at not in path:
                    paths.append([*path, at])


@dataclass(frozen=True)
class Loop:
    code: Code
    units: float
    # Whether the same work is done on another way round too, which takes a branch on the data.
    forks: bool

    def estimate(self, core: str) -> float:
        command = ["llvm-mca-22", "-mtriple=aarch64", f"-mcpu={core}", f"-iterations={TRIPS}"]
        # The model lets a pointer wait for the value that is stored through it. Real cores do not.
        text = re.sub(r"\[(\w+)\], (#\d+)", r"[\1]\nadd \1, \1, \2", "\n".join(self.code))
        # `black_box` passes words through the stack.
        if re.search(r"stp .*\[sp\]\nldp .*\[sp\]", text):
            command.append("-noalias=false")
        report = subprocess.run(command, input=text, text=True, capture_output=True, check=True)
        total = report.stdout.split("Total Cycles:")[1].split()[0]
        return int(total) / TRIPS / self.units


def inner_loop(program: dict[str, Code], name: str, measure: Measure) -> Loop:
    """The shortest of the loops that do the most in one trip, in a function or what it calls."""
    callees = [line[3:] for line in program[name] if line.startswith("bl ")]
    found = [way for part in [name, *callees] for way in cycles(program.get(part, []))]
    best = max(found, key=lambda way: (measure(way), -len(way)))
    if not measure(best):
        sys.exit(f"error: no loop of {name} is recognised")
    rivals = (way for way in found if measure(way) == measure(best) and set(way) & set(best))
    return Loop(best, measure(best), forks=any(set(best) - set(way) for way in rivals))


def main(path: Path) -> str | None:
    program, losers = functions(path.read_text()), []
    print("| cycles for |", " | ".join(f"{core}: portable | neon" for core in CORES), "|")
    print("|---" * (1 + 2 * len(CORES)) + "|")
    for name, title, measure in LOOPS:
        plain = inner_loop(program, f"portable_{name}", measure)
        fast = plain if name in SHARED else inner_loop(program, f"neon_{name}", measure)
        times = [(plain.estimate(core), fast.estimate(core)) for core in CORES.values()]
        mark = "†" if plain.forks else ""
        cells = (f"{a:.1f}{mark} | " + ("same" if fast is plain else f"{b:.1f}") for a, b in times)
        print(f"| {title} |", " | ".join(cells), "|")
        wins = plain.forks or any(b < 0.97 * a for a, b in times)
        if fast.forks or not (wins or name in SHARED):
            losers.append(name)
    return f"error: these branch, or win on no core: {' '.join(losers)}" if losers else None


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
