"""A faster sympy.cancel. This module needs SymPy; the rest of the package does not."""

# ruff: noqa: ANN401
from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import sympy  # type: ignore[import-untyped]

from ._native import polynomial_gcd

__all__ = ["cancel"]

# Calls a function, unless it was lately called with the same arguments.
_cached: Callable[..., Any] = lru_cache(1024)(lambda function, *arguments: function(*arguments))


def cancel(expr: Any, *generators: Any, **options: Any) -> Any:
    """What sympy.cancel gives: the expression as a quotient of coprime, expanded polynomials.

    Anything but a commutative expression with no options is handed to SymPy.

    >>> from sympy.abc import x, y
    >>> cancel((x**2 - y**2) / (2 * x + 2 * y))
    x/2 - y/2
    """
    if generators or options or not isinstance(expr, sympy.Expr) or not expr.is_commutative:
        return sympy.cancel(expr, *generators, **options)
    pair = _evaluated(expr) or _expanded(expr)
    if pair is None:
        return sympy.cancel(expr)
    above, below = pair
    domain = above.ring.domain
    above, below = _reduced(above, below) if domain.is_ZZ or domain.is_QQ else above.cancel(below)
    return above.as_expr() / below.as_expr()


def _reduced(above: Any, below: Any) -> tuple[Any, Any]:
    """A quotient in lowest terms, with integer coefficients and a positive leading one below."""
    ring = above.ring
    parts = [above, below]
    if ring.domain.is_QQ:
        scale = above.clear_denoms()[0] * below.clear_denoms()[0]
        parts = [{power: (it * scale).numerator for power, it in part.items()} for part in parts]
    above, below = map(ring.from_dict, polynomial_gcd(*parts)[1:])
    return (-above, -below) if below.LC < 0 else (above, below)


def _expanded(expr: Any) -> tuple[Any, Any] | None:
    """The numerator and the denominator by SymPy's expansion, which knows that √2·√2 is 2."""
    if expr.is_Atom or expr.has(sympy.Piecewise):
        return None
    parts = sympy.factor_terms(sympy.signsimp(expr), radical=True).as_numer_denom()
    ring, (above, below) = sympy.sring(parts)
    return (above, below) if ring.ngens and below else None


def _evaluated(expr: Any) -> tuple[Any, Any] | None:
    """The same by arithmetic in a ring, which is far faster, if all the generators are free."""
    leaves, seen, waiting = set(), set(), [expr]
    while waiting:
        part = waiting.pop()
        if part in seen:
            continue
        seen.add(part)
        if part.is_Add or part.is_Mul:
            waiting.extend(part.args)
        elif part.is_Pow and part.exp.is_Integer:
            waiting.append(part.base)
        elif not part.is_Integer:
            leaves.add(part)
    generators = frozenset(it for it in leaves if not it.is_Rational)
    if not generators or not all(map(_is_free, generators)):
        return None
    ring = _cached(_ring, generators, sympy.ZZ if len(generators) == len(leaves) else sympy.QQ)
    try:
        return _Evaluation(ring).of(expr)
    except ZeroDivisionError:
        return None


def _is_free(leaf: Any) -> bool:
    """Whether SymPy leaves it as it is, alone and in every product and power."""
    if leaf.is_Symbol or leaf is sympy.pi:
        return True
    return (
        isinstance(leaf, sympy.Function)
        and type(leaf)._eval_power is sympy.Expr._eval_power
        and _cached(_is_expanded, leaf)
    )


def _is_expanded(function: Any) -> bool:
    if all(it.is_Symbol for it in function.args):
        return bool(function.expand() == function)
    return not function.has(sympy.Piecewise) and sympy.cancel(function) == function


def _ring(generators: frozenset[Any], domain: Any) -> Any:
    """The generators are in SymPy's order, which decides the signs of a result."""
    return sympy.ring(sympy.sring(list(generators))[0].symbols, domain)[0]


class _Evaluation:
    """Gives each part of an expression as a numerator and a denominator in a ring."""

    def __init__(self, ring: Any) -> None:
        self.ring, self.one = ring, ring.one
        self.known = {name: (ring.gens[at], self.one) for at, name in enumerate(ring.symbols)}

    def of(self, part: Any) -> tuple[Any, Any]:
        if part not in self.known:
            self.known[part] = self._new(part)
        return self.known[part]

    def _new(self, part: Any) -> tuple[Any, Any]:
        if part.is_Rational:
            return self.ring.ground_new(self.ring.domain.from_sympy(part)), self.one
        if part.is_Add:
            return self._sum(part.args)
        if part.is_Mul:
            above, below = self.of(part.args[0])
            for own, other in map(self.of, part.args[1:]):
                above, below = above * own, below if other is self.one else below * other
            return above, below
        (above, below), exponent = self.of(part.base), int(part.exp)
        if exponent <= 0:
            if not above:
                raise ZeroDivisionError
            above, below = below, above
        return above ** abs(exponent), below if below is self.one else below ** abs(exponent)

    def _sum(self, terms: tuple[Any, ...]) -> tuple[Any, Any]:
        sums: dict[Any, dict[Any, Any]] = {}
        for above, below in map(self.of, terms):
            same = sums.setdefault(below, {})
            for power, coefficient in above.items():
                same[power] = same.get(power, 0) + coefficient
        (above, below), *rest = ((self.ring.from_dict(it), own) for own, it in sums.items())
        for own, other in rest:
            first, second = _reduced(below, other)
            above, below = above * second + own * first, below * second
        return above, below
