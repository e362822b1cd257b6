"""The part of a digraph that is still undecided."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Self

import numpy as np

from hitset.model import Clock, Digraph, Step, ragged
from hitset.model.ragged import Flags, Ints
from hitset.search.components import strong_components

Arc = tuple[int, int]
_BLOCK = 10_000  # vertices between two looks at the clock


class Residual:
    """A digraph that steps change. A vertex that was decided is no longer a key of `succ`."""

    def __init__(self, succ: dict[int, set[int]], pred: dict[int, set[int]]) -> None:
        self.succ = succ
        self.pred = pred

    @classmethod
    def of(
        cls, digraph: Digraph, vertices: Sequence[int] | None = None, clock: Clock | None = None
    ) -> Self:
        """An instance, or its subgraph on some rising vertices. A stop can end a large one."""
        kept = np.ones(digraph.n, dtype=bool)
        if vertices is not None:
            kept = np.isin(np.arange(digraph.n), vertices)
        return cls(
            _sets(*digraph.successors, kept, clock), _sets(*digraph.predecessors, kept, clock)
        )

    def __len__(self) -> int:
        return len(self.succ)

    def two_way(self, v: int) -> set[int]:
        """The vertices with an arc to v and an arc from v: its neighbours in the pi-graph."""
        return self.succ[v] & self.pred[v]

    def one_way_succ(self, v: int) -> set[int]:
        """The successors of v that have no arc back."""
        return self.succ[v] - self.pred[v]

    def one_way_pred(self, v: int) -> set[int]:
        """The predecessors of v to which it has no arc back."""
        return self.pred[v] - self.succ[v]

    def paths_through(self, v: int) -> int:
        """In-degree times out-degree."""
        return len(self.pred[v]) * len(self.succ[v])

    def two_way_pairs(self) -> list[Arc]:
        """The edges of the pi-graph, each once."""
        return [(u, v) for u in self.succ for v in sorted(self.two_way(u)) if u < v]

    def two_way_share(self) -> float:
        """Which share of the arcs is two-way."""
        return 2 * len(self.two_way_pairs()) / max(1, sum(map(len, self.succ.values())))

    def within(self, vertices: Iterable[int]) -> Self:
        """A copy of the subgraph on these vertices."""
        order = sorted(vertices)
        kept = set(order)
        return type(self)(
            {v: self.succ[v] & kept for v in order}, {v: self.pred[v] & kept for v in order}
        )

    def without(self, vertices: Iterable[int] = ()) -> Self:
        """A copy that lacks these vertices."""
        return self.within(self.succ.keys() - vertices)

    def arcs(self) -> Ints:
        """One row per arc: its tail and its head."""
        tails = np.repeat(list(self.succ), [len(heads) for heads in self.succ.values()])
        heads = np.fromiter(chain.from_iterable(self.succ.values()), dtype=np.int64)
        return np.column_stack((tails, heads))

    def apply(self, step: Step) -> set[int]:
        """Make a step's changes, and return the vertices whose arcs changed."""
        touched: set[int] = set()
        for v in (*step.get("pick", ()), *step.get("erase", ()), *step.get("merge", ())):
            heads, tails = self.succ.pop(v) - {v}, self.pred.pop(v) - {v}
            for head in heads:
                self.pred[head].remove(v)
            for tail in tails:
                self.succ[tail].remove(v)
            touched |= heads | tails
            touched.discard(v)
        for tail, head in step.get("drop", ()):
            self.succ[tail].remove(head)
            self.pred[head].remove(tail)
            touched.update((tail, head))
        for tail, head in step.get("add", ()):
            self.succ[tail].add(head)
            self.pred[head].add(tail)
        return touched

    def shortcuts(self, v: int) -> list[Arc]:
        """The missing arcs that would stand for the paths through v."""
        return [
            (tail, head)
            for tail in sorted(self.pred[v])
            for head in sorted(self.succ[v] - self.succ[tail])
        ]

    def strong_components(self, one_way: bool = False) -> list[list[int]]:
        """Those of two or more vertices, smallest first; `one_way` ignores two-way arcs."""
        forward = self.one_way_succ if one_way else self.succ.__getitem__
        backward = self.one_way_pred if one_way else self.pred.__getitem__
        found = strong_components(self.succ, forward, backward)
        components = [sorted(component) for component in found if len(component) > 1]
        return sorted(components, key=lambda component: (len(component), component[0]))


def _sets(starts: Ints, items: Ints, kept: Flags, clock: Clock | None) -> dict[int, set[int]]:
    vertices, sets = np.flatnonzero(kept), dict[int, set[int]]()
    for first in range(0, len(vertices), _BLOCK):
        if first and clock is not None:
            clock.checkpoint("Setting the graph up", first / len(vertices))
        block = vertices[first : first + _BLOCK]
        cuts, flat = ragged.take_rows(starts, items, block)
        rows = ragged.as_lists(ragged.starts_of(kept[flat])[cuts], flat[kept[flat]])
        sets.update(zip(block.tolist(), map(set, rows), strict=True))
    return sets
