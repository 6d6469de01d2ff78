from typing import Annotated, Any

import rcodes_magic as rc

from .._shared import gram_test

UNUSED: Any = None  # The matrices carry their alphabet. The parameter only says that it may be a mixed one.


@rc.construction
def matrix(
    G: rc.Matrix | None = None, H: rc.Matrix | None = None, over: Annotated[rc.Alphabet, "mixed"] = UNUSED
) -> rc.Code:
    """The code that the rows of G generate, or whose check matrix is H.

    Args:
        G: generating rows; they may be dependent or zero
        H: the check matrix, in place of G

    Example:
        over = GF(3)
        G =
        1 0 1 1
        0 1 1 2
    """
    if G is not None and H is None:
        code = rc.Code(G)
        return code.annotated(gram_test(code.over))
    if H is not None and G is None:
        code = rc.Code.from_check_matrix(H)
        return code.annotated(gram_test(code.over))
    raise rc.RcodeError("give either the generator matrix G or the check matrix H.", key="G" if H is None else "H")
