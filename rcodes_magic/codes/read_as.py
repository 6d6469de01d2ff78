"""How the text that a user gave was understood."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class ReadAs:
    """One value of a cell, or one file. `text` says what was taken, and `polynomial` is set if it was one.

    `prose` has the number and the words of each line that was passed over.
    """

    key: str
    text: str
    polynomial: str | None = None
    prose: tuple[tuple[int, str], ...] = ()

    def to_dict(self) -> dict[str, Any]:
        prose = [{"line": line, "text": words} for line, words in self.prose]
        return {"key": self.key, "text": self.text, "polynomial": self.polynomial, "prose": prose}
