"""What a module does without, when its code is not simply linear over its alphabet."""

from ..kernels.arithmetic import Bytes
from ..runtime.errors import RcodeError
from .module import Module
from .spaces.subspace import Parts


class SubgroupModule(Module):
    """A subgroup of a product of alphabets. `kind` names it in a refusal, and `advice` says what to do instead."""

    kind: str
    advice: str

    def refusal(self, purpose: str) -> RcodeError:
        return RcodeError(f"{purpose} needs a linear code over one alphabet, and this is {self.kind}. {self.advice}")

    def parts(self, purpose: str) -> Parts:
        raise self.refusal(purpose)

    def lcd_equivalent(self, twist: int = 0) -> "SubgroupModule":
        raise self.refusal("scaling to an LCD code")

    def lcd_embedding(self, twist: int = 0) -> "SubgroupModule":
        raise self.refusal("an LCD embedding")

    def projection(self) -> Bytes:
        raise self.refusal("a projection matrix")
