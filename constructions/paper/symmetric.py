import rcodes_magic as rc

from .._shared import euclidean, systematic

_THEOREM = euclidean(
    "Thm 4.7: [I, A] is formally self-dual. By Thm 4.15 it is LCD exactly when det(I + A²) is a unit.",
    formally_self_dual=True,
)


@rc.construction
def symmetric(A: rc.Matrix) -> rc.Code:
    """The code [I, A] of a symmetric matrix (Thm 4.7).

    Args:
        A: a symmetric matrix

    Example:
        over = R(5)
        A =
        v^2+1 1     1
        1     2+v^2 4
        1     4     v+3
    """
    rows, columns = A.shape
    if rows != columns:
        raise rc.RcodeError(f"a symmetric matrix is square, and this is {rows}×{columns}.", key="A")
    if difference := A - A.T:
        i = next(i for i, row in enumerate(difference) if row)
        j = next(j for j, entry in enumerate(difference[i]) if entry)
        raise rc.RcodeError(
            f"it is not symmetric: entry ({i + 1}, {j + 1}) is {A[i, j]}, and entry ({j + 1}, {i + 1}) is {A[j, i]}.",
            key="A",
        )
    return systematic(A).annotated(_THEOREM)
