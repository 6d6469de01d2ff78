import rcodes_magic as rc

from .._shared import ONE, euclidean, systematic

_THEOREM = euclidean(
    "Thm 4.5: [I, B] is formally self-dual. By Thm 4.13 it is LCD exactly when det(I + BBᵗ) is a unit.",
    formally_self_dual=True,
)


@rc.construction
def bordered(
    over: rc.Alphabet, row: rc.Vector, alpha: rc.Element, omega: rc.Element, lambda_: rc.Element = ONE
) -> rc.Code:
    """The bordered double circulant code [I, B]: B is λ-circulant inside a border of ω, with corner α (Thm 4.5).

    Args:
        row: the first row of the circulant part
        alpha: the corner
        omega: the rest of the first row and column
        lambda_: what multiplies the entries that wrap around

    Example:
        over = GF(3)
        row = 0, 1, 2, 2, 1
        alpha = 0
        omega = 1
    """
    border = over.zeros(1, len(row)) + omega
    block = rc.Matrix.block([[over.zeros(1, 1) + alpha, border], [border.T, row.circulant(lambda_)]])
    return systematic(block).annotated(_THEOREM)
