"""What the expressions of a program stand for, besides the fields and formulas of `declarations`."""

import re
from dataclasses import dataclass, replace
from typing import Any

from ...algebra.entries import split_row
from ...algebra.reading import check_rectangular
from ...runtime import limits
from ...runtime.errors import RcodeError
from ..common.declarations import Declared, Field, Formula, Quotient, Unknown
from ..common.grid import Grid, Role


class NotFollowed(Exception):
    """A known function was given arguments that are not understood."""


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Answer(Unknown):
    """What a question gives, such as a distance. It is not known, but it is no matrix."""


@dataclass(frozen=True)
class Integers:
    """ZZ or QQ: the entries are whole numbers, to be read over any alphabet."""


@dataclass(frozen=True)
class Polynomials:
    base: Field | None
    variables: tuple[str, ...] = ()
    count: int = 1


@dataclass(frozen=True)
class Space:
    """The matrices of one size, or with no `height` the vectors of one length."""

    domain: Field | Quotient | None
    height: int | None
    width: int


@dataclass(eq=False)
class Row:
    """A flat list. Its entries are cut only when it proves to be part of a matrix."""

    body: str
    line: int
    declared: Declared
    used: bool = False

    @property
    def entries(self) -> list[str]:
        self.used = True
        if "..." in self.body:
            raise RcodeError("the printout was shortened with '...'. Print it whole, or pass the array itself.")
        limits.check("the number of entries", self.body.count(","), limits.ENTRIES)
        return split_row(" ".join(self.body.replace("\\\n", "").split()))


@dataclass(eq=False)
class Block:
    """A matrix, or with `is_code` its code. `sources` are the blocks that it was made from.

    It `is_literal` if some of its entries were written out; an identity matrix alone is not, unless it
    stands in a list of matrices or replaces one. Only a literal block can be a result without being named G or C.
    `made_on` has the
    first and last line of its statement or printout.
    """

    grid: Grid
    is_code: bool = False
    sources: tuple["Block", ...] = ()
    is_literal: bool = True
    name: str = ""
    made_on: tuple[int, int] | None = None

    @property
    def line(self) -> int:
        return self.grid.lines[0]

    @property
    def rows(self) -> list[list[str]]:
        """The rows, for a change that a check matrix would not survive."""
        if self.grid.role is Role.CHECKS:
            raise NotFollowed
        check_rectangular(self.grid.rows, self.grid.place)
        return self.grid.rows

    def changed(self, rows: list[list[str]], *others: "Block") -> "Block":
        limits.check_shape(len(rows), len(rows[0]) if rows else 0)
        if not rows or not rows[0] or self.is_code:
            raise NotFollowed
        declared = self.grid.declared
        for other in others:
            declared = merged(declared, other.grid.declared, self.line)
        is_literal = any(block.is_literal for block in (self, *others))
        grid = Grid(rows, [self.line] * len(rows), declared, title_lines=self.grid.title_lines)
        return Block(grid, False, (self, *others), is_literal)

    @property
    def is_joined(self) -> bool:
        """Whether several matrices went into it, since the last one that has a name."""
        return len(self.sources) > 1 or any(source.is_joined for source in self.sources if not source.name)

    def declaring(self, declared: Declared) -> "Block":
        grid = replace(self.grid, declared=merged(self.grid.declared, declared, self.line))
        return Block(grid, self.is_code, (self,), self.is_literal)

    def transposed(self) -> "Block":
        return self.changed([list(column) for column in zip(*self.rows, strict=True)])

    def code(self) -> "Block":
        role = Role.CHECKS if self.grid.role is Role.CHECKS else Role.ROWS
        return Block(replace(self.grid, role=role), True, (self,), self.is_literal)

    def dual(self) -> "Block":
        role = Role.CHECKS if self.grid.role is Role.ROWS else Role.ROWS
        return Block(replace(self.grid, role=role), self.is_code, (self,), self.is_literal)

    def ancestors(self) -> set["Block"]:
        seen, waiting = set(), list(self.sources)
        while waiting:
            if (block := waiting.pop()) not in seen:
                seen.add(block)
                waiting += block.sources
        return seen

    def descends_from(self, other: "Block") -> bool:
        return other in self.ancestors()

    def result(self) -> Grid:
        blocks = (self, *self.ancestors())
        written = {(line, line) for block in blocks if not block.sources for line in block.grid.lines}
        sources = tuple(written | {block.made_on for block in blocks if block.made_on})
        return replace(self.grid, name=self.name, is_code=self.is_code, sources=sources)


@dataclass(frozen=True)
class Derived:
    """Something that is worked out from matrices in a way that is not followed.

    It `is_study` if it is of a kind that only tells something about them, as GGᵗ and the hull do.
    """

    cause: Unknown
    sources: tuple[Block, ...]
    is_study: bool = False


def blocks_in(value: Any) -> list[Block]:
    """The matrices on which a value depends."""
    if isinstance(value, list):
        return [block for item in value for block in blocks_in(item)]
    if isinstance(value, Derived):
        return list(value.sources)
    return [value] if isinstance(value, Block) else []


def merged(first: Declared, second: Declared, line: int) -> Declared:
    one, other = first.domain, second.domain
    if one and other and one != other:
        if isinstance(one, Field) and isinstance(other, Field) and one.order == other.order and not one.modulus:
            return second.over(first)
        raise RcodeError(f"the matrix on line {line} is declared over two different fields. Keep one.")
    return first.over(second)


def whole(value: Any) -> int | None:
    """The whole number that a value is: 9, 0x19, 3^2, or a name or product of such."""
    if not isinstance(value, Formula):
        return None
    text = value.text.strip("() ")
    if text in value.scope:
        return whole(value.scope[text])
    if re.fullmatch("[0-9]{1,9}", text):
        return int(text)
    if re.fullmatch("0b[01]{1,30}|0o[0-7]{1,10}|0x[0-9a-fA-F]{1,8}", text):
        return int(text, 0)
    if not (match := re.fullmatch(r"(\w+) *(\^|\*\*|\*|\+|-) *(\w+)", text)):
        return None
    a, b = (whole(Formula(match[side], value.scope)) for side in (1, 3))
    if a is None or b is None or max(a, b) > 10**9:
        return None
    return int({"*": a * b, "+": a + b, "-": a - b}.get(match[2], a ** min(b, 64)))


def as_block(value: Any) -> Block:
    """A matrix, from a matrix or from one flat row."""
    if isinstance(value, Row):
        return Block(Grid([value.entries], [value.line], value.declared))
    if not isinstance(value, Block):
        raise NotFollowed
    return value


def of_rows(rows: list[Row]) -> Block:
    limits.check("the number of rows", len(rows), limits.ROWS)
    declared = rows[0].declared
    for row in rows:
        declared = declared if row.declared == declared else merged(declared, row.declared, row.line)
    return Block(Grid([row.entries for row in rows], [row.line for row in rows], declared))


def filled(row: Row, height: int | None, width: int | None) -> Block:
    """A flat list cut into rows."""
    entries = row.entries
    width = width or len(entries) // (height or 1) or 1
    if not entries or len(entries) != width * (len(entries) // width if height is None else height):
        raise RcodeError(
            f"the list on line {row.line} has {len(entries)} entries, which do not fill the declared size."
        )
    limits.check_shape(len(entries) // width, width)
    rows = [entries[first : first + width] for first in range(0, len(entries), width)]
    return Block(Grid(rows, [row.line] * len(rows), row.declared))


def sized(value: Any, height: int | None, width: int | None) -> Block:
    """A flat or nested list as a matrix of this size."""
    if isinstance(value, Row):
        return filled(value, height, width)
    block = as_block(value)
    rows = block.grid.rows
    if height not in (None, len(rows)) or width not in (None, len(rows[0])):
        raise RcodeError(
            f"the matrix on line {block.line} has {len(rows)} rows of {len(rows[0])} entries, "
            "which is not its declared size."
        )
    return block


def joined(strips: list[list[Block]], line: int) -> Block:
    """The matrix of blocks side by side in strips, one strip below the other."""
    first, *others = [block for strip in strips for block in strip]
    limits.check("the number of entries", sum(b.grid.height * b.grid.width for b in (first, *others)), limits.ENTRIES)
    rows = []
    for strip in strips:
        if len({len(block.rows) for block in strip}) > 1:
            raise RcodeError(f"the matrices that are joined on line {line} do not fit each other.")
        for pieces in zip(*(block.rows for block in strip), strict=True):
            rows.append([entry for piece in pieces for entry in piece])
    if len(set(map(len, rows))) > 1:
        raise RcodeError(f"the matrices that are joined on line {line} do not fit each other.")
    if any(block.is_code for block in others):
        raise NotFollowed
    whole = first.changed(rows, *others)
    if others:  # A title above one of the blocks does not speak of the whole.
        earlier = [number for block in (first, *others) for number in block.grid.lines if number < line]
        whole.grid.title_lines = range(max(earlier, default=0) + 1, line + 1)
    return whole
