"""The syntax of a cell: a first line that names the construction, then `key = value` lines."""

import difflib
import keyword
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field

from ..runtime.errors import RcodeError, located, quoted
from ..runtime.files import HASH_COMMENT, with_plain_newlines

GREEK = {"λ": "lambda", "α": "alpha", "β": "beta", "ω": "omega", "μ": "mu", "µ": "mu"}

_KEY = re.compile(r"[ \t\xa0]*([^\W\d]\w{0,60})[ \t\xa0]*=(?!=)[ \t\xa0]*")
_INLINE_KEY = re.compile(r"\"[^\"]*\"|'[^']*'|[(\[]|[)\]]|(?<![^\s;,])([^\W\d]\w{0,60})\s*=|(?<!\S)(-o|--output)(?!\S)")
_COMMENT = re.compile(r"(\"[^\"\n]*\"|'[^'\n]*')|" + HASH_COMMENT)
_STATEMENT = re.compile(
    r"""
      := | \w\( | \w \s* = \s* [\[{]        # an assignment as no key has it, a call, or a list with a name
    | (?: [\])] | =.* ) ; \s* (?: % | $ )   # a semicolon at its end
    | ^ \s* (?: import | from | >+ | sage: | gap> ) [ ]
    """,
    re.VERBOSE,
)
_DATA = re.compile(r"\[\[|&|^\s*[\[(]*\s*[-+−\d.uvwZ](?!.*(?:=|[^\W\d]{3}))|[Mm]atrix\w*\(")


@dataclass(frozen=True)
class Text:
    """A value as the user wrote it. `line` is that of its key, where the text begins.

    What is pasted below a key is also kept `with_comments`, since those may say what a matrix is.
    """

    text: str
    line: int | None = None
    with_comments: str | None = field(default=None, compare=False)


@dataclass
class Cell:
    construction: str = "matrix"
    output: str | None = None
    values: dict[str, Text] = field(default_factory=dict)
    line: int = 1


def _without_comment(line: str) -> str:
    return _COMMENT.sub(lambda match: match[1] or "", line) if "#" in line else line


def _add(cell: Cell, key: str, value: Text) -> None:
    if key in cell.values:
        raise RcodeError(f"it is given twice, first on line {cell.values[key].line}.", line=value.line, key=key)
    cell.values[key] = value


def _is_relation(line: str, before: re.Match[str], mark: re.Match[str]) -> bool:
    """Whether this is no key, but the `uv =` of `over=F2+uF2+vF2+uvF2, u^2=v^2=0, uv=vu`."""
    ring = line[before.end() : mark.start()][:1000]
    if (before[1] or "").lower() != "over" or not re.search(r"[+/].*(?:[,;:]|and|where|with)\s*$", ring):
        return False
    variables = set(re.findall(r"[a-z]", re.sub(r"\\[a-z]+|and|where|with", "", ring)))
    written = mark[1] or ""
    letters = set(filter(str.isalpha, written))
    # One letter may be a key, also with a number after it; but not with a power.
    return letters <= variables and (sum(map(str.isalpha, written)) > 1 or bool(set(written) & set("²³⁴⁵⁶⁷⁸⁹")))


def _read_first_line(cell: Cell, line: str) -> None:
    """The construction, `-o name`, and any `key=value` pairs, which is all that the line form has."""
    marks, depth = list[re.Match[str]](), 0
    for match in _INLINE_KEY.finditer(line):
        depth += (match[0] in "([") - (match[0] in ")]")
        if depth == 0 and (match[1] or match[2]) and not (marks and _is_relation(line, marks[-1], match)):
            marks.append(match)
    words = line[: marks[0].start() if marks else None].split()
    for mark, following in zip(marks, [*marks[1:], None], strict=False):
        text = line[mark.end() : following.start() if following else None].strip()
        if mark[1]:
            _add(cell, mark[1], Text(text.rstrip(";, "), cell.line))
            continue
        cell.output, *others = text.split() or [""]
        if not cell.output.isidentifier() or keyword.iskeyword(cell.output):
            raise RcodeError(f"-o needs the name of a Python variable, not {quoted(cell.output)}.")
        words += others
    if len(words) > 1 or (words and words[0].startswith("-")):
        raise RcodeError(f"the first line takes a construction and -o NAME, so {quoted(words[-1])} is out of place.")
    if words:
        cell.construction = words[0]


@dataclass(frozen=True)
class Keys:
    """A construction's keys: the test for any spelling of one, and their `names`."""

    has: Callable[[str], bool]
    names: Collection[str]

    def is_misspelt(self, word: str) -> bool:
        long_names = [name for name in self.names if len(name) > 3]  # Any short name is close to some other.
        return bool(difflib.get_close_matches(word.lower(), long_names, n=1, cutoff=0.8))


class _Value:
    """The lines of one key's value, as they are gathered."""

    def __init__(self, key: str, line: int) -> None:
        self.key, self._line = key, line
        self._lines: list[str] = []
        self._bare: list[str] = []
        self._depth = 0
        self._has_data = self._has_statement = False

    def add(self, line: str) -> None:
        bare = _without_comment(line)
        self._lines.append(line)
        self._bare.append(bare)
        self._depth += bare.count("[") + bare.count("(") - bare.count("]") - bare.count(")")
        self._has_data = self._has_data or _DATA.search(bare[:200]) is not None
        self._has_statement = self._has_statement or _STATEMENT.search(bare[:200]) is not None

    @property
    def _is_below_its_key(self) -> bool:
        return not self._bare[0].strip()

    def takes(self, assignment: re.Match[str], keys: Keys) -> bool:
        """Whether a line `name = …` belongs to a program that was pasted here, and is no key of the cell."""
        name = assignment[1]
        if self._depth > 0:
            return name == self.key or not keys.has(name)
        if re.match(r"[A-Z]", name) and not keys.has(name) and "circ" in assignment.string[:200]:
            return True  # It defines a block of an array.
        if not self._is_below_its_key:
            return False
        is_statement = _STATEMENT.search(assignment.string[:200]) is not None
        if {name, self.key} == {"G", "H"}:  # No cell has both keys, but many programs have both matrices.
            return self._has_statement or is_statement or not self._has_data
        if name != self.key and (keys.has(name) or (self._has_data and keys.is_misspelt(name))):
            return False
        return self._has_statement or is_statement or not self._has_data

    def text(self) -> Text:
        text = "\n".join(self._bare).rstrip()
        pasted = "\n".join(["", *self._lines[1 : text.count("\n") + 1]]) if self._is_below_its_key else None
        return Text(text, self._line, pasted)


def parse_cell(text: str, keys_of: Callable[[str], Keys], magic: str = "rcode") -> Cell:
    """`keys_of(construction)` tells its keys from the assignments of a program that is pasted below one."""
    if not isinstance(text, str):
        raise RcodeError(f"a cell is text, not {quoted(type(text).__name__)}.")
    lines = with_plain_newlines(text).lstrip("\ufeff").split("\n")
    start = next((index for index, line in enumerate(lines) if _without_comment(line).strip()), None)
    if start is None:
        raise RcodeError("the cell is empty. Name a construction, and give its keys on the lines below.")
    cell, first = Cell(line=start + 1), _without_comment(lines[start]).strip()
    with located(line=cell.line):
        if named := re.match(r"%%?(\w+)", first):
            if named[1].lower() != magic:
                raise RcodeError(f"this takes a %%{magic} cell, not {quoted(named[0])}.")
            first = first[named.end() :]
        if named or not (opening := _KEY.match(first)) or re.search(r"\s[^\W\d]\w*\s*=", first[opening.end() : 2000]):
            _read_first_line(cell, first)
            start += 1
        keys = keys_of(cell.construction)
    gathered: list[_Value] = []
    for number, line in enumerate(lines[start:], start + 1):
        bare = _without_comment(line)
        assignment = _KEY.match(bare)
        if assignment and not (gathered and gathered[-1].takes(assignment, keys)):
            gathered.append(_Value(assignment[1], number))
            line = line[assignment.end() :]
        if gathered:
            gathered[-1].add(line)
        elif bare.strip():
            raise RcodeError(f"expected `key = value`, not {quoted(bare)}.", line=number)
    for value in gathered:
        _add(cell, value.key, value.text())
    return cell


def write_cell(construction: str, values: Mapping[str, str] | Iterable[tuple[str, str]], magic: str = "rcode") -> str:
    """The cell with these values. One of several lines goes below its key."""
    lines = [f"%%{magic} {construction}"]
    for key, text in dict(values).items():
        lines.append(f"{key} =\n{text.strip()}" if "\n" in text.strip() else f"{key} = {text.strip()}")
    return "\n".join(lines)
