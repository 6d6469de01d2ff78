"""Arrays of blocks, and the families that are closed under some shift."""

import itertools

import pytest

import rcodes_magic as rc

DEFINED = "A = circ(0, 1, 1)\nB = circ(1 1 2)"


def built(over, text):
    return rc.evaluate(f"over = {over}\nG =\n{text}", timeout=0).code


@pytest.mark.parametrize(
    "layout", ["I | A B\n-B^T A^T", "I 0 | A B\n0 I | -B' Aᵗ", "[I_3, O, A, B; O, I_3, 2B^t, (A - B)^T + B^T]"]
)
def test_an_array_of_circulants_as_printed(layout):
    assert built(3, f"{layout}\n{DEFINED}").generator == rc.build("four_circulant", over=3, a="011", b="112").generator


def test_borders_twists_and_products():
    bordered = rc.build("bordered", over="R(3)", row="1 v 0", alpha=2, omega="1+v", lambda_="2+v")
    assert built("R(3)", "I | 2 (1+v)\n(1+v) circ_{2+v}(1, v, 0)").generator == bordered.generator
    assert built(5, "I negacirc(1 2 3)") == rc.build("circulant", over=5, row="123", lambda_=-1)
    assert (
        built(5, "I circ(3 2 1)R") == rc.build("reverse_circulant", over=5, row="123") == built(5, "I revcirc(1 2 3)")
    )
    assert built(5, "I AB+2J\nA = circ(0 1 0)\nB = circ(1 2 0)") == rc.build("circulant", over=5, row="234")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("I A C\nA = circ(1 0)", "C is not defined"),
        (f"I A\n{DEFINED}", "B is defined, but never used"),
        ("circ(1 0) circ(1 0 1)", "orders 2 and 3"),
        ("A 2\n2 A\nA = circ(1 0)", "Write I or J"),
        ("I A\nA = circ(1 0)+A", "defined by itself"),
        ("I circ(1 0)+1", "write 2I"),
        ("2[I circ(1 0)]", "beside a square bracket"),
        ("I O circ(1 0)", "size of the zero block 2"),
    ],
)
def test_refused_arrays(text, cause):
    with pytest.raises(rc.RcodeError, match=cause):
        built(3, text)


def test_an_array_beside_its_key_with_powers_and_sentences():
    code = rc.evaluate("over = 5\nG = I O_3 A^2+O B\nA = circ(0, 1, 0), B = circ(1, 2, 0).").code
    assert code.generator[0] == rc.GF(5).vector("100 000 001 120".replace(" ", ""))
    with pytest.raises(rc.RcodeError, match="not in GF"):
        built("Z(2)^2 x Z(4)^2", "circ(1, 2) I")


def test_an_array_can_be_searched():
    cell = "over = 3\nrequire = self_dual\nG =\nI | A B\n-B^T A^T\nA = negacirc(?*3)\nB = negacirc(?, ?, ?)"
    result = rc.search(cell, workers=1)
    assert result.tried == 3**6 and result.best[0].code.minimum_distance().lower == 6  # The ternary Golay code


def test_polycyclic_codes_include_the_constacyclic_ones():
    assert rc.build("polycyclic", over=5, modulus="x^4-4", g="x^2-2") == rc.CyclicCode(5, 4, "x^2-2", 4)
    with pytest.raises(rc.NoSuchCode):
        rc.build("polycyclic", over=2, modulus="x^3+x+1", g="x+1")


@pytest.mark.parametrize(
    ("over", "lambda_"), [("GF(3)", -1), ("Z4", 1), ("Z(2)^3 x Z(4)^4", 1), ("Z(2)^3 x Z(4)^4", -1)]
)
def test_a_generalised_quasi_cyclic_code_is_the_span_of_all_shifts(over, lambda_):
    code = rc.build("generalised_quasi_cyclic", over=over, lengths=[3, 4], rows="x+1, x^2+2x+1", lambda_=lambda_)
    rows = [[1, 1, 0, 1, 2, 1, 0]]
    for _ in range(24):
        a, b = rows[-1][:3], rows[-1][3:]
        rows.append([lambda_ * a[-1], *a[:-1], lambda_ * b[-1], *b[:-1]])
    assert code == rc.Code(
        [[entry % 2 if " x " in over and i < 3 else entry for i, entry in enumerate(row)] for row in rows], over
    )


def test_a_matrix_product_generalises_plotkins_sum():
    u, v = rc.Code("1001; 0101; 0011", 2), rc.Code("1111", 2)
    assert rc.build("matrix_product", A="1 1; 0 1", C1=u, C2=v, over=2) == rc.build("u_plus_v", U=u, V=v)


def test_a_skew_cyclic_code_by_components():
    keys = {"n": 4, "theta": "w -> w^3"}
    code = rc.build("skew_cyclic", over="R(9)", f1="x+w^2", f2="x^2+1", f3="1", **keys)
    assert code.type == (3, 2, 4) and code.components[0] == rc.build("skew_cyclic", over=9, g="x+w^2", **keys)


def test_codes_with_a_derivation_are_closed_under_its_shift():
    over, found = rc.alphabet("Z4+uZ4, u^2=1"), 0
    theta, beta = over.automorphism("u -> u+2"), over("1+u")
    for a, b in itertools.product(over.elements(), repeat=2):
        try:
            code = rc.build("skew_cyclic", over=over, n=4, theta="u -> u+2", beta=beta, g=over.polynomial([a, b, 1]))
        except rc.NoSuchCode:
            continue
        found += 1
        assert code.k == 2
        assert all(theta(word)[[3, 0, 1, 2]] + (theta(word) - word) * beta in code for word in code.generator * "u")
    assert 0 < found < 256
