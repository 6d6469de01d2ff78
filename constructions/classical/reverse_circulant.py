import rcodes_magic as rc

from .._shared import ONE, euclidean, reverse_circulant_matrix, systematic

_THEOREM = euclidean(
    "M is symmetric, so [I, M] is formally self-dual; it is self-dual exactly when M² = −I.", formally_self_dual=True
)


@rc.construction
def reverse_circulant(row: rc.Vector, lambda_: rc.Element = ONE) -> rc.Code:
    """The code [I, M], where each row of M is the one above shifted to the left.

    Args:
        row: the first row of M
        lambda_: what multiplies the entries that wrap around

    Example:
        over = GF(2)[u]/(u^2)
        row = 1, u, 1+u, 1
    """
    return systematic(reverse_circulant_matrix(row, lambda_)).annotated(_THEOREM)
