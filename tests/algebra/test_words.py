"""One reader for words, rows and lists of coefficients."""

import listing
import pytest

import rcodes_magic as rc


@pytest.mark.parametrize("text", ["1022", "(1022)", "1 0 2 2", "[ 1 0 2 2 ]", "[1, 0, 2, 2]", "(1, 0, -1, −1)", "1.22"])
def test_every_door_reads_a_word_alike(text):
    field = rc.GF(3)
    word, code = field.vector([1, 0, 2, 2]), rc.Code([text, "0121"], "GF(3)")
    assert field.vector(text) == code.decode(text) == code.encode("(10)") == word
    assert text in code
    assert rc.build("circulant", over=3, row=text).generator[0, 4:] == word


def test_the_length_tells_one_number_from_digits():
    assert "12" in rc.Code([[1, 2]], 13)
    assert rc.Code([[1, 2]], 13).encode("12").tolist() == ["12", "11"]
    with pytest.raises(rc.RcodeError, match="numbers or as a row of digits"):
        rc.build("circulant", over=13, row="(12)")


@pytest.mark.parametrize("name", ["GF(2)", "GF(13)", "GF(9)", "GF(251)", "R(11)", "R(9)", "GF(4)[v]/(v^2+v)"])
def test_what_is_printed_reads_back(random, name):
    over = rc.alphabet(name)
    for rows, columns in [(1, 1), (3, 1), (1, 2), (2, 2), (3, 7)] * 20:
        matrix = listing.random_matrix(random, over, rows, columns)
        polynomial = over.polynomial(matrix[0])
        assert over.matrix(repr(matrix)) == matrix
        assert rc.build("matrix", over=over, G=repr(matrix)) == rc.Code(matrix)
        assert over.vector(repr(matrix[0])) == matrix[0]
        assert rc.build("circulant", over=over, row=repr(matrix[0])).generator[0, columns:] == matrix[0]
        assert over.polynomial(repr(polynomial)) == polynomial


@pytest.mark.parametrize(
    ("over", "n", "descending", "ascending", "meant"),
    [
        (2, 7, "1101", "1011", "x^3+x^2+1"),
        (2, 7, 1101, "(1011)", "x^3+x^2+1"),
        (3, 8, "1 1 2", "[2, 1, 1]", "x^2+x+2"),
        (17, 288, "1(13)2", "2(13)1", "x^2+13x+2"),
        (17, 8, "12", "21", "x+2"),
        (4, 15, "(1, 1, w)", "w11", "x^2+x+w"),
    ],
)
def test_polynomials_as_coefficients(over, n, descending, ascending, meant):
    keys = {"over": over, "n": n}
    expected = rc.build("cyclic", g=meant, **keys)
    assert rc.build("cyclic", g=descending, coefficients="descending", **keys) == expected
    assert rc.build("cyclic", g=ascending, coefficients="ascending", **keys) == expected
    for text in (descending, ascending):
        with pytest.raises(rc.RcodeError, match="both orders"):
            rc.build("cyclic", g=text, **keys)
        with pytest.raises(rc.RcodeError, match="both orders"):
            rc.CyclicCode(over, n, text)


def test_another_name_for_w_is_read_with_a_note():
    code = rc.build("cyclic", over=4, n=3, g="x + a")
    assert code == rc.CyclicCode(4, 3, "x+w")
    assert "a was read as w" in " ".join(code.notes)


@pytest.mark.parametrize("positions", ["{ 4 .. 6 }", "[4..6]", "4, 5..6", "{4, 5, 6}", {4, 5, 6}])
def test_positions(positions):
    assert rc.build("puncture", over=2, G="100110; 010011", positions=positions) == rc.Code("100; 010", 2)


def test_a_plugin_keeps_a_parameter_that_is_named_like_a_newer_key(registry):
    @rc.construction
    def own_key(coefficients: rc.Vector):
        return rc.Code(coefficients[None])

    assert rc.evaluate("own_key over=GF(3) coefficients=1,2").code == rc.Code("1 2", 3)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("circulant over=2 row=1^3 0^2", "repeated entry"),
        ("over=3\nG=\n1^2 0\n0^{2} 2", "repeated entry"),
        ("cyclic over=3 n=8 g=1^22 coefficients=descending", "repeated entry"),
        ("circulant over=4 row=1,w,W", "W stands beside w"),
        ("circulant over=4 row=(w^21)", "where the exponent"),
        ("cyclic over=9 n=8 g=w^31 coefficients=ascending", "where the exponent"),
        ("cyclic over=9 n=8 g=2w coefficients=descending", "one coefficient or several"),
        (r"circulant over=9 row=1,\bar{\omega}", "cannot read"),
        ("cyclic over=R(5) n=2 g1=x+1 g2=x+1 g3=x+1", "f1, f2"),
    ],
)
def test_a_tables_shorthand_is_not_taken_for_something_else(cell, message):
    with pytest.raises(rc.RcodeError, match=message):
        rc.evaluate(cell)


@pytest.mark.parametrize("row", ["1 ω ω\u0304 0", r"1, \omega, \bar{\omega}, 0", r"(1\omega\overline{\omega}0)"])
def test_a_bar_conjugates_over_gf4(row):
    assert rc.GF(4).vector(row).tolist() == ["1", "w", "w^2", "0"]


def test_a_bar_conjugates_in_a_matrix():
    assert rc.evaluate("over=4\nG=\n1 ω ω\u0304\n0 0 0").code == rc.Code("1 w w^2", 4)


@pytest.mark.parametrize(
    ("row", "meant"),
    [(r"1\omega 1", "1 w 1"), (r"1 \omega 1", "1 w 1"), (r"11\bar{\omega}", "1 1 w^2"), ("10w", "1 0 w")],
)
def test_a_run_of_entries_reads_as_it_prints(row, meant):
    assert rc.GF(4).vector(row).tolist() == meant.split()


@pytest.mark.parametrize(
    ("keys", "meant"),
    [
        ("over=2 n=15 g=0b10011", "x^4+x+1"),
        ("over=2 n=15 g=0o23", "x^4+x+1"),
        ("over=2 n=15 g=0x13", "x^4+x+1"),
        ("over=8 n=7 coefficients=descending g=1(w+1)", "x+w+1"),
        ("over=9 n=8 coefficients=ascending g=(w+1)(2w+2)", "x+2"),
    ],
)
def test_other_ways_to_list_coefficients(keys, meant):
    code = rc.evaluate(f"cyclic {keys}", timeout=0).code
    assert code == rc.CyclicCode(code.over, code.n, meant)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("cyclic over=4 n=7 g=z^3+z^2+1", "polynomial in z.* in x"),
        ("cyclic over=8 n=7 g=w^3+w+1", "polynomial in w"),
        ("cyclic over=2 n=7 g=D^3+D+1", "in x"),
        ("cyclic over=2 n=6 g=7", "octal"),
        ("cyclic over=2 n=7 g=13", "octal"),
        ("cyclic over=2 n=7 g=(13)_8", "neither a polynomial"),
        ("cyclic over=3 n=8 g=0b11", "binary polynomial"),
        ("quasi_twisted over=2 rows=1, 13, 27", "octal"),
        ("quasi_twisted over=2 m=3 rows=1, x, 1+x; 0, x", "generators"),
    ],
)
def test_a_polynomial_in_another_notation_is_not_taken_for_a_constant(cell, message):
    with pytest.raises(rc.RcodeError, match=message):
        rc.evaluate(cell)


@pytest.mark.parametrize(
    "rows", ["1, x, 1+x^2\n0, 1, 1", "[[1, x, 1+x^2], [0, 1, 1]]", [["1", "x", "1+x^2"], [0, 1, "x^0"]]]
)
def test_a_matrix_of_polynomials_keeps_its_shape(rows):
    code = rc.build("quasi_twisted", over=2, m=3, rows=rows)
    assert code == rc.build("quasi_twisted", over=2, generators=2, rows="100; 010; 101; 000; 100; 100")
    assert rc.evaluate(code.recipe).code == code
