"""The parts of `best`, each against something that does not share its code."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from hitset import Hypergraph
from hitset.generators import generate
from hitset.hitting.check.duals import proven_parts
from hitset.hitting.optimise import bounds, cliques, provers
from hitset.model import Clock, ragged
from hitset.search import local_search
from hitset.search.local_search import LocalSearch, redundant_vertices
from tests.brute_force import hits_all, small_edge_lists, smallest_hitting_set

WEIGHTS = st.none() | st.lists(st.integers(0, 9), min_size=9, max_size=9)
DENSE = st.lists(
    st.lists(st.integers(0, 6), min_size=2, max_size=3, unique=True), min_size=12, max_size=45
)


def numbered(edges, weights=None):
    return Hypergraph(edges, vertices=range(9), weights=weights and dict(enumerate(weights)))


@settings(max_examples=60)
@given(small_edge_lists(edges=24), WEIGHTS, st.integers(0, 9))
def test_the_search_reaches_the_optimum_through_hitting_sets(edges, weights, seed):
    optimum = smallest_hitting_set(edges, weights)
    search = LocalSearch(numbered(edges, weights), range(9), seed)
    while search.run(Clock(), target=optimum, work=100_000, first=True):
        assert hits_all(search.best.tolist(), edges)
    assert search.cost == optimum


def test_the_search_refuses_a_start_that_misses_an_edge():
    with pytest.raises(ValueError, match="hitting set"):
        LocalSearch(Hypergraph([[0], [1]]), [0])


@pytest.mark.parametrize("weighted", [False, True])
def test_neither_slices_nor_the_compiler_change_the_search(weighted):
    edges = list(generate("mixed", n=80, m=240, seed=1).edges())
    graph = Hypergraph(edges, weights={v: 1 + v % 7 / 3 for v in range(81)} if weighted else None)
    local_search.warm_up()
    plain, compiled = (LocalSearch(graph, range(graph.n), 5, long) for long in (False, True))
    while plain.work < 100_000:
        plain.run(Clock(), work=min(7_000, 100_000 - plain.work))
    local_search.row_weighting.search.compiled(compiled._state, 100_000, 0)
    assert all(map(np.array_equal, plain._state, compiled._state))
    assert plain.improvements > 10


@given(small_edge_lists(), WEIGHTS)
def test_no_redundant_vertex_is_left(edges, weights):
    gone = redundant_vertices(numbered(edges, weights), np.ones(9, dtype=bool), Clock())
    kept = set(range(9)) - set(gone)
    assert hits_all(kept, edges)
    assert not any(hits_all(kept - {v}, edges) for v in kept)


@settings(max_examples=25)
@given(small_edge_lists(edges=24).filter(bool), WEIGHTS)
@pytest.mark.parametrize("solver", [provers.by_maxsat, provers.by_mip])
def test_a_solver_ends_at_the_optimum_and_never_claims_more(solver, edges, weights):
    findings = list(solver(numbered(edges, weights)))
    optimum, chosen = smallest_hitting_set(edges, weights), findings[-1].solution.tolist()
    assert max(finding.bound for finding in findings) == findings[-1].bound == optimum
    assert hits_all(chosen, edges) and sum(weights[v] if weights else 1 for v in chosen) == optimum


def test_maxsat_gives_up_when_its_budget_is_spent():
    *_, last = provers.by_maxsat(generate("er", n=100, m=400, seed=1), budget=300)
    assert last.solution is None and last.bound > 0


@settings(max_examples=40)
@given(DENSE)
def test_every_clique_row_holds_for_every_hitting_set(edges):
    rows = cliques.Cliques(numbered(edges)).violated(np.zeros(9))
    for row, need in zip(np.split(rows.members, rows.starts[1:-1]), rows.needs, strict=False):
        inside = [edge for edge in edges if set(edge) <= set(row.tolist())]
        assert smallest_hitting_set(inside) >= need >= 2


def test_compiled_and_plain_find_the_same_cliques(monkeypatch):
    graph = Hypergraph([*combinations(range(7), 3), *combinations(range(5, 11), 2), (0, 9, 10)])
    plain = cliques.Cliques(graph).violated(np.zeros(graph.n))
    monkeypatch.setattr(cliques, "_COMPILE_FROM", 0)
    compiled = cliques.Cliques(graph).violated(np.zeros(graph.n))
    assert all(map(np.array_equal, plain, compiled)) and plain.needs.max() >= 5


@settings(max_examples=40)
@given(DENSE, WEIGHTS)
def test_the_checker_proves_what_the_bounds_claim_and_no_more_than_the_optimum(edges, weights):
    graph, one_part = numbered(edges, weights), np.zeros(9, dtype=int)
    duals = [bounds.packing(graph, Clock()), *(d for d, _ in bounds.lp_bounds(graph, one_part))]
    for dual in duals:
        step = dual.keys() | {"rows": ragged.as_lists(*dual.keys()["rows"])}
        proven = sum(bound for _, bound in proven_parts(graph, step, "rows"))
        assert dual.value(graph) <= proven <= smallest_hitting_set(edges, weights)


@pytest.mark.parametrize("spread", [1, 100])
def test_the_first_order_method_comes_close_to_the_lp(monkeypatch, spread):
    monkeypatch.setattr(bounds, "_SIMPLEX_SIDE", 0)
    edges = list(generate("mixed", n=150, m=300, seed=4).edges())
    graph = Hypergraph(edges, weights={v: 1 + v * 37 % spread for v in range(151)})
    matrix = np.array([[v in edge for v in graph.labels] for edge in graph.edges()], dtype=float)
    costs = np.ones(graph.n) if graph.weights is None else graph.weights
    plain_lp = linprog(costs, -matrix, -np.ones(graph.m), bounds=(0, 1)).fun
    *_, (dual, _) = bounds.lp_bounds(graph, np.zeros(graph.n, dtype=int))
    assert dual.value(graph) > Fraction(plain_lp) * Fraction(995, 1000)
