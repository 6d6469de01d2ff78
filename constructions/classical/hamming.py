import rcodes_magic as rc

from .._geometry import projective_points, require_field, require_length


@rc.construction
def hamming(over: rc.Alphabet, r: int, extended: bool = False) -> rc.Code:
    """The Hamming code with r checks: each projective point is a column of its check matrix.

    Args:
        r: the number of checks; the length is (q^r−1)/(q−1)
        extended: add a coordinate that makes every word sum to zero

    Example:
        over = GF(2)
        r = 3
    """
    require_field(over)
    require_length(over, r, "r", 2)
    code = rc.Code.from_check_matrix(projective_points(over, r))
    return (code.extend() if extended else code).annotated(
        rc.Prediction("No two columns of the check matrix are dependent, so d ≥ 3.", d_at_least=3)
    )
