"""Beyond the paper: `best` tries every candidate and then swaps, and `exact` adds a proof."""

from collections.abc import Iterator

from hitset.dense import line, program, rounds, simple, triples
from hitset.dense.contest import Contest
from hitset.dense.expansion import by_expansion
from hitset.dense.intervals import MOST_CELLS
from hitset.dense.methods import enter_table, method, table_for
from hitset.dense.moves import Candidate, Move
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
def best(run: Contest) -> None:
    _search(run, run.clock)


@method
def exact(run: Contest) -> None:
    if len(run.graph.members) > program.MOST_MEMBERS:
        _search(run, run.clock)
        return
    _search(run, run.clock.within(run.clock.left / 3))
    if run.solved:
        return
    graph = run.graph if run.k else run.graph.fitting(run.score)
    outcome = program.solve(graph, run.clock, k=run.k, p=run.p)
    run.cut_short = not outcome.finished
    if outcome.chosen is not None:
        run.enter("HiGHS", [Move("mip", outcome.chosen)])
    if outcome.bound is not None:
        run.prove(outcome.bound, "HiGHS")


def _search(run: Contest, clock: Clock) -> None:
    if (order := line.interval_order(run.instance, clock)) is not None:
        table = table_for(run, order)
        small = table.work <= _MOST_TABLE_WORK and run.graph.m * table.columns <= MOST_CELLS
        if small and enter_table(run, table):
            return
        run.enter("window", table.window(k=run.k, p=run.p))
    if run.k:
        run.enter_all(_densest_candidates(run, clock))
    else:
        _enter_union_candidates(run, clock)
    # A poorer candidate may lie nearer to the optimum, so each gets a short search of its own.
    starts = {chosen.tobytes(): chosen for _, _, chosen in run.entries}
    for start in starts.values():
        _swap(run, start, len(run.best) + 20, clock)
    _swap(run, run.best, _PATIENCE * len(run.graph.union), clock)


def _densest_candidates(run: Contest, clock: Clock) -> Iterator[tuple[str, Candidate]]:
    graph, k = run.graph, run.k
    uniform = graph.m > 0 and (graph.sizes == 3).all()
    if uniform:
        yield "greedy", triples.greedy(graph, k)
    yield from simple.for_densest(graph, k, clock)
    if uniform:
        yield "K1 + vertices", triples.k1_vertices(graph, k)
        yield "K1 + pairs", triples.k1_pairs(graph, k, run.routine)
        centres = 1 + _LINK_EDGES // int(graph.degrees.max())
        yield "neighbourhood", triples.neighbourhood(graph, k, clock, centres)
        few = 1 + centres // 20
        yield "link subgraph", triples.neighbourhood_subgraph(graph, k, run.routine, clock, few)


def _enter_union_candidates(run: Contest, clock: Clock) -> None:
    graph, p = run.graph, run.p
    run.enter_all(simple.for_union(graph, p, clock))
    if graph.m <= _MOST_FOR_ROUNDS and (graph.sizes == 3).all() and not clock.over:
        run.enter("dense parts", rounds.three_uniform(graph, p, run.routine, clock))
    if len(graph.members) <= _MOST_FOR_CUTS and not clock.over:
        moves, bound = by_expansion(graph, p, clock)
        run.enter("least expansion", moves)
        run.prove(bound, "minimum cut")


def _swap(run: Contest, start: Ints, patience: int, clock: Clock) -> None:
    if run.solved or clock.over:
        return
    k, record = (run.k, run.score) if run.k else (run.score - 1, run.p - 1)
    better = improvements(
        run.graph,
        start,
        clock,
        k=k,
        record=record,
        shrink=not run.k,
        patience=patience,
        seed=run.settings.seed,
    )
    run.improve(better)
