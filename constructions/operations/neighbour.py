import rcodes_magic as rc

from .._shared import notes_on_falling_back, shared_form

_THEOREM = "The dual of (C ∩ x⊥) + ⟨x⟩ is (C + ⟨x⟩) ∩ x⊥, which is the same code."


@rc.construction
def neighbour(G: rc.Code, x: rc.Vector, form: rc.Form = "euclidean") -> rc.Code:
    """The neighbour of a self-dual code: its words that are orthogonal to x, together with x.

    Args:
        G: a self-dual code, or its matrix
        x: a word outside the code with x·x = 0, with all its coordinates

    Example:
        over = GF(2)
        G = 11000000; 00110000; 00001100; 00000011
        x = 10101010
    """
    used = shared_form(G, form)
    if not G.is_self_dual(used):
        raise rc.RcodeError("only a self-dual code has neighbours.", key="G")
    if len(x) != G.n:
        hint = " Tables often leave out a first half of zeros." * (2 * len(x) == G.n)
        raise rc.RcodeError(f"it needs {G.n} entries, not {len(x)}.{hint}", key="x")
    if x @ x.conjugate(used) or x in G:
        raise rc.RcodeError("it must be orthogonal to itself, and lie outside the code.", key="x")
    line = rc.Code(x[None])
    code, notes = (G & line.dual(used)) + line, notes_on_falling_back(G.over, form, used)
    return code.annotated(rc.Prediction(_THEOREM, form=used, self_dual=True), notes)
