"""Builds the library, and C programs on GMP to try it in: for the tests and the benchmark."""

import functools
import os
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
# PARI/GP, such that an error ends it.
GP = ("gp", "--quiet", "--fast", "--stacksize=512M", "--default", "recover=0")


def run(*command: str | Path, given: str = "", **variables: str | Path) -> str:
    """The output of a command that must succeed, with more variables in its environment."""
    done = subprocess.run(
        command,
        input=given,
        env=os.environ | {name: str(value) for name, value in variables.items()},
        capture_output=True,
        text=True,
        timeout=1200,
    )
    if done.returncode != 0:
        raise RuntimeError(f"{command[0]} gave {done.returncode}:\n{done.stdout}\n{done.stderr}")
    return done.stdout


@functools.cache
def library() -> Path:
    """The shared library. The static one is beside it."""
    manifest = HERE / "Cargo.toml"
    run("cargo", "build", "--release", "--manifest-path", manifest, "--target-dir", TARGET)
    return TARGET / "release/liblimbgcd_gmp.so"


@functools.cache
def gmp() -> Path:
    """The prefix of a GMP that is configured for this CPU."""
    return Path(run(ROOT / "benchmarks/gmp").strip())


def compiled(program: Path, *arguments: str | Path) -> Path:
    """Builds a program on the shared library of that GMP."""
    shared = gmp() / "shared"
    flags = ["-O2", "-pthread", f"-I{gmp()}/include", f"-L{shared}", f"-Wl,-rpath,{shared}"]
    run("cc", "-o", program, *flags, *arguments, "-lgmp")
    return program


def pari(script: str, **variables: str | Path) -> str:
    """What the system's PARI/GP prints for a script."""
    run(ROOT / "tools/prerequisites", "gp:pari-gp")
    return run(*GP, given=script, **variables)
