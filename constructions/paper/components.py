import rcodes_magic as rc

from .._shared import euclidean

_THEOREM = euclidean("Thm 3.1: the code is LCD exactly when every component is.")


@rc.construction
def components(over: rc.Alphabet, C: rc.PerComponent[rc.Code]) -> rc.Code:
    """η₁C₁ ⊕ η₂C₂ ⊕ …, from a code over the field for each root.

    Args:
        C: a matrix or code over the field: C1, C2, … for the roots in turn, or C for the same at all

    Example:
        over = R(5)
        C1 = 1 0 1 1; 0 1 1 2
        C2 = 1 0 2 1; 0 1 1 1
        C3 = 1 1 1 1
    """
    return rc.Code.from_components(over, C).annotated(_THEOREM)
