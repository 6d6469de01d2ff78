"""The one model of a code whose weight is not the Hamming weight over a field."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...algebra import base_spans, linear
from ...algebra.tables import Tables
from ...kernels.arithmetic import Bytes, Integers
from ...runtime.budget import Budget, out_of_time, require_time
from ..levels import costs

_ENTRIES_AT_ONCE = 1 << 20
_SECONDS_AN_ENTRY = 8e-9  # to form and weigh it in NumPy


def cheapest_nonzero(prices: Integers) -> Integers:
    """Along the last axis, the least price that is not zero; or zero, if all are."""
    beyond = prices.max(initial=0) + 1
    least = np.where(prices, prices, beyond).min(axis=-1)
    return np.where(least == beyond, 0, least)


@dataclass(frozen=True, eq=False)
class PricedSpan:
    """The span of a canonical `basis` over GF(q) or Z(p^s), in which each `width` neighbouring entries are a symbol.

    `prices[j, label]` is the weight of an entry in symbol j, and is positive unless the entry is zero. A symbol weighs
    as its cheapest nonzero entry. That gives the Hamming weight of an additive code, the Lee weight over Z(p^s), and
    the homogeneous weight over a Galois ring, where only the multiples of p^(s−1) weigh more.
    """

    base: Tables
    basis: Bytes
    width: int
    prices: Integers

    @staticmethod
    def by_hamming_weight(base: Tables, basis: Bytes, width: int) -> "PricedSpan":
        prices = np.tile(np.minimum(np.arange(base.q), 1), (basis.shape[1] // width, 1))
        return PricedSpan(base, basis, width, prices)

    @property
    def n(self) -> int:
        return len(self.prices)

    def weights_of(self, words: Bytes) -> Integers:
        symbols = words[:, : self.n * self.width].reshape(len(words), self.n, self.width)
        prices = self.prices[np.arange(self.n)[:, None], symbols]
        if self.width > 1:
            prices = cheapest_nonzero(prices)
        weights: Integers = prices.reshape(len(words), self.n).sum(axis=1)
        return weights

    @cached_property
    def weight_keeping_units(self) -> Integers:
        """The scalars that change no price."""
        units = np.flatnonzero(self.base.inv)
        kinds = np.unique(self.prices, axis=0)
        return units[(kinds[:, self.base.mul[units]] == kinds[:, None]).all(axis=(0, 2))]

    def weight_distribution(self, budget: Budget) -> list[int]:
        counts = np.zeros(int(self.prices.max(axis=1).sum()) + 1, np.int64)
        for words in blocks_of_words(self.base, self.basis, "the weight distribution", budget):
            counts += np.bincount(self.weights_of(words), minlength=len(counts))
        return [int(count) for count in counts]


def blocks_of_words(base: Tables, basis: Bytes, purpose: str, budget: Budget, slowness: int = 1) -> Iterator[Bytes]:
    """Every word of a span, some thousands at a time. What cannot end within the budget is refused at once.

    `slowness` is how many times longer the caller needs for a word than weighing it takes.
    """
    rows, radix, length = base_spans.digit_rows(base, basis), base.residue_order, basis.shape[1]
    require_time(purpose, costs.bounded(radix ** len(rows)) * length * slowness * _SECONDS_AN_ENTRY, budget)
    inner = 0
    while inner < len(rows) and radix ** (inner + 1) * length <= _ENTRIES_AT_ONCE:
        inner += 1
    block, outer = linear.combinations(base, rows[:inner], radix), rows[inner:]
    for number in range(radix ** len(outer)):
        if number and budget.expired:
            raise out_of_time(purpose, budget)
        digits = np.array([[number // radix**place % radix for place in range(len(outer))]], np.uint8)
        yield base.add[block, linear.product(base, digits, outer)]
