"""Row reduction and matrix products."""

from .arithmetic import NEGATIVE, Bytes, Integers, LaneField, add_multiple, divide
from .compiler import kernel
from .lanes import LANES, byte_at, load, store


@kernel
def reduce_rows(field: LaneField, rows: Bytes, width: int, first: int, last: int, rank: int, pivots: Integers) -> int:
    """Carry a reduced echelon form of `rank` rows through the columns first..last-1, and return the new rank."""
    count = len(rows) // width
    for column in range(first, last):
        found = rank
        while found < count and byte_at(rows, found * width + column) == 0:
            found += 1
        if found == count:
            continue
        skip = column - column % LANES  # The pivot row is zero before its pivot.
        pivot = rank * width
        for lane in range(skip, width, LANES):
            upper, lower = load(rows, pivot + lane), load(rows, found * width + lane)
            store(rows, pivot + lane, lower)
            store(rows, found * width + lane, upper)
        divide(field, rows, pivot + skip, rows, pivot + skip, column - skip, width - skip)
        for row in range(count):
            entry = byte_at(rows, row * width + column)
            if entry and row != rank:
                at, factor = row * width + skip, byte_at(field.tables, NEGATIVE + entry)
                add_multiple(field, rows, at, rows, at, rows, pivot + skip, factor, width - skip)
        pivots[rank] = column
        rank += 1
    return rank


@kernel
def multiply(field: LaneField, out: Bytes, left: Bytes, left_width: int, right: Bytes, width: int) -> None:
    for row in range(len(out) // width):
        for inner in range(len(right) // width):
            factor = byte_at(left, row * left_width + inner)
            if factor:
                add_multiple(field, out, row * width, out, row * width, right, inner * width, factor, width)


@kernel
def reduce_bits(rows: Integers, first: int, last: int, rank: int, pivots: Integers) -> int:
    """As `reduce_rows`, over GF(2), with 64 entries in each word."""
    count, width = rows.shape
    for column in range(first, last):
        word, bit = column >> 6, 1 << (column & 63)
        found = rank
        while found < count and not rows[found, word] & bit:
            found += 1
        if found == count:
            continue
        pivot, lower = rows[rank, word:], rows[found, word:]
        for place in range(width - word):
            pivot[place], lower[place] = lower[place], pivot[place]
        for number in range(count):
            if rows[number, word] & bit and number != rank:
                row = rows[number, word:]
                for place in range(width - word):
                    row[place] ^= pivot[place]
        pivots[rank] = column
        rank += 1
    return rank
