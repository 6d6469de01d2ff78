"""What each column of a table is: a key of the construction, a claim, a label, or text for a shared key."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from ..algebra.expressions import plain
from ..cells.recipe import canonical_key
from ..cells.registry import COMMON_KEYS, Plugin
from ..runtime.errors import RcodeError, quoted
from .claims.cells import BLANKS, is_claim
from .claims.headings import ClaimColumn, claim_column, named_column

ROW_KEYS = {key: COMMON_KEYS[key] for key in ("over", "gray", "form", "integers", "coefficients")}
ROW_KEYS["timeout"] = "seconds for each row"
TABLE_KEYS = ROW_KEYS | {
    "columns": "what each column is, in order: a key, a claim, label, $name, or - to pass it over",
    "ignore": "the headings of columns that are neither keys nor claims",
}

_ORDERS = ("q", "p", "field", "ring", "alphabet")
_LABELS = re.compile(r"|#|no\.?|i|name|label|code|c_?(?:i|\d*,i)?|example|row|entry")
_KEYS_IN_WORDS = {
    "length": "n",
    "generatorpolynomial": "g",
    "generatorpolynomialg": "g",
    "checkpolynomial": "h",
    "generatormatrix": "G",
}


class Use(Enum):
    KEY = auto()
    ORDER = auto()  # It replaces its own letter in `over`.
    TEXT = auto()  # It replaces $name in the shared keys.
    CLAIM = auto()
    LABEL = auto()
    IGNORED = auto()


@dataclass(frozen=True)
class Column:
    """`name` is the key, the letter or the $name."""

    heading: str
    use: Use
    name: str = ""
    claim: ClaimColumn | None = None

    def __str__(self) -> str:
        """As the key `columns` takes it."""
        return {Use.CLAIM: str(self.claim), Use.LABEL: "label", Use.IGNORED: "-"}.get(self.use, self.name)

    def meaning(self) -> str:
        return {
            Use.KEY: f"the key {self.name}",
            Use.ORDER: f"{self.name} in the key over",
            Use.TEXT: f"{self.name} in the shared keys",
            Use.CLAIM: self.claim.meaning() if self.claim else "",
            Use.LABEL: "the row's label",
            Use.IGNORED: "passed over",
        }[self.use]


def spelling(heading: str) -> str:
    return re.sub(r"\([xX]\)|[\\{}\s]", "", plain(heading))


def key_of(plugin: Plugin, heading: str) -> str | None:
    word = spelling(heading)
    # Papers head the first row of a circulant A with r_A.
    spellings = word, word.replace("_", ""), re.sub(r"^r_", "", word), re.sub("(?i)^first", "", word)
    return next(filter(None, (canonical_key(plugin, each, ROW_KEYS) for each in spellings)), None)


def _by_heading(plugin: Plugin, heading: str, cells: Sequence[str], taken: Collection[str]) -> Column | None:
    word, key, claim = spelling(heading).lower(), key_of(plugin, heading), claim_column(heading)
    filled = [cell for cell in cells if cell not in BLANKS]
    has_claims = bool(filled) and all(map(is_claim, filled))
    if key and not (key == "gray" and has_claims):
        return Column(heading, Use.KEY, key)
    in_words = _KEYS_IN_WORDS.get(word)
    if in_words and in_words not in taken and any(parameter.key == in_words for parameter in plugin.parameters):
        return Column(heading, Use.KEY, in_words)
    if word in _ORDERS:
        return Column(heading, Use.ORDER, spelling(heading))
    if not word and not filled:
        return Column(heading, Use.IGNORED)
    if _LABELS.fullmatch(word) and not has_claims:
        return Column(heading, Use.LABEL)
    if claim or (not word and has_claims):
        return Column(heading, Use.CLAIM, claim=claim or ClaimColumn((), "parameters"))
    return None


def _unknown_headings(plugin: Plugin, headings: Sequence[str], columns: Sequence[Column | None]) -> RcodeError:
    unknown = [quoted(heading) for heading, column in zip(headings, columns, strict=True) if column is None]
    subject = f"the heading {unknown[0]} is" if len(unknown) == 1 else f"the headings {', '.join(unknown)} are"
    keys = ", ".join(parameter.key for parameter in plugin.parameters)
    line = ", ".join("?" if column is None else str(column) for column in columns)
    return RcodeError(
        f"{subject} not known. Put this line above the table, with a key of {plugin.name} ({keys}), a claim such as "
        f"dual.d, label, or - to pass the column over, in place of each ?:  columns = {line}"
    )


def columns_by_headings(
    plugin: Plugin, headings: Sequence[str], rows: Sequence[Sequence[str]], ignored: str, shared: Collection[str]
) -> list[Column]:
    """A column that we do not know may be a key by another name, so it is never passed over unasked."""
    passed_over = {spelling(name.replace("$", "")).lower() for name in re.split(r",(?![^\[(]*[\])])", ignored)} - {""}
    taken = {*shared, *filter(None, (key_of(plugin, heading) for heading in headings))}
    columns: list[Column | None] = []
    for index, heading in enumerate(headings):
        if spelling(heading).lower() in passed_over:
            columns.append(Column(heading, Use.IGNORED))
        else:
            columns.append(_by_heading(plugin, heading, [row[index] for row in rows if index < len(row)], taken))
    if None in columns:
        raise _unknown_headings(plugin, headings, columns)
    return [column for column in columns if column]


def names_in(columns: str) -> list[str]:
    return [name.strip() for name in " ".join(columns.split()).rstrip(", ").split(",")]


def column_by_name(plugin: Plugin, name: str, heading: str) -> Column:
    """One item of the key `columns`. A key of the construction comes before a claim of the same name."""
    if name == "-":
        return Column(heading, Use.IGNORED)
    if re.fullmatch(r"\$[^\W\d]\w*", name):
        return Column(heading, Use.TEXT, name)
    if key := canonical_key(plugin, name, ROW_KEYS):
        return Column(heading, Use.KEY, key)
    if name.lower() == "label":
        return Column(heading, Use.LABEL)
    if name.lower() in _ORDERS:
        return Column(heading, Use.ORDER, name)
    if claim := named_column(name):
        return Column(heading, Use.CLAIM, claim=claim)
    keys = ", ".join(parameter.key for parameter in plugin.parameters)
    raise RcodeError(
        f"{quoted(name)}, for the column {quoted(heading)}, is not a key of {plugin.name} ({keys}), nor a claim such "
        "as parameters, d_L, hull or dual.d, nor label, $name or -."
    )
