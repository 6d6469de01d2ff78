"""Claims about a code, each of which can check itself."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from ..algebra.arrays import Vector
from ..bounds.assessment import assess
from ..codes.code import Code, form_of, has_gray_map, hull_size, linear_image, measured, remember_form
from ..codes.nonlinear import NonlinearImage
from ..engine.distance.result import Distance
from ..runtime.budget import Budget
from ..runtime.errors import TooCostly
from .finding import FAILS, HOLDS, UNDECIDED, Finding


@dataclass(frozen=True)
class Outcome:
    """`holds` is None if that is not proved either way."""

    claimed: str
    found: str
    holds: bool | None
    witness: Vector | None = None
    remark: str = ""


class Claim(Protocol):
    def check(self, code: Code, budget: Budget) -> Outcome: ...


def all_hold(verdicts: Iterable[bool | None]) -> bool | None:
    seen = set(verdicts)
    return False if False in seen else None if None in seen else True


@dataclass(frozen=True)
class DistanceClaim:
    value: int
    at_least: bool = False

    def holds(self, d: Distance | None) -> bool | None:
        if d is None or d.upper < self.value or (d.lower > self.value and not self.at_least):
            return False
        return True if d.exact or (self.at_least and d.lower >= self.value) else None

    def witness(self, d: Distance | None) -> Vector | None:
        return d.witness if d and d.upper < self.value else None

    def __str__(self) -> str:
        return "≥" * self.at_least + str(self.value)


def _distance(code: Code, weight: str, budget: Budget) -> Distance | None:
    if weight == "Euclidean":
        return code.euclidean_distance(timeout=budget)
    return measured(code.gray_image() if weight == "Lee" else code).distance(budget)


@dataclass(frozen=True)
class Parameters:
    """Any of n, k (or the `size`), d and the field's order. `weight` is Hamming, Lee, Euclidean, or None if unsaid."""

    n: int | None = None
    k: int | None = None
    d: DistanceClaim | None = None
    size: int | None = None
    q: int | None = None
    weight: str | None = None
    of_image: bool = False

    def _subject(self, code: Code) -> Code | NonlinearImage:
        """Over a ring, a length that is not the code's own can only mean the Gray image."""
        means_image = self.of_image or (self.n not in (None, code.n) and has_gray_map(code))
        subject: Code | NonlinearImage = code.gray_image() if means_image else code
        return subject

    def _text(self, n: int, k: object, d: object) -> str:
        shown = {"n": self.n and n, "k": (self.k is not None or self.size) and str(k), "d": self.d and str(d)}
        if self.n and shown["k"]:
            return f"[{', '.join(str(value) for value in shown.values() if value)}]"
        return ", ".join(f"{name} = {value}" for name, value in shown.items() if value)

    def check(self, code: Code, budget: Budget) -> Outcome:
        subject = self._subject(code)
        if self.d and not self.weight and subject is code and not code.over.is_field and has_gray_map(code):
            return self._check_either_weight(code, budget)
        d = None
        if self.d:
            is_plain = subject is not code or code.over.is_field
            d = measured(subject).distance(budget) if is_plain else _distance(code, self.weight or "Hamming", budget)
        k = subject.k if isinstance(subject, Code) else None
        has_size = self.k in (None, k) and self.size in (None, subject.size)
        holds = all_hold([self.n in (None, subject.n), has_size, self.q in (None, subject.over.q, subject.over.order)])
        name = (
            "Gray image "
            if subject is not code
            else f"{self.weight} " * bool(self.weight and self.d and not code.over.is_field)
        )
        words = f"{subject.over.q}^{subject.log_size} words"
        claimed_size = self.k if self.k is not None else words if has_size else f"{self.size} words"
        found = self._text(subject.n, words if k is None or self.size else k, d)
        return Outcome(
            name
            + self._text(self.n or 0, claimed_size, self.d)
            + f" over GF({self.q})" * bool(self.q and subject.over.is_field),
            name + found + f" over {subject.over}" * (self.q not in (None, subject.over.q, subject.over.order)),
            all_hold([holds, self.d.holds(d) if self.d else True]),
            self.d.witness(d) if self.d else None,
        )

    def _check_either_weight(self, code: Code, budget: Budget) -> Outcome:
        """A bare d over a ring may be Hamming or Lee, so it gets a verdict only if both give the same."""
        hamming, lee = (replace(self, weight=weight).check(code, budget) for weight in ("Hamming", "Lee"))
        is_clear = hamming.holds == lee.holds
        remark = "" if is_clear else "Head the column with d_H or d_L, to say which distance it claims."
        claimed, found = hamming.claimed.removeprefix("Hamming "), f"{hamming.found}, {lee.found}"
        return Outcome(claimed, found, lee.holds if is_clear else None, hamming.witness if is_clear else None, remark)


@dataclass(frozen=True)
class Quantum:
    n: int
    k: int
    d: DistanceClaim
    ebits: int = 0
    q: int | None = None

    def check(self, code: Code, budget: Budget) -> Outcome:
        image, form = linear_image(code, "a quantum code"), form_of(code)
        if not self.ebits and image.is_self_orthogonal(form):
            image = image.dual(form)
        quantum = image.quantum_code(form, timeout=budget)
        has_shape = (quantum.n, quantum.k, quantum.ebits) == (self.n, self.k, self.ebits) and self.q in (
            None,
            quantum.q,
        )
        holds, witness, remark = self.d.holds(quantum.d), self.d.witness(quantum.d), ""
        if holds is False and not witness and self.d.holds(measured(image).distance(budget)):
            holds, remark = True, "The claimed d is the classical code's, and the quantum code's is greater."
        if quantum.ebits and not self.ebits:
            witness, remark = _outside(image.dual(form), image), "The witness is in the dual and not in the code."
        claimed = f"[[{self.n}, {self.k}, {self.d}{f'; {self.ebits}' * bool(self.ebits)}]]"
        found = repr(quantum).replace("; 0]]", "]]")
        return Outcome(
            claimed + f" over GF({self.q})" * bool(self.q), found, all_hold([has_shape, holds]), witness, remark
        )


def _outside(code: Code, other: Code) -> Vector | None:
    return next((row for row in code.generator if row not in other), None)


def _formally_self_dual(code: Code, budget: Budget) -> bool | None:
    weights = (False, True) if has_gray_map(code) else (False,)
    return all_hold(code.formal_self_duality(lee=lee, timeout=budget, form=form_of(code)).holds for lee in weights)


def _reaches(code: Code, budget: Budget, name: str) -> bool | None:
    """Whether the Gray image is MDS, or optimal."""
    image = linear_image(code, f"the claim {name}")
    if not (d := measured(image).distance(budget)) or not (bounds := assess(image, d, None, budget.within(1.0))):
        return False
    least, most = (image.n - image.log_size + 1,) * 2 if name == "MDS" else (bounds.linear.lower, bounds.linear.upper)
    return True if d.lower >= most else False if d.upper < least else None


PROPERTIES: dict[str, Callable[[Code, Budget], bool | None]] = {
    "LCD": lambda code, _: code.is_lcd(form_of(code)),
    "formally self-dual": _formally_self_dual,
    "self-dual": lambda code, _: code.is_self_dual(form_of(code)),
    "self-orthogonal": lambda code, _: code.is_self_orthogonal(form_of(code)),
    "dual-containing": lambda code, _: code.is_dual_containing(form_of(code)),
    "MDS": lambda code, budget: _reaches(code, budget, "MDS"),
    "optimal": lambda code, budget: _reaches(code, budget, "optimal"),
}


@dataclass(frozen=True)
class Property:
    """One of `PROPERTIES`."""

    name: str
    expected: bool = True
    of_image: bool = False

    def _counterexample(self, code: Code) -> Vector | None:
        form = form_of(code)
        if self.name == "LCD":
            return next(iter(code.hull(form).generator), None)
        if self.name in ("self-dual", "self-orthogonal") and not code.is_self_orthogonal(form):
            return _outside(code, code.dual(form))
        return _outside(code.dual(form), code) if self.name in ("self-dual", "dual-containing") else None

    def check(self, code: Code, budget: Budget) -> Outcome:
        if self.of_image and not code.over.is_field:
            code = _with_form_of(linear_image(code, f"the claim {self.name}"), code)
        actual, prefixes = PROPERTIES[self.name](code, budget), {True: "", False: "not ", None: "perhaps "}
        witness = self._counterexample(code) if self.expected and actual is False else None
        holds = None if actual is None else actual == self.expected
        return Outcome(prefixes[self.expected] + self.name, prefixes[actual] + self.name, holds, witness)


def _with_form_of(image: Code, code: Code) -> Code:
    image = image.annotated()
    remember_form(image, form_of(code))
    return image


@dataclass(frozen=True)
class Count:
    """The number of words of a `weight` in the Gray image, or with no weight the dimension of its hull."""

    value: int
    weight: int | None = None

    def check(self, code: Code, budget: Budget) -> Outcome:
        name = "hull" if self.weight is None else f"A{self.weight}"
        try:
            found = hull_size(code, form_of(code)) if self.weight is None else self._words(code, self.weight, budget)
        except TooCostly as refusal:
            return Outcome(f"{name} = {self.value}", f"{name} unknown", None, remark=str(refusal))
        return Outcome(f"{name} = {self.value}", f"{name} = {found}", found == self.value)

    @staticmethod
    def _words(code: Code, weight: int, budget: Budget) -> int:
        for count in range(1, weight + 1):
            lightest = code.lightest_weights(count, lee=not code.over.is_field, timeout=budget)
            if len(lightest) < count or max(lightest) >= weight:
                return lightest.get(weight, 0)
        return 1


def finding_of(kind: str, place: str, code: Code, outcomes: Sequence[Outcome]) -> Finding:
    verdict = {True: HOLDS, False: FAILS, None: UNDECIDED}[all_hold(outcome.holds for outcome in outcomes)]
    witness = next((o.witness.tolist() for o in outcomes if o.holds is False and o.witness is not None), None)
    claimed, found = (", ".join(texts) for texts in zip(*((o.claimed, o.found) for o in outcomes), strict=True))
    remark = " ".join(dict.fromkeys(outcome.remark for outcome in outcomes if outcome.remark))
    return Finding(kind, place, claimed, found, verdict, remark, witness, code.recipe)
