"""A table of text as a paper has it, in LaTeX, Markdown or CSV."""

import csv
import re
from dataclasses import dataclass

from ..runtime.errors import RcodeError

_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"  # An argument, with braces three deep.
_LAYOUT = re.compile(
    rf"""
      (?<!\\) % .*
    | \\begin\{{ (?: tabular[x*] | tabulary ) \}} {_BRACED} {_BRACED}             # a width, and the columns
    | \\begin\{{ (?: tabular | longtable | array ) \}} (?: \[\w*\] )? \s* {_BRACED}
    | \\ (?: begin | end ) \{{ [\w*]+ \}} (?: \[[!\w]*\] )?
    | \\ (?: caption\*? | label | cline | cmidrule (?: \(\w*\) )? | noalign | vspace\*? ) {_BRACED}
    | \\ (?: hline | (?:top|mid|bottom)rule | end(?:first)?head ) \b
    | \\ (?: centering | small | footnotesize | scriptsize | tiny ) \b
    """,
    re.VERBOSE,
)
_SPANNING = re.compile(rf"\\multi(?P<over>row|column)\{{(?P<count>\d{{1,3}})\}}(?:{_BRACED}|\*)(?P<text>{_BRACED})")
_FONT = re.compile(r"\\(?:text\w{0,2}|math(?:bf|rm|it)|bm|boldsymbol|emph|mbox)\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_SPACING = re.compile(r"\\(?:bf|it|rm|left|right|quad)\b|\\[,;! ]|\\[()]|[$`~]")
_END_OF_ROW = re.compile(r"\\\\(?:\[[-\d.]+[a-z]{2}\])?|\\tabularnewline")
_CONTENT = re.compile(r"^(?!\s*```).*[^\s|:+=,;-]")  # Not a fence, a rule or an empty row.
_MARKDOWN_CELL = re.compile(r"(?:\$\|[^$|]*\|\$|\\\||[^|])*\|")  # The bars of $|C|$ and \| end no cell.
OPENING = re.compile(r"\s*\\begin\{(?:table|tabular|longtable)")


@dataclass(frozen=True)
class Row:
    cells: list[str]
    line: int


def _undressed(cell: str) -> str:
    """A cell without its fonts and spacing. No $ is left, so that $v$ is not taken for a variable."""
    for _ in range(3):
        cell = _FONT.sub(r"\1", cell)
    cell = " ".join(_SPACING.sub(" ", cell).replace("\\#", "#").replace("\\|", "|").split())
    cell = re.sub(r"^\*\*(.+)\*\*$", r"\1", cell).strip()
    return re.sub(r"^(-?\d+)\.0+$", r"\1", cell)  # pandas writes whole numbers so, in a column with gaps.


@dataclass
class _Span:
    """The text of a \\multirow, and how many more rows it covers."""

    text: str
    rows_left: int


def _latex_cells(row: str, spans: dict[int, _Span]) -> list[str]:
    cells: list[str] = []
    for cell in re.split(r"(?<!\\)&", row):
        if spanning := _SPANNING.fullmatch(cell.strip()):
            text, count = _undressed(spanning["text"][1:-1]), int(spanning["count"])
            if spanning["over"] == "row":
                spans[len(cells)] = _Span(text, count - 1)
            cells += [text] if spanning["over"] == "row" else [text, *[""] * (count - 1)]
        elif (span := spans.get(len(cells))) and span.rows_left > 0:
            span.rows_left -= 1
            cells.append(_undressed(cell) or span.text)
        else:
            cells.append(_undressed(cell))
    return cells


def _latex_rows(text: str, line: int) -> list[Row]:
    rows, spans = [], dict[int, _Span]()
    text = _LAYOUT.sub(lambda match: "\n" * match[0].count("\n"), text)
    for written in _END_OF_ROW.split(text):
        blank_lines = written[: len(written) - len(written.lstrip())].count("\n")
        if written.strip():
            rows.append(Row(_latex_cells(written, spans), line + blank_lines))
        line += written.count("\n")
    return rows


def _markdown_cells(row: str) -> list[str]:
    inside = row.strip().removeprefix("|").removesuffix("|")
    return [_undressed(cell[:-1]) for cell in _MARKDOWN_CELL.findall(inside + "|")]


def _open_brackets(text: str) -> int:
    return sum(map(text.count, "([")) - sum(map(text.count, ")]"))


def _csv_cells(row: str, delimiter: str, line: int) -> list[str]:
    """CSV that was typed by hand does not quote [24,20,4]. So a cell goes on while a bracket is open, unless quoted."""
    try:
        cells = next(csv.reader([row], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as fault:
        raise RcodeError(f"this is not a row of CSV: {fault}.", line=line) from None
    joined: list[str] = []
    for cell in cells:
        if joined and _open_brackets(joined[-1]) > 0 and f'"{joined[-1]}"' not in row:
            joined[-1] += delimiter + cell
        else:
            joined.append(cell)
    return list(map(_undressed, joined))


def read_table(text: str, line: int = 1) -> list[Row]:
    """The rows, the heading first. `line` is the number of the text's first line."""
    first = text.strip().partition("\n")[0]
    if OPENING.match(text) or "&" in first:
        return _latex_rows(text if "\\\\" in text else text.replace("\n", "\\\\\n"), line)
    lines = [(number, row) for number, row in enumerate(text.split("\n"), line) if _CONTENT.search(row)]
    if "|" in re.sub(r"(?<=[,;\t])\s*\$?\|C\|", "", first):
        return [Row(_markdown_cells(row), number) for number, row in lines]
    outside_brackets = re.sub(r"\[.*?\]+|\(.*?\)|\".*?\"", "", first)
    delimiter = next((sign for sign in "\t;," if sign in outside_brackets), "\t")
    return [Row(_csv_cells(row, delimiter, number), number) for number, row in lines]
