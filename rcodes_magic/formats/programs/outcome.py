"""Which of the matrices that a program makes are its results.

A matrix that goes into a code, a join or its own next value is used up. One that is derived from another and then only
studied beside it, as a dual often is, is left aside. Any others are rivals, and the user is asked to pick.
"""

from dataclasses import dataclass
from typing import Any

from ...runtime import limits
from ..common.grid import Context
from .values import Block, Derived

_MOST_MATRICES = 1000


@dataclass
class _Made:
    """A value, the name that it was given, and the number of the statement that made it."""

    step: int
    name: str
    value: Any


class History:
    """What each statement of a program made and used."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.wanted_names = {"C", "code", context.key} | ({"G"} if context.key != "H" else set())
        self._step = 0
        self._made: list[_Made] = []
        self._derived: list[_Made] = []
        self._last_use: dict[Block, int] = {}

    @property
    def blocks(self) -> list[Block]:
        return [made.value for made in self._made]

    def next_step(self, used: list[Block]) -> None:
        self._last_use |= dict.fromkeys(used, self._step)
        self._step += 1

    def keep(self, block: Block, name: str) -> None:
        block.name = name
        self._made.append(_Made(self._step, name, block))
        limits.check("the number of matrices", len(self._made), _MOST_MATRICES)

    def keep_derived(self, value: Derived, name: str) -> None:
        self._derived.append(_Made(self._step, name, value))

    def forget(self, old: Block) -> None:
        self._made = [made for made in self._made if made.value is not old]

    def _only_studies(self, made: _Made, source: Block) -> bool:
        """Whether what was made only serves to study `source`, which the program goes on to use."""
        outranks = made.name in self.wanted_names and not (source.is_code and source.name in self.wanted_names)
        return self._last_use.get(source, 0) > made.step and not outranks

    def _check_derived(self) -> None:
        """What was not followed may be the code that is meant, unless the program shows that it is not."""
        for made in self._derived:
            derived = made.value
            if derived.is_study and made.name not in self.wanted_names:
                continue
            if not any(self._only_studies(made, source) for source in derived.sources):
                raise derived.cause.refusal()
            self._context.note_skipped(derived.cause.line, derived.cause.text)

    def _is_aside(self, made: _Made, source: Block) -> bool:
        is_finished = source.is_code or source.name in self.wanted_names
        if made.value.is_joined and not is_finished:
            return False
        return self._only_studies(made, source) or (not made.name and source.is_code)

    def _is_rival(self, block: Block, source: Block) -> bool:
        """Whether the text leaves it open which of the two is meant."""
        if block.name in self.wanted_names or (block.is_code and not source.is_code):
            return False
        return source.is_code or source.name in self.wanted_names or not block.is_joined

    def results(self) -> list[Block]:
        self._check_derived()
        results: list[Block] = []
        aside: list[tuple[Block, Block]] = []
        for made in self._made:
            block = made.value
            sources = [old for old in results if block.descends_from(old)]
            is_same = any((old.grid.rows, old.grid.role) == (block.grid.rows, block.grid.role) for old in sources)
            if not is_same and (studied := [old for old in sources if self._is_aside(made, old)]):
                aside.append((block, studied[0]))
                continue
            used_up = [old for old in sources if is_same or not self._is_rival(block, old)]
            results = [*(old for old in results if old not in used_up), block]
        for block, source in aside:
            if source in results:
                name = block.name or "what is derived"
                self._context.note(f"The code is that of {source.name}; {name} was left aside.")
        return [block for block in results if block.is_literal or block.name in self.wanted_names]
