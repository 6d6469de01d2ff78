"""Gray maps from a ring to its base."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..algebra import base_spans, linear
from ..algebra.alphabets import Alphabet, alphabet_of, base_of, is_galois_ring, partner_components
from ..algebra.arithmetic import arithmetic_of, base_tables, values_of
from ..algebra.arrays import Array, Matrix, Vector
from ..algebra.mixed import MixedAlphabet
from ..algebra.tables import Tables, tables_of
from ..engine.symbols.homogeneous import HomogeneousCode
from ..kernels.arithmetic import Bytes
from ..runtime.errors import RcodeError
from .gray_formulas import element_formula, is_formula, read_formula, write_formula


def has_usual_map(over: Alphabet) -> bool:
    rings = [part for part, _ in over.parts] or [over]
    return is_galois_ring(over) or all(arithmetic_of(ring).usual_gray is not None for ring in rings)


def no_usual_map(over: Alphabet) -> str:
    return (
        f"{over} has no usual Gray map. Give one as a formula, {element_formula(over)} -> (…): with the key gray in "
        "a cell, or to with_gray_map."
    )


def _matrix(over: Alphabet, given: Any, integers: str | None) -> Matrix:
    ring, base = arithmetic_of(over), base_of(over)
    if given is None:
        if not has_usual_map(over):
            raise RcodeError(no_usual_map(over))
        return base.identity(ring.width) if ring.usual_gray is None else Matrix(base, ring.usual_gray[None])
    over = over.ring
    if isinstance(given, GrayMap) and given.over.ring == over:
        return given.matrix
    if isinstance(given, str) and is_formula(given):
        matrix = Matrix(base, read_formula(given, over, integers)[None])
        if len(base_spans.left_kernel(ring.base, values_of(matrix)[0])):
            raise RcodeError("a Gray map must be one-to-one, and this one takes a nonzero element to zero.")
        return matrix
    if not ring.is_split and not isinstance(given, Matrix):
        raise RcodeError(f"over {over}, write the Gray map as a formula: {element_formula(over)} -> (…).")
    matrix = base.matrix(given)
    if matrix.shape != (ring.width, ring.width):
        rows, columns = matrix.shape
        raise RcodeError(f"a Gray map of {over} is a {ring.width}×{ring.width} matrix, not {rows}×{columns}.")
    if len(base_spans.left_kernel(ring.base, values_of(matrix)[0])):
        raise RcodeError(f"the Gray matrix must be invertible, and this one is singular over {base}.")
    return matrix


class GrayMap:
    """Takes an element to the row e·M, for M its `matrix`. Over Z(p^s) the homogeneous isometry follows.

    Over Z₄ that is the Lee map, 0, 1, 2, 3 to 00, 01, 11, 10. The usual map of a Galois ring `is_by_digits`: it is that
    ring's own homogeneous isometry, to its residue field. In a mixed alphabet, M is for the largest ring.

    Over a split ring, e has the element's values at the points, and the identity M is the paper's map. Over another
    ring, e has its coefficients. `formula` says the same without that difference.
    """

    is_by_digits = False

    def __init__(self, over: Alphabet, matrix: Any = None, integers: str | None = None) -> None:
        self.over, self.matrix = over, _matrix(over, matrix, integers)
        if is_galois_ring(over) and (matrix is None or getattr(matrix, "is_by_digits", False)):
            self.is_by_digits = True

    @cached_property
    def formula(self) -> str:
        """The map on the coefficients, as a cell takes it."""
        return "homogeneous" if self.is_by_digits else write_formula(values_of(self.matrix)[0], self.over.ring)

    @cached_property
    def is_standard(self) -> bool:
        """Whether it is the ring's usual map, which for a split ring is the paper's."""
        usual = arithmetic_of(self.over).usual_gray
        return self.is_by_digits or (usual is not None and np.array_equal(values_of(self.matrix)[0], usual))

    @property
    def mixes(self) -> bool:
        """Whether it combines components. If not, the image is their direct sum."""
        return not self.over.is_split or self.matrix.weight > len(self.matrix)

    @cached_property
    def preserves_duality(self) -> bool:
        """Whether the image of the dual is always the dual of the image. Over a split ring, MMᵗ is then diagonal."""
        return preserves_duality(self, 0)

    def __call__(self, word: Any) -> Vector:
        """The image of a word, or of one element."""
        single = isinstance(word, int) or (isinstance(word, Array) and not word.shape)
        vector = self.over.vector([word] if single else word)
        rows = self.over.checked(vector[None]) if isinstance(self.over, MixedAlphabet) else vector[None]
        image = over_the_base(self, values_of(rows))
        if base_tables(self.over).is_field:
            return Vector(self.over.field, image)
        code = residue_code(self, image[:0])
        return Vector(alphabet_of(code.field), code.image(image))

    def rows(self, generators: Sequence[Any]) -> Matrix:
        """Over a split ring, the images of η_i times the rows of generators[i], which are arrays of labels."""
        mul = base_tables(self.over).mul
        pairs = zip(generators, values_of(self.matrix)[0], strict=True)
        blocks = [mul[rows[:, :, None], mix].reshape(len(rows), rows.shape[1] * len(mix)) for rows, mix in pairs]
        return Matrix(self.over.field, np.concatenate(blocks)[None])

    def __repr__(self) -> str:
        return f"Gray map of {self.over}: {self.formula}"


def preserves_duality(gray: GrayMap, twist: int) -> bool:
    """It does when φ(a)·φ(b) depends only on the product of a and b, and the image is no longer than it must be."""
    ring, matrix = arithmetic_of(gray.over), values_of(gray.matrix)[0]
    base = ring.base
    if not base.is_field or gray.over.parts or matrix.shape[0] != matrix.shape[1]:
        return False
    gram = linear.product(base, matrix, base.conjugates(twist)[matrix].T)
    if ring.is_split:
        paired = gram[np.arange(ring.width), partner_components(gray.over, twist)]
        return bool(np.count_nonzero(gram) == np.count_nonzero(paired))
    identity = np.eye(ring.width, dtype=np.uint8)
    products = ring.multiply(identity[:, :, None], identity[:, None]).reshape(ring.width, -1)
    return np.array_equal(linear.product(base, gram[:1], products).ravel(), gram.T.ravel()) and np.array_equal(
        gram, gram.T
    )


def _matrix_of_part(gray: GrayMap, part: Alphabet) -> Bytes:
    """A map that was given for a mixed alphabet is for its largest ring."""
    return values_of(gray.matrix if part == gray.over.ring else GrayMap(part).matrix)[0]


def _entry_images(words: Bytes, matrix: Bytes, base: Tables) -> Bytes:
    _, count, n = words.shape
    entries = words.transpose(1, 2, 0).reshape(count * n, len(matrix))
    return linear.product(base, entries, matrix).reshape(count, n * matrix.shape[1])


def over_the_base(gray: GrayMap, words: Bytes) -> Bytes:
    """The images of stored rows under the matrix. An entry of a smaller Z(p^r) is then multiplied into Z(p^s)."""
    over, base = gray.over, base_tables(gray.over)
    if not isinstance(over, MixedAlphabet):
        return _entry_images(words, values_of(gray.matrix)[0], base)
    pieces = []
    for block in over.blocks:
        own, part = base_tables(block.over), words[..., block.places]
        if block.quotient:
            part = block.quotient.elements[:, block.quotient.numbers(block.quotient.embedded(part))]
        pieces.append(base.mul[base.q // own.q][_entry_images(part, _matrix_of_part(gray, block.over), own)])
    return np.hstack(pieces)


def _digit_set(gray: GrayMap) -> Bytes:
    """Over Z(p^s) the digits are 0, …, p − 1. Over a Galois ring they are zero and the powers of w."""
    over = gray.over
    if not gray.is_by_digits:
        return np.arange(over.q, dtype=np.uint8)[:, None]
    field = tables_of(over.q ** arithmetic_of(over).width)
    digits = np.zeros((field.q, field.degree), np.uint8)
    digits[field.power] = [values_of(over("w") ** exponent) for exponent in range(field.q - 1)]
    return digits


def residue_code(gray: GrayMap, basis: Bytes) -> HomogeneousCode:
    """The span of some results of `over_the_base`, ready for the map from Z(p^s) to a field."""
    over, base, digits = gray.over, base_tables(gray.over), _digit_set(gray)
    depths = np.full(basis.shape[1] // digits.shape[1], base.depth)
    if over.parts:
        counts = [length * _matrix_of_part(gray, part).shape[1] for part, length in over.parts]
        depths = np.repeat([base_tables(part).depth for part, _ in over.parts], counts)
    return HomogeneousCode(base, basis, digits, depths)
