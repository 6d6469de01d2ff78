"""A finite commutative ring as a product of local rings, each with its radical, residue field and socle.

Everything comes from the map x ↦ x^q, which is linear over GF(q). Its powers kill exactly the radical, and what it
fixes is a product of copies of GF(q), one for each local factor. Over Z(p^s) this is done modulo p, and then lifted.
"""

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..kernels.arithmetic import Bytes
from ..runtime import limits
from ..runtime.errors import RcodeError
from . import base_spans, linear
from .tables import Tables, tables_of


@dataclass(frozen=True)
class LocalFactor:
    """`radical` and `socle` are bases over the base. The socle is the least ideal: a line over the `residue` field.
    The `radical_generators` are fewer rows, which generate the radical as an ideal.

    `lifts[label]` is an element with that residue, and `in_socle[label]` is it times one fixed element of the socle.
    """

    idempotent: Bytes
    radical: Bytes
    radical_generators: Bytes
    socle: Bytes
    residue: Tables
    degree: int
    lifts: Bytes
    in_socle: Bytes

    def labels_of(self, entries: Bytes) -> Bytes:
        """The residue labels of socle elements, whose coefficients lie along the last axis."""
        columns = base_spans.leads(self.socle)[0]  # These few coefficients tell the socle's elements apart.
        places = 256 ** np.arange(len(columns), dtype=np.uint64)
        known = self.in_socle[:, columns] @ places
        order = np.argsort(known)
        return order[np.searchsorted(known[order], entries[..., columns] @ places)].astype(np.uint8)


def _idempotents(ring: Any, field: Tables, frobenius: Bytes) -> list[Bytes]:
    """A fixed element b takes a value c in GF(q) on each factor, and 1 − (b − c)^(q−1) picks out those with that c."""
    base, identity = ring.base, np.eye(ring.width, dtype=np.uint8)
    found = [ring.one]
    for fixed in base_spans.left_kernel(field, field.sub(frobenius, identity)):
        shifted = base.sub(fixed[:, None], ring.constants(np.arange(field.q)))
        picks = base.sub(ring.one[:, None], ring.power(shifted, field.q - 1))
        picks = ring.power(picks, base.prime ** (base.depth - 1))  # That lifts an idempotent modulo p.
        found = [piece for old in found for piece in ring.multiply(picks, old[:, None]).T if piece.any()]
    return found


def _lifts(ring: Any, residue: Tables, representatives: Bytes, socle_element: Bytes, idempotent: Bytes) -> Bytes:
    """Find an element that acts on the socle as the residue field's generator does, and list its polynomials."""
    base, digits = ring.base, range(ring.base.residue_order)
    mixtures = np.array(list(itertools.product(digits, repeat=len(representatives))), np.uint8)
    candidates = linear.product(base, mixtures, representatives).T
    value = np.zeros_like(candidates)
    for coefficient in residue.modulus[::-1]:
        value = base.add[ring.multiply(value, candidates), ring.constants([coefficient])]
    root = candidates[:, (~ring.multiply(value, socle_element[:, None]).any(axis=0)).argmax()]
    powers = np.array([ring.multiply(ring.power(root, i), idempotent) for i in range(residue.degree)])
    return linear.product(base, residue.digits.astype(np.uint8), powers)


def local_factors(ring: Any) -> list[LocalFactor]:
    """The factors of a `StructuredArithmetic`. A ring that is not Frobenius is refused."""
    base, width = ring.base, ring.width
    field, identity = base if base.is_field else tables_of(base.prime), np.eye(width, dtype=np.uint8)
    frobenius = ring.power(identity, field.q).T
    frobenius = frobenius if base.is_field else frobenius % base.prime
    killing = frobenius
    for _ in range(width.bit_length()):
        killing = linear.product(field, killing, frobenius)
    radical = base_spans.left_kernel(field, killing)
    radical = base_spans.canonical(base, np.vstack([radical, base.mul[base.prime % base.p, identity]]))
    factors = []
    for idempotent in _idempotents(ring, field, frobenius):
        whole, own = (ring.times(basis, idempotent[None]) for basis in (identity, radical))
        degree = base_spans.log_size(base, whole) - base_spans.log_size(base, own)
        limits.check("the order of a residue field of this ring", field.q**degree, limits.FIELD_ORDER)
        socle = base_spans.where_zero(base, np.hstack([whole[:, :0], *(ring.scaled(whole, j) for j in own)]), whole)
        if base_spans.log_size(base, socle) != degree:
            raise RcodeError(
                "this ring is not a Frobenius ring: a local factor has more than one least ideal. Over it the dual of "
                "the dual need not be the code, and sizes and weights obey no MacWilliams identities."
            )
        residue = tables_of(field.q**degree)
        lifts = _lifts(ring, residue, base_spans.rows_beyond(whole, own), socle[0], idempotent)
        generators = base_spans.rows_beyond(own, ring.times(own, own))
        in_socle = ring.scaled(lifts, socle[0])
        factors.append(LocalFactor(idempotent, own, generators, socle, residue, degree, lifts, in_socle))
    return factors
