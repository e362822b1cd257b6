"""Local search on a large hypergraph, which also solves one region at a time afresh.

A search of the whole has few missed edges at any time, and they seldom meet where a better answer
needs many changes. A short search of a small region makes those changes, with the rest held fixed.
"""

import math
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from hitset.model import Clock, Hypergraph, ragged
from hitset.model.ragged import Flags, Ints
from hitset.model.weights import cost_of
from hitset.search.local_search import LocalSearch

REGION_VERTICES = 700
TURN = 30_000_000  # work, as `LocalSearch` counts it
_REGION_WORK = 2_000_000
_REGION_DEGREES = 50_000  # in all, so that hubs do not make a region slow
_FIRST_WAIT, _LONGEST_WAIT = 4, 16  # in turns


class RegionalSearch:
    """The whole and the regions take turns. Whichever gained more leads, and the other is tried
    again after a wait, which doubles whenever it loses.

    It is used as `LocalSearch` is, and its path too depends on the seed, not on the slices.
    """

    def __init__(self, graph: Hypergraph, start: ArrayLike, seed: int = 0) -> None:
        self.graph = graph
        self.work = self.improvements = 0
        self._random = np.random.default_rng(seed % 2**64)
        self._whole = LocalSearch(graph, start, seed, long=True)
        self._picked = np.zeros(graph.n, dtype=bool)
        self._picked[self._whole.best] = True
        self.cost = self._cost_before_turn = self._whole.cost
        self._turn = max(TURN, 30 * len(graph.members))  # so that a restart costs little
        self._turn_ends = self._turn
        self._wait, self._waited = _FIRST_WAIT, 0
        self._gains = {"whole": Fraction(0), "regions": Fraction(0)}  # in the last turn of each
        self._leader = self._way = "whole"

    @property
    def best(self) -> Ints:
        """The cheapest hitting set so far."""
        return np.flatnonzero(self._picked)

    def run(
        self,
        clock: Clock,
        *,
        target: float | Fraction = 0,
        work: float = math.inf,
        first: bool = False,
    ) -> bool:
        """As `LocalSearch.run`. A region that has been begun is finished."""
        before, end = self.cost, self.work + work
        while self.cost > target and self.work < end and not clock.over:
            if self.work >= self._turn_ends:
                self._next_turn()
            if self._way == "whole":
                self._search_whole(clock, target, min(end, self._turn_ends) - self.work, first)
            else:
                self._search_region(clock)
            if first and self.cost < before:
                break
        return self.cost < before

    def _next_turn(self) -> None:
        self._gains[self._way] = self._cost_before_turn - self.cost
        other = "regions" if self._leader == "whole" else "whole"
        if self._gains[other] > self._gains[self._leader]:
            self._leader, other, self._wait = other, self._leader, _FIRST_WAIT
        elif self._way == other:
            self._wait = min(2 * self._wait, _LONGEST_WAIT)
        self._waited = 0 if self._way == other else self._waited + 1
        self._way = other if self._waited >= self._wait else self._leader
        self._cost_before_turn, self._turn_ends = self.cost, self.work + self._turn
        if self._way == "whole" and self.cost < self._whole.cost:
            self._whole = self._new_search(self.graph, self.best)

    def _new_search(self, graph: Hypergraph, start: ArrayLike) -> LocalSearch:
        return LocalSearch(graph, start, int(self._random.integers(2**31)), long=True)

    def _search_whole(
        self, clock: Clock, target: float | Fraction, work: float, first: bool
    ) -> None:
        whole = self._whole
        done, improvements = whole.work, whole.improvements
        if whole.run(clock, target=target, work=work, first=first):
            self._picked[:], self._picked[whole.best], self.cost = False, True, whole.cost
            self.improvements += whole.improvements - improvements
        self.work += whole.work - done

    def _search_region(self, clock: Clock) -> None:
        """An answer that is as good is taken too, which gives the next regions a new border."""
        members = self.graph.members
        region = region_round(self.graph, members[self._random.integers(len(members))])
        part = left_to_hit(self.graph, self._picked, region)
        search = self._new_search(part, range(part.n))
        search.run(clock, work=_REGION_WORK)
        self.work += _REGION_WORK
        if (gain := cost_of(part, self._picked[region]) - search.cost) >= 0:
            self._picked[region], self._picked[region[search.best]] = False, True
            self.cost -= gain
            self.improvements += gain > 0


def region_round(graph: Hypergraph, centre: int) -> Ints:
    """The vertices nearest to `centre`, sorted.

    >>> region_round(Hypergraph([[0, 1], [1, 2], [3, 4]]), 2).tolist()
    [0, 1, 2]
    """
    region = layer = np.array([centre])
    room = _REGION_DEGREES - graph.degrees[centre]
    while len(layer) and len(region) < REGION_VERTICES:
        layer = np.setdiff1d(_edges_at(graph, layer)[1], region)
        layer = layer[np.argsort(graph.degrees[layer], kind="stable")]
        layer = layer[np.cumsum(graph.degrees[layer]) <= room][: REGION_VERTICES - len(region)]
        region, room = np.append(region, layer), room - graph.degrees[layer].sum()
    return np.sort(region)


def left_to_hit(graph: Hypergraph, picked: Flags, region: Ints) -> Hypergraph:
    """The edges that only the region's picks hit, cut down to it. Vertex v is `region[v]`."""
    starts, members = _edges_at(graph, region[picked[region]])
    inside, edge = np.isin(members, region), ragged.row_of(starts)
    kept = inside & ~np.isin(edge, edge[picked[members] & ~inside])
    return Hypergraph.from_arrays(
        range(len(region)),
        ragged.starts_of(np.unique(edge[kept], return_counts=True)[1]),
        np.searchsorted(region, members[kept]),
        weights=None if graph.weights is None else graph.weights[region],
    )


def _edges_at(graph: Hypergraph, vertices: Ints) -> tuple[Ints, Ints]:
    edges = np.unique(ragged.take_rows(*graph.incidence, vertices)[1])
    return ragged.take_rows(graph.starts, graph.members, edges)
