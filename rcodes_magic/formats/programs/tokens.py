"""The tokens of a program, and where its logical lines end."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...runtime import limits
from ...runtime.errors import RcodeError

_TOKEN = re.compile(
    r"""
    [ \t]* (?:
        (?P<row> \[ [^\[\]]*+ \] )      # A list with no list inside is one token, so a large matrix costs one a row.
      | (?P<number> 0[box][0-9a-fA-F]+ \b
                  | \d+ (?: \.(?!\.) \d* (?:[eE][-+]?\d+)? (?![^\W\d]) )? )
      | (?P<text> [fr]? " (?: [^"\\\n] | \\. )* "
                | (?<![\w\])'.}]) [fr]? ' [^'\n]* ' )   # After a value, ' transposes it.
      | (?P<name> [^\W\d]\w* | \$ )
      | (?P<sign> [-+*/]?:= | \*\*=? | //=? | \.\.\.? | \.['*^/] | [-+*/%^@&|=!<>~]= | -> | => | && | \|\| | \S | \n )
    )
    """,
    re.VERBOSE,
)
OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")
TAKE_ANGLES = ("LinearCode", "AdditiveCode", "ext", "quo", "sub", "func", "map", "hom", "ideal", "PermutationGroup")
"""Magma's constructors, after which < is a bracket."""

_OPEN_ENDS = {"+", "/", "^", "**", "@", "%", "mod", "meet", "=", ":=", "\\", "..."}
_MOST_TOKENS = 400_000


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    start: int
    line: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def last_line(self) -> int:
        return self.line + self.text.count("\n")


def tokens_from(text: str, start: int, line: int) -> Iterator[Token]:
    for count, match in enumerate(_TOKEN.finditer(text, start)):
        kind = str(match.lastgroup)
        yield Token(kind, match[kind], match.start(kind), line)
        line += match[kind].count("\n")
        limits.check("the number of brackets and words in a statement", count, _MOST_TOKENS)


class Brackets:
    """Follows the brackets that are open, token by token."""

    def __init__(self) -> None:
        self.opened: list[Token] = []
        self._previous = ""

    def take(self, token: Token) -> None:
        is_angle = token.text == "<" and self._previous in TAKE_ANGLES
        if token.text in OPENERS or is_angle:
            self.opened.append(token)
            limits.check("the depth of brackets", len(self.opened), limits.NESTING)
        elif self.opened and (token.text in CLOSERS or (token.text == ">" and self.opened[-1].text == "<")):
            self.opened.pop()
        self._previous = token.text


def outermost(tokens: Sequence[Token]) -> Iterator[tuple[int, Token]]:
    """The tokens that stand in no bracket, each with its index."""
    brackets = Brackets()
    for index, token in enumerate(tokens):
        if not brackets.opened:
            yield index, token
        brackets.take(token)


def _goes_on(last: Token, text: str, newline: int) -> bool:
    """Whether a statement whose line ends with this token goes on below."""
    below = re.compile(r"\s*(\S?)").match(text, newline)
    following = below[1] if below else ""
    if last.text in ("!", "*"):
        return following == "["
    return last.text in _OPEN_ENDS or (following in ("*", "^", "!") and last.text != ";")


def logical_line(text: str, start: int, line: int) -> list[Token]:
    """The tokens from this place to the end of the line, or of a later one if brackets or operators lead on."""
    tokens: list[Token] = []
    brackets = Brackets()
    for token in tokens_from(text, start, line):
        if token.text != "\n":
            brackets.take(token)
            tokens.append(token)
        elif not brackets.opened and not (tokens and _goes_on(tokens[-1], text, token.start)):
            break
    if brackets.opened:
        raise RcodeError(f"the bracket that opens on line {brackets.opened[0].line} is never closed.")
    return tokens
