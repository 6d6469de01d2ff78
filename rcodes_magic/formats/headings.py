"""Lines and columns of numbers that are no part of the matrix: its size, and the numbering that pandas writes."""

from .common.grid import Context, Grid
from .common.lines import width_of

_MOST_SIZES = 4  # A first line may have the rows, the columns, the field's order and the distance.
_LONGEST_NUMBER = 5  # digits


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
