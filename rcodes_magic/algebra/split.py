"""Fields, and rings that are products of copies of one: an element is stored as its values at the ring's points.

By the Chinese remainder theorem every operation then works on each point alone.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..kernels.arithmetic import Bytes
from . import linear
from .arithmetic import Arithmetic, Monomial
from .tables import Tables


class SplitArithmetic(Arithmetic):
    """Each row of `points` has a value for each variable. A field has one point, and no variables."""

    is_split = True

    def __init__(self, base: Tables, variables: Sequence[str], monomials: Sequence[Monomial], points: Bytes) -> None:
        super().__init__(base, variables, monomials, np.ones(len(points), np.uint8))
        self.points = points

    def multiply(self, a: Bytes, b: Bytes) -> Bytes:
        return self.base.mul[a, b]

    def matrix_product(self, a: Bytes, b: Bytes) -> Bytes:
        return np.array([linear.product(self.base, *pair) for pair in zip(a, b, strict=True)])

    def power(self, a: Bytes, exponent: int) -> Bytes:
        return self.base.raised(a, exponent)

    def conjugate_points(self, twist: int) -> list[int] | None:
        """For each point a, the number of the point b with σ(b) = a, since then σ(f)(a) = σ(f(b)).

        None if σ takes some point out of the set. It then moves the relations, and cannot act on the coefficients.
        """
        images = self.base.conjugates(twist)[self.points].tolist()
        numbers = {tuple(image): number for number, image in enumerate(images)}
        points = list(map(tuple, self.points.tolist()))
        return [numbers[point] for point in points] if set(points) == set(numbers) else None

    def partners(self, twist: int) -> list[int]:
        """The component from which each component of a conjugate comes."""
        return (twist and self.conjugate_points(twist)) or list(range(self.width))

    def conjugate(self, a: Bytes, twist: int) -> Bytes:
        return self.base.conjugates(twist)[a[self.partners(twist)]] if twist else a

    def is_unit(self, element: Bytes) -> bool:
        return bool(element.all())

    def determinant(self, matrix: Bytes) -> Bytes:
        return np.array([linear.determinant(self.base, part) for part in matrix], np.uint8)

    def inverse(self, matrix: Bytes) -> Bytes | None:
        parts = [linear.inverse(self.base, part) for part in matrix]
        return None if any(part is None for part in parts) else np.array(parts)

    def rank(self, matrix: Bytes) -> int:
        return max(linear.rank(self.base, part) for part in matrix)

    def variable(self, number: int) -> Bytes:
        return self.points[:, number].copy()

    def constants(self, labels: Any) -> Bytes:
        return np.asarray(labels, np.uint8)[None].repeat(self.width, axis=0)

    @cached_property
    def _evaluation(self) -> Bytes:
        """The values of each monomial."""
        rows = np.ones((self.width, self.width), np.uint8)
        for values, exponents in zip(self.points.T, np.array(self.monomials).T, strict=True):
            rows = self.base.mul[rows, [self.base.raised(values, int(exponent)) for exponent in exponents]]
        return rows

    @cached_property
    def _interpolation(self) -> Bytes:
        matrix = linear.inverse(self.base, self._evaluation)
        assert matrix is not None
        return matrix

    def coefficients(self, rows: Bytes) -> Bytes:
        return linear.product(self.base, rows, self._interpolation) if self.variables else rows

    def from_coefficients(self, rows: Bytes) -> Bytes:
        return linear.product(self.base, rows, self._evaluation) if self.variables else rows
