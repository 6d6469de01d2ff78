"""The calls that declare fields, rings and their generators."""

import re
from dataclasses import replace
from typing import Any

from ...algebra.tables import prime_power
from ..common.declarations import Field, Formula, Generator, Quotient, Variable, extension
from .calls import Call, known_as
from .values import Integers, NotFollowed, Polynomials, Row, Space, Text, whole

_NAME_OF_A_RING = re.compile(
    r"""
      (?! True | None ) [A-Z] \w{0,3} | [fkr] \w? | gf \w*      # F, K, GF2, Fq; but a flag is no ring
    | (?i: \w* (?: field | ring ) \w* )
    """,
    re.VERBOSE,
)


def _modulus(value: Any, call: Call, p: int) -> Formula | None:
    """Sage and GAP list a modulus from its constant; galois lists it from the top, or packs it into a number."""
    if isinstance(value, Text):
        return None if value.text in ("conway", "default") else Formula(value.text)
    if isinstance(value, Row):
        coefficients = value.entries[:: -1 if call.is_galois else 1]
    elif (packed := whole(value)) is not None and call.is_galois:
        coefficients = [str(packed // p**power % p) for power in range(packed.bit_length())]
    elif isinstance(value, Formula) and packed is None:
        return value
    else:
        raise NotFollowed
    return Formula("+".join(f"({c})*x^{power}" for power, c in enumerate(coefficients)))


@known_as("GF", "FiniteField", "GaloisField")
def _field(call: Call) -> Any:
    if not call.arguments:
        raise NotFollowed
    first, *rest = call.arguments
    ground = first if isinstance(first, Field) else None
    if (order := ground.order if ground else whole(first)) is None or order < 2:
        raise NotFollowed
    if rest and (degree := whole(rest[0])) is not None:
        order, rest, ground = order ** min(degree, 64), rest[1:], None
    call.ignore("repr", "display", "compile", "impl", "verify", "proof")
    name = call.keyword("name", "names") or (rest.pop(0) if rest and isinstance(rest[0], Text) else None)
    given = call.keyword("modulus", "irreducible_poly") or (rest.pop(0) if rest else None)
    if rest or order > 2**20 or not (power := prime_power(order)):
        raise NotFollowed
    modulus = None if given is None else _modulus(given, call, power[0])
    if modulus is None:
        declared = Field(order)
    else:  # GAP names the ground field, and the others the whole.
        declared = extension(ground or Field(order), modulus) if ground or power[1] == 1 else Field(order, modulus)
    if isinstance(name, Text):
        call.bind(name.text, Generator(declared))
    return declared


@known_as("Integers", "IntegerRing", "Zmod", "IntegerModRing", "ZmodnZ", "ResidueClassRing", "Rationals")
def _residues(call: Call) -> Any:
    if not call.arguments:
        return Integers()
    if len(call.arguments) > 1 or (order := whole(call.arguments[0])) is None:
        raise NotFollowed
    return Field(order, residues=True)


@known_as("ext", "extension", "AlgebraicExtension")
def _extension(call: Call) -> Any:
    ground, *rest = call.arguments or [None]
    names = [value for value in (*rest, call.keyword("name", "names")) if isinstance(value, Text)]
    rest = [value for value in rest if not isinstance(value, Text)]
    if not isinstance(ground, Field) or not rest or not isinstance(rest[-1], Formula):
        raise NotFollowed
    degree = whole(rest[-1])
    declared = extension(ground, rest[-1]) if degree is None else Field(ground.order ** min(degree, 64))
    for name in names:
        call.bind(name.text, Generator(declared))
    return declared


@known_as("PolynomialRing")
def _polynomials(call: Call) -> Any:
    base, *rest = call.arguments or [None]
    names = [value for value in (*rest, call.keyword("name", "names")) if isinstance(value, Text)]
    variables = tuple(name for value in names for name in re.findall(r"\w+", value.text))
    for name in variables:
        call.bind(name, Variable())
    count = next((number for value in rest if (number := whole(value))), len(variables) or 1)
    return Polynomials(base if isinstance(base, Field) else None, variables, count)


@known_as("Indeterminate", "X", "polygen", "var")
def _variable(call: Call) -> Any:
    return Variable()


@known_as("quo", "quotient", "QuotientRing")
def _quotient(call: Call) -> Any:
    ring, *rest = call.arguments or [None]
    call.ignore("names")
    relations: list[Formula] = []
    for value in rest:
        if isinstance(value, Row):
            relations += [Formula(entry, value.declared.scope) for entry in value.entries]
        elif isinstance(value, Formula):
            relations.append(value)
        elif not isinstance(value, Text):
            raise NotFollowed
    if not isinstance(ring, Polynomials) or ring.base is None or not relations:
        raise NotFollowed
    return Quotient(ring.base, ring.variables, tuple(relations))


@known_as("gen", "Generator", "RootOfDefiningPolynomial")
def _generator(call: Call) -> Any:
    match call.arguments:
        case [Polynomials()]:
            return Variable()
        case [Field() | Quotient() as domain]:
            return Generator(domain)
    raise NotFollowed


@known_as("PrimitiveElement", "PrimitiveRoot", "primitive_element", "multiplicative_generator")
def _primitive(call: Call) -> Any:
    if len(call.arguments) != 1 or not isinstance(call.arguments[0], Field):
        raise NotFollowed
    return replace(_generator(call), primitive=True)


def domain_of(value: Any) -> Field | Quotient | None:
    """The field or ring that an argument names. A name that was never declared stands for the cell's alphabet."""
    if isinstance(value, Field | Quotient):
        return value
    if isinstance(value, Integers):
        return None
    if isinstance(value, Formula) and _NAME_OF_A_RING.fullmatch(value.text) and value.text not in value.scope:
        return None
    raise NotFollowed


@known_as("KMatrixSpace", "RMatrixSpace", "MatrixSpace", "MatrixAlgebra", "MatrixRing", "Mat")
def _matrices(call: Call) -> Any:
    call.ignore("sparse")
    if len(call.arguments) not in (2, 3):
        raise NotFollowed
    return Space(domain_of(call.arguments[0]), call.size(1), call.size(len(call.arguments) - 1))


@known_as("VectorSpace", "KSpace", "RSpace")
def _vectors(call: Call) -> Any:
    if len(call.arguments) != 2:
        raise NotFollowed
    return Space(domain_of(call.arguments[0]), None, call.size(1))
