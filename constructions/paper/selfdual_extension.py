import rcodes_magic as rc

from .._shared import cited, gram_name, systematic


@rc.construction
def selfdual_extension(over: rc.Alphabet, P: rc.Matrix, form: rc.Form = "euclidean") -> rc.Code:
    """The LCD code [I, P], from the generator P of a self-dual or self-orthogonal code (Thm 3.17, Prop 5.1).

    Args:
        P: a matrix with PPᵗ = 0, or Pσ(P)ᵗ = 0 under another form

    Example:
        over = GF(3)
        P = 1 0 1 1; 0 1 1 2
    """
    if P @ P.conjugate(form).T:
        note = cited(
            f"{gram_name('P', form)} is not zero over {over}, so P is not self-orthogonal and Thm 3.17 does not apply. "
            "lcd_extension gives an LCD code from any P."
        )
        return systematic(P).annotated(notes=[rc.Prediction(note, form=form)])
    theorem = cited(f"Thm 3.17: {gram_name('P', form)} = 0, so {gram_name('G', form)} = I and the code is LCD.")
    return systematic(P).annotated(rc.Prediction(theorem, form=form, lcd=True))
