"""Hermitian and Galois products, against full listing."""

import itertools
import random

import pytest

import rcodes_magic as rc

ALPHABETS = [
    ("GF(4)", "hermitian"),
    ("GF(8)", 1),
    ("GF(4)[v]/(v^2+v)", "hermitian"),
    ("GF(4)[v]/(v^2+v+1)", "hermitian"),  # The conjugation swaps the two points.
    ("GF(4)[u]/(u^2)", "hermitian"),
]


def random_code(over, k, n, rng):
    elements = [str(element) for element in over.elements()]
    return rc.Code([[rng.choice(elements) for _ in range(n)] for _ in range(k)], over)


def conjugation(over, form):
    """By substitution in the element's text, which shares nothing with the code under test."""
    power = over.characteristic ** (over.degree // 2 if form == "hermitian" else form)
    return {element: over(str(element).replace("w", f"(w^{power})")) for element in over.elements()}


@pytest.mark.parametrize(("name", "form"), ALPHABETS)
def test_duals_and_hulls_conjugate_the_coefficients(name, form):
    over, rng = rc.alphabet(name), random.Random(name)
    sigma = conjugation(over, form)
    assert all(element.conjugate(form) == image for element, image in sigma.items())
    pairs = [(over.vector(list(y)), over.vector([sigma[e] for e in y])) for y in itertools.product(sigma, repeat=2)]
    for _ in range(12):
        code = random_code(over, 1, 2, rng)
        dual = {word for word, conjugate in pairs if not code.generator @ conjugate}
        assert set(code.dual(form)) == dual
        assert set(code.hull(form)) == dual & set(code)
        if rc.evaluate(code, form=form).to_dict().get("gray", {}).get("preserves_duality"):
            assert code.dual(form).gray_image() == code.gray_image().dual(form)


def test_the_dual_of_a_constacyclic_code_when_components_are_swapped():
    over = rc.alphabet("GF(9)[u]/(u^2+1)")
    for lambda_ in ("1", "u", "w"):
        for code in itertools.islice(rc.CyclicCodes(over, 4, lambda_), 0, 200, 7):
            assert code.dual("hermitian") == rc.Code(code.generator).dual("hermitian")


@pytest.mark.parametrize(("q", "form"), [(4, "hermitian"), (9, "hermitian"), (8, 1), (8, 2), (16, 1), (27, 1)])
def test_making_a_code_lcd_for_a_form(q, form):
    over, rng, met = rc.GF(q), random.Random(q), 0
    for _ in range(150):
        code = random_code(over, 2, 4, rng)
        both = rc.build("direct_sum", A=code, B=code)
        if not (hull := both.hull(form).k):
            continue
        met += 1
        longer = both.lcd_embedding(form)
        assert longer.is_lcd(form) and longer.n == both.n + hull
        assert longer.puncture(range(both.n, longer.n)) == both
        if q > 4:
            scaled = code.lcd_equivalent(form)
            assert scaled.is_lcd(form) and scaled.weight_distribution() == code.weight_distribution()
    assert met


def test_a_galois_quantum_distance_is_the_least_over_both_sides():
    over, rng, differing = rc.GF(8), random.Random(8), 0
    for _ in range(250):
        code = random_code(over, 2, 5, rng)
        if code.hull(1).k == 1 < code.k:
            sides = [min(word.weight for word in set(code) - set(code.hull(s))) for s in (1, 2)]
            assert code.quantum_code(1).d.upper == code.quantum_code(2).d.upper == min(sides)
            differing += sides[0] != sides[1]
    assert differing


def test_a_map_of_the_gray_image_is_called_so():
    parts = ["100000; 010000; 001000", "100000; 010000; 000100", "100000; 000010; 000001"]
    code = rc.Code.from_components("R(3)", parts)
    verdict = code.formal_self_duality(lee=True)
    assert code.isoduality() is None and verdict.holds
    assert "of the Gray image" in verdict.reason and len(verdict.map.permutation) == 18
