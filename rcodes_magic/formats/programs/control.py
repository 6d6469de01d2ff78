"""Whether a statement stands inside a loop, a condition or a function, where it may run many times or never."""

from .statements import Kind, Statement


class Control:
    """Python ends a body where the indentation falls back, and the other languages with a word such as `end`."""

    def __init__(self) -> None:
        self._unended = 0
        self._python_heads: list[Statement] = []

    @property
    def is_inside(self) -> bool:
        return bool(self._unended or self._python_heads)

    def end_indented_bodies(self) -> None:
        self._python_heads = []

    def enter(self, statement: Statement) -> None:
        self._python_heads = [
            head for head in self._python_heads if statement.indent > head.indent or statement.line == head.last_line
        ]
        if statement.kind in (Kind.OPENING, Kind.BRANCH) and statement.source.endswith(":"):
            self._python_heads.append(statement)
        elif statement.kind is Kind.OPENING:
            self._unended += 1
        elif statement.kind is Kind.END:
            self._unended = max(0, self._unended - 1)
