import rcodes_magic as rc


@rc.construction
def matrix_product(
    A: rc.Matrix,
    C1: rc.Code,
    C2: rc.Code | None = None,
    C3: rc.Code | None = None,
    C4: rc.Code | None = None,
    C5: rc.Code | None = None,
    C6: rc.Code | None = None,
) -> rc.Code:
    """The matrix-product code [C₁, C₂, …]·A, whose block j is Σ aᵢⱼcᵢ for words cᵢ of the codes.

    Args:
        A: a matrix with a row for each code
        C1: the first code, or its generator matrix; C2 to C6 are the others, of the same length

    Example:
        over = GF(3)
        A = 1 1 1; 0 1 2
        C1 = 1 0 1; 0 1 2
        C2 = 1 1 1
    """
    given = [C1, C2, C3, C4, C5, C6]
    codes = [code for code in given if code is not None]
    if len(codes) != len(A) or any(code is None for code in given[: len(codes)]):
        raise rc.RcodeError(f"it has {len(A)} rows, so give the codes C1 to C{len(A)}.", key="A")
    for number, code in enumerate(codes, 1):
        if code.n != C1.n:
            raise rc.RcodeError(f"its length is {code.n}, and that of C1 is {C1.n}.", key=f"C{number}")
    A.over.zeros(sum(len(code.generator) for code in codes), C1.n * A.shape[1])  # Refuses a size past the limits.
    return rc.Code(rc.Matrix.block([[code.generator * a for a in row] for code, row in zip(codes, A, strict=True)]))
