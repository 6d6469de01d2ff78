"""The check of the ledger, after any reader: each line is accounted for, and what passed as prose is prose.

Prose has no assignment to a matrix, no bracketed entries and no run of entries. Nor is it a row with a slip in it. A
line that is only a little like a row is passed over with a note.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from ...algebra.entries import could_be_entry
from ...runtime.errors import RcodeError, quoted
from .grid import Context, Grid
from .ledger import Fate, Title
from .lines import SIZE_OR_DATE, WORD, Line, cut_line, names_of_elements, width_of
from .marks import LONGEST_TITLE, changes_a_matrix, without_parameters
from .roles import PRINTED_HEADING

_MOST_OF_A_ROW = 0.6  # A row with one or two slips keeps this share of its entries, and titles have far fewer.
_SHORTEST_RUN = 3  # Two numbers side by side are common in prose: a size, a date, a pair of citations.
_LONGEST_ENTRY = 4  # characters, as in w^12; a line of tokens as short as that is unlike a sentence
_LONGEST_LINE = 9000  # characters; enough for the digits of the longest row
_MOST_COMMENTS = 5000

_RECORD = re.compile(
    r"""
    \s* (?: [^\W\d][\w ()]* [:=]    # Best distance: 19
          | [nkdq] [ ] \d+ \s* $    # n 78
          | length | dimension
          | \[\[? \d+ ,[ ]? \d+ ,[ ]? \d+ \]
          | GF [ ]? \(
        )
    """,
    re.VERBOSE,
)
_DECLARATION = re.compile(r"\s*[a-zωα]\w{0,5}(?:\^\d+[-+\w^* ]*)? ?:?=")  # q = 3, or w^2 + w = 1
_ELEMENTS_OF_THE_FIELD = re.compile(r"^\s*element\b.*|(?:GF|F|Z)\S{0,8} ?= ?\\?\{[^{}]*\}")  # F_4 = {0, 1, w, w^2}
_BRACKET_OR_TOKEN = re.compile(r"[\[\]()]|\\?[{}](?<![\^_]\{)|[^\s,;&|\[\]():={}]+")  # The { of w^{2} is no bracket.
_MISSING_VALUES = ("nan", "na", "null", "none")


def _check_every_line_is_entered(text: str, context: Context) -> None:
    lines, unseen = text.split("\n"), 0
    end = context.first_line + len(lines)
    for first, last in [*context.ledger.ranges(*Fate), (end, end)]:
        for index in range(unseen, min(first, end) - context.first_line):
            if lines[index].strip():
                number = context.first_line + index
                raise RcodeError(f"line {number}, {quoted(lines[index])}, belongs to no matrix, statement or title.")
        unseen = last + 1 - context.first_line


# Rows with a slip


def _digits_in(text: str) -> int:
    """The digits of its numbers; not those of names and exponents."""
    return len("".join(re.findall(r"(?<![\w^])\d+", text[:_LONGEST_LINE])))


def _is_mostly_digits(line: Line, row: list[str]) -> bool:
    """As in 1 2 O 1 4. There are at least two digits for each letter."""
    letters = len(re.findall(r"[^\W\d]", line.text[:_LONGEST_LINE]))
    enough = max(_SHORTEST_RUN, _MOST_OF_A_ROW * _digits_in(" ".join(row)), 2 * letters)
    return _digits_in(line.text) >= enough and not _RECORD.match(line.text) and not SIZE_OR_DATE.search(line.text)


def _is_labelled_row(line: Line, row: list[str]) -> bool:
    """As in "row 1: 1 2 0 1 4", or a row with a stray colon or equals sign."""
    is_run_of_digits = len(row) == len(line.tokens) == 1 and line.tokens[0].isdigit()
    if _DECLARATION.match(line.text) and len(line.tokens) == 1 and not is_run_of_digits:
        return False
    if re.match(r"[\s\[(]*[-+\d.]*[\s,;:=]", line.label) and not WORD.search(line.label):
        return True
    if (
        line.text.rstrip(" ,;").endswith("]")
        and len(row) > _SHORTEST_RUN
        and _is_damaged_row(line, row, follows_rows=False)
    ):
        return without_parameters(line.text) == line.text
    # A record's value, as in "d: 12", may be as wide as a very narrow matrix.
    is_wide_enough = width_of(row) > (_SHORTEST_RUN if len(row) == 1 else 1)
    return line.has_only_entries and width_of(line.tokens) == width_of(row) and is_wide_enough


def _is_damaged_run(line: Line, run: str) -> bool:
    """As in 12O14 or "12014 x", beside rows of digits."""
    if len(line.tokens) == 1:
        token = line.tokens[0]
        return sum(character in "0123456789+-." for character in token) >= _MOST_OF_A_ROW * len(token)
    slack = len(run) // 5  # A slip adds or takes a character or so.
    has_run = any(
        abs(len(token) - len(run)) <= slack and set(token) <= set(run + "0123456789") for token in line.tokens
    )
    # A short run could be a year or a count in a sentence.
    return has_run and len(run) >= _SHORTEST_RUN and (len(run) > _LONGEST_ENTRY or len(line.tokens) == 2)


def _is_damaged_row(line: Line, row: list[str], follows_rows: bool) -> bool:
    """As in "l 2 0 1 4" or "nan nan nan". Above the rows, such a line may be the columns' headings: c1, c2, c3."""
    if sum(map(line.is_entry, line.tokens)) >= max(2, _MOST_OF_A_ROW * len(row)):
        return True
    has_its_shape = len(line.tokens) == len(row) and all(len(token) <= _LONGEST_ENTRY for token in line.tokens)
    has_values = any(token.lower() in _MISSING_VALUES or token.lstrip("-").isdigit() for token in line.tokens)
    return has_its_shape and (has_values or follows_rows)


def _resembles(line: Line, row: list[str], follows_rows: bool) -> bool:
    """Whether a line that is not a row is too like this one to be passed over."""
    if _is_mostly_digits(line, row):
        return True
    if line.label:
        return _is_labelled_row(line, row)
    if len(row) == len(line.tokens) == 1:
        return _is_damaged_run(line, row[0])
    return (len(row) == 1 and _is_damaged_run(line, row[0])) or _is_damaged_row(line, row, follows_rows)


def _is_formula(line: Line) -> bool:
    """A line with no word in it, but with a sum or a power: x^3+x+1 is no title."""
    return not line.label and not WORD.search(line.text) and re.search(r"\w\s*[+^*]\s*[\w({]", line.text) is not None


class _PrintedRows:
    """The bare rows of a text, for the lines around them to be set against."""

    def __init__(self, context: Context) -> None:
        self._context, self._rows = context, context.ledger.printed_rows
        entries = [entry for entry in context.ledger.entries if entry.fate in (Fate.ROWS, Fate.FOLLOWED)]
        prose = [title.line for title in context.ledger.prose if not title.is_comment]
        self._filled = sorted({*prose, *(entry.first for entry in entries)})
        self._last_row = self._rows[max(self._rows)]

    def _row_at(self, index: int) -> list[str] | None:
        return self._rows.get(self._filled[index]) if 0 <= index < len(self._filled) else None

    def check(self, line: Line) -> None:
        above = self._row_at(bisect_left(self._filled, line.number) - 1)
        below = self._row_at(bisect_right(self._filled, line.number))
        neighbours = [row for row in (above, below) if row]
        models = neighbours or ([] if line.label else [self._last_row])
        shares_a_line = line.number in self._rows
        if shares_a_line or _is_formula(line) or any(_resembles(line, row, above is not None) for row in models):
            raise looks_like_a_row(line)
        if neighbours and line.text.count("(") > line.text.count(")") and re.search(r"\w\(", line.text):
            raise RcodeError(
                f"the rows below line {line.number} are part of a formula that is not understood, "
                f"{quoted(line.text)}, and nothing here is run. Give the result."
            )
        entries = sum(map(line.is_entry, re.findall(r"[^\s,;:=\[\]]+", line.text[:_LONGEST_LINE])))
        is_scrap = not line.label and not WORD.search(line.text) and not _RECORD.match(line.text)
        is_scrap_of_a_row = neighbours and is_scrap and (above is not None or entries > 0)
        if is_scrap_of_a_row or entries >= len(self._last_row) > _SHORTEST_RUN:
            self._context.note_skipped(line.number, line.text)


def looks_like_a_row(line: Line) -> RcodeError:
    bad = line.label or next((token for token in line.tokens if not line.is_entry(token)), line.text)
    return RcodeError(f"line {line.number} looks like a row, but {quoted(bad)} is not an entry.")


# Entries within prose


def _is_in_alphabet(token: str, names: tuple[str, ...], q: int | None) -> bool:
    """A count, a year or a position is mostly too large to be an entry."""
    if token.lstrip("-").isdigit():
        return len(token) <= _LONGEST_ENTRY and abs(int(token)) < (q or 2)
    return could_be_entry(token, names) and re.match(r"-?\w|\$", token) is not None and not token.endswith(".")


def _runs_in(text: str, names: tuple[str, ...], q: int | None) -> Iterator[tuple[list[str], bool]]:
    """Each run of entries in a line of prose, and whether it fills a pair of brackets."""
    text = without_parameters(_ELEMENTS_OF_THE_FIELD.sub("", text[:_LONGEST_LINE]))
    run, opener = list[str](), ""
    for token in [*_BRACKET_OR_TOKEN.findall(text), ""]:
        if token and _is_in_alphabet(token, names, q):
            run.append(token)
            continue
        yield run, bool(opener) and token in ("]", ")", "}", "\\}")
        if token.isascii() and token.isdigit() and int(max(token)) < (q or 2):
            yield list(token), False
        run, opener = [], token if token in ("[", "(", "{", "\\{") else ""


def _counts_up(run: list[str]) -> bool:
    """Positions and citations are listed so, and rows hardly ever."""
    return all(map(str.isdigit, run)) and list(map(int, run)) == sorted(set(map(int, run)))


def _check_for_entries(title: Title, grids: Sequence[Grid], names: tuple[str, ...], context: Context) -> None:
    widths = {grid.width for grid in grids}
    for run, is_bracketed in _runs_in(title.text, names, context.q):
        is_a_row = len(run) in widths and (is_bracketed or len(run) > _SHORTEST_RUN)
        is_a_list = len(run) >= (_SHORTEST_RUN if is_bracketed else _SHORTEST_RUN + 2) and not _counts_up(run)
        if (is_a_row and not (len(run) < _SHORTEST_RUN and _counts_up(run))) or is_a_list:
            raise RcodeError(
                f"line {title.line} has the entries {quoted(' '.join(run))} outside the matrix. "
                "Put them in, or make that line a comment."
            )


def _note_rows_in_comments(comments: Sequence[Title], context: Context) -> None:
    for comment in comments[:_MOST_COMMENTS]:
        tokens = re.findall(r"[^\s,;&|\[\]\\]+", comment.text.strip("#/%* \t"))
        is_long = len(tokens) > 1 or any(len(token) > _SHORTEST_RUN and token.isdigit() for token in tokens)
        if is_long and all(map(could_be_entry, tokens)) and re.search(r"\d", comment.text):
            context.note_skipped(comment.line, comment.text)


def check_ledger(text: str, grids: Sequence[Grid], context: Context) -> None:
    """Refuse the text unless all of it is accounted for. `grids` are the matrices that were found in it."""
    ledger = context.ledger
    _check_every_line_is_entered(text, context)
    _note_rows_in_comments([title for title in ledger.prose if title.is_comment], context)
    prose = [title for title in ledger.prose if not title.is_comment]
    if not prose:
        return
    names = names_of_elements(text, context.letters)
    matrix_names = {*ledger.matrix_names, *(grid.name for grid in grids if grid.name)} or {context.key}
    printed = _PrintedRows(context) if ledger.printed_rows else None
    for title in prose:
        if PRINTED_HEADING.match(title.text[:LONGEST_TITLE]) and title.line not in ledger.printed_rows:
            continue
        line = cut_line(title.line, title.text, names, context.q is None)
        if printed:
            printed.check(line)
        elif not grids and not line.label and _resembles(line, line.tokens, False):
            raise looks_like_a_row(line)
        if grids and changes_a_matrix(title.text, matrix_names):
            raise RcodeError(
                f"line {title.line} says {quoted(title.text, 60)}, which is not understood, and nothing here is run. "
                "Give the result."
            )
        _check_for_entries(title, grids, names, context)
