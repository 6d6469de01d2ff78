import rcodes_magic as rc

from .._shared import coefficients


@rc.construction
def polycyclic(over: rc.Alphabet, modulus: rc.Polynomial, g: rc.Polynomial) -> rc.Code:
    """The polycyclic code: the multiples of g modulo a polynomial, whose degree is the length.

    Args:
        modulus: a polynomial whose leading coefficient is a unit, such as x^n − ax − b
        g: a divisor of it

    Example:
        over = GF(2)
        modulus = x^8+x^7+x^2+1
        g = x+1
    """
    n = modulus.degree
    if n < 1 or not modulus.coefficients[-1].is_unit:
        raise rc.RcodeError("it needs a degree of 1 or more, and a unit as its leading coefficient.", key="modulus")
    if not g or not (over.is_split or g.coefficients[-1].is_unit):
        raise rc.RcodeError("its leading coefficient must be a unit.", key="g")
    if modulus % g:
        raise rc.NoSuchCode(f"{g} does not divide {modulus}.", key="g")
    over.zeros(n, n)  # Refuses a length past the limit.
    x, multiple, rows = over.polynomial("x"), g % modulus, []
    for _ in range(n):
        rows.append([coefficients(multiple, n)[None]])
        multiple = multiple * x % modulus
    return rc.Code(rc.Matrix.block(rows))
