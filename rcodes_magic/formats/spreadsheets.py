"""CSV that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable

_BEGINS_A_FORMULA = ("=", "+", "-", "@")


def _inert(cell: object) -> object:
    """A spreadsheet would run text that begins like a formula, and takes it as text after an apostrophe."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_BEGINS_A_FORMULA) else cell


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows([map(_inert, row) for row in rows])
    return stream.getvalue()
