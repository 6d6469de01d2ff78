"""From Python values and the text of single entries to elements, vectors, matrices and polynomials."""

import operator
import re
from collections.abc import Callable, Mapping, Sequence
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

import numpy as np

from ..kernels.arithmetic import Bytes
from ..runtime import limits
from ..runtime.errors import RcodeError, quoted
from . import interop
from .arithmetic import arithmetic_of, values_of
from .arrays import Array, Element, Matrix, Vector, lifted, wrap
from .coefficient_lists import CoefficientLists
from .entries import separator_of, split_row, without_brackets
from .expressions import Parser, plain
from .polynomials import Polynomial
from .runs import spread_out
from .symbols import Symbols, in_w

if TYPE_CHECKING:
    from .alphabets import Alphabet

_LONGEST_LIST_AS_A_NUMBER = 10**300


def is_sequence(value: object) -> bool:
    return isinstance(value, list | tuple | range | Vector) or (isinstance(value, np.ndarray) and value.ndim > 0)


def check_rectangular(rows: Sequence[Sequence[Any]], place: Callable[[int], str]) -> None:
    for index, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise RcodeError(f"{place(index)} has {len(row)} entries, but {place(0)} has {len(rows[0])}.")


def _skew_product(left: Polynomial, right: Polynomial) -> Polynomial:
    if left.degree > 0 and not all(coefficient.isdigit() for coefficient in right.coefficients.tolist()):
        raise RcodeError(
            "here x does not commute with the coefficients. Multiply the product out, and write each coefficient to "
            "the left of its power of x."
        )
    return left * right


def letters_of(over: "Alphabet") -> tuple[str, ...]:
    """The letters of which the alphabet's elements are made."""
    return (*over.variables, "w", "ω") if over.degree > 1 else over.variables


class Reader:
    """Reads values over one alphabet: the one reader behind cells, files, and the words that a code is given.

    `names` gives the meaning of names that a text has declared, and `coefficients` says in which order a polynomial's
    stand. The other arguments are those of `Symbols`.
    """

    def __init__(
        self,
        over: "Alphabet",
        integers: str | None = None,
        generator: int | None = None,
        names: Mapping[str, Callable[[], Any]] | None = None,
        *,
        coefficients: str | None = None,
        notes: list[str] | None = None,
        door: str = "python",
    ) -> None:
        self.over = over
        self.symbols = Symbols(over, integers, generator, notes, door)
        self._arithmetic = arithmetic_of(over)
        self._tables = self._arithmetic.base
        self._names, self._order, self._door = names or {}, coefficients, door

    # Elements

    @property
    def _factor_names(self) -> list[str]:
        """The names that may be run together into a product. A stray v or x gets its own message."""
        return [*(self.over.variables or ["v"]), "w", "x", *self._names]

    def _integer(self, value: int) -> Element:
        return Element(self.over, self.symbols.integer(value))

    def _primitive(self, order: int) -> Element:
        return Element(self.over, self.symbols.primitive(order))

    def _named(self, name: str) -> Element:
        if name in self._names:
            return self.element(self._names[name]())
        return Element(self.over, self.symbols.name(name))

    def element(self, value: Any) -> Element:
        if isinstance(value, Element):
            return lifted(value, self.over)
        if isinstance(value, str):
            parser = Parser(self._integer, self._named, self._primitive, self._factor_names)
            return parser.parse(in_w(value, self._tables.q))
        if interop.is_galois(value) and value.ndim == 0:
            return Element(self.over, self._arithmetic.constants(interop.labels_of(self._tables, value)))
        if isinstance(value, Integral | np.bool_) or (isinstance(value, Real) and float(value).is_integer()):
            return self._integer(int(value))  # type: ignore[arg-type]
        raise RcodeError(f"{quoted(value)} is not an element of {self.over}.")

    # Vectors and matrices

    def _whole_array(self, value: Any, dimensions: int) -> Any:
        """An array of ours, of galois or of NumPy numbers, converted at once; None for anything else."""
        is_numeric = isinstance(value, np.ndarray) and value.dtype.kind in "biuf"
        if not (is_numeric or isinstance(value, Array)):
            return None
        if len(value.shape) != dimensions:
            raise RcodeError(f"a {'vector' if dimensions == 1 else 'matrix'} is needed, not the shape {value.shape}.")
        rows = value.shape[0] if dimensions == 2 else 1
        limits.check_shape(rows, value.shape[-1], self._arithmetic.width)
        if isinstance(value, Array):
            return lifted(value, self.over)
        if interop.is_galois(value):
            labels = interop.labels_of(self._tables, value)
        else:
            distinct = np.unique(np.asarray(value))
            known = np.array([values_of(self.element(entry))[0] for entry in distinct.tolist()], np.uint8)
            labels = known[np.searchsorted(distinct, np.asarray(value))]
        return wrap(self.over, self._arithmetic.constants(labels))

    def entries(self, text: str, length: int | None = None) -> list[str]:
        """The entries of one word. Where 12 could be one entry or two, the `length` that is wanted decides."""
        q = self._tables.q
        text = in_w(plain(text), q)
        if re.search(r"\]\W*\[", text):
            raise RcodeError(f"one row is needed, but {quoted(text)} has several.")
        body = without_brackets(" ".join(text.split()))
        row = split_row(body)
        if len(row) == 1 and re.fullmatch("[0-9]{1,3}", number := row[0]):
            if length == 1:
                return row
            if length == len(number) and q > 10:
                return list(number)
        return spread_out([row], q, separator_of(body) is not None, lambda _: "it", letters_of(self.over))[0]

    def vector(self, entries: Any, length: int | None = None) -> Vector:
        if (whole := self._whole_array(entries, 1)) is not None:
            return whole
        if isinstance(entries, str):
            entries = self.entries(entries, length)
        if not is_sequence(entries):
            raise RcodeError(f"a list of entries is needed, not {quoted(entries)}.")
        return self.matrix([entries], lambda _: "the vector")[0]

    def vector_of_length(self, entries: Any, length: int, name: str = "word") -> Vector:
        """`name` says what the vector is, in the refusal of another length."""
        vector = self.vector(entries, length)
        if len(vector) != length:
            raise RcodeError(f"the {name} must have {length} entries, not {len(vector)}.")
        return vector

    def _as_rows(self, rows: Any) -> Sequence[Sequence[Any]]:
        if isinstance(rows, str):
            rows = [line for line in re.split(r"[;\n]", rows) if line.strip()]
        if is_sequence(rows) and any(isinstance(row, str) for row in rows):
            limits.check("the number of rows", len(rows), limits.ROWS)
            rows = [self.entries(row) if isinstance(row, str) else row for row in rows]
        if not is_sequence(rows) or not all(map(is_sequence, rows)):
            raise RcodeError(f"a list of rows is needed, not {quoted(rows)}.")
        return rows

    def _labels_of_row(self, row: Sequence[Any], known: dict[Any, bytes], place: str) -> bytes:
        """A large matrix has few different entries, so those that are `known` are not read again."""
        labels = []
        for column, entry in enumerate(row, 1):
            can_be_kept = type(entry) in (str, int)
            if can_be_kept and entry in known:
                labels.append(known[entry])
                continue
            try:
                labels.append(values_of(self.element(entry)).tobytes())
            except RcodeError as error:
                raise RcodeError(f"{place}, entry {column}: {error.cause}") from None
            if can_be_kept:
                known[entry] = labels[-1]
        return b"".join(labels)

    def matrix(self, rows: Any, place: Callable[[int], str] = lambda index: f"row {index + 1}") -> Matrix:
        """`place` names a row, by its index, in a refusal."""
        if (whole := self._whole_array(rows, 2)) is not None:
            return whole
        rows = self._as_rows(rows)
        check_rectangular(rows, place)
        columns = len(rows[0]) if len(rows) else 0
        limits.check_shape(len(rows), columns, self._arithmetic.width)
        values = np.zeros((len(rows), columns, self._arithmetic.width), np.uint8)
        known: dict[Any, bytes] = {}
        for index, row in enumerate(rows):
            try:
                labels = b"".join(map(known.__getitem__, row))
            except (KeyError, TypeError):
                labels = self._labels_of_row(row, known, place(index))
            values[index].flat = np.frombuffer(labels, np.uint8)
        return Matrix(self.over, np.ascontiguousarray(values.transpose(2, 0, 1)))

    # Polynomials

    def _with_coefficients(self, coefficients: Any) -> Polynomial:
        return Polynomial(self.over, values_of(self.vector(coefficients)))

    def _constant(self, values: Bytes) -> Polynomial:
        return Polynomial(self.over, values[:, None])

    def _coefficient_lists(self) -> CoefficientLists:
        ranks = dict.fromkeys(letters_of(self.over), self.over.degree)
        for number, name in enumerate(self.over.variables):
            ranks[name] = 1 + max(monomial[number] for monomial in self._arithmetic.monomials)
        if self.over.variables:  # Over a ring, w^5+w^3v is how an element is printed.
            ranks |= {name: self.over.q - 1 for name in ("w", "ω") if name in ranks}
        return CoefficientLists(self._tables.q, ranks, self._order, self._door, self.entries, self.symbols.would_guess)

    def _polynomial_from_text(self, text: str, variable: str, skew: bool) -> Polynomial:
        uses_declared_names = any(name in text for name in self._names)
        if not uses_declared_names and (listed := self._coefficient_lists().read(text, variable)) is not None:
            return self._with_coefficients(listed)

        def named(name: str) -> Polynomial:
            if name.lower() == variable.lower():
                return self._with_coefficients([0, 1])
            if name in self._names:
                meaning = self._names[name]()
                return meaning if isinstance(meaning, Polynomial) else self._constant(values_of(self.element(meaning)))
            try:
                return self._constant(self.symbols.name(name))
            except RcodeError as fault:
                advice = "" if variable.lower() in text.lower() else f" Write a polynomial in {variable}."
                raise RcodeError(fault.cause + advice) from None

        parser = Parser(
            lambda number: self._constant(self.symbols.integer(number)),
            named,
            lambda order: self._constant(self.symbols.primitive(order)),
            [variable, *self._factor_names],
            _skew_product if skew else operator.mul,
        )
        return parser.parse(in_w(text, self._tables.q))

    def polynomial(self, value: Any, variable: str = "x", skew: bool = False) -> Polynomial:
        """With `skew`, a product whose value would depend on how x passes a coefficient is refused."""
        if isinstance(value, str):
            return self._polynomial_from_text(value, variable, skew)
        if isinstance(value, Polynomial):
            return self._with_coefficients(value.coefficients)
        if interop.is_galois(value, "Poly"):
            return self._with_coefficients(value.coeffs[::-1])
        if is_sequence(value):
            return self._with_coefficients(value[::-1] if self._order == "descending" else value)
        return self._constant(values_of(self.element(value)))

    def given_polynomial(self, value: Any, skew: bool = False) -> Polynomial:
        """As `polynomial`, for a construction's argument: there a number such as 1101 or 7 may list coefficients."""
        is_number = isinstance(value, Integral) and 1 < int(value) < _LONGEST_LIST_AS_A_NUMBER
        return self.polynomial(str(value) if is_number else value, skew=skew)
