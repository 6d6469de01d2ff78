"""One grammar for the expressions of all the languages, which agree on calls, lists and operators.

It takes more than is followed later. An expression that parses has a tree, which shows every matrix that it uses.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...runtime import limits
from .tokens import TAKE_ANGLES, Token, tokens_from

COMPARISONS = (
    *("==", "!=", "~=", "<", ">", "<=", ">=", "="),
    *("eq", "ne", "lt", "gt", "le", "ge", "in", "notin", "is", "subset"),
)
_BINDING = (  # From the loosest operators to the tightest.
    ("for", ":", "..", "->", "=>", "if", "else", "select"),
    ("and", "or", "&&", "||", "&"),
    COMPARISONS,
    ("+", "-", "meet", "cat"),
    ("*", "/", "//", "@", "%", "mod", "div", ".*", "./", "\\"),
    ("!",),
    ("^", "**", ".^"),
)
_PRODUCTS = 4  # the place of * among those
_PREFIXES = ("-", "+", "#", "~", "!", "&", "*", "@", "not", "lambda")
_LONGEST_CHAIN = 300  # Trees are followed by recursion, and a chain of operators makes a deep one.


@dataclass
class Node:
    """A piece of a statement, with its `source`.

    The kinds: name, number, text, row; brackets, list, set and tuple; call, whose first part is what is called;
    angles, as in ext<F | f>; attribute, index, prime, prefix and operator. `bar` is the number of parts before a bar.
    In a list, `breaks` are the numbers of parts before each semicolon or new line, and `marks` has those of ",", ";"
    and " " that stood between parts.
    """

    kind: str
    source: str
    line: int
    word: str = ""
    parts: list["Node"] = field(default_factory=list)
    keywords: dict[str, "Node"] = field(default_factory=dict)
    bar: int = 0
    breaks: list[int] = field(default_factory=list)
    marks: set[str] = field(default_factory=set)


class DoesNotParse(Exception):
    pass


class _Parser:
    def __init__(self, text: str, tokens: Sequence[Token]) -> None:
        self._text, self._tokens, self._place = text, tokens, 0
        self._closers = [""]

    def _ahead(self, steps: int = 0) -> Token:
        place = self._place + steps
        return self._tokens[place] if place < len(self._tokens) else Token("end", "", -1, -1)

    def _take(self) -> Token:
        if self._ahead().kind == "end":
            raise DoesNotParse
        self._place += 1
        return self._tokens[self._place - 1]

    def _accept(self, *texts: str) -> bool:
        found = self._ahead().text in texts
        self._place += found
        return found

    def _touches(self, steps: int = 0) -> bool:
        """Whether no space stands before that token."""
        return self._ahead(steps).start == self._ahead(steps - 1).end

    def _node(self, kind: str, first: int, word: str = "", *parts: Node) -> Node:
        start, end = self._tokens[first], self._tokens[self._place - 1]
        return Node(kind, self._text[start.start : end.end], start.line, word, list(parts))

    def whole(self) -> Node:
        """All the tokens. Commas between expressions make a tuple, and a sentence may end with a full stop."""
        parts = [self._expression()]
        while self._accept(",") and self._ahead().text:
            parts.append(self._expression())
        self._accept(".")
        if self._ahead().text:
            raise DoesNotParse
        return parts[0] if len(parts) == 1 else self._node("tuple", 0, "", *parts)

    def _operator(self, level: int) -> str | None:
        """Take the next operator, if it binds at this level."""
        token, closer = self._ahead(), self._closers[-1]
        if level == _PRODUCTS and self._touches() and (token.kind == "name" or token.text == "("):
            return "*"  # As in 2w or 2(w+1).
        if token.text == "not" and self._ahead(1).text == "in" and "in" in _BINDING[level]:
            self._take()
            return self._take().text
        if token.text not in _BINDING[level] or token.text == closer:
            return None
        if closer == "]" and token.text in ("+", "-") and not self._touches() and self._touches(1):
            return None  # In Matlab, [A -B] has two blocks.
        if closer == "]" and token.text == "mod" and self._ahead(1).text == "(" and self._touches(1):
            return None  # So has [A mod(B, 2)].
        self._take()
        if token.text == "<":
            self._accept(">")  # GAP writes <> for ≠.
        return token.text

    def _expression(self, level: int = 0) -> Node:
        if level == len(_BINDING):
            return self._postfixed()
        first = self._place
        node = self._prefixed() if level == _PRODUCTS else self._expression(level + 1)
        for _ in range(_LONGEST_CHAIN):
            if (sign := self._operator(level)) is None:
                return node
            if sign == ":" and self._ahead(1).text == ":=":  # Magma's options follow a colon: f(C : Method := …)
                self._place -= 1
                return node
            if sign == ":" and self._ahead().text in (",", ":", self._closers[-1]):  # A slice may have no end.
                node = self._node("operator", first, sign, node, node)
                continue
            if level > _PRODUCTS:
                self._accept("-")  # As in w^-1. Entries are read later, from their source.
            right = self._prefixed() if level == _PRODUCTS else self._expression(level + 1)
            node = self._node("operator", first, sign, node, right)
        raise DoesNotParse

    def _prefixed(self) -> Node:
        first, signs = self._place, list[str]()
        while self._ahead().text in _PREFIXES and len(signs) < limits.NESTING:
            signs.append(self._take().text)
        node = self._expression(_PRODUCTS + 1)
        return self._node("prefix", first, "".join(signs), node) if signs else node

    def _postfixed(self) -> Node:
        first, node = self._place, self._primary()
        for _ in range(limits.NESTING):
            token = self._ahead()
            can_be_called = node.kind in ("name", "attribute", "call", "index")
            if token.text == "(" and can_be_called and (self._touches() or self._closers[-1] != "]"):
                self._take()
                node = self._items("call", first, ")", node)
            elif not self._touches():
                return node
            elif token.text == "." and self._ahead(1).kind in ("name", "number"):
                self._take()
                node = self._node("attribute", first, self._take().text, node)
            elif self._accept("'", ".'"):
                node = self._node("prime", first, "", node)
            elif (token.kind == "row" or token.text == "[") and node.kind not in ("row", "list"):
                node = self._node("index", first, self._primary().source, node)
            else:
                return node
        raise DoesNotParse

    def _primary(self) -> Node:
        first, token = self._place, self._take()
        if token.text in TAKE_ANGLES and self._accept("<"):
            node = self._items("angles", first, ">")
            node.word = token.text
            return node
        if token.kind != "sign":
            return self._node(token.kind, first, token.text)
        if token.text == ":" and self._ahead().text in (",", self._closers[-1]):  # All of an axis, in G(:, 1).
            return self._node("text", first, '""')
        if token.text not in ("(", "[", "{", "<"):
            raise DoesNotParse
        kind, closer = {"(": ("tuple", ")"), "[": ("list", "]"), "{": ("set", "}"), "<": ("tuple", ">")}[token.text]
        node = self._items(kind, first, closer)
        if node.keywords:
            raise DoesNotParse
        if closer == ")" and len(node.parts) == 1 and self._ahead(-2).text != ",":
            node.kind = "brackets"
        return node

    def _items(self, kind: str, first: int, closer: str, *parts: Node) -> Node:
        """What stands between a bracket that has been taken and its `closer`."""
        node = Node(kind, "", self._tokens[first].line, parts=list(parts))
        self._closers.append(closer)
        if len(self._closers) > limits.NESTING:
            raise DoesNotParse
        while not self._accept(closer):
            if self._ahead().kind == "name" and self._ahead(1).text in ("=", ":=") and closer != "]":
                name = self._take().text
                self._take()
                node.keywords[name] = self._expression()
            else:
                node.parts.append(self._expression())
            self._separator(node, closer)
        self._closers.pop()
        node.source = self._node(kind, first).source
        return node

    def _separator(self, node: Node, closer: str) -> None:
        is_on_new_line = self._ahead().line > self._ahead(-1).last_line
        if self._accept("|"):
            node.bar = len(node.parts)
        elif self._accept(",", ":"):
            node.marks.add(",")
        elif self._ahead().text == closer:
            return
        elif closer != "]":
            raise DoesNotParse
        elif self._accept(";"):
            node.breaks.append(len(node.parts))
            node.marks.add(";")
        else:
            is_continued = self._accept("...")
            if is_on_new_line and not is_continued:
                node.breaks.append(len(node.parts))
            node.marks.add(" ")


def parse_expression(text: str, tokens: Sequence[Token]) -> Node:
    try:
        return _Parser(text, tokens).whole()
    except RecursionError:
        raise DoesNotParse from None


def parse_text(text: str, line: int) -> Node:
    return parse_expression(text, [token for token in tokens_from(text, 0, line) if token.text != "\n"])


def opened(row: Node) -> Node:
    """A list that was taken as one token, parsed after all: it has more in it than entries."""
    inside = [token for token in tokens_from(row.source[:-1], 1, row.line) if token.text != "\n"]
    last_line = row.line + row.source.count("\n")
    brackets = Token("sign", "[", 0, row.line), Token("sign", "]", len(row.source) - 1, last_line)
    return parse_expression(row.source, [brackets[0], *inside, brackets[1]])
