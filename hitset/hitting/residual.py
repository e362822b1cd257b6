"""What is left of a hypergraph during a run, and the words in which the rules ask about it.

An edge is a run of *slots*, one for each of its vertices. A vertex lists its edges in four
*classes*: those of one, two, three and more vertices. Slots and list entries point at each
other, so an edge leaves a list in constant time: the last entry moves into the hole.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from hitset.model import Hypergraph
from hitset.runtime.compiler import _jit_options

Table = Any  # of integers: a list when the code runs as it is, an array when it is compiled

NONE: Any = np.int32(-1)  # no vertex or edge; of their type, so a helper is compiled only once
LARGE = 4  # the class of the edges with more than three vertices
CUTS = LARGE + 1
FEW = 12  # a search through so few entries needs no cleverness
RECENT = 3


def inlined(function: Any) -> Any:
    _jit_options[function] = {"inline": "always", "_nrt": True}
    return function


class Residual(NamedTuple):
    """The hypergraph, as flat tables. No two of its edges are equal."""

    first: Table  # per edge, its first slot
    size: Table  # per edge; 0 once it is gone
    member: Table  # per slot, the vertex
    entry: Table  # per slot, its entry in that vertex's list
    edge_at: Table  # per entry, the edge
    slot_at: Table  # per entry, the slot
    cut: Table  # class k of vertex v has the entries from cut[CUTS * v + k - 1] to the next cut
    weight: Table  # per vertex, the rank of its weight
    # Notes that searches leave for later. They are no part of the hypergraph.
    watched: Table  # per vertex: see `watch`
    recent: Table  # per vertex, the edges on which its last long searches ended
    resume: Table  # one number: see `superset_of`


def unlisted(source: Hypergraph, table: Callable[..., Table]) -> Residual:
    """The hypergraph, with the vertices' lists still to be filled in by `list_edges`."""
    n, slots = source.n, len(source.members)
    weights = source.weights
    return Residual(
        first=table(source.starts[:-1]),
        size=table(source.sizes),
        member=table(source.members),
        entry=table(slots),
        edge_at=table(slots),
        slot_at=table(slots),
        cut=table(CUTS * n),
        weight=table(n if weights is None else np.unique(weights, return_inverse=True)[1]),
        watched=table(n),
        recent=table(RECENT * n),
        resume=table(1),
    )


def list_edges(graph: Residual) -> None:
    """Fill in the vertices' lists, by a counting sort."""
    cut = graph.cut
    for e in range(len(graph.size)):
        k = min(graph.size[e], LARGE)
        for v in vertices_of(graph, e):
            cut[CUTS * v + k] += 1
    total = 0
    for i in range(len(cut)):
        cut[i], total = total, total + cut[i]
    for e in range(len(graph.size)):
        k = min(graph.size[e], LARGE)
        for slot in range(graph.first[e], graph.first[e] + graph.size[e]):
            i = CUTS * graph.member[slot] + k
            entry = cut[i]
            graph.edge_at[entry], graph.slot_at[entry], graph.entry[slot] = e, slot, entry
            cut[i] = entry + 1


# Looking at the hypergraph


def size(graph: Residual, e: int) -> int:
    return graph.size[e]


def degree(graph: Residual, v: int) -> int:
    return graph.cut[CUTS * v + LARGE] - graph.cut[CUTS * v]


def count_of_size(graph: Residual, v: int, k: int) -> int:
    """How many edges of v have k vertices, or with k = LARGE, more than three."""
    return graph.cut[CUTS * v + k] - graph.cut[CUTS * v + k - 1]


def no_heavier(graph: Residual, y: int, x: int) -> bool:
    return graph.weight[y] <= graph.weight[x]


@inlined
def vertices_of(graph: Residual, e: int) -> Table:
    return graph.member[graph.first[e] : graph.first[e] + graph.size[e]]


@inlined
def edges_of(graph: Residual, v: int) -> Table:
    """The edges of v, the smaller classes first."""
    return graph.edge_at[graph.cut[CUTS * v] : graph.cut[CUTS * v + LARGE]]


@inlined
def edges_of_size(graph: Residual, v: int, k: int) -> Table:
    """The edges of v that have k vertices, or with k = LARGE, more than three."""
    return graph.edge_at[graph.cut[CUTS * v + k - 1] : graph.cut[CUTS * v + k]]


def short_edge_of(graph: Residual, v: int) -> int:
    """An edge of v that is cheap to read: the smaller of its first two."""
    entry = graph.cut[CUTS * v]
    e = graph.edge_at[entry]
    if graph.size[e] > FEW and degree(graph, v) > 1:
        return smaller(graph, e, graph.edge_at[entry + 1])
    return e


def smaller(graph: Residual, e: int, f: int) -> int:
    return e if graph.size[e] <= graph.size[f] else f


def other(graph: Residual, e: int, x: int) -> int:
    """The vertex beside x in an edge of two."""
    slot = graph.first[e]
    return graph.member[slot + 1] if graph.member[slot] == x else graph.member[slot]


def others(graph: Residual, e: int, x: int) -> tuple[int, int]:
    """The vertices beside x in an edge of three. In an edge of two, the same one twice."""
    last = graph.first[e] + graph.size[e] - 1
    z = graph.member[last - 1] if graph.member[last] == x else graph.member[last]
    return other(graph, e, x), z


def holds(graph: Residual, e: int, v: int) -> bool:
    """Whether v is in e. It reads the edge or the vertex's list, whichever is shorter."""
    first, length = graph.first[e], graph.size[e]
    if length > FEW and length > degree(graph, v):
        return e in edges_of(graph, v)
    return v in graph.member[first : first + length]


def is_subset(graph: Residual, f: int, e: int) -> bool:
    for slot in range(graph.first[f], graph.first[f] + graph.size[f]):
        if not holds(graph, e, graph.member[slot]):
            return False
    return True


# Searching


def edge_without(graph: Residual, x: int, y: int, z: int) -> int:
    """An edge of x that holds neither y nor z, or NONE.

    A hub is asked this again and again, so the edges that took long to find are tried first.
    """
    start, end = graph.cut[CUTS * x], graph.cut[CUTS * x + LARGE]
    if end - start > FEW:
        for e in graph.recent[RECENT * x : RECENT * (x + 1)]:
            if holds(graph, e, x) and not (holds(graph, e, y) or holds(graph, e, z)):
                return e
    for entry in range(start, end):
        e = graph.edge_at[entry]
        if not (holds(graph, e, y) or (z != y and holds(graph, e, z))):
            if entry - start > FEW:
                _remember(graph, x, e)
            return e
    return NONE


def hit_all_edges_of(graph: Residual, x: int, y: int, z: int) -> bool:
    """Whether every edge of x holds y or z."""
    return edge_without(graph, x, y, z) < 0


def edge_with(graph: Residual, k: int, x: int, y: int, z: int, without: int) -> int:
    """An edge of k ≤ 3 vertices that holds x, y and z (they may repeat), but not `without`."""
    rarest = x
    for v in (y, z):
        if count_of_size(graph, v, k) < count_of_size(graph, rarest, k):
            rarest = v
    for entry in range(graph.cut[CUTS * rarest + k - 1], graph.cut[CUTS * rarest + k]):
        e = graph.edge_at[entry]
        if holds(graph, e, x) and holds(graph, e, y) and holds(graph, e, z):  # noqa: SIM102
            if not holds(graph, e, without):
                return e
    return NONE


def superset_of(graph: Residual, f: int) -> int:
    """An edge that holds all of f and more, or NONE.

    The caller drops that edge and asks again, until none is left. The search runs from the end
    of a list, where a drop moves only entries that it has seen, so it goes on where it stopped.
    """
    k = min(graph.size[f] + 1, LARGE)
    v = _rarest_in(graph, f, k, LARGE)
    end = graph.resume[0] - 1 if graph.resume[0] else graph.cut[CUTS * v + LARGE]
    for entry in range(end - 1, graph.cut[CUTS * v + k - 1] - 1, -1):
        e = graph.edge_at[entry]
        if graph.size[e] > graph.size[f] and is_subset(graph, f, e):
            graph.resume[0] = entry + 1
            return e
    graph.resume[0] = 0
    return NONE


def has_twin(graph: Residual, e: int) -> bool:
    """Whether e, which has just shrunk, now equals another edge."""
    k = min(graph.size[e], LARGE)
    v = _rarest_in(graph, e, k, k)
    for f in graph.recent[RECENT * v : RECENT * (v + 1)]:
        if f != e and graph.size[f] == graph.size[e] and is_subset(graph, e, f):
            return True
    for f in edges_of_size(graph, v, k):
        if f != e and graph.size[f] == graph.size[e] and is_subset(graph, e, f):
            _remember(graph, v, f)
            return True
    return False


def watch(graph: Residual, v: int) -> None:
    """Ask that v's neighbours of degree 2 be looked at again when v's small edges change."""
    graph.watched[v] = 1


def _rarest_in(graph: Residual, e: int, low: int, high: int) -> int:
    """Of e's first few vertices, the one with the fewest edges in the classes low to high."""
    first = graph.first[e]
    rarest, fewest = NONE, len(graph.size) + 1
    for v in graph.member[first : first + min(graph.size[e], FEW)]:
        count = graph.cut[CUTS * v + high] - graph.cut[CUTS * v + low - 1]
        if count < fewest:
            rarest, fewest = v, count
    return rarest


def _remember(graph: Residual, v: int, e: int) -> None:
    for i in range(RECENT * v, RECENT * (v + 1)):
        graph.recent[i], e = e, graph.recent[i]


# Changing the hypergraph


def last_edge_of(graph: Residual, v: int) -> int:
    """The edge of v that is cheapest to take away from it."""
    return graph.edge_at[graph.cut[CUTS * v + LARGE] - 1]


def remove_edge(graph: Residual, e: int) -> None:
    k = min(graph.size[e], LARGE)
    for slot in range(graph.first[e], graph.first[e] + graph.size[e]):
        _unlist(graph, slot, k)
    graph.size[e] = 0


def leave_last_edge(graph: Residual, x: int) -> None:
    """Take x out of its last edge, which has other vertices too."""
    entry = graph.cut[CUTS * x + LARGE] - 1
    e, slot = graph.edge_at[entry], graph.slot_at[entry]
    _unlist(graph, slot, min(graph.size[e], LARGE))
    graph.size[e] -= 1
    first, k = graph.first[e], graph.size[e]
    graph.member[slot], graph.entry[slot] = graph.member[first + k], graph.entry[first + k]
    graph.slot_at[graph.entry[slot]] = slot
    if k < LARGE:  # in its vertices' lists, e moves to the class before
        for slot in range(first, first + k):
            i = CUTS * graph.member[slot] + k
            border = graph.cut[i]
            _move(graph, border, graph.entry[slot])
            graph.edge_at[border], graph.slot_at[border], graph.entry[slot] = e, slot, border
            graph.cut[i] += 1


def _unlist(graph: Residual, slot: int, k: int) -> None:
    """The last entry of class k fills the hole, the last of the next class fills that, …"""
    hole = graph.entry[slot]
    cuts = CUTS * graph.member[slot]
    for i in range(cuts + k, cuts + CUTS):
        graph.cut[i] -= 1
        if graph.cut[i] != hole:
            _move(graph, graph.cut[i], hole)
            hole = graph.cut[i]


def _move(graph: Residual, source: int, target: int) -> None:
    slot = graph.slot_at[source]
    graph.edge_at[target], graph.slot_at[target] = graph.edge_at[source], slot
    graph.entry[slot] = target
