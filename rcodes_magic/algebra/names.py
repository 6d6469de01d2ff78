"""The names that people give to alphabets."""

import re
from functools import lru_cache
from numbers import Integral
from typing import Any

from ..runtime import limits
from ..runtime.errors import RcodeError, quoted
from .alphabets import GF, Alphabet, R, alphabet_of, galois_ring, quotient_ring
from .arithmetic import arithmetic_of, base_tables, values_of
from .expressions import Parser, plain
from .mixed import mixed_alphabet
from .quotients import Relation
from .reading import Reader
from .tables import prime_power, tables_with

_ORDER = r"(\d{1,20})(?:[\^,](\d{1,2}))?"
_FIELD = re.compile(rf"(?:gf|f|finitefield|galoisfield)?(?:\({_ORDER}\)|{_ORDER})", re.ASCII)
_OUR_RING = re.compile(rf"r(?:\({_ORDER}\)|{_ORDER})", re.ASCII)
_RESIDUES = re.compile(rf"(?:z|zmod|integers|z/)(?:\({_ORDER}\)|{_ORDER})z?", re.ASCII)
_QUOTIENT = re.compile(
    r"""
    (?P<base> [^\[]+ (?: \[w\] / \( [^\[]* \) (?=\[) )? )    # GF(9), or a field by its modulus
    (?P<variables> (?: \[ [^\]]* \] )+ ) / (?P<relations> .+ )
    """,
    re.VERBOSE,
)
_GALOIS_RING = re.compile(r"gr\((?P<base>\d{1,9})(?:\^(?P<exponent>\d))?,(?P<degree>\d{1,2})\)", re.ASCII)
_BETWEEN_FACTORS = re.compile(r"(?<=\d)(?:x|\*|\\times)(?=\(?(?:gf|gr|[fzr])\(?\d)")
_FACTOR = re.compile(r"(?P<ring>.+)\^(?P<length>\d{1,9})", re.ASCII)
_VARIABLE = r"[^\W\d]\d{0,3}"


def _order(match: re.Match[str]) -> int:
    return int(int(match[1] or match[3]) ** int(match[2] or match[4] or 1))


def _base(text: str) -> Alphabet | None:
    if match := _FIELD.fullmatch(text):
        return GF(_order(match))
    if not (match := _RESIDUES.fullmatch(text)):
        return None
    return galois_ring(*_prime_power(_order(match)), 1)


def _prime_power(order: int) -> tuple[int, int]:
    limits.check("the modulus", order, limits.FIELD_ORDER)
    if not (power := prime_power(order)):
        raise RcodeError(
            f"Z({order}) is not supported, as {order} is no prime power. By the Chinese remainder theorem, a code over "
            "it is a code over each prime power that divides it; take those one at a time."
        )
    return power


def _galois_ring(match: re.Match[str]) -> Alphabet:
    """GR(4,2) has the characteristic and the degree."""
    if not (degree := int(match["degree"])):
        raise RcodeError("the degree of a Galois ring is 1 or more.")
    return galois_ring(*_prime_power(int(match["base"]) ** int(match["exponent"] or 1)), degree)


def _mixed(text: str, integers: str | None) -> Alphabet | None:
    """Z(2)^3 x Z(4)^2. Each factor needs its number of coordinates."""
    factors = [_FACTOR.fullmatch(factor) for factor in _BETWEEN_FACTORS.split(text)]
    if len(factors) < 2 or not all(factors):
        return None
    parts = tuple((_named(_unbracketed(f["ring"]), integers), int(f["length"])) for f in factors if f)
    limits.check("the length", sum(length for _, length in parts), limits.LENGTH)
    return mixed_alphabet(parts)


def _unbracketed(text: str) -> str:
    return text[1:-1] if text.startswith("(") and text.endswith(")") else text


def _relations(text: str, base: Alphabet, variables: list[str], integers: str | None) -> list[Relation]:
    """From `u^2, uv` or `u^2 = v^2 = 0, uv = vu`."""
    reader, tables = Reader(base, integers, door="call"), base_tables(base)

    def constant(value: Any) -> Relation:
        label = int(values_of(reader.element(value))[0])
        return Relation(tables, {(0,) * len(variables): label} if label else {})

    def symbol(name: str) -> Relation:
        if name in variables:
            return Relation(tables, {tuple(int(name == other) for other in variables): 1})
        if name not in ("w", "ω", "omega"):
            raise RcodeError(f"{quoted(name)} is in a relation, but is none of the variables {', '.join(variables)}.")
        return constant(name)

    parser = Parser(constant, symbol, lambda order: constant(f"Z({order})"), [*variables, "w"])
    relations = []
    for piece in filter(None, re.split(r"[,;]", text)):
        sides = [parser.parse(side) for side in piece.split("=")]
        relations += [side - sides[-1] for side in sides[:-1]] or sides
    return [relation for relation in relations if relation.terms]


def _is_irreducible(field: Alphabet, coefficients: Any) -> bool:
    factors = field.polynomial(coefficients).factors()
    return len(coefficients) > 2 and [times for _, times in factors] == [1]


def _over_own_field(base: Alphabet, variables: list[str], text: str) -> tuple[Alphabet, str] | None:
    """If w has an irreducible relation over a prime field: the field that it generates, and the other relations."""
    if "w" not in variables or not base.is_field or base.degree > 1:
        return None
    pieces = re.split(r"[,;]", text)
    for piece in pieces:
        if set(re.findall(r"[^\W\d]", piece)) != {"w"}:
            continue
        relations = _relations(piece, base, ["w"], "mod")
        modulus = relations[0].in_one_variable(0) if len(relations) == 1 else None
        if modulus is not None and _is_irreducible(base, modulus):
            field = alphabet_of(tables_with(base.q, tuple(modulus.tolist())))
            return field, ",".join(other for other in pieces if other != piece)
    return None


def _quotient(base: Alphabet, variables: list[str], text: str, integers: str | None) -> Alphabet:
    if not 0 < len(variables) == len(set(variables)) <= 8 or not all(v.isalnum() and v[0].isalpha() for v in variables):
        raise RcodeError("a ring has up to eight variables, each with a name of its own, such as u or v1.")
    if taken := ({"x", "w"} if base.degree > 1 else {"x"}) & set(variables):
        role = "the variable of polynomials" if "x" in taken else "the generator of the field"
        raise RcodeError(f"{taken.pop()} is {role}, so a ring's variable needs another name.")
    inside = text[1:-1] if re.fullmatch(r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)", text) else text
    if own := _over_own_field(base, variables, inside):
        (base, inside), variables = own, [name for name in variables if name != "w"]
        if not variables and inside:
            raise RcodeError(f"w generates the field {base}, so it can have no other relation.")
    return quotient_ring(base, variables, _relations(inside, base, variables, integers))


def _own_field(text: str) -> Alphabet | None:
    field = _named(text, None) if "[" in text else None
    return field if field and field.is_field else None


def _as_in_papers(text: str, integers: str | None) -> Alphabet | None:
    """F2+uF2, u^2=0: a sum of multiples of the base, and then the relations."""
    summands, relations = [*re.split(r"[,;:](?![^()]*\))|where|with", text, maxsplit=1), ""][:2]
    first, *others = summands.split("+")
    if not others or (base := _base(first)) is None:
        return None
    monomials = [term.removeprefix(first) if term.startswith(first) else term.removesuffix(first) for term in others]
    if any(len(monomial) == len(term) for monomial, term in zip(monomials, others, strict=True)):
        return None
    monomials = [monomial.strip("*") for monomial in monomials]
    if not relations and monomials in (["v", "v^2"], ["v", "v2"]) and base.is_field:
        return R(base.q)
    variables = list(dict.fromkeys(re.findall(_VARIABLE, " ".join(monomials))))
    if not (relations := re.sub(r"^(?:where|with)", "", relations).replace("and", ",")):
        name = variables[0] if variables else "u"
        raise RcodeError(f"it does not say what {name}^2 is. Add the relations, as in `F2+uF2, u^2=0`.")
    ring = _quotient(base, variables, relations, integers)
    if (rank := arithmetic_of(ring).width * ring.degree // base.degree) != len(others) + 1:
        raise RcodeError(f"the sum has {len(others) + 1} terms, but these relations leave {rank}. Is one missing?")
    return ring


@lru_cache(maxsize=256)
def _named(name: str, integers: str | None) -> Alphabet:
    text = plain(name).lower().replace("**", "^").replace("⊕", "+")
    text = re.sub(r"\\?omega|ω", "w", text) if re.search(r"\[\\?(?:omega|ω)\]", text) else text
    text = re.sub(r"⟨|<|\\langle", "(", re.sub(r"⟩|>|\\rangle", ")", text))
    text = re.sub(r"\\math[a-z]+|\\left|\\right|\\(?=[fz])|[\s${}_]", "", text)
    if base := _base(text):
        return base
    if match := _OUR_RING.fullmatch(text):
        return R(_order(match))
    if match := _GALOIS_RING.fullmatch(text):
        return _galois_ring(match)
    if mixed := _mixed(text, integers):
        return mixed
    if (match := _QUOTIENT.fullmatch(text)) and (base := _base(match["base"]) or _own_field(match["base"])):
        return _quotient(base, re.findall(r"[^\[\],]+", match["variables"]), match["relations"], integers)
    if ring := _as_in_papers(text, integers):
        return ring
    if re.match(r"(?:gf|[fz])\(?\d+\)?(?:\^\w+)?[x*]?\(?(?:gf|[fzr])", text):
        raise RcodeError(f"{quoted(name)} is a mixed alphabet, so it needs the lengths: Z(2)^3 x Z(4)^2.")
    raise RcodeError(f"{quoted(name)} is not an alphabet. Write it like GF(9), R(5), Z(8), GR(4,2) or GF(2)[u]/(u^2).")


def alphabet(name: Any, integers: str | None = None) -> Alphabet:
    """The alphabet that a name stands for: "GF(9)", "R(5)", "Z4", "GF(3)[u,v]/(u^2-u, v^2-v)", "F2+uF2, u^2=0".

    An order, or a galois field class, stands for that field.

    >>> rc.alphabet("F5+vF5+v^2F5"), rc.alphabet(9), rc.alphabet("Z4+uZ4, u^2=0")
    (R(5), GF(9), Z(4)[u]/(u^2))
    """
    if isinstance(name, Alphabet):
        return name
    if isinstance(name, Integral) or (isinstance(name, type) and hasattr(name, "irreducible_poly")):
        return GF(getattr(name, "order", name))  # type: ignore[arg-type]
    if len(text := str(name)) > 20_000:
        raise RcodeError("the name of the alphabet is past the limit of 20,000 characters.")
    return _named(text, integers)
