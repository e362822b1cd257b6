"""The algorithms of this chapter, on plain sets. Each decides or shrinks the question (edges, k):
is there a hitting set of at most k vertices?

Cygan et al., "Parameterized Algorithms", chapters 2 and 3, has all but the last.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, count
from typing import NamedTuple

from hitset.cover.kernel.residual import Residual
from hitset.cover.kernel.rules.lp import LP
from hitset.model import Clock

Edge = frozenset[str]
Edges = Sequence[Edge]


def in_order(edges: Iterable[Edge]) -> list[Edge]:
    """Each edge once: the smallest first, and then by the alphabet."""
    return sorted(set(edges), key=lambda edge: (len(edge), sorted(edge)))


def vertices_of(edges: Iterable[Edge]) -> list[str]:
    """The vertices that lie in some edge."""
    return sorted(set().union(*edges))


def degrees(edges: Edges) -> Counter[str]:
    """The number of edges at each vertex."""
    return Counter(sorted(v for edge in edges for v in edge))


def not_hit(edges: Edges, picks: Iterable[str]) -> list[Edge]:
    """What is left after the picks."""
    picked = set(picks)
    return in_order(edge for edge in edges if picked.isdisjoint(edge))


class Node(NamedTuple):
    """A node of the search tree: the picks that lead to it, and the edges that they leave."""

    picks: tuple[str, ...]
    left: Edges


def search(edges: Edges, k: int, picks: tuple[str, ...] = ()) -> Iterator[Node]:
    """Branch on a smallest edge that is not hit. Yields the nodes, up to the first solution.

    With edges of at most d vertices, the tree has at most d^k leaves.
    """
    left = not_hit(edges, picks)
    yield Node(picks, left)
    if left and len(picks) < k:
        for v in sorted(left[0]):
            for node in search(left, k, (*picks, v)):
                yield node
                if not node.left:
                    return


def solution(edges: Edges, k: int) -> tuple[str, ...] | None:
    """A hitting set of at most k vertices, or None if there is none."""
    return next((node.picks for node in search(edges, k) if not node.left), None)


def smallest(edges: Edges) -> tuple[str, ...]:
    """An optimal hitting set: try k = 0, 1, 2, …"""
    return next(found for k in count() if (found := solution(edges, k)) is not None)


class Kernel(NamedTuple):
    """The question (edges, k) that is left after the picks. If `refuted`, the answer is no."""

    picks: Sequence[str]
    edges: Edges
    k: int
    refuted: bool


def buss(edges: Edges, k: int) -> Kernel:
    """For a graph: while some vertex has more than k edges, pick it, and lower k by 1.

    Then k vertices hit at most k² edges. So the kernel has at most k² edges, or is refuted.
    """
    picks: list[str] = []
    while k and edges:
        ((v, degree),) = degrees(edges).most_common(1)
        if degree <= k:
            break
        picks.append(v)
        edges, k = not_hit(edges, [v]), k - 1
    return Kernel(picks, edges, k, len(edges) > k * k)


def lp_values(edges: Edges) -> dict[str, float]:
    """An optimum of a graph's LP, with the values 0, ½ and 1 alone.

    The LP rule's first crown takes in every vertex that its matching leaves out. The rest is
    matched perfectly, so no values for it do better than halves.
    """
    labels = vertices_of(edges)
    near = {
        i: {j for j, u in enumerate(labels) if frozenset({u, v}) in edges}
        for i, v in enumerate(labels)
    }
    values = dict.fromkeys(labels, 0.5)
    if crown := next(LP.find(Residual(near), Clock()), None):
        values |= {labels[v]: 0 for v in crown.mark} | {labels[v]: 1 for v in crown.pick}
    return values


def lp_kernel(edges: Edges, k: int) -> Kernel:
    """For a graph: pick the vertices at 1, and keep those at ½ (Nemhauser and Trotter).

    If the LP's total is at most k, then at most 2k vertices are at ½. If not, the answer is no.
    """
    values = lp_values(edges)
    ones = [v for v in values if values[v] == 1]
    return Kernel(ones, not_hit(edges, ones), k - len(ones), sum(values.values()) > k)


class Sunflower(NamedTuple):
    """Edges of which every two share just the core."""

    core: Edge
    edges: Edges


def find_sunflower(edges: Edges, petals: int) -> Sunflower | None:
    """For each possible core, collect edges whose petals share no vertex, first come first served.

    This can miss a sunflower, but not among more than d!·(petals − 1)^d edges of at most d
    vertices: the proof of the sunflower lemma (Erdős and Rado) collects them in the same way.
    """
    parts = (part for e in edges for size in range(len(e)) for part in combinations(e, size))
    for core in in_order(map(frozenset, parts)):
        found: list[Edge] = []
        for edge in edges:
            if core <= edge and all(edge & other == core for other in found):
                found.append(edge)
        if len(found) >= petals:
            return Sunflower(core, found[:petals])
    return None


def with_core(edges: Edges, core: Edge) -> list[Edge]:
    """The core, in place of all edges that hold it."""
    return in_order(core if core <= edge else edge for edge in edges)


def sunflower_kernel(edges: Edges, k: int) -> tuple[list[Sunflower], Kernel]:
    """While there is a sunflower with k + 1 petals, put its core in place of the edges at it.

    An empty core refutes. Otherwise at most 6k³ edges are left, if none has over three vertices.
    """
    flowers = []
    while flower := find_sunflower(edges, k + 1):
        flowers.append(flower)
        if not flower.core:
            break
        edges = with_core(edges, flower.core)
    return flowers, Kernel([], edges, k, flower is not None)


def small_edges(edges: Edges, steps: int) -> list[Edge]:
    """For a graph: the edges whose ends the rule Small edge picks, in at most so many steps.

    Each step takes 2 vertices away, and lowers the optimum by at least 1. With an optimal solution
    of the rest, the picks exceed the optimum by at most the number of steps.
    """
    taken: list[Edge] = []
    while len(taken) < steps and (left := not_hit(edges, vertices_of(taken))):
        taken.append(left[0])
    return taken
