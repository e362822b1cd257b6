"""The test of one picking step. It needs no code of the rule that made the step.

A picking step has picked vertices S, witness edges W and a bound a. It is valid when

1. the edges of W are in the hypergraph now,
2. no set of fewer than a vertices hits W, and
3. each vertex of W is in S, or S hits every one of its edges.

Then OPT(before) ≥ OPT(after) + a: an optimal solution spends at least a vertices inside W, and
none of those is of any use afterwards. A step that fails the third condition may still be valid,
and `proven` decides that.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import combinations

import numpy as np

from hitset.checking.refusal import TooLarge, Wrong, named
from hitset.model.ragged import Flags

Edge = frozenset[int]
EdgesOf = Callable[[int], Collection[Edge]]

MOST_VERTICES = 20  # in the witness, for `proven`, which tries all their subsets
MOST_VISITS = 2_000_000  # to vertices, in the search for a small set that hits the witness


def require_proof(
    picks: frozenset[int],
    witness: Collection[Edge],
    bound: int,
    edges_of: EdgesOf,
    labels: Sequence[object],
) -> None:
    """Raise `Wrong` unless the picks lower the optimum by `bound`, as the witness shows.

    `edges_of(v)` gives v's edges now. A step past this module's limits raises `TooLarge`.
    """
    for edge in witness:
        if not edge or edge not in edges_of(min(edge)):
            raise Wrong(f"{named(edge, labels)} is not an edge now.")
    require_live(picks, edges_of, labels)
    if bound <= 0:
        return
    require_needed(witness, bound, labels)
    if reason := still_of_use(picks, witness, edges_of, labels):
        drawn = set(witness)
        open_vertices = {
            v
            for v in frozenset().union(*witness) - picks
            if any(picks.isdisjoint(edge) and edge not in drawn for edge in edges_of(v))
        }
        if (most := proven(witness, picks, open_vertices)[0]) < bound:
            raise Wrong(f"{reason} The witness proves {most}, not {bound}.")


def require_live(
    picks: frozenset[int], in_an_edge: Callable[[int], object], labels: Sequence[object]
) -> None:
    """Each picked vertex lies in an edge."""
    if idle := [v for v in picks if not in_an_edge(v)]:
        raise Wrong(f"{labels[min(idle)]} lies in no edge now.")


def require_needed(witness: Collection[Edge], bound: int, labels: Sequence[object]) -> None:
    """The second condition: no set of fewer than `bound` vertices hits the witness."""
    if not witness:
        raise Wrong(f"a step with no witness proves 0, not {bound}.")
    if bound > 1 and (few := _hitting_set(witness, bound - 1)):
        who = f"{labels[min(few)]} alone" if len(few) == 1 else named(few, labels)
        raise Wrong(f"{who} hits every witness edge, so they do not prove {bound}.")


def still_of_use(
    picks: frozenset[int], witness: Collection[Edge], edges_of: EdgesOf, labels: Sequence[object]
) -> str | None:
    """Why the third condition fails, or None if it holds."""
    for v in sorted(frozenset().union(*witness) - picks):
        if missed := [edge for edge in edges_of(v) if picks.isdisjoint(edge)]:
            return (
                f"{labels[v]} is in the witness and is still of use: no picked vertex "
                f"hits {named(min(missed, key=sorted), labels)}."
            )
    return None


def proven(
    witness: Collection[Edge], picks: Collection[int], open_vertices: Collection[int]
) -> tuple[int, frozenset[int]]:
    """What picking proves in every surrounding, and a smallest worst set T.

    Only the open vertices B may have further edges that the picks S miss. For a set T that hits
    the witness, let R be a smallest set outside S that holds (T ∩ B) − S and hits the witness
    edges that S misses. Swapping T for R in an optimal solution saves |T| − |R|, so the step
    proves the least such difference. It proves no more: add an edge {v} for each v in T ∩ B.
    Takes O(k 2^k) for k witness vertices.

    >>> path = [frozenset({0, 1}), frozenset({1, 2})]
    >>> proven(path, picks={1}, open_vertices={0}), proven(path, picks={0}, open_vertices=())
    ((1, frozenset({1})), (0, frozenset({1})))
    """
    vertices = sorted(frozenset().union(*witness))
    if (k := len(vertices)) > MOST_VERTICES:
        raise TooLarge(f"its witness has {k:,} vertices, and the limit is {MOST_VERTICES}.")

    def mask(chosen: Collection[int]) -> int:
        return sum(1 << i for i, v in enumerate(vertices) if v in chosen)

    # Each array has one entry for each set of vertices, at that set's bit mask.
    sets, size = np.arange(1 << k), np.zeros(1, dtype=np.int8)
    for _ in vertices:
        size = np.concatenate((size, size + 1))
    edges, picked = [mask(edge) for edge in witness], mask(picks)

    can_be_r = _hits_all((edge for edge in edges if not edge & picked), k) & (sets & picked == 0)
    least_r = np.where(can_be_r, size, k)
    for i in range(k):  # now the least over each set's supersets
        halves = least_r.reshape(-1, 2, 1 << i)
        np.minimum(halves[:, 0], halves[:, 1], out=halves[:, 0])

    t = sets[_hits_all(edges, k)]
    saved = size[t] - least_r[t & mask(open_vertices) & ~picked]
    worst = t[saved == saved.min()]
    smallest = int(worst[size[worst].argmin()])
    return int(saved.min()), frozenset(v for i, v in enumerate(vertices) if smallest >> i & 1)


def _hits_all(edges: Iterable[int], k: int) -> Flags:
    """For each set of k vertices, whether it hits the edges: its complement holds none."""
    holds_edge = np.zeros(1 << k, dtype=bool)
    holds_edge[list(edges)] = True
    for i in range(k):
        halves = holds_edge.reshape(-1, 2, 1 << i)
        halves[:, 1] |= halves[:, 0]
    return ~holds_edge[::-1]


def _hitting_set(witness: Collection[Edge], most: int) -> frozenset[int] | None:
    """At most so many vertices that hit the witness, if there are any: a bounded search tree."""
    if common := frozenset.intersection(*witness):
        return frozenset({min(common)})
    edges = set(witness)
    if most == 1 or _is_clique(edges, most):
        return None
    visits = 0
    # A branch takes vertex i of an edge and rules out those before it, in its parent's edges.
    branches: list[tuple[Edge, list[int], int, Collection[Edge]]] = [(frozenset(), [], 0, edges)]
    while branches:
        chosen, split, i, before = branches.pop()
        if (visits := visits + sum(map(len, before))) > MOST_VISITS:
            raise TooLarge(f"{MOST_VISITS:,} visits to its vertices did not settle its bound.")
        chosen, out = chosen.union(split[i : i + 1]), frozenset(split[:i])
        left = sorted((edge - out for edge in before if chosen.isdisjoint(edge)), key=len)
        if not left:
            return chosen
        if len(chosen) + _count_disjoint(left) <= most:
            split = sorted(left[0])
            branches += [(chosen, split, i, left) for i in range(len(split))]
    return None


def _is_clique(edges: set[Edge], most: int) -> bool:
    """Whether `most` vertices leave out at most three, and every so many contain an edge."""
    vertices = frozenset().union(*edges)
    t = len(vertices) - most
    return 1 <= t <= 3 and all(
        any(frozenset(part) in edges for r in range(t, 0, -1) for part in combinations(rest, r))
        for rest in combinations(vertices, t)
    )


def _count_disjoint(edges: list[Edge]) -> int:
    """The size of a greedy packing. Each of its edges needs a vertex of its own."""
    used: set[int] = set()
    count = 0
    for edge in edges:
        if used.isdisjoint(edge):
            used |= edge
            count += 1
    return count
