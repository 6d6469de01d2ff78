"""Automorphisms of an alphabet, given by the images of its letters."""

import re
from functools import partial
from typing import Any

import numpy as np

from ..kernels.arithmetic import Bytes
from ..runtime.errors import RcodeError, quoted
from . import interop
from .arithmetic import Arithmetic, arithmetic_of, values_of
from .expressions import ARROW, plain

_LONGEST_ORDER = 10_000


class Automorphism:
    """Call it on an element, a vector or a matrix. `order` is the least power of it that is the identity."""

    def __init__(self, over: Any, text: str) -> None:
        self.over, ring = over, arithmetic_of(over)
        self._ring: Arithmetic = ring
        letters = {name: values_of(over(name)) for name in (*ring.variables, *["w"] * (over.degree > 1))}
        images = letters | _images(over, text, list(letters))
        self._of_base = ring.constants(np.arange(ring.base.q))
        if over.degree > 1:
            labels = interop.relabelling(ring.base, ring.base.letter)  # Of the polynomials in w, in their order.
            self._of_base[:, labels] = self._polynomials_in(images["w"], ring.base.digits.T)
        self._of_monomials = []
        for monomial in ring.monomials:
            self._of_monomials.append(ring.one)
            for name, exponent in zip(ring.variables, monomial, strict=True):
                self._of_monomials[-1] = ring.multiply(self._of_monomials[-1], ring.power(images[name], exponent))
        self._check_relations(images, letters, text)
        self.order = self._order(np.array([ring.one, *letters.values()]).T, text)

    def _polynomials_in(self, element: Bytes, coefficients: Any) -> Bytes:
        """Row i of `coefficients` has those of the i-th power, in the prime field."""
        ring, values = self._ring, np.zeros((self._ring.width, coefficients.shape[1]), np.uint8)
        for row in coefficients[::-1]:
            values = ring.base.add[ring.multiply(values, element[:, None]), ring.constants(row)]
        return values

    def _check_relations(self, images: dict[str, Bytes], letters: dict[str, Bytes], text: str) -> None:
        ring = self._ring
        monomials = ring.from_coefficients(np.eye(ring.width, dtype=np.uint8)).T
        modulus = np.array(ring.base.own_modulus or ring.base.modulus)[:, None] if self.over.degree > 1 else None
        holds = modulus is None or not self._polynomials_in(images["w"], modulus).any()
        for name in ring.variables:
            of_products = self.apply(ring.multiply(monomials, letters[name][:, None]))
            holds = holds and np.array_equal(of_products, ring.multiply(self.apply(monomials), images[name][:, None]))
        if not holds:
            raise RcodeError(f"{quoted(text)} is no automorphism of {self.over}: the images break its relations.")

    def _order(self, letters: Bytes, text: str) -> int:
        seen, images = set[Any](), letters
        while (key := (images := self.apply(images)).tobytes()) not in seen and len(seen) < _LONGEST_ORDER:
            seen.add(key)
            if np.array_equal(images, letters):
                return len(seen)
        raise RcodeError(f"{quoted(text)} is no automorphism of {self.over}: it is not one-to-one.")

    def apply(self, values: Bytes) -> Bytes:
        ring = self._ring
        coefficients = ring.coefficients(np.ascontiguousarray(values.reshape(ring.width, -1).T))
        total = np.zeros((ring.width, len(coefficients)), np.uint8)
        for column, monomial in zip(coefficients.T, self._of_monomials, strict=True):
            total = ring.base.add[total, ring.multiply(self._of_base[:, column], monomial[:, None])]
        return total.reshape(values.shape)

    def __call__(self, value: Any, times: int = 1) -> Any:
        """A negative number of `times` undoes it."""
        array = value + self.over(0) if hasattr(value, "shape") and hasattr(value, "over") else self.over(value)
        values = values_of(array)
        for _ in range(times % self.order):
            values = self.apply(values)
        return type(array)(self.over, values)

    def __repr__(self) -> str:
        images = [f"{name} -> {self(name)}" for name in (*self.over.variables, *["w"] * (self.over.degree > 1))]
        return f"Automorphism of {self.over}: {', '.join(images) or 'id'}"


def _power_of_p(over: Any, exponent: re.Match[str]) -> str:
    """In an exponent, p is the characteristic, so that one table can have the Frobenius map of several fields."""
    return str(over.characteristic ** int(exponent[1] or 1))


def _images(over: Any, text: str, letters: list[str]) -> dict[str, Bytes]:
    images: dict[str, Bytes] = {}
    for piece in re.split(r"[,;]", plain(text)) if text.strip().lower() not in ("id", "identity") else ():
        sides = re.split(rf"{ARROW}|=", piece)
        name = re.sub(r"^(?:theta|θ)\((.*)\)$|[_{}]", r"\1", sides[0].strip().lower()).replace("ω", "w")
        if len(sides) != 2 or name not in letters or name in images:
            raise RcodeError(
                f"cannot read {quoted(piece)}. Give the image of each letter that moves, once, as in "
                f"`{letters[0]} -> …`."
                if letters
                else f"{over} has no automorphism but the identity, written id."
            )
        image = re.sub(r"(?<=[\^{(])p\b(?:\^(\d))?", partial(_power_of_p, over), sides[1])
        images[name] = values_of(over(image))
    return images
