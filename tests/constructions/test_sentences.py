"""Whatever a construction says, over any alphabet and form, agrees with the report beside it."""

import itertools
import pickle
import random
import re

import pytest

import rcodes_magic as rc
from rcodes_magic.runtime.budget import Budget

SETTINGS = [
    *((over, "euclidean") for over in ("GF(2)", "GF(3)", "GF(5)", "R(3)", "R(5)", "Z4", "GF(2)[u]/(u^2)", "R(4)")),
    *((over, "hermitian") for over in ("GF(4)", "GF(9)", "R(9)", "GF(4)[v]/(v^2+v+1)", "GF(4)[u]/(u^2)")),
    ("GF(8)", "1"),
    ("GF(27)", "2"),
]
# Read from the words alone, so that a sentence with no data behind it is caught too.
WORDS = [
    (r"(so|and) (the|this) code is (MDS and )?LCD|is LCD already|makes a code LCD", "lcd", True),
    (r"code is not LCD|, not LCD|none of them is LCD", "lcd", False),
    (r"code is self-dual(,| too)|which is the same code", "self_dual", True),
    (r"is formally self-dual", "fsd", True),
]
OURS = [name for name, plugin in rc.constructions().items() if plugin.function.__module__.startswith("rcodes_")]


def cells_like_the_example(plugin, over, rng):
    """The example over another alphabet, and with its entries drawn anew."""
    lines = [line for line in plugin.example.splitlines() if not line.startswith("over")]
    yield "\n".join(lines)
    elements = [str(element) for element in itertools.islice(rc.alphabet(over).elements(), 81)]
    drawn = {p.key for p in plugin.parameters if p.kind in ("element", "vector", "matrix", "code")}
    for _ in range(3 if drawn else 0):
        fresh = []
        for line in lines:
            key, _, value = line.partition(" = ")
            if key in drawn:
                rows = [[rng.choice(elements) for _ in re.findall(r"[^ ,]+", row)] for row in value.split(";")]
                line = f"{key} = {'; '.join(', '.join(row) for row in rows)}"
            fresh.append(line)
        yield "\n".join(fresh)


def check_sentences(report):
    found = report.to_dict()
    for sentence in [found["theorem"] or "", *found["notes"]]:
        assert "refutes" not in sentence
        for pattern, key, value in WORDS:
            assert not re.search(pattern, sentence) or found[key] in (value, None), sentence
        if report.form != "euclidean":
            assert not re.search(r"(GG|MM|PP|AA|BB)ᵗ|[AM]²|self-reciprocal|α²", sentence), sentence


@pytest.mark.parametrize("name", OURS)
def test_every_construction_over_every_kind_of_alphabet_and_form(name):
    plugin, rng, built = rc.constructions()[name], random.Random(name), 0
    own = re.search(r"over = (.*)", plugin.example)[1]
    for over, form in [(own, "euclidean"), *SETTINGS]:
        for body in cells_like_the_example(plugin, over, rng):
            try:
                report = rc.evaluate(f"{name}\nover = {over}\nform = {form}\n{body}", timeout=0.05)
            except rc.RcodeError as refusal:
                assert " failed with " not in str(refusal)
                continue
            check_sentences(report)
            built += 1
    assert built


@pytest.mark.parametrize(("over", "n", "lambda_"), [("R(5)", 5, "1+v^2"), ("GF(4)", 3, 1), ("GF(9)", 4, "w^2")])
def test_cyclic_codes_under_each_form(over, n, lambda_):
    forms = ["euclidean", *["hermitian"] * (rc.alphabet(over).degree == 2)]
    for code, form in itertools.product(itertools.islice(rc.CyclicCodes(over, n, lambda_), 0, None, 3), forms):
        cell = f"cyclic over={over} n={n} lambda={lambda_} form={form} g={code.generator_polynomial}"
        report = rc.evaluate(cell, timeout=0.05)
        check_sentences(report)
        assert (report.theorem is None) == (form != "euclidean")


@pytest.mark.parametrize(
    ("cell", "key"),
    [
        ("lcd_embedding over=GF(4) G=1 w", "lcd"),
        ("lcd_embedding over=GF(4)[u]/(u^2) G=1 w+u", "lcd"),
        ("make_lcd over=GF(9) G=1 w", "lcd"),
        ("lcd_extension over=GF(9) P=1 w; w 1", "lcd"),
        ("selfdual_extension over=GF(4) P=1 w", "lcd"),
        ("building_up over=GF(4) G=1 w\nx=w 0", "self_dual"),
        ("building_up over=GF(9) G=1 w\nx=w 0\ny=0 w", "self_dual"),
        ("neighbour over=GF(4) G=1 w\nx=1 1", "self_dual"),
        ("dual over=GF(4) G=1 w", "self_dual"),
    ],
)
def test_constructions_that_aim_at_a_property_heed_the_form(cell, key):
    report = rc.evaluate(f"{cell}\nform = hermitian")
    assert report.to_dict()[key] and (report.theorem or cell.startswith("dual"))


@pytest.mark.parametrize("wrong", [{"lcd": False}, {"self_dual": True}, {"d": 2}, {"d_at_least": 4}])
def test_a_refuted_prediction_is_left_out_and_reported(wrong):
    code = rc.Code("1 1 1", 2).annotated(rc.Prediction("A bold claim.", **wrong))
    report = rc.evaluate(pickle.loads(pickle.dumps(code)))
    assert report.theorem is None and "bold" not in report._repr_html_()
    assert any("refutes" in note for note in report.notes)


def test_a_stopped_sweep_says_how_far_it_came(monkeypatch):
    shown = itertools.count()
    monkeypatch.setattr(Budget, "show", lambda budget, _: next(shown) == 9 and budget.cancel())
    sweep = rc.sweep("paley over=GF(7) order=4")
    assert sweep.untried and f"stopped after {49 - sweep.untried} of 49" in repr(sweep)
    assert sweep.stop in sweep.draw().axes[0].get_title()


@pytest.mark.parametrize("over", ["Z4", "GF(2)[u]/(u^2)"])
def test_a_product_is_all_the_arrays_with_columns_and_rows_in_the_codes(over):
    ring, rng = rc.alphabet(over), random.Random(over)
    elements = [str(element) for element in ring.elements()]
    arrays = [ring.matrix([list(e[:2]), list(e[2:])]) for e in itertools.product(elements, repeat=4)]
    for _ in range(10):
        a, b = (rc.Code([rng.choices(elements, [2, 1, 4, 1], k=2) for _ in "12"], ring) for _ in "ab")
        product = rc.build("product", A=a, B=b)
        wanted = [m for m in arrays if all(row in b for row in m) and all(column in a for column in m.T)]
        assert product.size == len(wanted) and all([*m[0], *m[1]] in product for m in wanted)


def test_a_cyclic_code_by_its_check_polynomial_or_its_zeros():
    assert rc.build("cyclic", over=2, n=7, h="x^3+x+1").check_polynomial == rc.GF(2).polynomial("x^3+x+1")
    assert rc.build("cyclic", over=2, n=15, zeros="1, 3") == rc.build("bch", over=2, n=15, delta=5)
    for over in ("GF(2)", "Z4", "GF(2)[v]/(v^2+v)"):
        code = rc.build("cyclic", over=over, n=7, zeros=[1], root="x^3+x^2+1")
        assert code.k == 4 and "x^3+x^2+1" in code.notes[0]
    with pytest.raises(rc.NoSuchCode, match="does not divide"):
        rc.build("cyclic", over=2, n=7, h="x^2+1")
