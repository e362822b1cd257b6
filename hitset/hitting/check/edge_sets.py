"""The edges that a replay has left, as plain sets."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from hitset.hitting.check.picking import Edge
from hitset.model import Hypergraph, ragged


class EdgeSets:
    """An edge of the input is read into a set only once a question could be about it.

    In a dense hypergraph most edges are hit before that. An unread edge is still as the input
    gave it, so every answer is the same as if all had been read at the start.

    >>> edges = EdgeSets(Hypergraph([[0, 1], [1, 2]]))
    >>> edges.hit(0)
    >>> edges.at(0), edges.at(1), edges.all()
    (set(), {frozenset({1, 2})}, {frozenset({1, 2})})
    """

    def __init__(self, graph: Hypergraph) -> None:
        # Each edge once: a set finds the very same object at once, and a copy only slowly.
        self._edges: dict[Edge, Edge] = {}
        self._at: defaultdict[int, set[Edge]] = defaultdict(set)
        self._all_read_at: set[int] = set()
        self._unread = bytearray([1]) * graph.m
        self._starts, self._members = graph.starts.data, graph.members.data
        self._by_vertex = _Index(graph.members, ragged.row_of(graph.starts))
        # A sum of fifth powers tells most edges apart. Where it does not, more edges are read.
        sums = np.add.reduceat(graph.members.astype(np.uint64) ** 5, graph.starts[:-1])
        self._by_sum = _Index(sums, np.arange(graph.m, dtype=np.int32))

    def at(self, v: int) -> set[Edge]:
        """The edges that hold v."""
        if v not in self._all_read_at:
            self._read(self._by_vertex[v])
            self._all_read_at.add(v)
        return self._at[v]

    def any_at(self, v: int) -> bool:
        """Whether an edge holds v."""
        return bool(self._at[v]) or any(self._unread[e] for e in self._by_vertex[v])

    def all(self) -> set[Edge]:
        """Every edge."""
        self._read(range(len(self._unread)))
        return set(self._edges)

    def find(self, vertices: Edge) -> Edge | None:
        """The edge of just these vertices, if there is one."""
        self._read(self._by_sum[sum(v**5 for v in vertices) % 2**64])
        return self._edges.get(vertices)

    def add(self, edge: Edge) -> None:
        """Add an edge, unless it is there."""
        if self._edges.setdefault(edge, edge) is edge:
            for v in edge:
                self._at[v].add(edge)

    def remove(self, edges: Iterable[Edge]) -> None:
        """Remove edges that `at` or `find` gave."""
        for edge in list(edges):
            del self._edges[edge]
            for v in edge:
                self._at[v].remove(edge)

    def hit(self, v: int) -> None:
        """Remove every edge that holds v, read or not."""
        self.remove(self._at[v])
        for e in self._by_vertex[v]:
            self._unread[e] = 0

    def _read(self, numbers: Iterable[int]) -> None:
        unread, starts, members = self._unread, self._starts, self._members
        for e in numbers:
            if unread[e]:
                unread[e] = 0
                self.add(frozenset(members[starts[e] : starts[e + 1]]))


class _Index:
    """For each key, the numbers of the input's edges that have it."""

    def __init__(self, keys: NDArray[np.integer], numbers: ragged.Ints) -> None:
        order = np.argsort(keys)
        self._keys, self._numbers = keys[order].data, numbers[order].data

    def __getitem__(self, key: int) -> Sequence[int]:
        return self._numbers[bisect_left(self._keys, key) : bisect_right(self._keys, key)]
