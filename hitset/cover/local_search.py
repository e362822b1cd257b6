"""A first cover, and two local searches that shrink it. None of them proves anything."""

import numpy as np

from hitset.cover import swaps
from hitset.cover.component import Component, Log
from hitset.cover.swaps import BEST, FLIPS, FORCED, MOVE, ROUND, SIZE, UNSAVED, WORK, State
from hitset.model import Clock, Graph
from hitset.model.ragged import Ints
from hitset.runtime import rng
from hitset.runtime.slices import Runner
from hitset.search.local_search import LocalSearch

WORK_PER_SECOND = 100_000_000  # compiled, roughly
_PLAIN_WORK = 400_000  # a search that ends sooner never loads the compiler
_SLICES = 50_000, 5_000_000  # plain, and compiled
_WATCHED_ROUNDS = 12
_MOVES = {
    swaps.INSERT: "free-vertex",
    swaps.SWAP: "two-for-one",
    swaps.PERTURB: "perturb",
    swaps.REVERT: "revert",
}


def greedy_cover(graph: Graph) -> Ints:
    """Go through the vertices by rising degree, and leave out each one that may stay out."""
    rank = graph.degrees * graph.n + rng.numpy_random(0).permutation(graph.n)
    u, v = graph.ends.T
    rising = rank.take(u) < rank.take(v)
    early, late = np.where(rising, u, v), np.where(rising, v, u)
    covered = np.zeros(graph.n, dtype=bool)
    while len(early):  # all at once: a vertex stays out if no undecided neighbour comes before it
        waits = np.zeros(graph.n, dtype=bool)
        waits[late] = True
        covered[late.compress(~waits.take(early))] = True
        left = np.flatnonzero(~(covered.take(early) | covered.take(late)))
        early, late = early.take(left), late.take(left)
    return np.flatnonzero(covered)


class IteratedSearch:
    """Iterated local search with (1,2)-swaps. Where it goes depends on the seed alone."""

    def __init__(self, component: Component, seed: int, watched: bool = False) -> None:
        self.component = component
        self.watched = watched
        self._state = _first_state(component.graph, component.numbered(component.cover), seed)
        self._runner = Runner(swaps.search, [self._state], _SLICES, _warm_up)
        self._tally = self._runner.views[0].tally

    def run(self, seconds: float, clock: Clock) -> None:
        """Do about that many seconds' work, but less on a small component."""
        component, graph, tally = self.component, self.component.graph, self._tally
        passes = graph.n * max(4, graph.n // 8)
        end = tally[WORK] + min(seconds * WORK_PER_SECOND, passes * (graph.n + 2 * graph.m))
        goal = graph.n - component.lower
        undo = self._watch(goal) if self.watched and not tally[WORK] else None
        while tally[WORK] < end and max(tally[BEST], tally[SIZE]) < goal:
            long = tally[WORK] + graph.m > _PLAIN_WORK
            if not (next_slice := self._runner.next_slice(clock, long)):
                break
            next_slice.run(int(min(end, tally[WORK] + next_slice.work)) + 1, goal)
        cover = component.named(np.flatnonzero(self._best() == 0))
        if len(cover) < len(component.cover) or undo is not None:
            component.record("iterated-search", cover, rounds=tally[ROUND], undo=undo)

    def _best(self) -> Ints:
        s = self._state
        if s.tally[SIZE] > s.tally[BEST]:
            return s.inside
        if not s.tally[UNSAVED]:
            return s.best
        return s.inside ^ (np.bincount(s.flips[: s.tally[FLIPS]], minlength=len(s.inside)) & 1)

    def _watch(self, goal: int) -> int:
        """Tell the first rounds move by move. Returns the length of the log before them."""
        component, tally, start = self.component, self._tally, len(self.component.log)
        shown = component.cover
        while component.log.has_room and tally[ROUND] <= _WATCHED_ROUNDS and tally[SIZE] < goal:
            self._runner.plain(tally[WORK] + 1, goal)
            if tally[MOVE] in _MOVES:
                now = component.named(np.flatnonzero(self._state.inside == 0))
                component.log.add(
                    _MOVES[tally[MOVE]],
                    vertex=component.vertices[tally[FORCED]]
                    if tally[MOVE] == swaps.PERTURB
                    else None,
                    pick=sorted(now - shown),
                    unpick=sorted(shown - now),
                    size=component.elsewhere + len(now),
                )
                shown = now
        return start


class WeightingSearch:
    """The hitting-set solver's row-weighting search, on the component's edges."""

    def __init__(self, component: Component, seed: int) -> None:
        self.component = component
        self._search = LocalSearch(component.graph, component.numbered(component.cover), seed)

    def run(self, seconds: float, clock: Clock) -> None:
        """Do about that many seconds' work, but less on a small component."""
        component, graph = self.component, self.component.graph
        work = min(seconds * WORK_PER_SECOND, 40 * graph.n * graph.m)
        self._search.run(clock, target=component.lower, work=work)
        if len(self._search.best) < len(component.cover):
            component.record("edge-weighting", component.named(self._search.best))


def _first_state(graph: Graph, cover: Ints, seed: int) -> State:
    n, (starts, neighbours) = graph.n, graph.adjacency
    inside = np.ones(n, dtype=np.int8)
    inside[cover] = 0
    tightness = np.add.reduceat(inside[neighbours], starts[:-1], dtype=np.int32)
    tally = np.zeros(12, dtype=np.int64)
    tally[[SIZE, swaps.BEFORE, BEST]] = n - len(cover)
    tally[[swaps.FREE, swaps.CANDIDATES, FORCED]] = n, n, -1
    return State(
        starts,
        neighbours,
        inside,
        best=inside.copy(),
        tightness=tightness,
        owner=np.bitwise_xor.reduceat(neighbours * inside[neighbours], starts[:-1]),
        left_at=np.zeros(n, dtype=np.int64),
        # A round forces a few vertices in, and each later move of up to three gains one.
        flips=np.zeros((swaps.MOST_FORCED + 3) * n, dtype=np.int32),
        free=np.arange(n, dtype=np.int32),
        candidates=np.arange(n, dtype=np.int32),
        listed=np.full(n, 3, dtype=np.int8),
        stamp=np.full(n, -1, dtype=np.int32),
        tally=tally,
        random=rng.seeded(seed),
    )


def _warm_up() -> None:
    edge = Component({0: {1}, 1: {0}}, [0, 1], Log())
    swaps.search.compiled(IteratedSearch(edge, 0)._state, 0, 0)
