"""Swap search: one vertex in and one out, with a short ban on undoing either (tabu search).

Most swaps complete no edge, so vertices are compared by their *pull*: each of a vertex's edges
pulls on it, the harder the fewer other vertices that edge still lacks.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from hitset.dense.edges import NONE, Edges
from hitset.model import Clock
from hitset.model.ragged import Ints
from hitset.runtime import rng
from hitset.runtime.compiler import Kernel, lean
from hitset.runtime.rng import random_below
from hitset.runtime.slices import Runner

SIZE, VALUE, MOVES, PEAK, PEAK_MOVE = range(5)  # the places in `State.tally`
FOUND, GAVE_UP, PAUSED = range(3)  # how a slice of the search ends
BANNED = 1 << 60  # outweighs any pull
FULL_PULL = 1 << 24
EDGE_ODDS = 16  # one move in this many brings in a whole edge
_WORTH_COMPILING = 10_000_000  # in passes of an inner loop, as are the slices
_SLICES = 200_000, 20_000_000  # plain, and compiled


class State(NamedTuple):
    """Arrays for the compiled search, and views of the same arrays for the plain one."""

    starts: Any  # the edges, and the edges of each vertex
    members: Any
    weights: Any
    edges_start: Any
    edges: Any
    strength: Any  # the pull of an edge that lacks so many other vertices
    order: Any  # all vertices, the chosen ones first
    place: Any  # where a vertex stands in `order`
    lacks: Any  # for each edge, how many of its vertices are not chosen
    pull: Any
    free_at: Any  # the move from which a vertex may change sides again
    tally: Any  # PEAK is the best value since the last fresh start
    random: Any


@lean
def flip(state: State, v: int, ban: int) -> int:
    """Move v into the set or out of it, and keep it there for `ban` moves. Returns the work."""
    tally, order, place = state.tally, state.order, state.place
    change = 1 if place[v] >= tally[SIZE] else -1
    border = tally[SIZE] if change == 1 else tally[SIZE] - 1
    order[place[v]], place[order[border]] = order[border], place[v]
    order[border], place[v] = v, border
    tally[SIZE] += change
    state.free_at[v] = tally[MOVES] + ban
    work = 0
    for i in range(state.edges_start[v], state.edges_start[v + 1]):
        e = state.edges[i]
        before, weight = state.lacks[e], state.weights[e]
        after = state.lacks[e] = before - change
        if before == 0 or after == 0:
            tally[VALUE] += change * weight
        for j in range(state.starts[e], state.starts[e + 1]):
            u = state.members[j]
            if u != v:
                own = 1 if place[u] >= tally[SIZE] else 0
                state.pull[u] += weight * (
                    state.strength[after - own] - state.strength[before - own]
                )
            work += 1
    return work


@lean
def strongest(state: State, first: int, last: int, sign: int) -> int:
    """Of `order[first:last]`, the vertex with the greatest sign × pull; a banned one last."""
    order, pull, free_at, now = state.order, state.pull, state.free_at, state.tally[MOVES]
    best, best_score, ties = -1, -2 * BANNED, 0
    for i in range(first, last):
        v = order[i]
        score = sign * pull[v]
        if score >= best_score:
            if free_at[v] > now:
                score -= BANNED
            if score > best_score:
                best, best_score, ties = v, score, 1
            elif score == best_score and ties < 8:
                ties += 1
                if random_below(state.random, ties) == 0:
                    best = v
    return best


@lean
def bring_edge(state: State, v: int) -> int:
    """Choose all vertices of a random edge of v. Returns the work."""
    first = state.edges_start[v]
    e = state.edges[first + random_below(state.random, state.edges_start[v + 1] - first)]
    work = 0
    for j in range(state.starts[e], state.starts[e + 1]):
        if state.place[state.members[j]] >= state.tally[SIZE]:
            work += flip(state, state.members[j], 3)
    return work


@Kernel
def search(state: State, k: int, record: int, last_move: int, work: int) -> int:
    """Go on until k vertices hold more than `record`, or the moves or the work run out."""
    tally, random, n = state.tally, state.random, len(state.order)
    spread = min(k // 2, 40 + k // 10)  # bans last longer in a larger set
    while work > 0:
        size = tally[SIZE]
        if size > k:
            v = strongest(state, 0, size, -1)
            work -= size + flip(state, v, 3 + random_below(random, 8 + spread))
            continue
        if size == k and tally[VALUE] > record:
            return FOUND
        if tally[MOVES] >= last_move:
            return GAVE_UP
        tally[MOVES] += 1
        if size < k or tally[VALUE] > tally[PEAK]:
            tally[PEAK], tally[PEAK_MOVE] = tally[VALUE], tally[MOVES]
        if tally[MOVES] - tally[PEAK_MOVE] > 50 + k * k // 4:  # stuck: start afresh elsewhere
            while tally[SIZE] > 0:
                work -= flip(state, state.order[0], 0)
            work -= bring_edge(state, random_below(random, n))
            tally[PEAK] = -1
        elif size == k and random_below(random, EDGE_ODDS) == 0:
            work -= bring_edge(state, state.order[random_below(random, size)])
        else:
            v = strongest(state, size, n, 1)
            work -= n + flip(state, v, 1 + random_below(random, 3 + spread))
    return PAUSED


def improvements(
    graph: Edges,
    start: Ints,
    clock: Clock,
    *,
    k: int,
    record: int,
    shrink: bool = False,
    patience: int,
    seed: int = 0,
) -> Iterator[Ints]:
    """Sets of at most k vertices that hold more than `record`, each better than the last.

    Better means more weight inside or, with `shrink`, fewer vertices. The search gives up after
    `patience` moves without one.
    """
    graph, old = graph.fitting(k).compact()
    total = graph.weights.sum()
    if total <= record or clock.over:
        return
    if k >= graph.n:
        yield old
        if not shrink:
            return
        k = graph.n - 1
    work = patience * (graph.n + 2 * int(graph.sizes @ graph.sizes) // graph.n)
    arrays = _state(graph, np.flatnonzero(np.isin(old, start)), seed)
    runner = Runner(search, [arrays], _SLICES, _warm_up)
    tally, last_move, long = runner.views[0].tally, patience, work > _WORTH_COMPILING
    stage = "Swapping vertices"
    while k > 0 and record < total and (next_slice := runner.next_slice(clock, long, stage)):
        outcome = next_slice.run(k, record, last_move, next_slice.work)
        if outcome == GAVE_UP:
            return
        if outcome == FOUND:
            yield np.sort(old[arrays.order[:k]])
            k, record = (k - 1, record) if shrink else (k, tally[VALUE])
            tally[PEAK], last_move = -1, tally[MOVES] + patience


def _warm_up() -> None:
    search.compiled(_state(Edges.of_pairs(2, [(0, 1)]), NONE, 0), 1, 0, 0, 0)


def _state(graph: Edges, chosen: Ints, seed: int) -> State:
    outside = ~graph.flags(chosen)
    order = np.argsort(outside, kind="stable")
    lacks = graph.per_edge(outside)
    others = np.arange(1, graph.sizes.max() + 2)
    strength = np.maximum(FULL_PULL // others**2 // others**2 // others**2, 1)
    pulls = strength[np.repeat(lacks, graph.sizes) - outside[graph.members]]
    graph.require_time()
    pull = np.bincount(graph.members, pulls * np.repeat(graph.weights, graph.sizes))
    tally = [len(chosen), graph.weights[lacks == 0].sum(), 0, -1, 0]
    graph.require_time()
    fixed = graph.starts, graph.members, graph.weights, *graph.incidence, strength
    moving = order, np.argsort(order), lacks, pull, np.zeros(graph.n), tally, rng.seeded(seed)
    graph.require_time()
    return State(*(np.array(values, dtype=np.int64) for values in (*fixed, *moving)))
