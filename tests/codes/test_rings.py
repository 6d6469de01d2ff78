"""Codes over rings that are not split, against plain listing."""

import itertools
from collections import Counter

import numpy as np
import pytest

import rcodes_magic as rc

RINGS = [
    "GF(2)[u]/(u^2)", "GF(3)[u]/(u^2)", "GF(2)[u]/(u^3)", "R(2)", "GF(3)[v]/(v^2+1)",
    "GF(2)[u,v]/(u^2, v^2)", "GF(4)[u]/(u^2)",
    "GF(2)[u,v]/(u^2-u, v^2-v, uv)", "GF(3)[u]/(u^2-1)",
    "Z(4)", "Z(4)[u]/(u^2)", "Z(4)[u]/(u^2+u+1)", "Z(4)[v]/(v^2-v)",
]  # fmt: skip


class Listed:
    """A ring as tables of sums and products, and codes as sets of words."""

    def __init__(self, over):
        self.elements = list(over.elements())
        self.number = {str(element): index for index, element in enumerate(self.elements)}
        self.zero = self.number["0"]
        self.add = np.array([[self.number[str(a + b)] for b in self.elements] for a in self.elements])
        self.mul = np.array([[self.number[str(a * b)] for b in self.elements] for a in self.elements])

    def span(self, matrix):
        words = np.full((1, matrix.shape[1]), self.zero)
        for row in matrix.tolist():
            multiples = self.mul[:, [self.number[entry] for entry in row]]
            words = np.unique(self.add[words[:, None], multiples[None]].reshape(-1, len(row)), axis=0)
        return set(map(tuple, words.tolist()))

    def dual(self, matrix):
        words = np.array(list(itertools.product(range(len(self.elements)), repeat=matrix.shape[1])))
        for row in matrix.tolist():
            total = np.full(len(words), self.zero)
            for place, entry in enumerate(row):
                total = self.add[total, self.mul[words[:, place], self.number[entry]]]
            words = words[total == self.zero]
        return set(map(tuple, words.tolist()))


def distribution(words, weights):
    return dict(Counter(sum(weights[entry] for entry in word) for word in words))


def nonzero(counts):
    return {weight: count for weight, count in enumerate(counts) if count}


@pytest.mark.parametrize("name", RINGS)
def test_random_codes_agree_with_listing(name, random):
    over = rc.alphabet(name)
    ring = Listed(over)
    for _ in range(8):
        n = int(random.integers(1, {4: 8, 8: 5, 9: 5}.get(over.order, 4)))
        picks = random.integers(0, over.order, (int(random.integers(1, 4)), n + 1))
        # A factor for each row gives codes that are not free.
        rows = over.matrix([[ring.elements[a] * ring.elements[row[0]] for a in row[1:]] for row in picks])
        code, words, dual = rc.Code(rows), ring.span(rows), ring.dual(rows)
        assert (code.size, code.size * code.dual().size) == (len(words), over.order**n)
        assert ring.span(code.dual().generator) == dual
        assert ring.span(code.hull().generator) == words & dual
        assert (code.is_lcd(), code.is_self_dual()) == (len(words & dual) == 1, words == dual)
        assert (code.is_self_orthogonal(), code.is_dual_containing()) == (words <= dual, dual <= words)
        hamming = [int(bool(element)) for element in ring.elements]
        assert nonzero(code.weight_distribution()) == distribution(words, hamming)
        assert code.formal_self_duality().holds == (distribution(words, hamming) == distribution(dual, hamming))
        if len(words) > 1:
            d = code.minimum_distance()
            assert d.lower == d.witness.weight == sorted(distribution(words, hamming))[1]
            assert d.witness in code
        if (report := rc.evaluate(code)).gray and len(words) > 1:
            lee = [code.gray_map(element).weight for element in ring.elements]
            assert report.gray.d.lower == report.gray.d.upper == sorted(distribution(words, lee))[1]
            assert nonzero(code.weight_distribution(lee=True)) == distribution(words, lee)
            assert report.fsd_lee.holds == (distribution(words, lee) == distribution(dual, lee))


def test_z4_against_listing(random):
    over = rc.alphabet("Z4")
    ring = Listed(over)
    values = [int(str(element)) for element in ring.elements]
    for _ in range(25):
        k, n = int(random.integers(2, 7)), int(random.integers(6, 15))
        rows = over.matrix(random.integers(0, 4, (k, n)) * random.choice([1, 1, 2], (k, 1)) % 4)
        code, words = rc.Code(rows), ring.span(rows)
        for found, prices in (
            (code.minimum_distance(lee=True), (0, 1, 2, 1)),
            (code.euclidean_distance(), (0, 1, 4, 1)),
        ):
            assert found.lower == found.upper == sorted(distribution(words, [prices[value] for value in values]))[1]
        residues = {tuple(values[entry] % 2 for entry in word) for word in words}
        assert (2 ** code.type[0], 4 ** code.type[0] * 2 ** code.type[1]) == (len(residues), len(words))
        image = [[bit for entry in word for bit in ((0, 0), (0, 1), (1, 1), (1, 0))[values[entry]]] for word in words]
        assert isinstance(code.gray_image(), rc.Code) == (rc.Code(image, 2).size == len(words))


@pytest.mark.parametrize("name", RINGS)
def test_what_is_saved_reads_back(name, random, tmp_path):
    over = rc.alphabet(name)
    elements = list(over.elements())
    code = rc.Code(over.matrix([[elements[a] for a in row] for row in random.integers(0, over.order, (2, 4))]))
    for format in ("json", "magma", "sage", "gap", "latex", "csv"):
        code.save(path := tmp_path / f"code.{format}", format)
        assert rc.load(path, over) == code, format
    assert rc.load(tmp_path / "code.json").over == over


@pytest.mark.parametrize("name", ["Z(6)", "Z(512)", "Z2Z4", "GF(2)[u,v]/(u^2, v^2, uv)"])
def test_other_rings_are_refused(name):
    with pytest.raises(rc.RcodeError):
        rc.alphabet(name)


@pytest.mark.parametrize(
    ("printed", "meant"),
    [
        ("F2+uF2+vF2+uvF2, u^2=v^2=0, uv=vu", "GF(2)[u,v]/(u^2, v^2)"),
        (
            r"\mathbb{F}_2+u\mathbb{F}_2+v\mathbb{F}_2+uv\mathbb{F}_2 where u^2=v^2=0 and uv = vu",
            "GF(2)[u,v]/(u^2, v^2)",
        ),
        ("F2+uF2, u²=0", "GF(2)[u]/(u^2)"),
        ("F3+uF3+vF3, u^2=u, v^2=v, uv=vu=0", "GF(3)[u,v]/(u^2-u, v^2-v, uv)"),
        ("F3+u_1F3+u_2F3+u_1u_2F3, u_1^2=u_2^2=1, u_1u_2=u_2u_1", "GF(3)[u1,u2]/(u1^2-1, u2^2-1)"),
    ],
)
def test_a_relation_on_the_first_line_is_not_taken_for_a_key(printed, meant):
    for cell in (f"circulant over={printed}, row=1,0,1", f"over = {printed}\nG = 1 0 1"):
        assert rc.evaluate(cell).code.over == rc.alphabet(meant)


def test_a_digit_that_may_be_a_tables_shorthand_is_not_reduced():
    cell = "circulant over=GF(2)[u]/(u^2) row=(u,1,3,0)"
    for keys in ("", " integers=packed"):
        with pytest.raises(rc.RcodeError, match=r"3 for 1\+u"):
            rc.evaluate(cell + keys)
    assert rc.evaluate(cell + " integers=mod").code == rc.evaluate(cell.replace("3", "1")).code


@pytest.mark.parametrize(("name", "modulus"), [("GF(3)[w]/(w^2+1)", "w^2+1"), ("GF(2)[w]/(w^4+w^3+1)", "w^4+w^3+1")])
def test_a_field_with_a_modulus_of_its_own(name, modulus):
    over = rc.alphabet(name)
    p = over.characteristic
    assert over.is_field and over(modulus) == 0 and over != rc.GF(over.q)
    assert all(over(str(element)) == element for element in over.elements())
    frobenius = over.automorphism(f"w -> w^{p}")
    assert all(frobenius(element) == element**p for element in over.elements())
    assert rc.build("expansion", over=over, G="1 w").generator[0].tolist()[over.degree :][:2] == ["0", "1"]


def test_a_ring_whose_variable_is_w():
    over = rc.alphabet("Z4+wZ4, w^2=w")
    assert over.order == 16 and over("w") * over("1-w") == 0
    swap = over.automorphism("w -> 1-w")
    assert (swap("2+w"), swap.order) == (over("3-w"), 2)
