"""The LP of vertex cover, solved by bipartite matching (Nemhauser and Trotter).

Give each vertex a left and a right copy, and join left u to right v for each edge, both ways
round. A maximum matching of that graph is twice the LP's value.
"""

from hitset.cover.kernel.residual import Neighbours, Residual
from hitset.model import Clock


def match(graph: Residual, clock: Clock) -> bool:
    """Grow `graph.mate` (left → right) to a maximum matching. False if the time ran out first."""
    near = graph.near
    mate = graph.mate = {u: v for u, v in graph.mate.items() if v in near.get(u, ())}
    owner = {right: left for left, right in mate.items()}
    backwards = False
    while not clock.over:
        seen: set[int] = set()  # shared by a round's searches, as in Pothen and Fan's method
        size = len(mate)
        for start in sorted(near.keys() - mate.keys()):
            path, right = _augmenting_path(near, owner, start, seen, backwards)
            for left in reversed(path):
                owner[right] = left
                mate[left], right = right, mate.get(left, -1)
        if len(mate) == size:
            return True
        backwards = not backwards
    return False


def _augmenting_path(
    near: Neighbours, owner: dict[int, int], start: int, seen: set[int], backwards: bool
) -> tuple[list[int], int]:
    """The left vertices of an alternating path, and the free right vertex at its end."""
    path: list[int] = [start]
    untried: list[list[int]] = []
    while path:
        if len(untried) < len(path):
            untried.append(sorted(near[path[-1]] - seen, reverse=backwards))
            for right in untried[-1]:
                if right not in owner:
                    return path, right
        if not untried[-1]:
            untried.pop()
            path.pop()
        elif (right := untried[-1].pop()) not in seen:
            seen.add(right)
            path.append(owner[right])
    return [], -1
