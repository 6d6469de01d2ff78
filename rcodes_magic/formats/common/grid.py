"""A matrix that has been found in some text, with its entries still as strings."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto

from ...algebra.alphabets import Alphabet
from ...algebra.arithmetic import base_tables
from ...algebra.reading import letters_of
from ...codes.code import Code
from ...runtime.errors import quoted
from .declarations import Declared
from .ledger import Ledger

_MOST_NOTES_ON_SKIPPING = 3  # A file can have many such lines, and a few notes are enough to make one look.


class Role(Enum):
    """What the text says that its matrix is."""

    ROWS = auto()
    CHECKS = auto()  # A program makes its code from it as a check matrix.
    TITLED_CHECKS = auto()  # A title or its name calls it a check matrix.
    USUALLY_CHECKS = auto()  # The format is one for check matrices.
    WORDS = auto()  # It lists all the words of a code.
    STABILIZER = auto()
    ADDITIVE = auto()  # Its rows are to be added, but not multiplied by scalars.


@dataclass
class Grid:
    """`lines` has the line of the text on which each row begins, where that is known.

    If a program has made a code of it, it `is_code`, and no title has a say in what it is. If a program has joined it
    from blocks, only the titles on `title_lines` have. `sources` are the first and last lines of the statements that
    made it, and `steps` are what the text goes on to do with its code.
    """

    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    declared: Declared = field(default_factory=Declared)
    role: Role = Role.ROWS
    name: str = ""
    is_code: bool = False
    sources: tuple[tuple[int, int], ...] = ()
    title_lines: range | None = None
    has_pairs: bool = False  # Each qudit has its X and its Z in neighbouring columns.
    steps: tuple[Callable[[Code], Code], ...] = ()

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def place(self, index: int) -> str:
        return f"row {index + 1}" + (f" (line {self.lines[index]})" if self.lines else "")

    def add(self, row: list[str], line: int) -> None:
        self.rows.append(row)
        self.lines.append(line)


@dataclass
class Context:
    """What is wanted of a text, and where it comes from.

    `over` is None where whole numbers are wanted. `wanted` is "code" for rc.load, "generator" for a key that takes one,
    and "matrix" for any other key. The `key` is also the name of a matrix that the text leaves unnamed. `pick` chooses
    among several matrices, by number or by name.
    """

    over: Alphabet | None
    integers: str | None = None
    wanted: str = "matrix"
    door: str = "cell"
    first_line: int = 1
    file_name: str | None = None
    pick: int | str | None = None
    notes: list[str] = field(default_factory=list)
    key: str = "G"
    ledger: Ledger = field(default_factory=Ledger)

    @property
    def q(self) -> int | None:
        return base_tables(self.over).q if self.over else None

    @property
    def letters(self) -> tuple[str, ...]:
        return letters_of(self.over) if self.over else ()

    @property
    def in_file(self) -> bool:
        return self.file_name is not None

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def note_skipped(self, line: int, text: str) -> None:
        if sum(" was passed over: " in note for note in self.notes) < _MOST_NOTES_ON_SKIPPING:
            self.note(f"Line {line} was passed over: {quoted(text)}.")
