"""A call in a program, and the table of the functions that are understood."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ...runtime.errors import RcodeError, quoted
from ..common.declarations import Formula, Meaning
from .values import NotFollowed, whole


@dataclass
class Call:
    """A method's object is its first argument. A function must use up every keyword, or the call is not followed."""

    name: str
    arguments: list[Any]
    keywords: dict[str, Any]
    line: int
    language: str | None
    is_galois: bool
    bind: Callable[[str, Meaning], None]

    def keyword(self, *names: str) -> Any:
        return next((self.keywords.pop(name) for name in names if name in self.keywords), None)

    def ignore(self, *names: str) -> None:
        """These keywords say how a matrix is stored or shown, and not what it is."""
        for name in names:
            self.keywords.pop(name, None)

    def size(self, place: int) -> int:
        value = self.arguments[place]
        if (number := whole(value)) is not None:
            return number
        if isinstance(value, Formula):
            raise RcodeError(f"the size {quoted(value.text)} on line {self.line} must be written as a number.")
        raise NotFollowed


FUNCTIONS: dict[str, Callable[[Call], Any]] = {}


def known_as(*names: str) -> Callable[[Callable[[Call], Any]], Callable[[Call], Any]]:
    def register(function: Callable[[Call], Any]) -> Callable[[Call], Any]:
        FUNCTIONS.update(dict.fromkeys(names, function))
        return function

    return register
