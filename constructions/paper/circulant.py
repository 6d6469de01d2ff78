import rcodes_magic as rc

from .._shared import ONE, euclidean, systematic

_THEOREM = euclidean(
    "Thm 4.2: [I, M] is formally self-dual. By Thm 4.11 it is LCD exactly when det(I + MMᵗ) is a unit.",
    formally_self_dual=True,
)


@rc.construction
def circulant(row: rc.Vector, lambda_: rc.Element = ONE) -> rc.Code:
    """The double circulant code [I, M], with M λ-circulant (Thm 4.2).

    Args:
        row: the first row of M
        lambda_: what multiplies the entries that wrap around; it need not be a unit

    Example:
        over = R(5)
        lambda = 2+v
        row = 3v+2v^2, 4v, 3+2v
    """
    return systematic(row.circulant(lambda_)).annotated(_THEOREM)
