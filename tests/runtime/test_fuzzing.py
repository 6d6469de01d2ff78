"""Our parsers give a result or an RcodeError, and nothing else. RCODES_FUZZ_EXAMPLES asks for a longer run."""

import os

import pytest

import rcodes_magic as rc

hypothesis = pytest.importorskip("hypothesis")
st = hypothesis.strategies

EXAMPLES = int(os.environ.get("RCODES_FUZZ_EXAMPLES", "150"))
seeded = hypothesis.settings(
    max_examples=EXAMPLES, derandomize=True, database=None, deadline=None, suppress_health_check=hypothesis.HealthCheck
)


def words(text):
    return text.split()


SIGNS = [*"[](){}<>^*+-/,;:&|#$%\\\"'=.?_!~@ \n\n\t", *"0011237vuwxZe²⁻γω·−…", "..", "...", ":=", "->", "10", "255"]
PROGRAM = words(r"""
    G H B eye( zeros( ones( Matrix( matrix( GF(3) GF(9) Z(3) np.array( LinearCode( Transpose( .T ' end for if in
    do then fi od sage: >> gap> >>> ans Columns through Dual( F<w> Integers(4) mod( print( \begin{bmatrix}
    \end{bmatrix} \\ function return hstack( IdentityMatrix( Generator matrix: check Construction %%MatrixMarket
    0b 0o
""")
RING = words(r"""
    GF( Z( Z4 R( F F_ [u] [u,v] [w] /( u^2 w^2+w+1 uv +u ^3 x 4 8 9 ,
""")
TABLE = words(r"""
    n k d [n,k,d] row hull LCD yes dual gray A_4 type 4^2 [6,3,3] [[6,2,2]] --- \hline columns $a optimal
""")
ALPHABETS = st.sampled_from(["GF(2)", "GF(9)", "R(3)", "Z4", "GF(2)[u]/(u^2)", "GF(3)[w]/(w^2+1)"])


def texts(vocabulary=(), most=30):
    return st.lists(st.sampled_from([*SIGNS, *vocabulary]) | st.characters(), max_size=most).map("".join)


def spliced(samples, vocabulary):
    """A well-formed text with a scrap put in, which gets further into a reader than noise does."""
    parts = st.tuples(st.sampled_from(samples), st.integers(0, 90), st.integers(0, 4), texts(vocabulary, 4))
    return parts.map(lambda p: p[0][: p[1]] + p[3] + p[0][p[1] + p[2] :])


def survives(action):
    try:
        action()
    except rc.RcodeError as error:
        assert error.__cause__ is None  # A plugin's crash is wrapped, and is a fault all the same.


@seeded
@hypothesis.given(ALPHABETS, texts())
def test_elements_vectors_and_polynomials(name, text):
    over = rc.alphabet(name)
    for read in (over, over.vector, over.matrix, over.polynomial, over.automorphism):
        survives(lambda read=read: repr(read(text)))


@seeded
@hypothesis.given(texts(RING, 10) | spliced(["GF(3)[u,v]/(u^2-u, v^2-v, uv)", "Z4+wZ4, w^2=w", "F_9"], RING))
def test_alphabets(text):
    survives(lambda: repr(rc.alphabet(text)))


PROGRAMS = [
    "B = [1 1; 0 1];\nG = [eye(2) B];\nG(1,3) = 0;\nH = mod([-B' eye(2)], 2)",
    "F<w> := GF(9);\nG := Matrix(F, 2, 3, [1,0,w, 0,1,1]);\nC := Dual(LinearCode(G));",
    "sage: G = matrix(GF(2), [[1,0,1],[0,1,1]])\nsage: G[0,1] = 1\nsage: G\n[1 1 1]\n[0 1 1]",
    "G =\n Columns 1 through 2\n 1 0\n 0 1\n Column 3\n 1\n 1",
    "G = \\begin{bmatrix} 1 & 0 & 1 \\\\ 0 & 1 & 1 \\end{bmatrix}^T",
    "A [3, 2] code over GF(2)\ncheck matrix:\n{101, 011}",
]


@seeded
@hypothesis.given(over=ALPHABETS, text=texts(PROGRAM) | spliced(PROGRAMS, PROGRAM))
def test_matrices_and_programs(tmp_path, over, text):
    (path := tmp_path / "matrix.txt").write_bytes(text.encode(errors="replace"))
    survives(lambda: rc.load(path, over)._repr_latex_())


@seeded
@hypothesis.given(spliced([f"{name}\n{plugin.example}" for name, plugin in rc.constructions().items()], ["form = 1"]))
def test_cells(text):
    survives(lambda: rc.evaluate(text, {}, timeout=0.01)._repr_html_())


TABLES = [
    "circulant over=3\n| row | [n,k,d] | hull | A_3 |\n|---|---|---|---|\n| 1 1 0 | [6,3,3] | 0 | 6 |",
    "circulant over=Z4\ncolumns = row, type, gray.parameters\nr & t & p \\\\\n1 2 & 4^2 & (8,2^4,2) \\\\",
    'cyclic over=4 n=5\ncolumns = $a, dual.d, quantum\ng = x^2+($a)x+1\na,d,q\nw,4,"[[5,1,3]]"',
]


@seeded
@hypothesis.given(spliced(TABLES, TABLE))
def test_tables(text):
    survives(lambda: rc.check_table(text, timeout=0.05)._repr_html_())
