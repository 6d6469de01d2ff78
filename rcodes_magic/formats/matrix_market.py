"""MatrixMarket files, and QDistRnd's, which name a finite field in their second line."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from ..algebra.expressions import whole_number
from ..runtime import limits
from ..runtime.errors import RcodeError, quoted
from .common.declarations import Declared, Field
from .common.declaring_prose import declared_in
from .common.grid import Context, Grid
from .common.ledger import Fate
from .common.titles import text_of

_NUMBERS_IN_AN_ENTRY = {"integer": 1, "unsigned-integer": 1, "real": 1, "pattern": 0, "complex": 2}
_MIRRORS = {"general": 0, "symmetric": 1, "skew-symmetric": -1}
_MEANING_OF_INTEGERS = {"VectorInt": "packed", "AdditiveInt": "mod"}
_FORMAT = re.compile(r"Format: ?(\w+)")


@dataclass(frozen=True)
class _Banner:
    """`mirror` is the factor from an entry to its mirror image, or 0 if all entries are given."""

    is_sparse: bool
    numbers_in_an_entry: int
    mirror: int

    @property
    def columns_for_an_entry(self) -> int:
        return max(1, self.numbers_in_an_entry)

    def places(self, height: int, width: int) -> Iterator[tuple[int, int]]:
        """An array is listed column by column. With a mirror, only its lower triangle is."""
        for column in range(1, width + 1):
            first_row = {0: 1, 1: column, -1: column + 1}[self.mirror]
            for row in range(first_row, height + 1):
                yield row, column


@dataclass(frozen=True)
class _Record:
    line: int
    words: list[str]

    def numbers(self, count: int) -> list[int]:
        try:
            if len(self.words) != count:
                raise RcodeError(f"{count} numbers are needed, not {len(self.words)}.")
            return [int(word) if re.fullmatch("[0-9]{1,9}", word) else whole_number(word) for word in self.words]
        except RcodeError as fault:
            raise RcodeError(f"line {self.line}: {fault.cause}") from None


def is_matrix_market(text: str) -> bool:
    return "%%" in text and re.search(r"^[ \t]*%%MatrixMarket", text, re.M | re.I) is not None


def _banner(line: str) -> _Banner:
    match line.lower().split()[1:]:
        case ["matrix", "coordinate" | "array" as layout, kind, symmetry] if kind in _NUMBERS_IN_AN_ENTRY:
            if symmetry not in _MIRRORS:
                raise RcodeError("the MatrixMarket file must hold one general, symmetric or skew-symmetric matrix.")
            return _Banner(layout == "coordinate", _NUMBERS_IN_AN_ENTRY[kind], _MIRRORS[symmetry])
    raise RcodeError(f"MatrixMarket files of integers can be read, but not {quoted(line, 70)}.")


def _cut(text: str, context: Context) -> tuple[_Banner, list[_Record]]:
    """The banner, and the lines of numbers below it. All other lines are prose."""
    banner, records = None, list[_Record]()
    for number, line in enumerate(text.split("\n"), context.first_line):
        words = line.split()
        if not words:
            continue
        if words[0].lower().startswith("%%matrixmarket"):
            if banner:
                raise RcodeError("the MatrixMarket file must hold one general, symmetric or skew-symmetric matrix.")
            banner = _banner(line)
            context.ledger.enter(Fate.FOLLOWED, number)
        elif words[0][0] in "%#":
            context.ledger.enter_prose(number, line, is_comment=True)
        elif banner:
            records.append(_Record(number, words))
        elif re.fullmatch(r"[-+\s]*\d[-+\d\s]*", line):
            raise RcodeError("there are numbers above the line that opens the MatrixMarket file. Remove them.")
        else:
            context.ledger.enter_prose(number, line)
    if not banner or not records:
        raise RcodeError("the MatrixMarket file has no line with its size.")
    context.ledger.enter(Fate.ROWS, records[0].line, records[-1].line)
    return banner, records


def _spelling(comments: str, declared: Declared, context: Context) -> tuple[Callable[[int], str], str | None]:
    """How a stored number becomes an entry, and what an integer entry then means.

    Over an extension field QDistRnd stores exponents, with −1 for zero, unless the file names another format.
    """
    is_extension = isinstance(declared.domain, Field) and context.over is not None and context.over.degree > 1
    is_qdistrnd = re.search(r"^% ?Field:", comments, re.M) is not None
    if named := _FORMAT.search(comments):
        if named[1] in _MEANING_OF_INTEGERS:
            return str, _MEANING_OF_INTEGERS[named[1]]
        if named[1] != "PowerInt":
            raise RcodeError(f"the format {quoted(named[1])} is none of PowerInt, VectorInt and AdditiveInt.")
    elif is_qdistrnd and is_extension and not context.integers:
        context.note("As in QDistRnd, each number was read as an exponent of the primitive element, and −1 as zero.")
    else:
        return str, None
    root = "w" if is_extension else f"Z({context.q})"
    return lambda exponent: "0" if exponent == -1 else f"{root}^{exponent}", None


def _rows(banner: _Banner, records: list[_Record], spell: Callable[[int], str]) -> list[list[str]]:
    height, width, *stated = records[0].numbers(3 if banner.is_sparse else 2)
    columns = banner.columns_for_an_entry
    limits.check_shape(height, width * columns)
    if min(height, width) < 1 or (banner.mirror and (height != width or columns > 1)):
        raise RcodeError(f"a MatrixMarket matrix of this kind cannot be {height}×{width}.")
    in_triangle = height * (height + banner.mirror) // 2
    expected = stated[0] if banner.is_sparse else in_triangle if banner.mirror else height * width
    if len(records) - 1 != expected:
        raise RcodeError(f"the MatrixMarket file declares {expected} entries, but has {len(records) - 1}.")
    rows, places = [["0"] * width * columns for _ in range(height)], banner.places(height, width)
    for record in records[1:]:
        if banner.is_sparse:
            i, j, *values = record.numbers(2 + banner.numbers_in_an_entry)
        else:
            (i, j), values = next(places), record.numbers(banner.numbers_in_an_entry)
        place = slice(columns * (j - 1), columns * j)
        if not (0 < i <= height and 0 < j <= width) or set(rows[i - 1][place]) != {"0"}:
            raise RcodeError(f"line {record.line}: the place ({i}, {j}) is outside the matrix, or is given twice.")
        if banner.mirror:
            rows[j - 1][i - 1] = spell(banner.mirror * values[0]) if values else str(banner.mirror)
        rows[i - 1][place] = map(spell, values) if values else ["1"]
    return rows


def read_matrix_market(text: str, context: Context) -> Grid:
    banner, records = _cut(text, context)
    comments = text_of(context.ledger.prose)
    declared = declared_in(_FORMAT.sub("", comments), context)
    spell, integers = _spelling(comments, declared, context)
    if spell is not str and banner.mirror < 0:
        raise RcodeError("a MatrixMarket file of exponents cannot be skew-symmetric.")
    rows = _rows(banner, records, spell)
    has_pairs = banner.columns_for_an_entry > 1
    if has_pairs and context.wanted == "stabilizer":
        context.note("As in QDistRnd, each complex entry a+ib was read as the X and the Z of one qudit.")
    elif context.wanted == "stabilizer":
        context.note("The columns were read as (X | Z). QDistRnd's older files interleave them instead.")
    elif has_pairs:
        context.note("As in QDistRnd, each complex entry a+ib was read as two neighbouring columns, a and b.")
    declared = replace(declared, integers=integers, length=None, dimension=None)
    return Grid(rows, [records[0].line] * len(rows), declared, has_pairs=has_pairs)
