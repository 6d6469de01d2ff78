import rcodes_magic as rc

from .._shared import ONE, euclidean, reverse_circulant_matrix, systematic

_WITH_REVERSE = euclidean("[I, M] is self-dual exactly when MMᵗ = −I.")
_THEOREM = euclidean(
    "Prop 3.3: for λ = ±1 the code is LCD exactly when I + AAᵗ + BBᵗ is invertible, and self-dual when it is zero."
)


@rc.construction
def four_circulant(a: rc.Vector, b: rc.Vector, lambda_: rc.Element = ONE, c: rc.Vector | None = None) -> rc.Code:
    """The code [I, M] with M = [[A, B], [−Bᵗ, Aᵗ]], for λ-circulants A and B.

    Args:
        a: the first row of A
        b: the first row of B
        lambda_: what multiplies the entries that wrap around
        c: the first row of a reverse circulant C, which makes M = [[A, B+C], [−Bᵗ−C, Aᵗ]]

    Example:
        over = GF(3)
        a = 0, 1, 1
        b = 1, 1, 2
        lambda = -1
    """
    for key, row in (("b", b), ("c", c)):
        if row is not None and len(row) != len(a):
            raise rc.RcodeError(f"it needs {len(a)} entries, as a has, not {len(row)}.", key=key)
    A, B = a.circulant(lambda_), b.circulant(lambda_)
    if c is not None:
        B += reverse_circulant_matrix(c, lambda_)
        return systematic(rc.Matrix.block([[A, B], [-B.T, A.T]])).annotated(_WITH_REVERSE)
    return systematic(rc.Matrix.block([[A, B], [-B.T, A.T]])).annotated(_THEOREM)
