"""What one cell of a table claims."""

import re
from dataclasses import dataclass, replace

from ...algebra.expressions import plain
from ...runtime.errors import RcodeError, quoted
from .headings import PROPERTY_NAMES, ClaimColumn, squeezed
from .outcome import DistanceClaim
from .parameters import Parameters, Size
from .properties import PROPERTIES, Count, Hull, Property
from .quantum import Quantum
from .subjects import Path

BLANKS = ("", "-", "--", "---", "–", "—")
_YES = ("yes", "y", "true", "✓", "✔", "checkmark", "surd")
_NO = ("no", "n", "false", "✗", "*", "times")  # A cross is made plain as *.
_LARGEST_EXPONENT = 100_000

_FOOTNOTE = re.compile(r"(?<=\S)\s*\^?\{?(?:[*†‡]|\\(?:ast|star|dagger|ddagger)\b)+\}?(?!\s*\d)")
_BRACKETS = re.compile(
    r"""
    (?P<open> \[\[ | \[ | \( ) (?P<inside> [^\[\]()]+ ) (?: \]\] | \] | \) )
    (?: _ (?P<base> \d{1,3} ) (?: \^ (?P<exponent> \d ) )? )?       # _9, or _3^2
    """,
    re.VERBOSE,
)
_PROPERTY = re.compile(f"(not|non)?(hermitian|euclidean)?({'|'.join(sorted(PROPERTY_NAMES, key=len, reverse=True))})")


@dataclass(frozen=True)
class Claim:
    """A claim that `is_partial` came from a column of its own, and is judged with the row's other such columns."""

    subject: Path
    what: Parameters | Quantum | Property | Hull | Count
    is_partial: bool = False


def _tidy(text: str) -> str:
    """Lower case, with no LaTeX and no footnote marks, and with * for every sign of a product."""
    text = re.sub(r"\\geq?(?:slant)?\b|>=", "≥", plain(text))
    text = re.sub(r"~?\\cite\{[^{}]*\}", "", text)
    text = re.sub(r"\\llbracket|⟦", "[[", re.sub(r"\\rrbracket|⟧", "]]", text))
    text = re.sub(r"\\(?:cdot|times)\b(?=\s*\d)|(?<=\d)\}\s*(?=\d)", "*", _FOOTNOTE.sub("", text))
    return re.sub(r"[\\{}]", "", text).lower().strip()


def _whole(text: str) -> int:
    """Its digits may be grouped in threes: 17 296, or 17,296."""
    text = text.strip()
    if not re.fullmatch(r"[0-9]{1,30}|[0-9]{1,3}(?:[, ][0-9]{3}){1,9}", text):
        raise RcodeError(f"{quoted(text)} is not a whole number.")
    return int(re.sub("[, ]", "", text))


def _powers(text: str) -> tuple[tuple[int, int], ...]:
    """The factors of 3·253, 4^3 2^1 or 4^32^1. A power is never raised again, so the last has a base of one digit."""
    text = re.sub(r"(?<=\^)(\d+)(\d\^)", r"\1*\2", text.strip())
    if "^" in text:
        text = re.sub(r"(?<=\d) +(?=\d)", "*", text)
    powers = []
    for factor in text.split("*"):
        base, is_power, exponent = factor.partition("^")
        powers.append((_whole(base), _whole(exponent) if is_power else 1))
    if sum(base.bit_length() * exponent for base, exponent in powers) > 8 * _LARGEST_EXPONENT:
        raise RcodeError(f"{quoted(text)} is larger than any code here.")
    return tuple(powers)


def _number(text: str) -> int:
    if (value := Size(_powers(text)).value) >= 10**300:
        raise RcodeError(f"{quoted(text)} is too large to be counted here.")
    return value


def _distance(text: str) -> DistanceClaim:
    return DistanceClaim(_number(text.strip().removeprefix("≥")), "≥" in text)


def _size(text: str, is_type: bool = False) -> Size:
    """Powers of several powers of one number, as in 4^3 2^1, are a type. One power alone is a size."""
    powers = _powers(text)
    bases = {base for base, _ in powers}
    has_one_prime = min(bases) > 1 and all(max(bases) % base == 0 for base in bases)
    return Size(powers, "^" in text and has_one_prime and (is_type or len(bases) == len(powers) > 1))


def _bracketed(match: re.Match[str], column: ClaimColumn) -> Parameters | Quantum:
    entries = re.split("[,;]", match["inside"])
    q = int(match["base"]) ** int(match["exponent"] or 1) if match["base"] else None
    if match["open"] == "[[" and len(entries) in (3, 4):
        n, k, d, ebits = [*entries, "0"][:4]
        return Quantum(_number(n), _number(k), _distance(d), _number(ebits), q)
    if match["open"] == "[[" or len(entries) not in (2, 3) or "quantum" in column.subject:
        raise RcodeError(f"cannot read {quoted(match[0])} as [n, k, d], (n, M, d) or [[n, k, d]].")
    n, second, *rest = entries
    claim = Parameters(_number(n), distances={column.weight: _distance(rest[0])} if rest else {}, q=q)
    if "^" in second:
        return replace(claim, size=_size(second, column.has_types))
    if match["open"] == "(":
        return replace(claim, size=replace(_size(second), may_be_dimension=True))
    return replace(claim, k=_number(second))


def _in_words(text: str, cell: str) -> list[Property]:
    """Commas part the properties, so that "optimal, LCD" is two, and "optimal LCD" is one."""
    properties = []
    for phrase in re.split(r"[,;&]|\band\b", text):
        letters = squeezed(re.sub(r"\bcodes?\b", "", phrase))
        if _PROPERTY.sub("", letters) or re.search(r"[≥<>=]", phrase):
            raise RcodeError(f"cannot read {quoted(cell)} as a claim, such as [24, 12, 8], [[12, 8, 3]] or LCD.")
        properties += [
            Property(PROPERTY_NAMES[name], not denial, form or None)
            for denial, form, name in _PROPERTY.findall(letters)
        ]
    return properties


def _of_quantum_code(column: ClaimColumn, text: str) -> Quantum:
    if column.quantity == "d":
        return Quantum(d=_distance(text))
    if column.quantity not in ("n", "k", "ebits"):
        raise RcodeError(f"a quantum code has n, k, d and ebits, but no {column.quantity}.")
    return Quantum(**{column.quantity: _number(text)})  # type: ignore[arg-type]


def _quantity(column: ClaimColumn, text: str) -> Parameters | Quantum | Hull | Count:
    """The claim of a cell that has a bare number, or a bare type."""
    if "quantum" in column.subject or column.quantity == "ebits":
        return _of_quantum_code(column, text)
    match column.quantity:
        case "d":
            return Parameters(distances={column.weight: _distance(text)})
        case "type" if "," in text:
            counts = map(_number, text.strip("[]() ").split(","))
            return Parameters(type_entries=dict(enumerate(counts, 1)))
        case "size" | "type":
            return Parameters(size=_size(text, column.quantity == "type"))
        case "k_i":
            return Parameters(type_entries={column.number: _number(text)})
        case "hull":
            return Hull(_number(text))
        case "A":
            return Count(_number(text), column.number)
    return Parameters(**{column.quantity: _number(text)})  # type: ignore[arg-type]


def read_claims(column: ClaimColumn, cell: str) -> list[Claim]:
    """What a cell claims. Its column says what a bare number or a yes stands for."""
    text, subject = _tidy(cell), tuple(step for step in column.subject if step != "quantum")
    if text in BLANKS:
        return []
    if column.quantity in PROPERTIES and text in _YES + _NO and cell.strip() != "*":
        return [Claim(subject, Property(column.quantity, text in _YES, column.form))]
    is_number = re.fullmatch(
        r"[≥\d ,*^]+" if column.quantity != "type" else r"[\d *^]+|[\[(]?\d+(?:, ?\d+)+[\])]?", text
    )
    if is_number and column.quantity != "parameters" and column.quantity not in PROPERTIES:
        return [Claim(subject, _quantity(column, text), is_partial=True)]
    if column.quantity == "type" and text in ("i", "ii"):
        text = f"type {text}"
    if column.quantity == "hull" and _BRACKETS.match(text):
        subject = (*subject, "hull")
    claims = [_bracketed(match, column) for match in _BRACKETS.finditer(text)]
    words = _in_words(_BRACKETS.sub(",", text), cell)
    if words and ("quantum" in column.subject or any(isinstance(claim, Quantum) for claim in claims)):
        raise RcodeError(f"cannot tell whether {words[0].name} in {quoted(cell)} is said of the quantum code.")
    return [Claim(subject, what) for what in (*claims, *words)]


def is_claim(cell: str) -> bool:
    try:
        return bool(read_claims(ClaimColumn((), "parameters"), cell))
    except RcodeError:
        return False
