from typing import Annotated, Any

import rcodes_magic as rc

from .._shared import ONE, coefficients

SkewPolynomial = Annotated[rc.Polynomial, "skew"]


def _cofactor(whole: rc.Polynomial, known: rc.Polynomial, theta: Any, is_right: bool) -> rc.Polynomial | None:
    """The f with whole = f·known if `is_right`, or else with whole = known·f. None if there is none."""
    over, degree, own = whole.over, known.degree, known.coefficients
    rest, found = whole.coefficients[None], []
    twisted = [own]
    while len(twisted) < min(theta.order, whole.degree + 1):
        twisted.append(theta(twisted[-1]))
    for power in range(whole.degree - degree, -1, -1):
        top = rest[0, power + degree]
        if is_right:  # c·x^power·known
            factor = top / twisted[power % theta.order][-1]
            product = twisted[power % theta.order] * factor
        else:  # known·c·x^power
            factor = theta(top / own[-1], -degree)
            product = own * over.vector([theta(factor, times) for times in range(degree + 1)])
        before, after = over.zeros(1, power), over.zeros(1, whole.degree - degree - power)
        rest = rest - rc.Matrix.block([[before, product[None], after]])
        found.append(factor)
    return None if rest else over.polynomial(found[::-1])


def _with_derivation(whole: rc.Polynomial, g: rc.Polynomial, theta: Any, beta: rc.Element) -> rc.Code:
    over, n = whole.over, whole.degree
    rest = coefficients(whole, n + 1)
    multiples = [coefficients(g, n + 1)] if g.degree <= n else []  # g, x·g, x²·g, …
    for _ in range(n - g.degree):
        twisted = theta(multiples[-1])
        multiples.append(twisted[[n, *range(n)]] + (twisted - multiples[-1]) * beta)
    for degree, multiple in reversed(list(enumerate(multiples, g.degree))):
        rest -= multiple * (rest[degree] / multiple[degree])
    if rest:
        raise rc.NoSuchCode(f"it is not a right divisor of {whole}, with x·a = θ(a)·x + δ(a).", key="g")
    rows = [[multiple[None, :n]] for multiple in multiples[:-1]]
    return rc.Code(rc.Matrix.block(rows) if rows else over.zeros(1, n)).annotated(
        f"g is a right divisor of {whole} in the skew polynomial ring with the derivation δ(a) = β(θ(a) − a); so the "
        f"code is free of rank {len(rows)}."
    )


def _by_components(
    over: rc.Alphabet, n: int, theta: str, lambda_: rc.Element, f: tuple[rc.Polynomial, ...], beta: rc.Element
) -> rc.Code:
    twist = over.automorphism(theta)
    if any(twist(idempotent) != idempotent for idempotent in over.idempotents):
        raise rc.RcodeError("it moves the components, so the code is no sum of theirs. Give g.", key="theta")
    codes = []
    for number, divisor in enumerate(f):
        on_field = f"w -> {twist(over('w')).components[number]}" if over.degree > 1 else "id"
        own = {"lambda_": lambda_.components[number], "beta": beta.components[number]}
        try:
            codes.append(skew_cyclic(over.field, n, on_field, g=divisor, **own))  # type: ignore[arg-type]
        except rc.RcodeError as fault:
            fault.key = f"f{number + 1}" if fault.key == "g" else fault.key
            raise
    return rc.Code.from_components(over, codes).annotated("Each component is a skew cyclic code over the field.")


@rc.construction
def skew_cyclic(
    over: rc.Alphabet,
    n: int,
    theta: str,
    lambda_: rc.Element = ONE,
    g: SkewPolynomial | None = None,
    h: SkewPolynomial | None = None,
    f: rc.PerComponent[SkewPolynomial] | None = None,
    beta: rc.Element | None = None,
) -> rc.Code:
    """The skew cyclic or λ-constacyclic code of the rows xⁱ·g, where x·a = θ(a)·x and xⁿ − λ = h·g.

    Args:
        n: the length
        theta: an automorphism, by the images of the letters that it moves: w -> w^2, or u -> v, v -> u
        lambda_: a unit
        g: a right divisor of x^n − λ, with its coefficients on the left
        h: in place of g, its cofactor
        f: in place of g, a right divisor over the field for each root: f1, f2, …; θ must fix the variables
        beta: for the derivation δ(a) = β(θ(a) − a), so that x·a = θ(a)·x + δ(a)

    Example:
        over = GF(4)
        n = 10
        theta = w -> w^2
        g = x^4+x^3+wx+1
    """
    if f is not None:
        if g is not None or h is not None:
            raise rc.RcodeError("give either g, or h, or f1, f2, … for the components.", key="g")
        return _by_components(over, n, theta, lambda_, f, beta or over(0))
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
    if beta:
        if h is not None:
            raise rc.RcodeError("with a derivation, give the right divisor g.", key="h")
        return _with_derivation(whole, known, twist, beta)
    other = _cofactor(whole, known, twist, is_right=h is None)
    if other is None:
        side = "right" if h is None else "left"
        raise rc.NoSuchCode(f"it is not a {side} divisor of {whole}, with x·a = θ(a)·x.", key=key)
    generator, check = (known, other) if h is None else (other, known)
    rows, row = [], generator.coefficients
    for shift in range(check.degree):
        rows.append([rc.Matrix.block([[over.zeros(1, shift), row[None], over.zeros(1, check.degree - 1 - shift)]])])
        row = twist(row)
    return rc.Code(rc.Matrix.block(rows) if rows else over.zeros(1, n)).annotated(
        f"{whole} = h·g in the skew polynomial ring, with g = {generator} and h = {check}; so the code is free of rank "
        f"{check.degree}, and closed under the shift that applies θ."
    )
