import rcodes_magic as rc


@rc.construction
def dual(G: rc.Code, hermitian: bool = False, form: rc.Form = "euclidean") -> rc.Code:
    """The dual of a code: the words that are orthogonal to all of it, under the cell's form.

    Args:
        G: the code, or its generator matrix
        hermitian: take the Hermitian dual, whatever the form

    Example:
        over = GF(2)
        G = 1 1 1 1
    """
    return G.dual("hermitian" if hermitian else form)
