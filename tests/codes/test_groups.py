"""Automorphism groups and canonical forms, against all monomial maps, published orders and GAP."""

import itertools
import shutil
import subprocess

import pytest

import rcodes_magic as rc

RINGS = ["GF(2)", "GF(3)", "GF(4)", "GF(3)[v]/(v^2-v)", "Z4", "Z(8)", "Z(9)", "GF(2)[u]/(u^2)", "R(2)"]
HEXACODE = "1 0 0 1 w w; 0 1 0 w 1 w; 0 0 1 w w 1"
PUBLISHED = [
    ("hamming over=2 r=3 extended=true", 1344),
    ("golay over=2 extended=true", 244823040),
    ("golay over=3 extended=true", 190080),
    (f"over=4 G={HEXACODE}", 1080),
    ("kerdock over=Z4 m=3", 2688),
    ("stabilizer over=2 S=XZZXI; IXZZX; XIXZZ; ZXIXZ", 360),
    (f"additive over=4 G={HEXACODE}; w 0 0 w w^2 w^2; 0 w 0 w^2 w w^2; 0 0 w w^2 w^2 w", 2160),
    ("over=5 G=1 1 0 0 0 0 0 0; 0 0 1 2 0 0 0 0; 0 0 0 0 3 1 0 0", (4 * 2) ** 3 * 6 * 4**2 * 2),
]


def sparse_code(over, k, n, random):
    """Many zeros give summands, repeated columns and zero columns."""
    elements = list(over.elements())
    picks = random.integers(len(elements), size=(k, n)) * (random.random((k, n)) < random.choice([0.5, 0.8, 1]))
    return rc.Code([[elements[i] for i in row] for row in picks], over)


def scrambled(code, random):
    units = list(code.over.units())
    scalars = code.over.vector([units[i] for i in random.integers(len(units), size=code.n)])
    order = random.permutation(code.n)
    return rc.Code([(row * scalars)[order] for row in code.generator] or [[0] * code.n], code.over)


def generated(maps, identity):
    seen, waiting = {identity}, [identity]
    while waiting:
        last = waiting.pop()
        new = {last @ each.matrix for each in maps} - seen
        seen, waiting = seen | new, waiting + list(new)
    return seen


@pytest.mark.parametrize("name", RINGS)
def test_the_generators_generate_all_monomial_automorphisms(name, random):
    over = rc.alphabet(name)
    n = 4 if over.order <= 4 else 3 if len(list(over.units())) <= 4 else 2
    every = [
        over.matrix([[unit * int(j == place) for j in range(n)] for place, unit in zip(order, units, strict=True)])
        for order in itertools.permutations(range(n))
        for units in itertools.product(list(over.units()), repeat=n)
    ]
    for k in (1, 2, 2):
        code = sparse_code(over, k, n, random)
        group, checks = code.automorphism_group(), code.check_matrix.T
        right = {matrix for matrix in every if not code.generator @ matrix @ checks}
        assert group.order == len(right) and generated(group.generators, over.identity(n)) == right


@pytest.mark.parametrize("name", [*RINGS, "GF(7)", "R(3)", "GR(4,2)"])
def test_canonical_forms_and_maps(name, random):
    over = rc.alphabet(name)
    for _ in range(8):
        code, other = (sparse_code(over, 2, 6, random) for _ in range(2))
        twin = scrambled(code, random)
        assert code.canonical_form() == twin.canonical_form() and code.equivalence(code.canonical_form())
        assert rc.Code(code.generator @ code.equivalence(twin).matrix) == twin
        assert (code.canonical_form() == other.canonical_form()) == bool(code.equivalence(other))


def test_additive_codes_are_equivalent_under_conjugating_one_coordinate(random):
    over = rc.GF(4)
    for _ in range(8):
        rows = sparse_code(over, 3, 6, random).generator
        changed = rc.Matrix.block([[rows[:, 2:] * "w", rows[:, :2].conjugate()]])
        code, twin = rc.AdditiveCode(rows), rc.AdditiveCode(changed)
        assert code.canonical_form() == twin.canonical_form()
        assert set(map(code.equivalence(twin), code)) == set(twin)


@pytest.mark.parametrize(("cell", "order"), PUBLISHED)
def test_published_orders_and_each_generator(cell, order):
    code = rc.evaluate(cell, timeout=0).code
    group = code.automorphism_group()
    assert group.order == order and sorted(itertools.chain(*group.orbits)) == list(range(code.n))
    assert all(each(row) in code for each in group.generators for row in code.generator)


@pytest.mark.skipif(not shutil.which("gap"), reason="GAP is not installed")
def test_gap_finds_the_same_orders_and_orbits():
    hexacode = rc.Code(HEXACODE, 4)
    semilinear = hexacode.automorphism_group(field_automorphisms=True)
    assert semilinear.order == 2160 and all(
        each(row) in hexacode for each in semilinear.generators for row in hexacode.generator
    )
    groups = [semilinear, *(rc.evaluate(cell, timeout=0).code.automorphism_group() for cell, _ in PUBLISHED)]
    asked = 'Print(Size(G), " ", Length(Orbits(P, [1..{}])), "\\n");\n'
    program = "".join(group.export("gap") + asked.format(group.n) for group in groups)
    run = subprocess.run(["gap", "-q", "-b", "--quitonbreak"], input=program, capture_output=True, text=True)
    assert run.stdout.splitlines() == [f"{group.order} {len(group.orbits)}" for group in groups]
