"""Gray maps from a ring to its base."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..algebra import base_spans, linear
from ..algebra.alphabets import Alphabet, base_of, partner_components
from ..algebra.arithmetic import arithmetic_of, base_tables, values_of
from ..algebra.arrays import Array, Matrix, Vector
from ..engine.module import Module
from ..engine.quaternary.code import QuaternaryCode
from ..engine.quaternary.packed import lee_image
from ..engine.spaces.subspace import Subspace, interleaved
from ..engine.span_module import SpanModule
from ..engine.split_module import SplitModule
from ..runtime import limits
from ..runtime.errors import RcodeError
from .gray_formulas import element_formula, is_formula, read_formula, write_formula


def has_usual_map(over: Alphabet) -> bool:
    return arithmetic_of(over).usual_gray is not None


def no_usual_map(over: Alphabet) -> str:
    return (
        f"{over} has no usual Gray map. Give one as a formula, {element_formula(over)} -> (…): with the key gray in "
        "a cell, or to with_gray_map."
    )


def _matrix(over: Alphabet, given: Any, integers: str | None) -> Matrix:
    ring, base = arithmetic_of(over), base_of(over)
    if given is None:
        if ring.usual_gray is None:
            raise RcodeError(no_usual_map(over))
        return Matrix(base, ring.usual_gray[None])
    if isinstance(given, GrayMap) and given.over == over:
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
    """Takes an element to the row e·M, for M its `matrix`. Over Z₄ the Lee map, 0, 1, 2, 3 to 00, 01, 11, 10, follows.

    Over a split ring, e has the element's values at the points, and the identity M is the paper's map. Over another
    ring, e has its coefficients. `formula` says the same without that difference.
    """

    def __init__(self, over: Alphabet, matrix: Any = None, integers: str | None = None) -> None:
        self.over, self.matrix = over, _matrix(over, matrix, integers)

    @cached_property
    def formula(self) -> str:
        """The map on the coefficients, as a cell takes it."""
        return write_formula(values_of(self.matrix)[0], self.over)

    @cached_property
    def is_standard(self) -> bool:
        """Whether it is the ring's usual map, which for a split ring is the paper's."""
        usual = arithmetic_of(self.over).usual_gray
        return usual is not None and np.array_equal(values_of(self.matrix)[0], usual)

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
        values, base = values_of(self.over.vector([word] if single else word)), base_tables(self.over)
        image = linear.product(base, values.T, values_of(self.matrix)[0]).reshape(1, -1)
        return Vector(self.over.field, lee_image(image) if base.is_z4 else image)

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
    if base.is_z4 or matrix.shape[0] != matrix.shape[1]:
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


def image_of(gray: GrayMap, module: Module) -> SplitModule | QuaternaryCode:
    """The image of a whole code: over the field, or over Z₄ before the Lee map."""
    base, matrix = base_tables(gray.over), values_of(gray.matrix)[0]
    limits.check_shape(0, module.n, matrix.shape[1])
    if isinstance(module, SpanModule):
        entries = linear.product(base, module.basis.reshape(-1, len(matrix)), matrix)
        rows = entries.reshape(len(module.basis), module.n * matrix.shape[1])
        if base.is_z4:
            return QuaternaryCode(base_spans.canonical(base, rows))
    elif gray.is_standard:
        return SplitModule(gray.over.field, (interleaved(module.parts("this Gray map")),))
    else:
        rows = values_of(gray.rows([part.basis for part in module.parts("this Gray map")]))[0]
    return SplitModule(gray.over.field, (Subspace.span(base, rows),))
