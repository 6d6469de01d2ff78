"""The other half of the seam of `algebra.arithmetic`: which kind of module holds a code over which alphabet."""

from ..algebra import base_spans
from ..algebra.arithmetic import arithmetic_of, values_of
from ..algebra.arrays import Matrix
from ..algebra.structured import StructuredArithmetic
from ..runtime import limits
from .module import Module
from .spaces.subspace import Subspace
from .span_module import SpanModule
from .split_module import SplitModule


def span(rows: Matrix) -> Module:
    """The module that these rows generate."""
    ring = arithmetic_of(rows.over)
    base = ring.base
    if isinstance(ring, StructuredArithmetic):
        limits.check_shape_over_monomials(len(rows), rows.shape[1], ring.width)
        return SpanModule(rows.over, base_spans.canonical(base, ring.expand(values_of(rows))))
    return SplitModule(rows.over, tuple(Subspace.span(base, part) for part in values_of(rows)))
