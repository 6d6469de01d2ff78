"""Matrices written a row to a line, among titles and records: plain text, CSV, and printouts."""

import itertools
import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from ..algebra.entries import without_decimal_commas
from ..algebra.runs import spread_out
from ..runtime import limits
from ..runtime.errors import RcodeError
from .column_groups import joined_column_groups
from .common.declaring_prose import declared_sizes
from .common.grid import Context, Grid
from .common.ledger import Fate
from .common.lines import WORD, Line, cut_line, names_of_elements, width_of
from .common.titles import text_of
from .headings import without_headings, without_numbering

_MATRIX_NAME = re.compile(r"\s*([A-Z]\w{0,2})\s*:?=")
_NAME_ABOVE = re.compile(r"\s*([^\W\d]\w*)\s*:?=\s*\[?\s*")  # G =
_LINES_FOR_A_ROW = 4  # Rows may have titles and rules between them.
_SAMPLE = 20  # So many lines show how a text uses its semicolons.


def _unwrapped(text: str, first_line: int) -> Iterator[tuple[int, int, str]]:
    """The first and last number and the text of each line, with a bracketed row that was wrapped put back together.

    A run of empty lines counts as one.
    """
    held: list[str] = []
    was_empty = False
    for number, line in enumerate([*text.split("\n"), ""], first_line):
        if held and ("[" in line or not line.strip()):
            raise RcodeError(f"the bracket that opens on line {number - len(held)} is never closed.")
        opens_a_row = line.lstrip().startswith("[") and "]" not in line and line.strip(" \t[")
        if held or opens_a_row:
            held.append(line.removesuffix("\\"))
        elif line or not was_empty:
            yield number, number, line
        was_empty = not line
        if held and "]" in line:
            first = number - len(held) + 1
            are_equally_long = len({len(piece.strip("[] ").split()) for piece in held}) == 1
            if are_equally_long and text.count("[") == 1:
                raise RcodeError(
                    f"the lines from {first} on may be one wrapped row, or a row each. "
                    "Remove the brackets if they are rows; otherwise put them on one line."
                )
            yield first, number, " ".join(held)
            held = []


def _semicolons_end_rows(texts: list[str], context: Context) -> bool:
    """They do in `1 0; 0 1`, and in a cell's only line. Otherwise they separate entries, as in CSV."""
    divided = [text for text in texts if ";" in text.rstrip("; \t]")]
    if divided and sum(bool(text.strip()) for text in texts) == 1 and not context.in_file:
        return True
    divided = [text for text in divided if not WORD.search(text)]
    pieces = (piece for text in divided[:_SAMPLE] for piece in text.split(";")[:_SAMPLE])
    return any(len(cut_line(0, piece, (), has_signs=True).tokens) > 1 for piece in pieces)


def _lines(text: str, context: Context) -> list[Line]:
    most = _LINES_FOR_A_ROW * limits.ROWS
    limits.check("the number of brackets", text.count("["), _LINES_FOR_A_ROW * most)
    numbered = list(itertools.islice(_unwrapped(text, context.first_line), most + 1))
    limits.check("the number of rows and titles", len(numbered), most)
    texts = [without_decimal_commas(line) if "," in line else line for *_, line in numbered]
    is_divided = _semicolons_end_rows(texts, context)
    if is_divided:
        limits.check("the number of rows", text.count(";"), limits.ROWS)
    names, lines = names_of_elements(text, context.letters), []
    for (first, last, _), whole in zip(numbered, texts, strict=True):
        for piece in whole.rstrip("; \t").split(";") if is_divided else [whole]:
            lines.append(cut_line(first, piece, names, has_signs=context.q is None))
            lines[-1].last = last
        if lines[-1].is_blank and whole.strip():
            context.ledger.enter(Fate.HARMLESS, first, last)
    return lines


def _names_of_matrices(lines: list[Line]) -> dict[int, str]:
    """The name that stands above the row on each line, or before it. A name before a row is taken off the row."""
    filled, names = [line for line in lines if not line.is_blank], {}
    for line, below in itertools.zip_longest(filled, filled[1:]):
        if below and (above := _NAME_ABOVE.fullmatch(line.text)):
            names[below.number] = above[1]
        elif (before := _MATRIX_NAME.fullmatch(line.label)) and line.has_only_entries:
            if below and below.is_row and below.number <= line.last + 1:
                is_first_row = width_of(line.tokens) == width_of(below.tokens) > 1
            else:
                is_first_row = len(filled) <= 2  # A matrix of one row, with a title at most
            if is_first_row:
                line.label, names[line.number] = "", before[1]
    return names


def _is_staircase(rows: list[list[str]]) -> bool:
    """Whether each row begins further right than the one above, as in an echelon form."""
    spread = (row[0] if len(row) == 1 else row for row in rows)
    starts = [next((place for place, entry in enumerate(row) if entry not in ("0", ".")), -1) for row in spread]
    return all(above < below for above, below in itertools.pairwise(starts))


def _matrices_of(run: list[Line], declared_height: int | None, context: Context) -> list[list[Line]]:
    """Rows with blank lines among them are one matrix, unless they could as well be several."""
    pieces = [list(piece) for is_blank, piece in itertools.groupby(run, lambda line: line.is_blank) if not is_blank]
    whole = [line for piece in pieces for line in piece]
    rows = [line.tokens for line in whole]
    if len(pieces) <= 1 or min(map(len, pieces)) == 1 or _is_staircase(rows):
        return [whole] if whole else []
    is_square_of_integers = context.q is None and len(rows) == width_of(rows[0])
    if declared_height == len(rows) or is_square_of_integers:
        return [whole]
    if context.in_file or all(_is_staircase([line.tokens for line in piece]) for piece in pieces):
        return pieces
    context.note("The rows on both sides of a blank line were read as one matrix.")
    return [whole]


def _grid(matrix: list[Line], texts: dict[int, str], context: Context) -> Grid:
    """`texts` has every line by its number."""
    first = matrix[0].number
    # A Markdown rule may stand between a heading and the rows.
    above = next((text for number in (first - 1, first - 2) if re.search(r"\w", text := texts.get(number, ""))), "")
    grid = without_headings(without_numbering(matrix, above.strip(), texts.get(first + 1, ""), context), context)
    grid.rows = spread_out(grid.rows, context.q, matrix[-1].has_separators, grid.place, context.letters)
    if grid.width > 1 and all(line.text.rstrip().endswith(",") and "]" not in line.text for line in matrix):
        context.note("Every row ends with a comma. If that stands for a last column, its entries are missing.")
    return grid


def _enter(lines: list[Line], context: Context) -> None:
    for line in lines:
        if line.is_row:
            context.ledger.enter(Fate.ROWS, line.number, line.last)
            context.ledger.printed_rows[line.number] = line.tokens
        elif not line.is_blank:
            context.ledger.enter(Fate.PROSE, line.number, line.last)
            context.ledger.enter_prose(line.number, line.text)


def find_rows(text: str, context: Context, dividers: Collection[int] = ()) -> list[Grid]:
    """The matrices in a text with no comments. A program's statements were taken out of the lines in `dividers`."""
    lines = joined_column_groups(_lines(text, context), context)
    names = _names_of_matrices(lines)
    _enter(lines, context)
    _, declared_height = declared_sizes(text_of(context.ledger.prose))
    runs: list[list[Line]] = [[]]
    waiting = sorted(dividers, reverse=True)
    for line in lines:
        while waiting and waiting[-1] < line.number:
            waiting.pop()
            runs.append([])
        if not (line.is_row or line.is_blank):
            runs.append([])
        if line.is_row or line.is_blank:
            runs[-1].append(line)
    found, texts = [], {line.number: line.text for line in lines}
    for matrix in (matrix for run in runs for matrix in _matrices_of(run, declared_height, context)):
        found.append(replace(_grid(matrix, texts, context), name=names.get(matrix[0].number, "")))
    return found
