"""galois arrays and polynomials, in and out. galois is slow to import, so it is imported only to make one."""

import sys
from typing import Any

import numpy as np

from ..kernels.arithmetic import Bytes
from ..runtime.errors import RcodeError
from .tables import Tables


def is_galois(value: object, kind: str = "FieldArray") -> bool:
    galois = sys.modules.get("galois")
    return galois is not None and isinstance(value, getattr(galois, kind, ()))


def galois_field(over: Any) -> Any:
    if not over.is_field:
        raise RcodeError(f"galois has no rings such as {over}; convert each of the components.")
    import galois

    return galois.GF(over.q)


def root_of(tables: Tables, modulus: Any) -> int:
    """Our label for a generator with this minimal polynomial: w if it fits, else the least root."""
    roots = np.flatnonzero(tables.value_at(modulus, np.arange(tables.q)) == 0).tolist()
    conjugates = {int(tables.raised(root, tables.p**i)) for root in roots[:1] for i in range(tables.degree)}
    if len(modulus) != tables.degree + 1 or len(conjugates) != tables.degree:
        raise RcodeError(
            f"the declared modulus is not irreducible of degree {tables.degree} over GF({tables.p}), "
            f"so it does not define GF({tables.q}). Correct it, or change over."
        )
    return tables.letter if tables.letter in roots else roots[0]


def relabelling(tables: Tables, generator: int) -> Bytes:
    """Our label for each integer whose digits are coefficients in another generator."""
    return tables.value_at(tables.digits.T, np.full(tables.q, generator))


def labels_of(tables: Tables, array: Any) -> Bytes:
    """The entries of a galois array, whatever polynomial defines its field."""
    field, integers = type(array), np.asarray(array.view(np.ndarray))
    if field.order == tables.p:
        return integers.astype(np.uint8)
    if field.order != tables.q:
        raise RcodeError(f"the galois value is over GF({field.order}), but over has the field GF({tables.q}).")
    modulus = field.irreducible_poly.coeffs.view(np.ndarray)[::-1]
    return relabelling(tables, root_of(tables, modulus))[integers]
