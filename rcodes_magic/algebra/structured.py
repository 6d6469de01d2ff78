"""Rings that do not split: an element is stored as its coefficients on a basis of monomials, over GF(q) or Z(p^s).

Multiplying by a fixed element is a linear map over the base. So a matrix over the ring is a matrix over the base that
is `width` times as high and as wide (`expand`), and linear algebra over the ring is done on that.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..kernels.arithmetic import Bytes
from ..runtime.errors import RcodeError
from . import base_spans, linear
from .arithmetic import Arithmetic, Monomial
from .local_factors import LocalFactor, local_factors
from .tables import Tables

_MOST_STACKED = 1 << 25  # entries that are reduced at once


def flattened(rows: Bytes) -> Bytes:
    """Rows over the ring as rows over the base, with the coefficients of each entry side by side."""
    return np.ascontiguousarray(rows.transpose(1, 2, 0)).reshape(rows.shape[1], rows.shape[2] * len(rows))


def unflattened(rows: Bytes, width: int) -> Bytes:
    return np.ascontiguousarray(rows.reshape(len(rows), rows.shape[1] // width, width).transpose(2, 0, 1))


class StructuredArithmetic(Arithmetic):
    """`table[i, j]` has the coefficients of monomial i times monomial j. `letters` has those of each variable."""

    is_split = False

    def __init__(
        self, base: Tables, variables: Sequence[str], monomials: Sequence[Monomial], table: Bytes, letters: Bytes
    ) -> None:
        super().__init__(base, variables, monomials, np.eye(len(table), dtype=np.uint8)[0])
        self.table, self._letters = table, letters
        self._terms = [(i, j, k, int(table[i, j, k])) for i, j, k in np.argwhere(table).tolist()]

    def multiply(self, a: Bytes, b: Bytes) -> Bytes:
        add, mul = self.base.add, self.base.mul
        out = np.zeros(np.broadcast_shapes(a.shape, b.shape), np.uint8)
        for i, j, k, factor in self._terms:
            term = mul[a[i], b[j]]
            out[k] = add[out[k], term if factor == 1 else mul[factor, term]]
        return out

    def expand(self, matrix: Bytes) -> Bytes:
        """The matrix over the base whose rows are each row times each monomial. It acts on flattened rows."""
        size, rows, columns = matrix.shape
        if size == 1:
            return matrix[0]
        multiples = linear.product(self.base, matrix.reshape(size, -1).T, self.table.reshape(size, -1))
        return multiples.reshape(rows, columns, size, size).transpose(0, 2, 1, 3).reshape(rows * size, columns * size)

    def scaled(self, rows: Bytes, element: Bytes) -> Bytes:
        """Flattened rows times one element."""
        if self.width == 1:  # A product would pad each entry to a whole lane.
            return self.base.mul[element[0]][rows]
        by = self.expand(element[:, None, None])
        return linear.product(self.base, rows.reshape(-1, self.width), by).reshape(rows.shape)

    def matrix_product(self, a: Bytes, b: Bytes) -> Bytes:
        return unflattened(linear.product(self.base, flattened(a), self.expand(b)), self.width)

    def power(self, a: Bytes, exponent: int) -> Bytes:
        if exponent < 0:
            inverse = self.inverse(a[:, None, None])
            assert inverse is not None
            a, exponent = inverse[:, 0, 0], -exponent
        result = self.constants(np.ones(a.shape[1:], np.uint8))
        for bit in f"{exponent:b}":
            result = self.multiply(result, result)
            result = self.multiply(result, a) if bit == "1" else result
        return result

    def conjugate(self, a: Bytes, twist: int) -> Bytes:
        if not twist:
            return a
        labels = self.base.conjugates(twist)
        if not np.array_equal(labels[self.table], self.table):
            raise RcodeError("this form is not defined over a ring whose relations the conjugation moves.")
        return labels[a]

    def is_unit(self, element: Bytes) -> bool:
        return self.inverse(element[:, None, None]) is not None

    def determinant(self, matrix: Bytes) -> Bytes:
        """Bird's method, which never divides: n − 1 times, keep the upper triangle, mend the diagonal and multiply."""
        size, base, current = matrix.shape[1], self.base, matrix
        places = np.arange(size)
        for _ in range(size - 1):
            below = current[:, places, places][:, None, :] * (places > places[:, None])
            upper = np.triu(current, 1)
            upper[:, places, places] = base.neg[base.total(below)]
            current = self.matrix_product(upper, matrix)
        return self.one if size == 0 else current[:, 0, 0] if size % 2 else base.neg[current[:, 0, 0]]

    def inverse(self, matrix: Bytes) -> Bytes | None:
        whole = base_spans.inverse(self.base, self.expand(matrix))
        return None if whole is None else unflattened(whole[:: self.width], self.width)

    def rank(self, matrix: Bytes) -> int:
        return len(self.generators(base_spans.canonical(self.base, self.expand(matrix))))

    def variable(self, number: int) -> Bytes:
        return self._letters[number]

    def coefficients(self, rows: Bytes) -> Bytes:
        return rows

    def from_coefficients(self, rows: Bytes) -> Bytes:
        return rows

    @cached_property
    def usual_gray(self) -> Bytes | None:
        if not self.variables:
            return np.ones((1, 1), np.uint8)
        has_square_zero = self.width == 2 and (self.base.is_field or self.base.is_z4) and not self.table[1, 1].any()
        return np.array([[0, 1], [1, 1]], np.uint8) if has_square_zero else None

    @cached_property
    def factors(self) -> list[LocalFactor]:
        return local_factors(self)

    def times(self, basis: Bytes, elements: Bytes) -> Bytes:
        """The canonical basis of the span of all products of these flattened rows and these elements."""
        span, at_once = basis[:0], max(1, _MOST_STACKED // max(1, basis.size))
        for first in range(0, len(elements), at_once):
            multiples = (self.scaled(basis, element) for element in elements[first : first + at_once])
            span = base_spans.canonical(self.base, np.vstack([span, *multiples]))
        return span

    def _fewer_rows(self, basis: Bytes) -> Bytes:
        """Rows of a canonical basis that generate its module. One that begins with 1 spares others in its place."""
        columns, _ = base_spans.leads(basis)
        places = columns // self.width
        firsts = basis.reshape(len(basis), basis.shape[1] // self.width, self.width)[np.arange(len(basis)), places]
        begins_with_one = (firsts == self.one).all(axis=1)
        return basis[begins_with_one | ~np.isin(places, places[begins_with_one])]

    def _radical_times(self, basis: Bytes, factor: LocalFactor) -> Bytes:
        """JC is the radical's basis times generators of C, and also the radical's generators times a basis of C."""
        fewer = self._fewer_rows(basis)
        if len(fewer) * len(factor.radical) < len(basis) * len(factor.radical_generators):
            return self.times(fewer, factor.radical)
        return self.times(basis, factor.radical_generators)

    def generators(self, basis: Bytes) -> Bytes:
        """The fewest flattened rows that generate a module, given its canonical basis over the base.

        By Nakayama's lemma, rows generate a module C over a local ring when they span C/JC, for J the radical.
        """
        base, rows, fewer = self.base, basis[:0], self._fewer_rows(basis)
        if len(fewer) * self.width * base.depth == base_spans.log_size(base, basis):  # They are a basis over the ring.
            return fewer
        for factor in self.factors:
            part = self.times(basis, factor.idempotent[None]) if len(self.factors) > 1 else basis
            below = self._radical_times(part, factor)
            chosen = base_spans.rows_beyond(part, below)
            if factor.degree > 1:  # Those span C/JC over the base, and fewer do over the larger residue field.
                candidates, chosen = chosen, chosen[:0]
                while len(left := np.flatnonzero(base_spans.residues(base, below, candidates).any(axis=1))):
                    chosen = np.vstack([chosen, candidates[left[:1]]])
                    multiples = self.expand(unflattened(chosen[-1:], self.width))
                    below = base_spans.canonical(base, np.vstack([below, multiples]))
            height = max(len(rows), len(chosen))
            rows = base.add[tuple(np.pad(side, ((0, height - len(side)), (0, 0))) for side in (rows, chosen))]
        return rows
