import rcodes_magic as rc


def _scaling_keeps_products(over: rc.Alphabet, form: rc.Form) -> bool:
    """Whether u·σ(u) = 1 for every unit u. Over a split ring, w in one component and 1 in the others generate them."""
    if not over.is_split:
        return False
    units = [1 + (over.primitive_element - 1) * idempotent for idempotent in over.idempotents]
    return all(unit * unit.conjugate(form) == 1 for unit in units)


@rc.construction
def make_lcd(G: rc.Code, form: rc.Form = "euclidean") -> rc.Code:
    """A monomially equivalent LCD code, for q > 3; under the Hermitian form, for q > 4 (arXiv:1707.08856).

    Args:
        G: a matrix or code

    Example:
        over = GF(5)
        G = 1 0 0 0 2 2; 0 1 0 2 1 4; 0 0 1 2 4 1
    """
    if _scaling_keeps_products(G.over, form) and not G.is_lcd(form):
        note = (
            f"Over {G.over} equivalent codes have hulls of one size, so none of them is LCD and the code is unchanged. "
            "lcd_embedding makes a longer one that is."
        )
        return rc.Code(G.generator).annotated(notes=[rc.Prediction(note, form=form, lcd=False)])
    theorem = "Scaling a coordinate by w changes the Gram matrix, and some such scalings make it invertible."
    if G.is_lcd(form):
        theorem = "The code is LCD already, so it is unchanged."
    return G.lcd_equivalent(form).annotated(rc.Prediction(theorem, form=form, lcd=True))
