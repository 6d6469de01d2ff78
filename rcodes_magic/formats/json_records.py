"""Matrices in other people's JSON, each with the field and the sizes that its own record names."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ..algebra.entries import could_be_entry, separator_of, split_row, without_brackets
from ..algebra.runs import spread_out
from ..runtime import limits
from ..runtime.errors import RcodeError, quoted
from ..runtime.files import parse_json
from .common.audit import check_ledger
from .common.declarations import Declared, field_of_order
from .common.declaring_prose import declared_in
from .common.grid import Context, Grid, Role
from .common.ledger import Fate, Ledger
from .common.roles import role_of_name
from .text import find_in_text

_FIELD_KEYS = ("q", "field", "over", "alphabet", "ring", "gf", "field_size", "field_order", "base_field")
_MODULUS_KEYS = ("modulus", "irreducible_poly", "primitive_polynomial", "primitive_poly", "defining_polynomial")
_KIND_KEYS = re.compile(r"(?:matrix_?|code_?)?(?:type|kind|role|form|format|layout|orientation)", re.I)
_CHECK_KIND = re.compile(r"(?:is_)?(?:parity[-_ ]?check(?:[-_ ]?matrix)?|check[-_ ]?matrix|pcm)", re.I)
_COLUMN_KIND = re.compile(r"(?:by.)?col(?:umn|s\b)|transpos", re.I)
_COLUMNS = re.compile(r"(?:generator_?)?(?:columns|cols)", re.I)
_GENERATOR_KEY = re.compile(r"G|.*[Gg]enerat.*")
_MATRIX_KEY = re.compile(r"[GH]|(?i:.*(?:generator|matrix|rows|checks?))")

_JSON = re.compile(
    r"""
      \s* (?: \[ \s* )? \{ \s* "                                # a record, or a list of them
    | \s* \[ \s* "[^"\n]{2,}" \s* (?: , \s* "[^"\n]*" \s* )*+ \] \s* $    # a list of rows as strings
    """,
    re.VERBOSE,
)
_BEFORE_A_DICTIONARY = re.compile(
    r"""
    (?: \s*+ (?: \# | // | ``` ) .*+ )*+        # comments, or a fence
    \s*+ (?: \w+ [ ]?=[ ]? )?                   # perhaps a name
    (?= (?: \[ \s* )? \{ \s* ["'] )
    """,
    re.VERBOSE,
)
_PYTHON_WORDS = {"True": "true", "False": "false", "None": "null"}
_PYTHON_TOKEN = re.compile(r"(?P<string>\"[^\"\n]*\")|'(?P<single>[^'\"\n]*)'|\b(?P<word>True|False|None)\b")


def _in_json(token: re.Match[str]) -> str:
    return token["string"] or _PYTHON_WORDS.get(token["word"], f'"{token["single"]}"')


def json_within(text: str, context: Context) -> str | None:
    """The text, if it is JSON; or a Python dictionary of plain values, respelled. It must parse whole."""
    if _JSON.match(text):
        start, record = 0, text
    elif before := _BEFORE_A_DICTIONARY.match(text):
        start, record = before.end(), _PYTHON_TOKEN.sub(_in_json, text[before.end() :].rstrip("`; \n"))
    else:
        return None
    *comments, _ = text[:start].split("\n")
    for number, comment in enumerate(comments, context.first_line):
        if comment.strip():
            context.ledger.enter_prose(number, comment, is_comment=True)
    context.ledger.enter(
        Fate.FOLLOWED, context.first_line + len(comments), context.first_line + text.rstrip().count("\n")
    )
    return record


def _not_followed(said: str) -> RcodeError:
    return RcodeError(f"the record says {quoted(said)}, which is not followed here. Give the rows themselves.")


def _flattened(record: dict[str, Any]) -> dict[str, Any]:
    """The keys in lower case, with those of a field that is a record of its own."""
    keys = {key.lower(): value for key, value in record.items()}
    for key in _FIELD_KEYS:
        if isinstance(inner := keys.get(key), dict):
            keys |= {name.lower(): value for name, value in inner.items()} | {key: inner.get("order")}
    return keys


def _declared_field(keys: dict[str, Any], context: Context) -> Declared:
    """The keys are put into the words of a title, and read as one."""
    values = [str(keys[key]) for key in _FIELD_KEYS if keys.get(key) is not None]
    fields = [f"q = {value}" if re.fullmatch(r"[\d^]+(?:\.0)?", value) else f"over {value}" for value in values]
    for key in _MODULUS_KEYS:
        if isinstance(keys.get(key), list):
            raise RcodeError(f"the record's {key} lists coefficients, in either order. Write it as text: x^2+2*x+2.")
    moduli = [f"modulus {keys[key]}" for key in _MODULUS_KEYS if isinstance(keys.get(key), str)]
    declared = declared_in("\n".join(fields + moduli)[:2000], context)
    if fields and context.over and declared.domain is None:
        raise RcodeError(f"cannot read the record's alphabet, {quoted(fields[0])}. Write it like GF(9).")
    p, degree = keys.get("p"), keys.get("degree")
    if fields or type(p) is not int or not 1 < p < 2**20:
        return declared
    domain = field_of_order(p**degree) if type(degree) is int and 0 < degree < 20 else None
    return replace(declared, characteristic=p, domain=domain)


def _declared_by(record: dict[str, Any], outer: Declared, context: Context) -> Declared:
    keys = _flattened(record)
    for key, value in keys.items():
        if re.search("transpos|column_major|fortran", key) and value:
            raise _not_followed(key)
    n, k = (value if type(value := keys.get(key)) is int else None for key in ("n", "k"))
    own = replace(_declared_field(keys, context), length=n, dimension=k)
    return own.over(replace(outer, length=None, dimension=None))


def _rows_from_strings(strings: list[str], context: Context) -> list[list[str]] | None:
    """None if fewer than half of them could be rows: then it is a list of names or remarks."""
    bodies = [without_brackets(string) for string in strings]
    rows = [split_row(body) for body in bodies]
    likely = [len("".join(row)) > 1 and all(could_be_entry(entry, context.letters) for entry in row) for row in rows]
    if 2 * sum(likely) < len(rows):
        return None
    return spread_out(rows, context.q, separator_of(bodies[0]) is not None, Grid().place, context.letters)


def _rows_of(value: list[Any], name: str, context: Context) -> list[list[str]] | None:
    """The rows, if the list is a matrix. One that is a matrix but for some rows is refused."""
    is_flat = [isinstance(row, list) and not any(isinstance(entry, list | dict) for entry in row) for row in value]
    if all(is_flat):
        return [[str(entry) for entry in row] for row in value]
    if any(row and flat for row, flat in zip(value, is_flat, strict=True)):
        raise RcodeError(f"row {is_flat.index(False) + 1} of {quoted(name)} is not a list of entries, as others are.")
    return _rows_from_strings(value, context) if all(isinstance(row, str) for row in value) else None


def _role_of_key(name: str) -> Role:
    return role_of_name(name) or (Role.TITLED_CHECKS if "parity" in name.lower() else Role.ROWS)


def _with_kind(grid: Grid, record: dict[str, Any]) -> Grid:
    """What a record says beside its matrices that they are: "type": "parity_check"."""
    kinds = [value for name, value in record.items() if isinstance(value, str) and _KIND_KEYS.fullmatch(name)]
    flags = [name for name, value in record.items() if value is True]
    for kind in kinds + flags:
        if re.fullmatch(r"(?:is_)?(?:stabili[sz]er|symplectic)\w*", kind, re.I):
            return replace(grid, role=Role.STABILIZER)
        if re.fullmatch(r"(?:is_)?additive", kind, re.I):
            return replace(grid, role=Role.ADDITIVE)
    if _GENERATOR_KEY.fullmatch(grid.name):
        return grid
    if by_columns := next(filter(_COLUMN_KIND.match, kinds), None):
        raise _not_followed(by_columns)
    return replace(grid, role=Role.TITLED_CHECKS) if any(map(_CHECK_KIND.fullmatch, kinds + flags)) else grid


class _Walk:
    """Finds the matrices within a JSON value: those that are lists, or with `in_strings` those that are one string."""

    def __init__(self, context: Context, in_strings: bool) -> None:
        self._context, self._in_strings = context, in_strings

    def matrices(self, value: Any, name: str, declared: Declared, depth: int = 0) -> Iterator[Grid]:
        limits.check("the depth of the JSON", depth, limits.NESTING)
        if isinstance(value, dict):
            own = _declared_by(value, declared, self._context)
            for key, child in value.items():
                for grid in self.matrices(child, key, own, depth + 1):
                    yield _with_kind(grid, value) if grid.name == key else grid
        elif isinstance(value, list) and value:
            yield from self._in_list(value, name, declared, depth)
        elif isinstance(value, str) and self._in_strings and _MATRIX_KEY.fullmatch(name):
            yield from self._in_string(value, name, declared)

    def _in_list(self, value: list[Any], name: str, declared: Declared, depth: int) -> Iterator[Grid]:
        limits.check("the number of rows", len(value), limits.ENTRIES)
        rows = _rows_of(value, name, self._context)
        if rows is None:
            for child in value:
                yield from self.matrices(child, name, declared, depth + 1)
        elif any(rows):
            if _COLUMNS.fullmatch(name) and len(set(map(len, rows))) == 1:
                rows = [list(row) for row in zip(*rows, strict=True)]
            yield Grid(rows, [], declared, _role_of_key(name), name)

    def _in_string(self, text: str, name: str, declared: Declared) -> Iterator[Grid]:
        """Nothing but the matrix may be in the string, since no report would quote the rest."""
        context = replace(self._context, file_name=None, first_line=1, ledger=Ledger())
        try:
            found = find_in_text(text, context)
            check_ledger(text, found, context)
            if found and context.ledger.prose:
                raise RcodeError(f"{quoted(context.ledger.prose[0].text)} is no part of a matrix.")
        except RcodeError as fault:
            raise RcodeError(f"in the string {quoted(name)}, {fault.cause}") from None
        for grid in found:
            role = _role_of_key(name) if grid.role is Role.ROWS else grid.role
            yield Grid(grid.rows, [], grid.declared.over(declared), role, name)


def find_in_json(text: str, context: Context) -> list[Grid]:
    try:
        records = [json.loads(line) for line in text.split("\n") if line.strip()]  # A record on each line.
    except (ValueError, RecursionError):
        records = [parse_json(text)]
    found: list[Grid] = []
    for in_strings in (False, True):  # A string beside a list only repeats it.
        walk = _Walk(context, in_strings)
        found = found or [grid for record in records for grid in walk.matrices(record, "", Declared())]
    if context.over is None:  # Beside a weighing matrix, k is its weight.
        return [replace(grid, declared=Declared()) for grid in found]
    return found
