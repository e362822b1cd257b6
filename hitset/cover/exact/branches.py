"""The branches of branch-and-reduce: mirrors, satellites and packing constraints.

A packing constraint (Akiba and Iwata) is a set of vertices of which at least one must stay out
of the cover. A cover that breaks one is no better than one that another branch looks at.
"""

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from hitset.cover.kernel.residual import Neighbours, Reduction, is_clique

Constraint = frozenset[int]


class Branch(NamedTuple):
    """What one side of a branching decides, and the constraints that it adds."""

    decision: Reduction
    constraints: list[Constraint]


def branches(near: Neighbours) -> tuple[Branch, Branch]:
    """Branch on a vertex of highest degree; of those, the one whose neighbours share fewest edges.

    The first branch, with the vertex in the cover, must be searched first.
    """
    highest = max(map(len, near.values()))
    tied = (v for v, around in near.items() if len(around) == highest)
    v = min(tied, key=lambda v: (sum(len(near[u] & near[v]) for u in near[v]), v))
    twins = mirrors(near, v)
    # With all its neighbours in the cover, v would not be needed.
    inside = Branch(Reduction("branch-in", v, pick=(v, *twins), mark=twins), [frozenset(near[v])])
    if twins:
        return inside, Branch(Reduction("branch-out", v, pick=sorted(near[v])), [])
    # If all further neighbours of a neighbour u were in the cover, v could take u's place.
    beyond = [frozenset(near[u] - near[v] - {v}) for u in sorted(near[v])]
    satellites = sorted({min(further) for further in beyond if len(further) == 1})
    if any(not near[u].isdisjoint(satellites) for u in satellites):
        satellites = []  # they cannot all stay out, and the constraints will say so
    pick = sorted(near[v].union(*(near[u] for u in satellites)))
    return inside, Branch(Reduction("branch-out", v, pick=pick, mark=satellites), beyond)


def mirrors(near: Neighbours, v: int) -> list[int]:
    """The vertices u two steps from v for which the neighbours of v that u lacks are a clique.

    Some minimum cover leaves v out, or every one holds v and all its mirrors.
    """
    second = set(chain.from_iterable(near[u] for u in near[v])) - near[v] - {v}
    return sorted(u for u in second if is_clique(near, near[v] - near[u]))


def carried(
    constraints: Iterable[Constraint], reductions: list[Reduction], near: Neighbours
) -> list[Constraint]:
    """The constraints after some reductions, with the picked vertices struck out.

    One is dropped once it is met, or once it names a vertex whose fate waits for lifting.
    """
    merged = {reduction.into for reduction in reductions}
    picked = {v for reduction in reductions for v in reduction.pick} - merged
    rests = (constraint - picked for constraint in constraints)
    return [rest for rest in rests if near.keys() >= rest and rest.isdisjoint(merged)]


def forced(near: Neighbours, constraints: list[Constraint]) -> Reduction | None:
    """One vertex of a constraint stays out, so a neighbour of all of them is in the cover."""
    for constraint in constraints:
        if common := set.intersection(*(near[v] for v in constraint)):
            return Reduction("constraint", pick=sorted(common), mark=sorted(constraint))
    return None
