"""The names of inner products."""

from numbers import Integral
from typing import Any

from ..runtime.errors import RcodeError, quoted

Form = str | int
"""An inner product Σ x·y^(p^s): "euclidean", "hermitian", or the number s of a Galois product."""


def twist_of(over: Any, form: Form) -> int:
    """The number s of a form."""
    if form == "euclidean":
        return 0
    if form == "hermitian" and over.characteristic != over.field.characteristic:
        raise RcodeError(f"over {over}, as over any ring built on Z(p^s), only the Euclidean product is supported.")
    if form == "hermitian" and over.degree % 2:
        raise RcodeError(f"the Hermitian product needs a field whose order is a square, not {over.field}.")
    twist = over.degree // 2 if form == "hermitian" else form
    if not isinstance(twist, Integral) or not 0 <= int(twist) < over.degree:
        raise RcodeError(f'form is "euclidean", "hermitian" or a number below {over.degree}, not {quoted(form)}.')
    return int(twist)
