"""Mixed alphabets, such as Z(2)^3 x Z(4)^2, whose coordinates lie in different rings.

The largest ring R gives the scalars, and each other ring S is a quotient of it. R is a Frobenius ring, so it has an
ideal eR that is a copy of S: 2Z₄ is a copy of Z₂. Multiplying each coordinate by its e makes a code over the mixed
alphabet an ordinary code over R, with the same Hamming weights. The inner product is Σ e·x·y, as 2Σ + Σ is over Z₂Z₄.

A word is stored over R. An entry of S stands there as the element of R that is written in the same way.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from ..kernels.arithmetic import Bytes, Integers
from ..runtime import limits
from ..runtime.errors import RcodeError
from . import base_spans, linear
from .alphabets import Alphabet
from .arithmetic import arithmetic_of, base_tables, values_of
from .arrays import Matrix
from .structured import StructuredArithmetic

_LARGEST_QUOTIENT = 1 << 12  # Its elements are listed.


def _keys(values: Bytes) -> Any:
    """Each element as one value that can be sorted. The first axis has its labels."""
    rows = np.ascontiguousarray(np.moveaxis(values, 0, -1))
    return rows.view(f"V{len(values)}")[..., 0]


def _not_a_quotient(small: Alphabet, ring: Alphabet) -> RcodeError:
    return RcodeError(
        f"{ring} does not act on {small}. In a mixed alphabet each ring must come from the largest, by reducing "
        "integers, or by setting variables to zero and adding relations."
    )


def _monomials_in(target: Alphabet, source: Alphabet) -> Bytes:
    """A column for each monomial of one ring: its value in another, where a variable that is missing is zero."""
    columns = []
    for exponents in arithmetic_of(source).monomials:
        value = target(1)
        for name, exponent in zip(source.variables, exponents, strict=True):
            value *= (target(name) if name in target.variables else target(0)) ** exponent
        columns.append(values_of(value))
    return np.array(columns).T


def _rewritten(values: Bytes, source: Alphabet, target: Alphabet) -> Bytes:
    """The elements, given as columns, that have the same formula in another ring."""
    base = base_tables(target)
    coefficients = (arithmetic_of(source).coefficients(values.T).astype(np.int64) % base.q).astype(np.uint8)
    return linear.product(base, coefficients, _monomials_in(target, source).T).T


class Quotient:
    """How a smaller ring lies in the largest. `elements` lists it, and `written` has the same list in the largest."""

    def __init__(self, small: Alphabet, ring: Alphabet) -> None:
        own, large = base_tables(small), base_tables(ring)
        is_reduction = not large.is_field and own.degree == 1 and large.q % own.q == 0
        if not (own is large or is_reduction) or not set(small.variables) <= set(ring.variables):
            raise _not_a_quotient(small, ring)
        limits.check("the order of a smaller ring in a mixed alphabet", small.order, _LARGEST_QUOTIENT)
        self._ring = arithmetic_of(ring)
        self.elements = np.array([values_of(element) for element in small.elements()]).T
        self.written = _rewritten(self.elements, small, ring)
        self._check_products(small, ring)
        self.generator = self._ideal_generator(small, ring)
        keys = _keys(self.embedded(self.written))
        self._order = np.argsort(keys)
        self._sorted_keys = keys[self._order]

    def _check_products(self, small: Alphabet, ring: Alphabet) -> None:
        basis = _monomials_in(ring, ring)
        products = self._ring.multiply(basis[:, :, None], basis[:, None]).reshape(len(basis), -1)
        images = _rewritten(basis, ring, small)
        of_images = arithmetic_of(small).multiply(images[:, :, None], images[:, None]).reshape(len(images), -1)
        if not np.array_equal(_rewritten(products, ring, small), of_images):
            raise _not_a_quotient(small, ring)

    def _ideal_generator(self, small: Alphabet, ring: Alphabet) -> Bytes:
        """The ideal is the annihilator of all that reduces to zero."""
        arithmetic, base = self._ring, self._ring.base
        basis = _monomials_in(ring, ring)
        vanishing = base.sub(basis, _rewritten(_rewritten(basis, ring, small), small, ring))
        vanishing = np.hstack([vanishing, base.mul[base_tables(small).p % base.p, basis]])
        if not isinstance(arithmetic, StructuredArithmetic):
            return np.asarray(~vanishing.any(axis=1), np.uint8)
        ideal = base_spans.left_kernel(base, arithmetic.expand(vanishing[:, None]))
        generator: Bytes = arithmetic.generators(ideal)[0]
        return generator

    def embedded(self, values: Bytes) -> Bytes:
        return self._ring.multiply(values, self.generator.reshape(-1, *[1] * (values.ndim - 1)))

    def numbers(self, embedded: Bytes) -> Integers:
        """The places in `elements` of some members of the ideal."""
        return self._order[np.searchsorted(self._sorted_keys, _keys(embedded))]


@dataclass(frozen=True)
class Block:
    """The coordinates `places` lie in `over`. The largest ring has no `quotient`."""

    over: Alphabet
    places: slice
    quotient: Quotient | None

    @property
    def length(self) -> int:
        return int(self.places.stop - self.places.start)


class MixedAlphabet(Alphabet):
    """`parts` has each ring with its number of coordinates. All else that an alphabet has is the largest `ring`'s."""

    def __init__(self, parts: Sequence[tuple[Alphabet, int]]) -> None:
        ring = max((over for over, _ in parts), key=lambda over: over.order)
        vars(self).update(vars(ring))
        self._ring, self.parts, self.is_split, self.is_field = ring, tuple(parts), False, False
        self._key = (ring._key, self.parts)  # type: ignore[assignment]
        self._hash = hash(self._key)
        ends = np.cumsum([0, *(length for _, length in parts)]).tolist()
        self.length: int = ends[-1]
        self.blocks = [
            Block(over, slice(start, end), None if over == ring else Quotient(over, ring))
            for (over, _), start, end in zip(parts, ends, ends[1:], strict=False)
        ]
        self._name = " x ".join(f"{self._name_of(over)}^{length}" for over, length in parts)

    def _name_of(self, over: Alphabet) -> str:
        if over.variables:
            return f"({over})" if "[" in str(over) else str(over)
        return str(over) if base_tables(self).is_field else f"Z({over.order})"

    def __reduce__(self) -> tuple[Any, ...]:
        return mixed_alphabet, (self.parts,)

    @property
    def ring(self) -> Alphabet:
        return self._ring

    @cached_property
    def generators(self) -> Bytes:
        """The e of each coordinate."""
        return self.embedded(arithmetic_of(self).constants(np.ones(self.length)))

    def _smaller(self) -> Iterator[tuple[slice, Quotient]]:
        return ((block.places, block.quotient) for block in self.blocks if block.quotient)

    def embedded(self, words: Bytes) -> Bytes:
        """Words, along the last axis, as words of the ordinary code over the largest ring."""
        words = words.copy()
        for places, quotient in self._smaller():
            words[..., places] = quotient.embedded(words[..., places])
        return words

    def from_embedded(self, words: Bytes) -> Bytes:
        words = words.copy()
        for places, quotient in self._smaller():
            words[..., places] = quotient.written[:, quotient.numbers(words[..., places])]
        return words

    def tidied(self, words: Bytes) -> Bytes:
        is_word = words.ndim > 1 and words.shape[-1] == self.length
        return self.from_embedded(self.embedded(words)) if is_word else words

    def checked(self, rows: Matrix) -> Matrix:
        """Refuse an entry that is not in its coordinate's ring, since the columns may be in another order."""
        if rows.shape[1] != self.length:
            raise RcodeError(f"a word over {self} has {self.length} entries, not {rows.shape[1]}.")
        values, tidy = values_of(rows), self.tidied(values_of(rows))
        is_foreign = (tidy != values).any(axis=0)
        if self.characteristic > 4:  # People write −1 in any column. Over Z₄ it cannot be told from a misplaced 3.
            is_foreign &= (values != values_of(self.ring(-1))[:, None, None]).any(axis=0)
        for row, column in np.argwhere(is_foreign).tolist():
            over = next(block.over for block in self.blocks if column < block.places.stop)
            raise RcodeError(f"entry {column + 1} of row {row + 1} is {rows[row, column]}, which is not in {over}.")
        return Matrix(self, tidy)


@cache
def mixed_alphabet(parts: tuple[tuple[Alphabet, int], ...]) -> MixedAlphabet:
    """Pickles name this function."""
    return MixedAlphabet(parts)


def restricted(over: MixedAlphabet, kept: Sequence[int]) -> MixedAlphabet:
    """The alphabet of some of the coordinates. The scalars stay those of the largest ring."""
    counts = [sum(block.places.start <= place < block.places.stop for place in kept) for block in over.blocks]
    return mixed_alphabet(tuple((block.over, count) for block, count in zip(over.blocks, counts, strict=True)))
