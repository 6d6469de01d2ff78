"""Matrices in LaTeX environments."""

import itertools
import re
from dataclasses import dataclass

from ..algebra.entries import SIGNS
from ..algebra.reading import check_rectangular
from ..runtime import limits
from ..runtime.errors import RcodeError, quoted
from .common.grid import Context, Grid
from .common.ledger import Fate
from .common.letters import letter_name

_ENVIRONMENT = re.compile(r"\\begin\{(?P<name>array|tabular|[pbBvV]?(?:small)?matrix|[pbBvV]?NiceMatrix)\*?\}")
_OPTION = r"(?:\[\w*\])?"  # [r]
_COLUMNS = r"\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*+\}"  # {cc|*{3}{c}}
_END_OF_ROW = re.compile(r"\\\\(?:\[[^\]\n]{0,20}\])?|\\cr\b")  # \\ or \\[2pt]
_NOISE = re.compile(
    r"""
      \\ (?: hline | toprule | midrule | bottomrule | [,;:! ] | quad | left | right | displaystyle )
    | \\ (?: cline | [hv]?phantom ) \{ [^{}]{0,40} \}
    | \$ | ~
    """,
    re.VERBOSE,
)
_DECORATION = re.compile(
    r"""
      \\ (?: left | right | [Bb]igg?[lr]? | displaystyle | q?quad | tiny | small | footnotesize | scriptsize | [,;:! ] )
    | \\ [lr] (?: vert | Vert | brack )
    | \\ [|{}]
    | [\s()\[\]|.{}~]
    """,
    re.VERBOSE,
)
_EDGE_OF_MATH = r"\$ | \\[\[\]()] | \\(?:begin|end)\{\w+\*?\}(?:\[\w*\])? | \n\s*\n"
_FORMULA_BEGINS = re.compile(
    rf"""
      {_EDGE_OF_MATH} | [=:]
    | \\ (?: centering | caption | label ) \b .*
    | (?<![\\\w]) [^\W\d]{{2,}} \.? \s      # a word of prose
    """,
    re.VERBOSE,
)
_FORMULA_ENDS = re.compile(
    rf"""
      {_EDGE_OF_MATH} | (?<!\\) [,;] | \\\\
    | \\ (?: in | text\w* | [pb]?mod | label | tag | caption ) \b
    | \s [^\W\d]{{2}}                       # a word of prose
    """,
    re.VERBOSE,
)
_TRANSPOSE = re.compile(r"\^(?:[Tt]|\\top|\\intercal|\\math[a-z]{2}[Tt])")
_MARKUP = re.compile(r"\\(?:begin|end)\{\w+\*?\}(?:\{[^{}]*\})?|\\[\[\]()]|\$")
_NEIGHBOURHOOD = 400  # characters on each side of an array, within which its formula lies
_ENTRIES = SIGNS | {"\\cdot": "0"}


@dataclass
class _Body:
    """The place of an array's rows in the text."""

    start: int
    end: int
    is_transposed: bool = False


def is_latex(text: str) -> bool:
    return "\\begin{" in text or ("&" in text and "\\\\" in text)


def _entries(row: str, q: int | None) -> list[str]:
    row = re.sub(r"\\(?:bar|overline)\s*(?:\{\s*(?:\\omega|w)\s*\}|\\omega)", " w^2" if q == 4 else " conjugate", row)
    row = re.sub(r"\\(?:math[a-z]{2}|text[a-z]{0,2}|boldsymbol)\s*\{([^{}]*)\}", r"\1", row)
    row = re.sub(r"\\d?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"(\1)/(\2)", row)
    row = row.replace("\\omega", " w").replace("\\alpha", " alpha")
    cells = (cell.strip() for cell in _NOISE.sub(" ", row).split("&"))
    return [_ENTRIES.get(cell) or cell.replace("\\cdot ", "*") for cell in cells]


def _is_transposed(before: str, after: str, line: int) -> bool:
    """Only brackets may stand between an array and the edge of its formula, apart from a sign of transposition."""
    left = _DECORATION.sub("", _FORMULA_BEGINS.split(before)[-1])
    right = _DECORATION.sub("", _FORMULA_ENDS.split(after)[0])
    if left or (right and not _TRANSPOSE.fullmatch(right)):
        raise RcodeError(
            f"the matrix on line {line} is part of a formula, with {quoted(left or right)}, and nothing here is run. "
            "Give the result as one plain array."
        )
    return bool(right)


def _bodies(text: str, first_line: int) -> list[_Body]:
    """With no environment, the whole text is rows."""
    bodies: list[_Body] = []
    for opening in itertools.islice(_ENVIRONMENT.finditer(text), limits.ROWS):
        name, line = opening["name"], first_line + text.count("\n", 0, opening.start())
        end = text.find("\\end{" + name, opening.end())
        if end < 0:
            raise RcodeError(f"the {name} that begins on line {line} is never closed.")
        if bodies and opening.start() < bodies[-1].end:
            raise RcodeError(f"the {name} that begins on line {line} lies inside another. Write one plain array.")
        arguments = re.match(_OPTION + _COLUMNS if name in ("array", "tabular") else _OPTION, text[opening.end() : end])
        before = text[max(0, opening.start() - _NEIGHBOURHOOD) : opening.start()]
        after = text[end : end + _NEIGHBOURHOOD].partition("}")[2]
        bodies.append(
            _Body(opening.end() + (arguments.end() if arguments else 0), end, _is_transposed(before, after, line))
        )
    return bodies or [_Body(0, len(text))]


def _grid(rows: str, line: int, is_transposed: bool, context: Context) -> Grid:
    grid = Grid()
    context.ledger.enter(Fate.ROWS, line, line + rows.count("\n"))
    for row in _END_OF_ROW.split(rows):
        entries = _entries(row, context.q)
        if entries != [""]:
            limits.check_shape(grid.height, len(entries))
            blank_lines = row[: len(row) - len(row.lstrip())].count("\n")
            grid.add(entries, line + blank_lines)
        line += row.count("\n")
    if is_transposed and grid.rows:
        check_rectangular(grid.rows, grid.place)
        context.note(f"The array on line {grid.lines[0]} has a sign of transposition, so its columns are the rows.")
        return Grid([list(column) for column in zip(*grid.rows, strict=True)], grid.lines[:1] * grid.width)
    return grid


def _enter_surroundings(text: str, first_line: int, context: Context) -> None:
    for number, line in enumerate(text.split("\n"), first_line):
        if line.count("&") > 1 and not re.search(r"[^\W\d]{3}", line):
            raise RcodeError(f"line {number} looks like a row, but stands outside the array. Put it in, or remove it.")
        words = _DECORATION.sub("", _MARKUP.sub("", line)).strip(",;")
        if words and not _TRANSPOSE.fullmatch(words):
            context.ledger.enter_prose(number, line)
        elif line.strip():
            context.ledger.enter(Fate.HARMLESS, number)


def _without_comments(text: str, context: Context) -> str:
    lines = text.split("\n")
    for index, line in enumerate(lines):
        if comment := re.search(r"(?<!\\)%.*", line):
            context.ledger.enter_prose(context.first_line + index, comment[0], is_comment=True)
            lines[index] = line[: comment.start()]
    return "\n".join(lines)


def _with_greek_variables(text: str, context: Context) -> str:
    """Over a ring in γ, the command \\gamma is its variable."""
    variables = "".join(context.over.variables) if context.over else ""
    letters = {letter_name(letter): letter for letter in variables if not letter.isascii()}
    return re.sub(r"\\([A-Za-z]+) ?", lambda command: letters.get(command[1], command[0]), text) if letters else text


def find_latex(text: str, context: Context) -> list[Grid]:
    text = _with_greek_variables(_without_comments(text, context), context)
    found, place, line = [], 0, context.first_line
    for body in _bodies(text, context.first_line):
        _enter_surroundings(text[place : body.start], line, context)
        line += text.count("\n", place, body.start)
        found.append(_grid(text[body.start : body.end], line, body.is_transposed, context))
        line += text.count("\n", body.start, body.end)
        place = body.end
    _enter_surroundings(text[place:], line, context)
    return [grid for grid in found if grid.rows]
