"""Z(p^s), Galois rings and mixed alphabets, against listing with plain integers."""

import itertools

import numpy as np
import pytest

import rcodes_magic as rc

MODULI = [
    [8] * 5,
    [9] * 4,
    [16] * 4,
    [25] * 3,
    [27] * 3,
    [4] * 6,
    [2, 2, 4, 4, 4],
    [2, 4, 4, 8, 8],
    [9, 9, 3, 3],
    [256] * 2,
]


def alphabet_of(moduli):
    parts = [f"Z({m})^{len(list(run))}" for m, run in itertools.groupby(moduli)]
    return " x ".join(parts) if len(parts) > 1 else f"Z({moduli[0]})"


def span(rows, moduli):
    words = np.zeros((1, len(moduli)), int)
    for row in rows:
        multiples = np.arange(max(moduli))[:, None, None] * row
        words = np.unique(((words + multiples) % moduli).reshape(-1, len(moduli)), axis=0)
    return words


def carlet(word, moduli, p):
    image = []
    for entry, modulus in zip(word, moduli, strict=True):
        *low, top = [entry // p**place % p for place in range(round(np.log(modulus) / np.log(p)))]
        image += [(top + np.dot(low, point[::-1])) % p for point in itertools.product(range(p), repeat=len(low))]
    return tuple(map(int, image))


def counts(weights, length):
    return np.bincount(weights, minlength=length).tolist()


@pytest.mark.parametrize("moduli", MODULI, ids=alphabet_of)
def test_random_codes_against_listing(moduli, random):
    p, n = next(p for p in (2, 3, 5) if moduli[0] % p == 0), len(moduli)
    everything = np.array(list(itertools.product(*map(range, moduli))))
    for _ in range(8):
        height = random.integers(1, 4 if max(moduli) < 10 else 3 if max(moduli) < 256 else 2)
        rows = random.integers(256 * 27 * 25, size=(height, n)) * p ** random.integers(2, size=(height, 1)) % moduli
        words, code = span(rows, moduli), rc.Code(rows.tolist(), alphabet_of(moduli))
        assert code.size == len(words)
        if len(words) == 1:
            continue
        dual = everything[~((everything * (max(moduli) // np.array(moduli))) @ rows.T % max(moduli)).any(axis=1)]
        assert code.dual().size == len(dual) and all(
            word in code.dual() for word in dual[:: len(dual) // 9 + 1].tolist()
        )
        assert code.hull().size == len(set(map(tuple, words)) & set(map(tuple, dual)))
        hamming, lee = (words != 0).sum(axis=1), np.minimum(words, moduli - words).sum(axis=1)
        image = {carlet(word, moduli, p) for word in words}
        homogeneous = np.count_nonzero(list(image), axis=1)
        for found, weights in ((code.minimum_distance(), hamming), (code.lee_distance(), lee)):
            assert found.lower == found.upper == weights[1:].min() and found.witness in code
        assert code.minimum_distance(lee=True).upper == lee[1:].min()
        assert code.weight_distribution() == counts(hamming, n + 1)
        assert np.trim_zeros(code.weight_distribution(lee=True), "b") == counts(lee, 0)
        gray = code.gray_image()
        assert gray.weight_distribution() == counts(homogeneous, gray.n + 1)
        d = gray.minimum_distance()
        assert d.lower == d.witness.weight == homogeneous[homogeneous > 0].min() and d.witness in gray
        assert tuple(map(int, code.gray_map(words[-1].tolist()).tolist())) == carlet(words[-1], moduli, p)
        check_rank_and_kernel(gray, image, p)


def check_rank_and_kernel(gray, image, p):
    rank = rc.Code(np.array(sorted(image)), p).k
    assert isinstance(gray, rc.Code) == (p**rank == len(image))
    if not isinstance(gray, rc.Code):
        words = np.array(sorted(image))
        kernel = [x for x in words if all(tuple((x + y) % p) in image for y in words)]
        assert (gray.rank(), p ** gray.kernel_dimension()) == (rank, len(kernel))
        assert ((words[1] + words[-1]) % p in gray) == (tuple((words[1] + words[-1]) % p) in image)


@pytest.mark.parametrize(("name", "p", "depth"), [("GR(4,2)", 2, 2), ("GR(8,2)", 2, 3), ("GR(9,2)", 3, 2)])
def test_a_galois_rings_map_is_an_isometry_for_the_homogeneous_weight(name, p, depth, random):
    over, q = rc.alphabet(name), p * p
    assert over("w") ** (q - 1) == 1 and str(over) == name
    elements = list(over.elements())
    weight = {a: 0 if not a else q ** (depth - 1) if not a * p else (q - 1) * q ** (depth - 2) for a in elements}
    gray = rc.Code("1", over).gray_map
    for a, b in random.choice(len(elements), (60, 2)):
        assert (gray(elements[a]) - gray(elements[b])).weight == weight[elements[a] - elements[b]]
    for _ in range(4):
        rows = over.matrix(
            [[elements[i] * times for i in random.choice(len(elements), 4)] for times in (1, p ** (depth - 1))]
        )
        code = rc.Code(rows)
        weights = sorted(sum(map(weight.get, word)) for word in code)
        assert code.gray_image().minimum_distance().lower == weights[1]
        assert code.gray_image().weight_distribution() == counts(weights, 4 * q ** (depth - 1) + 1)


@pytest.mark.parametrize(
    ("name", "rows", "size", "dual"),
    [
        ("GF(3)^1 x R(3)^1", "1 1", 27, "1 2+v^2"),
        ("GF(2)^1 x (F2+uF2, u^2=0)^1", "1 1", 4, "1 u"),
        ("GF(3)^1 x (GF(3)[v]/(v^2-v))^1 x R(3)^1", "0 1 1", 27, "1 0 0; 0 1 2+v+2v^2"),
    ],
)
def test_mixed_alphabets_of_rings(name, rows, size, dual):
    code = rc.Code(rows, name)
    assert rc.alphabet(str(code.over)) == code.over and code.size == size
    assert code.dual() == rc.Code(dual, name) and code.dual().dual() == code
    assert sorted(code.gray_map(word).weight for word in code)[1] == code.minimum_distance(lee=True).upper


@pytest.mark.parametrize(
    ("name", "rows", "cause"),
    [
        ("Z(2)^1 x Z(4)^2", "2 1 1", "entry 1 of row 1 is 2, which is not in"),
        ("Z(2)^1 x Z(4)^2", "1 1", "has 3 entries, not 2"),
        ("GF(3)^1 x Z(4)^1", "1 1", "does not act on"),
        ("GF(3)^1 x (GF(3)[u]/(u^2-1))^1", "1 1", "does not act on"),
        ("Z(4)^1 x Z(8)^1", "5 1", "is 5, which is not in"),
        ("Z2 x Z4", "1 1", "needs the lengths"),
        ("Z(6)", "1 1", "no prime power"),
    ],
)
def test_refusals(name, rows, cause):
    with pytest.raises(rc.RcodeError, match=cause):
        rc.Code(rows, name)


def test_the_general_search_agrees_with_the_one_for_z4(random):
    for k, n in ((10, 24), (14, 30), (6, 70)):
        rows = random.integers(4, size=(k + 2, n)) * np.array([1] * k + [2, 2])[:, None] % 4
        padded = rc.Code(np.hstack([np.zeros((k + 2, 1), int), rows]), f"Z(2)^1 x Z(4)^{n}")
        assert padded.lee_distance().lower == rc.Code(rows, "Z4").minimum_distance(lee=True).upper


@pytest.mark.parametrize(
    ("cell", "lee", "homogeneous"),
    [
        ("golay over=Z(8) extended=true", None, 24),
        ("golay over=Z(9) extended=true", None, 15),
        ("kerdock over=Z4 m=5", 28, 28),
        ("preparata over=Z4 m=5", 6, 6),
    ],
)
def test_published_distances(cell, lee, homogeneous):
    report = rc.evaluate(cell)
    assert report.gray.d.lower == homogeneous and lee in (None, report.lee.lower)


def test_the_nordstrom_robinson_code_has_its_published_rank_kernel_and_enumerator():
    octacode = rc.build("kerdock", over="Z4", m=3)
    assert (octacode.gray_image().rank(), octacode.gray_image().kernel_dimension()) == (11, 5)
    published = {(8, 0, 0): 1, (0, 8, 0): 16, (0, 0, 8): 1, (4, 0, 4): 14, (3, 4, 1): 112, (1, 4, 3): 112}
    assert octacode.symmetrised_weight_enumerator() == published


def test_lifts_divide():
    for over, n, g in (("Z(8)", 23, "x^11+x^9+x^7+x^6+x^5+x+1"), ("Z(27)", 11, "x^5+x^4+2x^3+x^2+2")):
        code = rc.build("cyclic", over=over, n=n, g=g, lift=True)
        assert code.generator_polynomial * code.check_polynomial == code.over.polynomial(f"x^{n}-1")
        assert code.over.field.polynomial(str(code.generator_polynomial)) == code.over.field.polynomial(g)


def test_a_list_of_words(random):
    words = np.unique(random.integers(3, size=(40, 9)), axis=0)
    distances = [int((a != b).sum()) for a, b in itertools.combinations(words, 2)]
    listed = rc.WordList(words, 3)
    assert listed.distance_distribution() == counts(distances, 10) and not listed.is_linear
    assert listed.minimum_distance().lower == listed.minimum_distance().witness.weight == min(distances)
    with pytest.raises(rc.RcodeError, match="words 1 and 3 are the same"):
        rc.WordList("01; 10; 01", 2)


@pytest.mark.parametrize(
    ("modulus", "factors"), [(8, [1, 2, 2, 2, 4, 4, 4, 4]), (9, [1, 3, 3, 3, 3, 3, 3]), (8, [2, 4, 4])]
)
def test_codes_that_are_mostly_torsion(modulus, factors, random):
    for n in (10, 14, 20):
        rows = random.integers(modulus, size=(len(factors), n)) * np.array(factors)[:, None] % modulus
        words, code = span(rows, [modulus] * n)[1:], rc.Code(rows, f"Z({modulus})")
        assert code.lee_distance().lower == np.minimum(words, modulus - words).sum(axis=1).min()
        image = code.gray_image()
        assert image.minimum_distance().lower == np.flatnonzero(image.weight_distribution())[1]
