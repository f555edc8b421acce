"""Times jobs on num-rational with and without the patch, and requires the same results."""

import argparse
import os
import shutil
import statistics
import subprocess
from itertools import groupby
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "patch"


def printed(*command: object) -> str:
    words = list(map(str, command))
    return subprocess.run(words, cwd=HERE, stdout=subprocess.PIPE, text=True, check=True).stdout


def built(is_patched: bool) -> Path:
    patch = f"--config=patch.crates-io.num-rational.path='{ROOT / 'bindings/num-rational'}'"
    options = [patch] * is_patched
    printed("cargo", "build", "-q", "--release", f"--target-dir={TARGET}", *options)
    tree = printed("cargo", "tree", "--package=num-rational", *options)
    if ("limbgcd" in tree) != is_patched:
        raise SystemExit("error: the wrong num-rational was built")
    return Path(shutil.copy(TARGET / "release/jobs", TARGET / f"jobs-{is_patched}"))


def race(programs: list[Path], index: int, rounds: int) -> tuple[float, float]:
    """The time with the patch, and that without over it. Each round has an input of its own."""
    times = []
    for seed in range(rounds):
        (ours, answer), (theirs, other) = (printed(it, index, seed).split() for it in programs)
        if answer != other:
            raise SystemExit(f"error: the results of job {index} differ for the seed {seed}")
        times.append((float(ours), float(theirs) / float(ours)))
    return statistics.median(it[0] for it in times), statistics.median(it[1] for it in times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help="all by default")
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    programs = [built(True), built(False)]
    cells = (line.split("\t") for line in printed(programs[0]).splitlines())
    jobs = [(at, table, name) for at, (table, name) in enumerate(cells)]
    known = {job[1] for job in jobs}
    if unknown := set(options.tables) - known:
        parser.error(f"there is no table {min(unknown)}; there are: {', '.join(sorted(known))}")
    # Two cores of a shared machine can differ more than the two sides do.
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    for table, group in groupby(jobs, key=lambda job: job[1]):
        if table in (options.tables or known):
            print(f"\n| {table} | with the patch | without |\n|---|---|---|")
            ratios = []
            for index, _, name in group:
                seconds, ratio = race(programs, index, options.rounds)
                ratios.append(ratio)
                print(f"| {name} | {1000 * seconds:.3g} ms | {ratio:.2f} |", flush=True)
            print(f"| geometric mean | | {statistics.geometric_mean(ratios):.2f} |")


if __name__ == "__main__":
    main()
