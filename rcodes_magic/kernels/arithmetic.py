"""Field arithmetic on rows of bytes, 64 entries at a time.

A row is a stretch of a flat array, padded with zeros to a multiple of 64. Elements are recoded so that a
product is the sum of two 16-entry look-ups and a sum needs no table. Zero and one keep their codes.
"""

import ctypes
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .compiler import inlined
from .lanes import (
    LANES,
    add_modulo,
    byte_at,
    either,
    load,
    lookup,
    lowest_bit,
    masked,
    popcount,
    repeat_byte,
    shift_right,
    store,
    support,
    two_lookups,
    xor,
)

Bytes = NDArray[np.uint8]
Integers = NDArray[np.int64]

# How a sum is formed. TABLED serves GF(125) and GF(243), whose digits do not fit the two halves of a byte.
PRIME, BINARY, TWO_DIGITS, TERNARY, TABLED = range(5)

# Offsets into `LaneField.tables`.
PRODUCT, SUM = 0, 1 << 16
HIGH_PRODUCT = 2 << 16
INVERSE = HIGH_PRODUCT + 256 * 16
NEGATIVE = INVERSE + 256
MINUS_INVERSE = NEGATIVE + 256
ELEMENT = MINUS_INVERSE + 256
LABEL = ELEMENT + 256


class LaneField(NamedTuple):
    """A field as kernels take it. `bits` has the bits that occur in the codes of its elements."""

    tables: Bytes
    kind: int
    p: int
    q: int
    bits: int


def lane_field(p: int, degree: int, sums: Bytes, products: Bytes) -> LaneField:
    """Recode a field whose elements are labelled by their coefficients, as digits in base p; or Z(p), for any p."""
    q = p**degree
    if p == 2 or degree == 1:
        kind, radix = (BINARY if p == 2 else PRIME), p
    elif degree == 2:
        kind, radix = TWO_DIGITS, 16
    elif p == 3 and degree <= 4:
        kind, radix = TERNARY, 4
    else:
        kind, radix = TABLED, p
    codes = sum(np.arange(q) // p**place % p * radix**place for place in range(degree)) + np.zeros(q, np.int64)
    tables = np.zeros(LABEL + 256, np.uint8)
    pairs = 256 * codes[:, None] + codes
    tables[PRODUCT + pairs], tables[SUM + pairs] = codes[products], codes[sums]
    tables[HIGH_PRODUCT:INVERSE] = tables[PRODUCT:SUM:16]
    inverse, negative = (products == 1).argmax(axis=1), (sums == 0).argmax(axis=1)
    tables[INVERSE + codes], tables[NEGATIVE + codes] = codes[inverse], codes[negative]
    tables[MINUS_INVERSE + codes] = codes[negative[inverse]]
    tables[ELEMENT : ELEMENT + q], tables[LABEL + codes] = codes, np.arange(q)
    return LaneField(tables, kind, p, q, int(np.bitwise_or.reduce(codes)))


def padded(length: int) -> int:
    return max(1, -(-length // LANES)) * LANES


def aligned(count: int, dtype: Any = np.uint8) -> NDArray[Any]:
    """Zeros that fill whole cache lines: vector loads are faster, and no two threads write to one line."""
    size = count * np.dtype(dtype).itemsize
    room = np.zeros(size + 2 * LANES, np.uint8)
    start = -ctypes.addressof(ctypes.c_char.from_buffer(room.data)) % LANES  # Quicker than `room.ctypes`.
    return room[start : start + size].view(dtype)


def to_lanes(field: LaneField, matrix: Bytes) -> Bytes:
    """The rows of a matrix of labels, recoded, padded and laid end to end."""
    rows, columns = matrix.shape
    lanes = aligned(rows * padded(columns))
    same = field.kind not in (TWO_DIGITS, TERNARY)
    lanes.reshape(rows, padded(columns))[:, :columns] = matrix if same else field.tables[ELEMENT:LABEL][matrix]
    return lanes


def from_lanes(field: LaneField, lanes: Bytes, columns: int) -> Bytes:
    matrix = lanes.reshape(-1, padded(columns))[:, :columns]
    return field.tables[LABEL:][matrix] if field.kind in (TWO_DIGITS, TERNARY) else matrix.copy()


@inlined
def lane_sum(field: LaneField, a: Any, b: Any) -> Any:
    if field.kind == PRIME:
        return add_modulo(a, b, field.p)
    if field.kind == BINARY:
        return xor(a, b)
    if field.kind == TWO_DIGITS:
        low = add_modulo(masked(a, 15), masked(b, 15), field.p)
        return either(low, add_modulo(masked(a, 240), masked(b, 240), 16 * field.p))
    # Digits 0 and 2 are added apart from digits 1 and 3, so that each sum has room for its carry.
    even = add_modulo(masked(a, 3), masked(b, 3), 3)
    even = either(even, add_modulo(masked(a, 48), masked(b, 48), 48))
    odd = add_modulo(masked(a, 12), masked(b, 12), 12)
    return either(even, either(odd, add_modulo(masked(a, 192), masked(b, 192), 192)))


@inlined
def _times(field: LaneField, entries: Any, factor: int) -> Any:
    low = lookup(field.tables, PRODUCT + 256 * factor, masked(entries, 15))
    if field.bits < 16:
        return low
    return lane_sum(field, low, lookup(field.tables, HIGH_PRODUCT + 16 * factor, shift_right(entries, 4)))


@inlined
def product(field: LaneField, a: int, b: int) -> int:
    return byte_at(field.tables, PRODUCT + 256 * a + b)


@inlined
def add_multiple(
    field: LaneField, out: Bytes, at: int, x: Bytes, x_at: int, y: Bytes, y_at: int, factor: int, width: int
) -> int:
    """Write the row x + factor·y, and return its weight."""
    weight = lane = 0
    while True:
        entries = load(y, y_at + lane)
        if field.kind == TABLED:
            total = two_lookups(field.tables, PRODUCT + 256 * factor, SUM, entries, load(x, x_at + lane))
        else:
            total = lane_sum(field, load(x, x_at + lane), _times(field, entries, factor))
        store(out, at + lane, total)
        weight += popcount(support(total))
        lane += LANES
        if lane >= width:
            return weight


@inlined
def divide(field: LaneField, out: Bytes, at: int, row: Bytes, row_at: int, lead: int, width: int) -> None:
    """Write a row divided by its entry in lane `lead`, or zeros if that entry is zero."""
    factor = byte_at(field.tables, INVERSE + byte_at(row, row_at + lead))
    lane = 0
    while True:
        entries = load(row, row_at + lane)
        if field.kind == TABLED:
            store(out, at + lane, two_lookups(field.tables, PRODUCT + 256 * factor, SUM, entries, repeat_byte(0)))
        else:
            store(out, at + lane, _times(field, entries, factor))
        lane += LANES
        if lane >= width:
            return


@inlined
def copy_row(out: Bytes, at: int, row: Bytes, row_at: int, width: int) -> int:
    """Copy a row, and return its weight."""
    weight = 0
    for lane in range(0, width, LANES):
        entries = load(row, row_at + lane)
        store(out, at + lane, entries)
        weight += popcount(support(entries))
    return weight


@inlined
def first_nonzero(row: Bytes, at: int, width: int) -> int:
    """The first lane that is not zero, or -1."""
    for lane in range(0, width, LANES):
        found = support(load(row, at + lane))
        if found:
            return lane + lowest_bit(found)
    return -1
