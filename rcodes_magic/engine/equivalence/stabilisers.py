"""The order of a large code's group, from the few light words that pass through three places.

The order is a product: of the orbit of a first place, that of a second under the maps that fix the first, that of a
third, and the number of maps that fix all three. A map between two triples takes the words through one to the words
through the other. Their small graphs leave few candidates for it, and each is checked on the code.

This is quick when the group has few orbits on triples, as have those of quadratic residue and symmetry codes.
"""

from collections.abc import Callable

import numpy as np

from ...kernels.arithmetic import Bytes, Integers
from ...runtime.budget import Budget
from ..spaces.scalings import scalars_onto
from ..spaces.subspace import Subspace
from .labelling import canonical_labels, group_generators

_BASE = (0, 1, 2)
_MOST_CANDIDATES = 24
_SHARE = 1  # Of the words that the whole graph would have; past it, we give up.
_MOST_OUTSIDE = 8  # Places that no map reaches. With more, the group is too small to help.
_MOST_COLOURING_STEPS = 10**8

GraphOf = Callable[[Bytes, Integers, Integers | None], tuple[Integers, Integers]]
"""From words, the colours of the places and perhaps those of the words, to edges and colours."""


class _NoGain(Exception):
    """The graph of all the words would be quicker."""


def _colours_by_triples(words: Bytes) -> Integers | None:
    """An invariant of each word, from how many words pass through each three of its places. None if it is no help.

    The supports are often a design, in which counts on fewer places are the same for every word, and BLISS is slow.
    """
    count, n = words.shape
    if count * n**3 > _MOST_COLOURING_STEPS:
        return None
    supports = (words != 0).astype(np.float64)  # Floats multiply quickly, and these whole numbers stay exact.
    first, second = np.triu_indices(n, 1)
    pairs = supports[:, first] * supports[:, second]
    scrambled = (pairs.T @ supports + 1).astype(np.int64) ** 2 % 1009
    colours = (pairs @ scrambled.astype(np.float64) * supports).sum(axis=1).astype(np.int64)
    return colours if len(set(colours.tolist())) > 1 else None


def orbit_leaders(n: int, maps: list[Integers]) -> Integers:
    """The least place in the orbit of each."""
    least, before = np.arange(n), None
    while not np.array_equal(least, before):  # type: ignore[arg-type]
        before, least = least, np.min([least, *(least[each] for each in maps)], axis=0)
    return least


def _fixing(place: int, n: int, maps: list[Integers]) -> list[Integers]:
    """Generators of the maps that fix a place, in the group that `maps` generate, by Schreier's lemma."""
    ways, reached, found = {place: np.arange(n)}, [place], {}
    for source in reached:  # The list grows until it is the orbit.
        for onward in (each[ways[source]] for each in maps):
            if (target := int(onward[place])) not in ways:
                ways[target] = onward
                reached.append(target)
            loop = np.argsort(ways[target])[onward]
            found[loop.tobytes()] = loop
    return list(found.values())


class _Triples:
    def __init__(self, code: Subspace, words: Bytes, graph_of: GraphOf, budget: Budget) -> None:
        self.code, self.words, self.graph_of, self.budget = code, words, graph_of, budget
        self.allowance = _SHARE * len(words)
        graph = self._graph(_BASE)
        generators = [np.array(images[: code.n]) for images in group_generators(*graph, budget)]
        self.symmetries, self.base_order = [np.arange(code.n)], self._order(graph)
        for known in self.symmetries:  # The list grows until it is the whole group.
            for product in (known[generator] for generator in generators):
                if not any(np.array_equal(product, other) for other in self.symmetries):
                    self.symmetries.append(product)
            if len(self.symmetries) > _MOST_CANDIDATES:
                raise _NoGain
        self.found = list(filter(self.is_automorphism, self.symmetries))

    def _graph(self, triple: tuple[int, ...]) -> tuple[Integers, Integers]:
        colours, through = np.zeros(self.code.n, np.int64), self.words[self.words[:, triple].all(axis=1)]
        colours[list(triple)] = 1, 2, 3
        self.allowance -= max(len(through), self.code.n)
        if self.allowance < 0:
            raise _NoGain
        return self.graph_of(through, colours, _colours_by_triples(through))

    def _order(self, graph: tuple[Integers, Integers]) -> Integers:
        return np.argsort(canonical_labels(*graph, self.budget)[: self.code.n])

    def is_automorphism(self, permutation: Integers) -> bool:
        return scalars_onto(self.code, self.code, permutation) is not None

    def map_to(self, start: tuple[int, ...]) -> Integers | None:
        """An automorphism that takes the base to a triple with this start; None if there is none."""
        if len(start) < len(_BASE):
            # Places that a known map exchanges, while it fixes the start, succeed or fail together.
            known = [each for each in self.found if each[start[0]] == start[0]]
            places = np.unique(orbit_leaders(self.code.n, _fixing(start[-1], self.code.n, known))).tolist()
            maps = (self.map_to((*start, place)) for place in places if place not in start)
        else:
            matching = np.zeros(self.code.n, np.int64)
            matching[self.base_order] = self._order(self._graph(start))
            candidates = (matching[symmetry] for symmetry in self.symmetries)
            maps = (each for each in candidates if tuple(each[:3]) == start and self.is_automorphism(each))
        return next((found for found in maps if found is not None), None)


def count_by_stabilisers(code: Subspace, words: Bytes, graph_of: GraphOf, budget: Budget) -> int | None:
    """For an indecomposable code, and words that every automorphism keeps. None if this way gains nothing."""
    try:
        triples = _Triples(code, words, graph_of, budget)
        count = (code.q - 1) * len(triples.found)
        for depth in reversed(_BASE):  # The maps found so far fix the places before this one.
            outside, orbits = list[int](), orbit_leaders(code.n, triples.found)
            for place in range(depth + 1, code.n):
                if all(orbits[place] != orbits[known] for known in (depth, *outside)):
                    if (found := triples.map_to((*_BASE[:depth], place))) is None:
                        outside.append(place)
                    else:
                        triples.found.append(found)
                        orbits = orbit_leaders(code.n, triples.found)
                    if len(outside) > _MOST_OUTSIDE:
                        raise _NoGain
            count *= int(np.count_nonzero(orbits == orbits[depth]))
    except _NoGain:
        return None
    return count
