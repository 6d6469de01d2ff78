"""Polynomials that are written without their variable: 1101, (w, 1, 1), 1(w+1) or 0b1011.

Text with no x in it is a list of coefficients, or a constant, or a polynomial in some way that is not ours: in another
letter, or in octal. The last kind would often parse as a constant, so it is looked for here, and refused.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..runtime import limits
from ..runtime.errors import RcodeError, quoted, setting
from .entries import without_brackets
from .expressions import plain
from .runs import symbols_of

BITS_AS_A_NUMBER = re.compile(r"0(?:b[01]+|o[0-7]+|x[0-9a-f]{2,}|x[a-f])", re.I)  # 0b1011, 0o13 or 0xb
_NAME_AND_EXPONENT = re.compile(r"([^\W\d]\w*?)(?:(?:\^|\*\*)\{?(\d{1,9}))?(?![^\W\d])")  # z, or z^3


@dataclass
class CoefficientLists:
    """`order` is "descending", "ascending", or None if the user has not said. `door` words the advice.

    The base has `q` constants. `ranks` has the alphabet's letters, each with the least power of it that a reduced
    element does not show. `cut` gives the entries of a row, and `is_foreign` tells a name that is another system's.
    """

    q: int
    ranks: dict[str, int]
    order: str | None
    door: str
    cut: Callable[[str], list[str]]
    is_foreign: Callable[[str], bool]

    def read(self, text: str, variable: str) -> list[str] | None:
        """The coefficients, from the constant up; None if the text is to be parsed as a formula."""
        bare = without_brackets(plain(text)).strip()
        if BITS_AS_A_NUMBER.fullmatch(bare):
            return self._bits(bare)
        if variable.lower() in text.lower():
            return None
        listed = self._listed(text, bare)
        if listed is None:
            self._check_constant(text, bare, variable)
            return None
        if bare.isdigit():
            self._check_digits(text, listed, variable)
        if self.order is None:
            raise RcodeError(
                f"{quoted(text)} looks like a list of coefficients, and both orders are in print. Write it in "
                f"{variable}; or use {setting('coefficients', 'descending', self.door)} if the highest power comes "
                f"first, or {setting('coefficients', 'ascending', self.door)} if the constant does."
            )
        return listed[::-1] if self.order == "descending" else listed

    def _bits(self, number: str) -> list[str]:
        """Programs keep a binary polynomial as a number whose bit i is the coefficient of x^i."""
        limits.check("the number of digits", len(number), limits.LENGTH)
        if self.q != 2 or self.order == "ascending":
            raise RcodeError(
                f"{quoted(number)} stands for a binary polynomial with the highest power first, and that does not "
                "fit here. Write it in x."
            )
        return list(f"{int(number, 0):b}")[::-1]

    def _listed(self, text: str, bare: str) -> list[str] | None:
        """The coefficients as they are written, if the text is a list."""
        if re.fullmatch(r"\d{2,}", bare, re.ASCII):
            return list(bare)
        entries = self.cut(text)
        if len(entries) > 1:
            return entries
        if self.order is None:
            return None
        symbols = symbols_of(bare.replace(" ", ""), list(self.ranks), self.q) or []
        if len(symbols) > 1 and "(" in bare:  # Nobody gives a coefficient as a product of sums.
            return symbols
        if len(symbols) > 1:
            raise RcodeError(f"{quoted(text)} may be one coefficient or several. Put a comma after each.")
        return entries if "," in bare else None

    def _check_digits(self, text: str, digits: Sequence[str], variable: str) -> None:
        if int(largest := max(digits)) >= self.q:
            raise RcodeError(
                f"the coefficient {largest} of {quoted(text)} is not below {self.q}. Write it in {variable}"
                + (f"; or, if it is octal, as 0o{text.strip()[:40]}." if self.q == 2 else ".")
            )

    def _check_constant(self, text: str, bare: str, variable: str) -> None:
        if re.search(r"(?<![\d^({])\(?\d{3}|[\d)]_\{?\d", bare):  # 110+1, or 13_8 with its base
            raise RcodeError(f"{quoted(text)} is neither a polynomial in {variable} nor one list of coefficients.")
        if bare.isascii() and bare.isdigit() and int(bare) >= self.q:
            raise RcodeError(
                f"{quoted(text)} is not below {self.q}, so it may be a polynomial in octal, or with its coefficients "
                f"packed into a number. Write it in {variable}" + (f", or as 0o{bare}." if self.q == 2 else ".")
            )
        if not re.search(r"\w\s*\}?\s*[-+]", bare):
            return
        for name, exponent in _NAME_AND_EXPONENT.findall(bare):
            is_unreduced = name in self.ranks and int(exponent or 1) >= self.ranks[name]
            if is_unreduced or self.is_foreign(name):
                raise RcodeError(
                    f"{quoted(text)} looks like a polynomial in {name}, but here {name} is a constant. "
                    f"Write the polynomial in {variable}."
                )
