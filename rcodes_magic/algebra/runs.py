"""Rows whose entries are run together: 1011, 1000 011, 1(13)2, 1ww0, 1(w+1)0, +--+ and 1.1.

Such text could often be one number or one product as well. It is spread out only where that other reading is absurd,
and refused where both readings are possible. Each way of running entries together has a function of its own below,
which returns the spread rows, or None if the rows are not written in that way.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..runtime import limits
from ..runtime.errors import RcodeError, quoted
from .entries import SIGNS

Rows = list[list[str]]

_DIGITS = set("0123456789")
_DIGITS_OF_AN_ENTRY = 3  # No alphabet has more than 256 constants.
_LARGEST_DIGIT_FIELD = 10  # Up to this order, every constant is one digit.
_LONGEST_SYMBOL = 8  # characters; this only bounds the work before the length is known

_DIGITS_AND_BRACKETED_NUMBERS = re.compile(r"(?:\d|\(\d+\)){2,}", re.ASCII)  # 1(13)2
_REPEATED_DIGIT = re.compile(r"(?<![\w^.{])[01]\^\{?[1-9]")  # Tables write 1^3 for 1 1 1. Nobody writes it for 1.


@dataclass
class _Written:
    """Rows as they were cut into tokens. `q` is None for whole numbers; `letters` are those of the alphabet."""

    rows: Rows
    q: int | None
    has_separators: bool
    letters: Sequence[str]

    @cached_property
    def tokens(self) -> set[str]:
        return set().union(*self.rows)

    @cached_property
    def characters(self) -> set[str]:
        return set().union(*self.tokens)

    @cached_property
    def longest(self) -> int:
        return max(map(len, self.tokens), default=0)

    @cached_property
    def is_one_token_a_row(self) -> bool:
        return not self.has_separators and all(len(row) == 1 for row in self.rows)

    @property
    def order(self) -> int:
        """Whole numbers that are run together are bits."""
        return self.q or 2

    def by_character(self) -> Rows:
        limits.check_shape(len(self.rows), max(sum(map(len, row)) for row in self.rows))
        return [list("".join(row)) for row in self.rows]

    def ambiguous(self, way_out: str) -> RcodeError:
        return RcodeError(f"{quoted(' '.join(self.rows[0]))} may be read as numbers or as a row of digits. {way_out}")


def symbols_of(token: str, letters: Sequence[str], q: int) -> list[str] | None:
    """The symbols of 1ww0, 10w^2w or (3w+4)w1, if the token is made of nothing else.

    An exponent is one digit, so powers are recognised only in a small field.
    """
    if not letters:
        return None
    letter = "|".join(map(re.escape, sorted(letters, key=len, reverse=True)))
    power = r"(?:\^\d)?" if q < _LARGEST_DIGIT_FIELD else ""
    symbols = re.findall(rf"(?:{letter}){power}|\d|\([^()]+\)", token)
    return symbols if "".join(symbols) == token else None


def could_be_product(symbols: list[str], q: int) -> bool:
    """Whether people would write a product so: 2wv or 2(1+v), but not 1w, w1 or ww; nor 11w in a small field."""
    number, factors = "", list[str]()
    for symbol in symbols:
        if not symbol.isdigit():
            factors.append(symbol)
        elif not factors:
            number += symbol
        elif re.search(r"\^\d+$", factors[-1]):
            factors[-1] += symbol  # w^21 may be one power.
        else:
            return False
    if not factors:
        return True
    if number == "1" or number.startswith("0") or (len(number) > 1 and q < _LARGEST_DIGIT_FIELD):
        return False
    bases = [factor if factor.startswith("(") else factor.partition("^")[0] for factor in factors]
    return len(set(bases)) == len(bases)


def _with_bracketed_numbers(written: _Written) -> Rows | None:
    """1(13)2, where an entry of two digits stands in brackets."""
    if not (written.is_one_token_a_row and "(" in written.characters):
        return None
    if not all(map(_DIGITS_AND_BRACKETED_NUMBERS.fullmatch, written.tokens)):
        return None
    return [[entry.strip("()") for entry in re.findall(r"\(\d+\)|\d", token)] for (token,) in written.rows]


def _with_letters(written: _Written) -> Rows | None:
    """1ww0, or 1(w+1)0."""
    if not written.is_one_token_a_row or written.q is None or written.characters <= _DIGITS:
        return None
    spread = []
    for (token,) in written.rows:
        if (symbols := symbols_of(token, written.letters, written.q)) is None:
            return None
        spread.append(symbols)
    if not all(could_be_product(symbols, written.q) for symbols in spread):
        return spread
    for (token,) in written.rows:
        if re.search(r"\^\d\d", token) and "(" not in token:
            raise RcodeError(f"it is not clear where the exponent of {quoted(token)} ends. Separate the entries.")
    return None


def _could_be_entry(number: str, q: int) -> bool:
    return number.isdigit() and len(number) <= _DIGITS_OF_AN_ENTRY and int(number) < q


def _as_one_run_of_digits(written: _Written) -> Rows | None:
    """1011, or GAP's 1.11 with a dot for zero."""
    if not written.is_one_token_a_row or not written.characters <= _DIGITS | {"."}:
        return None
    if all(re.fullmatch(r"\d+\.0*", token) for token in written.tokens):  # A column of floats.
        return None
    if all(token[0] != "0" and _could_be_entry(token, written.order) for token in written.tokens):
        raise written.ambiguous("Put spaces between the digits, or a comma after a single entry.")
    return written.by_character()


def _as_groups_of_digits(written: _Written) -> Rows | None:
    """1000 011. Only a group that begins with a zero shows that these are no numbers."""
    if written.has_separators or written.is_one_token_a_row or not written.characters <= _DIGITS:
        return None
    layouts = {tuple(map(len, row)) for row in written.rows}
    if len(layouts) > 1:
        return None
    has_leading_zero = any(len(token) > 1 and token[0] == "0" for token in written.tokens)
    has_digit_entries = written.order <= _LARGEST_DIGIT_FIELD
    if all(_could_be_entry(token, written.order) for token in written.tokens):
        if has_leading_zero and has_digit_entries:
            raise written.ambiguous("Remove the spaces, or the leading zeros.")
        return None
    if has_leading_zero:
        return written.by_character()
    if has_digit_entries and written.longest > 2 and int(max(written.characters)) < written.order:
        raise written.ambiguous("Remove the spaces, or use commas.")
    return None


def _as_signs(written: _Written) -> Rows | None:
    """+--+ or +0-. A Hadamard matrix may also be written 1--1."""
    signed = [token for token in written.tokens if "+" in token or "-" in token]
    is_minus_zero = [token != "-" and token.rstrip("0.") == "-" for token in signed]  # NumPy prints -0. for a float.
    if written.has_separators or all(is_minus_zero):
        return None
    allowed = set("+-.0")
    if written.is_one_token_a_row and written.q is None and any("-" in token[1:] for token in written.tokens):
        allowed.add("1")
    return written.by_character() if written.characters <= allowed else None


def _refuse_runs_among_entries(written: _Written) -> None:
    """An entry such as 011 or 1101 is no number that anyone would write over this field."""
    q, tokens = written.order, written.tokens
    are_all_digits = q <= _LARGEST_DIGIT_FIELD and all(token.isdigit() and max(token) < str(q) for token in tokens)
    have_one_length = len(set(map(len, tokens))) == 1
    for token in sorted(tokens):
        is_padded = re.match(r"0\d", token) and not _could_be_entry(token, q)
        is_long = len(token) > _DIGITS_OF_AN_ENTRY or (len(token) > 1 and have_one_length)
        if is_padded or (are_all_digits and is_long):
            raise RcodeError(f"{quoted(token)} looks like several entries run together. Separate them.")


def _check_digits(rows: Rows, q: int, place: Callable[[int], str]) -> None:
    """A digit that is too large shows that the row was one number after all, or that the alphabet is wrong."""
    for index, row in enumerate(rows):
        largest = max((int(entry[:9]) for entry in set(row) if entry.isdigit()), default=0)
        if largest >= q:
            raise RcodeError(
                f"{place(index)} was read as a row of digits, but {largest} is not below {q}. "
                "Check over, or put a comma after a single entry."
            )


def _spread(written: _Written, place: Callable[[int], str]) -> Rows:
    if written.is_one_token_a_row:
        limits.check_shape(len(written.rows), written.longest // _LONGEST_SYMBOL)
    for way in (_with_bracketed_numbers, _with_letters, _as_one_run_of_digits, _as_groups_of_digits, _as_signs):
        if rows := way(written):
            if written.q:
                _check_digits(rows, written.q, place)
            return rows
    _refuse_runs_among_entries(written)
    return written.rows


def spread_out(rows: Rows, q: int | None, separated: bool, place: Callable[[int], str], letters: Sequence[str]) -> Rows:
    """The rows with each digit, letter or sign as an entry of its own, where they are so written.

    `q` is None for a matrix of whole numbers, and `separated` says that commas or the like stood between the tokens.
    """
    written = _Written(rows, q, separated, letters)
    if "^" in written.characters and (repeated := next(filter(_REPEATED_DIGIT.search, sorted(written.tokens)), None)):
        raise RcodeError(f"{quoted(repeated)} may be a power or a repeated entry. Write each entry out.")
    if written.longest > 1:
        rows = _spread(written, place)
    if written.characters & set("+-."):
        return [[SIGNS.get(entry, entry) for entry in row] for row in rows]
    return rows
