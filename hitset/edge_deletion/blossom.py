"""Edmonds's blossom algorithm: without weights, delete-to-matching needs no search.

It also finds a barrier U that proves the matching largest (Tutte and Berge): a matching has at
most one edge for each vertex of U, and ⌊k / 2⌋ for each component of k vertices outside U.
"""

from collections import deque

import numpy as np

from hitset.model import Clock, Graph
from hitset.model.ragged import Flags

FREE = -1


def largest_matching(graph: Graph, start: Flags, clock: Clock) -> tuple[Flags, list[int] | None]:
    """Enlarge the matching `start`. The barrier is None if the clock ended the work."""
    mates = np.full(graph.n, FREE)
    mates[graph.ends[start]] = graph.ends[start][:, ::-1]
    roots = np.flatnonzero((mates == FREE) & (graph.degrees > 0)).tolist()
    mate: list[int] = mates.tolist()
    starts, neighbours = (array.data for array in graph.adjacency)
    settled: set[int] = set()  # a tree that finds no path is never of use again
    barrier: list[int] = []
    finished = True
    for done, root in enumerate(roots):
        if mate[root] != FREE:
            continue
        if done % 100 == 0:
            clock.report("Enlarging the matching", done / len(roots))
        tree = _Tree(root, mate)
        while tree.queue and mate[root] == FREE and (finished := not clock.over):
            u = tree.queue.popleft()
            for v in neighbours[starts[u] : starts[u + 1]]:
                if v not in settled and mate[root] == FREE:
                    tree.follow(u, v)
        if not finished:
            break
        if mate[root] == FREE:
            settled.update(tree.outer)
            barrier += [v for v, outer in tree.outer.items() if not outer]
    kept = np.array(mate)[graph.ends[:, 0]] == graph.ends[:, 1]
    return kept, sorted(barrier) if finished else None


class _Tree:
    """Alternating paths from a free root. An outer vertex is reached by one of even length."""

    def __init__(self, root: int, mate: list[int]) -> None:
        self.root, self.mate = root, mate
        self.outer = {root: True}
        self.queue = deque([root])
        self.link: dict[int, int] = {}  # the unmatched edge by which a vertex is reached
        self.within: dict[int, int] = {}  # leads to the base of the vertex's blossom

    def follow(self, u: int, v: int) -> None:
        """Look along an edge from the outer vertex u."""
        if v not in self.outer:
            self.outer[v], self.link[v] = False, u
            if self.mate[v] == FREE:
                self.augment(v)
            else:
                self.reach(self.mate[v])
        elif self.outer[v] and self.base(u) != self.base(v):  # an odd cycle: shrink it
            top = self.meeting(u, v)
            for member in self.around(u, v, top) + self.around(v, u, top):
                self.within[member] = top

    def reach(self, v: int) -> None:
        self.outer[v] = True
        self.queue.append(v)

    def augment(self, v: int) -> None:
        """Swap matched and unmatched edges on the path from the free vertex v to the root."""
        while v != FREE:
            u = self.link[v]
            following = self.mate[u]
            self.mate[u], self.mate[v] = v, u
            v = following

    def base(self, v: int) -> int:
        path = []
        while v in self.within:
            path.append(v)
            v = self.within[v]
        self.within.update(dict.fromkeys(path, v))
        return v

    def meeting(self, u: int, v: int) -> int:
        """The first blossom on both paths to the root. The two climb in turn."""
        seen = set()
        while True:
            if u != FREE:
                u = self.base(u)
                if u in seen:
                    return u
                seen.add(u)
                u = FREE if u == self.root else self.link[self.mate[u]]
            u, v = v, u

    def around(self, u: int, across: int, top: int) -> list[int]:
        """Link the path from u up to `top` the other way round the cycle. Returns its bases."""
        bases = []
        while self.base(u) != top:
            self.link[u], across = across, self.mate[u]
            if not self.outer[across]:
                self.reach(across)
            bases += [self.base(u), self.base(across)]
            u = self.link[across]
        return bases
