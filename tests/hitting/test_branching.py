"""The bitset search, against brute force."""

import random

import pytest

import hitset
from hitset.hitting.optimise import branching
from hitset.views.playback import Playback
from tests.brute_force import smallest_hitting_set


@pytest.mark.parametrize("seed", range(60))
def test_the_search_fails_below_the_optimum_and_then_finds_it(seed):
    rng = random.Random(seed)
    n, size = rng.randint(4, 14), rng.randint(2, 4)
    edges = [rng.sample(range(n), rng.randint(2, size)) for _ in range(rng.choice((3, 15, 90)))]
    graph = hitset.Hypergraph(edges, vertices=range(rng.choice((0, 60, 130)), -1, -1))
    *failed, last = branching.searches(graph, graph.n + 1)
    assert last.picks == len(last.solution) == len(failed) + 1 == smallest_hitting_set(edges)
    assert all(set(last.solution).intersection(edge) for edge in graph.rows())


def test_a_dense_instance_is_proven_and_its_tree_is_shown():
    rng = random.Random(1)
    edges = [rng.sample(range(150), 45) for _ in range(200)]
    result = hitset.solve(edges, "exact", time_limit=300)
    verdict = hitset.check(result)
    assert result.optimal and verdict.trusted == ("the bitset search",)
    assert verdict.bound < verdict.trusted_bound == result.size
    (tree,) = Playback(result).outline["diagrams"]
    assert result.counts["branch"] == 45 == sum(mark["shape"] == "text" for mark in tree["marks"])
