import random
from fractions import Fraction
from itertools import combinations, islice

import numpy as np
import pytest
from scipy.optimize import linprog

from hitset.dense import swaps
from hitset.dense.edges import NONE, Edges
from hitset.dense.least_expansion import least_expanding
from hitset.dense.routines import Routine
from hitset.generators import generate
from hitset.model import Clock
from tests.brute_force import subsets
from tests.dense.oracles import drawn


def expansion(edges):
    return Fraction(len(set().union(*edges)), len(edges))


def found_expansion(graph):
    return expansion([graph.edge(e) for e in least_expanding(Edges.of(graph), Clock())])


def test_the_minimum_cut_finds_the_least_expansion():
    for seed in range(40):
        graph, _, _ = drawn(seed, n=12, m=9)
        choices = islice(subsets(map(tuple, graph.rows())), 1, None)
        assert found_expansion(graph) == min(map(expansion, choices))


def test_the_minimum_cut_agrees_with_the_lp_of_appendix_b():
    for seed in range(15):
        graph, _, _ = drawn(seed, n=50, m=60)
        unit = np.eye(graph.n + graph.m)
        rows = [unit[graph.n + e] - unit[v] for e in range(graph.m) for v in graph.edge(e)]
        x, y = unit[: graph.n].sum(axis=0), unit[graph.n :].sum(axis=0)
        lp = linprog(x, A_ub=rows, b_ub=np.zeros(len(rows)), A_eq=[y], b_eq=[1])
        assert float(found_expansion(graph)) == pytest.approx(lp.fun)


def test_a_large_cut_is_found_in_a_child_process(monkeypatch):
    graph = generate("er", n=40, m=40)
    here = found_expansion(graph)
    monkeypatch.setattr("hitset.dense.least_expansion._MOST_IN_PROCESS", 0)
    assert found_expansion(graph) == here


@pytest.mark.parametrize("name", ["practical", "exact"])
def test_routines_on_weighted_graphs(name):
    for seed in range(12):
        draw = random.Random(seed)
        pairs = [sorted(draw.sample(range(9), 2)) for _ in range(25)]

        def weight(chosen, pairs=pairs):
            return sum(u in chosen and v in chosen for u, v in pairs)

        most = [max(map(weight, combinations(range(9), k))) for k in range(10)]
        k, p = draw.randint(1, 8), draw.randint(1, 25)
        routine, graph = Routine(name, Clock()), Edges.of_pairs(9, pairs)
        densest, smallest = routine.densest(graph, k), routine.smallest(graph, p)
        assert len(densest) <= k and weight(densest) == most[k]
        assert weight(smallest) >= p > most[len(smallest) - 1]


def test_compiled_and_plain_searches_agree_in_slices_of_any_length():
    graph = Edges.of(generate("mixed", n=30, m=120)).compact()[0]
    compiled, plain = (swaps._state(graph, NONE, seed=1) for _ in range(2))
    assert swaps.search.compiled(compiled, 8, graph.m, 400, 10**9) == swaps.GAVE_UP
    views = swaps.State(*map(memoryview, plain))
    while swaps.search.plain(views, 8, graph.m, 400, 500) == swaps.PAUSED:
        pass
    assert all(map(np.array_equal, compiled, plain))
    afresh = swaps._state(graph, plain.order[: plain.tally[swaps.SIZE]], seed=1)
    assert np.array_equal(afresh.pull, plain.pull)
    assert afresh.tally[swaps.VALUE] == plain.tally[swaps.VALUE]
