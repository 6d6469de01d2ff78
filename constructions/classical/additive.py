from typing import Annotated

import rcodes_magic as rc


@rc.construction
def additive(G: Annotated[rc.Matrix, "additive"], q: int | None = None) -> rc.Code:
    """The additive code: the span of the rows over a subfield. Its inner product is the trace of the cell's form.

    Args:
        G: generating rows
        q: the order of the subfield; by default the prime field's

    Example:
        over = GF(4)
        G = w 1 0 0 1; 1 w 1 0 0; 0 1 w 1 0; 0 0 1 w 1; 1 0 0 1 w
    """
    return rc.AdditiveCode(G, q=q)
