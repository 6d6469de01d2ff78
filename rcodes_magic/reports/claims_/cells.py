"""Reading the claims in a table's columns."""

import math
import re

from ..algebra.expressions import plain
from ..runtime.errors import RcodeError, quoted
from .claims import PROPERTIES, Claim, Count, DistanceClaim, Parameters, Property, Quantum

BLANKS = ("", "-", "--", "---", "–", "—")
_YES, _NO = ("yes", "y", "true", "✓", "✔", "checkmark", "surd"), ("no", "n", "false", "✗", "×", "times")
_NAMES = {re.sub(r"\W", "", name).lower(): name for name in PROPERTIES} | {"fsd": "formally self-dual"}
_WEIGHTS = {"h": "Hamming", "l": "Lee", "e": "Euclidean", "g": "Lee"}
_BRACKETS = re.compile(r"(\[\[|\[|\()([^\[\]()]+)(?:\]\]|\]|\))(?:_(\d{1,3})(?:\^(\d))?)?")


def _tidy(text: str) -> str:
    """Lower case, with no LaTeX and no footnote marks."""
    text = re.sub(r"\\geq?(?:slant)?\b|>=", "≥", plain(text)).replace("\\llbracket", "[[").replace("\\rrbracket", "]]")
    text = re.sub(
        r"\^?\{?(?:[*†‡]|\\(?:ast|star|dagger|ddagger)\b)+\}?(?!\d)", "", text.replace("⟦", "[[").replace("⟧", "]]")
    )
    text = re.sub(r"\\(?:cdot|times)\b(?=\s*\d)|[·*]", " ", re.sub(r"\}(?=\s*\d)", " ", text))
    return re.sub(r"[\\{}]", "", text).lower().strip()


def _number(text: str) -> int:
    if not re.fullmatch(r"\d{1,30}", digits := re.sub(r"[, ](?=\d{3})", "", text.strip())):
        raise RcodeError(f"{quoted(text.strip())} is not a whole number.")
    return int(digits)


def _distance(text: str) -> DistanceClaim:
    return DistanceClaim(_number(text.strip().removeprefix("≥")), "≥" in text)


def _size(text: str) -> int:
    """A product of powers, as in 4^3 2^1."""
    factors = [factor.partition("^") for factor in text.split()]
    if any(_number(power or "1") > 100_000 for *_, power in factors):
        raise RcodeError(f"{quoted(text)} is larger than any code here.")
    return math.prod(_number(base) ** _number(power or "1") for base, _, power in factors)


def _bracketed(match: re.Match[str], weight: str | None, of_image: bool) -> Claim:
    entries = re.split("[,;]", match[2])
    q = int(match[3]) ** int(match[4] or 1) if match[3] else None
    if match[1] == "[[" and len(entries) in (3, 4):
        return Quantum(_number(entries[0]), _number(entries[1]), _distance(entries[2]), _number([*entries, "0"][3]), q)
    if match[1] == "[[" or len(entries) not in (2, 3):
        raise RcodeError(f"cannot read {quoted(match[0])} as [n, k, d], (n, M, d) or [[n, k, d]].")
    is_size = "^" in entries[1] or match[1] == "("
    k, size = (None, _size(entries[1])) if is_size else (_number(entries[1]), None)
    d = _distance(entries[2]) if len(entries) == 3 else None
    return Parameters(_number(entries[0]), k, d, size, q, weight, of_image)


def _word(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def _subject(heading: str) -> str:
    return _word(re.sub(r"gray|image|min(?:imum|\.)?|\(c\)|\?", "", heading))


def is_claim_heading(heading: str) -> bool:
    tidy = _tidy(heading)
    return bool(
        _subject(tidy) in (*_NAMES, "n", "k", "hull", "length", "dimension")
        or re.fullmatch(r"(?:d[hleg]?|(?:hamming|lee|euclidean)?distance|a\d+)", _subject(tidy))
        or re.search(r"[\[(]\s*\w*n\s*,|gray|image|phi|psi|[φψ]|param|quantum|qec|propert|claim", tidy)
    )


def read_claims(heading: str, cell: str) -> list[Claim]:
    """What a cell claims. Its heading says what a bare number or a yes stands for."""
    heading, text = _tidy(heading), _tidy(cell)
    if text in BLANKS:
        return []
    of_image, subject = bool(re.search(r"gray|image|phi|psi|[φψ]", heading)), _subject(heading)
    named = re.search(r"\bd_?([hleg])(?:\b|ee|am)|\b(h)amming|\b(l)ee|\b(e)uclidean", heading)
    weight = _WEIGHTS[named[named.lastindex or 0]] if named else None
    if subject in _NAMES and text in _YES + _NO:
        return [Property(_NAMES[subject], text in _YES, of_image)]
    if re.fullmatch(r"[≥\d ,]+", text):
        if re.fullmatch(r"d[hleg]?|\w*distance", subject):
            return [Parameters(d=_distance(text), weight=weight, of_image=of_image)]
        if subject in ("n", "length"):
            return [Parameters(n=_number(text), of_image=of_image)]
        if subject in ("k", "dimension"):
            return [Parameters(k=_number(text), of_image=of_image)]
        if re.fullmatch(r"hull|a\d+", subject):
            return [Count(_number(text), None if subject == "hull" else int(subject[1:]))]
    claims = [_bracketed(match, weight, of_image) for match in _BRACKETS.finditer(text)]
    rest = _word(re.sub(r"\b(?:and|code)\b", "", _BRACKETS.sub("", text)))
    word = re.compile(f"(not|non)?({'|'.join(_NAMES)})")
    if word.sub("", rest):
        raise RcodeError(f"cannot read {quoted(cell)} as a claim, such as [24, 12, 8], [[12, 8, 3]] or LCD.")
    return claims + [Property(_NAMES[name], not denied, of_image) for denied, name in word.findall(rest)]
