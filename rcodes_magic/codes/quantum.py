"""Entanglement-assisted quantum codes from classical ones, by the size of the hull."""

from dataclasses import dataclass
from typing import Any

from ..engine.distance.result import Distance, least_of
from ..engine.module import Module
from ..engine.split_module import SplitModule
from ..runtime.budget import Budget


@dataclass(frozen=True)
class QuantumCode:
    """An [[n, k, d; c]] code over GF(q) that uses c = `ebits` entangled pairs.

    A stabilizer code that is a CSS code also has the distances `d_x` and `d_z` of its two kinds of logical operator.
    """

    n: int
    k: int
    d: Distance | None
    ebits: int
    q: int
    d_x: Distance | None = None
    d_z: Distance | None = None

    def to_dict(self) -> dict[str, Any]:
        """The parameters as plain JSON values.

        >>> rc.Code("1 1 1", 2).quantum_code().to_dict()["ebits"]
        2
        """
        entries = {"n": self.n, "k": self.k, "ebits": self.ebits, "d": self.d and self.d.to_dict()}
        return entries | ({"d_x": self.d_x.to_dict(), "d_z": self.d_z.to_dict()} if self.d_x and self.d_z else {})

    def __repr__(self) -> str:
        return f"[[{self.n}, {self.k}, {self.d or '–'}; {self.ebits}]] over GF({self.q})"


def quantum_code(code: Module, twist: int, budget: Budget) -> QuantumCode:
    """`code` is over a field. The Hermitian construction gives a code over the square root of its order."""
    assert isinstance(code, SplitModule)
    over, k, hull = code.over, code.log_size, code.hull_size(twist)
    q = over.characteristic**twist if 2 * twist == over.degree else over.q
    # Errors of the two kinds are tested on opposite sides of the product, which differ unless σ² = 1.
    if (other := -twist % over.degree) == twist:
        d = code.distance_outside_hull(twist, budget)
    else:
        first = code.distance_outside_hull(twist, budget.within(budget.remaining / 2))
        d = least_of(list(filter(None, (first, code.distance_outside_hull(other, budget)))))
    return QuantumCode(code.n, k - hull, d, code.n - k - hull, q)
