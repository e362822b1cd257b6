"""Connected components of a family of vertex sets, and strong components of a digraph."""

from collections.abc import Callable, Iterable

import numpy as np

from hitset.model.ragged import Ints
from hitset.runtime.compiler import Kernel

_COMPILE_FROM = 2_000_000  # members: SciPy is done with fewer before Numba has loaded


def component_of(n: int, starts: Ints, members: Ints) -> Ints:
    """For each of n vertices, the number of its component. Sets that meet share one."""
    if len(members) >= _COMPILE_FROM:
        root = np.arange(n, dtype=np.int32)
        _unite.compiled(root, starts, members)
        return (np.cumsum(root == np.arange(n), dtype=np.int32) - 1)[root]
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    # One node per vertex, and then one per set, with arcs to its vertices: nothing to sort.
    arcs = np.concatenate((np.zeros(n, dtype=np.int32), starts), dtype=np.int32)
    links = csr_array((np.ones(len(members)), members, arcs), shape=(len(arcs) - 1,) * 2)
    return connected_components(links, directed=False)[1][:n]


@Kernel
def _unite(root: Ints, starts: Ints, members: Ints) -> None:
    """Union-find with path halving. In the end, `root[v]` is the least vertex of v's component."""
    for row in range(len(starts) - 1):
        least = -1
        for i in range(starts[row], starts[row + 1]):
            v = members[i]
            while root[v] != v:
                root[v] = root[root[v]]
                v = root[v]
            if least >= 0:
                root[max(least, v)] = min(least, v)
            least = v if least < 0 else min(least, v)
    for v in range(len(root)):
        root[v] = root[root[v]]


def strong_components(
    vertices: Iterable[int],
    successors: Callable[[int], set[int]],
    predecessors: Callable[[int], Iterable[int]],
) -> list[list[int]]:
    """The strongly connected components, sources first: arcs between them point forward.

    Kosaraju's algorithm, for vertices from 0 up. Its depth-first search starts from the last of
    `vertices` and takes the highest successor first, which fixes the order of the components.
    Searches call this on a great many small graphs, where copying one into a library's form
    would take longer than the work itself.

    >>> heads, tails = {0: {1}, 1: {0}, 2: {0}}, {0: {1, 2}, 1: {0}, 2: set()}
    >>> [sorted(found) for found in strong_components(heads, heads.get, tails.get)]
    [[2], [0, 1]]
    """
    stack = list(vertices)
    unseen, finished = set(stack), []
    while stack:
        v = stack.pop()
        if v < 0:
            finished.append(~v)
        elif v in unseen:
            unseen.remove(v)
            stack.append(~v)  # comes up again once all below v are finished
            stack += sorted(successors(v) & unseen)
    unseen, components = set(finished), []
    for root in reversed(finished):
        if root in unseen:
            unseen.remove(root)
            components.append(component := [root])
            for v in component:
                reached = unseen.intersection(predecessors(v))
                unseen -= reached
                component += reached
    return components
