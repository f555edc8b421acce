"""gcd_many and kronecker_many, on sequences and on arrays."""

import math
import random
import subprocess
import sys

import gmpy2
import limbgcd
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numbers_to_try import integers

KINDS = ["int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", ">i4", ">u8"]


def drawn(kind, shape, seed):
    native = np.dtype(kind).newbyteorder("=")
    limits = np.iinfo(native)
    least = limits.min + (limits.min < 0)
    values = np.random.default_rng(seed).integers(least, limits.max, shape, native, endpoint=True)
    return values.astype(kind)


@given(st.lists(st.tuples(integers, integers), max_size=6), st.integers(1, 600), st.integers(0, 99))
def test_sequences_give_the_answers_of_gmp(pairs, bits, count):
    source = random.Random(bits)
    pairs += [(source.getrandbits(bits), -source.getrandbits(bits)) for _ in range(count)]
    a, b = [pair[0] for pair in pairs], tuple(pair[1] for pair in pairs)
    assert limbgcd.gcd_many(a, b) == [math.gcd(*pair) for pair in pairs]
    assert limbgcd.kronecker_many(iter(a), b) == [gmpy2.kronecker(*pair) for pair in pairs]


@pytest.mark.parametrize("kind", KINDS)
def test_arrays_of_any_shape_and_stride_are_as_in_numpy(kind):
    a, b = drawn(kind, (300, 500), 1), drawn(kind, (300, 500), 2)
    for pair in [
        (a, b),
        (a.T, b[::-1].T),
        (a[::7, ::-3], b[:43, :167]),
        (a[:, :1], b[0]),
        (a, 90),
        (np.int8(-6), b[0].astype("int16")),
        (a[0, :3].astype("int8"), [4, 6, 2**40]),
        (a[:0], b[0]),
        (a[0, 0], b[0, 0]),
    ]:
        found, want = limbgcd.gcd_many(*pair), np.gcd(*pair)
        assert (type(found), found.dtype, found.shape) == (type(want), want.dtype, want.shape)
        assert np.array_equal(found, want)
    symbols = limbgcd.kronecker_many(a[:20, ::9], b[0, ::9])
    want = [
        [gmpy2.kronecker(int(x), int(n)) for x, n in np.broadcast(row, b[0, ::9])]
        for row in a[:20, ::9]
    ]
    assert (symbols.dtype, symbols.tolist()) == (np.int8, want)


@pytest.mark.parametrize("kind", ["int8", "int16", "int32", "int64"])
def test_a_gcd_that_does_not_fit_is_an_error(kind):
    a, least = drawn(kind, 200, 3), np.iinfo(kind).min
    a[150] = least
    assert limbgcd.gcd_many(a, 6)[150] == 2
    for other in [0, least]:
        with pytest.raises(OverflowError, match=f"{-least} does not fit {kind}"):
            limbgcd.gcd_many(a, other)


def test_arrays_of_objects_and_masks_are_kept():
    found = limbgcd.gcd_many(np.array([[6**90], [10**70]], object), [4**60, 15])
    assert (found.dtype, found.tolist()) == (object, [[2**90, 3], [2**70, 5]])
    masked = np.ma.array([12, -128, 9], "int8", mask=[False, True, False])
    assert limbgcd.gcd_many(masked, 0).tolist() == [12, None, 9]


@pytest.mark.parametrize("function", [limbgcd.gcd_many, limbgcd.kronecker_many])
def test_bad_operands_name_their_cause(function):
    with pytest.raises(ValueError, match="differ in length"):
        function([1, 2], [3])
    with pytest.raises(ValueError, match="broadcast"):
        function(np.arange(2), np.arange(3))
    for pair in [([1.5], [2]), (np.ones(2), 3), (np.arange(2), np.arange(2, dtype="uint64"))]:
        with pytest.raises(TypeError):
            function(*pair)


def test_numpy_is_not_needed():
    program = (
        "import sys; sys.modules['numpy'] = None; import limbgcd; print(limbgcd.gcd_many([4], [6]))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[2]\n"
