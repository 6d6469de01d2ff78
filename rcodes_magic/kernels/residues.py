"""Row reduction over Z(p^s). Labels are their own lane codes there."""

from .arithmetic import NEGATIVE, Bytes, Integers, LaneField, add_multiple
from .compiler import inlined, kernel
from .lanes import LANES, byte_at, load, store

RANK, COUNT = 0, 1  # Places in a reduction's state: the rows that are done, and all the rows in use.


@inlined
def _subtract(field: LaneField, rows: Bytes, at: int, other: Bytes, other_at: int, times: int, width: int) -> None:
    add_multiple(field, rows, at, rows, at, other, other_at, byte_at(field.tables, NEGATIVE + times), width)


@kernel
def reduce_rows(
    field: LaneField,
    levels: Bytes,
    normalisers: Bytes,
    rows: Bytes,
    width: int,
    first: int,
    last: int,
    only_units: bool,
    state: Integers,
    pivots: Integers,
) -> None:
    """Carry a Howell form through the columns first..last-1. There must be a spare row for each pivot that is no unit.

    With `only_units`, a column with no unit is passed over instead.
    """
    for column in range(first, last):
        rank, found, level = state[RANK], -1, 2 if only_units else field.q
        for row in range(rank, state[COUNT]):
            own = byte_at(levels, byte_at(rows, row * width + column))
            if 0 < own < level:
                found, level = row, own
        if found < 0:
            continue
        pivot = rank * width
        for lane in range(0, width, LANES):
            upper, lower = load(rows, pivot + lane), load(rows, found * width + lane)
            store(rows, pivot + lane, lower)
            store(rows, found * width + lane, upper)
        unit = byte_at(normalisers, byte_at(rows, pivot + column))
        add_multiple(field, rows, pivot, rows, pivot, rows, pivot, unit - 1, width)
        skip = 0 if only_units else column - column % LANES  # The pivot row is zero before its pivot.
        for row in range(state[COUNT]):
            times = byte_at(rows, row * width + column) // level
            if times and row != rank:
                _subtract(field, rows, row * width + skip, rows, pivot + skip, times, width - skip)
        if level > 1:  # The multiple that kills the pivot may be a new word.
            spare = state[COUNT] * width
            if add_multiple(field, rows, spare, rows, spare, rows, pivot, field.q // level, width):
                state[COUNT] += 1
        pivots[rank] = column
        state[RANK] += 1


@kernel
def reduce_words(field: LaneField, words: Bytes, basis: Bytes, width: int, pivots: Integers) -> None:
    """Subtract from each word what a Howell basis can take away."""
    for word in range(0, len(words), width):
        for row in range(len(pivots)):
            times = byte_at(words, word + pivots[row]) // byte_at(basis, row * width + pivots[row])
            if times:
                _subtract(field, words, word, basis, row * width, times, width)
