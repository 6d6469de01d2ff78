"""Delsarte's linear programme, as a proof that no code exists.

A simplex run only proposes multipliers for the inequalities; `_is_contradiction` then decides in exact integers.
Rounding can therefore cost sharpness, but never truth. The numbers span q^n, far past what solvers in double
precision can hold, so the simplex here also runs in fixed point of any length.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ..runtime.budget import Budget
from .classical import sphere_sizes

_DOUBLES_SERVE = 90  # bits of q^n


@lru_cache(maxsize=32)
def krawtchouk(n: int, q: int) -> Any:
    """K[j, i] = K_j(i), in exact integers."""
    points = np.arange(n + 1).astype(object)
    rows = [points * 0 + 1, n * (q - 1) - q * points]
    for j in range(1, n):
        rows.append((((n - j) * (q - 1) + j - q * points) * rows[j] - (q - 1) * (n - j + 1) * rows[j - 1]) // (j + 1))
    return np.array(rows)


def _inequalities(
    n: int, k: int, q: int, weights: Sequence[int], dual_distance: int, lcd: bool
) -> tuple[Any, Any, list[int]]:
    """M, b with M·A ≤ b for the counts A of the given weights, and the dual weight that each row speaks of."""
    values, spheres = krawtchouk(n, q), np.array(sphere_sizes(n, q), object)
    table, size = values[:, weights], q**k
    # q^k·B_j = K_j(0) + Σ K_j(i)·A_i, with B_0 = 1, B_j ≥ 0, and B_j = 0 below the dual distance.
    constant = spheres - size * (np.arange(n + 1) == 0).astype(object)
    matrices, limits = [-table, table[:dual_distance]], [constant, -constant[:dual_distance]]
    degrees = [*range(n + 1), *range(dual_distance)]
    if lcd:  # No word is in both the code and its dual: A_j + B_j is at most the size of the sphere.
        matrices.append(table[weights] + size * np.eye(len(weights), dtype=np.int64).astype(object))
        limits.append((size - 1) * spheres[weights])
        degrees += weights
    return np.vstack(matrices), np.concatenate(limits), degrees


def _is_contradiction(matrix: Any, limits: Any, multipliers: Any, most: Any) -> bool:
    """Whether these inequalities add up to one that no counts between 0 and `most` can meet."""
    used = np.flatnonzero(multipliers > 0)
    combined = multipliers[used] @ matrix[used]
    return len(used) > 0 and bool(np.minimum(combined, 0) @ most > multipliers[used] @ limits[used])


def _dual_simplex(tableau: Any, one: Any, tiny: Any, budget: Budget) -> Any:
    """Multipliers that seem to prove M·x ≤ b, x ≥ 0 infeasible; zeros if it seems feasible; None if out of time.

    The tableau is [M, b] above [costs, 0], in floats, or in integers with `one` standing for 1.
    """
    fixed, shift = isinstance(one, int), int(one).bit_length() - 1
    rows, columns = tableau.shape[0] - 1, tableau.shape[1] - 1
    basic, outside = list(range(rows)), [-1] * columns  # Which inequality's slack stands where; -1 for a count.
    multipliers = np.zeros(rows, tableau.dtype)
    for _ in range(20 * rows):
        if budget.expired:
            return None
        short = np.flatnonzero(tableau[:-1, -1] < -tiny)
        if not len(short):
            break
        # The row that is furthest from feasible for its size needs the fewest steps.
        sizes = np.abs(tableau[short, :-1]).max(axis=1, initial=0) + one
        row = short[np.argmin((tableau[short, -1] * one // sizes) if fixed else tableau[short, -1] / sizes)]
        entering = np.flatnonzero(tableau[row, :-1] < -tiny)
        if not len(entering):
            for inequality, factor in zip([*outside, basic[row]], [*tableau[row, :-1], one], strict=True):
                if inequality >= 0:
                    multipliers[inequality] = factor
            break
        costs, slopes = tableau[-1, entering], -tableau[row, entering]
        column = entering[np.argmin(costs * one // slopes if fixed else costs / slopes)]
        pivot, old = tableau[row, column], tableau[:, column].copy()
        tableau[:, column], tableau[row, column] = 0, one
        scaled = (tableau[row] << shift) // pivot if fixed else tableau[row] / pivot
        tableau -= np.multiply.outer(old, scaled) >> shift if fixed else np.multiply.outer(old, scaled)
        tableau[row] = scaled
        basic[row], outside[column] = outside[column], basic[row]
    return multipliers


def excludes(
    n: int, k: int, q: int, weights: Sequence[int], dual_distance: int, lcd: bool, budget: Budget
) -> bool | None:
    """Whether it is proved that no [n, k] code has only these nonzero weights. None if time ran out."""
    if not weights:
        return True
    weights = list(weights)
    matrix, limits, degrees = _inequalities(n, k, q, weights, dual_distance, lcd)
    return is_infeasible(matrix, limits, degrees, weights, n, q, q**k, budget)


def is_infeasible(
    matrix: Any, limits: Any, degrees: list[int], weights: list[int], n: int, q: int, size: int, budget: Budget
) -> bool | None:
    """Whether it is proved that no code of this size has counts A with matrix·A ≤ limits. None if time ran out.

    The columns belong to `weights`, and row j is made from the Krawtchouk polynomial of degree `degrees[j]`.
    """
    spheres = sphere_sizes(n, q)
    most = np.array([min(size, spheres[w]) for w in weights], object)
    # Powers of two near the square roots of the spheres make Krawtchouk's matrix nearly orthogonal.
    bits = math.ceil(n * math.log2(q))
    roots = np.array([sphere.bit_length() // 2 for sphere in spheres])
    row_shifts = -roots[degrees] - bits // 2
    shifts = row_shifts[:, None] + np.append(roots[weights], ((q**n // size).bit_length() - 1) // 2)
    whole = np.column_stack([matrix, limits])
    costs = [1] * len(weights) + [0]
    for precision in ([0] if bits <= _DOUBLES_SERVE else []) + [bits + 60]:
        if precision:
            one = 1 << precision
            scaled = whole << (shifts + precision).astype(object)
            found = _dual_simplex(
                np.vstack([scaled, np.array(costs, object) * one]), one, one >> (bits // 2 + 24), budget
            )
        else:
            found = _dual_simplex(np.vstack([np.ldexp(whole.astype(float), shifts), costs]), 1.0, 1e-11, budget)
            found = found if found is None else np.array([int(math.ldexp(y, 80)) for y in found], object)
        if found is None or not found.any():
            return None if found is None else False
        if _is_contradiction(matrix, limits, found << (row_shifts - row_shifts.min()).astype(object), most):
            return True
    return False
