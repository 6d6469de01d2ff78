"""Claims about a code's length, size, type and distance."""

import math
from dataclasses import dataclass, field, replace

from ...codes.additive import AdditiveCode
from ...codes.code import Code, has_gray_map, measured, module_of
from ...codes.images import lee_differs_from_gray
from ...codes.nonlinear import NonlinearImage
from ...engine.distance.result import Distance
from ...runtime.budget import Budget
from ...runtime.printing import digits_of
from .outcome import Convention, DistanceClaim, Outcome, all_hold, by_convention
from .subjects import Subject

_SUBSCRIPTS = {"Hamming": "d_H", "Lee": "d_L", "Euclidean": "d_E", "Gray": "d_G"}


@dataclass(frozen=True)
class Size:
    """A number of words, as a product of powers: 4^3 2^1 is ((4, 3), (2, 1)). It may claim to be the type too."""

    powers: tuple[tuple[int, int], ...]
    is_type: bool = False
    may_be_dimension: bool = False

    @property
    def value(self) -> int:
        return math.prod(base**exponent for base, exponent in self.powers)

    def __str__(self) -> str:
        if len(self.powers) == 1 and self.powers[0][1] == 1 and not self.is_type:
            return digits_of(self.value)
        return " ".join(f"{base}^{exponent}" for base, exponent in self.powers)


def _type_bases(code: Code) -> list[int] | None:
    """The sizes of the cyclic modules that the type counts: 4 and 2 over Z₄. None if it counts no such."""
    if code.over.is_field:
        return None if isinstance(code, AdditiveCode) else [code.over.q]
    if code.over.is_split or not (counts := code.type):
        return None
    letters = sum(count * (len(counts) - place) for place, count in enumerate(counts))
    is_chain = letters == 0 or code.log_size % letters == 0
    smallest = code.over.q ** (code.log_size // letters if letters else 1)
    return [smallest ** (len(counts) - place) for place in range(len(counts))] if is_chain else None


def _type_of(code: Code | NonlinearImage) -> Size | None:
    if not isinstance(code, Code) or (bases := _type_bases(code)) is None:
        return None
    return Size(tuple(zip(bases, code.type or (), strict=True)), is_type=True)


def distance_by(subject: Subject, weight: str | None, budget: Budget) -> Distance | None:
    code = subject.code
    if not isinstance(code, Code):
        return code.distance(budget)
    if weight == "Euclidean" and not code.over.is_field:
        return code.euclidean_distance(timeout=budget)
    is_prime_field = code.over.is_field and code.over.degree == 1 and not subject.name
    if weight == "Lee" and (is_prime_field or lee_differs_from_gray(code.over)):
        return code.lee_distance(timeout=budget)
    is_of_image = weight in ("Lee", "Gray") or (weight is None and subject.is_lee)
    return measured(code.gray_image() if is_of_image else code).distance(budget)


@dataclass(frozen=True)
class _Part:
    """One quantity, as claimed and as found."""

    name: str
    claimed: str
    found: str
    holds: bool | None
    remark: str = ""


@dataclass(frozen=True)
class Parameters:
    """What is claimed of one subject. `distances` has each by its weight, or by None if that was not said.

    `rank` counts generators, and `k` is a dimension by any convention. `type_entries` has k₁, k₂, … by their number.
    """

    n: int | None = None
    k: int | None = None
    size: Size | None = None
    distances: dict[str | None, DistanceClaim] = field(default_factory=dict)
    q: int | None = None
    rank: int | None = None
    log_size: int | None = None
    type_entries: dict[int, int] = field(default_factory=dict)

    def joined(self, other: "Parameters") -> "Parameters | None":
        """The claims of two columns as one; None if both give one quantity."""
        own, theirs = (
            {name: value for name, value in vars(side).items() if value not in (None, {})} for side in (self, other)
        )
        for name in own.keys() & theirs.keys():
            if not isinstance(own[name], dict) or own[name].keys() & theirs[name].keys():
                return None
            theirs[name] = own[name] | theirs[name]
        return replace(self, **theirs)

    def fits(self, subject: Subject) -> bool:
        """Whether the length and the alphabet, which are hardly ever wrong, are this subject's."""
        code = subject.code
        has_its_type = not (self.size and self.size.is_type) or _has_bases(self.size, code)
        return self.n in (None, code.n) and self.q in (None, code.over.q, code.over.order) and has_its_type

    def _dimension(self, k: int, code: Code | NonlinearImage) -> _Part:
        words = f"{code.log_base}^{code.log_size} words"
        if not isinstance(code, Code):
            remark = f"The image is not linear, so k was read as the logarithm of its size, {words}."
            return _Part("k", str(k), words, k == code.log_size, remark)
        if isinstance(code, AdditiveCode) and code.k is None:
            holds, remark = by_convention(
                Convention(f"the code has {code.log_base}^k words", k == code.log_size),
                Convention(f"it has {code.over.q}^k words", k <= code.n and code.over.q**k == code.size),
            )
            return _Part("k", str(k), words, holds, remark)
        if code.over.is_field:
            return _Part("k", str(k), str(code.k), k == code.k)
        if k == code.k:
            return _Part("k", str(k), str(k), True)
        holds, remark = by_convention(
            Convention("k is the rank of a free code", False),
            Convention("k counts generators", k == module_of(code).least_generators),
            Convention(f"the code has {code.over.q}^k words", k == code.log_size),
        )
        advice = " Say which with `rank` or `log_size` in the key columns." if remark else ""
        return _Part("k", str(k), words if code.k is None else str(code.k), holds, remark + advice)

    def _size(self, size: Size, code: Code | NonlinearImage) -> _Part:
        own_type = _type_of(code)
        if size.is_type and own_type and _has_bases(size, code):
            claimed, actual = ({base: count for base, count in side.powers if count} for side in (size, own_type))
            return _Part("type", str(size), str(own_type), claimed == actual)
        words, has_its_size = f"{code.log_base}^{code.log_size} words", size.value == code.size
        if size.is_type and has_its_size:
            return _Part("size", str(size), words, None, "The size is right, but this code has no such type.")
        is_dimension = size.may_be_dimension and size.value == code.log_size
        holds, remark = by_convention(
            Convention("(n, M, d) has the number of words", has_its_size),
            *[Convention("it has the dimension", True)] * is_dimension,
        )
        return _Part("size", f"{size} words", words, holds, remark)

    def _exact_counts(self, subject: Subject) -> list[_Part]:
        parts = []
        if self.log_size is not None:
            found = subject.code.log_size
            parts.append(_Part("log_size", str(self.log_size), str(found), self.log_size == found))
        if self.rank is not None:
            found = module_of(subject.linear("a rank")).least_generators
            parts.append(_Part("rank", str(self.rank), str(found), self.rank == found))
        for number, value in sorted(self.type_entries.items()):
            counts = subject.linear("a type").type or ()
            if number > len(counts):
                parts.append(_Part(f"k{number}", str(value), "none", None, f"The type has no entry k{number}."))
            else:
                parts.append(_Part(f"k{number}", str(value), str(counts[number - 1]), value == counts[number - 1]))
        return parts

    def _distance(self, weight: str | None, subject: Subject, budget: Budget) -> tuple[_Part, Distance | None]:
        code, claim = subject.code, self.distances[weight]
        name = _SUBSCRIPTS[weight] if weight and not (code.over.is_field and weight == "Hamming") else "d"
        has_no_such_weight = weight == "Euclidean" or (weight == "Lee" and code.over.degree > 1)
        if has_no_such_weight and code.over.is_field and code.over.q > 3 and not subject.name:
            remark = f"The {weight} weight over {code.over} is not computed."
            return _Part(name, str(claim), "unknown", None, remark), None
        d = distance_by(subject, weight, budget)
        may_be_lee = isinstance(code, Code) and not code.over.is_field and has_gray_map(code) and not subject.is_lee
        if weight is not None or not may_be_lee:
            return _Part(name, str(claim), str(d or "none"), claim.holds(d)), d
        lee = distance_by(subject, "Gray", budget)
        meanings = {"Hamming": d, "Lee": lee}
        if lee_differs_from_gray(code.over):
            meanings |= {"Lee": distance_by(subject, "Lee", budget), "homogeneous": lee}
        texts = [f"{value} ({kind})" for kind, value in meanings.items()]
        found = str(d or "none") if len(set(map(str, meanings.values()))) == 1 else " or ".join(texts)
        if len(set(map(claim.holds, meanings.values()))) == 1:
            return _Part(name, str(claim), found, claim.holds(d)), d
        headings = "d_H, d_L or d_hom" if len(meanings) > 2 else "d_H or d_L"
        advice = f"Head the column with {headings}, to say which distance it claims."
        return _Part(name, str(claim), found, None, advice), None

    def check(self, subject: Subject, budget: Budget) -> Outcome:
        code, parts, witness = subject.code, list[_Part](), None
        if self.n is not None:
            parts.append(_Part("n", str(self.n), str(code.n), self.n == code.n))
        if self.k is not None:
            parts.append(self._dimension(self.k, code))
        if self.size:
            parts.append(self._size(self.size, code))
        parts += self._exact_counts(subject)
        for weight, claim in self.distances.items():
            part, d = self._distance(weight, subject, budget)
            parts.append(part)
            witness = witness or claim.witness(d)
        has_its_alphabet = self.q in (None, code.over.q, code.over.order)
        claimed = _text(subject, parts, [part.claimed for part in parts])
        found = _text(subject, parts, [part.found for part in parts])
        if self.q and (code.over.is_field or not has_its_alphabet):
            claimed += f" over GF({self.q})" if code.over.is_field else f" over {self.q} symbols"
        if not has_its_alphabet:
            found += f" over {code.over}"
        holds = all_hold([has_its_alphabet, *(part.holds for part in parts)])
        return Outcome(claimed, found, holds, witness, " ".join(part.remark for part in parts if part.remark))


def _has_bases(size: Size, code: Code | NonlinearImage) -> bool:
    own = _type_of(code)
    return own is not None and {base for base, _ in size.powers} <= {base for base, _ in own.powers}


def _text(subject: Subject, parts: list[_Part], values: list[str]) -> str:
    """[n, k, d] where the parts are those, and otherwise each with its name."""
    names = [part.name for part in parts]
    has_brackets = names[:2] in (["n", "k"], ["n", "size"], ["n", "type"]) and len(names) <= 3
    if has_brackets and all(name.startswith("d") for name in names[2:]):
        weights = [
            f"{name} = {value}" if name != "d" else value for name, value in zip(names[2:], values[2:], strict=True)
        ]
        text = f"[{', '.join([*values[:2], *weights])}]"
    else:
        text = ", ".join(f"{name} = {value}" for name, value in zip(names, values, strict=True))
    return f"{subject.name} {text}".strip()
