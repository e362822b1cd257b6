import random
from itertools import combinations

import pytest

from hitset.checking.refusal import TooLarge, Wrong
from hitset.hitting.check.picking import proven, require_proof
from tests.brute_force import smallest_hitting_set


def random_edges(draw, vertices, count):
    return {frozenset(draw.sample(vertices, draw.choice([1, 2, 2, 2, 3, 3]))) for _ in range(count)}


def fall(edges, picks):
    """By how much the picks lower the optimum."""
    return smallest_hitting_set(edges) - smallest_hitting_set([e for e in edges if not e & picks])


def prove(edges, picks, witness, bound):
    edges_of = {v: {e for e in edges if v in e} for v in frozenset(picks).union(*edges)}
    require_proof(frozenset(picks), witness, bound, edges_of.__getitem__, range(10_000))


def test_a_drawn_rule_proves_its_bound_in_every_surrounding_and_no_more():
    draw = random.Random(0)
    for _ in range(300):
        witness = random_edges(draw, range(6), draw.randint(0, 5))
        picks, opened = (frozenset(draw.sample(range(6), draw.randint(0, 4))) for _ in range(2))
        bound, worst = proven(witness, picks, opened)
        assert fall(witness | {frozenset({v}) for v in worst & opened}, picks) == bound
        for _ in range(3):
            further = random_edges(draw, [*(opened | picks), 6, 7, 8], 4)
            assert fall(witness | further, picks) >= bound


def test_a_step_is_accepted_up_to_what_its_witness_proves():
    draw, seen = random.Random(1), set()
    for _ in range(400):
        edges = random_edges(draw, range(8), draw.randint(1, 12))
        live = sorted(frozenset().union(*edges))
        picks = frozenset(draw.sample(live, draw.randint(1, len(live))))
        witness = draw.sample(sorted(edges, key=sorted), draw.randint(1, len(edges)))
        opened = {v for e in edges - set(witness) if not e & picks for v in e}
        bound = proven(witness, picks, opened)[0]
        assert bound <= fall(edges, picks)
        prove(edges, picks, witness, bound)
        with pytest.raises(Wrong, match=f"(not|prove) {bound + 1}"):
            prove(edges, picks, witness, bound + 1)
        seen.add(bound)
    assert seen >= {0, 1, 2, 3, 4}


@pytest.mark.parametrize(
    ("edges", "bound"),
    [
        (list(combinations(range(30), 3)), 28),
        ([(v, v + 1) for v in range(0, 600, 2)], 300),
        ([(*pair, v) for pair in combinations(range(4), 2) for v in range(4, 300)], 3),
    ],
)
def test_large_witnesses_meet_the_three_conditions(edges, bound):
    witness = [frozenset(edge) for edge in edges]
    picks = frozenset().union(*witness)
    prove(witness, picks, witness, bound)
    with pytest.raises(Wrong, match="hits every witness edge"):
        prove(witness, picks, witness, bound + 1)


def test_a_step_past_a_limit_is_too_large_and_not_wrong():
    pairs = [frozenset({v, v + 1}) for v in range(0, 22, 2)]
    with pytest.raises(TooLarge, match="not the same as wrong: its witness has 22 vertices"):
        prove(pairs, {0}, pairs, 1)
    triangles = [frozenset(e) for v in range(0, 180, 3) for e in combinations(range(v, v + 3), 2)]
    with pytest.raises(TooLarge, match="did not settle"):
        prove(triangles, range(180), triangles, 120)


def test_the_witness_and_the_picks_must_be_there():
    edges = [frozenset({0, 1})]
    with pytest.raises(Wrong, match=r"\{0\} is not an edge now"):
        prove(edges, {0}, [frozenset({0})], 1)
    with pytest.raises(Wrong, match="2 lies in no edge now"):
        prove(edges, {2}, [], 0)
