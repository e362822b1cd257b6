"""Lower bounds with a certificate: a packing of edges, and the LP with clique rows."""

from collections.abc import Iterator

import numpy as np

from hitset.hitting.optimise.cliques import Cliques
from hitset.hitting.optimise.duals import Dual
from hitset.hitting.optimise.linear import Rows, approach, solve_with_highs
from hitset.model import Clock, Hypergraph, ragged
from hitset.model.exact import Wholes
from hitset.model.ragged import Floats, Ints
from hitset.model.weights import scaled_weights
from hitset.runtime import rng

_BATCH = 5_000  # edges that the packing looks over at a time
_SIMPLEX_SIDE, _SIMPLEX_MEMBERS = 500, 40_000  # HiGHS is quick with few vertices or few edges
_STEPS = 150  # of the first-order method, between two searches for violated rows
_BALANCE = 0.3
_PATIENCE = 12  # rounds in which the LP must gain `_GAIN` of its value, or it is done
_GAIN = 1e-5


def packing(graph: Hypergraph, clock: Clock) -> Dual:
    """Disjoint edges, those with few neighbours first. With weights, a vertex may lie in several
    edges of the packing, until their prices have used up its weight.
    """
    edges = Rows.of_edges(graph)
    left, y = scaled_weights(graph)[0].copy(), np.zeros(graph.m)
    crowd = np.add.reduceat(
        graph.degrees.astype(np.int32).take(graph.members), graph.starts[:-1], dtype=np.int32
    )
    order = ragged.stable_order(crowd.clip(max=2**16 - 1))
    starts, members, left_of = graph.starts.data, graph.members.data, left.data
    for first in range(0, graph.m, _BATCH):
        batch = order[first : first + _BATCH]
        rows = edges.taken(batch)
        for e in batch[np.minimum.reduceat(left[rows.members], rows.starts[:-1]) > 0].tolist():
            edge = members[starts[e] : starts[e + 1]]
            if price := min(map(left_of.__getitem__, edge)):
                y[e] = price
                for v in edge:
                    left_of[v] -= price
        clock.report("Packing edges", first / graph.m)
        if clock.over:
            break
    return Dual.rounded(graph, edges, y)


def lp_bounds(graph: Hypergraph, component_of: Ints) -> Iterator[tuple[Dual, Wholes]]:
    """Ever better dual solutions, each with its bound for every component."""
    highest = 0
    for rows, y in _lp_rounds(graph):
        dual = Dual.rounded(graph, rows, y)
        bounds = dual.bounds(graph, component_of)
        if bounds.sum() > highest:
            highest = bounds.sum()
            yield dual, bounds


def _lp_rounds(graph: Hypergraph) -> Iterator[tuple[Rows, Floats]]:
    """Add the edges and cliques that x violates, solve, drop the idle rows; and again."""
    costs = scaled_weights(graph)[0]
    edges, cliques, random = Rows.of_edges(graph), Cliques(graph), rng.numpy_random(0)
    side = min(graph.m, int(np.count_nonzero(graph.degrees)))
    simplex = side <= _SIMPLEX_SIDE and len(graph.members) <= _SIMPLEX_MEMBERS
    most_edges = max(graph.n, 20_000)
    rows, x, y = Rows.none(), np.zeros(graph.n), np.zeros(0)
    values: list[float] = []
    while len(values) <= _PATIENCE or max(values) > max(values[:-_PATIENCE]) * (1 + _GAIN) > 0:
        shortfall = edges.shortfall(x)
        short = np.flatnonzero(shortfall > 1e-6)
        if len(short) > most_edges:
            urgency = shortfall[short] + 0.1 * random.random_sample(len(short))
            short = short[np.argsort(-urgency)[:most_edges]]
        before = len(y)
        rows = rows.joined(cliques.violated(x), cliques.violated(x), edges.taken(short))
        rows = rows.taken(rows.distinct())
        if simplex and len(rows.needs) == before:
            return
        if simplex:
            x, y = solve_with_highs(costs, rows)
        else:
            y = np.append(y, np.zeros(len(rows.needs) - before))
            x, y = approach(costs, rows, x, y, _STEPS, _BALANCE)
        yield rows, y
        charged = np.bincount(rows.members, np.repeat(y, rows.sizes), graph.n)
        values.append(rows.needs @ y - np.maximum(charged - costs, 0).sum())
        if not simplex:
            busy = np.flatnonzero((y > 0) | (rows.shortfall(x) > -0.05))
            rows, y = rows.taken(busy), y[busy]
