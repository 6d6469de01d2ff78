from typing import Annotated

import rcodes_magic as rc


@rc.construction
def stabilizer(S: Annotated[rc.Matrix, "stabilizer"]) -> rc.Code:
    """The quantum code with these checks. Over GF(p^m), their multiples by the field's elements are checks too.

    Args:
        S: rows (X | Z) of 2n entries, with or without the bar; or, for qubits, Pauli strings

    Example:
        over = GF(2)
        S = XZZXI; IXZZX; XIXZZ; ZXIXZ
    """
    try:
        return rc.StabilizerCode(S)
    except rc.RcodeError as fault:
        fault.key = fault.key or "S"
        raise


@rc.construction
def css(HX: rc.Matrix, HZ: rc.Matrix) -> rc.Code:
    """The CSS code whose checks of type X are the rows of HX, and whose checks of type Z are those of HZ.

    Args:
        HX: the checks of type X
        HZ: the checks of type Z, each orthogonal to every row of HX

    Example:
        over = GF(2)
        HX = 1110100; 0111010; 0011101
        HZ = 1110100; 0111010; 0011101
    """
    if HX.shape[1] != HZ.shape[1]:
        raise rc.RcodeError(f"its rows have {HZ.shape[1]} entries, and those of HX have {HX.shape[1]}.", key="HZ")
    for x_row, products in enumerate(HX @ HZ.T, 1):
        if products:
            z_row = next(number for number, product in enumerate(products, 1) if product)
            raise rc.NoSuchCode(f"row {x_row} of HX and row {z_row} of HZ do not commute.", key="HZ")
    return rc.StabilizerCode(rc.Matrix.block([[HX, HX * 0], [HZ * 0, HZ]]))
