"""Equivalence where a symbol is more than a field element: over rings that do not split, and for additive codes.

The graph has a vertex for each coordinate, and one for each nonzero symbol there. Arrows among those symbols allow
only the wanted maps of a coordinate. Over a ring they show multiplication, so that a map is multiplication by a unit.
For an additive code they show sums and scalar multiples, so that a map is any invertible linear one. Each word of an
invariant spanning set is joined to its symbols. That set is found by listing the code.
"""

import itertools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...algebra import base_spans, linear
from ...algebra.alphabets import Alphabet
from ...algebra.arithmetic import arithmetic_of
from ...algebra.tables import Tables
from ...kernels.arithmetic import Bytes, Integers
from ...runtime import limits
from ...runtime.budget import Budget
from ...runtime.errors import TooCostly
from ..symbols.priced import blocks_of_words
from .graphs import MOST_EDGES
from .labelling import canonical_labels, group_generators, group_order

_LARGEST_RING, _LARGEST_ADDITIVE_ALPHABET = 256, 64  # The second has a vertex for each pair of symbols.
_PURPOSE = "listing the words for an equivalence"


class Symbols:
    """The symbols of one coordinate, numbered by their entries as digits. With no `ring`, the code is additive."""

    def __init__(self, scalars: Tables, width: int, ring: Alphabet | None) -> None:
        self.scalars, self.width, self.count = scalars, width, scalars.q**width
        most = _LARGEST_RING if ring else _LARGEST_ADDITIVE_ALPHABET
        limits.check("the number of symbols, for an equivalence of such a code,", self.count, most)
        self._places = scalars.q ** np.arange(width)
        self.entries = (np.arange(self.count)[:, None] // self._places % scalars.q).astype(np.uint8)
        self.is_ring = ring is not None
        if ring is None:
            self.products = self.numbers(scalars.mul[:, self.entries])
        else:
            products = arithmetic_of(ring).multiply(self.entries.T[:, :, None], self.entries.T[:, None])
            self.products = self.numbers(products.transpose(1, 2, 0))

    def numbers(self, entries: Bytes) -> Integers:
        numbers: Integers = entries @ self._places
        return numbers

    @cached_property
    def multipliers(self) -> list[int]:
        """Scalars whose products give all but 0."""
        reached, chosen = {0, 1}, list[int]()
        # Those with the most multiples come first, since they generate the most.
        for scalar in sorted(range(len(self.products)), key=lambda scalar: -len(set(self.products[scalar]))):
            if scalar not in reached:
                chosen.append(scalar)
                while not reached.issuperset(more := self.products[np.ix_(chosen, list(reached))].ravel().tolist()):
                    reached.update(more)
        return chosen

    @cached_property
    def kinds(self) -> Integers:
        """An invariant of each symbol: its number of nonzero multiples."""
        return np.array([len(set(multiples)) - 1 for multiples in self.products.T.tolist()])

    def relations(self) -> Iterator[tuple[int, tuple[int, ...], int]]:
        """Each is a colour, some nonzero symbols, and the nonzero symbol that they give."""
        for colour, scalar in enumerate(self.multipliers, 1):
            yield from ((colour, (a,), int(b)) for a, b in enumerate(self.products[scalar]) if b)
        for a, b in itertools.combinations_with_replacement(range(1, 0 if self.is_ring else self.count), 2):
            if total := int(self.numbers(self.scalars.add[self.entries[a], self.entries[b]])):
                yield 0, tuple({a, b}), total

    def normalising_map(self, labels: Integers) -> Integers:
        """The allowed map that takes the unit, or the basis, with the least labels to the usual one."""
        in_order = 1 + np.argsort(labels)
        if self.is_ring:
            unit = next(symbol for symbol in in_order if 1 in self.products[symbol])
            return np.argsort(self.products[unit])
        basis = self.entries[in_order[linear.echelon(self.scalars, self.entries[in_order].T)[1]]]
        return np.argsort(self.numbers(linear.product(self.scalars, self.entries, basis)))


@dataclass(frozen=True)
class Relabelling:
    """Takes a word x to the word y with y[j] = tables[j, x[permutation[j]]], where symbols are given by number."""

    permutation: Integers
    tables: Integers

    def then(self, other: "Relabelling") -> "Relabelling":
        tables = np.take_along_axis(other.tables, self.tables[other.permutation], axis=1)
        return Relabelling(self.permutation[other.permutation], tables)

    def inverse(self) -> "Relabelling":
        back = np.argsort(self.permutation)
        return Relabelling(back, np.argsort(self.tables, axis=1)[back])

    def of_rows(self, symbols: Symbols, rows: Bytes) -> Bytes:
        n = len(self.permutation)
        numbers = symbols.numbers(rows.reshape(len(rows), n, symbols.width))
        return symbols.entries[self.tables[np.arange(n), numbers[:, self.permutation]]].reshape(rows.shape)


class SymbolGraph:
    """The graph of the span of a canonical `basis`. Vertex j is coordinate j, and its symbols follow all of those."""

    def __init__(self, symbols: Symbols, basis: Bytes, budget: Budget) -> None:
        self._symbols, self._basis, self._budget = symbols, basis, budget
        self._n = n = basis.shape[1] // symbols.width
        # Symbol 0 has no vertex, and its column here is never read.
        self._vertices = n - 1 + (symbols.count - 1) * np.arange(n)[:, None] + np.arange(symbols.count)

    def _listed(self) -> Iterator[tuple[Bytes, Integers]]:
        """Blocks of words, with an invariant of each: its weight, and the sum of its symbols' kinds."""
        symbols = self._symbols
        prices = np.minimum(symbols.kinds, 1) + (self._n + 1) * symbols.kinds
        for words in blocks_of_words(symbols.scalars, self._basis, _PURPOSE, self._budget, slowness=2):
            yield words, prices[symbols.numbers(words.reshape(len(words), self._n, -1))].sum(axis=1)

    def _spanning_classes(self) -> list[Bytes]:
        """The smallest classes of words with one invariant, as far as each adds to the span."""
        sizes = Counter[int]()
        for _, invariants in self._listed():
            sizes.update(dict(zip(*(side.tolist() for side in np.unique(invariants, return_counts=True)), strict=True)))
        in_order = sorted(sizes, key=lambda invariant: (sizes[invariant], invariant))
        edges = np.cumsum([sizes[invariant] for invariant in in_order]) * self._n
        affordable = in_order[: int((edges <= MOST_EDGES).sum())]
        kept = [
            (words[is_kept], own[is_kept]) for words, own in self._listed() for is_kept in [np.isin(own, affordable)]
        ]
        words, invariants = (np.concatenate(side) for side in zip(*kept, strict=True))
        span, classes, scalars = self._basis[:0], [], self._symbols.scalars
        for invariant in affordable:
            own = words[invariants == invariant]
            if len(own := own[base_spans.residues(scalars, span, own).any(axis=1)]):
                span = base_spans.canonical(scalars, np.vstack([span, own]))
                classes.append(own)
            if np.array_equal(span, self._basis):
                return classes
        raise TooCostly(f"the graph that stands for this code is past the limit of {MOST_EDGES:,} edges.")

    @cached_property
    def _graph(self) -> tuple[Integers, Integers]:
        n, symbols, vertices = self._n, self._symbols, self._vertices
        edges = [np.column_stack([np.arange(n).repeat(symbols.count - 1), vertices[:, 1:].ravel()])]
        colours = [0] * n + [1] * (n * (symbols.count - 1))
        for colour, sources, target in symbols.relations():
            own = len(colours) + np.arange(n)
            edges += [np.column_stack([vertices[:, source], own]) for source in sources]
            edges.append(np.column_stack([own, vertices[:, target]]))
            colours += [2 + colour] * n
        for colour, words in enumerate(self._spanning_classes(), 3 + len(symbols.multipliers)):
            numbers = symbols.numbers(words.reshape(len(words), n, -1))
            rows, columns = np.nonzero(numbers)
            edges.append(np.column_stack([len(colours) + rows, vertices[columns, numbers[rows, columns]]]))
            colours += [colour] * len(words)
        return np.vstack(edges), np.array(colours)

    def order(self) -> int:
        return group_order(*self._graph, self._budget)

    def generators(self) -> list[Relabelling]:
        found, count = [], self._symbols.count
        for images in map(np.array, group_generators(*self._graph, self._budget)):
            permutation = np.argsort(images[: self._n])
            tables = 1 + (images[self._vertices[permutation, 1:]] - self._n) % (count - 1)
            found.append(Relabelling(permutation, np.pad(tables, ((0, 0), (1, 0)))))
        return found

    @cached_property
    def to_canonical(self) -> Relabelling:
        labels = canonical_labels(*self._graph, self._budget)
        order = np.argsort(labels[: self._n])
        return Relabelling(
            order, np.array([self._symbols.normalising_map(labels[self._vertices[j, 1:]]) for j in order])
        )

    def canonical_basis(self) -> Bytes:
        return base_spans.canonical(self._symbols.scalars, self.to_canonical.of_rows(self._symbols, self._basis))
