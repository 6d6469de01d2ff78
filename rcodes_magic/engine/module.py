"""The engine's interface: a linear code as a bare module over its alphabet.

`Code` adds provenance, a Gray map and the reading of arguments, and leaves all mathematics to a `Module`. Words and
matrices pass as arrays of labels, laid out as `algebra.arithmetic` says. A `twist` s stands for the inner product
Σ c·y^(p^s). A module never changes, but it remembers what has been worked out about it.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Self

from ..algebra.alphabets import Alphabet
from ..algebra.arithmetic import base_tables
from ..algebra.arrays import Vector
from ..algebra.structured import unflattened
from ..algebra.tables import Tables
from ..kernels.arithmetic import Bytes
from ..runtime.budget import Budget
from .distance.result import Distance
from .self_duality import Verdict
from .spaces.subspace import Parts

Permutations = Sequence[Sequence[int]]


class Module(ABC):
    over: Alphabet
    n: int

    # Size and matrices

    @property
    @abstractmethod
    def log_size(self) -> int:
        """log_q of the number of words."""

    @property
    @abstractmethod
    def least_generators(self) -> int:
        """The least number of rows that generate it."""

    @property
    @abstractmethod
    def log_letters(self) -> int:
        """log_q of the size of the alphabet."""

    @property
    def scalars(self) -> Tables:
        """The field or Z(p^s) over which `spanning_rows` are combined."""
        return base_tables(self.over)

    @property
    def log_base(self) -> int:
        """The q of those logarithms."""
        return self.scalars.residue_order

    @property
    def log_space(self) -> int:
        """log_q of the number of all words of this length."""
        return self.n * self.log_letters

    @property
    def is_free(self) -> bool:
        return self.log_size == self.least_generators * self.log_letters

    @property
    @abstractmethod
    def type(self) -> tuple[int, ...] | None:
        """The numbers that fix it as an abstract module, where the ring has such."""

    @abstractmethod
    def generators(self) -> Bytes:
        """The fewest rows that generate it, in a form that depends on nothing but the module."""

    @abstractmethod
    def checks(self) -> Bytes:
        """The fewest rows that generate its dual."""

    @abstractmethod
    def spanning_rows(self) -> Bytes:
        """A canonical basis over the base, or over the scalars, with the entries of each symbol side by side."""

    def from_spanned(self, words: Bytes) -> Bytes:
        """Words in the span of those rows, as they are stored over the alphabet."""
        return unflattened(words, words.shape[1] // self.n)

    @abstractmethod
    def parts(self, purpose: str) -> Parts:
        """A subspace for each component, for work that needs a split ring. Over another, `purpose` is refused."""

    # As a set

    @abstractmethod
    def contains(self, rows: Bytes) -> bool: ...

    @abstractmethod
    def all_words(self) -> Bytes:
        """Every word as a row, starting with zero."""

    @abstractmethod
    def __add__(self, other: Self) -> Self: ...

    @abstractmethod
    def __and__(self, other: Self) -> Self: ...

    @abstractmethod
    def punctured(self, kept: list[int]) -> Self: ...

    @abstractmethod
    def shortened(self, gone: list[int], kept: list[int]) -> Self: ...

    @abstractmethod
    def extended(self) -> Self: ...

    # Duality

    @abstractmethod
    def dual(self, twist: int = 0) -> Self: ...

    @abstractmethod
    def hull(self, twist: int = 0) -> Self: ...

    def hull_size(self, twist: int = 0) -> int:
        """log_q of the size of the hull."""
        return self.hull(twist).log_size

    @abstractmethod
    def same_weights_as(self, dual: Self, hints: Permutations, budget: Budget) -> Verdict:
        """Whether it has the Hamming weights of `dual`, of the same size. A hint may take it onto `dual`."""

    @abstractmethod
    def lcd_equivalent(self, twist: int = 0) -> Self:
        """A scaled copy, which is LCD if the module is free over each local factor and σ moves no factor."""

    @abstractmethod
    def lcd_embedding(self, twist: int = 0) -> Self:
        """A longer module, which is LCD under the same conditions. The caller checks the result."""

    @abstractmethod
    def projection(self) -> Bytes: ...

    # Hamming weights

    @abstractmethod
    def distance(self, budget: Budget, task: str = "minimum distance", floor: int = 0) -> Distance | None:
        """A proved interval, or None for the zero module. A word lighter than `floor` ends the work."""

    @abstractmethod
    def adopt_witness(self, word: Vector) -> None:
        """Let the search for the distance start from this word of the module."""

    @abstractmethod
    def weight_distribution(self, budget: Budget) -> list[int]: ...

    @abstractmethod
    def count_minimum_words(self, weight: int, budget: Budget) -> int: ...

    @abstractmethod
    def minimum_words(self, weight: int, budget: Budget, most: int) -> Bytes: ...
