"""Which titles belong to which matrix, where a text has several records."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from ...runtime.errors import RcodeError, quoted
from . import roles
from .declarations import Declared
from .declaring_prose import declared_in, names_a_field
from .grid import Context, Grid, Role
from .ledger import Title
from .marks import LONGEST_TITLE

_MOST_TITLES = 500  # at each end of a record; what a text declares, it declares near its edges
_NEAR = 4  # Only so many titles above a matrix are taken to say what it is.


def text_of(titles: Sequence[Title]) -> str:
    if len(titles) > 2 * _MOST_TITLES:
        titles = [*titles[:_MOST_TITLES], *titles[-_MOST_TITLES:]]
    return "\n".join(title.text[:LONGEST_TITLE] for title in titles)


class _Records:
    """The titles of a text, in the gaps between its matrices.

    A matrix's record is the gap above it, or the one below if the file puts its records there. A record that names no
    field has that of the nearest one above that does.
    """

    def __init__(self, grids: Sequence[Grid], chosen: int, titles: Sequence[Title]) -> None:
        starts = [min(grid.lines, default=0) for grid in grids]
        in_order = sorted(starts)
        self._gaps: list[list[Title]] = [[] for _ in range(len(grids) + 1)]
        for title in sorted(titles):
            self._gaps[bisect_left(in_order, title.line)].append(title)
        self._place = sorted(range(len(grids)), key=starts.__getitem__).index(chosen)
        self.above, self.below = self._gaps[self._place], self._gaps[self._place + 1]
        self.is_only_matrix = len(grids) == 1

    @property
    def own(self) -> list[Title]:
        if self.is_only_matrix:
            return self.above + self.below
        stand_below = names_a_field(text_of(self._gaps[-1])) and not names_a_field(text_of(self._gaps[0]))
        return self.below if stand_below else self.above

    def declared(self, context: Context) -> Declared:
        own = declared_in(text_of(self.own), context)
        if own.domain is not None:
            return own
        earlier = [text for text in map(text_of, self._gaps[: self._place]) if names_a_field(text)]
        inherited = declared_in(earlier[-1], context) if earlier else Declared()
        return own.over(replace(inherited, length=None, dimension=None))


def _note_other_size(titles: Sequence[Title], grid: Grid, context: Context) -> None:
    """A printout that was cut short still has the heading of the whole."""
    for title in titles:
        heading = roles.PRINTED_HEADING.match(title.text[:LONGEST_TITLE])
        if heading and (int(heading["n"]) != grid.width or int(heading["k"]) > grid.height):
            context.note(
                f"Line {title.line} says {quoted(title.text)}, "
                f"but the matrix has {grid.height} rows of {grid.width} entries."
            )


def _role(grid: Grid, records: _Records) -> Role:
    if grid.is_code:
        return grid.role
    if grid.title_lines is None:
        said = roles.role_by_titles(records.above[-_NEAR:], records.below if records.is_only_matrix else [])
    else:
        said = roles.role_by_titles([title for title in records.own if title.line in grid.title_lines], [])
    if grid.role is Role.WORDS and said is not None:
        return said
    if grid.role is not Role.ROWS:
        return grid.role
    if said is Role.TITLED_CHECKS and grid.name == "G":
        raise RcodeError("the matrix is named G, but a title speaks of a check matrix. Remove the name or the title.")
    return roles.role_of_name(grid.name) or said or Role.ROWS


def with_titles(grids: Sequence[Grid], chosen: int, context: Context) -> Grid:
    """The chosen matrix, with what its own record declares and calls it."""
    records, grid = _Records(grids, chosen, context.ledger.titles), grids[chosen]
    if grid.declared.domain is None:
        grid = replace(grid, declared=grid.declared.over(records.declared(context)))
    grid = replace(grid, name=grid.name or roles.label_by(records.above[-_NEAR:]))
    grid.role = _role(grid, records)
    if context.wanted != "matrix" and grid.title_lines is None and not grid.is_code:
        roles.refuse_a_lone_block(grid, records.own)
        if grid.role is Role.ROWS and not grid.steps:
            _note_other_size(records.above[-2:], grid, context)
    is_titled_generator = any(roles.role_said_by(title.text) is Role.ROWS for title in records.above[-1:])
    if context.key == "H" and not grid.name and is_titled_generator:
        context.note("A title calls this a generator matrix, but it was given as H, and was read as a check matrix.")
    roles.check_name(grid, context)
    return grid
