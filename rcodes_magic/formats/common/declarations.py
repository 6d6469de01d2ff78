"""What the text around a matrix declares: its field or ring, and the meaning of the names in its entries.

A file may hold records over several fields, so nothing is worked out until one matrix has been chosen.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from ...algebra.alphabets import GF, Alphabet, base_of
from ...algebra.arithmetic import base_tables, values_of
from ...algebra.arrays import Element
from ...algebra.names import alphabet
from ...algebra.polynomials import Polynomial
from ...algebra.reading import Reader
from ...algebra.tables import prime_power
from ...runtime.errors import RcodeError, quoted
from .letters import identifier

Scope = Mapping[str, "Meaning"]
"""The names that have been declared so far."""


@dataclass(frozen=True)
class Formula:
    """An expression, with the names that it could use where it stood."""

    text: str
    scope: Scope = field(default_factory=dict)


@dataclass(frozen=True)
class Variable:
    """The variable of a polynomial ring."""


@dataclass(frozen=True)
class Unknown:
    """Something that was not understood. It is refused as soon as a matrix depends on it."""

    text: str
    line: int

    def refusal(self) -> RcodeError:
        return RcodeError(
            f"the matrix depends on {quoted(self.text, 60)} on line {self.line}, which is not understood, and nothing "
            "here is run. Give the result."
        )


@dataclass(frozen=True)
class Field:
    """GF(order), or with `residues` the integers modulo it. A `modulus` is a polynomial over GF(ground)."""

    order: int
    modulus: Formula | None = None
    ground: int | None = None
    residues: bool = False

    def __str__(self) -> str:
        return f"Z({self.order})" if self.residues else f"the field GF({self.order})"


@dataclass(frozen=True)
class Quotient:
    """Polynomials over a field in some `variables`, modulo relations."""

    base: Field
    variables: tuple[str, ...]
    relations: tuple[Formula, ...]


@dataclass(frozen=True)
class Generator:
    """The root of a field's modulus, or a ring's variable with this number. It may have to be `primitive` as well."""

    of: Field | Quotient
    number: int = 0
    primitive: bool = False


Meaning = Formula | Variable | Unknown | Generator


@dataclass(frozen=True)
class Declared:
    """All that is declared for one matrix. `equations` are formulas in the ring's letters that must be zero."""

    domain: Field | Quotient | None = None
    scope: Scope = field(default_factory=dict)
    integers: str | None = None
    characteristic: int | None = None
    equations: tuple[Formula, ...] = ()
    length: int | None = None
    dimension: int | None = None

    def over(self, other: "Declared") -> "Declared":
        """These declarations, with the other's where these are silent."""
        own: dict[str, Any] = {key: value for key, value in vars(self).items() if value}
        own["scope"] = {**other.scope, **self.scope}
        return replace(other, **own)


def _variable_of(formula: Formula) -> str:
    """The one name in a polynomial that stands for no element."""
    found = set()
    for name in set(re.findall(r"\$\.1|(?<![\d.])[^\W\d]\w*|(?<=\d)[^\W\d]\w*", formula.text)) - {"Z"}:
        meaning = formula.scope.get(name)
        if isinstance(meaning, Unknown):
            raise meaning.refusal()
        if isinstance(meaning, Formula) and re.search(r"[^\W\dZ]", meaning.text):
            found |= _variables_within(meaning)
        elif meaning is None or isinstance(meaning, Variable):
            found.add(name)
    if len(found) != 1:
        raise RcodeError(f"cannot read the declared modulus {quoted(formula.text)}. Write it out, as in x^2+2*x+2.")
    return found.pop()


def _variables_within(formula: Formula) -> set[str]:
    try:
        return {_variable_of(formula)}
    except RcodeError:
        return set()


def polynomial_of(formula: Formula, over: Alphabet) -> Polynomial:
    variable = _variable_of(formula)

    def meaning_of(name: str) -> Any:
        meaning = formula.scope[name]
        is_polynomial = isinstance(meaning, Formula) and _variables_within(meaning)
        return polynomial_of(meaning, over) if is_polynomial else _element(meaning, over)  # type: ignore[arg-type]

    used = set(re.findall(r"[^\W\d]\w*", formula.text)) - {variable}
    names = {name: partial(meaning_of, name) for name in used if name in formula.scope}
    return Reader(over, "mod", None, names).polynomial(formula.text, variable)


def extension(ground: Field, modulus: Formula) -> Field:
    """The field that a root of this polynomial generates over another."""
    degree = polynomial_of(modulus, GF(ground.order)).degree
    return Field(ground.order ** min(max(degree, 1), 64), modulus, ground.order)


def _root(declared: Field, over: Alphabet) -> Element:
    """A generator of the declared field inside ours: the usual one if it fits the modulus, else the least root."""
    usual = Reader(over).element(f"Z({declared.order})")
    if declared.modulus is None:
        return usual
    ground = GF(declared.ground or over.characteristic)
    factors = modulus.factors() if (modulus := polynomial_of(declared.modulus, ground)) else []
    if [(ground.q**factor.degree, times) for factor, times in factors] != [(declared.order, 1)]:
        raise RcodeError(
            f"the declared modulus is not irreducible of the right degree over {ground}, so it does not define "
            f"GF({declared.order}). Correct it, or change over."
        )
    modulus = polynomial_of(declared.modulus, over)
    return next(
        element
        for element in (over("w") if over.degree > 1 else usual, usual, *over.elements())
        if not modulus(element)
    )


def _element(meaning: Meaning, over: Alphabet, name: str = "") -> Element:
    match meaning:
        case Unknown():
            raise meaning.refusal()
        case Formula(text, scope):
            return Reader(over, "mod", None, _names(scope, over)).element(text)
        case Generator(Field() as declared, _, primitive):
            root = _root(declared, over.field)
            if primitive and len({root**power for power in range(declared.order)}) < declared.order - 1:
                raise RcodeError(
                    f"the modulus of GF({declared.order}) is not primitive, so the text does not say which primitive "
                    "element is meant. Write the entries in the root of the modulus."
                )
            return over(root)
        case Generator(Quotient() as ring, number):
            _check_ring(ring, over)
            return over(over.variables[min(number, len(over.variables) - 1)])
    for variable in over.variables:
        if name.lower() in (variable, identifier(variable)) or len(over.variables) == 1:
            return over(variable)
    raise RcodeError(f"a polynomial's variable is not an element of {over}.")


def _names(scope: Scope, over: Alphabet) -> dict[str, Callable[[], Element]]:
    return {name: partial(_element, meaning, over, name) for name, meaning in scope.items()}


def _mismatch(declared: object, over: Alphabet) -> RcodeError:
    return RcodeError(
        f"the matrix is declared over {declared}, but over is {over}. Change over, or remove the declaration."
    )


def _check_field(declared: Field, over: Alphabet) -> None:
    if (
        declared.order != base_of(over).order
        or (declared.order == 4 and declared.residues != (over.degree == 1))
        or (declared.residues and over.degree > 1)
    ):
        raise _mismatch(declared, over)


def _in_our_letters(ring: Quotient, names: tuple[str, ...], over: Alphabet) -> Alphabet:
    """The declared ring, with its variables renamed in turn to those of `over`."""
    ours = dict(zip(names, over.variables, strict=True))

    def renamed(formula: Formula) -> str:
        def spelt(match: re.Match[str]) -> str:
            meaning = formula.scope.get(match[0])
            if match[0] in ours or meaning is None:
                return f"({ours.get(match[0], match[0])})"
            return f"({renamed(meaning) if isinstance(meaning, Formula) else _element(meaning, over.field)})"

        return re.sub(r"[^\W\d]\w*", spelt, formula.text)

    return alphabet(f"{base_of(over)}[{','.join(over.variables)}]/({', '.join(map(renamed, ring.relations))})", "mod")


def _check_ring(ring: Quotient, over: Alphabet) -> None:
    _check_field(ring.base, over)
    names = ring.variables or tuple({_variable_of(relation) for relation in ring.relations})
    if len(names) != len(over.variables) or _in_our_letters(ring, names, over) != over:
        raise _mismatch(f"a ring with the relations {quoted(', '.join(r.text for r in ring.relations))}", over)


def field_of_order(order: int) -> Field:
    """Text that says only how many symbols there are means a field, if there is one."""
    return Field(order, residues=order < 2**20 and not prime_power(order))


def reader_for(declared: Declared, over: Alphabet, integers: str | None, notes: list[str], door: str) -> Reader:
    """A reader that follows the declarations. A field or ring other than `over` is refused."""
    domain = declared.domain
    if isinstance(domain, Quotient):
        _check_ring(domain, over)
        domain = domain.base
    generator = None
    if domain:
        _check_field(domain, over)
        if domain.modulus and over.degree > 1:
            generator = int(np.ravel(values_of(_root(domain, over.field)))[0])
        elif declared.integers == "packed" and over.degree > 1:  # galois packs the coefficients of the Conway root.
            generator = base_tables(over).w
    if declared.characteristic not in (None, over.characteristic):
        raise _mismatch(f"the integers modulo {declared.characteristic}", over)
    for equation in declared.equations:
        if _element(equation, over):
            raise _mismatch(f"a ring in which {quoted(equation.text)} is zero", over)
    names = _names(declared.scope, over)
    return Reader(over, integers or declared.integers, generator, names, notes=notes, door=door)


def check_sizes(declared: Declared, height: int, width: int) -> None:
    """Catch a matrix that was cut short. It may be a generator or a check matrix, and may have spare rows."""
    n, k = declared.length, declared.dimension
    if n and k and (width not in (n, n - k) or (height < k and height != n - k)):
        raise RcodeError(
            f"the text declares n = {n} and k = {k}, but its matrix has {height} rows of {width} "
            "entries. Restore the missing part, or remove those lines."
        )
