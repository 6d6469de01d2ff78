import rcodes_magic as rc

from .._geometry import projective_points, require_field, require_length


@rc.construction
def simplex(over: rc.Alphabet, k: int) -> rc.Code:
    """The simplex code, whose columns are all the projective points. It is the dual of a Hamming code.

    Args:
        k: the dimension

    Example:
        over = GF(3)
        k = 3
    """
    require_field(over)
    require_length(over, k, "k")
    return rc.Code(projective_points(over, k)).annotated(
        rc.Prediction("Every hyperplane misses q^(k−1) points, so that is each word's weight.", d=over.q ** (k - 1))
    )
