"""Hensel's lemma: a factor modulo p, with no root in common with its cofactor, lifts to one modulo p^s."""

from collections.abc import Sequence

import flint


def hensel_lift(factor: Sequence[int], whole: Sequence[int], p: int, depth: int) -> list[int]:
    """The monic divisor of `whole` modulo p^depth that is `factor` modulo p. Coefficients start with the constant.

    If g divides the whole modulo p^j, with remainder p^j·r and cofactor h, then g + p^j·(r/h mod g) does so modulo
    p^(j+1).
    """
    lifted, multiple = flint.fmpz_poly(list(factor)), flint.fmpz_poly(list(whole))
    residue = flint.nmod_poly(list(factor), p)
    _, inverse_of_cofactor, _ = (flint.nmod_poly(list(whole), p) // residue).xgcd(residue)
    for power in (p**exponent for exponent in range(1, depth)):
        remainder = flint.nmod_poly([int(c) // power for c in (multiple % lifted).coeffs()], p)
        lifted += power * flint.fmpz_poly([int(c) for c in (remainder * inverse_of_cofactor % residue).coeffs()])
    return [int(coefficient) % p**depth for coefficient in lifted.coeffs()]
