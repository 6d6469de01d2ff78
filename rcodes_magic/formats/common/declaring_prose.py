"""What titles, record lines and comments declare: a field, a modulus, a ring's relations, the sizes."""

import re
from dataclasses import dataclass, field

from ...algebra.alphabets import Alphabet
from ...algebra.tables import prime_power
from ...runtime.errors import RcodeError, quoted
from .declarations import Declared, Field, Formula, Generator
from .grid import Context

_ORDER = r"(?P<base>\d{1,6}) (?: [ ]? (?:\^|\*\*) [ ]? \{? (?P<exponent>\d{1,2}) )?"  # 9, or 3^2
_FIELDS = [
    re.compile(pattern, re.VERBOSE | re.ASCII | re.M)
    for pattern in (
        rf"\b (?:GF|FiniteField|GaloisField) [ ]? \( [ ]? {_ORDER} (?: [ ]?,[ ]? (?P<degree>\d{{1,2}}) [ ]? \) )?",
        rf"(?: (?: \b(?:GF|F) | \{{F\}} ) _\{{? | \bGF[ ]? | \bover[ ]F ) {_ORDER} \b (?!_)",  # F_9, GF 9, over F9
        rf"(?i: \bq[ ]?[=:][ ]? | ^q[ \t]+ | \bfield[ ]of[ ]size[ ] | ^field[ \t:=]+F? ) {_ORDER} \b",  # q = 9
    )
]
_RESIDUES = re.compile(
    r"""
      (?: \bZ | \{Z\} ) (?: _\{? | / ) (\d{1,6})    # Z_4, \mathbb{Z}_{4}, Z/4
    | \b (?: over | ring:? ) [ ] Z \(? (\d{1,6})    # over Z4
    """,
    re.VERBOSE | re.ASCII,
)
_FIELD_AS_QUOTIENT = re.compile(
    r"""
    GF \( (?P<p> \d{1,3} ) \) \[w\] /                        # GF(3)[w]/
    \( (?P<modulus> w\^ (?P<degree> \d ) [-+^\dw]{1,80} ) \)  # (w^2+1)
    """,
    re.VERBOSE,
)
_MODULO = re.compile(r"\b(?:p?mod|modulo) ?[{(]?(\d{1,6})\b", re.ASCII)

_LONE_LETTER = r"(?<![^\W\d]) (?: alpha | omega | [^\W\d] ) (?![^\W\d])"
_MODULUS = re.compile(
    r"""
    \b (?: modulus | irreducible_poly | (?:defining|primitive|minimal|irreducible) [ _]? p(?:olynomial|\(x\)) )
    (?: [ ]is )? [ \t:="']*
    (?P<polynomial> \[ [\d, ]{1,200} \]             # its coefficients, from the constant up
                  | [-+*^\w \t{}]{1,200}            # or a formula
    )
    """,
    re.VERBOSE | re.I,
)
_ROOT_OF = re.compile(
    rf"""
    (?: \b (?:root|zero) [ ] of [ ] (?: the [ ] polynomial [ ] )? | \bRoot\( )
    (?P<polynomial> (?: [-+*^\d \t{{}}] | \$\.1 | {_LONE_LETTER} ){{3,200}} )
    """,
    re.VERBOSE,
)
_EQUATION = re.compile(
    rf"""
    (?<![\w^)]) (?P<left> (?:alpha|omega|[^\W\d]) [ ]?\^[ ]? \{{? \d [-+*^\w {{}}]{{0,80}}? )  # w^2 + w
    = [ ]? (?P<right> (?: [-+*^\d {{}}] | {_LONE_LETTER} ){{1,80}} )                           # = 1
    """,
    re.VERBOSE,
)
_DIGIT_FOR_ELEMENT = re.compile(  # 2 = w
    r"(?<![\w^{])\d{1,3} ?(?:=|->|→|means|denotes|stands for) ?(?:alpha|omega|[wazωα])\b"
)
_SIZE = re.compile(r"^[ \t]*(n|k|length|dimension)(?:[ \t]*[:=][ \t]*|[ \t]+)(\d{1,9})[ \t]*$", re.M | re.I)  # n = 7
_PARAMETERS = re.compile(r"^[ \t]*parameters[ \t]*[:=][ \t]*\[ ?(\d{1,9}) ?, ?(\d{1,9})", re.M | re.I)
_GENERATOR_NAMES = {"w", "ω", "omega", "a", "z", "alpha", "α"}


def names_a_field(text: str) -> bool:
    return any(rule.search(text) for rule in (*_FIELDS, _RESIDUES))


def _order(match: re.Match[str]) -> int:
    return int(int(match["base"]) ** int(match["exponent"] or match.groupdict().get("degree") or 1))


def _is_prime(order: int) -> bool:
    return order < 2**20 and prime_power(order) == (order, 1)


def _declared_field(text: str) -> Field | None:
    """Subfields may be named beside the field, as in "GF(9), an extension of GF(3)"."""
    orders = {_order(match) for rule in _FIELDS for match in rule.finditer(text)}
    primes = {order for order in orders if _is_prime(order)}  # Z_3 beside GF(3) is the same alphabet.
    residues = {int("".join(groups)) for groups in _RESIDUES.findall(text)} - primes
    if residues and (orders or len(residues) > 1):
        raise RcodeError("the text names several alphabets for one matrix. Keep the one that holds.")
    if residues:
        return Field(residues.pop(), residues=True)
    largest = max(orders, default=0)
    for order in orders - {largest}:
        if order < 2 or largest not in (order**power for power in range(1, largest.bit_length() + 1)):
            fields = " and ".join(f"GF({order})" for order in sorted(orders)[:4])
            raise RcodeError(f"the text names the fields {fields} for one matrix. Keep the one that holds.")
    return Field(largest) if orders else None


def _declared_modulus(text: str) -> Formula | None:
    match = _MODULUS.search(text) or _ROOT_OF.search(text)
    written = match["polynomial"].strip().replace("$.1", "x") if match else "none"
    if re.fullmatch(r"\d*|none|conway|default", written, re.I):
        return None
    if written.startswith("["):
        coefficients = re.findall(r"\d{1,9}", written)
        return Formula("+".join(f"{coefficient}*x^{power}" for power, coefficient in enumerate(coefficients)))
    if re.fullmatch(r"\w+", written):
        raise RcodeError(f"cannot read the declared modulus {written!r}. Write it out there, as in x^2+2*x+2.")
    return Formula(written)


def _only(values: set[int]) -> int | None:
    return next(iter(values)) if len(values) == 1 else None


def declared_sizes(text: str) -> tuple[int | None, int | None]:
    """The length and the dimension that record lines state."""
    lengths, dimensions = set[int](), set[int]()
    for name, size in _SIZE.findall(text):
        (lengths if name.lower() in ("n", "length") else dimensions).add(int(size))
    for n, k in _PARAMETERS.findall(text):
        lengths.add(int(n))
        dimensions.add(int(k))
    return _only(lengths), _only(dimensions)


@dataclass
class _Equations:
    """The equations in some prose: those `of_generator`, in its `names`, and those `of_ring`."""

    names: set[str] = field(default_factory=set)
    of_generator: list[Formula] = field(default_factory=list)
    of_ring: list[Formula] = field(default_factory=list)


def _equations(text: str, over: Alphabet) -> _Equations:
    found = _Equations()
    for left, right in _EQUATION.findall(text):
        names = set(re.findall(r"[^\W\d]+", f"{left} {right}"))
        formula = Formula(f"{left.strip()}-({right.strip()})")
        if len(names) == 1 and names <= _GENERATOR_NAMES - set(over.variables):
            found.names |= names
            found.of_generator.append(formula)
        elif over.variables and set("".join(names)) <= set("".join(over.variables)):
            found.of_ring.append(formula)
    return found


def declared_in(text: str, context: Context) -> Declared:
    """What some prose declares: "FIELD: F_3", "modulus x^2+1", "where w^2 = w+1", "n = 7"."""
    over = context.over
    if over is None:
        return Declared()
    text = re.sub(r"\\(?=alpha|omega|pmod)", "", text)
    if over.parts:  # Its own name lists several alphabets.
        text = text.replace(str(over), "")
    if over.degree > 1:
        text = _FIELD_AS_QUOTIENT.sub(r"GF(\g<p>^\g<degree>), modulus \g<modulus>;", text)
    if found := _DIGIT_FOR_ELEMENT.search(text):
        raise RcodeError(f"the text says {quoted(found[0])}, which is not followed here. Write the entries in w.")
    domain, equations = _declared_field(text), _equations(text, over)
    modulus = _declared_modulus(text) or next(iter(equations.of_generator), None)
    if modulus and over.degree > 1:
        names_the_whole = domain is not None and domain.order != over.characteristic
        domain = Field(domain.order if domain and names_the_whole else over.q, modulus)
    elif modulus and equations.names and re.search(r"\^ ?\{?(?!1\b)\d", modulus.text):
        raise RcodeError(f"the text declares an extension field, but over is {over}. Change over.")
    scope = dict.fromkeys(equations.names, Generator(domain)) if domain else {}
    says_only_q = not re.search(r"GF|F_|F4|(?i:field)", text)  # q = 4 says only how many symbols there are.
    if domain and says_only_q and domain.order == over.characteristic != over.q:
        domain = Field(domain.order, residues=True)
    characteristic = _only(set(map(int, _MODULO.findall(text)))) if domain is None else None
    length, dimension = declared_sizes(text)
    return Declared(domain, scope, None, characteristic, tuple(equations.of_ring), length, dimension)
