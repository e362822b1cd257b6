"""The map's layout, and the pseudocode beside the picture."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import cKDTree

import hitset
from hitset import generators
from hitset.examples import examples
from hitset.hitting.strategies import POLICIES, Strategy
from hitset.model import Hypergraph
from hitset.views import pseudocode
from hitset.views.map_layout import dots_of
from hitset.views.playback import Playback

INSTANCES = {
    "er": lambda: generators.generate("er", n=400, m=900),
    "pa": lambda: generators.generate("pa", n=2000),
    "sunflower": lambda: Hypergraph([0, v, -v] for v in range(1, 300)),
    "no edge": lambda: Hypergraph(vertices=range(200)),
    "one edge": lambda: Hypergraph([range(200)]),
    "pairs": lambda: Hypergraph([v, -v] for v in range(1, 200)),
    "two vertices": lambda: Hypergraph([[1, 2]]),
}


@pytest.mark.parametrize("make", INSTANCES.values(), ids=list(INSTANCES))
def test_dots_stay_put_and_hardly_any_hides_another(make):
    centres, radii = dots_of(make())
    assert np.array_equal(centres, dots_of(make()).centres)
    points = np.column_stack([centres.real, centres.imag])
    gaps, nearest = cKDTree(points).query(points, [2])
    assert (gaps[:, 0] < np.maximum(radii, radii[nearest[:, 0]])).mean() < 0.02


def test_communities_stand_apart_and_hubs_are_large():
    graph = Hypergraph(nx.planted_partition_graph(4, 80, 0.15, 0.002, seed=1).edges)
    centres, radii = dots_of(graph)
    parts = [centres[np.array(graph.labels) // 80 == part] for part in range(4)]
    for one, other in combinations(parts, 2):
        assert abs(one.mean() - other.mean()) > one.std() + other.std()
    assert radii.argmax() == graph.degrees.argmax()


@pytest.mark.parametrize("policy", POLICIES)
def test_the_pseudocode_names_each_rule_of_the_strategy_once(policy):
    for strategy in (Strategy.parse(policy), Strategy(policy, ("small-edge", "tiny-edge"))):
        named = [rule for line in pseudocode.lines_of(strategy) for rule in line["rules"]]
        assert sorted(named) == sorted([*strategy.rules, "fallback"])


def test_under_strategy_3_no_earlier_rule_also_applied_at_an_approximate_step():
    result = hitset.solve(examples()["every-rule"].instance(), "rules")
    order = [*Strategy.parse("3").rules, "fallback"]
    frames = Playback(result).window(0)["frames"][1:]
    for step, frame in zip(result.trace, frames, strict=True):
        if order.index(step["rule"]) > 2:
            assert all(order.index(rule) > order.index(step["rule"]) for rule in frame["also"])
    assert "small-edge" in frames[0]["also"]


def test_rules_that_a_strategy_leaves_out_are_marked():
    result = hitset.solve([[1, 2], [2, 3]], "rules", strategy="3:tiny-edge,small-edge")
    on = {rule["id"] for rule in Playback(result).outline["rules"] if not rule["off"]}
    assert on == {"tiny-edge", "small-edge", "fallback"}
