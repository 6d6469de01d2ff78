"""Arrays of blocks, as papers print them:

    I | A    B
        -B^T A^T
    A = circ(0, 1, 1)
    B = negacirc(1, 1, 2)

The text is parsed once. Its lists of entries are kept apart, so that a search can put other values in their place.
"""

import functools
import operator
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..algebra.alphabets import Alphabet
from ..algebra.arrays import Matrix, Vector
from ..algebra.expressions import plain
from ..runtime import limits
from ..runtime.errors import RcodeError, quoted

_CALL = r"(?<![\w.])(?P<function>(?:nega|rev)?circ)(?:ulant)?"
_TOKEN = re.compile(
    rf"""
      {_CALL} (?: _ (?P<twist> \w+ | \{{ [^{{}}]* \}} ) )?        # circ(…), or circ_{{2+v}}(…) for a λ-circulant
      \( (?P<entries> (?: [^()] | \([^()]*\) )* ) \)
    | (?P<transpose> \^ \{{? (?: [Tt] | \\top ) \}}? | ' )
    | (?<= [A-Z)] ) \^ \{{? (?P<power> \d{{1,2}} ) \}}?
    | (?P<name> [A-Z] (?: _? \d+ | _\{{\d+\}} )? )
    | (?P<scalar> (?: (?! (?:nega|rev)?circ ) [^\W_A-Z] | \?\w* | \^\d+ | \( [^()A-Z]* \) )+ )
    | (?P<sign> [-+*()] )
    """,
    re.VERBOSE,
)
_DEFINITION = re.compile(r"\s*(?P<name>[A-Z](?:_?\d+|_\{\d+\})?)\s*:?=(?P<value>.*)", re.S)
_SQUARES = ("I", "J", "R")  # The identity, all ones, and the identity with its columns reversed.


def is_block_array(text: str) -> bool:
    return re.search(rf"{_CALL}(?:_\S+?)?\(", text) is not None


@dataclass(frozen=True)
class Node:
    """`kind` is an operation on the `parts`, a function or "scalar" of the numbered `lists`, or a square."""

    kind: str
    parts: tuple["Node", ...] = ()
    lists: tuple[int, ...] = ()
    size: int | None = None


def _split_outside_brackets(text: str, separators: str) -> list[str]:
    pieces, depth = [""], 0
    for character in text:
        depth += (character in "({") - (character in ")}")
        if depth == 0 and character in separators:
            pieces.append("")
        else:
            pieces[-1] += character
    return [piece for piece in pieces if piece.strip()]


def _without_outer_brackets(text: str) -> str:
    """Square brackets may stand around the array, its rows, or a circulant's entries. Nothing may be done to them."""
    if bracket := re.search(r"([^\s\[\](;,])[ \t]*\[|\][ \t]*([^\s\[\]);,.])", text):
        raise RcodeError(
            f"{quoted(bracket[1] or bracket[2])} stands beside a square bracket, and a whole array cannot be "
            "multiplied, transposed or nested. Write out its blocks."
        )
    return text.replace("[", " ").replace("]", " ")


def _plain_name(name: str) -> str:
    return re.sub(r"[_{}]", "", name)


@dataclass
class BlockArray:
    """`lists` has the text of each list of entries and each scalar, and `rows` has the blocks."""

    lists: list[str] = field(default_factory=list)
    rows: list[list[Node]] = field(default_factory=list)
    _definitions: dict[str, str] = field(default_factory=dict)
    _named: dict[str, Node | None] = field(default_factory=dict)

    @staticmethod
    def parse(text: str) -> "BlockArray":
        array, layout = BlockArray(), []
        limits.check("the length of an array of blocks", len(text), limits.EXPRESSION_CHARACTERS)
        text = re.sub(r"\\\\|\bwhere\b", "\n", plain(re.sub("[ᵗᵀ]", "'", text)))
        text = re.sub(r",\s*(?=[A-Z]\w*\s*:?=)", "\n", _without_outer_brackets(text))
        for line in (line.rstrip(" .,") for line in _split_outside_brackets(text, ";\n")):
            if not (definition := _DEFINITION.fullmatch(line)):
                layout.append(line)
            elif (
                array._definitions.setdefault(_plain_name(definition["name"]), definition["value"])
                != definition["value"]
            ):
                raise RcodeError(f"the block {definition['name']} is defined twice.")
        if not layout:
            raise RcodeError("the blocks are defined, but not laid out. Add their rows, as in `I A`.")
        for line in layout:
            # A sign with a space on both sides joins two terms, and one with a space only before it begins a block.
            line = re.sub(r"\s*([-+*])\s+", r"\1", line)
            array.rows.append([array._block(piece) for piece in _split_outside_brackets(line, " \t|&,")])
        if unused := array._definitions.keys() - array._named.keys():
            raise RcodeError(f"the block {min(unused)} is defined, but never used.")
        return array

    def _list(self, text: str) -> int:
        self.lists.append(text)
        return len(self.lists) - 1

    def _block(self, text: str) -> Node:
        text = text.strip()
        tokens = list(_TOKEN.finditer(text))
        if _TOKEN.sub("", text).strip():
            raise RcodeError(f"cannot read {quoted(text)} as a block, such as -A^T, A+2I or circ(1, 0, 2).")
        limits.check("the number of symbols in a block", len(tokens), 4 * limits.NESTING)
        node = self._sum(tokens, text)
        if tokens:
            raise RcodeError(f"the brackets of the block {quoted(text)} do not match.")
        return node

    def _sum(self, tokens: list[re.Match[str]], text: str) -> Node:
        terms: list[Node] = []
        while not terms or (tokens and tokens[0][0] in "+-"):
            sign = tokens.pop(0)[0] if tokens and tokens[0][0] in "+-" else "+"
            factors = [self._factor(tokens, text)]
            while tokens and tokens[0][0] not in "+-)":
                if tokens[0][0] == "*":
                    tokens.pop(0)
                factors.append(self._factor(tokens, text))
            term = Node("product", tuple(factors))
            terms.append(Node("negative", (term,)) if sign == "-" else term)
        return Node("sum", tuple(terms))

    def _factor(self, tokens: list[re.Match[str]], text: str) -> Node:
        token = tokens.pop(0) if tokens else None
        if token is None or token["transpose"] or token["power"] or (token["sign"] and token[0] != "("):
            raise RcodeError(f"in the block {quoted(text)}, a matrix or a number is missing.")
        if token["function"]:
            twist = (token["twist"] or "1").strip("{}")
            node = Node(token["function"], lists=(self._list(token["entries"]), self._list(f"({twist}),")))
        elif token["name"]:
            node = self._by_name(_plain_name(token["name"]))
        elif token["scalar"]:
            node = Node("scalar", lists=(self._list(f"({token[0]}),"),))
        else:
            node = self._sum(tokens, text)
            if not tokens or tokens.pop(0)[0] != ")":
                raise RcodeError(f"the brackets of the block {quoted(text)} do not match.")
        while tokens and (tokens[0]["transpose"] or tokens[0]["power"]):
            if not (power := int(tokens.pop(0)["power"] or -1)):
                raise RcodeError(f"the block {quoted(text)} has a power 0. Write I for it.")
            node = Node("transpose", (node,)) if power < 0 else Node("product", (node,) * power)
        return node

    def _by_name(self, name: str) -> Node:
        if name not in self._definitions and name[0] in (*_SQUARES, "O"):
            return Node(name[0], size=int(name[1:10]) if name[1:] else None)
        if name not in self._definitions:
            raise RcodeError(f"the block {name} is not defined. Add a line such as `{name} = circ(1, 0, 2)`.")
        if name not in self._named:
            limits.check("the number of named blocks", len(self._named), limits.NESTING)
            self._named[name] = None
            self._named[name] = self._block(self._definitions[name])
        if (node := self._named[name]) is None:
            raise RcodeError(f"the block {name} is defined by itself.")
        return node

    def matrix(self, over: Alphabet, lists: Sequence[Vector]) -> Matrix:
        """The whole matrix, with these values for `self.lists`."""
        return _Assembly(over, lists).whole(self.rows)


class _Assembly:
    """Works out the sizes of the blocks that do not state theirs, and then the blocks."""

    def __init__(self, over: Alphabet, lists: Sequence[Vector]) -> None:
        self._over, self._lists = over, lists
        self._values: dict[tuple[int, int], Any] = {}  # A name may be used many times.
        self._orders: dict[int, int | None] = {}

    def _order(self, node: Node) -> int | None:
        """0 for a scalar or a zero, which fill any shape; None for a square that does not say its order."""
        if id(node) not in self._orders:
            if node.kind.endswith("circ"):
                order: int | None = len(self._lists[node.lists[0]])
            elif node.parts:
                orders = [self._order(part) for part in node.parts]
                order = max(filter(None, orders), default=None if None in orders else 0)
            else:
                order = node.size or (None if node.kind in _SQUARES else 0)
            self._orders[id(node)] = order
        return self._orders[id(node)]

    def _value(self, node: Node, size: int) -> Any:
        if (id(node), size) not in self._values:
            self._values[id(node), size] = self._worked_out(
                node, [self._value(part, size) for part in node.parts], size
            )
        return self._values[id(node), size]

    def _worked_out(self, node: Node, parts: list[Any], size: int) -> Any:
        over, size = self._over, node.size or size
        match node.kind:
            case "sum" if len({part.shape for part in parts if part.shape or part}) > 1:
                raise RcodeError("the terms of a block must have one size. To add a number to a diagonal, write 2I.")
            case "sum":
                return functools.reduce(operator.add, parts)
            case "product":
                return functools.reduce(lambda a, b: a @ b if a.shape and b.shape else a * b, parts)
            case "negative":
                return -parts[0]
            case "transpose":
                return parts[0].T if parts[0].shape else parts[0]
            case "scalar":
                return self._lists[node.lists[0]][0]
            case "O":
                return over.zeros(size, size) if node.size else over(0)
            case "I" | "R":
                return over.identity(size)[:, :: 1 if node.kind == "I" else -1]
            case "J":
                return over.zeros(size, size) + 1
        row, twist = self._lists[node.lists[0]], self._lists[node.lists[1]][0]
        if node.kind == "revcirc":
            return row[::-1].circulant(twist)[:, ::-1]
        return row.circulant(-twist if node.kind == "negacirc" else twist)

    def _sizes(self, rows: list[list[Node]]) -> tuple[list[int], list[int]]:
        """A square passes its order along its row and its column. What is left over is a border, of one line."""
        heights, widths = [0] * len(rows), [0] * len(rows[0])
        squares = [(i, j, self._order(node)) for i, row in enumerate(rows) for j, node in enumerate(row)]
        for _ in range(len(heights) + len(widths)):
            for i, j, order in squares:
                known = set() if order == 0 else {order or 0, heights[i], widths[j]} - {0}
                if len(known) > 1:
                    raise RcodeError(
                        f"block {j + 1} of row {i + 1} would need the orders {min(known)} and {max(known)}."
                    )
                if known:
                    heights[i] = widths[j] = known.pop()
        for i, j, order in squares:
            is_open = bool(heights[i]) != bool(widths[j])
            line = [row[j] for row in rows] if heights[i] else rows[i]
            if is_open and order == 0 and not any(self._value(node, 1) for node in line):
                raise RcodeError(
                    f"nothing gives the size of the zero block {j + 1} in row {i + 1}. Write it as in O_4."
                )
            if order is None and not heights[i]:
                raise RcodeError(f"nothing gives the order of block {j + 1} in row {i + 1}. Write it as in I_4.")
        return [height or 1 for height in heights], [width or 1 for width in widths]

    def _filled(self, node: Node, height: int, width: int) -> Matrix:
        value = self._value(node, height)
        if value.shape:
            return Matrix.block([[value]])
        if value and min(height, width) > 1:
            raise RcodeError(f"{value} stands for a {height}×{width} block. Write I or J after it, to say which it is.")
        filled: Matrix = self._over.zeros(height, width) + value
        return filled

    def whole(self, rows: list[list[Node]]) -> Matrix:
        limits.check("the number of blocks", sum(map(len, rows)), limits.ROWS // 8)
        first = rows[0][0]
        while len(first.parts) == 1 and first.kind in ("sum", "product"):
            first = first.parts[0]
        if first.kind == "I" and len(rows) > 1 and all(len(row) == len(rows[0]) - 1 for row in rows[1:]):
            rest = self.whole([rows[0][1:], *rows[1:]])  # One identity stands beside all the rows.
            return Matrix.block([[self._over.identity(first.size or len(rest)), rest]])
        for number, row in enumerate(rows, 1):
            if len(row) != len(rows[0]):
                raise RcodeError(f"row {number} of the array has {len(row)} blocks, and row 1 has {len(rows[0])}.")
        heights, widths = self._sizes(rows)
        limits.check_shape(sum(heights), sum(widths))
        sized = zip(rows, heights, strict=True)
        return Matrix.block(
            [[self._filled(node, h, w) for node, w in zip(row, widths, strict=True)] for row, h in sized]
        )
