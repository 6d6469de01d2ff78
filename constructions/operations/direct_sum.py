import rcodes_magic as rc


@rc.construction
def direct_sum(A: rc.Code, B: rc.Code) -> rc.Code:
    """The words (a | b), for a in A and b in B.

    Example:
        over = GF(2)
        A = 1 1 1
        B = 1 0 1; 0 1 1
    """
    a, b, zeros = A.generator, B.generator, A.over.zeros
    rows = rc.Matrix.block([[a, zeros(len(a), B.n)], [zeros(len(b), A.n), b]])
    return rc.Code(rows).annotated("The distance of a direct sum is the lesser of the two.")
