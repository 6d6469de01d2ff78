import rcodes_magic as rc


@rc.construction
def golay(over: rc.Alphabet, extended: bool = False) -> rc.Code:
    """Golay's perfect codes: [23, 12, 7] over GF(2), and [11, 6, 5] over GF(3). Over Z(p^s), their Hensel lifts.

    Args:
        extended: add a coordinate, which makes the code self-dual

    Example:
        over = GF(2)
        extended = true
    """
    if over.q not in (2, 3):
        raise rc.RcodeError(f"Golay codes are over GF(2) and GF(3), not {over}.", key="over")
    code = rc.CyclicCode.with_zeros(over, 23 if over.q == 2 else 11, [1])
    return code.extend() if extended else code
