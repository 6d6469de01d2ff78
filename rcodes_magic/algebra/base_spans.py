"""Spans of rows over a base, which is GF(q) or Z(p^s), in a form that depends on nothing but the span.

Over a field that is the reduced echelon form. Over Z(p^s) it is Howell's: a pivot is a power of p, and the multiple of
a row that kills its pivot lies in the span of the rows below it. So, as over a field, the words that begin with j zeros
are spanned by the rows that do, which is what makes kernels and intersections come out right.
"""

import numpy as np

from ..kernels import residues as kernels
from ..kernels.arithmetic import Bytes, Integers, from_lanes, padded, to_lanes
from ..runtime.threads import run_briefly
from . import linear
from .tables import ResidueTables, Tables


def _reduced(base: ResidueTables, matrix: Bytes, only_units: bool) -> tuple[Bytes, Integers, Bytes]:
    """The rows with a pivot, their pivot columns, and the other rows."""
    count, columns = matrix.shape
    most_pivots = min(columns, count * base.depth)
    spare = np.zeros((0 if only_units else most_pivots, columns), np.uint8)
    lanes, width = to_lanes(base.lanes, np.vstack([matrix, spare])), padded(columns)
    state, pivots = np.array([0, count], np.int64), np.zeros(most_pivots, np.int64)
    tables = base.lanes, base.levels, base.normalisers
    for first, last in linear.slices(base, columns, count * width):
        run_briefly(kernels.reduce_rows, *tables, lanes, width, first, last, only_units, state, pivots)
    rank, rows = state[kernels.RANK], from_lanes(base.lanes, lanes[: state[kernels.COUNT] * width], columns)
    return rows[:rank], pivots[:rank], rows[rank:]


def canonical(base: Tables, rows: Bytes) -> Bytes:
    return _reduced(base, rows, False)[0] if isinstance(base, ResidueTables) else linear.echelon(base, rows)[0]


def leads(basis: Bytes) -> tuple[Integers, Bytes]:
    """The pivot columns of a canonical basis, and the pivots."""
    columns = (basis != 0).argmax(axis=1) if basis.size else np.zeros(0, np.int64)
    return columns, basis[np.arange(len(basis)), columns]


def rows_beyond(basis: Bytes, smaller: Bytes) -> Bytes:
    """The rows whose leading terms a smaller span lacks. If that holds p times the span, they are a basis modulo it."""
    own, taken = (256 * columns + pivots for columns, pivots in (leads(basis), leads(smaller)))
    return basis[~np.isin(own, taken)]


def digit_rows(base: Tables, basis: Bytes) -> Bytes:
    """Rows of which each word of the span is a combination in exactly one way, with factors below `residue_order`."""
    pivots = leads(basis)[1].astype(np.int64)
    powers = [base.prime**exponent for exponent in range(1, base.depth)]
    return np.vstack([basis, *(base.mul[power][basis[pivots * power < base.q]] for power in powers)])


def log_size(base: Tables, basis: Bytes) -> int:
    """The logarithm of the size of the span: to base q over GF(q), and to base p over Z(p^s)."""
    if base.is_field:
        return len(basis)
    pivots = leads(basis)[1].astype(np.int64)
    return sum(int((pivots * base.prime**exponent < base.q).sum()) for exponent in range(base.depth))


def residues(base: Tables, basis: Bytes, words: Bytes) -> Bytes:
    """Each word less a word of the span. It is zero exactly for the words of the span."""
    columns = leads(basis)[0]
    if base.is_field:
        return base.sub(words, linear.product(base, words[:, columns], basis))
    lanes, rows, width = to_lanes(base.lanes, words), to_lanes(base.lanes, basis), padded(words.shape[1])
    for first, last in linear.slices(base, len(words), len(rows)):
        run_briefly(kernels.reduce_words, base.lanes, lanes[first * width : last * width], rows, width, columns)
    return from_lanes(base.lanes, lanes, words.shape[1])


def where_zero(base: Tables, tested: Bytes, carried: Bytes) -> Bytes:
    """The canonical basis of the words x·carried for which x·tested = 0."""
    both = canonical(base, np.hstack([tested, carried]))
    return both[~both[:, : tested.shape[1]].any(axis=1), tested.shape[1] :]


def left_kernel(base: Tables, matrix: Bytes) -> Bytes:
    return where_zero(base, matrix, np.eye(len(matrix), dtype=np.uint8))


def intersection(base: Tables, first: Bytes, second: Bytes) -> Bytes:
    return where_zero(base, np.vstack([first, second]), np.vstack([first, np.zeros_like(second)]))


def divisible_by(base: Tables, basis: Bytes, factor: int) -> Bytes:
    """Over Z(p^s), the canonical basis of the words of a span whose entries are all multiples of this factor."""
    return intersection(base, np.eye(basis.shape[1], dtype=np.uint8) * factor, basis)


def inverse(base: Tables, matrix: Bytes) -> Bytes | None:
    size = len(matrix)
    both = canonical(base, np.hstack([matrix, np.eye(size, dtype=np.uint8)]))
    return both[:, size:] if np.array_equal(both[:, :size], np.eye(size)) else None


def unit_form(base: Tables, matrix: Bytes, order: Integers) -> tuple[Bytes, Integers, Bytes]:
    """Over Z(p^s): rows that are the identity on the first columns in `order` that allow it; those; and the rest.

    The rest are multiples of p.
    """
    assert isinstance(base, ResidueTables)
    rows, places, rest = _reduced(base, matrix[:, order], True)
    back = np.argsort(order)
    return rows[:, back], order[places], rest[:, back]
