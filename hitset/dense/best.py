"""Beyond the paper: `best` tries every candidate and then swaps, and `exact` adds a proof."""

from collections.abc import Iterator

from hitset.dense import line, program, rounds, simple, triples
from hitset.dense.intervals import MOST_CELLS
from hitset.dense.least_expansion import by_expansion
from hitset.dense.methods import add_table, method, table_for
from hitset.dense.moves import Candidate, Move
from hitset.dense.state import SolverState
from hitset.dense.swaps import improvements
from hitset.model import Clock
from hitset.model.ragged import Ints

# The slower candidates are limited by work and not by time, so that a run can be repeated.
_MOST_TABLE_WORK = 300_000_000
_LINK_EDGES = 40_000  # in all the links that Algorithm 3 sees; Algorithm 4 gets a twentieth
_MOST_FOR_CUTS = 50_000  # edge members
_MOST_FOR_ROUNDS = 1_000  # edges
_PATIENCE = 100  # moves without a better set, per vertex


@method
def best(state: SolverState) -> None:
    _search(state, state.clock)


@method
def exact(state: SolverState) -> None:
    if len(state.graph.members) > program.MOST_MEMBERS:
        _search(state, state.clock)
        return
    _search(state, state.clock.within(state.clock.left / 3))
    if state.solved:
        return
    graph = state.graph if state.k else state.graph.fitting(state.score)
    outcome = program.solve(graph, state.clock, k=state.k, p=state.p)
    state.cut_short = not outcome.finished
    if outcome.chosen is not None:
        state.add_candidate("HiGHS", [Move("mip", outcome.chosen)])
    if outcome.bound is not None:
        state.prove(outcome.bound, "HiGHS")


def _search(state: SolverState, clock: Clock) -> None:
    if (order := line.interval_order(state.instance, clock)) is not None:
        table = table_for(state, order)
        small = table.work <= _MOST_TABLE_WORK and state.graph.m * table.columns <= MOST_CELLS
        if small and add_table(state, table):
            return
        state.add_candidate("window", table.window(k=state.k, p=state.p))
    if state.k:
        state.add_candidates(_densest_candidates(state, clock))
    else:
        _add_union_candidates(state, clock)
    # A poorer candidate may lie nearer to the optimum, so each gets a short search of its own.
    starts = {chosen.tobytes(): chosen for _, _, chosen in state.candidates}
    for start in starts.values():
        _swap(state, start, len(state.best) + 20, clock)
    _swap(state, state.best, _PATIENCE * len(state.graph.union), clock)


def _densest_candidates(state: SolverState, clock: Clock) -> Iterator[tuple[str, Candidate]]:
    graph, k = state.graph, state.k
    uniform = graph.m > 0 and (graph.sizes == 3).all()
    if uniform:
        yield "greedy", triples.greedy(graph, k)
    yield from simple.for_densest(graph, k, clock)
    if uniform:
        yield "K1 + vertices", triples.k1_vertices(graph, k)
        yield "K1 + pairs", triples.k1_pairs(graph, k, state.routine)
        centres = 1 + _LINK_EDGES // int(graph.degrees.max())
        yield "neighbourhood", triples.neighbourhood(graph, k, clock, centres)
        few = 1 + centres // 20
        yield "link subgraph", triples.neighbourhood_subgraph(graph, k, state.routine, clock, few)


def _add_union_candidates(state: SolverState, clock: Clock) -> None:
    graph, p = state.graph, state.p
    state.add_candidates(simple.for_union(graph, p, clock))
    if graph.m <= _MOST_FOR_ROUNDS and (graph.sizes == 3).all() and not clock.over:
        state.add_candidate("dense parts", rounds.three_uniform(graph, p, state.routine, clock))
    if len(graph.members) <= _MOST_FOR_CUTS and not clock.over:
        moves, bound = by_expansion(graph, p, clock)
        state.add_candidate("least expansion", moves)
        state.prove(bound, "minimum cut")


def _swap(state: SolverState, start: Ints, patience: int, clock: Clock) -> None:
    if state.solved or clock.over:
        return
    k, record = (state.k, state.score) if state.k else (state.score - 1, state.p - 1)
    better = improvements(
        state.graph,
        start,
        clock,
        k=k,
        record=record,
        shrink=not state.k,
        patience=patience,
        seed=state.settings.seed,
    )
    state.improve(better)
