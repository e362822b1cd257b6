"""Simulated annealing on a topological order, after Galinier, Lemamou and Bouzid.

The vertices outside the answer each have a place on a line, and all arcs among them point
forward. A move gives a place to a vertex of the answer, and takes it from those in the way.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hitset.model import Clock, ragged
from hitset.model.ragged import Ints
from hitset.runtime import rng
from hitset.runtime.compiler import Kernel, lean
from hitset.runtime.slices import Runner

OUT = -1.0  # the place of a vertex in the answer
# The chance, at the start, of a move that costs one vertex. It falls 64-fold in a cooling.
HOT_ONE_WAY, HOT_TWO_WAY = 0.1, 0.01
SWEEPS_A_STAGE = 32  # places are spread out again after each stage
# Work is counted in vertices and arcs visited. Either slice takes a few hundredths of a second.
PLAIN_SLICE, COMPILED_SLICE = 200_000, 5_000_000
PLAIN_WORK = 1_000_000  # a search that ends sooner than this never loads the compiler


class State(NamedTuple):
    """Rows 3v, 3v + 1 and 3v + 2 list v's two-way neighbours, other predecessors and successors."""

    starts: Any
    near: Any
    place: Any
    conflicts: Any  # per vertex, how many of its two-way neighbours have a place
    best: Any  # per vertex, whether it is in the best answer
    placed: Any  # how many vertices have a place: now, and at best
    random: Any


class Annealer:
    """Keeps the smallest feedback vertex set that it has seen, of a digraph with no loops."""

    def __init__(self, n: int, arcs: Ints, order: Sequence[int], seed: int) -> None:
        """`order` is a topological order of the vertices outside the first answer."""
        self._n = n
        self._work_a_sweep = n + 2 * len(arcs)
        self._work = 0
        starts, near = _neighbours(n, arcs)
        share = float(np.diff(starts)[::3].sum() / max(1, len(arcs)))
        self._hot = share * HOT_TWO_WAY + (1 - share) * HOT_ONE_WAY
        place = np.full(n, OUT)
        place[order] = np.arange(1, len(order) + 1)
        conflicts = np.diff(ragged.starts_of(place[near] != OUT)[starts])[::3].copy()
        placed = np.array([len(order)] * 2, dtype=np.int64)
        self._state = State(starts, near, place, conflicts, place == OUT, placed, rng.seeded(seed))
        self._runner = Runner(anneal, [self._state], (PLAIN_SLICE, COMPILED_SLICE), _warm_up)

    @property
    def best(self) -> Ints:
        """The smallest answer so far."""
        return np.flatnonzero(self._state.best)

    def cool(self, sweeps: int, clock: Clock, enough: int = 0) -> None:
        """Go from hot to cold in `sweeps` moves per vertex, or until the size is `enough`."""
        self._work += sweeps * self._work_a_sweep
        stages = max(min(sweeps, 8), math.ceil(sweeps / SWEEPS_A_STAGE))
        for stage in range(stages):
            if clock.over or self._n - self._state.placed[1] <= enough:
                return
            cold = 1 + 3 * stage / max(1, stages - 1)
            self._stage(
                math.ceil(sweeps / stages) * self._n, self._hot / (cold * cold * cold), clock
            )
            place = self._state.place
            order = np.argsort(place, kind="stable")[self._n - self._state.placed[0] :]
            place[order] = np.arange(1, len(order) + 1)

    def _stage(self, moves: int, chance: float, clock: Clock) -> None:
        done, long = 0, self._work > PLAIN_WORK
        while done < moves and (next_slice := self._runner.next_slice(clock, long)):
            end = min(moves, done + 1 + next_slice.work * self._n // self._work_a_sweep)
            next_slice.run(done, end, chance)
            done = end
        keep_if_best(*self._runner.views)


@Kernel
def anneal(s: State, first: int, last: int, chance: float) -> None:
    """Offer places to random vertices. A move that costs k vertices has `chance` ** k."""
    n = len(s.place)
    for turn in range(first, last):
        v = rng.random_below(s.random, n)
        if s.place[v] == OUT:
            draw, odds, allowed = rng.random_share(s.random), chance, 1
            while draw < odds and allowed < 32:
                odds *= chance
                allowed += 1
            if s.conflicts[v] <= allowed:
                offer_place(s, v, allowed - s.conflicts[v])
        if turn % n == 0:
            keep_if_best(s)


@lean
def offer_place(s: State, v: int, allowed: int) -> None:
    """Put v after all its predecessors, or before all its successors, if few are in the way."""
    tails, heads, end = s.starts[3 * v + 1], s.starts[3 * v + 2], s.starts[3 * v + 3]
    low, high = 0.0, len(s.place) + 1.0
    if rng.random_word(s.random) & 1:
        for i in range(tails, heads):
            low = max(low, s.place[s.near[i]])
        for i in range(heads, end):
            if s.place[s.near[i]] > low:
                high = min(high, s.place[s.near[i]])
            elif s.place[s.near[i]] != OUT:
                allowed -= 1
    else:
        for i in range(heads, end):
            if s.place[s.near[i]] != OUT:
                high = min(high, s.place[s.near[i]])
        for i in range(tails, heads):
            if s.place[s.near[i]] < high:
                low = max(low, s.place[s.near[i]])
            else:
                allowed -= 1
    here = low + (high - low) * rng.random_share(s.random)
    if allowed < 0 or not low < here < high:
        return
    for i in range(s.starts[3 * v], end):
        there = s.place[s.near[i]]
        if there != OUT and (i < tails or (there > here if i < heads else there < here)):
            move(s, s.near[i], OUT)
    move(s, v, here)


@lean
def move(s: State, v: int, place: float) -> None:
    """Give v a place, or take its place away."""
    change = -1 if place == OUT else 1
    s.place[v] = place
    s.placed[0] += change
    for i in range(s.starts[3 * v], s.starts[3 * v + 1]):
        s.conflicts[s.near[i]] += change


@lean
def keep_if_best(s: State) -> None:
    """Remember the answer if none so far was as small."""
    if s.placed[0] > s.placed[1]:
        s.placed[1] = s.placed[0]
        for v in range(len(s.place)):
            s.best[v] = s.place[v] == OUT


def _neighbours(n: int, arcs: Ints) -> tuple[Ints, Ints]:
    tails, heads = arcs.astype(np.int64).T
    # Each arc is seen from both ends. Sorted, the two arcs of a two-way pair lie side by side.
    seen = np.sort(np.concatenate((heads << 33 | tails << 1, tails << 33 | heads << 1 | 1)))
    second = np.diff(seen >> 1, prepend=-1) == 0
    rows = 3 * (seen >> 33) + np.where(np.roll(second, -1), 0, 1 + (seen & 1))
    return ragged.grouped(3 * n, rows[~second], (seen >> 1 & rng.WORD)[~second])


def _warm_up() -> None:
    annealer = Annealer(2, np.array([(0, 1)]), [0, 1], 0)
    anneal.compiled(annealer._state, 0, 0, HOT_ONE_WAY)
