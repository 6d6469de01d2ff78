"""Several polynomials in one value: a list of generators, or a matrix of them."""

import re
from collections.abc import Sequence

from ..algebra.coefficient_lists import BITS_AS_A_NUMBER
from ..algebra.expressions import plain
from ..algebra.polynomials import Polynomial

_LINE_GOES_ON = re.compile(r"(?<=[-+*(,])\s*\n|\n(?=\s*[-+*)])")  # It ends with a sign, or the next begins with one.
_BETWEEN_ROWS = re.compile(r"(?<=\])\s*,?\s*(?=\[)|[;\n]")
_BRACKETS = {"<": ">", "⟨": "⟩", "[": "]", "{": "}", "(": ")"}


class PolynomialRows(list[Polynomial]):
    """The polynomials in the order in which they were written. `row_lengths` says how many stood in each row."""

    def __init__(self, rows: Sequence[Sequence[Polynomial]]) -> None:
        super().__init__(polynomial for row in rows for polynomial in row)
        self.row_lengths = [len(row) for row in rows]


def _without_brackets(text: str) -> str:
    """Without a pair of brackets around all of it; (x+1)(x+2) has none."""
    opener, closer = text[:1], _BRACKETS.get(text[:1])
    if closer is None or not text.endswith(closer):
        return text
    depth = 0
    for character in text[:-1]:
        depth += (character == opener) - (character == closer)
        if depth == 0:
            return text
    return text[1:-1].strip()


def _has_a_polynomial(text: str) -> bool:
    return "x" in text.lower() or BITS_AS_A_NUMBER.search(text) is not None


def polynomial_texts(text: str, may_list_coefficients: bool) -> list[list[str]]:
    """The text of each polynomial, row by row.

    Semicolons and new lines end a row, and commas stand within one. But where polynomials may be lists of coefficients,
    a row with no x in it is one such list.
    """
    text = _LINE_GOES_ON.sub(" ", plain(text).strip())
    commas_divide = _has_a_polynomial(text) and not may_list_coefficients
    if _has_a_polynomial(text) or text.startswith(("<", "⟨")):
        text = _without_brackets(text)
    rows = []
    for row in filter(None, (row.strip() for row in _BETWEEN_ROWS.split(text))):
        if commas_divide or _has_a_polynomial(row):
            rows.append([piece.strip() for piece in _without_brackets(row).split(",") if piece.strip()])
        else:
            rows.append([row])
    return [row for row in rows if row]
