"""A construction's sentence, together with what it predicts. A report prints it only where it is true."""

from typing import Any, Self

from ..algebra.alphabets import Alphabet
from ..algebra.forms import Form, twist_of
from ..runtime.errors import RcodeError


class Prediction(str):
    """A theorem or a note for `Code.annotated`, with its claims as data. It is a string in every other way.

    The report leaves it out if it is about another inner product than the report's, or if it predicts something that
    the computation refutes. It may predict `lcd`, `self_dual` and `formally_self_dual`, and the Hamming distance as `d`
    or `d_at_least`. Its `form` is the inner product that it is about. By default that is the Euclidean one if it
    predicts `lcd` or `self_dual`, and otherwise the sentence is for every form.

    >>> claim = rc.Prediction("Three ones are not orthogonal to themselves.", lcd=True)
    >>> rc.evaluate(rc.Code("1 1 1", 2).annotated(claim)).theorem
    'Three ones are not orthogonal to themselves.'
    >>> rc.evaluate(rc.Code("1 1 1", 3).annotated(claim)).theorem is None
    True
    """

    form: Form | None
    lcd: bool | None
    self_dual: bool | None
    formally_self_dual: bool | None
    d: int | None
    d_at_least: int | None

    def __new__(
        cls,
        text: str,
        *,
        form: Form | None = None,
        lcd: bool | None = None,
        self_dual: bool | None = None,
        formally_self_dual: bool | None = None,
        d: int | None = None,
        d_at_least: int | None = None,
    ) -> Self:
        prediction = super().__new__(cls, text)
        is_about_duality = lcd is not None or self_dual is not None
        prediction.form = "euclidean" if form is None and is_about_duality else form
        prediction.lcd, prediction.self_dual, prediction.formally_self_dual = lcd, self_dual, formally_self_dual
        prediction.d, prediction.d_at_least = d, d_at_least
        return prediction


def as_sentence(text: Any) -> str:
    """A plain string, unless it is a prediction already."""
    return text if isinstance(text, Prediction) else str(text)


def applies(sentence: str, over: Alphabet, form: Form) -> bool:
    """Whether a sentence is about this inner product."""
    if not isinstance(sentence, Prediction) or sentence.form is None:
        return True
    try:
        return twist_of(over, sentence.form) == twist_of(over, form)
    except RcodeError:  # The alphabet has no such form.
        return False


def notes_in_place_of(theorem: str) -> list[str]:
    """If a theorem about another form promised a property, the reader should learn why it is missing."""
    promises = isinstance(theorem, Prediction) and (theorem.lcd or theorem.self_dual)
    return ["The construction's theorem is about another inner product, and promises nothing here."] * bool(promises)
