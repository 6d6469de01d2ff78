"""GF(q) and Z(p^s) as tables. An element's label has its coefficients in w as digits in base p, as in galois."""

import copy
from collections.abc import Sequence
from functools import cache
from typing import Any

import flint
import numpy as np

from ..kernels.arithmetic import Bytes, lane_field
from ..runtime import limits
from ..runtime.errors import RcodeError


def prime_power(q: int) -> tuple[int, int] | None:
    """(p, m) if q = p^m."""
    factors = flint.fmpz(q).factor() if q > 1 else []
    return (int(factors[0][0]), int(factors[0][1])) if len(factors) == 1 else None


class Tables:
    """Index `add`, `mul`, `neg` and `inv` by arrays of labels. `power[i]` is w^i, and `log` undoes it.

    `p` is the characteristic, which is `prime` to the power `depth`. `letter` is the label that people write as w: the
    primitive element `w`, unless the field has its `own_modulus`.
    """

    is_field, is_z4, depth = True, False, 1
    own_modulus: tuple[int, ...] | None = None

    def __init__(self, p: int, degree: int) -> None:
        self.p, self.prime, self.degree, self.q = p, p, degree, p**degree
        q, self._places = self.q, p ** np.arange(degree)
        self.flint = flint.fq_default_ctx(p, degree)  # Built on the Conway polynomial.
        self.modulus = [int(coefficient) for coefficient in self.flint.modulus().coeffs()]
        self.digits = np.arange(q)[:, None] // self._places % p
        self.add: Bytes = ((self.digits[:, None] + self.digits) % p @ self._places).astype(np.uint8)
        self.neg: Bytes = (-self.digits % p @ self._places).astype(np.uint8)
        if degree == 1:
            w = self.flint(next(g for g in range(1, p) if len({pow(g, i, p) for i in range(p)}) == p - 1))
        else:
            w = self.flint.gen()
        self.power: Bytes = np.array([self.from_flint(w**i) for i in range(q - 1)], np.uint8)
        self.log = np.zeros(q, np.int64)
        self.log[self.power] = np.arange(q - 1)
        self.mul: Bytes = np.zeros((q, q), np.uint8)
        self.mul[1:, 1:] = self.power[(self.log[1:, None] + self.log[1:]) % (q - 1)]
        self.inv: Bytes = self.raised(np.arange(q), -1)
        self.w = self.letter = int(self.power[1 % (q - 1)])
        self.names = [str(a) if a < p else "w" if a == self.w else f"w^{self.log[a]}" for a in range(q)]
        self.lanes = lane_field(p, degree, self.add, self.mul)

    def __reduce__(self) -> tuple[Any, ...]:
        return (tables_of, (self.q,)) if self.own_modulus is None else (tables_with, (self.p, self.own_modulus))

    @property
    def residue_order(self) -> int:
        """The order of the field beneath. Sizes are logarithms to this base."""
        return int(self.prime**self.degree)

    def __copy__(self) -> "Tables":
        twin = object.__new__(Tables)
        vars(twin).update(vars(self))
        return twin

    def raised(self, labels: Any, exponent: int) -> Bytes:
        """Powers of labels. Zero stays zero, except that 0^0 = 1."""
        powers = self.power[self.log[labels] * (exponent % (self.q - 1)) % (self.q - 1)]
        return np.where((np.asarray(labels) != 0) | (exponent == 0), powers, 0).astype(np.uint8)

    def conjugates(self, twist: int) -> Bytes:
        """The image of each label under x ↦ x^p, taken so many times; a negative number undoes it."""
        return self.raised(np.arange(self.q), self.prime ** (twist % self.degree))

    def sub(self, a: Any, b: Any) -> Bytes:
        return self.add[a, self.neg[b]]

    def total(self, labels: Bytes) -> Bytes:
        """Sums along the last axis."""
        return np.asarray(self.digits[labels].sum(axis=-2) % self.p @ self._places, np.uint8)

    def value_at(self, coefficients: Any, points: Any) -> Bytes:
        """A polynomial's values; its coefficients start with the constant."""
        values = np.zeros(np.shape(points), np.uint8)
        for coefficient in coefficients[::-1]:
            values = self.add[self.mul[values, points], coefficient]
        return values

    def to_flint(self, label: int) -> Any:
        return self.flint(self.digits[label].tolist())

    def from_flint(self, element: Any) -> int:
        return sum(int(digit) * self.p**place for place, digit in enumerate(element.to_list()))


class ResidueTables(Tables):
    """The integers modulo p^s, where they serve as a base. The inverse of what is no unit is given as 0.

    Each element is a unit times its entry in `levels`, a power of p; times its entry in `normalisers`, it is that.
    """

    is_field = False

    def __init__(self, prime: int, depth: int) -> None:
        self.prime, self.depth, self.degree, self.w, self.letter = prime, depth, 1, 1, 1
        self.p = self.q = order = prime**depth
        self.is_z4, self._places = order == 4, np.ones(1, np.int64)
        numbers = np.arange(order)
        self.digits, self.names = numbers[:, None], list(map(str, range(order)))
        self.add = ((numbers[:, None] + numbers) % order).astype(np.uint8)
        self.mul = (numbers[:, None] * numbers % order).astype(np.uint8)
        self.neg = (-numbers % order).astype(np.uint8)
        self.inv = (self.mul == 1).argmax(axis=1).astype(np.uint8)
        self.levels: Bytes = (np.gcd(numbers, order) % order).astype(np.uint8)
        is_normaliser = (self.mul == self.levels[:, None]) & (numbers % prime != 0)
        self.normalisers: Bytes = is_normaliser.argmax(axis=1).astype(np.uint8)
        self.lanes = lane_field(order, 1, self.add, self.mul)

    def __reduce__(self) -> tuple[Any, ...]:
        return residue_tables, (self.prime, self.depth)

    def raised(self, labels: Any, exponent: int) -> Bytes:
        powers = np.array([pow(label, abs(exponent), self.q) for label in range(self.q)], np.uint8)
        return (self.inv[powers] if exponent < 0 else powers)[labels]


@cache
def residue_tables(prime: int, depth: int) -> ResidueTables:
    return ResidueTables(prime, depth)


def z4_tables() -> ResidueTables:
    """Pickles of earlier releases name this function."""
    return residue_tables(2, 2)


def _as_polynomial(coefficients: Sequence[int]) -> str:
    monomials = ["", "w", *(f"w^{power}" for power in range(2, len(coefficients)))]
    terms = [
        monomial if coefficient == 1 and monomial else f"{coefficient}{monomial}"
        for coefficient, monomial in zip(coefficients, monomials, strict=False)
        if coefficient
    ]
    return "+".join(reversed(terms)) or "0"


def modulus_text(tables: Tables) -> str:
    return _as_polynomial(tables.own_modulus or tables.modulus)


@cache
def tables_with(p: int, modulus: tuple[int, ...]) -> Tables:
    """GF(p^m), in which w is a root of this irreducible polynomial. Only the names differ from the usual tables.

    Elements are named as powers of w if it is primitive, and otherwise as polynomials in it.
    """
    usual = tables_of(p ** (len(modulus) - 1))
    if list(modulus) == usual.modulus:
        return usual
    tables = copy.copy(usual)
    tables.own_modulus = modulus
    tables.letter = int((usual.value_at(modulus, np.arange(usual.q)) == 0).argmax())
    powers = [int(usual.raised(tables.letter, exponent)) for exponent in range(usual.q - 1)]
    if len(set(powers)) == len(powers):
        names = {label: "w" if exponent == 1 else f"w^{exponent}" for exponent, label in enumerate(powers)}
    else:
        labels = usual.value_at(usual.digits.T, np.full(usual.q, tables.letter)).tolist()
        names = dict(zip(labels, map(_as_polynomial, usual.digits.tolist()), strict=True))
    tables.names = [str(label) if label < p else names[label] for label in range(usual.q)]
    return tables


@cache
def tables_of(q: int) -> Tables:
    limits.check("the order of the field", q, limits.FIELD_ORDER)
    if not (power := prime_power(q)):
        nearest = sorted(filter(prime_power, range(2, limits.FIELD_ORDER + 1)), key=lambda other: abs(other - q))
        raise RcodeError(
            f"there is no field of order {q}, which is not a prime power. "
            f"The nearest are GF({min(nearest[:2])}) and GF({max(nearest[:2])})."
        )
    return Tables(*power)
