"""The closed list of the headings of claims.

A heading is matched whole, and never by a word that it contains: "parameters of the dual" is no claim about the code,
and "existing quantum codes" is no claim at all.
"""

import re
from dataclasses import dataclass

from ...algebra.expressions import plain
from .properties import PROPERTIES
from .subjects import STEP, Path, name_of

_LONGEST_HEADING = 120
_WEIGHTS = {"h": "Hamming", "l": "Lee", "e": "Euclidean", "g": "Gray"}


def squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", text).lower()


PROPERTY_NAMES = {squeezed(name): name for name in PROPERTIES} | {
    "almostmds": "AMDS",
    "acd": "LCD",
    "fsd": "formally self-dual",
    "lcdoptimal": "optimal LCD",
    "doublyeven": "Type II",
    "singlyeven": "Type I",
}

# The patterns below see a heading in lower case, with no spaces, braces, underscores or backslashes.
_MAP = r"(?:var)?(?:phi|psi|[φψ])'?\d?"
_SUBJECTS: dict[str, Path] = {
    r"c|codes?|classicalcodes?": (),
    r"c\^?⊥|(?:its)?dual(?:codes?)?": ("dual",),
    r"hull|hull\(c\)": ("hull",),
    r"(?:its)?(?:gray|binary)?images?(?:of(?:c|thecode))?|gray": ("gray",),
    rf"(?:gray)?(?:images?)?{_MAP}(?:\(c\w?\))?": ("gray",),
    rf"{_MAP}\(c\)\^?⊥": ("gray", "dual"),
    rf"{_MAP}\(c\^?⊥\)": ("dual", "gray"),
    r"(?:ea)?qecc?s?|quantum(?:codes?)?": ("quantum",),
    r"residue(?:code)?|res\(c\)": ("residue",),
    r"torsion(?:code)?|tor\(c\)": ("torsion",),
}
_DISTANCE = r"""
    (?: d (?: min | hom | (?P<letter> [hleg] ) (?: ee | am )? )?
      | (?: min\.? | minimum )? (?P<word> homogeneous | hamming | lee | euclidean | gray )? (?: distance | dist\.? )
      | (?: min\.? | minimum ) (?P<of_weight> hamming | lee | euclidean | gray )? weight
    )
"""
_QUANTITIES = {
    "n": r"n | length",
    "k": r"k | dim\.? | dimension",
    "rank": r"rank",
    "log_size": r"logsize",
    "size": r"\|c\| | \#c | size | cardinality | numberof(?:code)?words",
    "type": r"type | 4\^k1 2\^k2",
    "d": _DISTANCE,
    "hull": r"hull | hulldim(?:ension|\.)? | dim\(?hull(?:\(c\))?\)?",
    "ebits": r"ebits",
    "parameters": r"param(?:eter)?s? | propert(?:y|ies) | claims? | remarks?",
}
_BRACKETS = re.compile(
    rf"""
    (?P<open> \[\[ | \[ | \( ) \d? n ,                              # [n, or [2n,
    (?: [kmn] | n/2 | \|c\| | [2-9pq] \^ [km] | (?P<type> 4\^k1 \*? 2\^k2 ) )
    (?: , ≥? {_DISTANCE} )? (?: [;,] c )?
    (?: \]\] | \] | \) ) (?: [pq] | \d+ )? (?: \^[2m] )?
    """,
    re.VERBOSE,
)
_OURS = re.compile(r"^(?:the|our|new|obtained|resulting)+|\?$")


@dataclass(frozen=True)
class ClaimColumn:
    """`quantity` is a key of `_QUANTITIES` or of `PROPERTIES`, or "A" or "k_i" with its `number`.

    `weight` is that of any distance in the column, if the heading says.
    """

    subject: Path
    quantity: str
    weight: str | None = None
    number: int = 0
    has_types: bool = False
    form: str | None = None

    def __str__(self) -> str:
        """As the key `columns` takes it."""
        names = {"A": f"A_{self.number}", "k_i": f"k{self.number}", "d": f"d_{(self.weight or ' ')[0]}".strip("_ ")}
        name = names.get(self.quantity, self.quantity.replace(" ", "_"))
        return ".".join([*self.subject, f"{self.form}_{name}" if self.form else name])

    def meaning(self) -> str:
        words = {"n": "length", "k": "dimension", "hull": "hull's dimension", "k_i": f"k{self.number} of the type"}
        words |= {"d": f"{self.weight or ''} distance".strip(), "A": f"number of words of weight {self.number}"}
        if self.quantity in PROPERTIES:
            form = f"{self.form.capitalize()} " if self.form else ""
            return f"whether the {name_of(self.subject)} is {form}{self.quantity}"
        by_weight = f", with the {self.weight} distance" if self.weight and self.quantity != "d" else ""
        return f"the {name_of(self.subject)}'s {words.get(self.quantity, self.quantity)}{by_weight}"


def _normalised(heading: str) -> str:
    text = plain(heading).lower().replace("⟦", "[[").replace("⟧", "]]")
    for command, sign in (("llbracket", "[["), ("rrbracket", "]]"), ("perp", "⊥"), ("bot", "⊥"), ("geq", "≥")):
        text = text.replace(f"\\{command}", sign)
    text = re.sub(r"\\(?:math\w+|operatorname|cal)\b|\\(?=[lr]?vert)[lr]?", "", text).replace("vert", "|")
    return re.sub(r"[\s{}_\\-]", "", text)


def _weight(match: re.Match[str]) -> str | None:
    named = match.groupdict()
    if "hom" in match[0]:  # The homogeneous weight is that of the Gray image.
        return "Gray"
    initial = named.get("letter") or named.get("word") or named.get("of_weight")
    return _WEIGHTS[initial[0]] if initial else None


def _quantity(text: str, subject: Path) -> ClaimColumn | None:
    if text in PROPERTY_NAMES:
        return ClaimColumn(subject, PROPERTY_NAMES[text])
    if (named := re.fullmatch(r"(hermitian|euclidean)(.+)", text)) and named[2] in PROPERTY_NAMES:
        return ClaimColumn(subject, PROPERTY_NAMES[named[2]], form=named[1])
    if counted := re.fullmatch(r"(a|k)(\d{1,6})", text):
        is_count, number = counted[1] == "a", int(counted[2])
        return ClaimColumn(subject, "A" if is_count else "k_i", number=number) if is_count or number else None
    if brackets := _BRACKETS.fullmatch(text):
        return ClaimColumn(subject, "parameters", _weight(brackets), has_types=brackets["type"] is not None)
    for quantity, pattern in _QUANTITIES.items():
        if match := re.fullmatch(pattern, text, re.VERBOSE):
            return ClaimColumn(subject, quantity, _weight(match))
    return None


def _with_subject(text: str, pattern: str, subject: Path) -> ClaimColumn | None:
    """The forms: dual; dual distance; distance of the dual; d(C⊥); ψ(C) = [n, k, d]."""
    forms = (
        rf"(?:{pattern})",
        rf"(?:{pattern})(?:'s|[:=,])?(?P<quantity>.+)",
        rf"(?P<quantity>.+)of(?:the)?(?:{pattern})",
        rf"(?P<quantity>.+?)\((?:{pattern})\)",
        rf"(?P<quantity>\[.+\]\w?)(?:{pattern})",
    )
    for form in forms:
        match = re.fullmatch(form, text)
        if match and (column := _quantity(match.groupdict().get("quantity", "parameters"), subject)):
            return column
    return None


def claim_column(heading: str) -> ClaimColumn | None:
    """What a paper's heading says that its column claims; None if it is not on the list."""
    if len(heading) > _LONGEST_HEADING:
        return None
    text = _OURS.sub("", _normalised(heading))
    if column := _quantity(text, ()):
        return column
    of_dual = re.fullmatch(r"(.+?)\^?⊥", text)  # d^⊥
    if of_dual and (column := _quantity(of_dual[1], ("dual",))):
        return column
    columns = (_with_subject(text, pattern, subject) for pattern, subject in _SUBJECTS.items())
    return next(filter(None, columns), None)


def named_column(name: str) -> ClaimColumn | None:
    """What a name in the key `columns` claims: d, dual.parameters, gray.dual.d_H."""
    *steps, last = name.lower().split(".")
    if len(name) > _LONGEST_HEADING or not all(map(STEP.fullmatch, steps)) or "quantum" in steps[:-1]:
        return None
    if STEP.fullmatch(last) and last not in ("hull", "code"):
        return ClaimColumn((*steps, last), "parameters")
    return _quantity("ebits" if steps[-1:] == ["quantum"] and last == "c" else _normalised(last), tuple(steps))
