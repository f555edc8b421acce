"""Programs that know nothing of the library: GMP's own tests, PARI/GP, and one on PPL."""

import pytest
from clients import HERE, compiled, gmp, pari, run

# With the functions that each must reach.
GMP_TESTS = {
    "mpz/t-gcd": "mpz_gcd mpz_gcd_ui mpz_gcdext",
    "mpz/t-gcd_ui": "mpz_gcd_ui",
    "mpz/t-invert": "mpz_invert",
    "mpz/t-jac": "mpz_jacobi",
    "mpz/t-lcm": "mpz_lcm mpn_gcd_1",
    "mpz/reuse": "mpz_gcd mpz_gcd_ui mpz_gcdext mpz_invert mpz_lcm",
} | {f"mpq/{path.stem}": "mpz_gcd" for path in sorted(gmp().glob("source/tests/mpq/*.c"))}


@pytest.fixture(scope="module")
def support():
    """The compiler's arguments for one of GMP's tests, which is read where its crate has it."""
    assert "mpq/t-aors" in GMP_TESTS
    run("make", "-j2", "-C", gmp() / "build/tests", "libtests.la")
    headers = [f"-I{gmp() / folder}" for folder in ["build", "source", "source/tests"]]
    return [*headers, gmp() / "build/tests/.libs/libtests.a", "-lm"]


@pytest.mark.parametrize("name", GMP_TESTS)
def test_gmp_passes_its_own_test(name, support, witness, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run(
        compiled(tmp_path / "test", gmp() / f"source/tests/{name}.c", *support), **witness.preloaded
    )
    assert witness.ran() >= set(GMP_TESTS[name].split())


SCRIPT = """
setrand(1); sizes = [1, 64, 65, 130, 700, 5000, 60000, 2^18];
{foreach(sizes, m, foreach(sizes, n, foreach([1, random(2^n) + 1], c,
    a = c * (random(2^m) - 2^(m - 1)); b = c * (random(2^n) + 1);
    found = concat(gcdext(a, b), [gcd(a, b), lcm(a, b), numerator(a / b), kronecker(a % 2^999, b)]);
    if(gcd(a, b) == 1, found = concat(found, lift(1 / Mod(a, b))));
    print(apply(x -> [sign(x), x % (2^127 - 1)], found)))))}
print(bernfrac(300) + sum(k = 1, 500, 1 / k^2)); print(matdet(mathilbert(30)));
print(factor(2^128 + 1)); print(parapply(k -> gcd(3^(60 * k) - 1, 3^2520 - 1) % 1009, [1..30]));
print("done")
"""


def test_pari_prints_the_same(witness):
    plain = pari(SCRIPT)
    assert len(plain.splitlines()) == 133 and plain.endswith("done\n")
    assert pari(SCRIPT, **witness.preloaded) == plain
    assert witness.ran() >= {"mpn_gcd", "mpn_gcdext"}


def test_a_linear_program_on_ppl_which_rounds_upwards(witness, tmp_path):
    program = tmp_path / "polyhedra"
    run("c++", "-o", program, HERE / "tests/polyhedra.cc", "-lppl", "-lgmpxx", "-lgmp")
    plain = run(program)
    assert plain.startswith("upward ") and len(plain) > 5000
    assert run(program, **witness.preloaded) == plain
    assert "mpz_gcd" in witness.ran()
