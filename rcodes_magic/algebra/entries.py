"""Cutting the text of one row into its entries."""

import re
from functools import lru_cache

from ..runtime import limits
from ..runtime.errors import RcodeError, quoted
from .expressions import whole_number

SIGNS = {"+": "1", "-": "-1", ".": "0", "0": "0", "1": "1"}

_ENTRY = r"""
    (?: [-+*/^(){}.\d ]
      | [$\w]\.1                        # Magma's $.1 or F.1
      | (?<=[\d.]) [eE] (?=[-+]?\d)     # the exponent of a float
      | Z\( | alpha | omega
      | %s                              # the names that were declared
        [vwVWazωα\u0304\u0305]          # the usual letters, and bars on them
    )*+
"""
_QUOTES = str.maketrans("", "", "\"'")
_DECIMAL_COMMA = re.compile(r"(?<=\d),0+(?=\s*(?:[;\t]|$))")


@lru_cache(maxsize=4096)
def could_be_entry(token: str, names: tuple[str, ...] = ()) -> bool:
    """Whether a token is made of what entries are made of, these `names` among it. It may still be a wrong one."""
    own = "".join(re.escape(name) + "|" for name in sorted(names, key=len, reverse=True))
    return re.fullmatch(_ENTRY % own, token, re.VERBOSE) is not None


def _continues(token: str) -> bool:
    """A sign that touches only the next token belongs to it, so `v -1` is two entries. Nobody writes +v, though."""
    return token == "-" or token[0] in "*^/)" or (token[0] == "+" and not token[1:].isdigit())


def _is_open_ended(token: str) -> bool:
    return token[-1] in "+-*^/("


def _spaced(text: str, signs: bool) -> list[str]:
    tokens = text.split()
    distinct = set(tokens)
    only_signs = all(set(token) <= set("+-.0") for token in distinct) or (signs and distinct <= SIGNS.keys())
    if only_signs or not any(_continues(token) or _is_open_ended(token) for token in distinct):
        return tokens
    sums: list[list[str]] = []
    for token in tokens:
        if sums and (_is_open_ended(sums[-1][-1]) or _continues(token)):
            sums[-1].append(token)
        else:
            sums.append([token])
    entries = [" ".join(terms) for terms in sums]
    for entry in entries:
        if " -" in entry and not re.search(r"[^\W\d]|\$", entry):
            raise RcodeError(f"the minus in {quoted(entry)} is ambiguous. Separate the entries with commas.")
    return entries


def without_decimal_commas(text: str) -> str:
    """1,00;0,00 as a spreadsheet may write it. Inside a row such as `1,0; 0,1` there is none."""
    cells = re.split(r"[;\t]", text.strip(" ;\t"))
    uniform = len(cells) > 1 and all(re.fullmatch(r"\s*-?\d+,0+\s*", cell) for cell in cells)
    return _DECIMAL_COMMA.sub("", text) if uniform and (",00" in text or "\t" in text) else text


def separator_of(text: str) -> str | None:
    """What stands between the entries, if it is not just space. Elsewhere a bar only marks off blocks."""
    if separator := next((mark for mark in (",", "&") if mark in text), ";" if ";" in text.rstrip("; \t") else None):
        return separator
    cells = text.strip("| \t").split("|")
    return "|" if len(cells) > 2 and all(len(_spaced(cell, True)) == 1 for cell in cells) else None


def split_row(text: str, signs: bool = False) -> list[str]:
    """The entries of one row. With `signs`, a lone minus among zeros and ones is an entry."""
    text = text.translate(_QUOTES).strip().rstrip(";")
    separator = separator_of(text)
    if separator is None:
        return _spaced(text.replace("|", " "), signs)
    if "|" in text:
        text = separator.join(block.strip(separator + " \t") for block in text.strip("|").split("|"))
    cells = [cell.strip() for cell in text.split(separator)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_one_group(text: str) -> bool:
    """Whether the bracket that opens the text is the one that closes it."""
    depth = 0
    for bracket in re.finditer(r"[()]", text):
        depth += 1 if bracket[0] == "(" else -1
        if depth == 0:
            return text[0] == "(" and bracket.end() == len(text)
    return False


def without_brackets(text: str) -> str:
    """A row without the brackets of a printout or a table: [1 0 1], (1, 0, 1), (101)."""
    bare = text.strip().rstrip(",; ")
    if bare.startswith("[") or bare.endswith("]"):
        return bare.strip("[] ")
    return bare[1:-1] if _is_one_group(bare) else text


def reads_as_digits(entry: str) -> bool:
    """Whether an entry that is alone in its row needs a comma after it: 12 could be the digits 1 and 2."""
    return len(entry) > 1 and entry.isdigit()


def read_positions(text: str) -> list[int]:
    """A list of whole numbers. It may hold ranges, and stand in braces: { 1, 5 .. 8 }."""
    text = re.sub(r"\s*\.\.\s*", "..", " ".join(text.split()))
    numbers: list[int] = []
    for word in split_row(text[1:-1] if text.startswith("{") and text.endswith("}") else without_brackets(text)):
        first, dots, last = word.partition("..")
        span = range(whole_number(first), whole_number(last if dots else first) + 1)
        if not span:
            raise RcodeError(f"the range {quoted(word)} must rise.")
        limits.check("the length of the list", len(numbers) + span.stop - span.start, limits.ENTRIES)
        numbers += span
    return numbers
