"""The least weight of a `PricedSpan`, by Brouwer and Zimmermann's method on information sets of whole symbols.

**Idea.** Once the levels up to t of a set have been searched, a word that has not been seen weighs more than t on it.
The sets are disjoint, so those weights add up to a lower bound. Each step takes the cheapest next level of any set.

**Invariant.** Every wanted word that is lighter than `word` weighs more than `depth` on each set.
"""

import threading
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...algebra import linear
from ...kernels.arithmetic import Bytes
from ...runtime.budget import Budget, Progress
from ...runtime.threads import interruptible
from ..distance.result import Bracket
from .batches import Levels, Task
from .priced import PricedSpan
from .sets import disjoint_sets
from .torsion import TorsionCodes

_LARGE_REMAINDER = 256  # words; a smaller one slows the levels too little to be worth another search


@dataclass
class _Running:
    """A level that was begun. `batch` is the next to run, or None if that is still to be made."""

    levels: Levels
    level: int
    batches: Iterator[list[Task]]
    batch: list[Task] | None = None


class SymbolSearch:
    """The search on one span. Given `tests`, only the words that are not orthogonal to them all are wanted.

    Some word must be wanted. A search that was stopped goes on from its last batch.
    """

    def __init__(self, span: PricedSpan, tests: Bytes | None = None) -> None:
        self._unit = int(np.gcd.reduce(span.prices.ravel()))  # Levels are counted in this unit, so that few are empty.
        self._span = span = replace(span, prices=span.prices // self._unit)
        self._length, self._has_tags = span.basis.shape[1], tests is not None
        rows = span.basis if tests is None else np.hstack([span.basis, linear.product(span.base, span.basis, tests.T)])
        self._sets = disjoint_sets(span, rows)
        self._proved, self._lock = 1, threading.Lock()
        self._running: _Running | None = None
        self._word, self._upper = rows[0], int(span.prices.max(axis=1).sum()) + 1
        self._consider(np.vstack([rows, *(symbol.rows for info in self._sets for symbol in info.symbols)]))
        self._levels = [Levels(info, rows.shape[1]) for info in self._sets]
        for info in self._sets:
            info.prepare(self._upper)
        is_mostly_torsion = span.width == 1 and self._sets[0].words_in(0) > _LARGE_REMAINDER
        self._torsion = TorsionCodes(span) if is_mostly_torsion else None

    def _consider(self, words: Bytes) -> None:
        words = words[words[:, self._length if self._has_tags else 0 :].any(axis=1)]
        weights = self._span.weights_of(words)
        if len(words) and weights.min() < self._upper:
            self._word, self._upper = words[weights.argmin()], int(weights.min())

    def adopt(self, word: Bytes) -> None:
        """Take a word of the span, if it is the lightest so far. There must be no tests."""
        with self._lock:
            self._consider(word[None])

    def learn_hamming_bound(self, nonzeros: int) -> None:
        """Every wanted word has at least so many nonzero symbols. The search for fields proves that far sooner."""
        self._proved = max(self._proved, nonzeros * self._levels[0].layout.least_price)

    def bracket(self) -> Bracket:
        unseen = max(self._proved, sum(info.depth + 1 for info in self._sets))
        is_exhausted, word = any(info.is_exhausted for info in self._sets), self._word
        upper = int(self._span.weights_of(word[None])[0])
        lower = upper if is_exhausted else min(unseen, upper)
        return Bracket(lower * self._unit, upper * self._unit, word[: self._length])

    def _cost(self, levels: Levels) -> float:
        level = levels.info.depth + 1
        side = levels.info.words_in(level) ** 0.5
        return levels.seconds(side, side, levels.windows(level, self._upper))

    def _step(self, budget: Budget) -> None:
        # It is put back only when all is in order again, since an interrupt would end its generator of batches.
        running, self._running = self._running, None
        if running is None:
            levels = min(self._levels, key=self._cost)
            level = levels.info.depth + 1
            running = _Running(levels, level, levels.batches(level, self._upper))
        running.batch = running.batch or next(running.batches, None)
        if running.batch is None:
            running.levels.info.depth = running.level
            return
        ended, word = running.levels.run(running.batch, running.level, self._upper, budget)
        if word is not None:
            self._consider(word[None])
        self._running = replace(running, batch=None) if ended else running

    def narrow(self, budget: Budget, task: str, floor: int = 0) -> Bracket:
        """Work until the bounds meet, the budget ends, or a word lighter than `floor` is found."""
        with interruptible(budget):
            if self._torsion and not self._sets[0].is_exhausted:
                lower, words = self._torsion.bound(budget.within(budget.remaining / 3))
                with self._lock:
                    self._proved = max(self._proved, lower)
                    self._consider(words)
            while not budget.expired and max(floor - 1, (found := self.bracket()).lower) < found.upper:
                budget.show(Progress(task, 0.0, found.lower, found.upper))
                if self._lock.acquire(timeout=0.02):
                    try:
                        self._step(budget)
                    finally:
                        self._lock.release()
        return self.bracket()
