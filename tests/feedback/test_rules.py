from collections import Counter

import networkx as nx
import pytest

from hitset.feedback.check.definitions import REDUCTIONS, Replay
from hitset.feedback.cycle_packing import packing
from hitset.feedback.cycles import induced_cycles, induced_triangles, topological_order
from hitset.feedback.reduction import RULE_SETS, reduce
from hitset.feedback.residual import Residual
from hitset.feedback.rule import GraphRule
from hitset.feedback.rules import RULES
from hitset.model import Clock, HitsetError
from tests.brute_force import subsets
from tests.feedback.digraphs import arcs_of, is_acyclic, optimum, random_digraph


def matches(graph):
    found = []
    for rule in RULES.values():
        if isinstance(rule, GraphRule):
            found.append(rule.find(graph))
        else:
            found += (rule.find(graph, v) for v in graph.succ)
    return [step for step in found if step]


def test_the_brute_force_agrees_with_an_even_plainer_one():
    for seed in range(60):
        digraph = random_digraph(seed, 7)
        arcs = digraph.rows()
        assert optimum(arcs) == len(next(s for s in subsets(range(7)) if is_acyclic(arcs, s)))


def test_each_rule_alone_keeps_the_optimum_wherever_it_applies():
    seen = Counter()
    for seed in range(1000):
        digraph = random_digraph(seed, 8)
        graph, before, replay = Residual.of(digraph), optimum(digraph.rows()), Replay(digraph)
        for step in matches(graph):
            after = graph.without()
            after.apply(step)
            picks = len(step.get("pick", ()))
            assert optimum(arcs_of(after)) + picks == before, (seed, step)
            assert (REDUCTIONS[step["rule"]][0](replay, step) or 0) == picks
            seen[step["rule"]] += 1
    assert min(seen[rule] for rule in RULES) > 100


def test_reducing_ends_where_no_rule_applies():
    for seed in range(300):
        graph = Residual.of(random_digraph(seed, 12))
        list(reduce(graph, Clock(), RULE_SETS["all"]))
        assert not matches(graph)


def test_components_cycles_and_packing_are_what_they_claim():
    for seed in range(300):
        digraph = random_digraph(seed)
        arcs = [(u, v) for u, v in digraph.rows() if u != v and (u + v + seed) % 3]
        other = nx.DiGraph(arcs)
        graph = Residual.of(type(digraph).from_pairs(range(digraph.n), arcs))
        strong = [sorted(c) for c in nx.strongly_connected_components(other) if len(c) > 1]
        assert sorted(graph.strong_components()) == sorted(strong)
        chordless = {frozenset(cycle) for cycle in nx.chordless_cycles(other)}
        found = {frozenset(cycle) for cycle in induced_cycles(graph)}
        assert found <= chordless and bool(found) == bool(chordless)
        assert set(map(frozenset, induced_triangles(graph))) == {
            c for c in chordless if len(c) == 3
        }
        assert sum(need for _, need in packing(graph, seed, Clock())) <= optimum(arcs)


def test_an_answer_that_leaves_a_cycle_is_never_returned():
    digraph = random_digraph(3)
    assert not is_acyclic(digraph.rows())
    with pytest.raises(HitsetError, match="leaves a cycle"):
        topological_order(digraph.n, digraph.ends, [])
