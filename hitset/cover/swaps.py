"""The hot loop of iterated local search, after Andrade, Resende and Werneck.

It grows an independent set: the vertices that a cover leaves out. A vertex outside the set is
k-tight if k of its neighbours are inside, and free if none is.
"""

from typing import Any, NamedTuple

from hitset.runtime.compiler import Kernel, lean
from hitset.runtime.rng import random_below

# The places in `State.tally`.
SIZE, BEFORE, BEST, UNSAVED, FORCED, ROUND, CALM_UNTIL, WORK, MOVE = range(9)
FLIPS, FREE, CANDIDATES = range(9, 12)  # the lengths of these lists
# What the last move was.
NOTHING, INSERT, SWAP, PERTURB, REVERT = range(5)
MOST_FORCED = 4


class State(NamedTuple):
    """All that the search knows, as flat arrays."""

    starts: Any
    neighbours: Any
    inside: Any  # per vertex: 1 if it is in the set
    best: Any  # the best set, unless UNSAVED says that this round began with it
    tightness: Any
    owner: Any  # the XOR of a vertex's neighbours inside: for a 1-tight one, that neighbour
    left_at: Any  # the round in which a vertex last left the set
    flips: Any  # the vertices that moved in this round
    free: Any  # vertices that may be free
    candidates: Any  # vertices inside that may have a swap
    listed: Any  # per vertex: bit 1 if it is in `free`, bit 2 if in `candidates`
    stamp: Any
    tally: Any
    random: Any


@Kernel
def search(s: State, until: int, goal: int) -> None:
    """Make one move after another, until that much work is done or the set has `goal` vertices."""
    tally = s.tally
    while tally[WORK] < until and max(tally[BEST], tally[SIZE]) < goal:
        tally[WORK] += 1
        tally[MOVE] = NOTHING
        if tally[FREE]:
            tally[FREE] -= 1
            v = s.free[tally[FREE]]
            s.listed[v] &= 2
            if not s.inside[v] and s.tightness[v] == 0:
                move(s, v)
                tally[MOVE] = INSERT
        elif tally[CANDIDATES]:
            tally[CANDIDATES] -= 1
            v = s.candidates[tally[CANDIDATES]]
            s.listed[v] &= 1
            if s.inside[v] and v != tally[FORCED] and swap(s, v):
                tally[MOVE] = SWAP
        elif accept(s):
            perturb(s)
            tally[MOVE] = PERTURB
        else:
            revert(s)
            tally[MOVE] = REVERT


@lean
def swap(s: State, x: int) -> bool:
    """The (1,2)-swap: x leaves, and two of its 1-tight neighbours that are not adjacent enter."""
    first, last = s.starts[x], s.starts[x + 1]
    s.tally[WORK] += last - first
    tight = 0
    for i in range(first, last):
        tight += s.tightness[s.neighbours[i]] == 1
    for i in range(first, last if tight > 1 else first):
        u = s.neighbours[i]
        if s.tightness[u] == 1:
            s.tally[WORK] += s.starts[u + 1] - s.starts[u] + last - i
            for j in range(s.starts[u], s.starts[u + 1]):
                s.stamp[s.neighbours[j]] = u
            for j in range(i + 1, last):
                w = s.neighbours[j]
                if s.tightness[w] == 1 and s.stamp[w] != u:
                    move(s, x)
                    move(s, u)
                    move(s, w)
                    return True
    return False


@lean
def accept(s: State) -> bool:
    """End a round, unless its set is to be taken back. A smaller set is kept now and then."""
    tally = s.tally
    loss = tally[BEFORE] - tally[SIZE]
    if loss > 0:
        odds = min(1 + loss * (tally[BEST] - tally[SIZE]), 1 << 30)
        if tally[ROUND] < tally[CALM_UNTIL] or random_below(s.random, odds):
            return False
        tally[CALM_UNTIL] = tally[ROUND] + tally[SIZE]
        if tally[UNSAVED]:
            tally[UNSAVED] = 0
            for v in range(len(s.inside)):
                s.best[v] = s.inside[v]
            for i in range(tally[FLIPS]):
                s.best[s.flips[i]] ^= 1
    elif tally[SIZE] > tally[BEST]:
        tally[BEST], tally[UNSAVED] = tally[SIZE], 1
    tally[BEFORE], tally[FLIPS] = tally[SIZE], 0
    tally[ROUND] += 1
    return True


@lean
def perturb(s: State) -> None:
    """Force in the vertex, of four drawn, that has been out longest; rarely, others near it too."""
    v = -1
    for _ in range(4):
        u = random_below(s.random, len(s.inside))
        if s.inside[u]:
            u = random_neighbour(s, u)
        if v < 0 or s.left_at[u] < s.left_at[v]:
            v = u
    s.tally[FORCED] = v
    for forced in range(MOST_FORCED):
        if not s.inside[v]:
            for i in range(s.starts[v], s.starts[v + 1]):
                if s.inside[s.neighbours[i]]:
                    move(s, s.neighbours[i])
            move(s, v)
        if random_below(s.random, 2 if forced else 2 * s.tally[SIZE]):
            return
        v = random_neighbour(s, random_neighbour(s, v))


@lean
def revert(s: State) -> None:
    """Go back to the set with which the round began."""
    for i in range(s.tally[FLIPS] - 1, -1, -1):
        s.tally[FLIPS] = i
        move(s, s.flips[i])
    for i in range(s.tally[FREE]):
        s.listed[s.free[i]] = 0
    for i in range(s.tally[CANDIDATES]):
        s.listed[s.candidates[i]] = 0
    s.tally[FLIPS] = s.tally[FREE] = s.tally[CANDIDATES] = 0


@lean
def move(s: State, v: int) -> None:
    """v enters the set or leaves it. List the vertices at which that may allow another move."""
    tally = s.tally
    s.flips[tally[FLIPS]] = v
    tally[FLIPS] += 1
    s.inside[v] ^= 1
    change = 1 if s.inside[v] else -1
    tally[SIZE] += change
    tally[WORK] += s.starts[v + 1] - s.starts[v]
    s.left_at[v] = tally[ROUND]
    for i in range(s.starts[v], s.starts[v + 1]):
        u = s.neighbours[i]
        s.tightness[u] += change
        s.owner[u] ^= v
        if s.tightness[u] == 0 and not s.listed[u] & 1:
            s.listed[u] |= 1
            s.free[tally[FREE]] = u
            tally[FREE] += 1
        elif s.tightness[u] == 1 and not s.listed[s.owner[u]] & 2:
            s.listed[s.owner[u]] |= 2
            s.candidates[tally[CANDIDATES]] = s.owner[u]
            tally[CANDIDATES] += 1


@lean
def random_neighbour(s: State, v: int) -> int:
    """Every vertex has one."""
    return s.neighbours[s.starts[v] + random_below(s.random, s.starts[v + 1] - s.starts[v])]
