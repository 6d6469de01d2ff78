"""Making a code LCD, and projecting onto one that is."""

import numpy as np

from ...algebra import linear
from ...algebra.tables import Tables
from ...kernels.arithmetic import Bytes, Integers
from ...runtime.errors import RcodeError
from .subspace import Subspace

NO_PROJECTION = "only an LCD code has a projection along its dual, and this code has a nonzero hull."


def projection(code: Subspace) -> Bytes:
    """Gᵗ(GGᵗ)⁻¹G, which fixes the code and sends its dual to zero."""
    inverse = linear.inverse(code.tables, code.gram)
    if inverse is None:
        raise RcodeError(NO_PROJECTION)
    return linear.product(code.tables, code.basis.T, code.encode(inverse))


def _gram(code: Subspace, twist: int) -> Bytes:
    return linear.product(code.tables, code.basis, code.conjugate(twist).basis.T) if twist else code.gram


def _is_hermitian_or_symmetric(code: Subspace, twist: int) -> bool:
    return 2 * twist % code.tables.degree == 0


def _hull_rows(code: Subspace, twist: int) -> Integers:
    """Some rows, one for each dimension of the hull, without which the Gram matrix is nonsingular.

    In a symmetric or Hermitian matrix, the rows and columns of a basis of its columns make a nonsingular submatrix.
    """
    return linear.other_columns(code.k, linear.echelon(code.tables, _gram(code, twist))[1])


def _less_first_row(tables: Tables, rows: Bytes, values: Bytes) -> Bytes:
    """A basis of the combinations of these rows on which a linear function, with these values on them, is zero."""
    first = int(values.astype(bool).argmax())
    ratios = tables.mul[values, tables.inv[values[first]]]
    return np.delete(tables.sub(rows, tables.mul[ratios[:, None], rows[first]]), first, axis=0)


def _common_complement(tables: Tables, left: Bytes, right: Bytes) -> Bytes:
    """Columns C for which left·C and right·C are both invertible. Each matrix has h independent rows."""
    columns = np.zeros(left.shape[::-1], np.uint8)
    for column in columns.T:
        on_left, on_right = left.any(axis=0), right.any(axis=0)
        on_both = on_left & on_right
        column[[on_both.argmax()] if on_both.any() else [on_left.argmax(), on_right.argmax()]] = 1
        left = _less_first_row(tables, left, tables.total(left[:, column == 1]))
        right = _less_first_row(tables, right, tables.total(right[:, column == 1]))
    return columns


def new_columns(code: Subspace, twist: int) -> Bytes:
    """Columns C, one for each dimension of the hull, that make the basis generate an LCD code.

    They add C·σ(C)ᵗ to the Gram matrix. The sum is invertible if C spans a complement of the Gram matrix's columns,
    and σ(C) one of its rows.
    """
    if _is_hermitian_or_symmetric(code, twist):
        return np.eye(code.k, dtype=np.uint8)[:, _hull_rows(code, twist)]
    tables, gram = code.tables, _gram(code, twist)
    left, right = linear.null_space(tables, gram.T), linear.null_space(tables, gram)
    return _common_complement(tables, left, tables.conjugates(-twist)[right])


def embedding(code: Subspace, columns: Bytes, extra: int) -> Subspace:
    """The code with these columns after its basis, and then zeros: `extra` more coordinates in all."""
    zeros = np.zeros((code.k, extra - columns.shape[1]), np.uint8)
    return Subspace(code.tables, np.hstack([code.basis, columns, zeros]), code.pivots)


def _rows_with_no_pivot(tables: Tables, gram: Bytes, change: int) -> Integers:
    """Eliminate down the diagonal. Wherever it has a zero, add `change` there, and note the row."""
    rows = []
    for row in range(len(gram)):
        pivot = gram[0, 0] or change
        if not gram[0, 0]:
            rows.append(row)
        ratios = tables.mul[gram[1:, 0], tables.inv[pivot]]
        gram = tables.sub(gram[1:, 1:], tables.mul[ratios[:, None], gram[0, 1:]])
    return np.array(rows, np.int64)


def scalars(code: Subspace, twist: int) -> Bytes:
    """Scalars that make it LCD (arXiv:1707.08856): w on a pivot adds w·σ(w) − 1 to the Gram matrix's diagonal."""
    tables, found = code.tables, np.ones(code.n, np.uint8)
    rows = _hull_rows(code, twist)
    change = int(tables.sub(tables.mul[tables.w, tables.conjugates(twist)[tables.w]], 1))
    if len(rows) and not change:
        raise RcodeError(
            f"over GF({code.q}) equivalent codes have hulls of one size, so this needs q > {4 if twist else 3}. "
            "lcd_embedding makes a longer LCD code over any field."
        )
    if len(rows) and not _is_hermitian_or_symmetric(code, twist):
        rows = _rows_with_no_pivot(tables, _gram(code, twist), change)
    found[code.pivots[rows]] = tables.w
    return found
