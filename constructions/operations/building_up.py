import itertools

import rcodes_magic as rc

from .._shared import notes_on_falling_back, shared_form

_MOST_TRIED = 70_000


def _squares_adding_to_minus_one(over: rc.Alphabet, count: int, form: rc.Form) -> tuple[rc.Element, ...]:
    """Constants are tried first, since they serve in every ring over a field that has such."""
    constants = [over(str(element)) for element in over.field.elements()]
    pools = (
        itertools.product(constants, repeat=count),
        itertools.product(itertools.islice(over.elements(), 256), repeat=count),
    )
    for found in itertools.islice(itertools.chain(*pools), _MOST_TRIED):
        if sum((element * element.conjugate(form) for element in found), over(1)) == 0:
            return found
    if count == 1:
        raise rc.RcodeError(f"−1 is not a square in {over}, so this needs a second word, y.", key="x")
    raise rc.RcodeError(f"−1 is not a sum of two squares in {over}, so codes cannot be built up so.", key="x")


@rc.construction
def building_up(
    over: rc.Alphabet,
    G: rc.Code,
    x: rc.Vector,
    c: rc.Element | None = None,
    y: rc.Vector | None = None,
    form: rc.Form = "euclidean",
) -> rc.Code:
    """A longer self-dual code from a self-dual one: the row (1, 0, x), and (−s, c·s, r) for each row r, with s = x·r.

    Where −1 is no square, a second word y gives four new coordinates in place of two. Under the Hermitian
    form every product is the Hermitian one, and a square is c·σ(c).

    Args:
        G: a self-dual code, or its matrix
        x: a word with x·x = −1
        c: an element with c² = −1; by default the first
        y: a second such word, orthogonal to x

    Example:
        over = GF(2)
        G = 110000; 001100; 000011
        x = 101010
    """
    used = shared_form(G, form)
    if not G.is_self_dual(used):
        raise rc.RcodeError("the code to build on must be self-dual.", key="G")
    for key, word in (("x", x), ("y", y)):
        if word is not None and (len(word) != G.n or word @ word.conjugate(used) != -1):
            raise rc.RcodeError(f"it needs {G.n} entries, whose squares add up to −1.", key=key)
    if c is not None and (y is not None or c * c.conjugate(used) != -1):
        raise rc.RcodeError("its square must be −1, and it has no use beside y.", key="c")
    if y is None:
        words, turn = x[None], over.matrix([_squares_adding_to_minus_one(over, 1, used) if c is None else [c]])
    elif x @ y.conjugate(used):
        raise rc.RcodeError("it must be orthogonal to x.", key="y")
    else:
        a, b = _squares_adding_to_minus_one(over, 2, used)
        words, turn = (
            rc.Matrix.block([[x[None]], [y[None]]]),
            over.matrix([[a, b], [b.conjugate(used), -a.conjugate(used)]]),
        )
    products, count = G.generator @ words.conjugate(used).T, len(words)
    rows = [[over.identity(count), over.zeros(count, count), words], [-products, products @ turn, G.generator]]
    theorem = rc.Prediction("All rows are orthogonal, so the longer code is self-dual too.", form=used, self_dual=True)
    return rc.Code(rc.Matrix.block(rows)).annotated(theorem, notes_on_falling_back(over, form, used))
