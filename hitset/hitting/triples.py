"""Graph problems as hitting set: the three-vertex patterns that must go become the edges."""

from collections.abc import Iterator

import numpy as np

from hitset.model import Clock, Graph, Hypergraph, LimitError, limits, ragged
from hitset.model.ragged import Flags, Ints

_BATCH = 1 << 19  # wedges looked at together, which bounds the memory

Wedges = tuple[Ints, Ints, Ints]  # paths left - centre - right, with left < right


def triangles(graph: Graph, clock: Clock | None = None) -> Hypergraph:
    """The graph's triangles, in O(m^1.5) look-ups (Chiba and Nishizeki, 1985).

    >>> from hitset.model import as_graph
    >>> list(triangles(as_graph(["ab", "bc", "ac", "cd"])).edges())
    [('a', 'b', 'c')]
    """
    return _patterns(graph, _upward_neighbours(graph), clock, closed=True, what="triangles")


def induced_paths(graph: Graph, clock: Clock | None = None) -> Hypergraph:
    """The paths of three vertices whose ends are not adjacent.

    >>> from hitset.model import as_graph
    >>> list(induced_paths(as_graph(["ab", "bc", "ac", "cd"])).edges())
    [('a', 'c', 'd'), ('b', 'c', 'd')]
    """
    what = "induced paths"
    wedges = _pairs_among(graph.degrees)
    if wedges > limits.MAX_EDGES:
        # A wedge is an induced path or one of a triangle's three, so count the triangles.
        upward = _upward_neighbours(graph)
        _require_few(wedges - 3 * _pairs_among(np.diff(upward[0])), what)
        closed = sum(len(centre) for _, centre, _ in _wedges(graph, upward, clock, closed=True))
        _require_few(wedges - 3 * closed, what)
        if wedges == 3 * closed:
            return _hypergraph(graph, [])
    return _patterns(graph, graph.adjacency, clock, closed=False, what=what)


def _patterns(
    graph: Graph, lists: tuple[Ints, Ints], clock: Clock | None, *, closed: bool, what: str
) -> Hypergraph:
    found, count = [], 0
    for left, centre, right in _wedges(graph, lists, clock, closed=closed):
        count += len(centre)
        _require_few(count, what)
        rising = np.minimum(left, centre), centre.clip(left, right), np.maximum(right, centre)
        found.append(np.column_stack(rising))
    return _hypergraph(graph, found)


def _hypergraph(graph: Graph, batches: list[Ints]) -> Hypergraph:
    triples = np.concatenate([np.zeros((0, 3), dtype=np.int32), *batches])
    batches.clear()
    starts = np.arange(0, triples.size + 1, 3)
    return Hypergraph.from_arrays(graph.labels, starts, triples, weights=graph.weights)


def _upward_neighbours(graph: Graph) -> tuple[Ints, Ints]:
    """Each vertex's neighbours of higher degree: few, and each triangle is a wedge of them once."""
    starts, neighbours = graph.adjacency
    owners = ragged.row_of(starts)
    rank = _key(graph.degrees, np.arange(graph.n))
    upward = rank[neighbours] > rank[owners]
    return ragged.starts_of(upward)[starts], neighbours[upward]


def _wedges(
    graph: Graph, lists: tuple[Ints, Ints], clock: Clock | None, *, closed: bool
) -> Iterator[Wedges]:
    """In batches, each two in a vertex's list that are adjacent (`closed`), or that are not."""
    starts, neighbours = lists
    owners = ragged.row_of(starts)
    later = starts[owners + 1] - np.arange(len(neighbours)) - 1  # partners in the same list
    before = ragged.starts_of(later)
    edges = np.sort(_key(*graph.ends.T))
    bits = graph.m.bit_length() + 3
    taken = np.zeros(1 << bits, dtype=bool)
    taken[_hashed(edges, bits)] = True
    first = 0
    while before[first] < before[-1]:
        if clock and first:
            clock.checkpoint("Listing the triples to hit", before[first] / before[-1])
        last = min(int(before.searchsorted(before[first] + _BATCH)), len(later))
        left = np.repeat(np.arange(first, last), later[first:last])
        right = left + 1 + np.arange(before[first], before[last]) - before[left]
        keys = _key(neighbours[left], neighbours[right])
        adjacent = taken.take(_hashed(keys, bits))  # this spares most pairs the slower search
        adjacent[adjacent] = _among(edges, keys[adjacent])
        wanted = adjacent == closed
        left, right = left[wanted], right[wanted]
        yield neighbours[left], owners[left], neighbours[right]
        first = last


def _key(high: Ints, low: Ints) -> Ints:
    return (high.astype(np.int64) << 32) | low


def _hashed(keys: Ints, bits: int) -> Ints:
    return (keys * 0x1E3779B97F4A7C15 >> 64 - bits) & (1 << bits) - 1


def _among(ordered: Ints, keys: Ints) -> Flags:
    return ordered.take(ordered.searchsorted(keys), mode="clip") == keys


def _pairs_among(counts: Ints) -> int:
    return int((counts * (counts - 1) // 2).sum())


def _require_few(at_least: int, what: str) -> None:
    if at_least > limits.MAX_EDGES:
        raise LimitError(
            f"the graph has at least {at_least:,} {what}, more than the limit of "
            f"{limits.MAX_EDGES:,}. Use a part of the graph, or leave out its largest hubs."
        )
