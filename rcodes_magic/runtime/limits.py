"""Sizes past which input is refused. docs/methods.md lists them for users."""

import os

from .errors import RcodeError

FIELD_ORDER = 256
GALOIS_RING_ORDER = 1 << 16
RING_RANK = 64
LENGTH = 8192
ROWS = 8192
ENTRIES = 1 << 24
TEXT_BYTES = 32 << 20
TEXT_LINES = 1 << 22
NESTING = 32
EXPONENT = 10**6
DIGITS = 30
EXPRESSION_CHARACTERS = 100_000
EXPANDED_COEFFICIENTS = 200_000
LISTED_WORDS = 1_000_000


def check(what: str, value: int, limit: int) -> None:
    if value > limit:
        shown = f"{value:,}" if value < 10**18 else "more than 10^18"
        raise RcodeError(f"{what} is {shown}, past the limit of {limit:,}.")


def check_shape(rows: int, columns: int, components: int = 1) -> None:
    """Refuse a matrix before its memory is asked for."""
    if columns * components <= LENGTH and rows <= ROWS and rows * columns <= ENTRIES:
        return
    check("the length", columns, LENGTH)
    if columns * components > LENGTH:
        raise RcodeError(
            f"the length is {columns:,}, past the limit of {LENGTH // components:,} where each entry stands for "
            f"{components} symbols, as in a Gray image."
        )
    check("the number of rows", rows, ROWS)
    check("the number of entries", rows * columns, ENTRIES)


def check_shape_over_monomials(rows: int, columns: int, monomials: int) -> None:
    """Over a ring that does not split, the work is done on a matrix that is `monomials` times as high and as wide."""
    over = f"over this ring of {monomials} monomials, " if monomials > 1 else ""
    check(f"{over}the length", columns, LENGTH // monomials)
    check(f"{over}the number of rows", rows, ROWS // monomials)
    check(f"{over}the number of entries", rows * columns, ENTRIES // monomials**2)


def table_bytes() -> int:
    """The most that the tables of one distance may hold. RCODES_MEMORY_MB sets it."""
    text = os.environ.get("RCODES_MEMORY_MB", "1000")
    if not (text.isascii() and text.isdigit() and 1 <= int(text[:9]) <= 24_000):
        raise RcodeError(f"RCODES_MEMORY_MB must be a whole number from 1 to 24000, not {text[:20]!r}.")
    return int(text) * 10**6
