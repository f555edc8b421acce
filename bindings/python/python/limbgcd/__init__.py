"""Fast gcds, inverses and symbols on Python's own int, and on anything with __index__.

Fraction is a faster fractions.Fraction, and polynomial_gcd cancels polynomials in any variables.
limbgcd.sympy.cancel does that for the expressions of SymPy.

The answers are GMP's. Their time depends on the operands, so keep secrets away from them.

>>> import limbgcd
>>> limbgcd.gcd(2**6000 - 1, 2**35 - 1)
31
"""

from . import _native
from ._findings import Divides, Duplicate, Finding, Split
from ._many import gcd_many, kronecker_many
from ._native import (
    Fraction,
    continued_fraction,
    crt,
    gcd,
    kronecker,
    lcm,
    mod_inverse,
    polynomial_gcd,
    rational_reconstruction,
    shared_factors,
    xgcd,
)

__version__: str = _native.VERSION
__all__ = [
    "Divides",
    "Duplicate",
    "Finding",
    "Fraction",
    "Split",
    "continued_fraction",
    "crt",
    "gcd",
    "gcd_many",
    "kronecker",
    "kronecker_many",
    "lcm",
    "mod_inverse",
    "polynomial_gcd",
    "rational_reconstruction",
    "shared_factors",
    "xgcd",
]
