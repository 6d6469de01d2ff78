"""Gray maps as papers write them, on the coefficients: a+bu -> (b, a+b)."""

import re
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any

import numpy as np

from ..algebra import base_spans, linear
from ..algebra.alphabets import Alphabet, base_of
from ..algebra.arithmetic import arithmetic_of, sum_of_terms, values_of
from ..algebra.arrays import Element
from ..algebra.entries import split_row, without_brackets
from ..algebra.expressions import ARROW, Parser, plain
from ..algebra.reading import Reader
from ..kernels.arithmetic import Bytes
from ..runtime.errors import RcodeError, quoted

_CONSTANT = ""


def is_formula(text: str) -> bool:
    return re.search(rf"{ARROW}|^\s*\\?(?:phi|psi|varphi|[φϕψΦΨ])\w*\s*\(.*\)\s*=", text) is not None


@dataclass(frozen=True)
class _Linear:
    """A sum of unknown coefficients, each times an element, and a constant."""

    terms: dict[str, Element]

    def __add__(self, other: "_Linear") -> "_Linear":
        return _Linear(self.terms | {name: value + self.terms.get(name, 0) for name, value in other.terms.items()})

    def __neg__(self) -> "_Linear":
        return _Linear({name: -value for name, value in self.terms.items()})

    def __sub__(self, other: "_Linear") -> "_Linear":
        return self + -other

    def _constant(self) -> Element:
        if self.terms.keys() != {_CONSTANT}:
            raise RcodeError("a Gray map must be linear, so its coefficients have no products or powers.")
        return self.terms[_CONSTANT]

    def __mul__(self, other: "_Linear") -> "_Linear":
        form, factor = (other, self) if self.terms.keys() == {_CONSTANT} else (self, other)
        return _Linear({name: value * factor._constant() for name, value in form.terms.items()})

    def __truediv__(self, other: "_Linear") -> "_Linear":
        return self * other**-1

    def __pow__(self, exponent: int) -> "_Linear":
        return _Linear({_CONSTANT: self._constant() ** exponent})


def _columns(text: str, over: Alphabet, unknowns: list[str], letters: list[str], integers: str | None) -> Bytes:
    """The stored labels of what multiplies each unknown, a row for each."""
    reader = Reader(over, integers, door="cell")

    def constant(value: Any) -> _Linear:
        return _Linear({_CONSTANT: reader.element(value)})

    def symbol(name: str) -> _Linear:
        return _Linear({name: over(1)}) if name in unknowns else constant(name)

    form = Parser(constant, symbol, lambda order: constant(f"Z({order})"), [*unknowns, *letters]).parse(text)
    if form.terms.get(_CONSTANT):
        raise RcodeError(f"a Gray map must be linear, so {quoted(text)} can have no constant term.")
    return np.array([values_of(form.terms.get(name, over(0))) for name in unknowns])


def read_formula(text: str, over: Alphabet, integers: str | None = None) -> Bytes:
    """The matrix that takes an element, as it is stored, to its image."""
    ring = arithmetic_of(over)
    text = re.sub(r"_\{?(\d+)\}?", r"\1", " ".join(plain(text).lower().replace("$", "").split()))
    sides = re.split(rf"{ARROW}|=", re.sub(r"^\\?(?:phi|psi|varphi|[φϕψ])\w*\s*(?::|(?=\())", "", text))
    if len(sides) != 2:
        raise RcodeError(f"cannot read the Gray map {quoted(text)}. Write it like a+bu -> (b, a+b).")
    letters = sorted([*ring.variables, *["w"] * (over.degree > 1)], key=len, reverse=True)
    names = re.findall("|".join([*map(re.escape, letters), r"[^\W\d]\d*"]), sides[0])
    unknowns = [name for name in dict.fromkeys(names) if name not in letters]
    if len(unknowns) != ring.width:
        raise RcodeError(
            f"an element of {over} has {ring.width} coefficients, as in {element_formula(over)}, "
            f"but {quoted(sides[0])} has {len(unknowns)}."
        )
    to_unknowns = base_spans.inverse(ring.base, _columns(sides[0], over, unknowns, letters, integers))
    if to_unknowns is None:
        raise RcodeError(f"not every element of {over} can be written as {quoted(sides[0])}.")
    entries = split_row(without_brackets(sides[1]) + ",")
    if not 0 < len(entries) <= 256:
        raise RcodeError("the image must have from 1 to 256 entries.")
    images = np.hstack([_columns(entry, base_of(over), unknowns, letters, integers) for entry in entries])
    return linear.product(ring.base, to_unknowns, images)


def _unknowns(over: Alphabet) -> list[str]:
    ring = arithmetic_of(over)
    free = [letter for letter in ascii_lowercase if letter not in {"w", "x", *(name[0] for name in ring.variables)}]
    return free[: ring.width] if ring.width <= 8 else [f"{free[0]}{number}" for number in range(ring.width)]


def element_formula(over: Alphabet) -> str:
    return "+".join(map(str.__add__, _unknowns(over), arithmetic_of(over).monomial_names))


def write_formula(matrix: Bytes, over: Alphabet) -> str:
    ring = arithmetic_of(over)
    base, entries = ring.base, []
    for column in linear.product(base, ring.from_coefficients(np.eye(ring.width, dtype=np.uint8)), matrix).T.tolist():
        terms = [
            f"+{name}"
            if label == 1
            else f"-{name}"
            if label == base.neg[1]
            else f"+{sum_of_terms([(base.names[label], name)])}"
            for label, name in zip(column, _unknowns(over), strict=True)
            if label
        ]
        entries.append("".join(terms).removeprefix("+") or "0")
    return f"{element_formula(over)} -> ({', '.join(entries)})"
