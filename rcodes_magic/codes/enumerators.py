"""Complete and symmetrised weight enumerators, by listing."""

from collections import Counter

import numpy as np

from ..algebra.arithmetic import base_tables, values_of
from ..algebra.arrays import Element
from ..engine.module import Module
from ..engine.symbols.priced import blocks_of_words
from ..runtime import limits
from ..runtime.budget import Budget
from ..runtime.errors import RcodeError

Composition = tuple[int, ...]
_MOST_VARIABLES = 256
_MOST_TERMS = 1_000_000


def letters_of(module: Module, is_symmetrised: bool) -> list[list[Element]]:
    """The elements that each variable stands for: one, or a and −a."""
    limits.check("the order of the alphabet, for such an enumerator,", module.over.order, _MOST_VARIABLES)
    elements = list(module.over.elements())
    if not is_symmetrised:
        return [[element] for element in elements]
    places = {element: place for place, element in enumerate(elements)}
    return [[a, -a] for a in elements if places[a] <= places[-a]]


def compositions(module: Module, is_symmetrised: bool, budget: Budget) -> dict[Composition, int]:
    """For each count of the letters, the number of words that have it."""
    over, rows = module.over, module.spanning_rows()
    if over.parts or module.generators().shape[2] != module.n:
        raise RcodeError("such an enumerator needs one alphabet for all coordinates. Use weight_distribution.")
    letters, base = letters_of(module, is_symmetrised), base_tables(over)
    variable_of = np.zeros(over.order, np.int64)
    places = base.q ** np.arange(len(values_of(letters[0][0])))
    for variable, elements in enumerate(letters):
        variable_of[[values_of(element) @ places for element in elements]] = variable
    found = Counter[Composition]()
    for words in blocks_of_words(module.scalars, rows, "this enumerator", budget, slowness=8):
        variables = variable_of[np.tensordot(places, module.from_spanned(words), 1)]
        cells = variables + len(letters) * np.arange(len(words))[:, None]
        counts = np.bincount(cells.ravel(), minlength=len(letters) * len(words)).reshape(len(words), -1)
        distinct, times = np.unique(counts.astype(np.uint16).view(f"V{2 * len(letters)}"), return_counts=True)
        terms = map(tuple, distinct.view(np.uint16).reshape(len(distinct), -1).tolist())
        found.update(dict(zip(terms, times.tolist(), strict=True)))
        limits.check("the number of terms", len(found), _MOST_TERMS)
    return dict(sorted(found.items(), reverse=True))
