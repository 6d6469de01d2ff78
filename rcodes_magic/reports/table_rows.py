"""From the text of a %%rcode_table cell to its columns, and to the keys and claims of each row."""

import re
from collections.abc import Mapping
from typing import Any

from ..algebra.entries import without_brackets
from ..algebra.names import alphabet
from ..algebra.reading import Reader
from ..cells.recipe import read_cell
from ..cells.registry import Plugin
from ..cells.syntax import Text
from ..formats.tables import OPENING, Row, read_table
from ..runtime.errors import RcodeError, located
from ..runtime.files import with_plain_newlines
from .claims.cells import BLANKS, Claim, read_claims
from .claims.headings import claim_column
from .table_columns import TABLE_KEYS, Column, Use, column_by_name, columns_by_headings, key_of, names_in

_KEY_OR_COMMENT = re.compile(r"\s*(?:#(?!\s*[|&,;\t])|[^\W\d]\w*\s*=)")  # But # may head a column of labels.
_COLUMNS_KEY = re.compile(r"(?:^|\s)columns\s*=", re.I)
_TITLE = re.compile(r"^[\s,;]*$|```|[^\W\d]{4}")
_NAME = re.compile(r"\$\{?([^\W\d]\w*)\}?")


def _without_title(lines: list[str]) -> list[str]:
    """Words or a fence below a key that has its value are the table's title, and no part of that value."""
    end = len(lines)
    while end > 1 and "=" not in lines[end - 1] and _TITLE.search(lines[end - 1]):
        if lines[end - 2].rstrip().endswith(","):  # The value goes on from the line above.
            break
        end -= 1
    return lines if lines[end - 1].rstrip().endswith("=") else lines[:end]


def _start_of_table(lines: list[str], first: int, plugin: Plugin) -> int | None:
    """The first line with a heading that we know; failing that, the first of several with as many cells.

    Beside the key `columns`, headings say nothing, so only the shape counts.
    """
    cells: dict[int, list[str]] = {}
    for index in range(first + 1, len(lines)):
        above = lines[index - 1].rstrip()
        if OPENING.match(lines[index]):
            return index
        if not _KEY_OR_COMMENT.match(lines[index]) and not (above.endswith(",") and index - 1 not in cells):
            cells[index] = [cell for row in read_table(lines[index], index + 1)[:1] for cell in row.cells]
    is_told = any(_COLUMNS_KEY.search(line) for line in lines)
    known = (index for index, row in cells.items() if _is_known(row, plugin))
    last_key = max(index for index in range(first, len(lines)) if index not in cells)
    widths = [len(row) for index, row in cells.items() if index > last_key and row]
    shaped = (index for index, row in cells.items() if index > last_key and len(row) == widths[-1] and row)
    return next(shaped, None) if is_told else next(known, None) or next(shaped, None)


def _is_known(cells: list[str], plugin: Plugin) -> bool:
    return any(key_of(plugin, cell) or claim_column(cell) for cell in cells)


def _split(text: str) -> tuple[str, list[Row]]:
    """The text of the shared keys, and the table."""
    lines = with_plain_newlines(text).split("\n")
    first = next((index for index, line in enumerate(lines) if line.strip()), 0)
    plugin = read_cell(lines[first], "rcode_table", TABLE_KEYS)[1]
    start = _start_of_table(lines, first, plugin)
    rows = [] if start is None else read_table("\n".join(lines[start:]), start + 1)
    if not rows:
        keys = ", ".join(parameter.key for parameter in plugin.parameters)
        raise RcodeError(
            f"there is no table. Below the shared keys, paste one whose columns are keys ({keys}) and claims."
        )
    return "\n".join(_without_title(lines[:start])), rows


class Table:
    """`shared` has the keys above the table, and `rows` those below its heading."""

    def __init__(self, text: str, variables: Mapping[str, Any] | None) -> None:
        head, (heading, *rows) = _split(text)
        self.cell, self.plugin = read_cell(head, "rcode_table", TABLE_KEYS)
        self.shared, self.variables = dict(self.cell.values), variables
        ignored, named = self.shared.pop("ignore", Text("")), self.shared.pop("columns", None)
        self.rows = [row for row in rows if row.cells != heading.cells]  # A long table repeats its heading.
        if named is None:
            with located(line=heading.line):
                cells = [row.cells for row in self.rows]
                self.columns = columns_by_headings(self.plugin, heading.cells, cells, ignored.text, self.shared)
        else:
            with located(line=named.line, key="columns"):
                self.columns = self._named_columns(names_in(named.text), heading)
        if not self.rows:
            raise RcodeError("the table needs a heading and at least one row.", line=heading.line)
        keys = [column.name for column in self.columns if column.use is Use.KEY]
        for key in keys:
            if key in self.shared or keys.count(key) > 1:
                raise RcodeError("it is given twice.", line=heading.line, key=key)

    def _named_columns(self, names: list[str], heading: Row) -> list[Column]:
        headings = heading.cells[: len(names)] if not any(heading.cells[len(names) :]) else heading.cells
        if len(names) != len(headings):
            raise RcodeError(f"it names {len(names)} columns, but the table has {len(headings)}.")
        columns = [column_by_name(self.plugin, name, cell) for name, cell in zip(names, headings, strict=True)]
        used = {f"${name}" for value in self.shared.values() for name in _NAME.findall(value.text)}
        for column in columns:
            if column.use is Use.TEXT and column.name not in used:
                raise RcodeError(f"no shared key has {column.name} in it. Use it, or write - for that column.")
        self.columns = columns
        if self._has_claims(heading):  # The table came without its heading.
            self.rows.insert(0, heading)
            return [Column(str(number), c.use, c.name, c.claim) for number, c in enumerate(columns, 1)]
        return columns

    def _has_claims(self, row: Row) -> bool:
        """A heading may be a property's name, but never a number."""
        try:
            return bool(self.claims(row)) and any(re.search(r"\d", cell) for _, cell in self._cells(row, Use.CLAIM))
        except RcodeError:
            return False

    def _cells(self, row: Row, *uses: Use) -> list[tuple[Column, str]]:
        return [(column, cell) for column, cell in zip(self.columns, row.cells, strict=False) if column.use in uses]

    def place(self, number: int) -> str:
        label = " ".join(cell for _, cell in self._cells(self.rows[number], Use.LABEL)).strip()
        return label or f"row {number + 1}"

    def entries(self, row: Row) -> dict[str, str]:
        """What the row gives towards its code, by name."""
        return {column.name.lstrip("$"): cell for column, cell in self._cells(row, Use.KEY, Use.ORDER, Use.TEXT)}

    def claims(self, row: Row) -> list[Claim]:
        cells = self._cells(row, Use.CLAIM)
        return [claim for column, cell in cells if column.claim for claim in read_claims(column.claim, cell)]

    def _check_length(self, row: Row) -> None:
        """A line may end with a separator or not, so empty cells at the end do not count."""
        needed = max(index for index, column in enumerate(self.columns) if column.heading or index == 0) + 1
        if len(row.cells) < needed or any(row.cells[len(self.columns) :]):
            raise RcodeError(f"this row has {len(row.cells)} cells, and the heading has {len(self.columns)}.")

    def values(self, row: Row) -> dict[str, Text]:
        """All the keys of the row's code."""
        self._check_length(row)
        written, texts = dict(self.shared), {}
        for column, cell in self._cells(row, Use.KEY, Use.ORDER, Use.TEXT):
            if not cell:  # It may mean "as above" or "the default".
                raise RcodeError(f"its {column.heading} is empty. Write the value, or - for none.")
            if column.use is Use.ORDER:
                written["over"] = Text(_with_order(written.get("over"), column.name, cell), row.line)
            elif column.use is Use.TEXT:
                texts[column.name[1:]] = cell
            elif cell not in BLANKS:
                written[column.name] = Text(cell, row.line)
        for key in sorted(self.shared, key=lambda key: key != "over") if texts else ():
            written[key] = Text(self._filled_in(key, written, texts), row.line)
        return written

    def _filled_in(self, key: str, written: Mapping[str, Text], texts: Mapping[str, str]) -> str:
        """A shared key's text, with the cells in place of their $names."""
        template = written[key].text
        is_vector = any(parameter.key == key and parameter.kind == "vector" for parameter in self.plugin.parameters)

        def cell_for(name: re.Match[str]) -> str:
            if (cell := texts.get(name[1])) is None:
                return name[0]
            before, after = template[: name.start()].rstrip()[-1:], template[name.end() :].lstrip()[:1]
            is_item = before in ",;[(" and after in ",;])" and ("," in (before, after) or ";" in (before, after))
            if is_item and is_vector and "over" in written:  # A list within a list is spliced in.
                reader = Reader(alphabet(written["over"].text))
                return ", ".join(reader.entries(cell, 1 if reader.over.q > 10 else None))
            if is_item:
                return without_brackets(cell)
            is_enclosed = before in "([" and after in ")]"
            return f"({cell})" if re.search(r"\w\s*[-+]", cell) and not is_enclosed else cell  # $a*$b keeps its sums.

        return _NAME.sub(cell_for, template)


def _with_order(over: Text | None, letter: str, order: str) -> str:
    if over is None:
        return order
    around = re.split(rf"(?<![A-EG-Za-z]){re.escape(letter)}(?![a-z])", over.text)  # Fq has the letter too.
    if len(around) < 2:
        raise RcodeError(f"with a column {letter}, write over in terms of it, as in over = R({letter}).")
    return order.join(around)
