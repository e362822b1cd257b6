"""The graph that is left to cover, the record of one change to it, and lifting."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from hitset.model import Graph, Step

Neighbours = dict[int, set[int]]  # holds only the vertices that have an edge


class Choice(NamedTuple):
    """A decision put off until lifting: `then` if all of `test` is covered, else `otherwise`."""

    test: Sequence[int]
    then: Sequence[int]
    otherwise: Sequence[int]


class Reduction(NamedTuple):
    """What a rule found. Most fields are the keys of its step; see `hitset.model.trace`."""

    rule: str
    vertex: int | None = None
    by: int | None = None
    pick: Sequence[int] = ()
    erase: Sequence[int] = ()
    merge: Sequence[int] = ()
    into: int | None = None
    add: Sequence[tuple[int, int]] = ()
    witness: Sequence[tuple[int, int]] = ()
    mark: Sequence[int] = ()
    choice: Choice | None = None

    @property
    def cost(self) -> int:
        """By how much the minimum cover falls."""
        return len(self.pick) + (len(self.choice.otherwise) if self.choice else 0)

    def shown(self) -> Step:
        """The keys of its step."""
        return {key: getattr(self, key) for key in self._fields[1:-1]}

    def lift(self, cover: set[int]) -> None:
        """Turn a cover of the graph after this reduction into one of the graph before it."""
        if self.choice:
            test, then, otherwise = self.choice
            chosen = then if cover.issuperset(test) else otherwise
            cover.discard(self.into)
            cover.update(chosen)
        cover.update(self.pick)


class Residual:
    """A graph that reductions change, and that can take them back."""

    def __init__(self, near: Neighbours) -> None:
        self.near = near
        self.cost = 0  # of all reductions so far
        self.done: list[Reduction] = []
        self.mate: dict[int, int] = {}  # the LP's last matching, from which the next one starts
        self._removed: list[list[tuple[int, set[int]]]] = []

    def apply(self, reduction: Reduction) -> set[int]:
        """Make the change, and return the vertices whose neighbours it changed."""
        near, added = self.near, reduction.add
        for u, v in added:
            near[u].add(v)
            near[v].add(u)
        touched = set(chain.from_iterable(added))
        removed = []
        for v in (*reduction.pick, *reduction.erase, *reduction.merge):
            removed.append((v, others := near.pop(v)))
            touched |= others
            for u in others:
                near[u].remove(v)
        removed += [(v, near.pop(v)) for v in touched if v in near and not near[v]]
        self.cost += reduction.cost
        self.done.append(reduction)
        self._removed.append(removed)
        return near.keys() & touched

    def rewind(self, count: int) -> None:
        """Take back all but the first `count` reductions."""
        near = self.near
        while len(self.done) > count:
            reduction = self.done.pop()
            self.cost -= reduction.cost
            for v, others in reversed(self._removed.pop()):
                near[v] = others
                for u in others:
                    near[u].add(v)
            for u, v in reduction.add:
                near[u].remove(v)
                near[v].remove(u)

    def lifted(self, cover: Iterable[int]) -> set[int]:
        """A cover of what is left, as a cover of the graph before any reduction."""
        whole = set(cover)
        for reduction in reversed(self.done):
            reduction.lift(whole)
        return whole


def graph_of(near: Neighbours, vertices: Sequence[int]) -> Graph:
    """The graph on whole components, whose rising `vertices` become its labels."""
    tails = np.repeat(np.arange(len(vertices)), [len(near[v]) for v in vertices])
    heads = np.fromiter(chain.from_iterable(near[v] for v in vertices), np.int64, len(tails))
    heads = np.searchsorted(vertices, heads)
    keys = np.sort((tails << 32 | heads)[tails < heads])
    return Graph.from_pairs(vertices, np.column_stack((keys >> 32, keys & 0xFFFFFFFF)))


def connected_components(near: Neighbours) -> Iterator[list[int]]:
    """The vertices of each connected component, rising."""
    seen: set[int] = set()
    for start in sorted(near):
        if start not in seen:
            seen.add(start)
            found = [start]
            for v in found:
                found += (fresh := near[v] - seen)
                seen |= fresh
            yield sorted(found)


def is_clique(near: Neighbours, vertices: set[int]) -> bool:
    """Whether every two of the vertices are adjacent."""
    return all(len(vertices - near[v]) == 1 for v in vertices)
