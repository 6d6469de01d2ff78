"""What one expression of a program stands for.

An expression that is not followed is `Unknown`; or `Derived`, if it uses a matrix. So no use of a matrix is lost.
"""

import re
from dataclasses import replace
from typing import Any

from ...runtime import limits
from ...runtime.errors import RcodeError, quoted
from ..common.declarations import Declared, Field, Formula, Generator, Meaning, Quotient, Unknown, Variable
from ..common.grid import Context
from ..common.marks import NESTED
from . import functions, lists
from .calls import FUNCTIONS, Call
from .fields import domain_of
from .questions import is_question
from .syntax import COMPARISONS, DoesNotParse, Node, opened, parse_text
from .values import Answer, Block, Derived, Integers, NotFollowed, Polynomials, Row, Space, Text, as_block, blocks_in

_MODULES = {"np", "numpy", "galois", "codes", "sympy", "sp", "linalg"}
_MOST_NAMES = 5000
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_UNIVERSE = re.compile(r"\s*([A-Za-z][\w()^, ]{0,30}?)\s*\|")  # Magma's [F | …]
_MAKES_A_MATRIX = re.compile(r"\b(?:eye|ones|zeros)\(")
_WRITES_A_MATRIX = re.compile(rf"{NESTED.pattern} | [Mm]atrix\( (?s:.*) \[", re.VERBOSE)
_ONE = re.compile(
    r"""
      One \s* \( (?P<ring> \w+ | \w+\([^()]*\) ) \)     # GAP's One(F), or One(GF(3))
    | Z\( (?P<order> [\d^]+ ) \) \^0                    # Z(3)^0
    """,
    re.VERBOSE,
)
Scalar = Formula | Generator | Variable


def _is_transposed(node: Node) -> bool:
    return node.kind == "prime" or re.search(r"(?i:transpos)|\.T$", node.source) is not None


class Evaluator:
    """`values` has every variable, and `scope` those that entries may use.

    `rows` gathers all flat lists, and `asked_about` the matrices that are written inside a question such as print(…).
    """

    def __init__(self, text: str, language: str | None, context: Context) -> None:
        self._language, self._is_galois, self._context = language, "galois" in text, context
        self._has_nested_lists = NESTED.search(text) is not None and self._language != "Matlab"
        self.scope: dict[str, Meaning] = {}
        self.values: dict[str, Any] = {}
        self.rows: list[Row] = []
        self.asked_about: list[Any] = []

    def bind(self, name: str, meaning: Meaning) -> None:
        limits.check("the number of names", len(self.scope), _MOST_NAMES)
        self.scope = self.scope | {name: meaning}  # A copy, since earlier matrices keep the names as they were.

    def named_in(self, source: str) -> dict[str, Any]:
        """The variables in some source that hold rows or matrices, or depend on them."""
        names = dict.fromkeys(_NAME.findall(re.sub(r"(?<!f)\"[^\"\n]*\"", "", source)))
        values = {name: self.values.get(name) for name in names}
        return {name: value for name, value in values.items() if isinstance(value, Row) or blocks_in(value)}

    def evaluate(self, node: Node) -> Any:
        match node.kind:
            case "name":
                return self._name(node.word)
            case "number":
                return Formula(node.word, self.scope)
            case "text":
                return Text(node.word.lstrip("fr")[1:-1])
            case "row":
                return self._row(node)
            case "brackets":
                return self.evaluate(node.parts[0])
            case "list" | "tuple" | "set":
                return self._list(node)
            case "call":
                return self._called(node)
            case "angles":
                return self._call(node, node.word, [self.evaluate(part) for part in node.parts], node.keywords, "Magma")
            case "attribute":
                return self._attribute(node)
            case "operator":
                return self._operator(node)
            case "prime":
                return self._call(node, "Transpose", [self.evaluate(node.parts[0])], {}, None)
            case "prefix":
                return self._prefixed(node)
        return self._indexed(node)

    def _name(self, name: str) -> Any:
        if name in self.values:
            return self.values[name]
        return Integers() if name in ("ZZ", "QQ") else Formula(name, self.scope)

    def _has_a_name(self, block: Block) -> bool:
        """Whether all that was written out for it belongs to some variable."""
        if block.name or not block.is_literal or any(block is value for value in self.values.values()):
            return True
        return bool(block.sources) and all(map(self._has_a_name, block.sources))

    def _not_followed(self, node: Node, values: list[Any], is_study: bool = False) -> Unknown | Derived:
        """What is not followed is harmless until a matrix depends on it, unless rows are written inside it."""
        unknowns = [value for value in values if isinstance(value, Unknown) and not isinstance(value, Answer)]
        cause = unknowns[0] if unknowns else Unknown(node.source, node.line)
        blocks = [block for block in blocks_in(values) if block.is_literal or block.name]
        has_rows = any(isinstance(value, Row) for value in values) and re.search("mat|code", node.source[:60], re.I)
        if has_rows or not all(map(self._has_a_name, blocks)):
            if unknowns:
                raise cause.refusal()
            raise RcodeError(
                f"the matrix on line {node.line} is part of a formula that is not understood, "
                f"{quoted(node.source)}, and nothing here is run. Give the result."
            )
        return Derived(cause, tuple(blocks), is_study) if blocks else cause

    # Lists

    def _row(self, node: Node) -> Any:
        body, declared = node.word[1:-1], Declared(scope=self.scope)
        has_names = re.search(r"[^\W\d]", body) is not None
        if has_names and ((named := self.named_in(body)) or _MAKES_A_MATRIX.search(body)):
            try:
                return self._list(opened(node))
            except DoesNotParse:
                return self._not_followed(node, [value for value in named.values() if not isinstance(value, Row)])
        if universe := _UNIVERSE.match(body):
            try:
                domain = domain_of(self.evaluate(parse_text(universe[1], node.line)))
            except (DoesNotParse, NotFollowed):
                raise Unknown(node.source, node.line).refusal() from None
            body, declared = body[universe.end() :], Declared(domain, self.scope)
        value = lists.flat_list(node, body, declared, self._has_nested_lists)
        if isinstance(value, Row):
            self.rows.append(value)
        return value

    def _list(self, node: Node) -> Any:
        values = [self.evaluate(part) for part in node.parts[node.bar :]]
        if values and all(isinstance(value, Answer) for value in values):
            return values[0]
        try:
            if node.kind == "set":
                value: Any = lists.of_words(node, values, self.scope, self._context)
            elif lists.is_made_of_blocks(node, values, self._language):
                value = lists.of_blocks(node, values)
            else:
                value = lists.of_items(node, values, self.scope)
        except NotFollowed:
            if any(part.kind == "row" for part in node.parts) and node.kind != "tuple":
                raise Unknown(node.source, node.line).refusal() from None
            value = self._not_followed(node, values)
        if not node.bar:
            return value
        universe = self.evaluate(node.parts[0])
        return self._applied(
            node, (universe.domain or Integers()) if isinstance(universe, Space) else universe, [value]
        )

    # Calls

    def _call(self, node: Node, name: str, arguments: list[Any], keywords: dict[str, Node], language: Any) -> Any:
        given = {key: self.evaluate(value) for key, value in keywords.items()}
        call = Call(name, list(arguments), dict(given), node.line, language, self._is_galois, self.bind)
        is_printout = name == "GF" and bool(arguments) and isinstance(arguments[0], Block | Row)
        function = functions.galois_printout if is_printout else FUNCTIONS.get(name)
        if "dtype" in keywords and "bool" in keywords["dtype"].source and re.search("[2-9-]", node.source):
            function = None  # NumPy would turn those entries into ones.
        if function is not None and not any(isinstance(value, Unknown | Derived) for value in arguments):
            try:
                result = function(call)
                if not call.keywords:
                    return result
            except NotFollowed:
                pass
        if is_question(name):
            return Answer(node.source, node.line)
        is_study = name == "mod" and any(isinstance(value, Derived) and value.is_study for value in arguments)
        return self._not_followed(node, [*arguments, *given.values()], is_study)

    def _asked(self, node: Node, parts: list[Node]) -> Answer:
        for part in parts:
            if part.kind != "text" and _WRITES_A_MATRIX.search(part.source):
                self.asked_about.append(self.evaluate(part))
        return Answer(node.source, node.line)

    def _called(self, node: Node) -> Any:
        head, *parts = node.parts
        is_method = head.kind == "attribute" and head.parts[0].source.split(".")[-1] not in _MODULES
        parts = [*head.parts, *parts] if is_method else parts
        is_variable = head.kind in ("call", "index") or head.source in self.values
        if is_question(head.word) and head.word not in FUNCTIONS and not is_variable:
            return self._asked(node, [*parts, *node.keywords.values()])
        arguments = [self.evaluate(part) for part in parts]
        if head.word in ("Z", "One", "Zero") and not is_method and not blocks_in(arguments):
            return Formula({"One": "1", "Zero": "0"}.get(head.word, node.source), self.scope)
        if is_variable:
            keywords = [self.evaluate(value) for key, value in node.keywords.items() if key != "dtype"]
            if keywords:
                return self._not_followed(node, [self.evaluate(head), *arguments, *keywords])
            return self._applied(node, self.evaluate(head), arguments)
        language = "NumPy" if head.kind == "attribute" and head.word == "reshape" else self._language
        return self._call(node, head.word, arguments, node.keywords, language)

    def _applied(self, node: Node, domain: Any, arguments: list[Any]) -> Any:
        """F(list), or F ! list."""
        try:
            if len(arguments) == 1 and isinstance(domain, Space):
                return functions.in_space(domain, arguments[0])
            if len(arguments) == 1 and isinstance(arguments[0], Formula):
                domain_of(domain)
                return arguments[0]
            if len(arguments) == 1:
                return functions.with_domain(arguments[0], domain_of(domain), "packed" if self._is_galois else None)
        except NotFollowed:
            pass
        return self._not_followed(node, [domain, *arguments])

    def _attribute(self, node: Node) -> Any:
        owner = self.evaluate(node.parts[0])
        if node.word.isdigit() and isinstance(owner, Field | Quotient | Polynomials):
            return Variable() if isinstance(owner, Polynomials) else Generator(owner, max(0, int(node.word[:9]) - 1))
        if isinstance(owner, Formula):
            return Formula(node.source, self.scope)
        if is_question(node.word):
            return Answer(node.source, node.line)
        return self._call(node, node.word if node.word in ("T", "primitive_element") else "", [owner], {}, None)

    def _indexed(self, node: Node) -> Any:
        owner = self.evaluate(node.parts[0])
        if isinstance(owner, Field):  # Sage's GF(3)['x']
            return Polynomials(owner)
        if isinstance(owner, Answer):
            return owner
        if NESTED.search(node.word[1:]):  # np.c_[np.eye(2), [[1], [1]]]
            raise Unknown(node.source, node.line).refusal()
        return self._not_followed(node, [owner, *self.named_in(node.word).values()])

    # Operators

    def _prefixed(self, node: Node) -> Any:
        inner = self.evaluate(node.parts[0])
        if node.word in ("#", "not"):
            return Answer(node.source, node.line)
        if node.word in ("-", "+") and isinstance(inner, Scalar):
            return Formula(node.source, self.scope)
        if node.word == "-" and isinstance(inner, Block | Row):
            try:
                return functions.scaled(as_block(inner), Formula("-1"))
            except NotFollowed:
                pass
        return self._not_followed(node, [inner])

    def _operator(self, node: Node) -> Any:
        sign, (first, second) = node.word, node.parts
        if sign in COMPARISONS:
            return self._asked(node, [])
        if sign in ("for", ":"):
            return self._comprehension(node)
        left, right = sides = [self.evaluate(first), self.evaluate(second)]
        if sign == "!":
            return self._applied(node, left, [right])
        if all(isinstance(side, Scalar) for side in sides):
            return Formula(node.source, self.scope)
        if all(isinstance(side, Scalar | Answer | Text) for side in sides):
            return Answer(node.source, node.line)
        if sign in ("%", "mod"):
            return self._call(node, "mod", sides, {}, None)
        for matrix, factor, written in ((left, right, second), (right, left, first)):
            is_multiple = sign == "*" and isinstance(matrix, Block | Row) and isinstance(factor, Formula | Generator)
            if is_multiple and (scaled := self._scaled(matrix, written)):
                return scaled
        is_gram = sign in ("*", "@") and (_is_transposed(first) or _is_transposed(second))
        is_study = (is_gram or sign == "meet") and all(isinstance(side, Block | Derived) for side in sides)
        return self._not_followed(node, sides, is_study)

    def _comprehension(self, node: Node) -> Any:
        """[f(c) for c in C], or Magma's [f(c) : c in C]. To list a code's words, or ask about each, makes no code."""
        head = node
        while head.kind == "operator" and head.word in ("for", ":", "if"):
            head = head.parts[0]
        if _WRITES_A_MATRIX.search(node.source):
            raise Unknown(node.source, node.line).refusal()
        blocks = blocks_in(list(self.named_in(node.source).values()))
        asks = head.kind == "call" and is_question(head.parts[0].word)
        if asks or (blocks and all(block.is_code for block in blocks)):
            return Answer(node.source, node.line)
        return self._not_followed(node, [blocks])

    def _is_a_factor(self, text: str) -> bool:
        """Python repeats a list that is multiplied by a number, so elsewhere than in Matlab only an element scales."""
        if self._language == "Matlab" and re.fullmatch("-?[0-9]{1,3}", text):
            return True
        return "Z(" in text or isinstance(self.scope.get(text), Generator)

    def _scaled(self, matrix: Block | Row, factor: Node) -> Any:
        text = factor.source
        if one := _ONE.fullmatch(text):
            ring = self.evaluate(factor.parts[1]) if one["ring"] else None
            if isinstance(ring, Field) and ring.order == self._context.q:
                return functions.with_domain(matrix, ring, "mod")
            order = ring.order if isinstance(ring, Field) else one["order"]
            text = f"Z({order})^0" if order else "1"
        elif not self._is_a_factor(text):
            return None
        try:
            block = functions.scaled(as_block(matrix), Formula(text, self.scope))
        except NotFollowed:
            return None
        block.grid.declared = replace(block.grid.declared, integers="mod")
        if isinstance(matrix, Row):
            return Row(", ".join(block.grid.rows[0]), block.line, block.grid.declared)
        return block
