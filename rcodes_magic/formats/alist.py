"""MacKay's alist files: a sparse binary check matrix, listed first by columns and then by rows."""

import re

from ..runtime import limits
from ..runtime.errors import RcodeError
from .common.declarations import Declared, Field
from .common.grid import Context, Grid, Role
from .common.ledger import Fate


def _places(lists: list[list[int]], weights: list[int], most: int, what: str) -> set[tuple[int, int]]:
    places = set()
    for number, (listed, weight) in enumerate(zip(lists, weights, strict=True), 1):
        ones = [place for place in listed if place]  # Zeros pad a short list.
        if len(set(ones)) != weight or len(ones) != weight or max(ones, default=0) > most:
            raise RcodeError(f"in this alist file, {what} {number} must list {weight} different places up to {most}.")
        places |= {(number, place) for place in ones}
    return places


def read_alist(text: str, context: Context) -> Grid | None:
    """None if the text does not begin as such a file: its two sizes, two greatest weights, and then the weights."""
    is_named = (context.file_name or "").lower().endswith(".alist")
    head = [line.split() for line in text.strip().split("\n", 40)[:40] if line.strip()][:4]
    begins_so = len(head) == 4 and len(head[0]) == len(head[1]) == 2 and head[0] == [str(len(h)) for h in head[2:]]
    if not begins_so or not re.fullmatch(r"[\s0-9]*+", text) or re.search(r"\d{10}", text):
        if is_named:
            raise RcodeError("a binary alist file begins with two sizes, two greatest weights, and the weights.")
        return None
    (width, height), greatest, of_columns, of_rows, *lists = (
        list(map(int, line.split())) for line in text.split("\n") if line.strip()
    )
    if not is_named and width == height == 2:  # A plain matrix of two columns could begin so.
        return None
    limits.check_shape(height, width)
    if len(lists) < width + height:  # Unpadded, a column or row of zeros is an empty line.
        rest = iter(lists)
        restored = [next(rest, []) if weight else [] for weight in of_columns + of_rows]
        lists = restored if len(lists) == sum(map(bool, of_columns + of_rows)) else lists
    if len(lists) != width + height:
        raise RcodeError(f"this alist file must list {width} columns and {height} rows, but has {len(lists)} lists.")
    by_columns = _places(lists[:width], of_columns, height, "column")
    by_rows = _places(lists[width:], of_rows, width, "row")
    if by_rows != {(row, column) for column, row in by_columns}:
        raise RcodeError("in this alist file, the lists by column and by row do not give the same matrix.")
    if greatest[0] < max(of_columns) or greatest[1] < max(of_rows):
        raise RcodeError("in this alist file, a weight is past the greatest that its second line states.")
    rows = [["0"] * width for _ in range(height)]
    for row, column in by_rows:
        rows[row - 1][column - 1] = "1"
    context.ledger.enter(Fate.ROWS, context.first_line, context.first_line + text.rstrip().count("\n"))
    return Grid(rows, [], Declared(Field(2)), Role.USUALLY_CHECKS)
