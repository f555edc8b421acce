"""Times Debian's programs with and without the drop-in, and compares their outputs."""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from jobs import JOBS, Job

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()


def prepare(job: Job, folder: Path) -> None:
    subprocess.run([ROOT / "tools/prerequisites", "cc:gcc", job.needs], check=True, stdout=2)
    for name, text in job.files.items():
        (folder / name).write_text(text)
        if name.endswith(".c"):
            subprocess.run(["cc", "-O2", "-o", name[:-2], name, "-lgmp"], check=True, cwd=folder)


def timed(job: Job, folder: Path, **variables: str) -> tuple[float, list[str]]:
    """The seconds of a whole run, and its answer."""
    start = time.perf_counter()
    done = subprocess.run(
        job.command,
        input=job.given,
        cwd=folder,
        env=os.environ | variables,
        capture_output=True,
        text=True,
    )
    seconds, answer = time.perf_counter() - start, list(filter(job.keeps, done.stdout.splitlines()))
    if done.returncode != 0 or not answer or "cannot be preloaded" in done.stderr:
        raise SystemExit(f"error: {job.label} failed:\n{done.stdout}\n{done.stderr}")
    return seconds, answer


def race(job: Job, folder: Path, libraries: list[str], rounds: int) -> list[str]:
    """The time under the first library, and that under each other over it."""
    times = []
    for _ in range(rounds):
        runs = [timed(job, folder, LD_PRELOAD=library) for library in libraries]
        if any(answer != runs[0][1] for _, answer in runs):
            raise SystemExit(f"error: the answers of {job.label} differ")
        times.append([seconds for seconds, _ in runs])
    ratios = [statistics.median(t[at] / t[0] for t in times) for at in range(1, len(libraries))]
    return [f"{statistics.median(t[0] for t in times):.2f} s", *(f"{it:.2f}" for it in ratios)]


def record(job: Job, folder: Path, calls: Path, one_in: int) -> None:
    recorder = folder / "recorder.so"
    subprocess.run(
        ["cc", "-O2", "-shared", "-fPIC", "-o", recorder, HERE / "recorder.c"], check=True
    )
    calls.parent.mkdir(parents=True, exist_ok=True)
    calls.write_text("")
    timed(job, folder, LD_PRELOAD=str(recorder), CALLS=str(calls), ONE_IN=str(one_in))


def drop_in() -> str:
    manifest = ROOT / "bindings/gmp/Cargo.toml"
    build = ["cargo", "build", "-q", "--release", f"--manifest-path={manifest}"]
    subprocess.run([*build, f"--target-dir={TARGET}"], check=True)
    return str(TARGET / "release/liblimbgcd_gmp.so")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", help=f"among {', '.join(JOBS)}; all by default")
    parser.add_argument("--rounds", type=int, default=9)
    parser.add_argument("--against", type=Path, help="another build of the drop-in, to race too")
    parser.add_argument("--record", type=Path, help="write each job's gcd calls into this folder")
    parser.add_argument("--one-in", type=int, default=20, help="record only one call in so many")
    options = parser.parse_args()
    if unknown := set(options.jobs) - set(JOBS):
        parser.error(f"there is no job {min(unknown)}")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")

    others = {"GMP": ""} | ({"other": str(options.against.resolve())} if options.against else {})
    libraries = [] if options.record else [drop_in(), *others.values()]
    if libraries:
        print(f"| program | with the drop-in | {' | '.join(others)} |")
        print("|---" * (len(libraries) + 1) + "|")
    # Two cores of a shared machine can differ more than the two sides do.
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    for name in options.jobs or JOBS:
        with tempfile.TemporaryDirectory() as path:
            job, folder = JOBS[name], Path(path)
            prepare(job, folder)
            if options.record:
                record(job, folder, options.record.resolve() / f"{name}.txt", options.one_in)
            else:
                cells = race(job, folder, libraries, options.rounds)
                print(f"| {job.label} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
