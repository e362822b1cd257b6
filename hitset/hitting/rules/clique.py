"""The clique rule, which is not in the thesis."""

from collections.abc import Collection, Iterator
from itertools import combinations

from hitset.hitting.rules.match import Clique
from hitset.hitting.rules.move import Objection, Slot
from hitset.hitting.rules.rule import rule
from hitset.hitting.rules.view import Edge, View, in_order
from hitset.model import Step
from hitset.model.words import edge, names


@rule("Clique", "Cliq")
def clique(H: View, x: int) -> Iterator[Clique]:
    """If every two vertices of a group contain an edge, or every three do, pick the group, but
    spare members whose edges the others hit.

    Let every t of the k > t vertices contain an edge. A solution leaves out fewer than t of them,
    and none is of use afterwards, so the optimum falls by at least k − t + 1. With t − 1 spared,
    the step is exact. The neighbours of x can form exponentially many cliques with it, so the
    engine grows only a few.
    """
    for t in (2, 3):
        for members in _grown(H, frozenset({x}), t, sorted(H.neighbours(x))):
            yield from picks_in(H, members, t)


def _grown(H: View, members: Edge, t: int, candidates: list[int]) -> Iterator[Edge]:
    """The cliques that these members form with some candidates. The first one is maximal."""
    candidates = [v for v in candidates if not gap(H, members | {v}, t)]
    for i, v in enumerate(candidates):
        yield from _grown(H, members | {v}, t, candidates[i + 1 :])
    if len(members) > t:
        yield members


def gap(H: View, members: Collection[int], t: int) -> Edge | None:
    """t of these vertices that contain no edge. A clique has none."""
    for some in combinations(sorted(members), t):
        if not any(part in H for r in range(t, 0, -1) for part in combinations(some, r)):
            return frozenset(some)
    return None


def picks_in(H: View, members: Edge, t: int) -> Iterator[Clique]:
    """The ways to pick from a clique, those with the fewest picks first."""
    inside = in_order({e for v in members for e in H.edges(v) if e <= members})
    for count in range(t - 1, -1, -1):
        for spared in combinations(sorted(members), count):
            picks = members.difference(spared)
            if all(e & picks for v in spared for e in H.edges(v)):
                yield Clique(members, picks, len(members) - t + 1, inside)


@clique.told
def _tell(step: Step) -> str:
    members, picked, bound = step["clique"], step["pick"], step["bound"]
    t, fewer = {1: ("two", "one"), 2: ("three", "two")}[len(members) - bound]
    why = (
        f"In {edge(members)}, every {t} vertices contain an edge, so a solution misses at most "
        f"{fewer} and needs {bound}."
    )
    if spared := [v for v in members if v not in picked]:
        return f"{why} Spare {names(spared)}, whose edges the rest hit."
    return f"{why} Pick all {len(members)}."


def _best_around(H: View, *named: int) -> Clique | None:
    """Of the cliques grown greedily from the named vertices, the step with the best ratio."""
    start, found = frozenset(named), []
    near = sorted(frozenset().union(*map(H.neighbours, named)) - start, key=H.degree)
    for t in (2, 3):
        if len(start) == len(named) and not gap(H, start, t):
            grown = {next(_grown(H, start, t, near[i:]), None) for i in range(len(near) + 1)}
            found += [next(picks_in(H, one, t)) for one in in_order(filter(None, grown))]
    return min(
        found, key=lambda match: (len(match.vertices) / match.bound, -match.bound), default=None
    )


@clique.played(
    *(Slot("vertex", f"a {place} member") for place in ("first", "second", "third")),
    names=lambda match: sorted(match.members)[:3],
    any_order=True,
    completed=_best_around,
)
def _objection(H: View, *named: int) -> Objection | None:
    if len(set(named)) < 3:
        return Objection("Name three different members. The rest are found for you.", set(named))
    if gap(H, named, 3):
        return Objection(f"{H.name(frozenset(named))} contains no edge.", ring=named)
    text = f"No neighbour joins {H.names(named)} so that every three of the four contain an edge."
    return Objection(text, ring=named)
