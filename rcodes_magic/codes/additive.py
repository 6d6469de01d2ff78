"""Codes that are linear only over a subfield, and the stabilizers of quantum codes."""

from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np

from ..algebra import linear
from ..algebra.alphabets import Alphabet, alphabet_of
from ..algebra.arithmetic import values_of
from ..algebra.arrays import Matrix, Vector
from ..algebra.coordinates import Coordinates, OverSubfield, Pairs
from ..algebra.forms import Form, twist_of
from ..algebra.reading import Reader
from ..engine.additive_module import AdditiveModule
from ..engine.module import Module
from ..engine.spaces.subspace import Subspace
from ..engine.stabilizer_module import StabilizerModule
from ..runtime.budget import DEFAULT_TIMEOUT, Budget, Timeout
from ..runtime.errors import NoSuchCode, RcodeError, quoted
from .code import Code, rows_of
from .quantum import QuantumCode


def _require_field(over: Alphabet, kind: str) -> None:
    if not over.is_field:
        raise RcodeError(f"{kind} is over a field, and {over} is not one.", key="over")


def _subfield_order(over: Alphabet, q: int | None) -> int:
    orders = [over.characteristic**degree for degree in range(1, over.degree + 1) if over.degree % degree == 0]
    if q is not None and (not isinstance(q, Integral) or q not in orders):
        raise RcodeError(
            f"the subfields of {over} have orders {', '.join(map(str, orders))}, not {quoted(q)}.", key="q"
        )
    return orders[0] if q is None else int(q)


class AdditiveCode(Code):
    """The span of some rows over the subfield GF(q), by default the prime field, which it has as `scalars`.

    Its `log_size`, and that of its hull, are to base q. The inner product of a `form` is the trace of Σ x·σ(y), and a
    code that `is_lcd` is also called additive complementary dual (ACD).

    >>> C = rc.AdditiveCode("1 1; w w^2", 4)
    >>> C, "w w" in C
    ((2, 2^2 words) Additive Code over GF(4), False)
    """

    _coordinates: Coordinates
    _kind = "Additive"

    def __init__(self, generator: Any, over: Any = None, q: int | None = None) -> None:
        super().__init__(generator, over)
        _require_field(self.over, "an additive code")
        self._coordinates = OverSubfield(self.over, _subfield_order(self.over, q))

    def _space(self) -> Subspace:
        return Subspace.span(self._coordinates.scalars, self._coordinates.flattened(values_of(rows_of(self))[0]))

    @cached_property
    def _module(self) -> AdditiveModule:
        return AdditiveModule(self._coordinates, self._space())

    def _derived(self, module: Module) -> "AdditiveCode":
        assert isinstance(module, AdditiveModule)
        code = additive_span(module.coordinates, Matrix(self.over, module.generators()))
        code._module = module
        return code

    @property
    def scalars(self) -> Alphabet:
        """The field over which the code is linear."""
        return alphabet_of(self._coordinates.scalars)

    def encode(self, message: Any) -> Vector:
        """message · generator, for a message over the scalars.

        >>> rc.AdditiveCode("1 1; w w^2", 4).encode("1 1")
        (w^2, w)
        """
        rows = values_of(self.generator)[0]
        entries = Reader(self.scalars).vector_of_length(message, len(rows), "message")
        word = linear.product(self._coordinates.scalars, values_of(entries), self._coordinates.flattened(rows))
        return Vector(self.over, self._coordinates.unflattened(word))

    def syndrome(self, word: Any) -> Vector:
        """The inner products of the word with the rows of the check matrix, over the scalars.

        >>> rc.AdditiveCode("1 1; w w^2", 4).syndrome("1 1")
        (0, 0)
        """
        checks, word = (
            self._coordinates.flattened(rows) for rows in (values_of(self.check_matrix)[0], values_of(self._word(word)))
        )
        tests = self._module.as_tests(checks, 0)
        return Vector(self.scalars, linear.product(self._coordinates.scalars, word, tests.T))

    @cached_property
    def _stabilizers(self) -> dict[int, StabilizerModule]:
        return {}

    def _stabilizer(self, twist: int) -> StabilizerModule:
        gram, scalars = self._coordinates.gram(twist), self._coordinates.scalars
        if gram.shape != (2, 2) or gram.diagonal().any() or scalars.add[gram, gram.T].any():
            raise RcodeError(
                "an additive code gives a quantum code under the Hermitian form, from GF(q²) down to GF(q), for "
                "even q. Otherwise write its stabilizer as rows (X | Z)."
            )
        if not (self.is_self_orthogonal(twist) or self.is_dual_containing(twist)):
            raise RcodeError("an additive code gives a quantum code only if it contains its dual, or lies within it.")
        if twist not in self._stabilizers:
            self._stabilizers[twist] = StabilizerModule(self._coordinates, self._module.hull(twist).space, twist)
        return self._stabilizers[twist]

    def quantum_code(self, form: Form = "euclidean", *, timeout: Timeout = DEFAULT_TIMEOUT) -> QuantumCode:
        """The [[n, k, d]] code whose stabilizer is this code, or its dual if that is the smaller.

        >>> rc.AdditiveCode("1 1 1 1; w w w w", 4).quantum_code("hermitian")
        [[4, 2, 2; 0]] over GF(2)
        """
        module = self._stabilizer(twist_of(self.over, form))
        d = module.distance(Budget.of(timeout))
        d_x, d_z = module.css_distances(Budget(0)) or (None, None)
        return QuantumCode(self.n, module.logical_count, d, 0, module.log_base, d_x, d_z)

    def __repr__(self) -> str:
        rows = " of rows (X | Z)" if isinstance(self._coordinates, Pairs) else ""
        return f"({self.n}, {self.log_base}^{self.log_size} words) Additive Code{rows} over {self.over}"


class StabilizerCode(AdditiveCode):
    """The quantum code on `n` qudits whose checks are the rows (X | Z) of a matrix with 2n columns.

    Its `k` counts the logical qudits, and its minimum distance is the least weight of a logical operator. As a set of
    words, and for its weights, it is the stabilizer. Its `dual` is the normalizer, and its `minimum_weight_words` are
    the lightest logical operators. For Pauli strings, use `rc.build("stabilizer", over=2, S=…)`.

    >>> S = rc.StabilizerCode("1111 0000; 0000 1111", 2)
    >>> S, S.minimum_distance()
    ([[4, 2]] Stabilizer Code over GF(2), d = 2)
    """

    def __init__(self, checks: Any, over: Any = None) -> None:
        Code.__init__(self, checks, over)
        _require_field(self.over, "a stabilizer code")
        if self.n % 2:
            raise RcodeError(f"rows (X | Z) have an even number of entries, and these have {self.n}.")
        self._coordinates, self.n = Pairs(self.over), self.n // 2
        x, z = rows_of(self)[:, : self.n], rows_of(self)[:, self.n :]
        if len(clashes := np.argwhere(values_of(x @ z.T - z @ x.T)[0])):
            first, second = clashes[0]
            raise NoSuchCode(f"rows {first + 1} and {second + 1} do not commute, so they are not checks of one code.")

    @cached_property
    def _module(self) -> StabilizerModule:
        return StabilizerModule(self._coordinates, self._space())

    def _stabilizer(self, twist: int) -> StabilizerModule:
        self._coordinates.gram(twist)  # It refuses any other form.
        return self._module

    @property
    def k(self) -> int:
        """The number of logical qudits."""
        return self._module.logical_count

    def canonical_form(self, *, timeout: Timeout = DEFAULT_TIMEOUT) -> Code:
        """The same for all codes that differ by a permutation of the qubits and local Clifford operations.

        >>> rc.StabilizerCode("1000", 2).canonical_form() == rc.StabilizerCode("0001", 2).canonical_form()
        True
        """
        return StabilizerCode(super().canonical_form(timeout=timeout).generator)

    @property
    def check_matrix(self) -> Matrix:
        """The checks, as they were given."""
        return rows_of(self)

    def __repr__(self) -> str:
        return f"[[{self.n}, {self.k}]] Stabilizer Code over {self.over}"


def additive_span(coordinates: Coordinates, rows: Matrix) -> AdditiveCode:
    code = AdditiveCode(rows)
    code._coordinates, code.n = coordinates, rows.shape[1] // (2 if isinstance(coordinates, Pairs) else 1)
    return code


def coordinates_of(code: AdditiveCode) -> Coordinates:
    return code._coordinates


def stabilizer_of(code: AdditiveCode, form: Form) -> StabilizerModule:
    return code._stabilizer(twist_of(code.over, form))


def weight_in(code: Code, word: Vector) -> int:
    """The number of nonzero symbols. In a row (X | Z), a symbol is a pair."""
    return int(values_of(word).reshape(-1, code.n).any(axis=0).sum())
