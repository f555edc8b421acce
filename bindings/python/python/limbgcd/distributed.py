"""The search for shared factors on a Dask cluster. It needs the extra: limbgcd[distributed].

The moduli are dealt into shards by value, so that duplicates meet. Each shard stays on a worker,
and takes in the products of the others. Only those that share a factor come together in the end.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, chain
from typing import SupportsIndex

from . import _native
from ._findings import Duplicate, Finding

try:
    import dask.bag
    from dask.delayed import Delayed, delayed
    from distributed import Client
except ImportError as _error:
    raise ImportError('limbgcd.distributed needs Dask: install "limbgcd[distributed]"') from _error

__all__ = ["shared_factors"]

# The products that one task takes in. They share a reciprocal, but must be on its worker together.
_GROUP = 4


class _Batch:
    """Moduli with their indices. Dask does not look into it, as it would into a list."""

    def __init__(self, pairs: Iterable[tuple[int, int]] = ()) -> None:
        self.pairs = list(pairs)

    def moduli(self) -> list[int]:
        return [modulus for _, modulus in self.pairs]

    def __sizeof__(self) -> int:
        return sum(modulus.__sizeof__() + 100 for _, modulus in self.pairs)


def _number(partition: Iterable[SupportsIndex]) -> _Batch:
    return _Batch(enumerate(map(operator.index, partition)))


def _count(batch: _Batch) -> int:
    return len(batch.pairs)


def _starts(*counts: int) -> list[int]:
    return [0, *accumulate(counts)]


def _deal(batch: _Batch, starts: Sequence[int], at: int, shards: int) -> list[_Batch]:
    hands = [_Batch() for _ in range(shards)]
    for index, modulus in batch.pairs:
        if modulus <= 0:
            raise ValueError(f"the modulus at index {starts[at] + index} is not positive")
        hands[hash(modulus) % shards].pairs.append((starts[at] + index, modulus))
    return hands


def _gather(*hands: _Batch) -> tuple[_Batch, list[Finding]]:
    """The distinct moduli of a shard, and the repeats."""
    firsts: dict[int, int] = {}
    repeats: list[Finding] = []
    for index, modulus in chain.from_iterable(hand.pairs for hand in hands):
        if firsts.setdefault(modulus, index) != index:
            repeats.append(Duplicate(index, firsts[modulus]))
    return _Batch((index, modulus) for modulus, index in firsts.items()), repeats


def _product(shard: _Batch) -> int:
    return _native.shard_product(shard.moduli())


def _absorb(own: int, *others: int) -> int:
    return _native.shard_residue(own, others)


def _suspects(shard: _Batch, outside: int) -> _Batch:
    parts = _native.shard_shared_parts(shard.moduli(), outside)
    return _Batch(shard.pairs[at] for at, part in enumerate(parts) if part != 1)


def _split(*suspects: _Batch) -> list[Finding]:
    whole = _Batch(chain.from_iterable(batch.pairs for batch in suspects))
    findings = _native.shared_factors(whole.moduli())
    return [replace(finding, index=whole.pairs[finding.index][0]) for finding in findings]


def _graph(parts: Sequence[Delayed]) -> list[Delayed]:
    """Lists of findings, from batches that are numbered from zero. There is a shard for each."""
    count = len(parts)
    starts = delayed(_starts)(*map(delayed(_count), parts))
    hands = [delayed(_deal, nout=count)(part, starts, at, count) for at, part in enumerate(parts)]
    gathered = [delayed(_gather, nout=2)(*(hand[at] for hand in hands)) for at in range(count)]
    shards = [pair[0] for pair in gathered]
    products = [delayed(_product)(shard) for shard in shards]
    suspects = []
    for at, shard in enumerate(shards):
        # Each starts at another product, so that no worker is asked by all at once.
        others, outside = products[at + 1 :] + products[:at], 1
        for start in range(0, len(others), _GROUP):
            outside = delayed(_absorb)(products[at], outside, *others[start : start + _GROUP])
        suspects.append(delayed(_suspects)(shard, outside))
    return [delayed(_split)(*suspects), *(pair[1] for pair in gathered)]


def shared_factors(
    moduli: Iterable[SupportsIndex] | dask.bag.Bag,
    *,
    client: Client | None = None,
    shard_size: int = 100_000,
) -> list[Finding]:
    """The findings of limbgcd.shared_factors, computed by a client's workers, or Dask's default.

    A bag is read on the workers, and has a shard for each of its partitions. Any other iterable is
    cut into shards of about shard_size moduli. A worker needs 60 times the size of a shard for each
    of its threads. Dask computes again what a lost worker held.

    Raises ValueError if a modulus is not positive, and TypeError if it is no integer.

    >>> shared_factors([77, 221, 55], shard_size=1)
    [Split(index=0, factor=11, cofactor=7), Split(index=2, factor=11, cofactor=5)]
    """
    if operator.index(shard_size) < 1:
        raise ValueError("shard_size must be at least 1")
    if isinstance(moduli, dask.bag.Bag):
        parts = [delayed(_number)(part) for part in moduli.to_delayed()]
    else:
        values = list(moduli)
        cuts = range(0, len(values), shard_size)
        parts = [delayed(_number(values[at : at + shard_size]), traverse=False) for at in cuts]
    lists = dask.compute(*_graph(parts), scheduler=client) if parts else []
    return sorted(chain.from_iterable(lists), key=operator.attrgetter("index"))
