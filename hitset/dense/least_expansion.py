"""Minimum p-union within a factor 2√m, on any hypergraph: section 3 and Appendix A."""

import math
from collections.abc import Iterator

import numpy as np

from hitset.dense import simple
from hitset.dense.edges import NONE, Edges
from hitset.dense.moves import MOST_SHOWN, Candidate, Move
from hitset.model import Clock, ragged
from hitset.model.ragged import Flags, Ints
from hitset.runtime.outside import Attempt

_MOST_IN_PROCESS = 50_000  # edge members; SciPy's maximum flow cannot be interrupted


def least_expanding(graph: Edges, clock: Clock) -> Ints | None:
    """Min-Exp: the edges with the most edges per vertex of their union. None if time ran out.

    A minimum cut finds a set that beats the ratio q, if any does. That set's ratio is the next q
    (Dinkelbach's method), and the best set lies within it.
    """
    if clock.over:
        return None
    if len(graph.members) <= _MOST_IN_PROCESS:
        return next(_dinkelbach(graph))
    with Attempt(clock, _dinkelbach, graph) as job:
        return next(iter(list(job.results(clock))), None)


def _dinkelbach(graph: Edges) -> Iterator[Ints]:
    edges = np.arange(graph.m)
    while (better := _beats_own_ratio(graph.only(edges).compact()[0])).any():
        edges = edges[better]
    yield edges


def _beats_own_ratio(graph: Edges) -> Flags:
    """The edges on the source's side of a minimum cut in N_q, for q = m/n."""
    from scipy.sparse import csgraph, csr_array

    m, n = graph.m, graph.n
    source, sink = m + n, m + n + 1
    # Capacities are scaled by n, to be whole. No more than n reaches an edge, so n + 1 is infinite.
    tails = np.concatenate((np.full(m, source), ragged.row_of(graph.starts), m + np.arange(n)))
    heads = np.concatenate((np.arange(m), m + graph.members, np.full(n, sink)))
    capacity = np.repeat([n, n + 1, m], [m, len(graph.members), n]).astype(np.int32)
    arcs = tails.astype(np.int32), heads.astype(np.int32)
    network = csr_array((capacity, arcs), shape=(sink + 1, sink + 1))
    residual = (network - csgraph.maximum_flow(network, source, sink).flow) > 0
    reached = csgraph.breadth_first_order(residual, source, return_predecessors=False)
    return np.isin(np.arange(m), reached)


def by_expansion(graph: Edges, p: int, clock: Clock) -> tuple[Candidate, int]:
    """Algorithm 1, and a lower bound: no p edges have more edges per vertex than its first set.

    The paper tests the loop's condition after the first round; its proof needs it before.
    """
    moves: Candidate = []
    chosen, rest, left, bound = NONE, graph, p, 0
    rounds = 0
    while left > math.sqrt(graph.m):
        clock.report("Finding sets of least expansion", 1 - left / p)
        if (edges := least_expanding(rest, clock)) is None:
            break
        union = rest.only(edges).union
        bound = bound or -(-p * len(union) // len(edges))
        chosen = np.union1d(chosen, union)
        rest = rest.only(np.delete(np.arange(rest.m), edges))
        left -= len(edges)
        rounds += 1
        keys = {"edges": len(edges), "union": len(union), "round": rounds}
        moves[MOST_SHOWN:] = [Move("least-expansion", chosen, mark=union[:MOST_SHOWN], **keys)]
    if left > 0:
        moves.append(simple.small_edges(rest, left, chosen))
    return moves, bound
