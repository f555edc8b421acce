"""Many gcds or symbols at once, on sequences or on NumPy's arrays. NumPy is never imported here."""

# ruff: noqa: ANN401
from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import Any, Protocol, SupportsIndex, overload

from . import _native

# The pairs of one native call. Their copies stay in a cache, and Python can be interrupted.
_CHUNK = 1 << 13


class _Array(Protocol):
    def __array__(self) -> Any: ...


@overload
def gcd_many(a: _Array, b: Any) -> Any: ...
@overload
def gcd_many(a: Any, b: _Array) -> Any: ...
@overload
def gcd_many(a: Iterable[SupportsIndex], b: Iterable[SupportsIndex]) -> list[int]: ...
def gcd_many(a: Any, b: Any) -> Any:
    """The gcd of each pair (a[i], b[i]), several times as fast as a loop.

    Two sequences of one length give a list. If one operand is a NumPy array, both are broadcast,
    and the result is an array of the type that numpy.gcd gives. A gcd that does not fit that type
    raises OverflowError.

    >>> gcd_many([12, 0, -35], [18, 5, 49])
    [6, 5, 7]
    """
    return _on_arrays(a, b, symbol=False) if _has_array(a, b) else _native.gcds(a, b)


@overload
def kronecker_many(a: _Array, n: Any) -> Any: ...
@overload
def kronecker_many(a: Any, n: _Array) -> Any: ...
@overload
def kronecker_many(a: Iterable[SupportsIndex], n: Iterable[SupportsIndex]) -> list[int]: ...
def kronecker_many(a: Any, n: Any) -> Any:
    """The Kronecker symbol of each pair, in the way of gcd_many. An array has the type int8.

    >>> kronecker_many([2, 3, 14], [7, 7, 7])
    [1, -1, 0]
    """
    return _on_arrays(a, n, symbol=True) if _has_array(a, n) else _native.symbols(a, n)


def _has_array(a: object, b: object) -> bool:
    numpy = sys.modules.get("numpy")
    return numpy is not None and any(
        isinstance(it, (numpy.ndarray, numpy.generic)) for it in (a, b)
    )


def _on_arrays(a: Any, b: Any, *, symbol: bool) -> Any:
    numpy = sys.modules["numpy"]
    # A plain int takes the type of the array beside it, as it does in NumPy.
    pair = [it if isinstance(it, int) else numpy.asanyarray(it) for it in (a, b)]
    kind = numpy.gcd(
        *(it if isinstance(it, int) else numpy.empty(0, it.dtype) for it in pair)
    ).dtype
    operands = [numpy.asarray(it, kind if isinstance(it, int) else None) for it in pair]
    shape = numpy.broadcast_shapes(*(it.shape for it in operands))
    out = numpy.empty(shape, "int8" if symbol else kind)
    if kind.kind == "O":
        lists = (numpy.broadcast_to(it, shape).flat for it in operands)
        out.flat = (_native.symbols if symbol else _native.gcds)(*lists)
    else:
        _fill(out, operands, numpy.promote_types(kind, f"{kind.kind}4"), symbol=symbol)
    if any(hasattr(it, "mask") for it in pair):
        masks = (numpy.ma.getmaskarray(it) for it in pair)
        out = numpy.ma.array(out, mask=numpy.logical_or(*masks))
    if kind.kind == "i" and not symbol and out.size and out.min() < 0:
        raise OverflowError(f"the gcd {2 ** (8 * kind.itemsize - 1)} does not fit {kind}")
    return out[()] if out.ndim == 0 else out


def _fill(out: Any, operands: list[Any], word: Any, *, symbol: bool) -> None:
    numpy = sys.modules["numpy"]
    answer = out.dtype if symbol else word
    with numpy.nditer(
        [*operands, out],
        flags=["buffered", "external_loop", "zerosize_ok"],
        op_flags=[["readonly"], ["readonly"], ["writeonly"]],
        op_dtypes=[word, word, answer],
        casting="unsafe",
        buffersize=_CHUNK,
    ) as chunks:
        for a, b, part in chunks:
            found = _native.of_words(a.tobytes(), b.tobytes(), word.name, symbol)
            part[...] = numpy.frombuffer(found, answer)
