"""MoMC's MaxSAT reasoning (Li, Jiang and Manyà), which spares the clique search most branches.

An independent set takes at most one vertex from each clique of a partition. Read each clique as
a soft clause, "one of these is taken". Where unit propagation shows that some clauses cannot all
hold, the bound falls by one. Each of them then gets a spare literal, and one of those spares may
be true: so the same clauses can take part in the next conflict.

Literals below n are vertices, and the rest are spares.
"""

from typing import Any, NamedTuple

from hitset.cover.exact.bitsets import flip, lowest
from hitset.runtime.compiler import lean

LITERALS, TRAIL, UNITS, NOTED = range(4)  # the places in `Clauses.tally`
NONE = -1


class Clauses(NamedTuple):
    """The soft clauses of one node of the search, as linked lists of literals."""

    rows: Any  # per vertex, the set of its neighbours
    possible: Any  # the set of vertices that are in a clause and not false
    head: Any  # per clause, its first literal
    open: Any  # per clause, how many of its literals are not false
    involved: Any  # per clause, whether it is in the conflict at hand
    following: Any  # per literal, the next in its clause
    clause: Any  # per literal
    reason: Any  # per literal, the clause that made it false, or NONE
    first_rival: Any  # per spare literal, the range of those from the same conflict
    last_rival: Any
    trail: Any  # the literals that are false
    queue: Any  # clauses to look at
    notes: Any  # the proof of the latest nodes, as `checking.search_tree` reads it
    tally: Any


@lean
def note(f: Clauses, number: int) -> int:
    """Append a number to the proof, and return its place."""
    f.notes[f.tally[NOTED]] = number
    f.tally[NOTED] += 1
    return f.tally[NOTED] - 1


@lean
def end_list(f: Clauses, place: int) -> None:
    """Put at `place` how many numbers have been noted since."""
    f.notes[place] = f.tally[NOTED] - place - 1


@lean
def join(f: Clauses, clause: int, literal: int) -> None:
    """Add a literal to a clause."""
    f.following[literal], f.head[clause] = f.head[clause], literal
    f.clause[literal], f.reason[literal] = clause, NONE
    f.open[clause] += 1


@lean
def absorb(f: Clauses, v: int, clause: int) -> bool:
    """Add the clause {v}, if a conflict shows that it does not raise the bound."""
    f.head[clause], f.open[clause] = NONE, 0
    join(f, clause, v)
    empty = propagate(f, clause)
    size = 0 if empty == NONE else explain(f, empty)
    start = note(f, v)
    note(f, 0)
    for i in range(f.tally[TRAIL]):
        literal = f.trail[i]
        if f.involved[f.reason[literal]]:  # the conflict's clauses, in the order of propagation
            f.involved[f.reason[literal]] = 0
            note(f, f.reason[literal])
        f.reason[literal] = NONE
        f.open[f.clause[literal]] += 1
        if literal < len(f.head):
            flip(f.possible, literal)
    first = f.tally[LITERALS]
    if size:
        f.involved[empty] = 0
        note(f, empty)
    if size == 0 or first + size > len(f.clause):
        f.tally[NOTED] = start
        return False
    end_list(f, start + 1)
    for i in range(size):
        join(f, f.queue[i], first + i)
        f.first_rival[first + i], f.last_rival[first + i] = first, first + size
    f.tally[LITERALS] += size
    flip(f.possible, v)
    return True


@lean
def propagate(f: Clauses, unit: int) -> int:
    """Make the last literal of each unit clause true. Returns a clause left empty, or NONE."""
    f.queue[0], f.tally[UNITS], f.tally[TRAIL] = unit, 1, 0
    done = 0
    while done < f.tally[UNITS]:
        unit = f.queue[done]
        done += 1
        true = f.head[unit]
        while f.reason[true] != NONE:
            true = f.following[true]
        if true < len(f.head):
            for j in range(len(f.possible)):
                word = f.rows[true, j] & f.possible[j]
                while word:
                    v = lowest(word, j)
                    f.possible[j] ^= word & -word
                    word &= word - 1
                    if falsify(f, v, unit):
                        return f.clause[v]
        else:
            for rival in range(f.first_rival[true], f.last_rival[true]):
                if rival != true and f.reason[rival] == NONE and falsify(f, rival, unit):
                    return f.clause[rival]
    return NONE


@lean
def falsify(f: Clauses, literal: int, reason: int) -> bool:
    """Make a literal false, and tell whether its clause is now empty."""
    f.reason[literal] = reason
    f.trail[f.tally[TRAIL]] = literal
    f.tally[TRAIL] += 1
    clause = f.clause[literal]
    f.open[clause] -= 1
    if f.open[clause] == 1:
        f.queue[f.tally[UNITS]] = clause
        f.tally[UNITS] += 1
    return f.open[clause] == 0


@lean
def explain(f: Clauses, empty: int) -> int:
    """List in `queue` the empty clause and all that led to it, and flag them as `involved`.
    Returns how many they are.
    """
    f.queue[0], f.involved[empty] = empty, 1
    size, done = 1, 0
    while done < size:
        literal = f.head[f.queue[done]]
        done += 1
        while literal != NONE:
            reason = f.reason[literal]
            if reason != NONE and not f.involved[reason]:
                f.queue[size], f.involved[reason] = reason, 1
                size += 1
            literal = f.following[literal]
    return size
