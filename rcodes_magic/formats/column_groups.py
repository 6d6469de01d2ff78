"""Matlab and Octave print a wide matrix in groups of columns, one below the other."""

import re
from dataclasses import replace

from ..runtime.errors import RcodeError
from .common.grid import Context
from .common.ledger import Fate
from .common.lines import Line

COLUMN_HEADING = re.compile(
    r"""
    \s* Columns? [ ] (?P<first> \d{1,9} )
    (?: [ ] (?: through | and | to ) [ ] (?P<last> \d{1,9} ) )?     # Columns 1 through 6, or Column 13
    :? \s*
    """,
    re.VERBOSE,
)


def _rows_below(lines: list[Line], start: int) -> tuple[list[Line], int]:
    """The rows of one group, and the index of the line after them."""
    end = start
    while end < len(lines) and lines[end].is_blank:
        end += 1
    first = end
    while end < len(lines) and lines[end].is_row:
        end += 1
    return lines[first:end], end


def joined_column_groups(lines: list[Line], context: Context) -> list[Line]:
    """The lines with each such matrix put back together. The headings must count on, and agree with the rows."""
    joined: list[Line] = []
    matrix: list[Line] = []
    index = 0
    while index < len(lines):
        line, index = lines[index], index + 1
        if not (heading := COLUMN_HEADING.fullmatch(line.text[:100])):
            joined.append(line)
            matrix = matrix if line.is_blank else []
            continue
        first, last = int(heading["first"]), int(heading["last"] or heading["first"])
        group, index = _rows_below(lines, index)
        so_far = len(matrix[0].tokens) if matrix else 0
        has_its_columns = bool(group) and all(len(row.tokens) == last - first + 1 for row in group)
        if first != so_far + 1 or not has_its_columns or (matrix and len(matrix) != len(group)):
            raise RcodeError(
                f"line {line.number} begins columns {first} to {last}, but the rows around it do not fit that. "
                "Paste all of the printout, or none of its headings."
            )
        context.ledger.enter(Fate.FOLLOWED, line.number)
        if not matrix:
            matrix = [replace(row, tokens=[], has_separators=True) for row in group]
            joined += matrix
        for whole, row in zip(matrix, group, strict=True):
            whole.tokens += row.tokens
            context.ledger.enter(Fate.ROWS, row.number, row.last)
    return joined
