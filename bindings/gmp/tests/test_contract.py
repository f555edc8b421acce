"""GMP's manual, under each way of taking over its symbols."""

import os
import shutil
import subprocess
import sys

import pytest
from clients import HERE, TARGET, compiled, gmp, library, run

CONTRACT = HERE / "tests/contract.c"
FAMILY = {f"mpz_{name}" for name in "gcd gcd_ui gcdext invert lcm jacobi legendre".split()} | {
    f"mpn_{name}" for name in "gcd gcd_1 gcdext".split()
}


def shared_gmp(folder, name, *flags):
    whole = ["-Wl,--whole-archive", gmp() / "lib/libgmp.a", "-Wl,--no-whole-archive"]
    run("cc", "-shared", "-o", folder / name, f"-Wl,-soname,{name}", *flags, *whole)
    return folder / name


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return compiled(tmp_path_factory.mktemp("plain") / "contract", CONTRACT)


@pytest.fixture(scope="module")
def answers(program):
    printed = run(program)
    assert len(set(printed.splitlines())) == 5
    return printed


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    path = tmp_path_factory.mktemp("host") / "host"
    run("cc", "-o", path, HERE / "tests/host.c", "-ldl")
    return path


def test_the_witness_sees_nothing_without_the_library(program, answers, witness):
    assert run(program, **witness.linked) == answers
    assert witness.ran() == set()


@pytest.mark.parametrize("backend", ["portable", "avx2", "ifma"])
def test_preloaded(program, answers, witness, backend):
    assert run(program, LIMBGCD_BACKEND=backend, **witness.preloaded) == answers
    assert witness.ran() == FAMILY


def test_preloaded_where_gmp_comes_later_and_privately(host, answers, witness, tmp_path):
    plugin = compiled(tmp_path / "contract.so", "-shared", "-fPIC", CONTRACT)
    assert run(host, plugin, **witness.preloaded) == answers
    assert witness.ran() == FAMILY


@pytest.mark.parametrize("is_deleted", [False, True])
@pytest.mark.parametrize("name", ["libgmp.so.10", "libgmp-of-a-wheel.so.10.5.0"])
def test_a_child_finds_a_private_gmp_while_the_list_of_libraries_is_locked(
    host, witness, tmp_path, name, is_deleted
):
    copy = shared_gmp(tmp_path, name)
    plugin = compiled(tmp_path / "forked.so", "-shared", "-fPIC", HERE / "tests/forked.c", copy)
    deleted = [plugin, copy] * is_deleted
    run(host, plugin, *deleted, LD_LIBRARY_PATH=tmp_path, **witness.preloaded)
    assert witness.ran() == {"mpz_gcd", "mpz_gcd_ui"}


def test_the_functions_on_limbs_need_no_gmp():
    script = f"""if True:
        import ctypes
        a, b, gcd = ((ctypes.c_ulong * 2000)(*[limb] * 2000) for limb in [35, 21, 0])
        length = ctypes.c_long(2000)
        print(ctypes.CDLL("{library()}")["__gmpn_gcd"](gcd, a, length, b, length), set(gcd))"""
    assert run(sys.executable, "-c", script) == "2000 {7}\n"


@pytest.mark.parametrize("rival", ["shared/libgmp.so", "lib/libgmp.a"])
def test_linked_before_gmp(answers, witness, tmp_path, rival):
    linked = compiled(tmp_path / "contract", CONTRACT, library(), gmp() / rival)
    assert run(linked, LD_LIBRARY_PATH=library().parent, **witness.linked) == answers
    assert witness.ran() == FAMILY


@pytest.mark.parametrize("rival", ["shared/libgmp.so", "lib/libgmp.a"])
@pytest.mark.parametrize("source", ["contract", "least"])
def test_the_static_library(answers, tmp_path, source, rival):
    archives = [library().with_suffix(".a"), gmp() / rival]
    linked = compiled(tmp_path / source, HERE / f"tests/{source}.c", *archives, "-lm", "-ldl")
    assert run(linked) == (answers if source == "contract" else "")
    # The program's own copy of the function calls into the crate.
    assert "limbgcd" in run("objdump", "--disassemble=__gmpz_gcd", "--demangle", linked)


def test_the_static_library_offers_only_the_family():
    options = ["--defined-only", "--extern-only", "--format=just-symbols"]
    defined = run("nm", *options, library().with_suffix(".a"))
    assert set(defined.split()) == {f"__g{name}" for name in FAMILY}


def test_the_static_library_leaves_a_program_its_mathematics(tmp_path):
    source, archive = HERE / "tests/mathematics.c", library().with_suffix(".a")
    assert run(compiled(tmp_path / "mathematics", source, archive, "-lgmp", "-lm")) == "11"


@pytest.fixture
def unsealed(tmp_path):
    """The archive from a linker that, like clang, passes over GCC's specs."""
    linker = TARGET / "cc-without-specs"
    if not linker.exists():
        linker.write_text(
            '#!/bin/sh\nfor it; do shift; [ "${it%%=*}" = -specs ] || set -- "$@" "$it"; done'
            '\nexec cc "$@"'
        )
        linker.chmod(0o755)
    options = ["--manifest-path", HERE / "Cargo.toml", "--target-dir", TARGET / "unsealed"]
    run("cargo", "build", *options, RUSTFLAGS=f"-C linker={linker}", CARGO_PROFILE_DEV_DEBUG="0")
    return shutil.copy(TARGET / "unsealed/debug/liblimbgcd_gmp.a", tmp_path)


def test_an_archive_cannot_be_linked_until_it_is_sealed(unsealed, tmp_path):
    arguments = [tmp_path / "least", HERE / "tests/least.c", unsealed, "-lgmp", "-lm"]
    with pytest.raises(RuntimeError, match="undefined.*run_bindings_gmp_seal_on_this_archive"):
        compiled(*arguments)
    run(HERE / "seal", unsealed)
    assert run(compiled(*arguments)) == ""


def test_an_archive_that_cannot_be_sealed_is_removed(unsealed, tmp_path):
    with pytest.raises(RuntimeError):
        run(HERE / "seal", unsealed, CC="false")
    assert list(tmp_path.iterdir()) == []


def test_a_caller_that_asks_gmps_own_handle_is_not_reached(witness):
    script = f"""if True:
        import ctypes
        gmp = ctypes.CDLL("{gmp()}/shared/libgmp.so.10")
        limbs = (ctypes.c_ulong * 1)(12)
        print(gmp["__gmpn_gcd_1"](limbs, ctypes.c_long(1), ctypes.c_ulong(18)))"""
    assert run(sys.executable, "-c", script, **witness.preloaded) == "6\n"
    assert witness.ran() == set()


@pytest.mark.parametrize("binds_itself", [False, True])
def test_gmps_own_calls_are_reached_unless_it_binds_them_itself(witness, tmp_path, binds_itself):
    shared_gmp(tmp_path, "libgmp.so.10", *["-Wl,-Bsymbolic-functions"] * binds_itself)
    source = tmp_path / "inner.c"
    source.write_text("""
        #include <gmp.h>
        int main(void) {
            mpq_t q;
            mpq_init(q), mpq_set_ui(q, 6, 4), mpq_canonicalize(q);
            return !mpz_invert(mpq_numref(q), mpq_numref(q), mpq_denref(q));
        }""")
    run(compiled(tmp_path / "inner", source), LD_LIBRARY_PATH=tmp_path, **witness.preloaded)
    assert "mpz_invert" in witness.ran() and ("mpz_gcd" in witness.ran()) != binds_itself


def test_it_exports_the_family_and_needs_nothing_of_gmp():
    defined = run("nm", "--dynamic", "--defined-only", "--format=just-symbols", library())
    assert set(defined.split()) == {f"__g{name}" for name in FAMILY}
    assert "libgmp" not in run("readelf", "--dynamic", library())


def test_a_process_without_gmp_is_unharmed():
    variables = os.environ | {"LD_PRELOAD": str(library()), "LD_BIND_NOW": "1"}
    script = "grep -q liblimbgcd_gmp /proc/$$/maps && ! grep -q libgmp /proc/$$/maps && echo well"
    done = subprocess.run(["sh", "-c", script], env=variables, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "well\n", "")


def test_it_refuses_to_build_for_32_bit_limbs():
    options = ["--keep-going", "--target", "i686-unknown-linux-gnu", "--target-dir", TARGET]
    with pytest.raises(RuntimeError, match="limbgcd-gmp needs a 64-bit target"):
        run("cargo", "check", "--manifest-path", HERE / "Cargo.toml", *options)
