"""The report's "Read as" for a matrix, from the ledger."""

from ..codes.read_as import ReadAs
from ..runtime.errors import quoted
from .common.grid import Context, Grid, Role
from .common.ledger import Fate, merged

_MOST_RANGES = 6
_MOST_QUOTED = 40  # lines; a file may have thousands of records
_LONGEST_QUOTE = 200


def _lines_text(ranges: list[tuple[int, int]]) -> str:
    """As in: line 3, or lines 3–5 and 8."""
    texts = [str(first) if first == last else f"{first}–{last}" for first, last in ranges[:_MOST_RANGES]]
    if len(ranges) > _MOST_RANGES:
        texts.append("others")
    listed = f"{', '.join(texts[:-1])} and {texts[-1]}" if len(texts) > 1 else texts[0]
    return f"line {listed}" if listed.isdigit() else f"lines {listed}"


def _kind(grid: Grid, is_checks: bool, context: Context) -> str:
    size = f"{grid.height}×{grid.width}"
    if context.wanted == "stabilizer":
        return f"the {size} stabilizer matrix (X | Z)"
    if is_checks:
        return f"the {size} check matrix"
    if grid.role is Role.WORDS:
        return f"the list of {grid.height} codewords of length {grid.width}"
    return f"the {size} matrix" if context.wanted == "matrix" else f"the {size} generator matrix"


def described(grid: Grid, is_checks: bool, is_alone: bool, context: Context) -> ReadAs | None:
    """None if the text was bare rows. `is_alone` says that it has no other matrix."""
    ledger = context.ledger
    rows = [entry for entry in ledger.entries if entry.fate is Fate.ROWS and entry.first in ledger.printed_rows]
    if is_alone and ledger.entries and len(rows) == len(ledger.entries) == grid.height:
        return None
    text = _kind(grid, is_checks, context)
    if grid.name and grid.name != context.key:
        text += f" of {grid.name}" if grid.is_code else f" named {grid.name}"
    if grid.sources:
        ranges = merged(grid.sources)
    elif is_alone:
        ranges = ledger.ranges(Fate.ROWS, Fate.FOLLOWED)
    else:
        ranges = [(min(grid.lines), max(grid.lines))] if grid.lines else []
    source = f"the file {quoted(context.file_name, 120)}" if context.in_file else ""
    places = [place for place in (ranges and _lines_text(ranges), source) if place]
    if places:
        text += f", from {' of '.join(places)}"
    if len(grid.steps) > 1:
        text += f", and then the steps up to [{len(grid.steps)}]"
    prose = sorted(ledger.prose)
    if len(prose) > _MOST_QUOTED:  # Those nearest to the matrix matter most.
        prose = sorted(sorted(prose, key=lambda title: abs(title.line - min(grid.lines, default=0)))[:_MOST_QUOTED])
    quotes = tuple((title.line, " ".join(title.text[:_LONGEST_QUOTE].split())) for title in prose)
    return ReadAs(context.key if context.wanted != "code" else "", text, prose=quotes)
