"""Finding the lightest difference of two tables of sums, where each symbol of a word has its own price.

A table is all sums of one row from each of a few factors, and is formed here as bit planes. Two entries are compared
only if they agree on a window of columns, and weighed in full only if they differ in few places.
"""

from typing import NamedTuple

from .arithmetic import Bytes, Integers, LaneField, add_multiple
from .compiler import helper, inlined, kernel
from .lanes import (
    LANES,
    add_popcounts,
    byte_at,
    either,
    item_at,
    load,
    lowest_bit,
    masked,
    repeat_byte,
    repeat_word,
    store,
    support,
    words_below,
    xor,
)
from .tasks import claim, stopped

WEIGHT, FOUND_IN = range(2)  # Places in `Workspace.best`.
# Places in a task, for each of its two sides: a range of entries, and a range of rows of `Batch.factors`.
FIRST, COUNT, FIRST_FACTOR, LAST_FACTOR = range(4)
_MIXER = -0x61C8864680B583EB  # 2⁶⁴ over the golden ratio, which spreads keys evenly.


class Layout(NamedTuple):
    """A row is `strips` strips of `strip` bytes, one for each part of a symbol, and then any tags, up to `row` bytes.

    The first `compared` columns lie outside the information set. `prices` has 256 entries for each of the `n` columns.
    """

    n: int
    strips: int
    strip: int
    row: int
    compared: int
    planes_in_a_chunk: int
    chunks: int
    prices: Integers
    least_price: int


class Batch(NamedTuple):
    """Each factor is a place in `rows` and a number of rows. Each window is a chunk and a mask of its columns.

    Every word of the batch costs `level` or more on the information set. The second side of a task is negated.
    """

    tasks: Integers
    factors: Integers
    rows: Bytes
    windows: Integers
    key_bits: int
    level: int


class Workspace(NamedTuple):
    """One thread's memory. The `probes` and `entries` have their planes together, and `table` has them by bucket."""

    best: Integers
    best_word: Bytes
    word: Bytes
    chunk: Bytes
    probes: Integers
    entries: Integers
    table: Integers
    order: Integers
    starts: Integers


@helper
def _add_entry(
    field: LaneField, size: int, batch: Batch, first: int, last: int, index: int, sign: int, out: Bytes
) -> None:
    """Add the sum with this index among those of the factors first..last-1. The last one changes fastest."""
    for factor in range(last - 1, first - 1, -1):
        count = batch.factors[factor, 1]
        add_multiple(field, out, 0, out, 0, batch.rows, batch.factors[factor, 0] + index % count * size, sign, size)
        index //= count


@inlined
def _clear(row: Bytes, size: int) -> None:
    for lane in range(0, size, LANES):
        store(row, lane, repeat_byte(0))


@helper
def _fill(field: LaneField, layout: Layout, batch: Batch, side: Integers, work: Workspace, planes: Integers) -> None:
    """Write the planes of one side's entries, on the columns that are compared."""
    fastest = side[LAST_FACTOR] - 1
    at, count = batch.factors[fastest, 0], batch.factors[fastest, 1]
    slow, fast, place = side[FIRST] // count, side[FIRST] % count, 0
    for entry in range(side[COUNT]):
        if entry == 0 or fast == 0:
            _clear(work.word, layout.row)
            _add_entry(field, layout.row, batch, side[FIRST_FACTOR], fastest, slow, 1, work.word)
        for chunk in range(layout.chunks):
            left = layout.compared - chunk * LANES
            mask = -1 if left >= LANES else (1 << left) - 1
            for strip in range(layout.strips):
                lane = strip * layout.strip + chunk * LANES
                add_multiple(field, work.chunk, 0, work.word, lane, batch.rows, at + fast * layout.row + lane, 1, LANES)
                bits = field.bits
                while bits:
                    planes[place] = support(masked(load(work.chunk, 0), bits & -bits)) & mask
                    bits &= bits - 1
                    place += 1
        fast += 1
        if fast == count:
            slow, fast = slow + 1, 0


@inlined
def _key(planes: Integers, at: int, count: int, mask: int, bits: int) -> int:
    mixed = 0
    for plane in range(count):
        mixed = (mixed ^ (mixed >> 29) ^ (item_at(planes, at + plane) & mask)) * _MIXER
    return ((mixed ^ (mixed >> 29)) * _MIXER >> (63 - bits)) & ((1 << bits) - 1)


@helper
def _sort(layout: Layout, work: Workspace, count: int, window: Integers, bits: int) -> None:
    """Put the entries into `table` by their keys. Bucket b then runs from starts[b] to starts[b + 1]."""
    depth, starts = layout.planes_in_a_chunk, work.starts
    planes, stride = depth * layout.chunks, len(work.order)
    for bucket in range((1 << bits) + 2):
        starts[bucket] = 0
    for entry in range(count):
        starts[_key(work.entries, entry * planes + window[0] * depth, depth, window[1], bits) + 2] += 1
    for bucket in range(1 << bits):
        starts[bucket + 2] += starts[bucket + 1]
    for entry in range(count):
        bucket = _key(work.entries, entry * planes + window[0] * depth, depth, window[1], bits) + 1
        place = starts[bucket]
        starts[bucket] += 1
        work.order[place] = entry
        for plane in range(planes):
            work.table[plane * stride + place] = item_at(work.entries, entry * planes + plane)


@helper
def _weigh(field: LaneField, layout: Layout, batch: Batch, task: int, probe: int, entry: int, work: Workspace) -> None:
    """Keep the word of this pair, if it is the lightest so far and has a nonzero tag, or there are no tags."""
    word, one, other = work.word, batch.tasks[task, 0], batch.tasks[task, 1]
    _clear(word, layout.row)
    _add_entry(field, layout.row, batch, one[FIRST_FACTOR], one[LAST_FACTOR], one[FIRST] + probe, 1, word)
    _add_entry(
        field, layout.row, batch, other[FIRST_FACTOR], other[LAST_FACTOR], other[FIRST] + entry, field.p - 1, word
    )
    tags = layout.strips * layout.strip
    is_wanted = tags == layout.row
    for lane in range(tags, layout.row, LANES):
        is_wanted |= support(load(word, lane)) != 0
    weight = 0
    for column in range(layout.n if is_wanted else 0):
        price = 0
        for strip in range(layout.strips):
            own = item_at(layout.prices, 256 * column + byte_at(word, strip * layout.strip + column))
            if own and (own < price or not price):
                price = own
        weight += price
    if 0 < weight < work.best[WEIGHT]:
        work.best[WEIGHT], work.best[FOUND_IN] = weight, task
        for lane in range(0, layout.row, LANES):
            store(work.best_word, lane, load(word, lane))


@inlined
def _close_entries(layout: Layout, work: Workspace, probe_at: int, place: int, limit: int) -> int:
    """A bit for each of eight entries of the table that differs from the probe in fewer than `limit` columns."""
    total, plane, stride = repeat_byte(0), 0, len(work.order)
    for _ in range(layout.chunks):
        differs = repeat_byte(0)
        for _ in range(layout.planes_in_a_chunk):
            own = repeat_word(item_at(work.probes, probe_at + plane))
            differs = either(differs, xor(load(work.table, plane * stride + place), own))
            plane += 1
        total = add_popcounts(total, differs)
    return words_below(total, limit)


@kernel
def lightest_difference(queue: Integers, field: LaneField, layout: Layout, batch: Batch, work: Workspace) -> None:
    """Lower best[WEIGHT] to the least weight of a wanted word. Reading past a bucket is safe: any pair is a word."""
    depth = layout.planes_in_a_chunk
    while True:
        task = claim(queue)
        if task < 0:
            return
        probes, entries = batch.tasks[task, 0, COUNT], batch.tasks[task, 1, COUNT]
        _fill(field, layout, batch, batch.tasks[task, 0], work, work.probes)
        _fill(field, layout, batch, batch.tasks[task, 1], work, work.entries)
        # Sorting a short table for each window would cost more than comparing with all of it once.
        is_short = entries <= 8 * len(batch.windows)
        bits = 0
        while not is_short and bits < batch.key_bits and 1 << bits < 2 * entries:
            bits += 1
        for number in range(1 if is_short else len(batch.windows)):
            window = batch.windows[number]
            _sort(layout, work, entries, window, bits)
            key_at, mask = window[0] * depth, window[1]
            limit = (work.best[WEIGHT] - 1 - batch.level) // layout.least_price + 1
            for probe in range(probes):
                if stopped(queue) or limit <= 0:
                    break
                at = probe * depth * layout.chunks
                bucket = _key(work.probes, at + key_at, depth, mask, bits)
                for place in range(item_at(work.starts, bucket), item_at(work.starts, bucket + 1), 8):
                    close = _close_entries(layout, work, at, place, limit)
                    while close:
                        found = place + lowest_bit(close)
                        close &= close - 1
                        if found < entries:
                            _weigh(field, layout, batch, task, probe, work.order[found], work)
                            limit = max(0, (work.best[WEIGHT] - 1 - batch.level) // layout.least_price + 1)
