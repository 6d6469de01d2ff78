"""The kinds of statement, and how a logical line falls into statements."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from ...runtime.errors import RcodeError, quoted
from ..common import marks
from .syntax import DoesNotParse, Node, parse_expression
from .tokens import Token, outermost

_WITH_GENERATORS = re.compile(r"(?P<name>\w+)\s*\.?\s*<(?P<generators>[\w, ]+)>\s*:?=")  # F<w> := or F.<w> =
_COMPOUND = re.compile(r"(?:[-+*/%^@&|]|\*\*|//):?=")
_CONTINUATIONS = ("\\", "...")


class Kind(Enum):
    EXPRESSION = auto()
    ASSIGNMENT = auto()  # G = …
    UNPACKING = auto()  # k, n = …
    CHANGE = auto()  # G[0, 1] = …, G += …, del G[0]
    EQUATION = auto()  # w^2 = w+1
    OPENING = auto()  # The head of a loop, a condition or a function.
    BRANCH = auto()  # else
    END = auto()
    OUTPUT = auto()  # print, assert, import
    LOADING = auto()  # It runs text that is not here.


@dataclass
class Statement:
    """`targets` are the names that it assigns to or changes, and `generators` those in F<w> or F.<w>.

    `value` is the expression that it works out. Statements that begin with a keyword have none: all that matters is
    which names they mention. `indent` is the column at which its line begins.
    """

    kind: Kind
    source: str
    line: int
    last_line: int
    indent: int
    value: Node | None = None
    targets: tuple[str, ...] = ()
    generators: tuple[str, ...] = ()
    is_prompted: bool = field(default=False, compare=False)

    @property
    def target(self) -> str:
        return self.targets[0] if self.kind is Kind.ASSIGNMENT else ""


def _is_python_head(tokens: Sequence[Token]) -> bool:
    """Matlab's `for i = 1:3` has a colon too, but after an equals sign."""
    signs = [token.text for _, token in outermost(tokens) if token.text in (":", "=", "do", "then")]
    return signs[:1] == [":"]


def _end_of_head(tokens: Sequence[Token]) -> int:
    """How many tokens belong to the head of a loop, a condition or a function. A body may follow on the same line."""
    words = [token.text for token in tokens]
    if _is_python_head(tokens):
        enders = [":"]
    elif "do" in words or "then" in words:
        enders = ["do", "then"]
    elif words[0] in ("else", "repeat", "try", "otherwise"):
        return 1
    elif defined := [index for index, word in enumerate(words[:3]) if word in ("function", "procedure")]:
        return words.index(")", defined[0]) + 1 if ")" in words else len(tokens)
    else:
        enders = [","]
    return next((index + 1 for index, token in outermost(tokens) if token.text in enders), len(tokens))


def _is_head(tokens: Sequence[Token]) -> bool:
    words = [token.text for token in tokens[:3]]
    if words[1:] in ([":=", "function"], [":=", "procedure"]) or (words[0] == "with" and _is_python_head(tokens)):
        return True
    return words[0] in marks.CONTROL_WORDS | marks.BRANCH_WORDS and words[1:2] not in (["="], [":="])


def _end_of_statement(tokens: Sequence[Token]) -> int:
    """A semicolon ends a statement. So does a comma between two assignments, as in `n = 7, k = 4`."""
    has_assigned = False
    for index, token in outermost(tokens):
        assigns_next = [later.text for later in tokens[index + 2 : index + 3]] == ["="]
        if token.text == ";" or (token.text == "," and has_assigned and assigns_next):
            return index
        has_assigned |= token.text == "="
    return len(tokens)


def _pieces(tokens: Sequence[Token]) -> Iterator[Sequence[Token]]:
    while tokens:
        end = _end_of_statement(tokens)
        own, tokens = tokens[:end], tokens[end + 1 :]
        while own and _is_head(own):
            length = _end_of_head(own)
            yield own[:length]
            own = own[length:]
        if own:
            yield own


def _names(tokens: Sequence[Token]) -> tuple[str, ...]:
    return tuple(name for token in tokens if token.kind != "text" for name in re.findall(r"[^\W\d]\w*", token.text))


class _StatementParser:
    def __init__(self, text: str, tokens: Sequence[Token], indent: int) -> None:
        self._text, self._tokens, self._indent = text, tokens, indent
        self.source = text[tokens[0].start : tokens[-1].end]

    def _made(self, kind: Kind, value: Sequence[Token] | None = None, targets: tuple[str, ...] = ()) -> Statement:
        node = None if value is None else parse_expression(self._text, value)
        first, last = self._tokens[0].line, self._tokens[-1].last_line
        return Statement(kind, self.source, first, last, self._indent, node, targets)

    def _by_keyword(self, tokens: Sequence[Token]) -> Statement | None:
        words = [token.text for token in tokens]
        if _is_head(tokens):
            end = next((index for index, word in enumerate(words) if word in ("in", "=", ":=")), 0)
            variables = _names(tokens[1:end]) if words[0] == "for" else ()
            return self._made(Kind.BRANCH if words[0] in marks.BRANCH_WORDS else Kind.OPENING, None, variables)
        if words[1:2] in (["="], [":="]):  # The keyword of one language is a variable in another.
            return None
        if words[0] == "del":
            return self._made(Kind.CHANGE, None, _names(tokens[1:]))
        kinds = (marks.END_WORDS, Kind.END), (marks.LOADING_WORDS, Kind.LOADING), (marks.OUTPUT_WORDS, Kind.OUTPUT)
        kind = next((kind for keywords, kind in kinds if words[0] in keywords), None)
        is_call = kind is Kind.OUTPUT and words[:2] == ["print", "("] and words[-1] == ")"
        return None if kind is None or is_call else self._made(kind)

    def _assignment(self, left: Sequence[Token], right: Sequence[Token]) -> Statement:
        outer = [token for _, token in outermost(left)]
        if len(left) == 1 and left[0].kind == "name":
            return self._made(Kind.ASSIGNMENT, right, (left[0].text,))
        if all(token.kind in ("name", "row") or token.text in (",", "=", "(", "*") for token in outer):
            is_part = outer[0].kind == "name" and (outer[1].kind == "row" or outer[1].text == "(")
            if not is_part or len(outer) > 2:
                return self._made(Kind.UNPACKING, right, _names(left))
        if outer[0].kind == "name" and (outer[1].kind == "row" or outer[1].text in (*"([{.", "`")):
            return self._made(Kind.CHANGE, right, (outer[0].text,))
        return self._made(Kind.EQUATION, right)

    def statement(self) -> Statement:
        tokens = self._tokens
        if len(tokens) > 1 and tokens[0].text in marks.LEADING_WORDS and tokens[1].kind == "name":
            tokens = tokens if _is_head(tokens) else tokens[1:]
        if statement := self._by_keyword(tokens):
            return statement
        if head := _WITH_GENERATORS.match(self._text, tokens[0].start):
            value = [token for token in tokens if token.start >= head.end()]
            statement = self._made(Kind.ASSIGNMENT, value, (head["name"],))
            statement.generators = tuple(re.findall(r"\w+", head["generators"]))
            return statement
        signs = [(index, token.text) for index, token in outermost(tokens) if index and token.kind == "sign"]
        if compound := next((index for index, sign in signs if _COMPOUND.fullmatch(sign)), None):
            return self._made(Kind.CHANGE, tokens[compound + 1 :], (tokens[0].text,))
        if last := max((index for index, sign in signs if sign in ("=", ":=")), default=None):
            return self._assignment(tokens[:last], tokens[last + 1 :])
        return self._made(Kind.EXPRESSION, tokens)


def statements_of(text: str, tokens: Sequence[Token]) -> Iterator[Statement]:
    """The statements of one logical line. One that does not parse is refused."""
    indent = tokens[0].start - text.rfind("\n", 0, tokens[0].start) - 1
    outer = {index for index, _ in outermost(tokens)}
    ends_its_line = [token.line < after.line for token, after in zip(tokens, [*tokens[1:], tokens[-1]], strict=True)]
    kept = [
        token
        for index, token in enumerate(tokens)
        if not (ends_its_line[index] and token.text in _CONTINUATIONS and (index in outer or token.text == "\\"))
    ]
    for own in _pieces(kept):
        parser = _StatementParser(text, own, indent)
        try:
            yield parser.statement()
        except DoesNotParse:
            raise RcodeError(
                f"line {own[0].line} has {quoted(parser.source, 60)}, which is not understood, and nothing here is "
                "run. Give the result; or make it a comment, if it does not touch the matrix."
            ) from None
