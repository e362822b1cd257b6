"""Quick candidates that work on any hypergraph: whole edges, peeling, degrees and walks."""

from collections.abc import Iterator

import numpy as np

from hitset.dense.edges import NONE, Edges, highest
from hitset.dense.moves import MOST_SHOWN, Candidate, Move
from hitset.model import Clock, ragged
from hitset.model.ragged import Ints

_PEELED_SHARE = 32  # a round of peeling removes one vertex in this many, and at least one
_PEELING_SECONDS = 1e-6  # per edge member, for all rounds; with less time, a round removes half
_WALK_STARTS = 3


def trivial(graph: Edges, k: int) -> Candidate:
    """Whole edges, the heaviest and then the smallest first, until one does not fit."""
    moves: Candidate = []
    chosen: set[int] = set()
    taken = 0
    for e in _by_promise(graph):
        edge = graph.edge(e).tolist()
        new = set(edge) - chosen
        if len(chosen) + len(new) > k or len(chosen) == k:
            break
        if new:
            chosen |= new
            taken += 1
            if taken <= MOST_SHOWN:
                moves.append(Move("whole-edge", np.array(sorted(chosen)), edge=edge))
    if taken > MOST_SHOWN or not taken:
        vertices = np.array(sorted(chosen), dtype=np.int64)
        moves.append(Move("small-edges", vertices, edges=taken - len(moves)))
    return moves


def small_edges(graph: Edges, p: int, chosen: Ints = NONE) -> Move:
    """Add the heaviest, and then the smallest, edges to a set until they weigh p."""
    order = _by_promise(graph)
    taken = order[: np.searchsorted(np.cumsum(graph.weights[order]), p) + 1]
    return Move("small-edges", np.union1d(chosen, graph.only(taken).members), edges=len(taken))


def _by_promise(graph: Edges) -> Ints:
    graph.require_time()
    return np.lexsort((graph.sizes, -graph.weights))


def completing(graph: Edges, chosen: Ints) -> Ints:
    """For each vertex outside a set, the weight of the edges that lack only that vertex."""
    gains = graph.per_vertex(graph.weights * (graph.held(chosen) == graph.sizes - 1))
    gains[chosen] = 0
    return gains


def filled(graph: Edges, chosen: Ints, k: int) -> Ints:
    """The set, made up to k with the vertices that complete most edges; ties go by degree."""
    if len(chosen) >= k:
        return chosen
    scores = completing(graph, chosen) * (graph.degrees.max() + 1) + graph.degrees + 1
    scores[chosen] = 0
    return np.union1d(chosen, highest(scores, k - len(chosen)))


def peeling(graph: Edges, chosen: Ints, clock: Clock, *, k: int = 0, p: int = 0) -> Candidate:
    """Remove vertices of least degree from a set, for as long as k vertices and weight p are left.

    With p, no vertex of the last set can be spared: it is the union of any p edges inside it.
    """
    moves = [Move("take-all", chosen)]
    shown = len(chosen) <= MOST_SHOWN
    while len(chosen) > k:
        graph = graph.only(graph.inside(chosen))
        degrees = graph.degrees[chosen]
        order = ragged.stable_order(degrees)
        spare = np.searchsorted(np.cumsum(degrees[order]), graph.weights.sum() - p, side="right")
        hurried = clock.left <= _PEELING_SECONDS * len(graph.members)
        batch = max(1, len(chosen) // (2 if hurried else _PEELED_SHARE), (degrees == 0).sum())
        batch = min(batch, len(chosen) - k, int(spare) if p else batch)
        if batch == 0:
            break
        chosen = np.delete(chosen, order[:batch])
        if shown:
            moves.append(Move("peel", chosen, degree=int(degrees[order[batch - 1]])))
    return moves if shown else [*moves, Move("peel", chosen)]


def trimmed(graph: Edges, chosen: Ints, p: int, clock: Clock) -> Ints:
    """A set that holds weight p, without the vertices that it can spare."""
    return peeling(graph, chosen, clock, p=p)[-1].chosen


def degree_greedy(graph: Edges, k: int) -> Candidate:
    """Half the vertices by degree, and half by what they complete. On a graph, a factor O(n/k)."""
    core = highest(graph.degrees, (k + 1) // 2)
    return [Move("high-degree", filled(graph, core, k))]


def walks(graph: Edges, k: int) -> Candidate:
    """Half the vertices by their two-step walks from a start, and half by what they complete."""

    def from_each_start() -> Iterator[Move]:
        for start in highest(graph.degrees, _WALK_STARTS).tolist():
            count = graph.flags(np.array([start])).astype(np.int64)
            for _ in range(2):
                through = graph.per_vertex(graph.weights * graph.per_edge(count))
                count = through - graph.degrees * count  # a step does not stay in place
            yield Move("walks", filled(graph, highest(count, (k + 1) // 2), k), vertex=start)

    empty = Move("small-edges", NONE, edges=0)
    return [max(from_each_start(), key=lambda move: graph.value(move.chosen), default=empty)]


def for_densest(graph: Edges, k: int, clock: Clock) -> Iterator[tuple[str, Candidate]]:
    """Every quick candidate of at most k vertices, by name."""
    graph = graph.fitting(k)
    yield "whole edges", trivial(graph, k)
    yield "high degree", degree_greedy(graph, k)
    yield "walks", walks(graph, k)
    yield "peeling", peeling(graph, graph.union, clock, k=k)


def for_union(graph: Edges, p: int, clock: Clock) -> Iterator[tuple[str, Candidate]]:
    """Every quick candidate that holds weight p, by name. Some may still spare vertices."""
    small = small_edges(graph, p)
    yield "small edges", [small]
    graph = graph.fitting(len(small.chosen))
    peeled = peeling(graph, graph.union, clock, p=p)
    yield "peeling", peeled
    for name, build in (("high degree", degree_greedy), ("walks", walks)):
        k = max(2, len(peeled[-1].chosen) // 2)
        while graph.value((moves := build(graph, k))[-1].chosen) < p and not clock.over:
            k = min(2 * k, graph.n)
        if not clock.over:
            yield name, moves
