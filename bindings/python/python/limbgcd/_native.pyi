from collections.abc import Iterable
from typing import SupportsIndex

from ._findings import Finding

__all__ = [
    "VERSION",
    "continued_fraction",
    "crt",
    "gcd",
    "kronecker",
    "lcm",
    "mod_inverse",
    "rational_reconstruction",
    "shard_product",
    "shard_residue",
    "shard_shared_parts",
    "shared_factors",
    "xgcd",
]

VERSION: str

def gcd(*integers: SupportsIndex) -> int: ...
def lcm(*integers: SupportsIndex) -> int: ...
def xgcd(a: SupportsIndex, b: SupportsIndex) -> tuple[int, int, int]: ...
def mod_inverse(a: SupportsIndex, m: SupportsIndex) -> int: ...
def kronecker(a: SupportsIndex, n: SupportsIndex) -> int: ...
def crt(congruences: Iterable[Iterable[SupportsIndex]]) -> tuple[int, int] | None: ...
def continued_fraction(numerator: SupportsIndex, denominator: SupportsIndex) -> list[int]: ...
def rational_reconstruction(
    residue: SupportsIndex,
    modulus: SupportsIndex,
    *,
    max_numerator: SupportsIndex | None = None,
    max_denominator: SupportsIndex | None = None,
) -> tuple[int, int] | None: ...
def shared_factors(moduli: Iterable[SupportsIndex]) -> list[Finding]: ...
def shard_product(moduli: Iterable[int]) -> int: ...
def shard_residue(own: int, others: Iterable[int]) -> int: ...
def shard_shared_parts(moduli: Iterable[int], outside: int) -> list[int]: ...
