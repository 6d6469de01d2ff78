"""One batch of candidates. Its outcome depends only on the problem, its number and the leaders that it is given."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ..cells.registry import PluginFailure
from ..codes.code import Code, module_of
from ..engine.equivalence.graphs import canonical_form
from ..engine.split_module import SplitModule
from ..kernels.arithmetic import Integers
from ..runtime.budget import Budget
from ..runtime.errors import RcodeError, TooCostly
from .problem import Problem
from .screening import Screen

BATCH = 500
_MOST_EDGES = 400_000
_MOST_COUNTED = 5000
_MOST_EXAMPLES = 4
_CLIMBING_SECONDS = 2e-5  # For each candidate of a batch.
_SECONDS_A_CONDITION = 30.0


@dataclass(frozen=True)
class Leader:
    """A candidate worth keeping. `form` is its canonical form, or None where that costs too much."""

    value: int
    digits: tuple[int, ...]
    size: tuple[int, ...]
    form: str | None

    def may_equal(self, other: "Leader") -> bool:
        return self.size == other.size and (
            self.form == other.form or (None in (self.form, other.form) and self.value == other.value)
        )


def merged(leaders: Iterable[Leader], keep: int) -> list[Leader]:
    """The best that are proved inequivalent to each other. Of equals, the earlier stays."""
    kept: list[Leader] = []
    for leader in sorted(leaders, key=lambda leader: -leader.value):
        if len(kept) < keep and not any(map(leader.may_equal, kept)):
            kept.append(leader)
    return kept


@dataclass
class Outcome:
    """`failed` counts the refusals that were crashes. `examples` has a candidate for each of the first few messages."""

    finds: list[Leader] = field(default_factory=list)
    tried: int = 0
    refused: int = 0
    undecided: int = 0
    failed: int = 0
    examples: dict[str, tuple[int, ...]] = field(default_factory=dict)
    whole: bool = False


class Judge:
    """Takes candidates in turn, from the cheapest test to the dearest."""

    def __init__(self, problem: Problem, leaders: list[Leader], budget: Budget) -> None:
        self.problem, self.leaders, self.budget = problem, list(leaders), budget
        self.outcome, self._screen = Outcome(), Screen()
        self._screened = [c for c in problem.conditions if c.measure.name == "d" and c.floor > 1]

    @property
    def needed(self) -> int:
        """The least value that would enter the table."""
        return self.leaders[-1].value + 1 if len(self.leaders) == self.problem.keep else 0

    @property
    def climbing_steps(self) -> int:
        """A climb counts light words, which costs more than meeting one. It gets about a third of the time."""
        return max(10, int(BATCH * min(0.5, _CLIMBING_SECONDS / (self._screen.seconds + 1e-9))))

    def examine(self, code: Code, digits: Iterable[int]) -> Leader | None:
        problem, budget = self.problem, self.budget
        if not all(c.holds(code, budget) for c in problem.conditions if not c.measure.is_slow):
            return None
        value = problem.objective.value(code, budget, self.needed)
        if value is None or value < self.needed:
            return None
        for condition in (c for c in problem.conditions if c.measure.is_slow):
            holds = condition.holds(code, budget.within(_SECONDS_A_CONDITION) if condition.measure.is_flag else budget)
            if not holds:
                self.outcome.undecided += holds is None
                return None
        subject = problem.objective.subject(code)
        if not (isinstance(subject, Code) and isinstance(module_of(subject), SplitModule)):
            return Leader(value, tuple(map(int, digits)), (subject.n, subject.log_size), None)
        parts = module_of(subject).parts("equivalence")
        try:
            form = canonical_form(parts, budget, _MOST_EDGES) if problem.keep > 1 else None
        except TooCostly:
            form = None
        return Leader(value, tuple(map(int, digits)), (parts[0].n, *(part.k for part in parts)), form)

    def consider(self, digits: Integers, quota: int = 1) -> float:
        """Judge a candidate. Return how far it is from entering the table, for the climb: lower is better."""
        problem = self.problem
        self.outcome.tried += 1
        try:
            code = problem.recipe_at(digits).bare_code()
        except RcodeError as refusal:
            outcome, has_crashed = self.outcome, isinstance(refusal, PluginFailure)
            outcome.refused += 1
            outcome.failed += has_crashed
            if len(outcome.examples) < _MOST_EXAMPLES or (has_crashed and outcome.failed == 1):
                outcome.examples.setdefault(str(refusal), tuple(digits.tolist()))
            return math.inf
        if problem.objective.name in ("d", "lee"):
            penalty = self._screen.light_words(code, problem.objective, self.needed, quota) if self.needed > 1 else 0
        else:
            penalty = max(0, self.needed - (problem.objective.value(code, self.budget) or 0))
        for condition in self._screened:
            if penalty < quota:
                penalty += self._screen.light_words(code, condition.measure, condition.floor, quota - penalty)
        if penalty == 0 and (leader := self.examine(code, digits)):
            self.leaders = merged([*self.leaders, leader], problem.keep)
            if leader in self.leaders:
                self.outcome.finds.append(leader)
                return 0
        # A candidate that passed the screen and failed later is no place to climb from.
        return penalty or math.inf


class _Climb:
    """Changes a digit or two at a time, and keeps each change that adds no light words."""

    def __init__(self, judge: Judge, start: Integers, random: np.random.Generator) -> None:
        self._judge, self._current, self._penalty = judge, start, math.inf
        self._places = iter(random.integers(len(start), size=(BATCH, 2)))

    def step(self, donor: Integers) -> None:
        judge, digits, changed = self._judge, self._current.copy(), next(self._places)
        changed = changed[: 1 + judge.outcome.tried % 2]
        digits[changed] = donor[changed]
        if np.array_equal(digits, self._current):
            digits[changed[0]] = (digits[changed[0]] + 1) % judge.problem.space.radices[changed[0]]
        penalty = judge.consider(digits, int(min(self._penalty + 1, _MOST_COUNTED)))
        if penalty <= self._penalty and penalty < math.inf:
            self._current, self._penalty = digits, penalty or math.inf  # After a find, the bar may be higher.


def _in_turn(problem: Problem, first: int, count: int) -> Integers:
    """Candidates of an exhaustive search, in a scattered order so that an unfinished search is a fair sample."""
    size = problem.space.size
    stride = next(s for s in range(int(size * 0.618) + 1, 2 * size + 2) if math.gcd(s, size) == 1)
    numbers = (np.arange(first, first + count) * stride + problem.seed % size) % size
    radices = np.array(problem.space.radices)
    return numbers[:, None] // (np.cumprod(radices) // radices) % radices


def run_batch(
    problem: Problem, number: int, count: int, leaders: list[Leader], target: float, budget: Budget
) -> Outcome:
    judge, random = Judge(problem, leaders, budget), np.random.default_rng([problem.seed, number])
    candidates = (
        _in_turn(problem, number * BATCH, count) if problem.is_exhaustive else problem.space.sample(random, BATCH)
    )
    climb: _Climb | None = None
    for step, digits in enumerate(candidates[:count]):
        if budget.expired or (judge.outcome.finds and judge.leaders[0].value >= target):
            break
        if not climb and not problem.is_exhaustive and BATCH - step <= judge.climbing_steps:
            # From a leader; or, when there is time to get somewhere, every other batch starts afresh.
            afresh = not judge.leaders or (number % 2 and judge.climbing_steps >= BATCH // 4)
            start = digits if afresh else np.array(judge.leaders[random.integers(len(judge.leaders))].digits)
            climb = _Climb(judge, start, random)
        if climb:
            climb.step(digits)
        else:
            judge.consider(digits)
    judge.outcome.whole = not budget.expired
    return judge.outcome
