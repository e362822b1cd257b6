"""Each kernel rule, with its lifting, against brute force."""

from itertools import islice

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from hitset.cover.exact import bounds
from hitset.cover.kernel import loop as kernel
from hitset.cover.kernel import merging
from hitset.cover.kernel.relaxation import match
from hitset.cover.kernel.residual import Residual
from hitset.cover.kernel.rule import GraphRule
from hitset.cover.kernel.rules import RULES
from hitset.model import Clock, as_graph
from tests.brute_force import hits_all, subsets
from tests.cover.graphs import edges_of, hard_graphs, near_of, optimum, small_graphs


def matches(rule, near):
    if isinstance(RULES[rule], GraphRule):
        return list(islice(RULES[rule].find(Residual(near), Clock()), 1))
    return [found for v in sorted(near) if (found := RULES[rule].find(near, v))]


def assert_exact(near, reduction):
    """The optimum falls by the cost, and every cover of the rest lifts at just that cost."""
    before, graph = edges_of(near), Residual(near)
    graph.apply(reduction)
    after = edges_of(near)
    assert optimum(before) == optimum(after) + reduction.cost
    for cover in subsets(near) if len(near) <= 8 else [set(near)]:
        if hits_all(cover, after):
            lifted = graph.lifted(cover)
            assert hits_all(lifted, before)
            assert len(lifted) == len(cover) + reduction.cost
    graph.rewind(0)
    assert sorted(edges_of(near)) == sorted(before)


@pytest.mark.parametrize("rule", RULES)
def test_rule_and_lifting_keep_the_optimum(rule):
    applied = 0
    for graph in small_graphs(240):
        near = near_of(graph)
        for reduction in matches(rule, near)[:3]:
            assert_exact(near, reduction)
            applied += 1
    assert applied >= 20


@pytest.mark.parametrize("rule", ["fold", "twin"])
def test_a_hub_keeps_its_name_in_a_merge(rule, monkeypatch):
    monkeypatch.setattr(merging, "HUB_DEGREE", 0)
    merges = [
        (near, found)
        for near in map(near_of, small_graphs(80))
        for found in matches(rule, near)[:1]
        if found.merge
    ]
    assert merges
    for near, found in merges:
        assert found.into != found.vertex
        assert_exact(near, found)


def test_funnel_misses_none():
    for graph in small_graphs(80):
        near = near_of(graph)
        for v, around in near.items():
            rests = (around - {u} for u in around)
            exists = any(all(rest - near[w] == {w} for w in rest) for rest in rests)
            assert (RULES["funnel"].find(near, v) is not None) == exists


def test_no_rule_applies_to_a_kernel():
    kernels = 0
    for graph in hard_graphs(40, 30, 60):
        residual = Residual(near_of(graph))
        assert kernel.kernelize(residual, Clock())
        assert not any(matches(rule, residual.near) for rule in RULES)
        kernels += bool(residual.near and residual.done)
    assert kernels


def test_after_the_lp_rule_all_halves_is_the_only_optimum():
    """That is so exactly when every independent set has more neighbours than vertices."""
    for graph in small_graphs(100):
        residual = Residual(near := near_of(graph))
        for crown in RULES["lp"].find(residual, Clock()):
            residual.apply(crown)
        for chosen in subsets(near) if len(near) <= 10 else ():
            around = set().union(*(near[v] for v in chosen))
            assert not chosen or around & chosen or len(around) > len(chosen)


def test_the_matching_gives_the_value_of_the_lp():
    for graph in filter(nx.number_of_edges, small_graphs(30)):
        rows = -nx.incidence_matrix(graph).T.toarray()
        value = linprog(np.ones(len(graph)), rows, -np.ones(len(rows))).fun
        match(residual := Residual(near_of(graph)), Clock())
        assert len(residual.mate) == pytest.approx(2 * value)


def test_no_bound_exceeds_the_optimum():
    for graph in [*small_graphs(120), *hard_graphs(20, 10, 16)]:
        match(residual := Residual(near := near_of(graph)), Clock())
        found = (
            bounds.lp_bound(residual.mate),
            bounds.cycle_bound(near, residual.mate),
            bounds.clique_bound(near, Clock()),
            bounds.matching_bound(as_graph(graph)),
        )
        assert max(bound.value for bound in found) <= optimum(graph.edges) <= 2 * found[3].value


def test_each_bound_is_tight_where_it_should_be():
    def cycles(graph):
        around = {v: (v + 1) % len(graph) for v in graph}
        return bounds.cycle_bound(near_of(graph), around).value

    prism = nx.cycle_graph(6)
    prism.add_edges_from([(0, 2), (3, 5)])
    assert (cycles(nx.cycle_graph(7)), cycles(nx.cycle_graph(6)), cycles(prism)) == (4, 3, 4)
    assert bounds.clique_bound(near_of(nx.ring_of_cliques(4, 5)), Clock()).value == 16
