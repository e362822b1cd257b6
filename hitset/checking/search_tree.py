"""Checking the tree of a clique search: no independent set is larger than a claimed size.

At a node, some vertices are taken and some are candidates. The node lists, in this order:

1. Candidates with at most one neighbour among the candidates. Some largest set takes them.
2. Cliques. An independent set has at most one vertex in each: it fulfils at most that many of the
   clauses "one of this clique is taken".
3. Further vertices, each a clause of its own, and each with clauses that cannot all hold. These
   get a spare literal each, of which one may be true. That lets any set fulfil one more clause,
   so the new clause does not raise the bound.
4. The candidates that are in no clause. Each has a child, which takes it and none before it.

Every list starts with its length. Vertices count from 0, and sets are the bits of an int.
"""

from collections.abc import Iterator
from itertools import islice

from hitset.checking.refusal import Wrong, require
from hitset.model import Clock
from hitset.model.ragged import Ints


def check_tree(n: int, edges: list[list[int]], needs: int, tree: Ints, clock: Clock) -> None:
    """Verify that a hitting set of the edges of two vertices has `needs` of the vertices 1..n."""
    require(type(needs) is int and tree.min(initial=0) >= 0, "it must hold whole numbers.")
    near = [0] * n
    for u, v in (edge for edge in edges if len(edge) == 2):
        near[u - 1] |= 1 << v - 1
        near[v - 1] |= 1 << u - 1
    stream, waiting, nodes = iter(tree.data), [((1 << n) - 1, 0)], 0
    try:
        while waiting:
            if nodes % 500 == 0:
                clock.checkpoint("Checking the search tree")
            nodes += 1
            bound = _node(near, *waiting.pop(), stream, waiting)
            require(bound <= n - needs, f"node {nodes:,} proves only {n - bound:,}.")
    except StopIteration:
        raise Wrong("its tree is cut short.") from None


def _node(
    near: list[int],
    candidates: int,
    taken: int,
    stream: Iterator[int],
    waiting: list[tuple[int, int]],
) -> int:
    """The size of the largest independent set that the node's children leave to it, at most."""
    for v in islice(stream, next(stream)):
        if not candidates >> v & 1 or (near[v] & candidates).bit_count() > 1:
            raise Wrong("its tree takes a vertex for no reason.")
        candidates &= ~near[v] & ~(1 << v)
        taken += 1

    clauses, covered = [], 0
    for _ in range(cliques := next(stream)):
        clique = 0
        for v in islice(stream, next(stream)):
            if clique & ~near[v]:
                raise Wrong("a set in its tree is no clique.")
            clique |= 1 << v
        clauses.append(clique)
        covered |= clique

    rivals = list(near)  # per literal, those that cannot be true with it
    for _ in range(next(stream)):
        v = range(len(near))[next(stream)]
        clauses.append(1 << v)
        covered |= 1 << v
        conflict = list(islice(stream, next(stream)))
        _refute([clauses[i] for i in conflict], rivals)
        spare = 1 << len(rivals)
        spares = (spare << len(conflict)) - spare
        for i in conflict:
            clauses[i] |= spare
            rivals.append(spares ^ spare)
            spare <<= 1

    children = []
    for v in islice(stream, next(stream)):
        children.append((candidates & ~near[v] & ~(1 << v), taken + 1))
        candidates &= ~(1 << v)
    require(not candidates & ~covered, "its tree leaves a vertex out.")
    waiting += reversed(children)
    return taken + cliques


def _refute(clauses: list[int], rivals: list[int]) -> None:
    """In their order, each clause has one literal left, until one has none."""
    possible = -1
    for clause in clauses:
        left = clause & possible
        if not left:
            return
        if left & (left - 1):
            break
        possible &= ~rivals[left.bit_length() - 1]
    raise Wrong("its tree claims a conflict that is none.")
