"""Every line is accounted for, and the report says how the text was read."""

import pickle

import numpy as np
import pytest

import rcodes_magic as rc
from rcodes_magic.formats import matrices
from rcodes_magic.formats.common.grid import Grid

B = "B = [0 1 1; 1 1 0; 1 0 1];\n"
HEXACODE = "1 0 0 1 w w; 0 1 0 w 1 w; 0 0 1 w w 1"
STORED = """Construction of a linear code [4,2,3] over GF(4):
[1]:  [6, 3, 4] Linear Code over GF(2^2)
Construction from a stored generator matrix:

[ 1, 0, 0, 1, w,
w ]
[ 0, 1, 0, w, 1,
w ]
[ 0, 0, 1, w, w,
1 ] where w:=Root(x^2 + x + 1)[1,1];
"""


@pytest.fixture
def load(tmp_path):
    def read(text, over=2):
        (tmp_path / "m.txt").write_text(text)
        return rc.load(tmp_path / "m.txt", over)

    return read


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (B + "G = [eye(3) B];", "100011; 010110; 001101"),
        (B + "M = [B', eye(size(B, 1))]; disp(B)", "011100; 110010; 101001"),
        (B + "I = eye(3);\nG = [I, B];", "100011; 010110; 001101"),
        (B + "G = [1 zeros(1,3); ones(3,1) mod(-B, 2)] % bordered", "1000; 1011; 1110; 1101"),
        (B + "G = vertcat(B, [1 1 1]);", "100; 010; 001"),
        ("G = [eye(2) [0 1; 1 1]]", "1001; 0111"),
        ("G = [1 0 1 ...\n 1; 0 1 1 0];", "1011; 0110"),
        ("B =\n 1 1\n 0 1\nG = [eye(2) B];", "1011; 0101"),
        (">> G = [eye(2) B]\n\nG =\n\n 1 0 1\n 0 1 1\n\n>> rank(G)\n\nans =\n\n 2", "101; 011"),
        ("G =\n Columns 1 through 2:\n 1 0\n 0 1\n Columns 3 and 4\n\n 1 1\n 0 1\n Column 5\n 1\n 1", "10111; 01011"),
        (">>> G = np.array([[1,0,1],\n...   [0,1,1]])\n>>> G\narray([[1, 0, 1],\n       [0, 1, 1]])", "101; 011"),
        ("gap> G := [[1,1]]*Z(2);\n[ [ Z(2)^0, Z(2)^0 ] ]\ngap> GeneratorMatCode(G, GF(2));\na linear code", "11"),
        ("> H := ParityCheckMatrix(C); H;\n[1 0 1]\n[0 1 1]", "111"),
        ("C = {000, 011, 101, 110}", "101; 011"),
        (r"\{1011, 0110\}", "1011; 0110"),
        ("{(1,0,1), (0,1,1)}", "101; 011"),
        ("All codewords:\n011\n101\n110", "101; 011"),
        ("# a single parity check code\nG = [[1,0,1],[0,1,1]]", "101; 011"),
        ("checks = [[1,0,1],[0,1,1]]", "111"),
        ("1 0 1\n0 1 1\nThis is the parity check matrix.", "111"),
        ("% the parity matrix\n" + B + "G = [eye(3) B];", "100011; 010110; 001101"),
        ("G = [I | A]\n1 0 1\n0 1 1", "101; 011"),
    ],
)
def test_what_is_followed(load, text, rows):
    assert load(text) == rc.Code(rows, 2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("G = [1 0 1; 0 1 1];\nx = ) 3", "line 2 .* not understood"),
        (B + "G = [I B];", r"\[I B\]"),
        (B + "G = B*B';", "not understood"),
        (B + "G = load('G.mat');", "load"),
        (B + "G = [eye(2) B];", "do not fit"),
        ("G = [I | A]\n1 1\n0 1", "only the block A"),
        ("Columns 1 through 2\n1 0\n0 1\nColumns 5 through 6\n1 1\n0 1", "do not fit"),
        ("C = {000, 011, 101}", "not linear"),
        ("stabilizers = [[1,0,0,1],[0,1,1,0]]", "stabilizer"),
        ('{"type": "stabilizer", "G": [[1,0,0,1],[0,1,1,0]]}', "stabilizer"),
        ("parity = [[1,0],[1,1]]", "block beside the identity"),
        ("1 0 1 1\n0 1 1 0\n\nThe last row is (1, 1, 1, 1) here.", "line 4"),
        ("1 0 1 1 0 0\n0 1 1 0 1 1\n0 0 0 1 1 1\n\nNow append the column [1, 0, 1].", "line 5"),
    ],
)
def test_what_is_refused(load, text, cause):
    with pytest.raises(rc.RcodeError, match=cause):
        load(text)


def test_a_line_that_a_reader_leaves_out_is_refused(monkeypatch):
    monkeypatch.setattr(matrices, "find_in_text", lambda *_: [Grid([["1", "1"]], [1])])
    with pytest.raises(rc.RcodeError, match=r"line 1.* belongs to no matrix"):
        rc.build("matrix", over=2, G="1 1")


def test_the_steps_of_codetables_are_followed_and_checked(load):
    whole = rc.Code(HEXACODE, 4)
    cut = "[2]:  [5, 3, 3] Linear Code over GF(2^2)\n  Puncturing of [1] at { 6 }\n"
    short = "[3]:  [3, 1, 3] Linear Code over GF(2^2)\n  Shortening of [2] at { 4 .. 5 }\n"
    assert load(STORED + "\nlast modified: 2001-12-17\nLb(6,3) = 4 is found by", 4) == whole
    assert load(STORED + cut + short, 4) == whole.puncture(5).shorten([3, 4])
    assert load(STORED + "[2]: [7, 3, 4] Linear Code over GF(2^2)\nExtendCode [1] by 1", 4) == whole.extend()
    assert load(STORED + "[2]: [6, 3, 4] Linear Code over GF(2^2)\nDual of [1]", 4) == whole.dual()
    for text, over, cause in (
        (STORED + "[2]: [6, 2, 4] Linear Code over GF(2^2)\nSubcode of [1]", 4, "Subcode.* not followed"),
        (STORED.replace("[ 0, 1, 0, w, 1,\nw ]\n", ""), 4, r"should give a \[6, 3\] code"),
        (STORED, 16, r"GF\(4\)"),
    ):
        with pytest.raises(rc.RcodeError, match=cause):
            load(text, over)


def test_the_key_chooses_between_g_and_h():
    program = B + "G = [eye(3) B];\nH = [B' eye(3)];"
    by_g, by_h = (rc.evaluate(f"over = 2\n{key} =\n{program}\nweights = true") for key in "GH")
    assert by_g.code == by_h.code == rc.Code("100011; 010110; 001101", 2)
    assert by_g.weights is not None


def test_read_as_names_the_lines_and_quotes_the_prose():
    report = rc.evaluate(f"over = 2\nG =\nFrom <my> notes\n{B}disp(B)\nM = [eye(3) B]; % systematic")
    (reading,) = report.to_dict()["read_as"]
    assert reading["text"] == "the 3×6 generator matrix named M, from lines 4 and 6"
    assert reading["prose"] == [{"line": 3, "text": "From <my> notes"}, {"line": 6, "text": "% systematic"}]
    assert "From &lt;my&gt; notes" in report._repr_html_()
    assert "Read as" in repr(report)
    assert "Read as" not in repr(rc.evaluate("over = 2\nG = 1 0 1; 0 1 1"))


def test_polynomials_come_back_with_their_degrees():
    report = rc.evaluate("cyclic over=2 n=7 coefficients=ascending g=1101")
    assert "g = x^3+x+1, of degree 3" in repr(report)
    assert "<sup>3</sup>" in report._repr_html_()


@pytest.mark.parametrize("over", ["GF(3)", "R(3)", "Z4"])
def test_a_check_matrix_that_was_given_stays(over, tmp_path):
    H = rc.alphabet(over).matrix("0 1 2 1; 1 1 0 2; 1 2 2 0")
    (tmp_path / "h.txt").write_text(f"Parity check matrix\n{H!r}")
    built = rc.build("matrix", over=over, H=H)
    rc.Code.from_check_matrix(H).save(tmp_path / "h.json")
    codes = [built, rc.load(tmp_path / "h.txt", over), rc.load(tmp_path / "h.json"), pickle.loads(pickle.dumps(built))]
    for code in [*codes, rc.build("matrix", G=built)]:
        assert code.check_matrix == H
        assert code.syndrome("0 1 0 0") == H[:, 1]


def test_the_syndrome_table_uses_the_rows_as_given_even_if_dependent():
    H = np.array([[0, 1, 2, 1], [1, 1, 0, 2], [1, 2, 2, 0]])
    table = rc.Code.from_check_matrix(H, 3).syndrome_table()
    assert len(table) == 9
    for syndrome, word in table.items():
        assert (H @ list(map(int, word.tolist())) % 3).astype(str).tolist() == syndrome.tolist()


@pytest.mark.parametrize(("over", "rows"), [(4, "1 w 0; 0 1 1"), ("R(3)", "1 v"), ("Z4", "1 1; 0 2"), (2, "0 0")])
def test_a_code_lists_its_words(over, rows):
    code = rc.Code(rows, over)
    words = list(code)
    assert len(set(words)) == len(words) == code.size
    assert all(word in code for word in words)
    with pytest.raises(rc.TooCostly, match="limit"):
        list(rc.Code(rc.GF(2).identity(30)))


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (">> P=[1 2;3 4];\n>> G\nG =\n 1 0 1 2\n 0 1 3 4", "1012; 0134"),
        ("sage: A=matrix(GF(5),[[1,2],[3,4]])\nsage: C.generator_matrix()\n[1 0 1 2]\n[0 1 3 4]", "1012; 0134"),
        ("A:=Matrix(GF(5),2,2,[1,2,3,4]);\nMinimumWeight(LinearCode(HorizontalJoin(A^0,A)));", "1012; 0134"),
        ("A=[1 2;3 4];\nd=gfweight([eye(2) A])", "1012; 0134"),
        ("G=np.array([[1,0,2],[0,1,3]],dtype=bool)", "101; 011"),
    ],
)
def test_a_block_never_passes_for_a_code_that_is_only_printed_or_asked_about(tmp_path, text, right):
    (path := tmp_path / "code.txt").write_text(text)
    try:
        assert rc.load(path, 5) == rc.Code(right, 5)
    except rc.RcodeError as refusal:
        assert "several matrices" in str(refusal) or "not understood" in str(refusal)


@pytest.mark.parametrize(
    "text",
    [
        "(1) 1 0 2\n(2) 0 1 3",
        "1. 1 0 2\n2. 0 1 3",
        "1 0 2 (1)\n0 1 3 (2)",
        "row,c1,c2,c3\n1,1,0,2\n2,0,1,3",
        "| | c1 | c2 | c3 |\n|-|-|-|-|\n| 1 | 1 | 0 | 2 |\n| 2 | 0 | 1 | 3 |",
        "| 1 | 2 | 3 |\n|---|---|---|\n| 1 | 0 | 2 |\n| 0 | 1 | 3 |",
        "The code with generator polynomial g has the parity-check matrix\n3 2 1",
        "3 2 1\nTable 1: Parity-check matrix of C",
        "3 2 1\nis a parity-check matrix of C.",
    ],
)
def test_numbers_of_rows_and_captions_are_heeded_with_a_note(tmp_path, text):
    (path := tmp_path / "code.txt").write_text(text)
    code = rc.load(path, 5)
    assert code == rc.Code("102; 013", 5) and code.notes


def test_galois_text_is_in_the_conway_root_whatever_our_modulus():
    over = rc.alphabet("GF(3)[w]/(w^2+1)")
    root = rc.build("matrix", over=over, G="GF = galois.GF(9)\nG = GF([[3, 1, 2]])").generator[0, 0]
    assert root**2 + 2 * root + 2 == 0


def test_a_program_that_generates_its_code_is_no_check_matrix():
    with pytest.raises(rc.RcodeError, match="Give it as G"):
        rc.build("matrix", over=5, H="C:=LinearCode(Matrix(GF(5),2,3,[1,2,0,3,4,1]));")
