import itertools
from typing import Annotated

import rcodes_magic as rc

from .._shared import ONE, first_row


@rc.construction
def generalised_quasi_cyclic(
    over: Annotated[rc.Alphabet, "mixed"],
    rows: list[rc.Polynomial],
    lengths: list[int] | None = None,
    lambda_: rc.Element = ONE,
) -> rc.Code:
    """The code of all shifts of some generators (f₁ | f₂ | …), where each block has a length of its own.

    Over a mixed alphabet these are its cyclic codes, such as the Z₂Z₄-additive ones.

    Args:
        rows: a polynomial for each block, with commas between them, and a semicolon before the next generator
        lengths: those of the blocks; over a mixed alphabet, by default those of its parts
        lambda_: what multiplies the entries that wrap around

    Example:
        over = GF(2)
        lengths = 3, 7
        rows = x+1, x^3+x+1; 0, x^4+x^3+x^2+1
    """
    ring, own = over.ring, [length for _, length in over.parts]
    lengths = lengths or own
    if not lengths or min(lengths) < 1:
        raise rc.RcodeError("give the length of each block, 1 or more.", key="lengths")
    if own and not set(itertools.accumulate(own)) <= {0, *itertools.accumulate(lengths)}:
        raise rc.RcodeError(f"each block must lie within one ring of {over}.", key="lengths")
    if len(rows) % len(lengths) or set(getattr(rows, "row_lengths", [1])) not in ({1}, {len(lengths)}):
        raise rc.RcodeError(f"each generator needs {len(lengths)} polynomials, one for each block.", key="rows")
    # The shift satisfies a monic polynomial whose degree is the sum of the different lengths.
    shifts, grid = sum(set(lengths)), []
    ring.zeros(shifts * len(rows) // len(lengths), sum(lengths))  # Refuses a size past the limits.
    for first in range(0, len(rows), len(lengths)):
        strips = []
        for polynomial, length in zip(rows[first:], lengths, strict=False):
            circulant = first_row(polynomial, length, lambda_).circulant(lambda_)
            turns = [[circulant * lambda_**turn] for turn in range(-(-shifts // length))]
            strips.append(rc.Matrix.block(turns)[:shifts])
        grid.append(strips)
    return rc.Code(rc.Matrix.block(grid), over)
