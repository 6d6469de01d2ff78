from typing import Annotated, Any

import rcodes_magic as rc

from .._shared import ONE

SkewPolynomial = Annotated[rc.Polynomial, "skew"]


def _cofactor(whole: rc.Polynomial, known: rc.Polynomial, theta: Any, is_right: bool) -> rc.Polynomial | None:
    """The f with whole = f·known if `is_right`, or else with whole = known·f. None if there is none."""
    over, degree, coefficients = whole.over, known.degree, known.coefficients
    rest, found = whole.coefficients[None], []
    twisted = [coefficients]
    while len(twisted) < min(theta.order, whole.degree + 1):
        twisted.append(theta(twisted[-1]))
    for power in range(whole.degree - degree, -1, -1):
        top = rest[0, power + degree]
        if is_right:  # c·x^power·known
            factor = top / twisted[power % theta.order][-1]
            product = twisted[power % theta.order] * factor
        else:  # known·c·x^power
            factor = theta(top / coefficients[-1], -degree)
            product = coefficients * over.vector([theta(factor, times) for times in range(degree + 1)])
        before, after = over.zeros(1, power), over.zeros(1, whole.degree - degree - power)
        rest = rest - rc.Matrix.block([[before, product[None], after]])
        found.append(factor)
    return None if rest else over.polynomial(found[::-1])


@rc.construction
def skew_cyclic(
    over: rc.Alphabet,
    n: int,
    theta: str,
    lambda_: rc.Element = ONE,
    g: SkewPolynomial | None = None,
    h: SkewPolynomial | None = None,
) -> rc.Code:
    """The skew cyclic or λ-constacyclic code of the rows xⁱ·g, where x·a = θ(a)·x and xⁿ − λ = h·g.

    Args:
        n: the length
        theta: an automorphism, by the images of the letters that it moves: w -> w^2, or u -> v, v -> u
        lambda_: a unit
        g: a right divisor of x^n − λ, with its coefficients on the left
        h: in place of g, its cofactor

    Example:
        over = GF(4)
        n = 10
        theta = w -> w^2
        g = x^4+x^3+wx+1
    """
    key, known = ("g", g) if h is None else ("h", h)
    if known is None or (g is not None and h is not None):
        raise rc.RcodeError("give either g or h.", key="g")
    if n < 1 or not lambda_.is_unit:
        raise rc.RcodeError("n must be 1 or more, and lambda a unit.", key="n" if n < 1 else "lambda")
    if not known or not known.coefficients[-1].is_unit:
        raise rc.RcodeError("its leading coefficient must be a unit.", key=key)
    over.zeros(n, n)  # Refuses a length past the limit.
    try:
        twist = over.automorphism(theta)
    except rc.RcodeError as fault:
        raise rc.RcodeError(fault.cause, key="theta") from None
    whole = over.polynomial("x") ** n - lambda_
    other = _cofactor(whole, known, twist, is_right=h is None)
    if other is None:
        side = "right" if h is None else "left"
        raise rc.NoSuchCode(f"it is not a {side} divisor of {whole}, with x·a = θ(a)·x.", key=key)
    generator, check = (known, other) if h is None else (other, known)
    rows, coefficients = [], generator.coefficients
    for shift in range(check.degree):
        rows.append(
            [rc.Matrix.block([[over.zeros(1, shift), coefficients[None], over.zeros(1, check.degree - 1 - shift)]])]
        )
        coefficients = twist(coefficients)
    return rc.Code(rc.Matrix.block(rows) if rows else over.zeros(1, n)).annotated(
        f"{whole} = h·g in the skew polynomial ring, with g = {generator} and h = {check}; so the code is free of rank "
        f"{check.degree}, and closed under the shift that applies θ."
    )
