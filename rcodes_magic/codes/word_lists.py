"""A code that is only a list of words."""

from typing import Any

import numpy as np

from ..algebra.arithmetic import values_of
from ..algebra.arrays import Matrix, Vector
from ..engine.distance.result import Distance
from ..runtime.budget import DEFAULT_TIMEOUT, Budget, Timeout, out_of_time
from ..runtime.errors import RcodeError
from .code import Code, rows_of


class WordList:
    """Any `size` different words of length `n`, which are the rows of `words`. They need not form a linear code.

    >>> words = rc.WordList("00000; 11100; 00111; 11010", 2)
    >>> words, words.minimum_distance()
    ((5, 4 words) List over GF(2), d = 2)
    """

    def __init__(self, words: Any, over: Any = None) -> None:
        self.words: Matrix = rows_of(Code(words, over))
        self.over, (self.size, self.n) = self.words.over, self.words.shape
        seen: dict[Vector, int] = {}
        for number, word in enumerate(self.words, 1):
            if seen.setdefault(word, number) != number:
                raise RcodeError(f"words {seen[word]} and {number} are the same. Keep one of them.")

    @property
    def is_linear(self) -> bool:
        """Whether the words are all of their own span."""
        return bool(Code(self.words).size == self.size)

    def _distances_from(self, row: int, budget: Budget) -> Any:
        """To each later word."""
        if budget.expired:
            raise out_of_time("comparing the words", budget)
        values = values_of(self.words)
        return (values[:, row + 1 :] != values[:, row, None]).any(axis=0).sum(axis=1)

    def minimum_distance(self, *, timeout: Timeout = DEFAULT_TIMEOUT) -> Distance | None:
        """The least Hamming distance between two words, or None if there is only one. The witness is their difference.

        >>> rc.WordList("000; 110; 111", 2).minimum_distance().witness
        (0, 0, 1)
        """
        budget, pairs = Budget.of(timeout), []
        for row in range(self.size - 1):
            distances = self._distances_from(row, budget)
            pairs.append((int(distances.min()), row, row + 1 + int(distances.argmin())))
        if not pairs:
            return None
        d, first, second = min(pairs)
        return Distance(d, d, self.words[second] - self.words[first])

    def distance_distribution(self, *, timeout: Timeout = DEFAULT_TIMEOUT) -> list[int]:
        """For each distance from 0 to n, the number of unordered pairs of different words at that distance.

        >>> rc.WordList("000; 110; 111", 2).distance_distribution()
        [0, 1, 1, 1]
        """
        budget, counts = Budget.of(timeout), np.zeros(self.n + 1, np.int64)
        for row in range(self.size - 1):
            counts += np.bincount(self._distances_from(row, budget), minlength=self.n + 1)
        return [int(count) for count in counts]

    def __repr__(self) -> str:
        return f"({self.n}, {self.size} words) List over {self.over}"
