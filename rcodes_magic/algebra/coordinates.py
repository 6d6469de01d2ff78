"""How each symbol of an additive code is written as several entries over its field of scalars."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..kernels.arithmetic import Bytes
from ..runtime.errors import RcodeError
from . import linear
from .alphabets import Alphabet
from .arithmetic import base_tables
from .tables import Tables, tables_of


class Coordinates(ABC):
    """A symbol is `width` entries over the `scalars`. Flattened rows have those of each symbol side by side."""

    over: Alphabet

    @property
    @abstractmethod
    def scalars(self) -> Tables: ...

    @property
    @abstractmethod
    def width(self) -> int: ...

    @abstractmethod
    def flattened(self, rows: Bytes) -> Bytes:
        """From a matrix of labels over the alphabet."""

    @abstractmethod
    def unflattened(self, rows: Bytes) -> Bytes: ...

    @abstractmethod
    def gram(self, twist: int) -> Bytes:
        """The inner product of two symbols, as a matrix on their entries."""


@dataclass(frozen=True)
class OverSubfield(Coordinates):
    """GF(q^m) in the basis 1, z, z², … over GF(q), for z the Conway root. The inner product is Tr(x·σ(y))."""

    over: Alphabet
    q: int

    @property
    def scalars(self) -> Tables:
        return tables_of(self.q)

    @property
    def width(self) -> int:
        return self.over.degree // self.scalars.degree

    @cached_property
    def inclusion(self) -> Bytes:
        """The label of each scalar in the large field. Conway's polynomials make its root a power of z."""
        large, labels = base_tables(self.over), np.zeros(self.q, np.uint8)
        labels[self.scalars.power] = large.power[:: (large.q - 1) // (self.q - 1)]
        return labels

    @cached_property
    def _entries(self) -> Bytes:
        """A row for each label."""
        entries = np.indices([self.q] * self.width, np.uint8).reshape(self.width, -1).T
        return entries[np.argsort(self.unflattened(entries)[:, 0])]

    def flattened(self, rows: Bytes) -> Bytes:
        return self._entries[rows].reshape(len(rows), rows.shape[1] * self.width)

    def unflattened(self, rows: Bytes) -> Bytes:
        large = base_tables(self.over)
        entries = self.inclusion[rows].reshape(len(rows), rows.shape[1] // self.width, self.width)
        return large.total(large.mul[entries, large.power[: self.width]])

    def gram(self, twist: int) -> Bytes:
        large = base_tables(self.over)
        if twist % self.scalars.degree:
            raise RcodeError(f"this form conjugates the scalars GF({self.q}). Take the span over a smaller field.")
        basis = large.power[: self.width]
        products = linear.product(large, basis[:, None], large.conjugates(twist)[basis][None])
        conjugates = [large.conjugates(step * self.scalars.degree)[products] for step in range(self.width)]
        return self._entries[large.total(np.stack(conjugates, axis=-1))][..., 0]


@dataclass(frozen=True)
class Pairs(Coordinates):
    """A row (X | Z) of 2n entries is n pairs. The inner product is the symplectic one, X·Z′ − Z·X′."""

    over: Alphabet

    @property
    def scalars(self) -> Tables:
        return base_tables(self.over)

    @property
    def width(self) -> int:
        return 2

    def flattened(self, rows: Bytes) -> Bytes:
        return rows.reshape(len(rows), 2, rows.shape[1] // 2).transpose(0, 2, 1).reshape(rows.shape)

    def unflattened(self, rows: Bytes) -> Bytes:
        return rows.reshape(len(rows), rows.shape[1] // 2, 2).transpose(0, 2, 1).reshape(rows.shape)

    def gram(self, twist: int) -> Bytes:
        if twist:
            raise RcodeError("rows (X | Z) have the symplectic product, and no other. Leave out the form.")
        return np.array([[0, 1], [self.scalars.neg[1], 0]], np.uint8)
