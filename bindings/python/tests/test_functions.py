"""Each function against math, gmpy2 or its definition."""

import math
from fractions import Fraction

import gmpy2
import limbgcd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numbers_to_try import integers, nonzero

pairs = st.builds(lambda a, b, c: (a * c, b * c), integers, integers, st.just(1) | integers)


@given(st.lists(integers, max_size=5), integers)
def test_gcd_and_lcm_are_those_of_math(values, common):
    values = [value * common for value in values]
    assert limbgcd.gcd(*values) == math.gcd(*values)
    assert limbgcd.lcm(*values) == math.lcm(*values)


@given(pairs)
def test_pairs_get_the_answers_of_gmp(pair):
    assert limbgcd.gcd(*pair) == gmpy2.gcd(*pair)
    assert limbgcd.lcm(*pair) == gmpy2.lcm(*pair)
    assert limbgcd.xgcd(*pair) == gmpy2.gcdext(*pair)
    assert limbgcd.kronecker(*pair) == gmpy2.kronecker(*pair)


@given(integers, integers)
def test_there_is_an_inverse_just_where_pow_has_one(a, m):
    try:
        expected = pow(a, -1, m) % abs(m)
    except ValueError:
        with pytest.raises(ValueError, match="shares a factor" if m else "modulus is zero"):
            limbgcd.mod_inverse(a, m)
    else:
        assert limbgcd.mod_inverse(a, m) == expected


@given(integers, st.lists(nonzero, max_size=6))
def test_crt_recovers_a_number(x, moduli):
    whole = math.lcm(*moduli)
    assert limbgcd.crt((x % m - m, m) for m in moduli) == (x % whole, whole)


@given(st.lists(st.tuples(st.integers(), st.integers(1, 12)).map(list), max_size=3))
def test_crt_is_none_just_for_contradictions(system):
    whole = math.lcm(*(m for _, m in system))
    found = [(x, whole) for x in range(whole) if all((x - r) % m == 0 for r, m in system)]
    assert limbgcd.crt(system) == (found[0] if found else None)


@given(integers, nonzero)
def test_the_terms_are_euclids_quotients(n, d):
    terms, expected = limbgcd.continued_fraction(n, d), []
    while d:
        expected.append(n // d)
        n, d = d, n % d
    assert terms == expected


@given(integers, nonzero, integers)
def test_a_fraction_comes_back_from_its_residue(n, d, spare):
    n, d = Fraction(n, d).as_integer_ratio()
    m = (2 * max(abs(n), d) ** 2 + abs(spare)) * d + 1
    residue = n * pow(d, -1, m)
    assert limbgcd.rational_reconstruction(residue, m) == (n, d)
    bounds = {"max_numerator": abs(n), "max_denominator": d}
    assert limbgcd.rational_reconstruction(residue, m, **bounds) == (n, d)


def test_a_residue_may_have_no_fraction():
    assert limbgcd.rational_reconstruction(8, 101) is None


@given(st.lists(st.integers(1, 200) | nonzero.map(abs), max_size=12))
def test_findings_agree_with_all_pairs(moduli):
    findings = limbgcd.shared_factors(iter(moduli))
    firsts = [moduli.index(m) for m in moduli]
    shares = [[g for n in set(moduli) - {m} if (g := math.gcd(m, n)) > 1] for m in moduli]
    expected = [at for at, first in enumerate(firsts) if first < at or shares[at]]
    assert [finding.index for finding in findings] == expected
    for finding in findings:
        at, modulus = finding.index, moduli[finding.index]
        if firsts[at] < at:
            assert finding == limbgcd.Duplicate(at, firsts[at])
        elif finding == limbgcd.Divides(at):
            assert set(shares[at]) == {modulus}
        else:
            assert finding.factor * finding.cofactor == modulus and 1 < finding.factor < modulus


def test_megabit_operands_are_beyond_the_limit_on_text():
    a, b, common = (gmpy2.mpz_urandomb(gmpy2.random_state(seed), 2**20) for seed in (1, 2, 3))
    assert limbgcd.xgcd(int(-a * common), int(b * common)) == gmpy2.gcdext(-a * common, b * common)
