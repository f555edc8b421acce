"""Strategies for integers."""

from hypothesis import strategies as st

# Next to the ends of Python's digits and of limbs, with either sign; and any bits.
edges = st.builds(
    lambda bits, step, sign: sign * (2**bits + step),
    st.sampled_from([n * k + d for n in (30, 64) for k in (1, 2, 4, 5, 15, 32) for d in (-1, 0)]),
    st.integers(-2, 2),
    st.sampled_from([1, -1]),
)
dense = st.binary(max_size=600).map(lambda data: int.from_bytes(data, "little", signed=True))
integers = st.integers(-9, 9) | st.integers() | edges | dense
nonzero = integers.filter(bool)
