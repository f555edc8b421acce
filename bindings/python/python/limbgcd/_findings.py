"""What shared_factors finds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """What is known of the modulus at an index: a Split, a Duplicate or a Divides.

    >>> [finding.index for finding in limbgcd.shared_factors([5, 6, 9])]
    [1, 2]
    """

    index: int


@dataclass(frozen=True)
class Split(Finding):
    """The modulus is factor*cofactor, both above 1, and it shares the factor with others.

    >>> limbgcd.shared_factors([6, 15])[1]
    Split(index=1, factor=3, cofactor=5)
    """

    factor: int
    cofactor: int


@dataclass(frozen=True)
class Duplicate(Finding):
    """The modulus repeats the one at `first`, which alone takes part in the search.

    >>> limbgcd.shared_factors([15, 15])
    [Duplicate(index=1, first=0)]
    """

    first: int


@dataclass(frozen=True)
class Divides(Finding):
    """The modulus divides each one with which it shares a factor, so no gcd splits it.

    >>> limbgcd.shared_factors([7, 21])[0]
    Divides(index=0)
    """
