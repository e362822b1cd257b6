"""The one structure that this package computes on: a hypergraph's edges, each with a weight.

An instance's edges all weigh 1. The graphs that the paper derives from it have real weights.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from hitset.model import Clock, Hypergraph, ragged
from hitset.model.ragged import Flags, Ints

NONE: Ints = np.zeros(0, dtype=np.int64)
MOST_UNTIMED = 1_000_000  # edge members


@dataclass(eq=False)
class Edges:
    """Edge e is `members[starts[e]:starts[e + 1]]`, over the vertices 0..n-1.

    On a large graph with a `clock`, each pass over the edges raises `Stopped` once that is over.
    """

    n: int
    starts: Ints
    members: Ints
    weights: Ints
    clock: Clock | None = None

    @classmethod
    def of(cls, instance: Hypergraph) -> Self:
        """Every edge counts once, whatever weight its file gives it."""
        return cls(instance.n, instance.starts, instance.members, np.ones(instance.m, np.int64))

    @classmethod
    def of_pairs(cls, n: int, pairs: ArrayLike) -> Self:
        """A graph, in which a pair weighs as much as the number of times that it is listed."""
        low, high = np.asarray(pairs, dtype=np.int64).reshape(-1, 2).T
        keys, times = np.unique(low * n + high, return_counts=True)
        return cls(n, 2 * np.arange(len(keys) + 1), np.column_stack(divmod(keys, n)).ravel(), times)

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.weights)

    @cached_property
    def sizes(self) -> Ints:
        """The size of each edge."""
        return np.diff(self.starts)

    @cached_property
    def degrees(self) -> Ints:
        """For each vertex, the weight of its edges."""
        return self.per_vertex(self.weights)

    @cached_property
    def incidence(self) -> tuple[Ints, Ints]:
        """(starts, edges): the edges of v are `edges[starts[v]:starts[v + 1]]`."""
        starts = ragged.starts_of(np.bincount(self.members, minlength=self.n))
        return starts, ragged.row_of(self.starts)[ragged.stable_order(self.members)]

    @cached_property
    def union(self) -> Ints:
        """The vertices that lie in an edge, rising."""
        return np.flatnonzero(self.degrees)

    def edge(self, e: int) -> Ints:
        """The vertices of edge e."""
        return self.members[self.starts[e] : self.starts[e + 1]]

    def require_time(self) -> None:
        """Call this before a pass over the edges."""
        if self.clock is not None and len(self.members) > MOST_UNTIMED:
            self.clock.require_time("Building candidates")

    def per_vertex(self, amounts: Ints) -> Ints:
        """Given an amount for each edge, the sum over each vertex's edges."""
        self.require_time()
        some = np.flatnonzero(amounts)
        starts, members = self.starts, self.members
        if 2 * len(some) < self.m:
            (starts, members), amounts = ragged.take_rows(starts, members, some), amounts[some]
        shares = np.repeat(amounts.astype(np.float64), np.diff(starts))
        return np.bincount(members, shares, self.n).astype(np.int64)

    def per_edge(self, amounts: Ints | Flags) -> Ints:
        """Given an amount for each vertex, the sum over each edge's vertices."""
        self.require_time()
        kind = np.int32 if amounts.dtype == bool else np.int64
        return ragged.reduced(np.add, self.starts, amounts.take(self.members).astype(kind))

    def flags(self, vertices: Ints) -> Flags:
        """For each vertex, whether it is one of these."""
        flags = np.zeros(self.n, dtype=bool)
        flags[vertices] = True
        return flags

    def held(self, vertices: Ints) -> Ints:
        """For each edge, how many of these vertices it holds."""
        return self.per_edge(self.flags(vertices))

    def inside(self, vertices: Ints) -> Flags:
        """For each edge, whether all its vertices are among these."""
        return self.held(vertices) == self.sizes

    def value(self, vertices: Ints) -> int:
        """The weight of the edges inside a set. A small set looks only at its own edges."""
        if not len(vertices):
            return 0
        if len(vertices) * 20 > self.n:
            return int(self.weights[self.inside(vertices)].sum())
        edges, held = np.unique(ragged.take_rows(*self.incidence, vertices)[1], return_counts=True)
        return int(self.weights[edges[held == self.sizes[edges]]].sum())

    def only(self, kept: Flags | Ints) -> "Edges":
        """Some of the edges, given by flags or by numbers, over the same vertices."""
        self.require_time()
        rows = np.arange(self.m)[kept]
        starts, members = ragged.take_rows(self.starts, self.members, rows)
        return Edges(self.n, starts, members, self.weights[rows], self.clock)

    def fitting(self, k: int) -> "Edges":
        """The edges that k vertices can hold."""
        return self if self.sizes.max(initial=0) <= k else self.only(self.sizes <= k)

    def compact(self) -> tuple["Edges", Ints]:
        """The same edges without the vertices that lie in none, and the old number of each."""
        self.require_time()
        if 20 * len(self.members) < self.n:
            old, members = np.unique(self.members, return_inverse=True)
        else:
            used = self.flags(self.members)
            old, members = np.flatnonzero(used), (np.cumsum(used) - 1).take(self.members)
        return Edges(len(old), self.starts, members, self.weights, self.clock), old

    def __getstate__(self) -> dict[str, Any]:
        """A clock cannot be sent to another process."""
        return vars(self) | {"clock": None}


def highest(scores: Ints, count: int) -> Ints:
    """The `count` vertices of highest score, without any of score 0. Ties go to the first."""
    least = np.partition(scores, -count)[-count] if 0 < count < len(scores) else 1
    ranked = np.flatnonzero(scores >= max(least, 1))
    return ranked[np.argsort(-scores[ranked], kind="stable")[:count]]
