import math

import rcodes_magic as rc


@rc.construction
def quadratic_residue(over: rc.Alphabet, n: int, extended: bool = False) -> rc.Code:
    """The cyclic code of odd prime length n whose zeros are at the squares modulo n; over Z(p^s), its Hensel lift.

    Args:
        n: an odd prime, modulo which q is a square
        extended: whether to append a check symbol

    Example:
        over = GF(2)
        n = 23
        extended = true
    """
    over.zeros(0, max(n, 0))  # Refuses a length past the limit.
    if n < 3 or any(n % divisor == 0 for divisor in range(2, math.isqrt(n) + 1)):
        raise rc.RcodeError(f"it must be an odd prime, not {n}.", key="n")
    squares = {i * i % n for i in range(1, n)}
    if over.q % n not in squares:
        raise rc.RcodeError(f"{over.q} must be a nonzero square modulo n, and modulo {n} it is not.", key="n")
    code = rc.CyclicCode.with_zeros(over, n, sorted(squares))
    theorem = rc.Prediction(f"The square root bound: d ≥ √{n}.", d_at_least=math.isqrt(n - 1) + 1)
    if not extended:
        return code.annotated(theorem)
    multiplier = min(set(range(1, n)) - squares) if n % 4 == 1 else 1
    return code.extend().annotated(theorem, dual_permutation=[multiplier * i % n for i in range(n)] + [n])
