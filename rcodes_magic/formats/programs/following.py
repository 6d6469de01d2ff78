"""Following a program from statement to statement, to the matrices that it ends with."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...runtime.errors import RcodeError
from ..common.declarations import Declared, Field, Formula, Generator, Meaning, Quotient, Unknown, Variable
from ..common.grid import Context, Grid
from ..common.ledger import Fate, Title
from ..common.marks import NESTED, without_parameters
from .control import Control
from .evaluation import Evaluator
from .outcome import History
from .questions import changed_in_place
from .script import Script
from .statements import Kind, Statement
from .values import Answer, Block, Derived, Polynomials, Row, as_block, blocks_in, whole

_MAKES_A_CODE = re.compile(r"(?:\w+\.)?\w*Code\b")
_BUILDS_ON_A_MATRIX = re.compile(
    r"""
      Join | stack | augment | block | concat | [Dd]ual
    | eye\( | [Ii]dentity
    | Code \w* \( (?! \w+ \) )    # a code of more than a bare name
    """,
    re.VERBOSE,
)
_LONGEST_ANSWER = 3  # A printed size, rank or distance has so many numbers or digits at most.
_LAST_RESULT = ("ans", "_", "last")  # What the languages call a value that was given no name.
_PART_OF_A_MATRIX = re.compile(r"[A-Z]\w?[(\[][^=]*[:\d]")  # M(:, 1), or M[0][1]
_PRINTED_VALUE = re.compile(r"(?:(?:array|GF|matrix|Matrix)\(\s*)?[\[{(]")


class Follower:
    """Follows statements and printouts in order. Each statement is followed, or shown to be harmless, or refused.

    Some doubts can be settled only at the end, when it is known which matrices are the results. They wait in `_strays`,
    `_changes` and `_missed`, and `grids` refuses the text if one of them still bears on a result.
    """

    def __init__(self, evaluator: Evaluator, context: Context, is_transcript: bool) -> None:
        self._context, self._is_transcript = context, is_transcript
        self.evaluator, self._history, self._control = evaluator, History(context), Control()
        self._values = self.evaluator.values
        self._lines = 0, 0  # The first and last of the statement or printout at hand.
        self._strays: list[Block] = []  # Printouts with no name.
        self._changes: dict[str, Unknown] = {}  # A function may change a matrix that is made later.
        self._missed: list[Unknown] = []  # Generators and codes that are made from something else.
        self._asked_for_the_unknown = False  # Whether the last prompt was for a value that the text never gives.

    # Printouts

    def _is_echo(self) -> bool:
        """In a transcript, what is printed repeats what was written out, unless it answers something unknown."""
        written = [block for block in self._history.blocks if block.is_literal and block not in self._strays]
        return self._is_transcript and bool(written) and not self._asked_for_the_unknown

    def printout(self, grid: Grid) -> None:
        old = self._values.get(grid.name)
        is_short_answer = (
            grid.height == 1 and grid.width <= _LONGEST_ANSWER and self._is_transcript and bool(self._history.blocks)
        )
        if isinstance(old, Block) and not old.is_code and self._is_echo():
            if (old.grid.height, old.grid.width) != (grid.height, grid.width):
                raise RcodeError(f"{grid.name} is printed on line {grid.lines[0]} with another size than it was given.")
            return
        is_rule = grid.height == 1 and set(grid.rows[0]) == {"-1"}  # Dashes, taken for signs.
        if self._is_echo() or is_short_answer or is_rule or (isinstance(old, Block) and old.grid.rows == grid.rows):
            return
        self._control.end_indented_bodies()
        self._lines = grid.lines[0], grid.lines[-1]
        block = Block(replace(grid, declared=_declared_by(self.evaluator)))
        self._keep(block, "" if grid.name in _LAST_RESULT else grid.name)
        if block.name:
            self._values[block.name] = block
            self._missed = []  # The printout shows what those came to.
        elif not (self._asked_for_the_unknown and grid.height > 1):  # That is a rival, and no leftover.
            self._strays.append(block)
        self._history.next_step([])

    def _keep(self, block: Block, name: str) -> None:
        if self._control.is_inside:
            raise RcodeError(
                f"the matrix on line {block.line} is made in a loop, a condition or a function, and nothing here is "
                "run. Give the result."
            )
        self._history.keep(block, name)
        block.made_on = self._lines
        if not name:  # In a cell, the key before the text names it.
            for alias in (self._context.key, *_LAST_RESULT):
                if not isinstance(self._values.get(alias), Block) or alias in _LAST_RESULT:
                    self._values[alias] = block

    # Statements

    def statement(self, statement: Statement) -> None:
        self._control.enter(statement)
        self._lines = statement.line, statement.last_line
        named = self.evaluator.named_in(statement.source)
        if changed := changed_in_place(statement.source, {*self._values, self._context.key, "G", "H"}):
            self._change(changed, statement, named)
        is_output = self._is_echo() and not statement.is_prompted and _PRINTED_VALUE.match(statement.source)
        value = None
        if statement.value is None:
            self._keyword_statement(statement, named)
        elif not is_output:
            value = self._worked_out(statement, named)
        if statement.is_prompted:
            is_unknown = isinstance(value, Formula | Unknown) and not isinstance(value, Answer)
            self._asked_for_the_unknown = is_unknown and not blocks_in(list(named.values()))
        if (
            isinstance(value, Answer)
            and blocks_in(list(named.values()))
            and _BUILDS_ON_A_MATRIX.search(statement.source)
        ):
            self._missed.append(Unknown(statement.source, statement.line))  # The code may be the one in the question.
        is_followed = isinstance(value, Block | Row | list | Field | Quotient | Polynomials | Generator)
        self._context.ledger.enter(Fate.FOLLOWED if is_followed else Fate.HARMLESS, statement.line, statement.last_line)
        if isinstance(value, Formula | Unknown) and not named and "[" not in without_parameters(statement.source):
            self._context.ledger.titles.append(Title(statement.line, statement.source))  # Such as q = 3.
        self._history.next_step(blocks_in([value for value in named.values() if isinstance(value, Block)]))

    def _keyword_statement(self, statement: Statement, named: dict[str, Any]) -> None:
        """A loop's head, an output or an import is not worked out. It must not hold a matrix, nor assign to one."""
        unknown = Unknown(statement.source, statement.line)
        source = re.sub(r"\"[^\"\n]*\"", "", statement.source)
        assigns = any(re.search(rf"\b{name}(?:\(.*\)|\[.*\])* ?[-+*]?:?=(?!=)", source) for name in named)
        holds_rows = NESTED.search(source) or re.search(r"(?:[Mm]atrix|Code)\w*[(<].*\[", source, re.S)
        loads_late = statement.kind is Kind.LOADING and self._history.blocks
        if assigns or holds_rows or loads_late:
            raise unknown.refusal()
        for name in statement.targets:
            if statement.kind is Kind.CHANGE:
                self._change(name, statement, named)
            else:  # A loop's variable may be a row of the matrix itself, but a code's words are made for it.
                matrices = tuple(block for block in blocks_in(list(named.values())) if not block.is_code)
                self._set(name, Derived(unknown, matrices, is_study=True) if matrices else Answer("", 0), statement)

    def _worked_out(self, statement: Statement, named: dict[str, Any]) -> Any:
        assert statement.value is not None
        value = self.evaluator.evaluate(statement.value)
        if isinstance(value, Row) and value.body.strip() and statement.target == self._context.key:
            value = as_block(value)  # A matrix of one row.
        while self.evaluator.asked_about:
            self._keep_all(self.evaluator.asked_about.pop(0), "")
        unknown = Unknown(statement.source, statement.line)
        if statement.kind is Kind.EXPRESSION or statement.kind is Kind.ASSIGNMENT:
            self._take_in(value, statement)
        elif blocks_in(value) or (isinstance(value, Row) and statement.kind is Kind.EQUATION):
            raise unknown.refusal()
        if statement.kind is Kind.ASSIGNMENT:
            self._assign(statement, value)
            return value
        for name in statement.targets:
            if statement.kind is Kind.CHANGE:
                self._change(name, statement, named)
            else:
                self._set(name, value if isinstance(value, Answer) else unknown, statement)
        return value if statement.kind is Kind.EXPRESSION else unknown

    def _keep_all(self, value: Any, name: str) -> None:
        for block in value if isinstance(value, list) else [value]:
            if isinstance(block, Block) and not block.name and block not in self._history.blocks:
                block.is_literal |= isinstance(value, list)  # An identity in a list is as much a rival as the rest.
                self._keep(block, name)
            elif isinstance(block, Block) and name in self._history.wanted_names and block is value:
                self._keep(block.declaring(Declared()) if block.name != name else block, name)  # G = B

    def _take_in(self, value: Any, statement: Statement) -> None:
        """Remember what an expression made, for the outcome."""
        assert statement.value is not None
        makes_a_code = _MAKES_A_CODE.match(statement.value.source) is not None
        if isinstance(value, Derived):
            is_first_code = makes_a_code and not any(block.is_code for block in value.sources)
            may_change_it = statement.kind is Kind.EXPRESSION and not value.is_study
            if is_first_code or may_change_it:
                raise value.cause.refusal()
            self._history.keep_derived(value, statement.target)
        elif isinstance(value, Unknown | Row) and not isinstance(value, Answer):
            is_wanted = statement.target in self._history.wanted_names - {"C", "code"}
            if is_wanted or statement.value.source.startswith("LinearCode"):
                self._missed.append(Unknown(statement.source, statement.line))
        self._keep_all(value, statement.target)

    def _change(self, name: str, statement: Statement, named: dict[str, Any]) -> None:
        """Changes in place are not followed, so they may touch nothing that a matrix is made of."""
        unknown, old = Unknown(statement.source, statement.line), self._values.get(name)
        takes_in_a_matrix = any(
            isinstance(value, Derived) and re.search(rf"[(,]\s*\[?\s*{other}\b(?!\.\w*weight)", statement.source)
            for other, value in named.items()
        )
        is_for_a_stray = old is None and self._strays and _PART_OF_A_MATRIX.match(statement.source)
        if blocks_in(old) or (isinstance(old, Row) and old.used) or takes_in_a_matrix or is_for_a_stray:
            raise unknown.refusal()
        self._changes[name] = unknown
        self._set(name, unknown, statement)

    def _set(self, name: str, value: Any, statement: Statement) -> None:
        old = self._values.get(name)
        if isinstance(old, Block) and name not in _LAST_RESULT:
            if not isinstance(value, Block):
                cause = value.cause if isinstance(value, Derived) else Unknown(statement.source, statement.line)
                raise cause.refusal()
            if value.descends_from(old):
                self._history.forget(old)
            value.is_literal = True  # Even an identity is a rival of what it replaces.
        self._values[name] = value
        if isinstance(value, Formula | Generator | Variable | Unknown):
            self.evaluator.bind(name, value)

    def _assign(self, statement: Statement, value: Any) -> None:
        assert statement.value is not None
        name, unknown = statement.target, Unknown(statement.value.source, statement.value.line)
        if self._control.is_inside and not isinstance(value, Derived | Answer):
            value = unknown  # It may never be assigned.
        if isinstance(value, Polynomials) and statement.generators:
            value = replace(value, variables=statement.generators)
        self._set(name, value, statement)
        if isinstance(value, Field | Quotient):
            self.evaluator.bind(f"{name}.1", Generator(value))
        for number, generator in enumerate(statement.generators):
            meaning: Meaning = unknown
            if isinstance(value, Field | Quotient | Polynomials):
                meaning = Variable() if isinstance(value, Polynomials) else Generator(value, number)
            self._set(generator, meaning, statement)

    # The outcome

    def _without_strays(self, results: list[Block]) -> list[Block]:
        """Beside a program's own matrices, a bare row is left over from its output, unless it could belong to one."""
        strays = [block for block in results if block in self._strays]
        others = [block for block in results if block not in strays]
        for stray in strays if others else ():
            if stray.grid.width in (block.grid.width for block in others):
                raise RcodeError(
                    f"line {stray.line} looks like a row, but stands outside the matrix. Put it in, or remove it."
                )
            self._context.note_skipped(stray.line, " ".join(stray.grid.rows[0]))
        return others or strays

    def grids(self) -> list[Grid]:
        results = self._without_strays(self._history.results())
        for block in self._history.blocks:
            if block.name in self._changes:
                raise self._changes[block.name].refusal()
        is_settled = any(block.is_code or block.name in self._history.wanted_names for block in results)
        for missed in self._missed if results and not is_settled else ():
            if not any(block in self._strays and block.line > missed.line for block in results):
                raise missed.refusal()
        unused = [row for row in self.evaluator.rows if not row.used and row.body.strip()]
        if not results and self._missed:
            raise self._missed[0].refusal()
        widths = {block.grid.width for block in results}
        for row in unused:
            if len(row.body.replace(",", " ").split()) in widths:
                self._context.note_skipped(row.line, f"[{row.body}]")
        self._context.ledger.matrix_names |= {name for name, value in self._values.items() if isinstance(value, Block)}
        self._context.ledger.matrix_names -= set(_LAST_RESULT)
        return [block.result() for block in results]


def _declared_by(evaluator: Evaluator) -> Declared:
    """The names and the modulus that the statements so far give to the entries of a printout."""
    # A record such as w = 3 gives a weight or a width, and no meaning to the letter.
    scope = {name: meaning for name, meaning in evaluator.scope.items() if whole(meaning) is None}
    fields = [value for value in evaluator.values.values() if isinstance(value, Field)]
    return Declared(fields[-1] if fields and fields[-1].modulus else None, scope)


def follow(script: Script, printouts: Sequence[Grid], evaluator: Evaluator, context: Context) -> list[Grid]:
    follower = Follower(evaluator, context, script.is_transcript)
    pieces: list[tuple[int, Grid | Statement]] = [(grid.lines[0], grid) for grid in printouts]
    pieces += [(statement.line, statement) for statement in script.statements]
    for _, piece in sorted(pieces, key=lambda pair: pair[0]):
        if isinstance(piece, Grid):
            follower.printout(piece)
        else:
            follower.statement(piece)
    return follower.grids()
