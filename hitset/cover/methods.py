"""The exact methods of vertex cover, as the catalog names them."""

import math
from dataclasses import replace

from hitset.cover import portfolio
from hitset.cover.exact import clique
from hitset.cover.exact.maxsat import MaxSatProcess
from hitset.cover.kernel.rules import RULES
from hitset.cover.portfolio import Searches
from hitset.cover.state import SolverState
from hitset.cover.trace_builder import TraceBuilder
from hitset.model import Clock, Graph, LimitError, Result, Settings

# Up to here, searches tell their single moves, and the picture follows lifting.
MOST_WATCHED_VERTICES, MOST_WATCHED_EDGES = 150, 600


def kernel(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """The rules, a greedy cover of what they leave, and lifting."""
    return TraceBuilder(_kernelized(graph, settings, clock)).result(problem, settings)


def local_search(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """Iterated local search."""
    state = _kernelized(graph, settings, clock)
    Searches(state, settings.seed, watch_swaps=True).run("swaps")
    return TraceBuilder(state).result(problem, settings)


def branch_and_reduce(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """The paper's LSBnR or, with no local search, its BnR."""
    state = _kernelized(graph, settings, clock)
    searches = Searches(state, settings.seed)
    if settings.options["local-search"]:
        searches.run("swaps", min(2, _limit(settings) / 10))
    searches.run("branch")
    return TraceBuilder(state).result(problem, settings)


def clique_search(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """The paper's RMoMC or, with no kernel, its MoMC."""
    state = _kernelized(graph, settings, clock)
    largest = max((len(component.vertices) for component in state.open), default=0)
    if largest > clique.MOST_VERTICES and not state.cut_short:
        raise LimitError(
            f"the clique search takes {clique.MOST_VERTICES:,} connected vertices at most, and "
            f"here it would get {largest:,}. Choose the method exact."
        )
    Searches(state, settings.seed).run("clique")
    return TraceBuilder(state).result(problem, settings)


def maxsat(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """MaxSAT alone, on the kernel and on the input in turns."""
    state = _kernelized(graph, settings, clock)
    if state.open and not clock.over:
        with MaxSatProcess(state) as prover:
            clock.report("MaxSAT")
            while state.open and not clock.over and not prover.finished:
                prover.has_cover(wait=clock)
                prover.collect()
    return TraceBuilder(state).result(problem, settings)


def five_phases(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """The paper's FullA."""
    state = _kernelized(graph, settings, clock)
    portfolio.five_phases(state, settings.seed, _limit(settings))
    return TraceBuilder(state).result(problem, settings)


def strongest(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """`best` and `exact`. The kernel rules do not hold with weights: those go to hitting set."""
    exact = settings.method == "exact"
    if graph.weights is not None:
        from hitset.hitting.optimise import best

        result = (best.exact if exact else best.best)("hitting-set", graph, settings, clock)
        return replace(result, trace=replace(result.trace, problem=problem))
    state = _kernelized(graph, settings, clock)
    portfolio.in_rounds(state, settings.seed, portfolio.FOR_PROOF if exact else portfolio.FOR_SIZE)
    return TraceBuilder(state).result(problem, settings)


def _kernelized(graph: Graph, settings: Settings, clock: Clock) -> SolverState:
    watched = graph.n <= MOST_WATCHED_VERTICES and graph.m <= MOST_WATCHED_EDGES
    first = settings.options.get("first")
    rules = sorted(RULES, key=lambda rule: rule != first)
    rules = rules if settings.options.get("kernel", True) else []
    return SolverState(graph, clock, rules=rules, watched=watched, proving=True)


def _limit(settings: Settings) -> float:
    return math.inf if settings.time_limit is None else settings.time_limit
