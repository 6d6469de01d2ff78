"""What a list stands for: a row, a matrix of rows, Matlab's matrix of blocks, or a set of words."""

import itertools
import re
from dataclasses import replace
from typing import Any

from ...algebra.runs import spread_out
from ...runtime.errors import RcodeError
from ..common.declarations import Declared, Formula, Scope
from ..common.grid import Context, Grid, Role
from .syntax import Node
from .values import Block, NotFollowed, Row, as_block, joined, of_rows

_BEGINS_WITH_A_TUPLE = re.compile(r"\s*\((?:[^()\[\],]|\([^()]*\))*+,")  # (1, 0), (0, 1)
_CONTINUATION = re.compile(r"(?<=\S)[ \t]*\.\.\.[ \t]*\n")


def _mixed(node: Node) -> RcodeError:
    return RcodeError(f"the list on line {node.line} mixes rows with something else.")


def _top_level_pieces(text: str) -> list[str]:
    pieces, depth, start = [], 0, 0
    for mark in re.finditer(r"[(),]", text):
        depth += (mark[0] == "(") - (mark[0] == ")")
        if mark[0] == "," and depth == 0:
            pieces.append(text[start : mark.start()].strip())
            start = mark.end()
    return [*pieces, last] if (last := text[start:].strip()) else pieces


def flat_list(node: Node, body: str, declared: Declared, has_nested_lists: bool) -> Row | Block:
    """A list of entries, or of tuples of them.

    In Matlab a semicolon or a new line ends a row. NumPy and Magma wrap a long row instead, inside a list of rows.
    """
    if _BEGINS_WITH_A_TUPLE.match(body):
        pieces = _top_level_pieces(body)
        if not all(piece.startswith("(") and piece.endswith(")") for piece in pieces):
            raise _mixed(node)
        return of_rows([Row(piece[1:-1], node.line, declared) for piece in pieces])
    if not has_nested_lists:
        body = _CONTINUATION.sub(" ", body)
    lines = body.strip().split("\n")
    is_aligned = len(lines) > 1 and "," not in body and len({len(line.split()) for line in lines}) == 1
    if ";" not in body and (has_nested_lists or not is_aligned):
        return Row(body, node.line, declared)
    numbered = enumerate(body.split("\n"), node.line)
    rows = [Row(row, number, declared) for number, line in numbered for row in line.split(";") if row.strip()]
    return of_rows(rows) if rows else Row("", node.line, declared)


def _strips(node: Node, values: list[Any]) -> list[list[Any]]:
    ends = itertools.pairwise([0, *node.breaks, len(values)])
    return [values[start:end] for start, end in ends if start < end]


def is_made_of_blocks(node: Node, values: list[Any], language: str | None) -> bool:
    """Whether this is Matlab's [A B; C D], and not a list of rows or of matrices."""
    if node.kind != "list" or node.bar or not any(isinstance(value, Row | Block) for value in values):
        return False
    if all(part.kind == "list" for part in node.parts) and ";" not in node.marks:  # NumPy prints a stack of matrices.
        return False
    if all(part.kind == "row" and isinstance(value, Row) for part, value in zip(node.parts, values, strict=True)):
        return ";" in node.marks and any(len(strip) > 1 for strip in _strips(node, values))
    return language == "Matlab" or ";" in node.marks or node.marks == {" "}


def of_blocks(node: Node, values: list[Any]) -> Block:
    """A number among the blocks is one of size 1×1, and an empty list is left out."""
    strips = []
    for strip in _strips(node, values):
        blocks = []
        for value in strip:
            if isinstance(value, Formula):
                if value.text.isidentifier() and value.text not in value.scope and len(strip) > 1:
                    raise NotFollowed  # It may be a matrix that the text does not give.
                value = Row(value.text + ",", node.line, Declared(scope=value.scope))
            if not isinstance(value, Row) or value.body.strip():
                blocks.append(as_block(value))
        strips += [blocks] if blocks else []
    if not strips:
        raise NotFollowed
    return joined(strips, node.line)


def of_items(node: Node, values: list[Any], scope: Scope) -> Row | Block | list[Block]:
    """A list or tuple of rows, of entries or of matrices."""
    if values and all(isinstance(value, Row) for value in values):
        return of_rows(values)
    if values and all(isinstance(value, Formula) for value in values):
        rows = [
            Row(", ".join(value.text for value in strip), node.line, Declared(scope=scope))
            for strip in _strips(node, values)
        ]
        return rows[0] if len(rows) == 1 else of_rows(rows)
    if all(isinstance(value, Block) for value in values):
        return values
    if all(isinstance(value, Row | Block | Formula) for value in values):
        raise _mixed(node)
    raise NotFollowed


def of_words(node: Node, values: list[Any], scope: Scope, context: Context) -> Block:
    """A set of rows, or of words whose entries are run together: {1011, 0110}.

    With the zero word in it, it lists a code's words, and not its generators.
    """
    if values and all(isinstance(value, Row) for value in values):
        block = of_rows(values)
    elif values and all(isinstance(value, Formula) and len(value.text) > 1 for value in values):
        grid = Grid([[value.text] for value in values], [part.line for part in node.parts], Declared(scope=scope))
        block = Block(replace(grid, rows=spread_out(grid.rows, context.q, False, grid.place, context.letters)))
    else:
        raise NotFollowed
    if any(set(row) == {"0"} for row in block.grid.rows):
        block.grid.role = Role.WORDS
    return block
