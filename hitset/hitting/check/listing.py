"""The checker's own lists of what a graph problem must hit: triangles, paths or neighbourhoods.

A row of a sparse matrix is a set of vertices, so one operation on two matrices intersects the
sets of many edges at once.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from hitset.model import BadStep, Clock, Graph, Hypergraph, limits
from hitset.model.ragged import Ints

_BATCH = 1 << 21  # neighbours looked at together, which bounds the memory


def triangles(graph: Graph, clock: Clock) -> Hypergraph:
    """Each edge points to its end of higher degree. Both ends point to a triangle's third vertex.

    That finds each triangle once, in O(m^1.5).
    """
    u, v = graph.ends.T
    rising = graph.degrees[u] <= graph.degrees[v]
    higher = _sets(graph.n, np.where(rising, u, v), np.where(rising, v, u))

    def found() -> Iterator[Ints]:
        for ends in _batches(graph, higher, clock):
            common = higher[ends[:, 0]].multiply(higher[ends[:, 1]]).tocoo()
            yield np.column_stack((ends[common.row], common.col))

    return _hypergraph(graph, found(), "triangles")


def induced_paths(graph: Graph, clock: Clock) -> Hypergraph:
    """An edge, and a third vertex in the closed neighbourhood of just one of its ends."""
    closed = _closed(graph)

    def found() -> Iterator[Ints]:
        for ends in _batches(graph, closed, clock):
            differ = (closed[ends[:, 0]] - closed[ends[:, 1]]).tocoo()
            far_end = np.where(differ.data > 0, ends[differ.row, 1], ends[differ.row, 0])
            once = far_end < differ.col  # both edges of a path find it
            yield np.column_stack((ends[differ.row[once]], differ.col[once]))

    return _hypergraph(graph, found(), "induced paths")


def neighbourhoods(graph: Graph, _: Clock) -> Hypergraph:
    """Each vertex with its neighbours."""
    closed = _closed(graph)
    return Hypergraph.from_arrays(
        graph.labels, closed.indptr, closed.indices, weights=graph.weights
    )


def _closed(graph: Graph) -> Any:
    (u, v), each = graph.ends.T, np.arange(graph.n, dtype=np.int32)
    return _sets(graph.n, np.concatenate((u, v, each)), np.concatenate((v, u, each)))


def _sets(n: int, owners: Ints, members: Ints) -> Any:
    from scipy.sparse import csr_array

    return csr_array((np.ones(len(owners), dtype=np.int8), (owners, members)), shape=(n, n))


def _batches(graph: Graph, sets: Any, clock: Clock) -> Iterator[Ints]:
    """The edges, so many at a time that the sets of their ends have about `_BATCH` members."""
    work = np.diff(sets.indptr)[graph.ends].sum(axis=1).cumsum()
    firsts = np.flatnonzero(np.diff(work // _BATCH, prepend=-1)).tolist()
    for first, last in pairwise([*firsts, graph.m]):
        clock.checkpoint("Listing the triples to check", first / graph.m)
        yield graph.ends[first:last]


def _hypergraph(graph: Graph, batches: Iterable[Ints], what: str) -> Hypergraph:
    kept, count = [np.zeros((0, 3), dtype=np.int32)], 0
    for batch in batches:
        count += len(batch)
        limits.require_within(count, limits.MAX_EDGES, f"or more {what}")
        kept.append(batch.astype(np.int32, copy=False))
    members = np.concatenate(kept)
    kept.clear()
    starts = 3 * np.arange(count + 1)
    return Hypergraph.from_arrays(graph.labels, starts, members, weights=graph.weights)


def with_choices(graph: Hypergraph, must: Sequence[int], never: Sequence[int]) -> Hypergraph:
    """Its hitting sets are those of `graph` that hold all of `must` and none of `never`."""
    if not must and not never:
        return graph
    banned = set(never)
    edges = [[v for v in edge if v not in banned] for edge in graph.rows()] + [[v] for v in must]
    if not all(edges):
        raise BadStep(1, "there is no solution: an edge has only vertices that must not be picked.")
    starts, members = [0, *accumulate(map(len, edges))], [v for edge in edges for v in edge]
    return Hypergraph.from_arrays(graph.labels, starts, members, weights=graph.weights)
