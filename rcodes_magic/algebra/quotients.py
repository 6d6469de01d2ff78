"""From variables and relations to the arithmetic of the quotient ring.

Each variable has a monic relation of its own, which makes the ring free over the base, on the monomials below those
degrees. Any further relations generate a subspace of that, and the quotient by it needs only linear algebra.
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..kernels.arithmetic import Bytes
from ..runtime import limits
from ..runtime.errors import RcodeError
from . import base_spans, linear
from .arithmetic import Arithmetic, Monomial, monomial_text
from .split import SplitArithmetic
from .structured import StructuredArithmetic
from .tables import Tables

_MOST_TERMS = 4096


@dataclass(frozen=True)
class Relation:
    """A polynomial in several variables, as the parser builds it: the label of each monomial's coefficient."""

    base: Tables
    terms: dict[Monomial, int]

    def __add__(self, other: "Relation") -> "Relation":
        return self._of([*self.terms.items(), *other.terms.items()])

    def __neg__(self) -> "Relation":
        return self._of([(monomial, self.base.neg[label]) for monomial, label in self.terms.items()])

    def __sub__(self, other: "Relation") -> "Relation":
        return self + -other

    def __mul__(self, other: "Relation") -> "Relation":
        limits.check("the number of terms", len(self.terms) * len(other.terms), 16 * _MOST_TERMS)
        pairs = itertools.product(self.terms.items(), other.terms.items())
        return self._of([(tuple(map(sum, zip(m, n, strict=True))), self.base.mul[a, b]) for (m, a), (n, b) in pairs])

    def __pow__(self, exponent: int) -> "Relation":
        if exponent < 0 or (exponent == 0 and not self.terms):
            raise RcodeError("a relation has no negative powers, nor 0^0.")
        limits.check("the degree of a relation", max(map(sum, self.terms), default=0) * exponent, limits.FIELD_ORDER)
        result = Relation(self.base, {(0,) * len(next(iter(self.terms), ())): 1})
        for bit in f"{exponent:b}" if self.terms else "":
            result = result * result * self if bit == "1" else result * result
        return result if self.terms else self

    def __truediv__(self, other: "Relation") -> "Relation":
        (monomial, label), *others = other.terms.items() or [((1,), 0)]
        if others or any(monomial) or not self.base.inv[label]:
            raise RcodeError("a relation can be divided only by a unit of the base.")
        return self * Relation(self.base, {monomial: int(self.base.inv[label])})

    def _of(self, terms: list[tuple[Monomial, Any]]) -> "Relation":
        total: dict[Monomial, int] = {}
        for monomial, label in terms:
            total[monomial] = int(self.base.add[total.get(monomial, 0), label])
        limits.check("the number of terms", len(total), _MOST_TERMS)
        return Relation(self.base, {monomial: label for monomial, label in total.items() if label})

    def monic(self) -> "Relation":
        """With 1 as the coefficient of its highest term, if that is a unit."""
        inverse = self.base.inv[max(self.terms.items(), key=lambda term: (sum(term[0]), term[0]))[1]] or 1
        return self._of([(monomial, self.base.mul[inverse, label]) for monomial, label in self.terms.items()])

    def in_one_variable(self, number: int) -> Bytes | None:
        """Its coefficients from the constant up, made monic, if it is such a polynomial in that variable alone."""
        if any(sum(monomial) != monomial[number] for monomial in self.terms) or not any(map(sum, self.terms)):
            return None
        coefficients = np.zeros(max(map(sum, self.terms)) + 1, np.uint8)
        for monomial, label in self.terms.items():
            coefficients[monomial[number]] = label
        inverse = self.base.inv[coefficients[-1]]
        return self.base.mul[inverse, coefficients] if inverse else None

    def text(self, variables: Sequence[str]) -> str:
        """With the highest term first, and −1 as a minus sign: v^2-v is better known than v^2+4v."""
        text, base = "", self.base
        for monomial, label in sorted(self.terms.items(), key=lambda term: (sum(term[0]), term[0]), reverse=True):
            name, is_minus = monomial_text(variables, monomial), label == base.neg[1] != 1
            coefficient = "1" if is_minus else base.names[label]
            coefficient = f"({coefficient})" if "+" in coefficient else coefficient
            text += "+-"[int(is_minus)] + (name if name and coefficient == "1" else coefficient + name)
        return text.removeprefix("+")

    def value_at(self, points: Bytes) -> Bytes:
        values = np.zeros(len(points), np.uint8)
        for monomial, label in self.terms.items():
            term = np.full(len(points), label, np.uint8)
            for column, exponent in zip(points.T, monomial, strict=True):
                term = self.base.mul[term, self.base.raised(column, exponent)]
            values = self.base.add[values, term]
        return values


def _roots(base: Tables, modulus: Bytes) -> list[int]:
    roots = np.flatnonzero(base.value_at(modulus, np.arange(base.q)) == 0).tolist()
    first = [root for root in dict.fromkeys((0, 1, base.p - 1)) if root in roots]
    return [*first, *(root for root in roots if root not in first)]


class _FreeRing:
    """The ring before any further relations. Elements are rows, on `monomials` in rising degree."""

    def __init__(self, base: Tables, moduli: list[Bytes]) -> None:
        self.base, self._moduli = base, moduli
        exponents = itertools.product(*(range(len(modulus) - 1) for modulus in moduli))
        self.monomials = sorted(exponents, key=lambda monomial: (sum(monomial), [-power for power in monomial]))
        self._powers: list[list[Bytes]] = [[np.eye(len(modulus) - 1, dtype=np.uint8)[0]] for modulus in moduli]

    def _power(self, number: int, exponent: int) -> Bytes:
        known, modulus = self._powers[number], self._moduli[number]
        while len(known) <= exponent:
            shifted = np.concatenate([np.zeros(1, np.uint8), known[-1]])
            known.append(self.base.sub(shifted, self.base.mul[shifted[-1], modulus])[:-1])
        return known[exponent]

    def reduced(self, monomial: Monomial) -> Bytes:
        row = np.ones(len(self.monomials), np.uint8)
        for number, exponent in enumerate(monomial):
            row = self.base.mul[row, self._power(number, exponent)[[own[number] for own in self.monomials]]]
        return row

    def multiples(self, relation: Relation) -> Bytes:
        """The relation times each monomial."""
        rows = np.zeros((len(self.monomials),) * 2, np.uint8)
        for term, label in relation.terms.items():
            shifted = [self.reduced(tuple(map(sum, zip(term, own, strict=True)))) for own in self.monomials]
            rows = self.base.add[rows, self.base.mul[label, np.array(shifted)]]
        return rows


def _ideal(free: _FreeRing, further: list[Relation]) -> tuple[Bytes, np.ndarray]:
    """Rows that span the further relations' ideal and are the identity on their pivots, the highest monomials."""
    size = len(free.monomials)
    rows = np.vstack([np.zeros((0, size), np.uint8), *map(free.multiples, further)])
    if free.base.is_field:
        reduced, pivots = linear.echelon(free.base, rows[:, ::-1])
        return reduced[:, ::-1], size - 1 - pivots
    reduced, pivots, rest = base_spans.unit_form(free.base, rows, np.arange(size)[::-1])
    if rest.any():
        raise RcodeError(
            f"these relations leave a ring that is not free over Z({free.base.q}), and such rings are not supported."
        )
    return reduced, pivots


def quotient(base: Tables, variables: Sequence[str], relations: Sequence[Relation]) -> Arithmetic:
    moduli, further = [], list(relations)
    for number, name in enumerate(variables):
        own = [(modulus, r) for r in relations if (modulus := r.in_one_variable(number)) is not None]
        if not own:
            raise RcodeError(f"{name} needs a monic relation of its own, such as {name}^2 or {name}^2-{name}.")
        modulus, relation = min(own, key=lambda pair: len(pair[0]))
        moduli.append(modulus)
        further.remove(relation)
    limits.check("the product of the relations' degrees", math.prod(len(m) - 1 for m in moduli), limits.FIELD_ORDER)
    limits.check("the number of terms in further relations", sum(len(r.terms) for r in further), 200)
    free = _FreeRing(base, moduli)
    ideal, pivots = _ideal(free, further)
    kept = linear.other_columns(len(free.monomials), pivots)
    monomials = [free.monomials[place] for place in kept]
    if not monomials:
        raise RcodeError("these relations contradict each other, and leave the zero ring.")
    if base.is_field:
        points = np.array(list(itertools.product(*(_roots(base, modulus) for modulus in moduli))), np.uint8)
        for relation in further if len(points) else ():
            points = points[relation.value_at(points) == 0]
        if len(points) == len(monomials):
            return SplitArithmetic(base, variables, monomials, points)
    limits.check("the rank of a ring that does not split", len(monomials), limits.RING_RANK)

    def in_quotient(exponents: Sequence[Monomial]) -> Bytes:
        rows = np.array([free.reduced(monomial) for monomial in exponents], np.uint8).reshape(-1, len(free.monomials))
        return base.sub(rows, linear.product(base, rows[:, pivots], ideal))[:, kept]

    table = in_quotient([tuple(map(sum, zip(a, b, strict=True))) for a in monomials for b in monomials])
    letters = in_quotient([tuple(row) for row in np.eye(len(variables), dtype=int).tolist()])
    ring = StructuredArithmetic(base, variables, monomials, table.reshape(*[len(monomials)] * 3), letters)
    assert ring.factors  # Finding them refuses a ring that has no good duality.
    return ring
