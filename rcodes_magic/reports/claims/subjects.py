"""What a claim can be about: the code, or a code that is derived from it."""

import re
from dataclasses import dataclass

from ...algebra.forms import Form
from ...codes.code import Code, form_of, has_gray_map, image_over_base
from ...codes.nonlinear import NonlinearImage
from ...runtime.errors import RcodeError

Path = tuple[str, ...]
"""The steps from a code to a subject, as in ("gray", "dual"). With none, the claim has not said what it is about."""

STEP = re.compile(r"code|dual|hull|gray|quantum|residue|torsion|c[1-9]\d?")
_NAMES = {"gray": "Gray image", "residue": "residue code", "torsion": "torsion code", "quantum": "quantum code"}


@dataclass(frozen=True)
class Subject:
    """`name` is empty for the code itself. In an image that `is_lee`, the distance is by Lee weight."""

    code: Code | NonlinearImage
    form: Form
    name: str = ""
    is_lee: bool = False

    @staticmethod
    def of(code: Code) -> "Subject":
        return Subject(code, form_of(code))

    @property
    def title(self) -> str:
        return f"the {self.name or 'code'}"

    def linear(self, purpose: str) -> Code:
        if not isinstance(self.code, Code):
            raise RcodeError(f"{purpose} needs a linear code, and {self.title} is not linear.")
        return self.code

    def _derived(self, code: Code | NonlinearImage, name: str, is_lee: bool = False) -> "Subject":
        return Subject(code, self.form, f"{self.name}'s {name}" if self.name else name, is_lee)

    def images(self) -> list["Subject"]:
        """Its Gray images. A ring over Z₄ has two: the one over Z₄, and the binary one."""
        code = self.code
        if not isinstance(code, Code) or code.over.is_field or not has_gray_map(code):
            return []
        images = [self._derived(code.gray_image(), "Gray image")]
        if (over_base := image_over_base(code)) is not None:
            images.append(self._derived(over_base, f"image over {over_base.over}", is_lee=True))
        return images

    def after(self, step: str) -> list["Subject"]:
        """What one step may lead to, the usual meaning first."""
        if step == "code":
            return [self]
        code = self.linear(f"a claim about the {name_of((step,))}")
        if step == "gray":
            code.gray_image()  # It refuses a ring with no Gray map.
            return self.images() or [self]
        if step in ("dual", "hull"):
            derived = code.dual(self.form) if step == "dual" else code.hull(self.form)
            return [self._derived(derived, step, self.is_lee)]
        if step in ("residue", "torsion"):
            return [self._derived(code.residue() if step == "residue" else code.torsion(), _NAMES[step])]
        if (number := int(step[1:])) > len(code.components):
            raise RcodeError(f"{code.over} has {len(code.components)} components, and no number {number}.")
        return [self._derived(code.components[number - 1], name_of((step,)))]


def meanings(code: Code, path: Path) -> list[Subject]:
    """What a claim may be about, the usual meaning first. Where a table does not say, it may mean an image."""
    subjects = [Subject.of(code)]
    for step in path:
        subjects = [derived for subject in subjects for derived in subject.after(step)]
    if "gray" in path or "code" in path:
        return subjects
    return [*subjects, *subjects[0].images()]


def name_of(path: Path) -> str:
    names = [f"component {step[1:]}" if step[1:].isdigit() else _NAMES.get(step, step) for step in path]
    return "'s ".join(names) or "code"
