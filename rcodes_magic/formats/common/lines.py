"""One line of text, cut as if it were a row."""

import re
from dataclasses import dataclass

from ...algebra.entries import could_be_entry, separator_of, split_row, without_brackets
from ...runtime import limits
from ...runtime.errors import RcodeError

WORD = re.compile(r"(?<![^\W\d])(?!alpha|omega)[^\W\d]{3}")
"""Three letters in a row are a word of prose, and no entry."""

SIZE_OR_DATE = re.compile(
    r"""
      \d+ (?: [ ]?x[ ]? | [ ]\*[ ] ) \d+    # 3 x 5, or 3 × 5 with its sign made plain
    | \d{4}-\d\d-\d\d                       # 2024-05-31
    | \d\d? ([/.]) \d\d? \1 \d{4}           # 31.5.2024
    """,
    re.VERBOSE,
)
_LAYOUT = re.compile(
    r"""
      [\[\s]*+ (?: ={3,} | _{3,} | \*{3,}   # a rule
                 | [-:\s]*+ \| [-:|\s]*+    # the rule below a Markdown table's heading
               ) [\]\s]*+
    | \s* ``` \w* \s*                       # a fence
    | [ \t,;\[\]"\f]*                       # an empty row of CSV, or a bracket on a line of its own
    """,
    re.VERBOSE,
)
_DECLARED_NAME = re.compile(
    r"""
    \b ([a-z]\w?)
    (?: [ ]?:?=[ ]? (?: Z\( | Primitive | \w+\.(?:gen|1) )  # z = Z(4), or a := F.1
      | > [ ]?:?=                                           # F<t> := …
    )
    """,
    re.VERBOSE,
)
_MOST_DECLARED_NAMES = 20
_HEAD_OF_A_FILE = 100_000  # Declarations stand at the top, and searching all of a large file would slow its reading.


@dataclass
class Line:
    """`label` is what stands before the last colon or equals sign, and `tokens` are cut from the rest.

    A row that was wrapped runs from the line `number` to `last`.
    """

    number: int
    last: int
    text: str
    label: str
    tokens: list[str]
    has_separators: bool
    names: tuple[str, ...]

    def is_entry(self, token: str) -> bool:
        return could_be_entry(token, self.names)

    @property
    def has_only_entries(self) -> bool:
        return bool(self.tokens) and all(map(self.is_entry, set(self.tokens)))

    @property
    def is_row(self) -> bool:
        return not self.label and self.has_only_entries

    @property
    def is_blank(self) -> bool:
        return not self.label and not self.tokens


def width_of(tokens: list[str]) -> int:
    """One token alone is a row of digits or signs."""
    return len(tokens[0]) if len(tokens) == 1 else len(tokens)


def is_layout(text: str) -> bool:
    return _LAYOUT.fullmatch(text) is not None


def names_of_elements(text: str, letters: tuple[str, ...]) -> tuple[str, ...]:
    """The alphabet's letters, and the names that the text declares for a generator."""
    declared = sorted(set(_DECLARED_NAME.findall(text[:_HEAD_OF_A_FILE])))
    return (*declared[:_MOST_DECLARED_NAMES], *letters)


def cut_line(number: int, text: str, names: tuple[str, ...], has_signs: bool = False) -> Line:
    """`names` may stand in entries. With `has_signs`, a lone minus among zeros and ones is an entry."""

    def line(label: str, tokens: list[str], has_separators: bool = False) -> Line:
        return Line(number, number, text, label, tokens, has_separators, names)

    if is_layout(text):
        return line("", [])
    if SIZE_OR_DATE.fullmatch(text.strip(" \t,;")):
        return line(text, [])
    end_of_label = max(text.rfind("="), text.rfind(":")) + 1
    label, body = text[:end_of_label], without_brackets(text[end_of_label:])
    try:
        tokens = split_row(body, has_signs)
        limits.check("the length of a row", len(tokens), limits.LENGTH + 1)
    except RcodeError as fault:
        if label or WORD.search(text):
            return line(text, [])
        raise RcodeError(f"line {number}: {fault.cause}") from None
    return line(label, tokens, separator_of(body) is not None)
