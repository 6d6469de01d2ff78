"""A code over a mixed alphabet, as the ordinary code over the largest ring in which `algebra.mixed` embeds it."""

from dataclasses import replace

import numpy as np

from ..algebra.arithmetic import arithmetic_of, values_of
from ..algebra.arrays import Matrix, Vector
from ..algebra.mixed import MixedAlphabet, restricted
from ..kernels.arithmetic import Bytes
from ..runtime.budget import Budget
from .distance.result import Distance
from .module import Module, Permutations
from .self_duality import Verdict, by_any_weights
from .spans import span
from .subgroup_module import SubgroupModule


def mixed_span(over: MixedAlphabet, rows: Bytes) -> "MixedModule":
    return MixedModule(over, span(Matrix(over.ring, over.embedded(rows))))


class MixedModule(SubgroupModule):
    """`inner` is the embedded code."""

    over: MixedAlphabet
    kind, advice = "a code over a mixed alphabet", "Try it on the code's Gray image."

    def __init__(self, over: MixedAlphabet, inner: Module) -> None:
        self.over, self.inner, self.n = over, inner, inner.n
        self._duals: dict[int, MixedModule] = {}
        self._hulls: dict[int, MixedModule] = {}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MixedModule) and (self.over, self.inner) == (other.over, other.inner)

    def __hash__(self) -> int:
        return hash((self.over, self.inner))

    @property
    def log_size(self) -> int:
        return self.inner.log_size

    @property
    def least_generators(self) -> int:
        return self.inner.least_generators

    @property
    def log_letters(self) -> int:
        return self.inner.log_letters

    @property
    def log_space(self) -> int:
        rings = [(arithmetic_of(block.over), block.length) for block in self.over.blocks]
        return sum(ring.width * ring.base.depth * length for ring, length in rings)

    @property
    def type(self) -> tuple[int, ...] | None:
        return self.inner.type

    def generators(self) -> Bytes:
        return self.over.from_embedded(self.inner.generators())

    def checks(self) -> Bytes:
        return self.dual().generators()

    def spanning_rows(self) -> Bytes:
        return self.inner.spanning_rows()

    def from_spanned(self, words: Bytes) -> Bytes:
        return self.over.from_embedded(self.inner.from_spanned(words))

    def contains(self, rows: Bytes) -> bool:
        return self.inner.contains(self.over.embedded(rows))

    def all_words(self) -> Bytes:
        return self.over.from_embedded(self.inner.all_words())

    def __add__(self, other: "MixedModule") -> "MixedModule":
        return MixedModule(self.over, self.inner + other.inner)

    def __and__(self, other: "MixedModule") -> "MixedModule":
        return MixedModule(self.over, self.inner & other.inner)

    def punctured(self, kept: list[int]) -> "MixedModule":
        return MixedModule(restricted(self.over, kept), self.inner.punctured(kept))

    def shortened(self, gone: list[int], kept: list[int]) -> "MixedModule":
        return MixedModule(restricted(self.over, kept), self.inner.shortened(gone, kept))

    def extended(self) -> "MixedModule":
        raise self.refusal("a check symbol")

    def dual(self, twist: int = 0) -> "MixedModule":
        """A word is orthogonal to the code when its own entries are orthogonal to the embedded code."""
        if twist not in self._duals:
            if not np.array_equal(
                arithmetic_of(self.over).conjugate(self.over.generators, twist), self.over.generators
            ):
                raise self.refusal("this form")
            self._duals[twist] = mixed_span(self.over, self.inner.dual(twist).generators())
        return self._duals[twist]

    def hull(self, twist: int = 0) -> "MixedModule":
        if twist not in self._hulls:
            self._hulls[twist] = self & self.dual(twist)
        return self._hulls[twist]

    def same_weights_as(self, dual: "MixedModule", hints: Permutations, budget: Budget) -> Verdict:
        return Verdict(True, "the code is its own dual") if self == dual else by_any_weights(self, dual, budget)

    def distance(self, budget: Budget, task: str = "minimum distance", floor: int = 0) -> Distance | None:
        found = self.inner.distance(budget, task, floor)
        return found and replace(found, witness=Vector(self.over, self.over.from_embedded(values_of(found.witness))))

    def adopt_witness(self, word: Vector) -> None:
        self.inner.adopt_witness(Vector(self.over.ring, self.over.embedded(values_of(word))))

    def weight_distribution(self, budget: Budget) -> list[int]:
        return self.inner.weight_distribution(budget)

    def count_minimum_words(self, weight: int, budget: Budget) -> int:
        return self.inner.count_minimum_words(weight, budget)

    def minimum_words(self, weight: int, budget: Budget, most: int) -> Bytes:
        return self.over.from_embedded(self.inner.minimum_words(weight, budget, most))
