"""What the numbers and names in an entry stand for, over one alphabet."""

import re
from typing import Any

from ..kernels.arithmetic import Bytes
from ..runtime.errors import RcodeError, quoted, setting
from . import interop
from .arithmetic import arithmetic_of

_NAMES_OF_W = ("w", "ω", "omega")
_OTHER_SYSTEMS_NAMES = ("a", "z", "alpha", "α")

_BARRED_W = re.compile(
    r"""
    (?: \\(?:bar|overline) \s* (?: \{ \s* [wω] \s* \} | [wω] )  # \bar{w} or \overline w
      | [wω] [\u0304\u0305]                                     # ω with a combining bar
    ) (?! \s* \^ )                                              # but not a power of it
    """,
    re.VERBOSE,
)


def in_w(text: str, q: int) -> str:
    """LaTeX's \\omega is w, and over GF(4) a bar on it makes w^2."""
    if "\\" not in text and text.isascii():
        return text
    is_run_together = re.search(r"[\w}]\\(?:omega|bar|overline)", text) and "," not in text
    if is_run_together:
        text = re.sub(r"\\omega\s+", "w", text)  # In 1\omega 1, the space only ends the command.
    text = re.sub(r"\\omega(?![A-Za-z])", "w", text)
    return _BARRED_W.sub("w^2", text) if q == 4 else text


class Symbols:
    """Gives each number and name its element, as stored labels. It remembers the names that one text has used.

    `integers` says what an integer of p or more means, and `generator` is the label that w stands for. With `notes`, a
    usual other name for w is accepted, and what was assumed is written there. `door` words the advice: see `setting`.
    """

    def __init__(self, over: Any, integers: str | None, generator: int | None, notes: list[str] | None, door: str):
        self._over, self._integers, self._notes, self._door = over, integers, notes, door
        self._arithmetic = arithmetic_of(over)
        self._tables = self._arithmetic.base
        self._generator = self._tables.letter if generator is None else generator
        self._name_of_w: str | None = None
        self._spellings_of_w: set[str] = set()
        self.has_reduced = False

    def _note(self, text: str) -> None:
        if self._notes is not None and text not in self._notes:
            self._notes.append(text)

    def _advice(self, choice: str) -> str:
        return setting("integers", choice, self._door)

    def integer(self, value: int) -> Bytes:
        p, q = self._tables.p, self._tables.q
        if p < q and abs(value) >= p and self._integers != "mod":
            return self._packed(value)
        if abs(value) >= q and self._integers != "mod":
            self._warn_of_reducing(value)
        return self._arithmetic.constants(value % p)

    def _packed(self, value: int) -> Bytes:
        """In GF(p^m), an integer of p or more has its coefficients as digits, if the user says so."""
        p, q = self._tables.p, self._tables.q
        if self._integers is None:
            raise RcodeError(
                f"the integer {quoted(value)} is ambiguous in GF({q}). Write it in w; or use {self._advice('mod')} "
                f"to reduce it modulo {p}, as Magma does, or {self._advice('packed')} to read its base-{p} digits "
                "as coefficients of w, as galois does."
            )
        if abs(value) >= q:
            raise RcodeError(f"a packed integer must be below {q}, not {quoted(value)}.")
        label = interop.relabelling(self._tables, self._generator)[abs(value)]
        return self._arithmetic.constants(self._tables.neg[label] if value < 0 else label)

    def _warn_of_reducing(self, value: int) -> None:
        over, q = self._over, self._tables.q
        if q == 2 and not over.is_split:
            raise RcodeError(
                f"the integer {quoted(value)} is ambiguous in {over}: tables often write 3 for "
                f"1+{over.variables[0]}. Write the element out; or use {self._advice('mod')} to reduce it modulo 2."
            )
        if self._integers is None and not self.has_reduced:
            self.has_reduced = True
            self._note(f"Entries such as {quoted(value)[1:-1]} were reduced modulo {q}; check that over is right.")

    def would_guess(self, name: str) -> bool:
        """Whether this name is read as w only because other systems call the generator so."""
        over = self._over
        is_usual = name in _OTHER_SYSTEMS_NAMES or name == f"z{over.degree}"
        return is_usual and self._notes is not None and over.degree > 1 and name not in over.variables

    def name(self, name: str) -> Bytes:
        over = self._over
        name = "w" if name in _NAMES_OF_W and "w" in over.variables else name
        if name.lower() in over.variables:
            return self._arithmetic.variable(over.variables.index(name.lower()))
        if name.lower() in _NAMES_OF_W or name.endswith(".1"):  # Magma prints $.1 or F.1.
            self._spellings_of_w.add(name)
            if over.q == 4 and {"w", "W"} <= self._spellings_of_w:
                raise RcodeError("W stands beside w, and tables often write it for w^2. Write all in w.")
            if name.endswith(".1") and self._tables.own_modulus and self._generator == self._tables.letter:
                self._note(f"{name} was read as w, the root of the modulus of {over.field}.")
            return self._w(name, is_guess=False)
        if name.lower() == "v" and over.is_field:
            raise RcodeError(f"v is not an element of the field {over}. Did you mean over = R({over.q})?")
        if self.would_guess(name):
            return self._w(name, is_guess=True)
        symbols = ["integers", "w"] if over.degree > 1 else ["integers"]
        raise RcodeError(
            f"{quoted(name)} is not an element of {over}, whose entries are written in "
            f"{', '.join([*symbols, *over.variables])}."
        )

    def _w(self, name: str, is_guess: bool) -> Bytes:
        """The generator of the field. One text may have only one name for it that had to be guessed."""
        field = self._over.field
        if self._over.degree == 1:
            raise RcodeError(f"{name} stands for a generator of an extension field, but {field} is prime.")
        known_as = name if is_guess else "w"
        if self._name_of_w not in (None, known_as):
            raise RcodeError(f"{self._name_of_w} and {name} cannot both be the field's generator. Write all in w.")
        self._name_of_w = known_as
        if is_guess and self._generator == self._tables.letter:
            modulus = "modulus" if self._tables.own_modulus else "Conway polynomial"
            self._note(f"{name} was read as w, the root of the {modulus} of {field}.")
        return self._arithmetic.constants(self._generator)

    def primitive(self, order: int) -> Bytes:
        """GAP's Z(order). Conway polynomials make the generators of subfields powers of w."""
        tables = self._tables
        subfields = [tables.p**part for part in range(1, tables.degree + 1) if tables.degree % part == 0]
        if not tables.is_field or order not in subfields:
            raise RcodeError(f"Z({order}) lies in GF({order}), which is not within {self._over}.")
        return self._arithmetic.constants(tables.raised(tables.w, (tables.q - 1) // (order - 1)))
