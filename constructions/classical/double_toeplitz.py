import numpy as np

import rcodes_magic as rc

from .._shared import cited, systematic

_THEOREM = rc.Prediction(
    cited("Reversing the rows and columns of T gives Tᵗ, so [I, T] is formally self-dual, as in Thm 4.2."),
    formally_self_dual=True,
)


@rc.construction
def double_toeplitz(row: rc.Vector, column: rc.Vector) -> rc.Code:
    """The code [I, T], with T constant along each diagonal.

    Args:
        row: the first row of T
        column: its first column, below the corner

    Example:
        over = GF(5)
        row = 1, 1, 2, 0
        column = 3, 0, 1
    """
    size = len(row)
    if len(column) == size and column[0] == row[0]:
        column = column[1:]
    if len(column) != size - 1:
        raise rc.RcodeError(f"below the corner it needs {size - 1} entries, not {len(column)}.", key="column")
    diagonals = rc.Matrix.block([[column[None, ::-1], row[None]]])[0]
    return systematic(diagonals[np.arange(size) - np.arange(size)[:, None] + size - 1]).annotated(_THEOREM)
