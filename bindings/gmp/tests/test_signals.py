"""Calls that a signal meets: a profiler's, and Ctrl-C."""

import os
import random
import select
import signal
import subprocess
import time

import pytest
from clients import GP, HERE, TARGET, compiled, library, run


@pytest.fixture(scope="module")
def profiled(tmp_path_factory):
    program = tmp_path_factory.mktemp("profiled") / "profiled"
    return compiled(program, "-fno-omit-frame-pointer", HERE / "tests/profiled.c")


@pytest.mark.parametrize("backend", ["portable", "avx2", "ifma"])
def test_a_profiler_can_unwind_from_anywhere(profiled, backend):
    assert run(profiled, LD_PRELOAD=library(), LIMBGCD_BACKEND=backend) == "0 lost\n"


def test_a_profiler_can_follow_frame_pointers_from_anywhere(profiled):
    # The assembly is the same at every level, and this one builds soonest.
    options = ["--manifest-path", HERE / "Cargo.toml", "--target-dir", TARGET / "frames"]
    flags = "-C force-frame-pointers -C opt-level=1"
    run("cargo", "build", "--release", *options, RUSTFLAGS=flags)
    framed = TARGET / "frames/release" / library().name
    assert run(profiled, "frames", LD_PRELOAD=framed) == "0 lost\n"


def test_a_call_can_be_left_by_longjmp_and_never_calls_malloc(tmp_path):
    program = compiled(tmp_path / "interrupted", HERE / "tests/interrupted.c")
    assert run("timeout", "60", program, LD_PRELOAD=library()) == "0 calls of malloc\n"


def test_pari_outlives_a_thousand_interrupts():
    command = [*GP, "--default", "recover=1", "--default", "breakloop=0"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    variables = os.environ | {"LD_PRELOAD": str(library())}
    with subprocess.Popen(command, env=variables, bufsize=0, **pipes) as gp:

        def wait_for(text):
            said = b""
            while text not in said:
                assert select.select([gp.stdout], [], [], 30)[0], f"it hangs after {said}"
                assert (more := gp.stdout.read(4096)), f"it died after {said}"
                said += more

        try:
            # After a second thread, malloc takes a lock, which a jump out of it keeps.
            gp.stdin.write(b"default(nbthreads, 2); parvector(4, i, i);\n")
            gp.stdin.write(b"a = 3^5678; b = 5^3876 + 2; want = bezout(a, b);\n")
            pauses = random.Random(1)
            for _ in range(1000):
                gp.stdin.write(b'print("right: ", bezout(a, b) == want); while(1, bezout(a, b))\n')
                wait_for(b"right: 1\n")
                time.sleep(pauses.uniform(0.001, 0.002))
                gp.send_signal(signal.SIGINT)
                wait_for(b"user interrupt")
        finally:
            gp.kill()
