"""Which of a construction's sentences a report may print: those that apply, and that agree with what was computed."""

from dataclasses import dataclass

from ..algebra.alphabets import conjugates_values, moves_components
from ..algebra.forms import Form, twist_of
from ..codes.code import Code
from ..codes.predictions import Prediction, applies
from ..engine.distance.result import Distance


@dataclass(frozen=True)
class Computed:
    """What is known about a code so far. The verdicts on formal self-duality are None while they are open."""

    code: Code
    form: Form
    d: Distance | None = None
    formally_self_dual: bool | None = None
    formally_self_dual_by_lee: bool | None = None

    def refuted(self, sentence: str) -> str | None:
        """What the sentence predicts and the computation refutes, if anything."""
        if not isinstance(sentence, Prediction) or not applies(sentence, self.code.over, self.form):
            return None
        verdicts = {
            "LCD": (sentence.lcd, self.code.is_lcd(self.form)),
            "self-dual": (sentence.self_dual, self.code.is_self_dual(self.form)),
            "formally self-dual": (sentence.formally_self_dual, self.formally_self_dual),
        }
        for name, (predicted, found) in verdicts.items():
            if predicted is not None and found is not None and bool(predicted) != found:
                return f"that the code is {name}" if predicted else f"that the code is not {name}"
        if self.d and sentence.d is not None and not self.d.lower <= sentence.d <= self.d.upper:
            return f"d = {sentence.d}"
        if self.d and sentence.d_at_least is not None and self.d.upper < sentence.d_at_least:
            return f"d ≥ {sentence.d_at_least}"
        return None

    def allows(self, sentence: str) -> bool:
        # A theorem knows nothing of the user's own Gray map, under which "formally self-dual" may be false.
        says_yes = isinstance(sentence, Prediction) and sentence.formally_self_dual
        if says_yes and self.formally_self_dual_by_lee is False:
            return False
        return applies(sentence, self.code.over, self.form) and self.refuted(sentence) is None

    @property
    def theorem(self) -> str | None:
        theorem = self.code.theorem
        return str(theorem) if theorem and self.allows(theorem) else None

    @property
    def notes(self) -> list[str]:
        """The construction's notes that may stand, and one for each prediction that has failed."""
        notes = [str(note) for note in self.code.notes if self.allows(note)]
        failures = filter(None, map(self.refuted, [self.code.theorem or "", *self.code.notes]))
        return notes + [
            f"The construction predicts {failure}. The computation refutes that, so its sentence is left out."
            for failure in failures
        ]


def notes_on_the_form(code: Code, form: Form) -> list[str]:
    """What a reader would not expect of this inner product over this ring."""
    twist = twist_of(code.over, form)
    if moves_components(code.over, twist):
        return [
            f"The conjugation permutes the components of {code.over}, so the code's hull is not made of the hulls "
            "of its components."
        ]
    if conjugates_values(code.over, twist):
        return [
            f"Conjugating the coefficients is no automorphism of {code.over}, so the form conjugates the value at each "
            "point."
        ]
    return []
