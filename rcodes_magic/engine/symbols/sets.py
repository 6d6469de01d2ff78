"""Information sets made of whole symbols, and the words of each level as sums of small tables.

On an information set, each symbol has its own rows, which are zero on the set's other symbols. A word is a combination
for each symbol, plus a word of the remainder, which is zero on the whole set. Its level is the price of those
combinations. The remainder is free: it holds the torsion rows, and the rows whose pivots an earlier set has taken.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...algebra import base_spans, linear
from ...algebra.tables import Tables
from ...kernels.arithmetic import Bytes, Integers
from .priced import PricedSpan, cheapest_nonzero

_MOST_SETS = 24
_TRIES = 6  # orders of the columns, of which the one with the smallest remainder is kept
_MOST_LACKING = 0.75  # of the pivots; even level 0 of such a set lists nearly the whole code
_TABLE_BYTES = 1 << 21  # A larger table is split, since the kernel forms sums far faster than NumPy does.
_FREE_TABLE = 16  # rows; small factors let the two sides of a comparison be balanced
_HOPELESS = 1e40  # Counts are capped here, so that their products stay finite.


class Part:
    """Some symbols of an information set. It counts, and tables, their combinations of each price."""

    def __init__(self, base: Tables, symbols: Sequence["Symbol"], most: int) -> None:
        self._base, self._tables = base, dict[int, Bytes]()
        self.halves: tuple[Part, Part] | None = None
        self._symbol, self.pivots = symbols[0], np.concatenate([symbol.pivots for symbol in symbols])
        if len(symbols) == 1:
            self.counts = np.bincount(self._symbol.prices).astype(float)[: most + 1]
        else:
            middle = len(symbols) // 2
            left, right = self.halves = Part(base, symbols[:middle], most), Part(base, symbols[middle:], most)
            self.counts = np.minimum(np.convolve(left.counts, right.counts)[: most + 1], _HOPELESS)

    def count(self, price: int) -> float:
        return float(self.counts[price]) if 0 <= price < len(self.counts) else 0.0

    def _splits(self, price: int) -> Iterator[tuple[tuple["Part", int], tuple["Part", int]]]:
        assert self.halves
        left, right = self.halves
        for own in sorted(range(price + 1), key=lambda own: abs(2 * own - price)):
            if left.count(own) and right.count(price - own):
                yield (left, own), (right, price - own)

    def table(self, price: int) -> Bytes:
        if price not in self._tables:
            if self.halves is None:
                messages = self._symbol.messages[self._symbol.prices == price]
                self._tables[price] = linear.product(self._base, messages, self._symbol.rows)
            else:
                pairs = ((left.table(a), right.table(b)) for (left, a), (right, b) in self._splits(price))
                sums = [self._base.add[first[:, None], second].reshape(-1, first.shape[1]) for first, second in pairs]
                self._tables[price] = np.vstack(sums)
        return self._tables[price]

    def shares(self, price: int, largest: float) -> Iterator[list[tuple["Part", int]]]:
        """Lists of tables, no larger than `largest` if that can be, whose sums are the combinations of this price."""
        if not price:
            yield []
        elif self.halves is None or self.count(price) <= largest:
            yield [(self, price)]
        else:
            for (left, a), (right, b) in self._splits(price):
                for first in left.shares(a, largest):
                    yield from (first + second for second in right.shares(b, largest))


@dataclass(frozen=True)
class Symbol:
    """The `rows` of one symbol, their `pivots`, and each of their combinations with the least that it can weigh."""

    rows: Bytes
    pivots: Integers
    messages: Bytes
    prices: Integers


def _symbol(span: PricedSpan, place: int, rows: Bytes, pivots: Integers) -> Symbol:
    base, prices = span.base, span.prices[place]
    leads = rows[np.arange(len(rows)), pivots]
    orders = [base.q if base.is_field else base.q // int(lead) for lead in leads]
    messages = np.indices(orders, np.uint8).reshape(len(rows), -1).T
    entries = prices[base.mul[messages, leads]]
    if len(rows) < span.width:  # An entry without a pivot may be the cheaper one.
        entries = np.minimum(entries, prices[prices > 0].min())
    return Symbol(rows, pivots, messages, cheapest_nonzero(entries))


@dataclass
class SymbolSet:
    """`inside` has the set's symbols. `remainder` has rows to be combined freely, with factors below the radix."""

    span: PricedSpan
    inside: Integers
    symbols: list[Symbol]
    remainder: Bytes
    depth: int = -1  # The levels up to this one have been searched.
    whole: Part | None = field(default=None, repr=False)

    def prepare(self, most: int) -> None:
        """Count the levels up to `most`."""
        self.whole = Part(self.span.base, self.symbols or [self._no_symbol()], most)

    def _no_symbol(self) -> Symbol:
        """A set may be empty, and all its words in the remainder."""
        nothing = np.zeros((1, 0), np.uint8)
        return Symbol(self.remainder[:0], self.inside, nothing, np.zeros(1, np.int64))

    @property
    def is_exhausted(self) -> bool:
        return self.depth >= sum(int(symbol.prices.max()) for symbol in self.symbols)

    def words_in(self, level: int) -> float:
        assert self.whole
        digits = min(len(self.remainder) * math.log10(self.span.base.residue_order), math.log10(_HOPELESS))
        return float(self.whole.count(level) * 10**digits)

    def free_tables(self) -> list[Bytes]:
        base, radix = self.span.base, self.span.base.residue_order
        step = max(1, int(math.log(_FREE_TABLE, radix)))
        groups = (self.remainder[first : first + step] for first in range(0, len(self.remainder), step))
        return [linear.combinations(base, rows, radix) for rows in groups]

    def shares(self, level: int) -> Iterator[list[tuple[Part, int]]]:
        assert self.whole
        # A table near the square root of the level lets its two sides be balanced.
        largest = min(_TABLE_BYTES / self.remainder.shape[1], max(256.0, self.words_in(level) ** 0.5))
        return self.whole.shares(level, largest) if self.whole.count(level) else iter(())


def _set_on(span: PricedSpan, rows: Bytes, fresh: Integers) -> SymbolSet:
    """The set that comes first in this order of the unused symbols. `rows` may have tags after their symbols."""
    base, width = span.base, span.width
    columns = (width * fresh[:, None] + np.arange(width)).ravel()
    if not base.is_field:  # A pivot that is no unit would keep later columns from being cleared.
        units = base_spans.unit_form(base, rows[:, columns], np.arange(len(columns)))[1]
        columns = columns[np.concatenate([units, linear.other_columns(len(columns), units)])]
    order = np.concatenate([columns, linear.other_columns(rows.shape[1], columns)])
    basis = base_spans.canonical(base, rows[:, order])
    places = base_spans.leads(basis)[0]
    # A row belongs to a symbol if its pivot is in an unused column, where no other row has an entry.
    is_own = (places < len(columns)) & (np.count_nonzero(basis[:, places], axis=0) == 1)
    back, pivots = np.argsort(order), order[places]
    remainder = base_spans.digit_rows(base, basis[~is_own])[:, back]
    own, pivots = basis[is_own][:, back], pivots[is_own]
    inside = np.unique(pivots // width)
    symbols = [_symbol(span, at, own[pivots // width == at], pivots[pivots // width == at]) for at in inside]
    return SymbolSet(span, inside, symbols, remainder)


def disjoint_sets(span: PricedSpan, rows: Bytes) -> list[SymbolSet]:
    """Sets with no symbol in common. A later one whose remainder is most of the code would never be worth a level."""
    sets, fresh, random = list[SymbolSet](), np.arange(span.n), np.random.default_rng(0)
    digits = len(base_spans.digit_rows(span.base, span.basis))
    ideal = -(-len(span.basis) // span.width)
    while len(fresh) and len(sets) < _MOST_SETS:
        tries = []
        for _ in range(_TRIES if rows.size < _TABLE_BYTES >> 4 else 1):
            tries.append(_set_on(span, rows, random.permutation(fresh)))
            if not len(tries[-1].remainder) and len(tries[-1].inside) <= ideal:
                break
        best = min(tries, key=lambda found: (len(found.remainder), len(found.inside)))
        lacks_pivots = len(best.remainder) - len(sets[0].remainder) if sets else 0
        if sets and (not best.symbols or lacks_pivots > _MOST_LACKING * digits):
            break
        sets.append(best)
        fresh = np.setdiff1d(fresh, best.inside)
    return sets
