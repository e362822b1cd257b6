"""The loop of the row-weighting local search (after Gao, Yao, Weise and Li, 2015).

The current set is always cheaper than the best answer, so it misses some edges. Each move picks
a vertex of a missed edge, and unpicks those that are needed least. Edges that are still
missed then gain urgency, which drives the search out of a local optimum.
"""

from typing import Any, NamedTuple

from hitset.runtime.compiler import Kernel, lean
from hitset.runtime.rng import random_below

# The places in `State.tally`.
COST, BEST_COST, MISSED, STRAYED, STALE, MOVES, WORK, IMPROVEMENTS, NEWEST = range(9)
MOST_URGED = 4
NEVER = 1e300  # the loss of a vertex that may not be unpicked


class State(NamedTuple):
    """Flat arrays; uncompiled, memoryviews of them. Vertex n is a stand-in for "none"."""

    starts: Any
    members: Any
    vertex_starts: Any
    vertex_edges: Any
    weight: Any
    per_weight: Any  # 1 / weight
    picked: Any
    best: Any
    hits: Any  # per edge, how many picked vertices it holds
    hitters: Any  # and their exclusive or: with one hit, that vertex
    urgency: Any
    score: Any  # the urgency that would be lost by unpicking a vertex, or won by picking it
    moved: Any  # the move in which a vertex last changed sides
    welcome: Any  # false from a vertex's leaving until one of its edges is hit or missed anew
    missed: Any  # a list of the edges with no hit
    place: Any  # where each is in that list
    strayed: Any  # a list of the vertices that moved since the best answer
    has_strayed: Any
    loss: Any  # score per weight, as the tournament knows it
    winner: Any  # a tournament tree over the vertices: the least loss is at place 1
    stale: Any  # a list of the vertices whose loss is out of date
    is_stale: Any
    tally: Any
    random: Any


@Kernel
@lean
def search(s: State, work: int, target: int) -> None:
    """Move until `work` is done in all, or the best answer costs at most `target`."""
    tally = s.tally
    while tally[WORK] < work and tally[BEST_COST] > target:
        if tally[COST] >= tally[BEST_COST]:
            unpick(s, least_needed(s))
        elif tally[MISSED] == 0:
            keep_as_best(s)
        else:
            urge_missed_edges(s)
            pick(s, most_useful(s, s.missed[random_below(s.random, tally[MISSED])]))


@lean
def pick(s: State, v: int) -> None:
    """Add v. It may not leave again before the next vertex is picked."""
    s.tally[MOVES] += 1
    s.tally[COST] += s.weight[v]
    outdate(s, s.tally[NEWEST])
    s.tally[NEWEST] = v
    change_sides(s, v)
    for i in range(s.vertex_starts[v], s.vertex_starts[v + 1]):
        e = s.vertex_edges[i]
        if s.hits[e] == 0:
            s.tally[MISSED] -= 1
            last = s.missed[s.tally[MISSED]]
            s.missed[s.place[e]] = last
            s.place[last] = s.place[e]
            tell_others(s, e, v, -s.urgency[e])
        elif s.hits[e] == 1:
            s.score[s.hitters[e]] -= s.urgency[e]
            outdate(s, s.hitters[e])
        s.hits[e] += 1
        s.hitters[e] ^= v


@lean
def unpick(s: State, v: int) -> None:
    """Take v out."""
    s.tally[COST] -= s.weight[v]
    s.welcome[v] = False
    change_sides(s, v)
    for i in range(s.vertex_starts[v], s.vertex_starts[v + 1]):
        e = s.vertex_edges[i]
        s.hits[e] -= 1
        s.hitters[e] ^= v
        if s.hits[e] == 0:
            s.place[e] = s.tally[MISSED]
            s.missed[s.tally[MISSED]] = e
            s.tally[MISSED] += 1
            tell_others(s, e, v, s.urgency[e])
        elif s.hits[e] == 1:
            s.score[s.hitters[e]] += s.urgency[e]
            outdate(s, s.hitters[e])


@lean
def change_sides(s: State, v: int) -> None:
    """The bookkeeping that picking and unpicking share. The score of v stays as it is."""
    s.picked[v] = not s.picked[v]
    s.moved[v] = s.tally[MOVES]
    s.tally[WORK] += 16 + s.vertex_starts[v + 1] - s.vertex_starts[v]
    outdate(s, v)
    if not s.has_strayed[v]:
        s.has_strayed[v] = True
        s.strayed[s.tally[STRAYED]] = v
        s.tally[STRAYED] += 1


@lean
def tell_others(s: State, e: int, v: int, change: int) -> None:
    """Edge e is newly hit or missed because of v, which changes what its other vertices win."""
    s.tally[WORK] += s.starts[e + 1] - s.starts[e]
    for i in range(s.starts[e], s.starts[e + 1]):
        u = s.members[i]
        if u != v:
            s.score[u] += change
            s.welcome[u] = True


@lean
def urge_missed_edges(s: State) -> None:
    """Each missed edge gains one unit of urgency; of many, only a few drawn at random.

    If hundreds gained at every move, they would soon outweigh all others, and ever more edges
    would be given up for them.
    """
    count = s.tally[MISSED]
    for j in range(min(count, MOST_URGED)):
        e = s.missed[j if count <= MOST_URGED else random_below(s.random, count)]
        s.urgency[e] += 1
        s.tally[WORK] += s.starts[e + 1] - s.starts[e]
        for i in range(s.starts[e], s.starts[e + 1]):
            s.score[s.members[i]] += 1


@lean
def most_useful(s: State, e: int) -> int:
    """The vertex of e that wins most for its weight; of equals, the one longest unmoved."""
    chosen, most = s.members[s.starts[e]], -1.0
    for i in range(s.starts[e], s.starts[e + 1]):
        v = s.members[i]
        if s.weight[v] < s.tally[BEST_COST]:  # a heavier one is in no better answer
            gain = s.score[v] * s.per_weight[v] if s.welcome[v] else 0.0
            if gain > most or (gain == most and s.moved[v] < s.moved[chosen]):
                chosen, most = v, gain
    return chosen


@lean
def least_needed(s: State) -> int:
    """The picked vertex that loses least for its weight; of equals, the one longest unmoved."""
    for i in range(s.tally[STALE]):
        v = s.stale[i]
        s.is_stale[v] = False
        free = s.picked[v] and v != s.tally[NEWEST]
        s.loss[v] = s.score[v] * s.per_weight[v] if free else NEVER
        replay_matches(s, v)
    s.tally[WORK] += 4 * s.tally[STALE]
    s.tally[STALE] = 0
    return s.winner[1] if s.loss[s.winner[1]] < NEVER else s.tally[NEWEST]


@lean
def replay_matches(s: State, v: int) -> None:
    """Bring the tournament up to date, from v's leaf up to where nothing changes."""
    node = (len(s.loss) + v) >> 1
    while node:
        a, b = s.winner[2 * node], s.winner[2 * node + 1]
        if s.loss[b] < s.loss[a] or (s.loss[b] == s.loss[a] and s.moved[b] < s.moved[a]):
            a = b
        if a == s.winner[node] and a != v:
            break
        s.winner[node] = a
        node >>= 1


@lean
def outdate(s: State, v: int) -> None:
    """Note that v's loss has changed. It may change many times before anyone asks."""
    if not s.is_stale[v]:
        s.is_stale[v] = True
        s.stale[s.tally[STALE]] = v
        s.tally[STALE] += 1


@lean
def keep_as_best(s: State) -> None:
    """The current set hits every edge, and is the cheapest so far."""
    s.tally[BEST_COST] = s.tally[COST]
    s.tally[IMPROVEMENTS] += 1
    for i in range(s.tally[STRAYED]):
        v = s.strayed[i]
        s.best[v] = s.picked[v]
        s.has_strayed[v] = False
    s.tally[STRAYED] = 0
