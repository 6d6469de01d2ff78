"""Claims about the quantum code that a code gives."""

from dataclasses import dataclass, replace

from ...codes.additive import AdditiveCode
from ...codes.code import Code, hull_size, linear_image, measured
from ...codes.quantum import QuantumCode
from ...runtime.budget import Budget
from .outcome import DistanceClaim, Outcome, all_hold
from .properties import word_outside
from .subjects import Subject


@dataclass(frozen=True)
class Quantum:
    """[[n, k, d; ebits]] over GF(q). Separate columns may leave any of them out."""

    n: int | None = None
    k: int | None = None
    d: DistanceClaim | None = None
    ebits: int | None = None
    q: int | None = None

    def joined(self, other: "Quantum") -> "Quantum | None":
        """The claims of two columns as one; None if both give one quantity."""
        theirs = {name: value for name, value in vars(other).items() if value is not None}
        return None if any(getattr(self, name) is not None for name in theirs) else replace(self, **theirs)

    def _source(self, image: Code, subject: Subject) -> tuple[Code, str]:
        """The construction serves a code and its dual alike. The claimed k and c show which of them the paper took."""
        hull = hull_size(image, subject.form)
        k, ebits = image.log_size - hull, image.n - image.log_size - hull
        fits_the_code = self.k in (None, k) and self.ebits in (None, ebits)
        fits_the_dual = self.k in (None, ebits) and self.ebits in (None, k)
        if k == 0 and not self.ebits:
            return image.dual(subject.form), ""
        if fits_the_dual and not fits_the_code:
            return image.dual(subject.form), "The quantum code was built from the dual, whose k and c it has."
        return image, ""

    def _text(self, n: object, k: object, d: object, ebits: int | None) -> str:
        values = {"n": (self.n, n), "k": (self.k, k), "d": (self.d, d)}
        shown = {name: value for name, (claimed, value) in values.items() if claimed is not None}
        if len(shown) == len(values):
            return f"[[{n}, {k}, {d}; {ebits}]]" if ebits else f"[[{n}, {k}, {d}]]"
        shown |= {"c": ebits} if self.ebits is not None else {}
        return "quantum code " + ", ".join(f"{name} = {value}" for name, value in shown.items())

    def _with_distance(self, outcome: Outcome, quantum: QuantumCode, source: Code, budget: Budget) -> Outcome:
        if self.d is None:
            return outcome
        holds, witness = self.d.holds(quantum.d), self.d.witness(quantum.d)
        if holds is False and witness is None and self.d.holds(measured(source).distance(budget)):
            return outcome.remarking("The claimed d is the classical code's, and the quantum code's is greater.")
        return replace(outcome, holds=all_hold([outcome.holds, holds]), witness=witness)

    def check(self, subject: Subject, budget: Budget) -> Outcome:
        image = linear_image(subject.linear("a quantum code"), "a quantum code")
        source, remark = (image, "") if isinstance(image, AdditiveCode) else self._source(image, subject)
        quantum = source.quantum_code(subject.form, timeout=budget)
        q = quantum.q
        if self.q == source.over.q != q and not isinstance(source, AdditiveCode):
            q, remark = source.over.q, f"{remark} The hull was used as a Galois hull, which keeps the field.".strip()
        pairs = (self.n, quantum.n), (self.k, quantum.k), (self.ebits, quantum.ebits), (self.q, q)
        claimed = self._text(self.n, self.k, self.d, self.ebits) + (f" over GF({self.q})" if self.q else "")
        found = f"{self._text(quantum.n, quantum.k, quantum.d or '–', quantum.ebits)} over GF({q})"
        outcome = Outcome(claimed, found, all(value in (None, actual) for value, actual in pairs), remark=remark)
        outcome = self._with_distance(outcome, quantum, source, budget)
        if quantum.ebits and self.ebits == 0:
            witness = word_outside(source.dual(subject.form), source)
            return replace(outcome, witness=witness).remarking("The witness is in the dual and not in the code.")
        return outcome
