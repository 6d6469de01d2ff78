"""Claims that are true or false of a code, and counts of its words."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ...algebra.arithmetic import values_of
from ...algebra.arrays import Vector
from ...bounds.assessment import assess
from ...bounds.quantum import quantum_bounds
from ...codes.additive import AdditiveCode, StabilizerCode
from ...codes.code import Code, has_gray_map, hull_size, measured, module_of
from ...codes.nonlinear import NonlinearImage
from ...engine.weights.lightest import first_weights
from ...runtime.budget import Budget
from ...runtime.errors import TooCostly
from .outcome import Convention, Outcome, all_hold, by_convention
from .subjects import Subject

_BOUNDS_SECONDS = 1.0  # The linear programme on a long code would use up the row's time.


def word_outside(code: Code, other: Code) -> Vector | None:
    return next((row for row in code.generator if row not in other), None)


def _is_formally_self_dual(subject: Subject, budget: Budget) -> bool | None:
    code = subject.linear("formal self-duality")
    by_lee = (False, True) if has_gray_map(code) else (False,)
    return all_hold(code.formal_self_duality(lee=lee, timeout=budget, form=subject.form).holds for lee in by_lee)


def _is_mds(subject: Subject, budget: Budget, defect: int = 0) -> bool | None:
    """Whether the Hamming distance is `defect` short of Singleton's bound, |C| = |A|^(n−d+1), over any alphabet A."""
    code = subject.code
    if isinstance(code, StabilizerCode):  # The quantum Singleton bound
        d = measured(code).distance(budget)
        return None if d and not d.exact else d is not None and 2 * (d.lower + defect) == code.n - code.k + 2
    if code.over.parts:
        return None
    dimension = next((k for k in range(code.n + 1) if code.over.order**k >= code.size), 0)
    if not dimension or code.over.order**dimension != code.size:
        return False
    d, most = measured(code).distance(budget), code.n - dimension + 1 - defect
    return None if d and not d.exact and d.lower <= most <= d.upper else d is not None and d.lower == most


def _is_optimal(subject: Subject, budget: Budget, among_lcd_codes: bool = False) -> bool | None:
    code = subject.code
    if not (d := measured(code).distance(budget)):
        return False
    if isinstance(code, StabilizerCode):
        bounds = quantum_bounds(code.quantum_code(timeout=0), budget.within(_BOUNDS_SECONDS))
        return True if d.lower >= bounds.upper else None
    if not (assessed := assess(code, d, None, budget.within(_BOUNDS_SECONDS))):
        return None
    if not assessed.is_linear and _is_mds(subject, budget):  # Singleton's bound holds for all codes.
        return True
    best = (among_lcd_codes and assessed.lcd) or assessed.linear
    if d.upper < best.lower and (not isinstance(code, Code) or code.is_free or code.over.is_field):
        return False
    return True if d.lower >= best.upper and assessed.is_linear else None


def _is_optimal_lcd(subject: Subject, budget: Budget) -> bool | None:
    """Our bounds for LCD codes are for the Euclidean product. For q > 4 they are those of all codes, for any."""
    code = subject.linear("being LCD")
    if not code.is_lcd(subject.form):
        return False
    if subject.form == "euclidean" or code.over.q > 4:
        return _is_optimal(subject, budget, among_lcd_codes=True)
    return _is_optimal(subject, budget) or None


def _is_optimal_among(kind: str) -> Callable[[Subject, Budget], bool | None]:
    """With no bounds for the kind, only a code that is the best of all is known to be the best of its kind."""

    def check(subject: Subject, budget: Budget) -> bool | None:
        return all_hold([PROPERTIES[kind](subject, budget), _is_optimal(subject, budget) or None])

    return check


def _is_of_type(subject: Subject, is_even: bool) -> bool | None:
    """A self-dual code is of Type II if its weights are multiples of 4; over Z₄, its Euclidean weights of 8."""
    code = subject.linear("being self-dual")
    if not code.is_self_dual(subject.form):
        return False
    if (
        code.over.variables
        or code.over.parts
        or isinstance(code, AdditiveCode)
        or code.over.q != 2
        or code.over.order > 4
    ):
        return None
    entries = values_of(code.generator)[0].astype(int)
    return bool(((entries**2).sum(axis=1) % (2 * code.over.order) == 0).all()) == is_even


def _is_linear(code: Code | NonlinearImage) -> bool | None:
    if isinstance(code, AdditiveCode):
        return bool(Code(code.generator).size == code.size) if code.log_size else True
    return True if isinstance(code, Code) else code.is_linear


PROPERTIES: dict[str, Callable[[Subject, Budget], bool | None]] = {
    "optimal LCD": _is_optimal_lcd,
    "optimal formally self-dual": _is_optimal_among("formally self-dual"),
    "optimal self-dual": _is_optimal_among("self-dual"),
    "LCD": lambda subject, _: subject.linear("being LCD").is_lcd(subject.form),
    "formally self-dual": _is_formally_self_dual,
    "self-dual": lambda subject, _: subject.linear("being self-dual").is_self_dual(subject.form),
    "self-orthogonal": lambda subject, _: subject.linear("being self-orthogonal").is_self_orthogonal(subject.form),
    "dual-containing": lambda subject, _: subject.linear("containing its dual").is_dual_containing(subject.form),
    "MDS": _is_mds,
    "AMDS": lambda subject, budget: _is_mds(subject, budget, defect=1),
    "optimal": _is_optimal,
    "Type II": lambda subject, _: _is_of_type(subject, is_even=True),
    "Type I": lambda subject, _: _is_of_type(subject, is_even=False),
    "free": lambda subject, _: subject.linear("being free").is_free,
    "linear": lambda subject, _: _is_linear(subject.code),
}


@dataclass(frozen=True)
class Property:
    """One of `PROPERTIES`. If the claim names a `form`, that comes before the table's."""

    name: str
    expected: bool = True
    form: str | None = None

    def _counterexample(self, subject: Subject) -> Vector | None:
        if not isinstance(code := subject.code, Code):
            return None
        if self.name.endswith("LCD"):
            return next(iter(code.hull(subject.form).generator), None)
        if self.name in ("self-dual", "self-orthogonal") and not code.is_self_orthogonal(subject.form):
            return word_outside(code, code.dual(subject.form))
        return word_outside(code.dual(subject.form), code) if self.name in ("self-dual", "dual-containing") else None

    def check(self, subject: Subject, budget: Budget) -> Outcome:
        subject = replace(subject, form=self.form) if self.form else subject
        name = f"{self.form.capitalize()} {self.name}" if self.form else self.name
        actual = PROPERTIES[self.name](subject, budget)
        witness = self._counterexample(subject) if self.expected and actual is False else None
        holds = None if actual is None else actual == self.expected
        prefixes = {True: "", False: "not ", None: "perhaps "}
        claimed, found = (f"{subject.name} {prefixes[value]}{name}".strip() for value in (self.expected, actual))
        return Outcome(claimed, found, holds, witness, self._why_open() if actual is None else "")

    def _why_open(self) -> str:
        if self.name.startswith("optimal"):
            return "Our bounds for this length, size and kind of code do not settle it."
        return "Types I and II are checked over GF(2) and Z(4) only." if self.name.startswith("Type") else ""


@dataclass(frozen=True)
class Hull:
    """The dimension of the hull. Over a ring, papers count it over the field, or as they count a rank."""

    value: int

    def check(self, subject: Subject, budget: Budget) -> Outcome:
        code = subject.linear("a hull")
        found = hull_size(code, subject.form)
        holds, remark = found == self.value, ""
        if not code.over.is_field:
            rank = module_of(code.hull(subject.form)).least_generators
            conventions = [
                Convention(f"the hull has {code.over.q}^h words", found == self.value),
                Convention("h counts the hull's generators", rank == self.value),
            ]
            if len(code.type or ()) == 1:  # The ring is a field, which was written as a quotient.
                conventions, found = conventions[::-1], rank
            holds, remark = by_convention(*conventions)  # type: ignore[assignment]
        name = f"{subject.name} hull".strip()
        return Outcome(f"{name} = {self.value}", f"{name} = {found}", holds, remark=remark)


@dataclass(frozen=True)
class Count:
    """The number of words of one `weight`."""

    value: int
    weight: int

    def _words(self, subject: Subject, budget: Budget) -> int:
        code = subject.code
        if not isinstance(code, Code):
            return first_weights(code.weight_distribution(timeout=budget), code.n).get(self.weight, 0)
        for count in range(1, min(self.weight, code.n * code.over.order) + 1):
            lightest = code.lightest_weights(count, lee=subject.is_lee, timeout=budget)
            if len(lightest) < count or max(lightest) >= self.weight:
                break
        return lightest.get(self.weight, 0)

    def check(self, subject: Subject, budget: Budget) -> Outcome:
        name = f"{subject.name} A{self.weight}".strip()
        try:
            found = self._words(subject, budget) if self.weight else 1
        except TooCostly as refusal:
            return Outcome(f"{name} = {self.value}", f"{name} unknown", None, remark=str(refusal))
        return Outcome(f"{name} = {self.value}", f"{name} = {found}", found == self.value)
