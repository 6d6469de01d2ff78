"""The claims of one row, judged together.

Over a ring, a table seldom says whether it means the code or its Gray image. The claimed length and alphabet settle
that, for all the row's claims about that subject. Where they do not, the verdict says which was assumed.
"""

from collections.abc import Sequence
from dataclasses import replace

from ...codes.code import Code
from ...runtime.budget import Budget
from .cells import Claim
from .outcome import Convention, Outcome, by_convention
from .parameters import Parameters
from .properties import Count, Property
from .quantum import Quantum
from .subjects import Path, Subject, meanings

_OF_IMAGES = ("optimal", "optimal LCD", "optimal self-dual", "optimal formally self-dual", "linear")


def _joined(claims: Sequence[Claim]) -> list[Claim]:
    """Columns such as n, k and d make one claim."""
    joined: list[Claim] = []
    for claim in claims:
        for index, earlier in enumerate(joined):
            is_alike = claim.is_partial and earlier.is_partial and claim.subject == earlier.subject
            if is_alike and type(claim.what) is type(earlier.what) and isinstance(earlier.what, Parameters | Quantum):
                both = earlier.what.joined(claim.what)  # type: ignore[arg-type]
                if both is not None:
                    joined[index] = replace(earlier, what=both)
                    break
        else:
            joined.append(claim)
    return joined


def _fitting(claim: Parameters, subjects: list[Subject]) -> list[Subject]:
    """The subjects that have the claimed length and alphabet; failing that, the length; failing that, an image."""
    same_length = [subject for subject in subjects if claim.n in (None, subject.code.n)]
    return [subject for subject in subjects if claim.fits(subject)] or same_length or subjects[1:2] or subjects


def _by_subject(claim: Claim, subjects: Sequence[Subject], budget: Budget) -> Outcome:
    """Judge a claim of the first subject. The others, which it could also mean, may leave it undecided."""
    usual, *others = subjects
    outcome = claim.what.check(usual, budget)
    conventions = [Convention(f"it is about {usual.title}", outcome.holds)]
    for other in others:
        if isinstance(other.code, Code) or isinstance(claim.what, Parameters):
            conventions.append(Convention(f"it is about {other.title}", claim.what.check(other, budget).holds))
    holds, remark = by_convention(*conventions)
    return replace(outcome, holds=holds).remarking(remark)


class _Row:
    def __init__(self, code: Code, claims: Sequence[Claim], budget: Budget) -> None:
        self._code, self._claims, self._budget = code, _joined(claims), budget
        self._meanings: dict[Path, list[Subject]] = {}

    def _subjects(self, path: Path) -> list[Subject]:
        if path not in self._meanings:
            self._meanings[path] = meanings(self._code, path)
        return self._meanings[path]

    def _settled(self, path: Path) -> list[Subject]:
        """The subjects that the row's lengths point to, for claims that have no length of their own."""
        lengths = [
            claim.what
            for claim in self._claims
            if claim.subject == path and isinstance(claim.what, Parameters) and claim.what.n is not None
        ]
        return [_fitting(claim, self._subjects(path))[0] for claim in lengths]

    def _in_order(self, claim: Claim) -> list[Subject]:
        """What the claim may be about, the likeliest first.

        A claim's own length decides first, and then the lengths that the row claims elsewhere. With neither, counts of
        words and optimality are about the Gray image, and other properties are about the code.
        """
        subjects, what = self._subjects(claim.subject), claim.what
        if isinstance(what, Quantum):
            return subjects[:1]
        if isinstance(what, Parameters) and what == Parameters(distances=what.distances):
            # A distance that names its weight is the code's, though a table of images may call their distance d_H.
            if what.distances.keys() & {"Lee", "Euclidean"}:
                return subjects[:1]
            if "Hamming" in what.distances:
                return [subjects[0], *(image for image in self._settled(claim.subject)[:1] if image is not subjects[0])]
        if isinstance(what, Parameters):
            is_bare = what.n is None and not what.q and not (what.size and what.size.is_type)
            return (self._settled(claim.subject) or subjects if is_bare else _fitting(what, subjects))[:1]
        images = [subject for subject in subjects if subject.code.over.is_field]
        if isinstance(what, Count) or (isinstance(what, Property) and what.name == "linear"):
            return (images or subjects)[:1]
        is_of_image = isinstance(what, Property) and what.name in _OF_IMAGES
        likeliest = self._settled(claim.subject)[-1:] or (images[:1] if is_of_image else [])
        if likeliest and not isinstance(likeliest[0].code, Code) and not is_of_image:
            likeliest = []
        rivals = [s for s in subjects if not is_of_image or s.code.over.is_split or s in likeliest] or subjects
        return [*likeliest, *(subject for subject in rivals if subject not in likeliest)]

    def _optimal_among_lcd_codes(self, claim: Claim, outcome: Outcome) -> Outcome:
        """In a row that claims an LCD code, a bare "optimal" may mean the best of those."""
        if claim.what != Property("optimal") or outcome.holds is not False:
            return outcome
        if not any(other.what == Property("LCD") for other in self._claims):
            return outcome
        among_lcd_codes = _by_subject(
            replace(claim, what=Property("optimal LCD")), self._in_order(claim)[:1], self._budget
        )
        holds, remark = by_convention(
            Convention("optimal means among all linear codes", False),
            Convention("optimal means among LCD codes", among_lcd_codes.holds),
        )
        return replace(outcome, holds=holds).remarking(remark)

    def outcomes(self) -> list[Outcome]:
        judged = [(claim, _by_subject(claim, self._in_order(claim), self._budget)) for claim in self._claims]
        return [self._optimal_among_lcd_codes(claim, outcome) for claim, outcome in judged]


def judge(code: Code, claims: Sequence[Claim], budget: Budget) -> list[Outcome]:
    return _Row(code, claims, budget).outcomes()
