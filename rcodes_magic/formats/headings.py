"""Lines and columns of numbers that are no part of the matrix: its size, and the numbers of rows and columns."""

import re

from .common.grid import Context, Grid
from .common.lines import Line, width_of

_MOST_SIZES = 4  # A first line may have the rows, the columns, the field's order and the distance.
_LONGEST_NUMBER = 5  # digits

_NUMBER_BEFORE = re.compile(r"\(?(?P<number>\d{1,4})(?:\)|\.)\s+[^.()]+")  # (1) 1 0 2, or 1. 1 0 2
_NUMBER_AFTER = re.compile(r"[^()]+\s\((?P<number>\d{1,4})\)")  # 1 0 2 (1)
_HEADING_OF_NUMBERS = re.compile(
    r"""
      \|? \s* (?: row | index | no\.? | i ) \s* [,;|\t]     # row, c1, c2
    | \| \s* \| \s* \w                                    # |   | c1 | c2 |
    """,
    re.VERBOSE | re.I,
)
_MARKDOWN_RULE = re.compile(r"\s*\|?(?:\s*:?-+:?\s*\|)+(?:\s*:?-+:?)?\s*")


def _are_numbers(tokens: list[str]) -> bool:
    return all(token.isascii() and token.isdigit() and len(token) <= _LONGEST_NUMBER for token in tokens)


def _gives_size(head: list[str], body: list[list[str]], q: int | None) -> bool:
    """A line that is as wide as the rows is one of them, whatever it holds."""
    if len(head) > _MOST_SIZES or not _are_numbers(head):
        return False
    stated, actual = set(map(int, head)), {len(body), width_of(body[0])}
    is_unlike_a_row = len(head) != len(body[0]) or width_of(head) != width_of(body[0])
    return is_unlike_a_row and actual <= stated and len(stated - actual - {q}) <= 1


def _counts(tokens: list[str]) -> bool:
    """Whether they are 0, 1, 2, … or 1, 2, 3, …."""
    return any(tokens == [str(start + i) for i in range(len(tokens))] for start in (0, 1))


def _numbers_the_columns(head: list[str], body: list[list[str]], q: int) -> bool:
    """A line 0, 1, 2, … is a row, unless it alone goes past the alphabet."""
    if not _counts(head) or int(head[-1]) < q:
        return False
    numbers = [token for row in body for token in row if token.isascii() and token.isdigit()]
    return _are_numbers(numbers) and all(int(number) < q for number in numbers)


def _has_numbered_rows(matrix: list[Line], heading: str) -> int | None:
    """The column that numbers the rows, 0 or −1, if it is set apart from the entries or has a heading of its own."""
    for place, pattern in ((0, _NUMBER_BEFORE), (-1, _NUMBER_AFTER)):
        labels = [pattern.fullmatch(line.text.strip()) for line in matrix]
        if all(labels) and _counts([label["number"] for label in labels if label]):
            return place
    return 0 if _HEADING_OF_NUMBERS.match(heading) and _counts([line.tokens[0] for line in matrix]) else None


def without_numbering(matrix: list[Line], above: str, below_first: str, context: Context) -> Grid:
    """The rows, less any numbers of rows, and less a Markdown heading that numbers the columns.

    `above` is the last line with words before them, and `below_first` is the line that follows the first.
    """
    head = matrix[0].tokens
    if len(matrix) > 1 and _MARKDOWN_RULE.fullmatch(below_first) and len(head) > 2 and _counts(head):
        context.note(f"Line {matrix[0].number} was read as column numbers, not as a row.")
        matrix = matrix[1:]
    rows, lines = [line.tokens for line in matrix], [line.number for line in matrix]
    place = _has_numbered_rows(matrix, above) if len(matrix) > 1 and len(rows[0]) > 1 else None
    if place is None:
        return Grid(rows, lines)
    context.note(f"The {'last' if place else 'first'} number on each line was read as the row's number.")
    return Grid([row[:-1] if place else row[1:] for row in rows], lines)


def without_headings(grid: Grid, context: Context) -> Grid:
    """Drop a first line that gives the size, the numbers that pandas writes, and empty columns at the left."""
    head, *body = grid.rows
    if not body or grid.lines[0] == grid.lines[1]:
        return grid
    if _gives_size(head, body, context.q):
        context.note(f"Line {grid.lines[0]} was read as the size of the matrix, not as a row.")
        return Grid(body, grid.lines[1:])
    if margin := min(next(place for place, entry in enumerate(row) if entry) for row in grid.rows):
        return Grid([row[margin:] for row in grid.rows], grid.lines)
    if not head[0] and _counts(head[1:]) and _counts([row[0] for row in body]):
        return Grid([row[1:] for row in body], grid.lines[1:])
    if context.in_file and _numbers_the_columns(head, body, context.q or 2):
        context.note(f"Line {grid.lines[0]} was read as column numbers, not as a row.")
        return Grid(body, grid.lines[1:])
    return grid
