"""The paper's methods, as the catalog names them. Each says what it guarantees."""

import math
from collections.abc import Callable, Iterator
from functools import partial, wraps

from hitset.dense import line, rounds, simple, triples
from hitset.dense.contest import Contest
from hitset.dense.edges import Edges
from hitset.dense.expansion import by_expansion
from hitset.dense.intervals import MOST_CELLS, Table
from hitset.dense.moves import Move
from hitset.model import Clock, Hypergraph, InputError, LimitError, Result, Settings
from hitset.model.ragged import Ints

Solver = Callable[[str, Hypergraph, Settings, Clock], Result]


def method(body: Callable[[Contest], str | None]) -> Solver:
    """Make a method of a function that enters candidates and returns its guarantee, if any."""

    @wraps(body)
    def solve(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
        run = Contest(problem, instance, settings, clock)
        return run.result(body(run))

    return solve


@method
def greedy(run: Contest) -> None:
    run.enter("greedy", triples.greedy(_triples(run), run.k))


@method
def neighbourhood(run: Contest) -> None:
    run.enter("neighbourhood", triples.neighbourhood(_triples(run), run.k, run.clock))


@method
def link_subgraph(run: Contest) -> None:
    moves = triples.neighbourhood_subgraph(_triples(run), run.k, run.routine, run.clock)
    run.enter("link subgraph", moves)


@method
def k1_vertices(run: Contest) -> None:
    run.enter("K1 + vertices", triples.k1_vertices(_triples(run), run.k))


@method
def k1_pairs(run: Contest) -> None:
    run.enter("K1 + pairs", triples.k1_pairs(_triples(run), run.k, run.routine))


@method
def trivial(run: Contest) -> None:
    run.enter("whole edges", simple.trivial(run.graph, run.k))


@method
def peeling(run: Contest) -> None:
    graph = run.graph.fitting(run.k) if run.k else run.graph
    run.enter("peeling", simple.peeling(graph, graph.union, run.clock, k=run.k, p=run.p))


@method
def combined(run: Contest) -> str:
    """Theorem 4.4 needs only O(n^(4/5)) of Lemma 4.1's routine, and both of ours give that."""
    run.enter_all(triples.combined(_triples(run), run.k, run.routine, run.clock))
    return "O(n^(4/5))"


@method
def improved(run: Contest) -> str:
    """Theorem 5.4 needs a routine as good as that of Bhaskara et al.: of ours, the exact one."""
    routine = run.routine
    run.enter_all(triples.combined(_triples(run), run.k, routine, run.clock, improved=True))
    return "O(n^0.698)" if routine.exact else "O(n^(4/5))"


@method
def expansion(run: Contest) -> str:
    moves, bound = by_expansion(run.graph, run.p, run.clock)
    run.enter("least expansion", moves)
    run.prove(bound, "minimum cut")
    return f"2√m = {2 * math.sqrt(run.graph.m):.1f}"


@method
def three_uniform(run: Contest) -> str | None:
    routine = run.routine
    run.enter("dense parts", rounds.three_uniform(_triples(run), run.p, routine, run.clock))
    return "Õ(n^(2/5))" if routine.exact else None


@method
def intervals(run: Contest) -> None:
    instance = run.instance
    if (order := line.interval_order(instance, run.clock)) is None and not run.clock.over:
        raise InputError(_not_intervals(instance))
    if order is not None:
        table = table_for(run, order)
        if instance.m * table.columns > MOST_CELLS:
            raise LimitError(
                f"the table would have {instance.m * table.columns:,} cells, and the limit is "
                f"{MOST_CELLS:,}. Lower {'k' if run.k else 'p'}, or choose the method best."
            )
        if enter_table(run, table):
            return
    quick = simple.for_densest if run.k else simple.for_union  # the time is up
    run.enter(*next(quick(run.graph, run.k or run.p, run.clock)))


def table_for(run: Contest, order: Ints) -> Table:
    """An empty table that is wide enough for the run."""
    return Table(run.instance, order, run.p or run.bound)


def enter_table(run: Contest, table: Table) -> bool:
    """Fill the table and enter its optimum; False if the time ran out."""
    if not table.fill(run.clock):
        return False
    p = run.p or table.most_edges(run.k)
    run.enter("table", table.moves(p))
    run.prove(p if run.k else table.smallest_union(p), "dynamic programme")
    return True


@method
def via_union(run: Contest) -> None:
    """Search for the largest p whose union fits in k vertices (Observation 2.4).

    A union that is too large is peeled down to k, and is a candidate too (Theorem 2.7).
    """
    graph, clock, routine = run.graph.fitting(run.k), run.clock, run.routine
    run.enter("whole edges", simple.trivial(graph, run.k))
    too_many = run.bound + 1
    while run.score + 1 < too_many and not clock.over:
        p = (run.score + too_many) // 2
        if run.settings.options["routine"] == "expansion":
            union = simple.trimmed(graph, by_expansion(graph, p, clock)[0][-1].chosen, p, clock)
        else:
            union = routine.smallest(graph, p)
        peeled = simple.peeling(graph, union, clock, k=run.k)[1:] if len(union) > run.k else []
        run.enter(f"p = {p}", [Move("ask-union", union, guess=p), *peeled])
        if len(union) > run.k:
            too_many = p
    if routine.exact and not routine.cut_short:
        run.prove(too_many - 1, "HiGHS")


@method
def via_densest(run: Contest) -> str | None:
    """Guess the optimum's size k, and add densest k-subhypergraphs in rounds (Theorem 2.6).

    With the exact routine, search for the least k that needs one round (Observation 2.4).
    """
    clock, routine = run.clock, run.routine
    section_4 = run.settings.options["routine"] == "combined"
    graph = _triples(run) if section_4 else run.graph

    def offers(rest: Edges, _: int, k: int) -> Iterator[tuple[str, int, Ints]]:
        if section_4:
            for name, moves in triples.combined(rest, k, routine, clock):
                yield name, k, moves[-1].chosen
        else:
            yield "densest", k, routine.densest(rest, k)

    run.enter("small edges", [simple.small_edges(graph, run.p)])
    if routine.exact:
        too_few = run.bound - 1
        while too_few + 1 < run.score and not (clock.over or routine.cut_short):
            k = (too_few + run.score) // 2
            found = routine.densest(graph, k)
            moves = [Move("ask-densest", found, guess=k)]
            if (left := run.p - graph.value(found)) > 0:
                moves.append(simple.small_edges(graph.only(~graph.inside(found)), left, found))
                too_few = too_few if routine.cut_short else k
            run.enter(f"k = {k}", moves)
        run.prove(too_few + 1, "HiGHS")
        return None
    k = run.score - 1
    while k >= run.bound and not clock.over:
        run.enter(
            f"k = {k}", rounds.in_rounds(graph, run.p, partial(offers, k=k), clock, run.score)
        )
        k = min(run.score - 1, 3 * k // 4)
    return "O(n^(4/5) log p)" if section_4 else None


def _triples(run: Contest) -> Edges:
    """The run's edges, which must all have three vertices."""
    sizes = run.graph.sizes
    if (sizes != 3).any():
        e = int((sizes != 3).argmax())
        general = "peeling, via-union" if run.k else "expansion, peeling"
        raise InputError(
            f"the method {run.settings.method} needs exactly 3 vertices in every edge, and "
            f"{_named(run.instance, e)} has {sizes[e]:,}. "
            f"These take any hypergraph: best, exact, {general}."
        )
    return run.graph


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
