"""The constructions that codetables.de prints: a stored generator matrix, and the numbered steps that follow it.

    [1]:  [6, 3, 4] Linear Code over GF(2^2)
    Construction from a stored generator matrix:
    [ 1, 0, 0, 1, w,
    w ]
    …
    [ 0, 0, 1, w, w, 1 ] where w:=Root(x^2 + x + 1)[1,1];
    [2]:  [5, 3, 3] Linear Code over GF(2^2)
    Puncturing of [1] at { 6 }

The page is about the code of its last step. So each step is followed, and set against its own heading, or is refused.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

from ..algebra.arrays import Matrix
from ..algebra.entries import read_positions
from ..codes.code import Code
from ..runtime.errors import RcodeError, quoted
from .common.grid import Context, Grid
from .common.ledger import Fate, Title
from .rows import find_rows

_ROOT = re.compile(r"(?<=\])[ \t]*(?P<clause>where\s+\w+\s*:=\s*Root\([^;\[\]]*\)\s*\[1, ?1\];?)")
_STEP = re.compile(
    r"^[ \t]*\[(?P<number>\d{1,3})\]:\s*(?P<heading>\[(?P<n>\d{1,9}), ?(?P<k>\d{1,9})(?:, ?\d+)?\].*)", re.M
)
_OPERATION = re.compile(
    r"""
    \s* (?: (?P<cut> Puncturing | Shortening ) [ ] of [ ] \[(?P<of>\d+)\] \s+ at \s+ (?P<positions> \{[^{}]*\} | \d+ )
          | (?P<grow> ExtendCode | PadCode ) [ ] \[(?P<grown>\d+)\] \s+ by \s+ (?P<count> \d{1,4} )
          | Dual [ ] of [ ] \[(?P<dual>\d+)\]
        ) [ \t]* $
    """,
    re.VERBOSE | re.M,
)


@dataclass
class _Step:
    number: int
    line: int
    n: int
    k: int
    operation: Callable[[Code], Code] = field(default=lambda code: code)

    def __call__(self, code: Code) -> Code:
        result = self.operation(code)
        if (result.n, result.k) != (self.n, self.k):
            raise RcodeError(
                f"step [{self.number}] on line {self.line} should give a [{self.n}, {self.k}] code, but gives "
                f"[{result.n}, {result.k}]. Paste the whole construction."
            )
        return result


def is_from_codetables(text: str) -> bool:
    return ("]:" in text and _STEP.search(text) is not None) or ("Root(" in text and _ROOT.search(text) is not None)


def _grown(code: Code, count: int, is_padded: bool) -> Code:
    """Once a word sums to zero, extending it again adds a zero."""
    rows = code.generator if is_padded else code.extend().generator
    return Code(Matrix.block([[rows, code.over.zeros(len(rows), code.n + count - rows.shape[1])]]))


def _operation(match: re.Match[str]) -> Callable[[Code], Code]:
    if match["dual"]:
        return Code.dual
    if match["grow"]:
        return partial(_grown, count=max(1, int(match["count"])), is_padded=match["grow"] == "PadCode")
    positions = [position - 1 for position in read_positions(match["positions"])]
    return partial(Code.puncture if match["cut"] == "Puncturing" else Code.shorten, positions=positions)


class _Page:
    """The text, from which the parts that are followed here are taken out one by one."""

    def __init__(self, text: str, context: Context) -> None:
        self.text, self._context = text, context

    def line_at(self, place: int) -> int:
        return self._context.first_line + self.text.count("\n", 0, place)

    def take_out(self, start: int, end: int) -> None:
        self._context.ledger.enter(Fate.FOLLOWED, self.line_at(start), self.line_at(end))
        self.text = self.text[:start] + re.sub(r"[^\n]", " ", self.text[start:end]) + self.text[end:]

    def declare(self, place: int, words: str) -> None:
        self._context.ledger.titles.append(Title(self.line_at(place), " ".join(words.split())))

    def steps(self) -> list[_Step]:
        steps: list[_Step] = []
        for heading in list(_STEP.finditer(self.text)):
            step = _Step(int(heading["number"]), self.line_at(heading.end()), int(heading["n"]), int(heading["k"]))
            self.declare(heading.end(), heading["heading"])
            self.take_out(*heading.span())
            operation = _OPERATION.match(self.text, heading.end())
            source = operation and int((operation["of"] or operation["grown"] or operation["dual"])[:9])
            if operation and steps and source == steps[-1].number:
                step.operation = _operation(operation)
                self.take_out(*operation.span())
            elif steps or operation:
                said = self.text[heading.end() :].strip().partition("\n")[0]
                raise RcodeError(
                    f"step [{step.number}] on line {step.line}, {quoted(said)}, is not followed here. A stored matrix "
                    "can be punctured, shortened, extended, padded and dualised. Give the result's matrix."
                )
            steps.append(step)
        return steps


def find_on_codetables_page(text: str, context: Context) -> list[Grid]:
    page = _Page(text, context)
    for root in list(_ROOT.finditer(text)):
        page.declare(root.start(), root["clause"])
        page.take_out(*root.span())
    steps = page.steps()
    # The page goes on with the history of the bounds, which has numbers of every kind, and no rows.
    body, footer, rest = page.text.partition("last modified")
    if footer and not re.search(r"^\s*\[|:=", rest, re.M):
        page.take_out(len(body), len(page.text))
    grids = find_rows(page.text, context)
    if steps and not grids:
        raise RcodeError("this page stores no matrix. Build its code with a construction, such as cyclic.")
    return [replace(grid, steps=tuple(steps)) for grid in grids]
