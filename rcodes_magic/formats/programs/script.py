"""Cutting a text into statements, and the lines between them, which are printed rows and prose."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from ...runtime import limits
from ..common import marks
from ..common.grid import Context
from ..common.ledger import Fate
from ..common.lines import cut_line, is_layout, names_of_elements
from .statements import Statement, statements_of
from .tokens import logical_line

_LABEL = re.compile(r"\s*(?P<name>[^\W\d]\w*)\s*:?=\s*")  # G =
_NAMED_MATRIX = re.compile(r"^[ \t]*([^\W\d]\w{0,60})[ \t]*:?=[ \t]*(?:$|.*?[\[{])", re.M)
_ASSIGNED = re.compile(r"(?:^|;)[ \t]*(\w+)[ \t]*:?=[ \t]*\S", re.M)
_MOST_NAMES = 200  # They go into a pattern, which is tried on every line.
_TITLE_BEFORE_A_MATRIX = re.compile(
    r"""
    (?P<title> [^=]*? (?: : | \b (?: is | are | matrix | generator | by | rows | code | be | Let | span ) \b ) ) \s*
    (?= (?: [^\W\d]\w* \s* :?= \s* )?                   # perhaps its name,
        (?: [\[{(] \s* (?: [\[{(] | $ )                 # and then nested lists,
          | \[ [^\[\]]* ; | \{ \w\w                     # or Matlab's rows, or a set,
          | [^\W\d][\w.]* \( .* \[                      # or a call with a list in it
        )
    )
    | (?P<words> [^=]*? [^\W\d]{2} [^=]*? [ ] [^\W\d]{3,} \s* = ) \s* (?= \[ \s* \[ )   # the matrix = [[…
    """,
    re.VERBOSE,
)
_PRINTED_MATRIX = re.compile(r"\s*(?:(?:array|GF|matrix|Matrix)\(\s*)?[\[{(]\s*[\[{(]")
_MOST_LINES = 16 * limits.ROWS


@dataclass
class Script:
    """`rest` is the text with the statements blanked out. A transcript has prompts."""

    statements: list[Statement] = field(default_factory=list)
    rest: str = ""
    is_transcript: bool = False


class _Cutter:
    def __init__(self, text: str, prompted: Collection[int], context: Context) -> None:
        self._text, self._prompted, self._context = text, prompted, context
        self._lines = text.split("\n")
        self._element_names = names_of_elements(text, context.letters)
        self._matrix_names = {context.key, "G", "H", *_NAMED_MATRIX.findall(text)[:_MOST_NAMES]}
        self._assigned = set(_ASSIGNED.findall(text))

    def _next_filled(self, index: int) -> str:
        return next((line for line in self._lines[index + 1 : index + 10] if line.strip()), "")

    def _is_row(self, line: str) -> bool:
        """A bare row, or the start of a bracketed one; or several, with semicolons between them."""
        if marks.NESTED.search(line[: marks.LONGEST_TITLE]) or line.lstrip().startswith("{"):
            return False
        if "[" in line and re.search(r";|\][^\]]*[^\s,\]]", line):
            return False
        pieces = [cut_line(0, piece, self._element_names, has_signs=True) for piece in line.split(";")[:20]]
        return pieces[0].is_row and all(piece.is_row or piece.is_blank for piece in pieces)

    def _is_printed(self, index: int) -> bool:
        """Whether this line is a row of a printout, or the name before or above one."""
        line, below = self._lines[index], self._next_filled(index)
        if is_layout(line):
            return not (line.strip() == "[" and below.lstrip().startswith(("[", "(")))
        if label := _LABEL.match(line):
            value = line[label.end() :]
            if not value:
                return not self._begins_a_value(below)
            if value.startswith("["):
                return "]" in value and self._is_row(value) and below.lstrip().startswith("[") and self._is_row(below)
            return self._is_row(value) and re.match(r"\S*\w\s+\w|\d{4}", value) is not None  # No formula looks so.
        return self._is_row(line) and not self._is_wrapped_statement(index)

    def _is_wrapped_statement(self, index: int) -> bool:
        """Matlab's [1 0 2 ↵ 0 1 1]; begins as a wrapped row does, but something follows its bracket."""
        if "[" not in self._lines[index] or "]" in self._lines[index]:
            return False
        end = next((line for line in self._lines[index : index + limits.ROWS] if "]" in line), "")
        return bool(end.partition("]")[2].strip(" ,"))

    def _begins_a_value(self, line: str) -> bool:
        return not self._is_row(line) and re.match(r"\s*(?:[\[{(]|[^\W\d][\w.]*[(<])", line) is not None

    def _is_output(self, index: int) -> bool:
        """In a transcript, what has no prompt and assigns nothing was printed by the statement above."""
        line = self._lines[index]
        if not self._prompted or self._context.first_line + index in self._prompted:
            return False
        is_call = re.match(r"\s*[^\W\d][\w.]*[(\[]", line) and not marks.is_wordy(line)
        has_assignment = re.match(r"\s*[\w.<>,()\[\]: ]+?[-+*]?:?=", line) and not marks.is_wordy(line)
        return not (is_call or has_assignment or _PRINTED_MATRIX.match(line))

    def _only_states_parameters(self, line: str) -> bool:
        """[[7, 1, 3]] is a quantum code's parameters, unless it is the only matrix there is."""
        if not marks.NESTED.search(line) or marks.NESTED.search(marks.without_parameters(line)):
            return False
        others = (other for other in self._lines if other != line)
        return any(marks.NESTED.search(other) or self._is_row(other) for other in others)

    def has_a_statement_at(self, index: int) -> bool:
        line = self._lines[index][: 2 * marks.LONGEST_TITLE]
        if not re.search(r"[=(\[{~]", line) or self._is_printed(index):
            return False
        if marks.NESTED.search(line) and not marks.is_statement(line, self._matrix_names):
            return not self._only_states_parameters(line)
        is_open = line.rstrip().endswith(("[", "{", "(")) and self._begins_a_value(self._next_filled(index))
        is_value_below = _LABEL.fullmatch(line) is not None
        if is_open or is_value_below or self._is_wrapped_statement(index):
            return True
        return marks.is_statement(line, self._matrix_names)

    def is_program(self) -> bool:
        return any(map(self.has_a_statement_at, range(len(self._lines))))

    def _reads_as_a_statement(self, index: int) -> bool:
        """Within a program, less is enough to make a line a statement."""
        line = self._lines[index][: marks.LONGEST_TITLE].strip()
        if self.has_a_statement_at(index):
            return True
        if not line or self._is_printed(index) or marks.is_wordy(line):
            return False
        words = re.findall(r"[^\W\d]\w*", line)
        if re.match(r"\w", line) and words and words[0] in marks.STATEMENT_WORDS:
            return True
        if re.match(r"[^=(\[]*:(?!=)|[^\w\[({#~-]", line):
            return False  # A record, or a line that begins as no statement does.
        if formula := marks.BESIDE_IDENTITY.search(
            line
        ):  # G = [I | A] only describes, unless its blocks are made here.
            return not self._assigned.isdisjoint(re.findall(r"\w+", formula[0]))
        if marks.without_parameters(line) != line and not _LABEL.match(line):
            return False
        is_prompted = self._context.first_line + index in self._prompted
        return is_prompted or "=" in line or ";" in line or not self._matrix_names.isdisjoint(words)

    def _end_of_title(self, index: int) -> int:
        """Where the statement begins in "Generator matrix: [[…]]"; 0 if the line has no such title."""
        line = self._lines[index][: marks.LONGEST_TITLE]
        match = _TITLE_BEFORE_A_MATRIX.match(line)
        title = match and (match["title"] or match["words"])
        if not match or not title or title.split()[0] in marks.STATEMENT_WORDS or line[match.end() - 1].isalpha():
            return 0
        bare = marks.without_parameters(title)
        is_plain = "[" not in bare and "{" not in bare and bare.count("(") == bare.count(")")
        return match.end() if is_plain else 0

    def script(self) -> Script:
        script, rest = Script(is_transcript=bool(self._prompted)), list(self._lines)
        limits.check("the number of lines of a program", len(rest), _MOST_LINES)
        index = place = 0
        while index < len(rest):
            number, end = self._context.first_line + index, index + 1
            if self._is_output(index) and not self._is_printed(index) and script.statements:
                self._context.ledger.enter_prose(number, rest[index], is_comment=True)
                rest[index] = ""
            elif self._reads_as_a_statement(index):
                start = self._end_of_title(index)
                tokens = logical_line(self._text, place + start, number)
                for statement in statements_of(self._text, tokens):
                    statement.is_prompted = number in self._prompted
                    script.statements.append(statement)
                end += tokens[-1].last_line - number
                rest[index:end] = [rest[index][:start], *[""] * (end - index - 1)]
                self._context.ledger.enter(Fate.HARMLESS, number, tokens[-1].last_line)  # Stray semicolons too.
            place += sum(len(line) + 1 for line in self._lines[index:end])
            index = end
        script.rest = "\n".join(rest)
        return script


def script_of(text: str, prompted: Collection[int], context: Context) -> Script | None:
    """None if the text has no statement in it. If it has one, it is a program throughout."""
    if not any(sign in text for sign in "=([{"):
        return None
    cutter = _Cutter(text, prompted, context)
    return cutter.script() if cutter.is_program() else None
