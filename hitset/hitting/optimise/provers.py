"""Exact hitting set by outside solvers: core-guided MaxSAT (RC2), and integer programming (HiGHS).

Each is a generator of `Finding`s, made to be run by `Outside`. Their bounds come with no
certificate, so a trace marks them as trusted. Given a `known` hitting set, a solver may stop once
its bound shows that none is cheaper.
"""

import math
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from hitset.hitting.optimise.linear import Rows, highs_model
from hitset.model import Clock, Graph, Hypergraph
from hitset.model.ragged import Ints
from hitset.model.weights import cost_of, scaled_weights, whole_weights
from hitset.runtime.outside import streamed

SMALL_VERTICES, SMALL_MEMBERS = 130, 3_000  # up to here, `maxsat` with a budget is over at once
# In conflicts: a small hypergraph's budget, one call, and one try to shrink a core.
_BUDGET, _TURN, _GLANCE = 10_000, 5_000, 100
_HANDOVER_SECONDS = 0.7
_TOLERANCE = 1e-6  # how far HiGHS's bounds may be off


class Finding(NamedTuple):
    """A lower bound, and perhaps a hitting set. The set is optimal if it costs the bound."""

    solver: str
    bound: Fraction
    solution: Ints | None = None


Prover = Callable[[Hypergraph, Ints | None], Iterator[Finding]]  # the second is a known answer


def attempt(graph: Hypergraph, clock: Clock, known: Ints | None = None) -> Finding:
    """MaxSAT on a small hypergraph, in this process and on a budget: how far it got.

    >>> last = attempt(Hypergraph([[0, 1], [1, 2], [0, 2]]), Clock())
    >>> int(last.bound), len(last.solution)
    (2, 2)
    """

    def run() -> Finding:
        findings = maxsat(graph, known, _BUDGET)
        last = next(findings)
        while not clock.over and (finding := next(findings, None)):
            last = finding
        return last

    with ThreadPoolExecutor(1) as pool:  # in the main thread, PySAT would take Ctrl-C for itself
        return pool.submit(run).result()


def suitable(graph: Hypergraph, cliques: Rows, clock: Clock) -> list[Prover]:
    """The solvers for a hypergraph, the most promising first."""
    with_cuts = partial(mip, cuts=cliques)
    if is_graph(graph):
        return [partial(vertex_cover, deadline=time.time() + clock.left - _HANDOVER_SECONDS)]
    if graph.weights is None:
        return [with_cuts, maxsat] if (cliques.needs > 2).any() else [maxsat, with_cuts]
    lightest = graph.weights[graph.weights > 0].min(initial=math.inf)
    # Floating point cannot tell light vertices apart beside very heavy ones; RC2 counts exactly.
    return [with_cuts, maxsat] if graph.weights.max() / 1e6 <= lightest else [maxsat]


def is_graph(graph: Hypergraph) -> bool:
    """Whether this is unweighted vertex cover, which has a solver of its own."""
    return graph.weights is None and bool((graph.sizes == 2).all())


def cheaper(graph: Hypergraph, one: Finding, other: Finding | None) -> Finding:
    """Of two findings, the one with the cheaper solution."""
    if other is None or other.solution is None or one.solution is None:
        return one
    return one if cost_of(graph, one.solution) < cost_of(graph, other.solution) else other


def is_small(graph: Hypergraph) -> bool:
    """Whether it is worth trying a solver in this process, where nothing can end it."""
    return len(graph.members) <= SMALL_MEMBERS and (graph.degrees > 0).sum() <= SMALL_VERTICES


def bare(graph: Hypergraph) -> Hypergraph:
    """The hypergraph without its labels and caches, to be sent to another process."""
    copy = Hypergraph.__new__(Hypergraph)
    vars(copy).update(
        labels=range(graph.n), starts=graph.starts, members=graph.members, weights=graph.weights
    )
    return copy


def maxsat(
    graph: Hypergraph, known: Ints | None = None, budget: float = math.inf
) -> Iterator[Finding]:
    """Each edge is a clause; each core, a set of vertices that cannot all stay out, adds to the
    bound. With a `budget` of conflicts it may give up, at the same point in every run.
    """
    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    class Solver(RC2):
        minimize_core = _shrink_core

    wholes, unit = whole_weights(graph)
    enough = math.inf if known is None else int(wholes[known].sum())
    formula = WCNF()
    formula.hard = [[v + 1 for v in edge] for edge in graph.rows()]
    formula.nv = graph.n
    for v in np.flatnonzero((graph.degrees > 0) & (wholes > 0)).tolist():
        formula.append([-v - 1], weight=int(wholes[v]))
    with Solver(formula, solver="cadical195") as rc2:
        rc2.adapt_am1()
        oracle, calls = rc2.oracle, 0
        level = int(wholes.max(initial=0)) // 2  # heavy vertices first: their cores prove most
        while rc2.cost < enough:
            yield Finding("RC2", rc2.cost * unit)
            if oracle.accum_stats()["conflicts"] + 20 * calls >= budget:
                return
            calls += 1
            oracle.conf_budget(_TURN)
            wishes = rc2.sels + rc2.sums
            heavy = [wish for wish in wishes if rc2.wght[wish] > level] if level else wishes
            met = oracle.solve_limited(heavy)
            if met and len(heavy) < len(wishes):
                level = max(rc2.wght[wish] for wish in wishes if rc2.wght[wish] <= level) // 2
            elif met:
                model = np.array(oracle.get_model() or [], dtype=np.int64)[: graph.n]
                chosen = np.flatnonzero(model > 0)
                yield Finding("RC2", rc2.cost * unit, chosen[graph.degrees[chosen] > 0])
                return
            elif met is not None:
                rc2.get_core()
                rc2.process_core()
        yield Finding("RC2", rc2.cost * unit, known)


def _shrink_core(rc2: Any) -> None:
    """Leave out of the core what it does not need. RC2's own way has no budget with CaDiCaL."""
    for literal in sorted(rc2.core, key=rc2.wght.get) if len(rc2.core) > 1 else ():
        if literal in rc2.core:
            rest = [other for other in rc2.core if other != literal]
            rc2.oracle.conf_budget(_GLANCE)
            if rc2.oracle.solve_limited(rest) is False:
                rc2.core = rc2.oracle.get_core()


def vertex_cover(graph: Hypergraph, known: Ints | None, deadline: float) -> Iterator[Finding]:
    """For edges of two vertices and no weights. It reports once, by `deadline` in `time.time`."""
    from hitset.cover.portfolio import minimum_cover

    clock = Clock(max(0, deadline - time.time()))
    cover, bound = minimum_cover(Graph.from_pairs(graph.labels, graph.members), clock)
    yield Finding("the vertex-cover search", Fraction(bound), cover)


def mip(
    graph: Hypergraph, known: Ints | None = None, cuts: Rows | None = None
) -> Iterator[Finding]:
    """Branch and cut, on the edges and any further valid rows, from the answer `known`."""
    import highspy

    wholes, unit = whole_weights(graph)
    costs, scale = scaled_weights(graph)
    if wholes.max(initial=0) <= 10**6:  # whole costs let HiGHS round its bounds up
        costs, scale = wholes.astype(np.float64), unit
    rows = Rows.of_edges(graph)
    highs = highs_model(costs, rows if cuts is None else rows.joined(cuts))
    everyone = np.arange(graph.n, dtype=np.int32)
    highs.changeColsIntegrality(graph.n, everyone, np.ones(graph.n, dtype=np.uint8))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", 0.0)
    if known is not None:
        highs.setSolution(graph.n, everyone, np.isin(everyone, known).astype(np.float64))

    def run(tell: Callable[[Finding], None]) -> None:
        highest = Fraction(0)

        def on_progress(event: Any) -> None:
            nonlocal highest
            if 0 < (value := event.data_out.mip_dual_bound) < math.inf:
                safe = Fraction(value - _TOLERANCE * max(1, value)) * scale
                if (bound := math.ceil(safe / unit) * unit) > highest:
                    highest = bound
                    tell(Finding("HiGHS", bound))

        def on_answer(event: Any) -> None:
            tell(Finding("HiGHS", highest, _ones(event.data_out.mip_solution)))

        highs.cbMipInterrupt.subscribe(on_progress)
        highs.cbMipImprovingSolution.subscribe(on_answer)
        highs.run()
        if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            chosen = _ones(highs.getSolution().col_value)
            tell(Finding("HiGHS", cost_of(graph, chosen), chosen))

    return streamed(run)


def _ones(values: Any) -> Ints:
    return np.flatnonzero(np.asarray(values) > 0.5)
