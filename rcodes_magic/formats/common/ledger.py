"""What became of each line of a text.

Every reader enters here what it did with each line that is not blank. `audit.check_ledger` then holds all readers to
the same rules, and the report's "Read as" is written from the same entries.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto


class Fate(Enum):
    ROWS = auto()  # It gave rows.
    FOLLOWED = auto()  # It is a statement or a heading that was followed.
    HARMLESS = auto()  # It cannot touch the matrix: a question, its answer, a rule or a fence.
    PROSE = auto()  # It is a title, a record or a comment.


@dataclass(frozen=True, order=True)
class Title:
    """A line that is no part of any matrix, but may say something about one."""

    line: int
    text: str
    is_comment: bool = False


@dataclass(frozen=True)
class Entry:
    first: int
    last: int
    fate: Fate


@dataclass
class Ledger:
    """A line with several statements has several `entries`.

    `titles` has all that may declare something: the `prose`, and statements that mention no matrix. `printed_rows` has
    the tokens of each line that is a bare row, to set its neighbours against. `matrix_names` are the variables and
    labels that stand for matrices.
    """

    entries: list[Entry] = field(default_factory=list)
    prose: list[Title] = field(default_factory=list)
    titles: list[Title] = field(default_factory=list)
    printed_rows: dict[int, list[str]] = field(default_factory=dict)
    matrix_names: set[str] = field(default_factory=set)

    def enter(self, fate: Fate, first: int, last: int | None = None) -> None:
        self.entries.append(Entry(first, first if last is None else last, fate))

    def enter_prose(self, line: int, text: str, is_comment: bool = False) -> None:
        self.enter(Fate.PROSE, line, line + text.count("\n"))
        title = Title(line, text, is_comment)
        self.prose.append(title)
        self.titles.append(title)

    def ranges(self, *fates: Fate) -> list[tuple[int, int]]:
        """The first and the last line of each stretch that has one of these fates."""
        return merged((entry.first, entry.last) for entry in self.entries if entry.fate in fates)


def merged(ranges: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """Ranges of lines in order, with those that meet made one."""
    result: list[tuple[int, int]] = []
    for first, last in sorted(ranges):
        if result and first <= result[-1][1] + 1:
            start, end = result.pop()
            first, last = start, max(end, last)
        result.append((first, last))
    return result
