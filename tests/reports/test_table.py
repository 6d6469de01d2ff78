import csv
import io

import pytest

import rcodes_magic as rc
from rcodes_magic.cli import main
from rcodes_magic.reports.table import run_table
from rcodes_magic.runtime.budget import Budget

HEAD = "%%rcode_table cyclic\nover = GF(2)\n"
SAME_TABLE = {
    "markdown": "| n | g(x) | [n,k,d] | LCD |\n|--|:-:|--|--|\n"
    "| 7 | x^3+x+1 | [7,4,3] | no |\n| 7 | x+1 | [7,6,3] | yes |",
    "csv": 'n,g,parameters,LCD\n7,x^3+x+1,[7,4,3],no\n7,x+1,"[7,6,3]",yes\n',
    "titled": "Table 1. Some codes\n```\nn,g,d\n7,x^3+x+1,3\n,,\n7,x+1,3\n```",
    "tabs": "n\tg\tparameters\tLCD\n7\tx³+x+1\t[7, 4, 3]*\tNo\n7\tx+1\t[7, 6, 3]\t✓",
    "latex": r"""\begin{table}[h]\caption{Codes with $d \ge 3$}
\begin{tabular}{|c|p{2cm}|c|c|}\hline
$n$ & $g(x)$ & $[n,k,d]$ & LCD \\ \hline % a comment
\multirow{2}{*}{7} & $x^{3}+x+1$ & $\mathbf{[7,4,3]}^{\ast}$ & no \\
 & $x+1$ & $[7,6,3]_2$ & $\checkmark$ \\ \hline
\end{tabular}\end{table}""",
}


def verdicts(cell):
    return [finding.verdict for finding in rc.check_table(cell).findings]


@pytest.mark.parametrize("form", SAME_TABLE)
def test_each_form_gives_the_same_verdicts_and_a_witness(form):
    check = rc.check_table(HEAD + SAME_TABLE[form])
    assert [finding.verdict for finding in check.findings] == ["holds", "does not hold"]
    witness = check.codes[1].over.vector(check.findings[1].witness)
    assert witness in check.codes[1]
    assert witness.weight == 2


@pytest.mark.parametrize(
    ("heading", "claim", "verdict"),
    [
        ("quantum", "[[7,1,3]]", "holds"),
        ("quantum", "[[7,1,4]]", "does not hold"),
        ("quantum", r"[[7,1,\geq 2]]_2", "holds"),
        ("quantum", "[[7,1,3]]_3", "does not hold"),
        ("parameters", "[7,4,2]", "does not hold"),
        ("parameters", "(7,16,3)", "holds"),
        ("remarks", "optimal, dual-containing", "holds"),
        ("remarks", "MDS", "does not hold"),
        ("A_{4}", "7", "holds"),
        ("A_5", "1", "does not hold"),
        ("hull", "3", "holds"),
        ("parameters", "nice", "not read"),
    ],
)
def test_claims_about_the_hamming_code(heading, claim, verdict):
    assert verdicts(f"{HEAD}n = 7\n| g | {heading} |\n| x^3+x+1 | {claim} |") == [verdict]


def test_a_distance_over_a_ring_is_not_guessed():
    octacode = "quadratic_residue\nover = Z4\nextended = true\n| n | {} |\n| 7 | {} |"
    assert verdicts(octacode.format("d", 6)) == ["undecided"]
    assert verdicts(octacode.format("d", 5)) == ["does not hold"]
    for heading, claim in (
        ("d_L", 6),
        ("d_H", 4),
        ("$d_E$", 8),
        ("code", "(16, 2^8, 6)"),
        ("[n,k,d_L]", "[8,4^4 2^0,6]"),
    ):
        assert verdicts(octacode.format(heading, claim)) == ["holds"]


def test_bad_rows_leave_the_others():
    check = rc.check_table(HEAD + "|n|g|d|\n|7|x^2+x+1|3|\n|7|x+1|\n||x+1|2|\n|7|<b>|2|\n|7|x+1|2|\n|7|x+1|-|")
    assert [finding.verdict for finding in check.findings] == ["does not hold", *["not read"] * 3, "holds", "no claim"]
    assert check.findings[1].remark.startswith("line 5")
    assert "&lt;b&gt;" in check._repr_html_()


def test_an_unknown_column_is_refused_unless_ignored():
    table = "| q | n | twist | g | d |\n| 3 | 4 | -1 | x+1 | 2 |"
    with pytest.raises(rc.RcodeError, match=r"columns = q, n, \?, g, d"):
        rc.check_table(f"cyclic\n{table}")
    assert rc.check_table(f"cyclic\nover = R(q)\nignore = twist\n{table}").codes[0].over == rc.R(3)


def test_an_interrupt_keeps_the_rows_before_it(registry):
    budget = Budget()

    @rc.construction
    def interrupting(over: rc.Alphabet, n: int):
        if n == 2:
            budget.cancel()
        return rc.Code([[1] * n], over)

    check = run_table("interrupting over=2\nn, k\n1, 1\n2, 1\n3, 1", None, None, budget)[0]
    assert [finding.verdict for finding in check.findings] == ["holds", "holds", "not reached"]


def test_exports_and_the_command(tmp_path, capsys):
    (path := tmp_path / "table.txt").write_text(HEAD + SAME_TABLE["csv"], encoding="utf-8")
    assert main(["table", str(path), "--to", "csv"]) == 0
    assert [row["computed"] for row in csv.DictReader(io.StringIO(capsys.readouterr().out))] == [
        "[7, 4, 3], not LCD",
        "[7, 6, 2], LCD",
    ]
    assert r"$x^{3}+x+1$" in rc.check_table(path.read_text(encoding="utf-8")).export("latex")


@pytest.mark.parametrize(
    ("heading", "claim", "verdict"),
    [
        ("parameters of the dual", "[7,3,4]", "holds"),
        ("Dual code", "[7,4,3]", "does not hold"),
        (r"$d^\perp$", "4", "holds"),
        (r"$d(C^{\perp})$", "3", "does not hold"),
        ("dual distance", "4", "holds"),
        ("Hull", "[7,3,4]", "holds"),
        ("Minimum weight", "3", "holds"),
        ("$|C|$", "2^4", "holds"),
        ("A_3", "7·1", "holds"),
        ("new quantum codes", "[[7,1,3]]", "holds"),
        ("remarks", "optimal LCD", "does not hold"),
        ("code", "(7,4,3)", "undecided"),
    ],
)
def test_a_heading_gives_the_subject_and_the_quantity(heading, claim, verdict):
    assert verdicts(f"{HEAD}n = 7\n| g | {heading} |\n| x^3+x+1 | {claim} |") == [verdict]


@pytest.mark.parametrize(
    "heading", ["existing quantum codes", "best known parameters", "[[n',k',d']]", "d in [3]", "k/n"]
)
def test_a_heading_is_never_matched_by_a_part(heading):
    with pytest.raises(rc.RcodeError, match=r"not known.*columns = g, \?$"):
        rc.check_table(f"{HEAD}n = 7\n| g | {heading} |\n| x^3+x+1 | 3 |")


def test_the_line_that_a_refusal_offers_can_be_pasted():
    table = "| No. | n | poly | $d_H$ | Dual | Ref. |\n| 1 | 7 | x^3+x+1 | 3 | [7,3,4] | [12] |"
    with pytest.raises(rc.RcodeError, match=r"'poly', 'Ref\.'") as refusal:
        rc.check_table(HEAD + table)
    line = "columns" + str(refusal.value).rpartition("columns")[2].replace("?", "g", 1).replace("?", "-")
    check = rc.check_table(f"{HEAD}{line}\n{table}")
    assert check.findings[0].verdict == "holds"
    assert dict(check.columns)["Dual"] == "the dual's parameters"
    assert "“poly” is the key g" in repr(check)


@pytest.mark.parametrize(
    ("keys", "row", "rows"),
    [
        ("circulant over=3\ncolumns = $a, $b, n\nrow = $a, $b", "| 1 | (0, 2) | 6 |", "100102; 010210; 001021"),
        ("circulant over=3\ncolumns = $a, $b, n\nrow = $a, $b", "| 1 | 02 | 6 |", "100102; 010210; 001021"),
        ("cyclic over=3 n=4\ncolumns = $a, $b, k\ng = $a*$b", "| x+1 | x-1 | 2 |", "2010; 0201"),
        ("cyclic over=GF($r) n=2\ncolumns = $r, g, k", "| 3 | x+1 | 1 |", "11"),
    ],
)
def test_a_columns_text_goes_into_a_shared_key(keys, row, rows):
    for table in (f"| first | second | third |\n{row}", row):  # The heading may be left out.
        check = rc.check_table(f"{keys}\n{table}")
        assert (check.codes, check.findings[0].verdict) == ((rc.Code(rows, 3),), "holds")


@pytest.mark.parametrize(
    ("over", "G", "headings", "cells", "verdict"),
    [
        ("Z4", "1 1 1; 0 2 2", "type", "4^1 2^1", "holds"),
        ("Z4", "1 1 1; 0 2 2", "type", "2^3", "does not hold"),
        ("Z4", "1 1 1; 0 2 2", "k_1 | k_2", "0 | 3", "does not hold"),
        ("Z4", "1 1 1; 0 2 2", "code", "(3, 2^3)", "holds"),
        ("Z4", "1 1 1; 0 2 2", "k", "2", "undecided"),
        ("Z4", "1 1 1; 0 2 2", "rank", "2", "holds"),
        ("Z4", "1 1 1; 0 2 2", "k", "1", "does not hold"),
        ("F2+uF2, u^2=0", "1 1; 0 u", "[n,k,d_L]", "[2, 4^1 2^1, 2]", "holds"),
        ("R(3)", "1 1", "n | k | d", "6 | 3 | 2", "holds"),
        ("R(3)", "1 1", "n | k | d", "6 | 1 | 2", "does not hold"),
        ("R(3)", "1 1", "n | k | d", "2 | 1 | 2", "holds"),
        ("R(3)", "1 1", "Gray image", "[2, 1, 2]", "does not hold"),
        ("R(3)", "1 1", "Gray image | MDS", "[6, 3, 2] | yes", "holds"),
        ("R(3)", "1 1", "parameters", "[6, 3, 2] MDS", "undecided"),
        ("GF(2)", "1 1 1 0", "optimal", "yes", "does not hold"),
        ("GF(2)", "1 1 1 0", "optimal | LCD", "yes | yes", "undecided"),
        ("GF(2)", "1 1 1 0", "remarks", "optimal LCD", "holds"),
        ("GF(2)", "1 1 1 0", "remarks", "LCD, optimal", "undecided"),
        ("GF(2)", "1 1", "Type", "I", "holds"),
        ("GF(2)", "1 1", "Type", "II", "does not hold"),
    ],
)
def test_conventions_are_told_apart(over, G, headings, cells, verdict):
    assert verdicts(f"matrix\nover = {over}\n| G | {headings} |\n| {G} | {cells} |") == [verdict]


def test_a_ring_over_z4_has_two_images():
    head = "matrix\nover = Z4+uZ4, u^2=0\ngray = a+bu -> (b, a+b)\n| G | Gray image |"
    rows = ["[4, 4^2 2^0, 2]", "[8, 4, 2]", "[4, 4^1 2^2, 2]", "[8, 4, 4]"]
    found = verdicts(head + "".join(f"\n| 1 1 | {row} |" for row in rows))
    assert found == ["holds", "holds", "does not hold", "does not hold"]


def test_no_cell_of_the_csv_is_a_formula():
    check = rc.check_table("cyclic over=5\n| name | n | g | d |\n| =1+1 | 4 | -1+x | 2 |\n| @A | 4 | +x+1 | 2 |")
    assert not [cell for row in csv.reader(io.StringIO(check.export("csv"))) for cell in row if cell[:1] in set("=+-@")]


def test_a_claim_may_name_its_inner_product():
    rows = "| G | Hermitian LCD | remarks |\n| 1 w | no | Hermitian self-dual, Euclidean LCD |\n| 1 w 0 | yes | AMDS |"
    assert [row["verdict"] for row in rc.check_table(f"matrix over=4\n{rows}").records()] == ["holds", "does not hold"]


@pytest.mark.parametrize(
    ("cell", "verdicts"),
    [
        (
            "over=Z(8)\n| G | d_H | parameters |\n| 1111 | 4 | [16,3,8] |\n| 1111 | 8 | [16,3,8] |",
            ["holds", "undecided"],
        ),
        (
            "over=Z(8)\n| G | d_L | parameters |\n| 1111 | 4 | [16,3,8] |\n| 1111 | 8 | [16,3,8] |",
            ["holds", "does not hold"],
        ),
        ("over=Z(8)\n| G | type |\n| 4400; 0220 | (0,1,1) |\n| 4400; 0220 | [0,2,0] |", ["holds", "does not hold"]),
        ("over=7\n| G | d_L |\n| 123 | 6 |\n| 123 | 3 |", ["holds", "does not hold"]),
    ],
)
def test_weights_and_types_over_the_integers(cell, verdicts):
    assert [row["verdict"] for row in rc.check_table(f"matrix {cell}").records()] == verdicts
