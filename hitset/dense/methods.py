"""The paper's methods, as the catalog names them. Each says what it guarantees."""

import math
from collections.abc import Callable, Iterator
from functools import partial, wraps

from hitset.dense import line, rounds, simple, triples
from hitset.dense.edges import Edges
from hitset.dense.intervals import MOST_CELLS, Table
from hitset.dense.least_expansion import by_expansion
from hitset.dense.moves import Move
from hitset.dense.state import SolverState
from hitset.model import Clock, Hypergraph, InputError, LimitError, Result, Settings, Stopped
from hitset.model.ragged import Ints

Solver = Callable[[str, Hypergraph, Settings, Clock], Result]


def method(body: Callable[[SolverState], str | None]) -> Solver:
    """Make a method of a function that enters candidates and returns its guarantee, if any."""

    @wraps(body)
    def solve(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
        state = SolverState(problem, instance, settings, clock)
        try:
            guarantee = body(state)
        except Stopped:  # on a large graph, in the middle of a candidate
            guarantee = None
            state.give_up()
        return state.result(guarantee)

    return solve


@method
def greedy(state: SolverState) -> None:
    state.add_candidate("greedy", triples.greedy(_triples(state), state.k))


@method
def neighbourhood(state: SolverState) -> None:
    state.add_candidate(
        "neighbourhood", triples.neighbourhood(_triples(state), state.k, state.clock)
    )


@method
def link_subgraph(state: SolverState) -> None:
    moves = triples.neighbourhood_subgraph(_triples(state), state.k, state.routine, state.clock)
    state.add_candidate("link subgraph", moves)


@method
def k1_vertices(state: SolverState) -> None:
    state.add_candidate("K1 + vertices", triples.k1_vertices(_triples(state), state.k))


@method
def k1_pairs(state: SolverState) -> None:
    state.add_candidate("K1 + pairs", triples.k1_pairs(_triples(state), state.k, state.routine))


@method
def trivial(state: SolverState) -> None:
    state.add_candidate("whole edges", simple.trivial(state.graph, state.k))


@method
def peeling(state: SolverState) -> None:
    graph = state.graph.fitting(state.k) if state.k else state.graph
    state.add_candidate(
        "peeling", simple.peeling(graph, graph.union, state.clock, k=state.k, p=state.p)
    )


@method
def combined(state: SolverState) -> str:
    """Theorem 4.4 needs only O(n^(4/5)) of Lemma 4.1's routine, and both of ours give that."""
    state.add_candidates(triples.combined(_triples(state), state.k, state.routine, state.clock))
    return "O(n^(4/5))"


@method
def improved(state: SolverState) -> str:
    """Theorem 5.4 needs a routine as good as that of Bhaskara et al.: of ours, the exact one."""
    routine = state.routine
    state.add_candidates(
        triples.combined(_triples(state), state.k, routine, state.clock, improved=True)
    )
    return "O(n^0.698)" if routine.exact else "O(n^(4/5))"


@method
def expansion(state: SolverState) -> str:
    moves, bound = by_expansion(state.graph, state.p, state.clock)
    state.add_candidate("least expansion", moves)
    state.prove(bound, "minimum cut")
    return f"2√m = {2 * math.sqrt(state.graph.m):.1f}"


@method
def three_uniform(state: SolverState) -> str | None:
    routine = state.routine
    state.add_candidate(
        "dense parts", rounds.three_uniform(_triples(state), state.p, routine, state.clock)
    )
    return "Õ(n^(2/5))" if routine.exact else None


@method
def intervals(state: SolverState) -> None:
    instance = state.instance
    if (order := line.interval_order(instance, state.clock)) is None and not state.clock.over:
        raise InputError(_not_intervals(instance))
    if order is not None:
        table = table_for(state, order)
        if instance.m * table.columns > MOST_CELLS:
            raise LimitError(
                f"the table would have {instance.m * table.columns:,} cells, and the limit is "
                f"{MOST_CELLS:,}. Lower {'k' if state.k else 'p'}, or choose the method best."
            )
        if add_table(state, table):
            return
    quick = simple.for_densest if state.k else simple.for_union  # the time is up
    state.add_candidate(*next(quick(state.graph, state.k or state.p, state.clock)))


def table_for(state: SolverState, order: Ints) -> Table:
    """An empty table that is wide enough for the run."""
    return Table(state.instance, order, state.p or state.bound)


def add_table(state: SolverState, table: Table) -> bool:
    """Fill the table and enter its optimum; False if the time ran out."""
    if not table.fill(state.clock):
        return False
    p = state.p or table.most_edges(state.k)
    state.add_candidate("table", table.moves(p))
    state.prove(p if state.k else table.smallest_union(p), "dynamic programme")
    return True


@method
def via_union(state: SolverState) -> None:
    """Search for the largest p whose union fits in k vertices (Observation 2.4).

    A union that is too large is peeled down to k, and is a candidate too (Theorem 2.7).
    """
    graph, clock, routine = state.graph.fitting(state.k), state.clock, state.routine
    state.add_candidate("whole edges", simple.trivial(graph, state.k))
    too_many = state.bound + 1
    while state.score + 1 < too_many and not clock.over:
        p = (state.score + too_many) // 2
        if state.settings.options["routine"] == "expansion":
            union = simple.trimmed(graph, by_expansion(graph, p, clock)[0][-1].chosen, p, clock)
        else:
            union = routine.smallest(graph, p)
        peeled = simple.peeling(graph, union, clock, k=state.k)[1:] if len(union) > state.k else []
        state.add_candidate(f"p = {p}", [Move("ask-union", union, guess=p), *peeled])
        if len(union) > state.k:
            too_many = p
    if routine.exact and not routine.cut_short:
        state.prove(too_many - 1, "HiGHS")


@method
def via_densest(state: SolverState) -> str | None:
    """Guess the optimum's size k, and add densest k-subhypergraphs in rounds (Theorem 2.6).

    With the exact routine, search for the least k that needs one round (Observation 2.4).
    """
    clock, routine = state.clock, state.routine
    section_4 = state.settings.options["routine"] == "combined"
    graph = _triples(state) if section_4 else state.graph

    def offers(rest: Edges, _: int, k: int) -> Iterator[tuple[str, int, Ints]]:
        if section_4:
            for name, moves in triples.combined(rest, k, routine, clock):
                yield name, k, moves[-1].chosen
        else:
            yield "densest", k, routine.densest(rest, k)

    state.add_candidate("small edges", [simple.small_edges(graph, state.p)])
    if routine.exact:
        too_few = state.bound - 1
        while too_few + 1 < state.score and not (clock.over or routine.cut_short):
            k = (too_few + state.score) // 2
            found = routine.densest(graph, k)
            moves = [Move("ask-densest", found, guess=k)]
            if (left := state.p - graph.value(found)) > 0:
                moves.append(simple.small_edges(graph.only(~graph.inside(found)), left, found))
                too_few = too_few if routine.cut_short else k
            state.add_candidate(f"k = {k}", moves)
        state.prove(too_few + 1, "HiGHS")
        return None
    k = state.score - 1
    while k >= state.bound and not clock.over:
        state.add_candidate(
            f"k = {k}", rounds.in_rounds(graph, state.p, partial(offers, k=k), clock, state.score)
        )
        k = min(state.score - 1, 3 * k // 4)
    return "O(n^(4/5) log p)" if section_4 else None


def _triples(state: SolverState) -> Edges:
    """The run's edges, which must all have three vertices."""
    sizes = state.graph.sizes
    if (sizes != 3).any():
        e = int((sizes != 3).argmax())
        general = "peeling, via-union" if state.k else "expansion, peeling"
        raise InputError(
            f"the method {state.settings.method} needs exactly 3 vertices in every edge, and "
            f"{_named(state.instance, e)} has {sizes[e]:,}. "
            f"These take any hypergraph: best, exact, {general}."
        )
    return state.graph


def _not_intervals(instance: Hypergraph) -> str:
    e = int(line.gapped(instance, line.by_label(instance))[0])
    others = (
        "No other order works either. Choose"
        if instance.m <= line.MOST_SEARCHED
        else "Number the vertices along the line, or choose"
    )
    return (
        "the method intervals needs an order of the vertices in which no edge has a gap. In the "
        f"labels' order, {_named(instance, e)} has one. {others} the method best or exact."
    )


def _named(instance: Hypergraph, e: int) -> str:
    labels = [str(instance.labels[v]) for v in instance.edge(e)[:7]]
    return f"edge {e + 1} ({', '.join(labels[:6] + ['…'] * (len(labels) > 6))})"
