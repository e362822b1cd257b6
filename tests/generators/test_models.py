import math
from collections import Counter
from itertools import combinations, permutations

import numpy as np
import pytest

from hitset.generators import MODELS, attachment, generate, uniform
from hitset.model import Clock, InputError, Stopped
from hitset.problems import PROBLEMS


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_defaults_give_a_seeded_instance_of_about_the_estimated_size(model):
    first, again, other = (generate(model.id, seed) for seed in (1, 1, 2))
    assert first.rows() == again.rows() != other.rows()
    assert model.estimate() / 2 <= first.m <= model.estimate() * 2


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_every_problem_has_a_model_that_it_takes_whole(problem):
    suited = [generate(model.id) for model in MODELS.values() if problem.id in model.problems]
    assert suited
    for instance in suited:
        taken = problem.convert(instance)
        assert (taken.n if taken.vertices_are_sets else taken.m) == instance.m


@pytest.mark.parametrize(
    ("model", "every"),
    [
        ("er", list(combinations(range(12), 3))),
        ("graph", list(combinations(range(12), 2))),
        ("dag", list(combinations(range(12), 2))),
        ("digraph", list(permutations(range(12), 2))),
    ],
)
def test_any_edge_count_up_to_complete_is_met(model, every):
    for m in (0, 1, len(every) // 2, len(every) - 1, len(every)):
        edges = set(map(tuple, generate(model, n=12, m=m).rows()))
        assert len(edges) == m
        assert edges <= set(every)
    assert generate(model, n=12, p=1).m == len(every)


@pytest.mark.parametrize("m", [3, 8])
def test_every_triple_is_as_likely(m):
    seen = Counter(edge for seed in range(500) for edge in generate("er", seed, n=5, m=m).edges())
    assert len(seen) == 10
    assert all(abs(count - 50 * m) < 40 for count in seen.values())


def test_triples_are_numbered_exactly_where_floats_are_coarse():
    n = 2_400_000
    sets = [[0, 1, c] for c in range(n - 50, n)] + [[c - 2, c - 1, c] for c in range(n - 50, n)]
    numbers = np.array([a + math.comb(b, 2) + math.comb(c, 3) for a, b, c in sets])
    assert uniform._sets_numbered(numbers, n, 3).tolist() == sets


def test_edges_by_density_and_by_probability():
    assert generate("er", n=1000, density=3).m == 3000
    assert generate("er", n=100, p=0.05).m == pytest.approx(8085, rel=0.05)
    sparse = generate("er", n=5_000_000, p=1e-16)
    assert sparse.m == pytest.approx(2083, rel=0.1)
    assert set(sparse.sizes) == {3}


def test_mixed_has_the_shares_of_the_thesis():
    shares = np.bincount(generate("mixed", n=100_000, m=50_000).sizes) / 50_000
    assert shares == pytest.approx([0, 0.01, 0.59, 0.4], abs=0.007)
    assert generate("mixed", n=500, m=5000, tiny=False).sizes.min() == 2
    assert generate("mixed", n=3, m=5000).m == 7


def test_attachment_grows_hubs_at_the_rate_that_p_sets():
    graph = generate("pa", n=4000, p=0.4, d=4)
    assert 9000 < graph.m < 10_300  # n / p rounds, less the repeats
    assert set(graph.sizes) == {2, 3, 4}
    assert graph.degrees[5:].min() == 1
    assert graph.degrees.max() > 50 * np.median(graph.degrees)


@pytest.mark.parametrize("d", [2, 3, 100])
def test_attachment_ends_when_edges_are_larger_than_the_hypergraph_or_all_there(d):
    for seed in range(8):
        assert generate("pa", seed, n=7, p=0.01, d=d).degrees[5:].min() >= 1


def test_attachment_drops_repeats_before_they_count_as_degree(monkeypatch):
    monkeypatch.setattr(attachment.Hypergraph, "_merge_equal_edges", lambda _: None)
    edges = list(generate("pa", n=20, p=0.02).edges())
    assert len(edges) == len(set(edges))


def test_attachment_is_the_same_compiled(monkeypatch):
    plain = generate("pa", n=300, p=0.2, d=5).rows()
    monkeypatch.setattr(attachment, "COMPILE_FROM", 0)
    monkeypatch.setattr(attachment, "_SLICE", 100)
    assert generate("pa", n=300, p=0.2, d=5).rows() == plain


def test_coloured_edges_without_noise_keep_to_their_cluster():
    graph = generate("coloured", n=30, density=4, noise=0)
    for edge, colour in zip(graph.rows(), graph.edge_colours, strict=True):
        assert {v // 10 + 1 for v in edge} == {colour}


@pytest.mark.parametrize(
    ("model", "parameters", "message"),
    [
        ("er", {"n": 5, "m": 11}, "room for 10"),
        ("er", {"n": 2}, "from 3"),
        ("er", {"n": 10.5}, "whole number"),
        ("er", {"n": "ten"}, "whole number"),
        ("er", {"n": 10**400}, "whole number"),
        ("er", {"p": math.nan}, "from 0 to 1"),
        ("er", {"m": 5, "p": 0.1}, "Give one"),
        ("er", {"n": 10**6, "p": 0.5}, "limit"),
        ("er", {"size": 4}, "It takes: n, density"),
        ("pa", {"p": 0}, "above 0"),
        ("pa", {"p": 1e-320}, "Raise p"),
        ("pa", {"n": 10**6, "d": 100}, "limit"),
        ("mixed", {"tiny": "no"}, "true or false"),
        ("coloured", {"n": 5}, "9 vertices"),
        ("lattice", {}, "Choose one of: er"),
    ],
)
def test_impossible_parameters_get_a_message(model, parameters, message):
    with pytest.raises(InputError, match=message):
        generate(model, **parameters)


@pytest.mark.parametrize("model", ["er", "pa", "mixed"])
def test_generating_can_be_stopped(model):
    clock = Clock()
    clock.stop()
    with pytest.raises(Stopped):
        generate(model, clock=clock)
