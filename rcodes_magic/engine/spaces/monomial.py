"""Monomial maps: a permutation of the coordinates, and a unit for each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ...algebra.alphabets import Alphabet
from ...algebra.arithmetic import values_of
from ...algebra.arrays import Matrix, Vector
from ...algebra.reading import Reader
from .scalings import scalars_onto
from .subspace import Parts


@dataclass(frozen=True)
class MonomialMap:
    """Takes a word x to the word y with y[j] = scalars[j]·x[permutation[j]].

    With a `twist` s, each coefficient of x is first raised to the power p^s.
    """

    permutation: tuple[int, ...]
    scalars: Vector
    twist: int = 0

    def __call__(self, word: object) -> Vector:
        entries = Reader(self.scalars.over).vector_of_length(word, len(self.scalars))
        image: Vector = entries.conjugate(self.twist)[list(self.permutation)] * self.scalars
        return image

    def __repr__(self) -> str:
        twist = f", twist={self.twist}" if self.twist else ""
        return f"MonomialMap(permutation={self.permutation}, scalars={self.scalars!r}{twist})"

    @property
    def matrix(self) -> Matrix:
        """The matrix M with y = x·M; or, with a twist, y = σ(x)·M."""
        size = len(self.permutation)
        matrix = self.scalars.over.zeros(size, size)
        values_of(matrix)[:, list(self.permutation), np.arange(size)] = values_of(self.scalars)
        return matrix


def map_onto(over: Alphabet, source: Parts, target: Parts, permutations: Iterable[Sequence[int]]) -> MonomialMap | None:
    """A map of one code onto the other with the first of these permutations that allows one."""
    for permutation in permutations:
        order, scalars = np.array(permutation, np.int64), []
        for own, other in zip(source, target, strict=True):
            if (found := scalars_onto(own, other, order)) is None:
                break
            scalars.append(found)
        else:
            return MonomialMap(tuple(order.tolist()), Vector(over, np.array(scalars)))
    return None
