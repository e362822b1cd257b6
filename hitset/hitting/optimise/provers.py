"""Exact hitting set by core-guided MaxSAT, integer programming (HiGHS), and branching.

Each is a generator of `SolverReport`s, made to be run by `Outside`. A trace marks a bound that
comes with no proof as trusted. Given a `known` hitting set, a solver may stop once its bound shows
that none is cheaper.
"""

import math
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from hitset.hitting.optimise import branching, graphs
from hitset.hitting.optimise.linear import Rows
from hitset.model import Clock, Hypergraph
from hitset.model.ragged import Ints
from hitset.model.weights import cost_of, whole_weights
from hitset.runtime import outside
from hitset.search import mip
from hitset.search.cliques import disjoint_cliques, neighbours_of
from hitset.search.maxsat import MaxSat, Status
from hitset.search.proofs import MAXSAT, Proof

SMALL_VERTICES, SMALL_MEMBERS = 130, 3_000  # up to here, MaxSAT with a budget is over at once
_SMALL_CONFLICTS = 10_000  # a small hypergraph's budget
_CONFLICTS_A_CALL = 5_000
_WIDE_GAP = 20  # branch and cut seldom closes a wider one
_REGROUPINGS = 10
_HANDOVER_SECONDS = 0.7


class SolverReport(NamedTuple):
    """A lower bound, and perhaps a hitting set. The set is optimal if it costs the bound."""

    solver: str
    bound: Fraction
    solution: Ints | None = None
    tree: branching.Tree | None = None  # of the search that rules out one less than the bound
    proof: Proof | None = None  # of the bound, in whole numbers of the hypergraph's unit of weight


Prover = Callable[[Hypergraph, Ints | None], Iterator[SolverReport]]  # the second is a known answer


def solve_small(graph: Hypergraph, clock: Clock, known: Ints | None = None) -> SolverReport:
    """MaxSAT on a small hypergraph, in this process and on a budget: how far it got.

    >>> last = solve_small(Hypergraph([[0, 1], [1, 2], [0, 2]]), Clock())
    >>> int(last.bound), len(last.solution)
    (2, 2)
    """

    def run() -> SolverReport:
        reports = by_maxsat(graph, known, _SMALL_CONFLICTS)
        last = next(reports)
        while not clock.over and (report := next(reports, None)):
            last = report
        return last

    with ThreadPoolExecutor(1) as pool:  # in the main thread, PySAT would take Ctrl-C for itself
        return pool.submit(run).result()


def suitable(
    graph: Hypergraph, known: Ints, gap: Fraction, cliques: Rows, clock: Clock
) -> list[Prover]:
    """The solvers for a hypergraph, the most promising first. The `known` answer is `gap` above the
    LP's bound.
    """
    with_cuts = partial(by_mip, cuts=cliques)
    if graphs.is_graph(graph):
        return [partial(by_vertex_cover, deadline=time.time() + clock.left - _HANDOVER_SECONDS)]
    if branching.suits(graph, len(known)):
        return [by_branching, with_cuts]
    if graph.weights is None and not (cliques.needs > 2).any():
        second = [partial(by_maxsat, exhaust=True)] if gap > _WIDE_GAP else []
        return [by_maxsat, *second, with_cuts]
    if graph.weights is None:
        return [with_cuts, by_maxsat]
    lightest = graph.weights[graph.weights > 0].min(initial=math.inf)
    # Floating point cannot tell light vertices apart beside very heavy ones; MaxSAT counts exactly.
    return [with_cuts, by_maxsat] if graph.weights.max() / 1e6 <= lightest else [by_maxsat]


def cheaper(graph: Hypergraph, one: SolverReport, other: SolverReport | None) -> SolverReport:
    """Of two reports, the one with the cheaper solution."""
    if other is None or other.solution is None or one.solution is None:
        return one
    return one if cost_of(graph, one.solution) < cost_of(graph, other.solution) else other


def is_small(graph: Hypergraph) -> bool:
    """Whether it is worth trying a solver in this process, where nothing can end it."""
    return len(graph.members) <= SMALL_MEMBERS and (graph.degrees > 0).sum() <= SMALL_VERTICES


def without_labels(graph: Hypergraph) -> Hypergraph:
    """The hypergraph without its labels and caches, to be sent to another process."""
    copy = Hypergraph.__new__(Hypergraph)
    vars(copy).update(
        labels=range(graph.n), starts=graph.starts, members=graph.members, weights=graph.weights
    )
    return copy


def by_maxsat(
    graph: Hypergraph, known: Ints | None = None, budget: float = math.inf, **way: bool
) -> Iterator[SolverReport]:
    """Each core, a set of vertices that cannot all stay out, adds to the bound. It ends with a
    proof once the bound meets an answer: its own, the known one, or a cost that it is told.
    With a `budget` of conflicts it may give up, at the same point in every run. `way` is
    for `MaxSat`.
    """
    wholes, unit = whole_weights(graph)
    upper = math.inf if known is None else int(wholes[known].sum()) * unit
    chosen = None
    with MaxSat(np.where(graph.degrees > 0, wholes, 0).tolist(), graph.rows(), **way) as search:
        search.add_cliques(disjoint_cliques(neighbours_of(graph), _REGROUPINGS, 0, Clock()))
        calls = 0
        while chosen is None and search.lower * unit < min([upper, *outside.told]):
            yield SolverReport(MAXSAT, search.lower * unit)
            if search.conflicts + 20 * calls >= budget:
                return
            calls += 1
            if search.solve(_CONFLICTS_A_CALL) is Status.SATISFIABLE:
                chosen = np.flatnonzero(search.model(graph.n) & (graph.degrees > 0))
        bound = search.lower * unit
        yield (last := SolverReport(MAXSAT, bound, known if bound == upper else chosen))
        yield last._replace(proof=search.proof())


def by_branching(graph: Hypergraph, known: Ints | None = None) -> Iterator[SolverReport]:
    """For no weights. Each search that fails raises the bound by 1."""
    for tree in branching.searches(graph, graph.n + 1 if known is None else len(known)):
        if tree.solution is None:
            yield SolverReport("the bitset search", Fraction(tree.picks + 1), tree=tree)
        else:
            yield SolverReport("the bitset search", Fraction(tree.picks), tree.solution)


def by_vertex_cover(
    graph: Hypergraph, known: Ints | None, deadline: float
) -> Iterator[SolverReport]:
    """For edges of two vertices and no weights. It reports once, by `deadline` in `time.time`."""
    cover, bound, proof = graphs.solve(graph, known, Clock(max(0, deadline - time.time())))
    yield SolverReport("the vertex-cover search", Fraction(bound), cover, proof=proof)


def by_mip(
    graph: Hypergraph, known: Ints | None = None, cuts: Rows | None = None
) -> Iterator[SolverReport]:
    """Branch and cut, on the edges and any further valid rows, from the answer `known`."""
    wholes, unit = whole_weights(graph)
    costs, scale = mip.costs_of(wholes)
    rows = Rows.of_edges(graph).joined(Rows.none() if cuts is None else cuts)
    start = None if known is None else np.isin(np.arange(graph.n), known)
    highest = Fraction(0)
    for progress in mip.solve(rows.program(costs), start=start):
        chosen = None if progress.chosen is None else np.flatnonzero(progress.chosen)
        bound = max(highest, progress.in_units(scale) * unit)
        if bound > highest or chosen is not None:
            highest = bound
            yield SolverReport("HiGHS", bound, chosen)
