"""Upper bounds on the distance of an [[n, k]] stabilizer code over GF(q)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..codes.quantum import QuantumCode
from ..runtime.budget import Budget
from .classical import sphere_sizes
from .linear_programme import is_infeasible, krawtchouk

_LONGEST_PROGRAMME = 100  # Beyond this length, even setting it up would hold up a report.


@dataclass(frozen=True)
class QuantumBounds:
    """`hamming` binds pure codes only. `programme` is None if the linear programme did not end in time."""

    singleton: int
    hamming: int
    programme: int | None

    @property
    def upper(self) -> int:
        """The greatest distance that any such code can have, pure or not."""
        return self.singleton if self.programme is None else self.programme

    def verdict(self, code: QuantumCode) -> str:
        if code.d and code.d.lower >= self.upper:
            return "quantum MDS" if 2 * self.upper == code.n - code.k + 2 else "optimal"
        return f"the best possible is at most {self.upper}"

    def to_dict(self) -> dict[str, Any]:
        """The bounds as plain JSON values."""
        bounds = {"singleton": self.singleton, "hamming": self.hamming, "linear_programming": self.programme}
        return bounds | {"upper": self.upper}


def _hamming_bound(n: int, k: int, q: int) -> int:
    """In a pure code, the errors of weight up to t = ⌊(d − 1)/2⌋ have different syndromes."""
    errors = np.cumsum(np.array(sphere_sizes(n, q * q), object))
    return min(n, 2 * int((errors <= q ** (n - k)).sum()))


def _is_excluded(n: int, k: int, q: int, d: int, budget: Budget) -> bool | None:
    """The programme of Shor, Laflamme and Rains, on the numbers A₁, …, Aₙ of stabilizer words of each weight.

    The normalizer has Bⱼ = Σ Kⱼ(i)·Aᵢ/|S| words of weight j. That is at least Aⱼ, and equal to it below d.
    """
    values, size = krawtchouk(n, q * q), q ** (n - k)
    weights = list(range(1 if k else d, n + 1))
    excess = values - size * np.eye(n + 1, dtype=np.int64).astype(object)  # |S|·(Bⱼ − Aⱼ), as a row on A₀, …, Aₙ
    equal = range(d if k else n + 1)
    rows, degrees = [-excess, excess[: len(equal)]], [*range(n + 1), *equal]
    if q == 2:  # The shadow has a nonnegative number of words of each weight.
        rows.append(-values * np.array([(-1) ** weight for weight in range(n + 1)], object))
        degrees += range(n + 1)
    whole = np.vstack(rows)
    return is_infeasible(whole[:, weights], -whole[:, 0], degrees, weights, n, q * q, size, budget)


def quantum_bounds(code: QuantumCode, budget: Budget) -> QuantumBounds:
    n, k, q = code.n, code.k, code.q
    singleton = min(n, (n - k) // 2 + 1)
    possible, excluded = code.d.lower if code.d else 1, singleton + 1
    while excluded - possible > 1:  # Each distance has all the conditions of the smaller ones, so halving works.
        middle = math.ceil((possible + excluded) / 2)
        verdict = _is_excluded(n, k, q, middle, budget) if n <= _LONGEST_PROGRAMME and not budget.expired else None
        if verdict is None:
            return QuantumBounds(singleton, _hamming_bound(n, k, q), excluded - 1 if excluded <= singleton else None)
        possible, excluded = (possible, middle) if verdict else (middle, excluded)
    return QuantumBounds(singleton, _hamming_bound(n, k, q), excluded - 1)
