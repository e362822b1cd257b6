"""The hot loop of the clique search: branch and bound on bitsets, in the manner of MoMC.

A clique of the complement is an independent set of the graph, and a colour class of the
complement is a clique of the graph. So the complement is never built.
"""

from typing import Any, NamedTuple

from hitset.cover.exact.bitsets import BITS, count, flip, holds, lowest
from hitset.cover.exact.conflicts import (
    LITERALS,
    NONE,
    NOTED,
    Clauses,
    absorb,
    end_list,
    join,
    note,
)
from hitset.runtime.compiler import Kernel, lean

# The places in `State.tally`. CLIQUES and ABSORBED tell of the last node.
DEPTH, BEST, NODES, WORK, CLIQUES, ABSORBED = range(6)


class State(NamedTuple):
    """The stack of the search, and its scratch space."""

    candidates: Any  # per depth, the set of vertices that may still be taken
    size: Any  # per depth, how many are taken
    branches: Any  # per depth, the vertices to branch on, last first
    waiting: Any  # per depth, how many of those are left
    taken: Any
    best: Any
    left: Any  # a set: the candidates that are in no clique yet
    common: Any  # a set: those that could join the clique at hand
    degree: Any  # per vertex, among the candidates
    listed: Any
    bucket: Any
    order: Any  # the candidates by rising degree
    tally: Any


@Kernel
def search(s: State, f: Clauses, until: int, proving: bool) -> None:
    """Visit nodes until that much work is done or, if `proving`, the notes are half full.

    The search is complete when DEPTH is -1.
    """
    f.tally[NOTED] = 0
    depth = s.tally[DEPTH]
    while depth >= 0 and s.tally[WORK] < until and 2 * f.tally[NOTED] < len(f.notes):
        if s.tally[NODES]:  # take the next branching vertex; its later siblings go without it
            s.waiting[depth] -= 1
            v = s.branches[depth, s.waiting[depth]]
            s.candidates[depth, v // BITS] ^= 1 << (v % BITS)
            for j in range(len(s.left)):
                s.candidates[depth + 1, j] = s.candidates[depth, j] & ~f.rows[v, j]
            s.taken[s.size[depth]] = v
            s.size[depth + 1] = s.size[depth] + 1
            depth += 1
        expand(s, f, depth)
        f.tally[NOTED] *= proving
        while depth >= 0 and s.waiting[depth] == 0:
            depth -= 1
    s.tally[DEPTH] = depth


@lean
def expand(s: State, f: Clauses, depth: int) -> None:
    """Find the vertices to branch on: without them, the candidates cannot beat the best set."""
    place = note(f, 0)
    many = simplify(s, f, depth)
    end_list(f, place)
    sort_by_degree(s, many)
    if many == 0 and s.size[depth] > s.tally[BEST]:
        s.tally[BEST] = s.size[depth]
        for i in range(s.size[depth]):
            s.best[i] = s.taken[i]
    place = note(f, 0)
    clauses = cliques = f.notes[place] = partition(s, f, many, s.tally[BEST] - s.size[depth])
    place = note(f, 0)
    s.waiting[depth] = 0
    for i in range(many):
        v = s.order[i]
        if holds(s.left, v):
            if absorb(f, v, clauses):
                clauses += 1
            else:
                s.branches[depth, s.waiting[depth]] = v
                s.waiting[depth] += 1
    f.notes[place] = clauses - cliques
    note(f, s.waiting[depth])
    for i in range(s.waiting[depth] - 1, -1, -1):
        note(f, s.branches[depth, i])
    s.tally[CLIQUES], s.tally[ABSORBED] = cliques, clauses - cliques
    s.tally[NODES] += 1
    s.tally[WORK] += 1 + many * (len(s.left) + 8)


@lean
def simplify(s: State, f: Clauses, depth: int) -> int:
    """Take every candidate of degree 0 or 1. List the rest, and return how many they are."""
    left = s.left
    for j in range(len(left)):
        left[j] = s.candidates[depth, j]
    many, again = 0, True
    while again:
        many, again = 0, False
        for i in range(len(left)):
            word = left[i]
            while word:
                v = lowest(word, i)
                degree = 0
                for j in range(len(left)):
                    degree += count(f.rows[v, j] & left[j])
                if degree > 1:
                    s.degree[v], s.listed[many] = degree, v
                    many += 1
                else:
                    s.taken[s.size[depth]] = v
                    s.size[depth] += 1
                    note(f, v)
                    flip(left, v)
                    for j in range(len(left)):
                        left[j] &= ~f.rows[v, j]
                    again = again or degree == 1
                word &= (word - 1) & left[i]
    for j in range(len(left)):
        s.candidates[depth, j] = left[j]
    return many


@lean
def sort_by_degree(s: State, many: int) -> None:
    """A counting sort, so that ties keep the static order."""
    for degree in range(many + 1):
        s.bucket[degree] = 0
    for i in range(many):
        s.bucket[s.degree[s.listed[i]] + 1] += 1
    for degree in range(many):
        s.bucket[degree + 1] += s.bucket[degree]
    for i in range(many):
        v = s.listed[i]
        s.order[s.bucket[s.degree[v]]] = v
        s.bucket[s.degree[v]] += 1


@lean
def partition(s: State, f: Clauses, many: int, most: int) -> int:
    """Move candidates out of `left` into at most that many cliques, and return their number."""
    f.tally[LITERALS] = len(f.head)
    for j in range(len(s.left)):
        f.possible[j] = 0
    cliques = 0
    for i in range(many):
        v = s.order[i]
        if cliques < most and holds(s.left, v):
            f.head[cliques], f.open[cliques] = NONE, 0
            for j in range(len(s.left)):
                s.common[j] = s.left[j]
            place = note(f, 0)
            while v != NONE:
                join(f, cliques, v)
                note(f, v)
                flip(s.left, v)
                flip(f.possible, v)
                for j in range(len(s.left)):
                    s.common[j] &= f.rows[v, j]
                v = next_member(s, f)
            end_list(f, place)
            cliques += 1
    return cliques


@lean
def next_member(s: State, f: Clauses) -> int:
    """The vertex of `common` that keeps most of it; of those, the one of least degree."""
    chosen, highest = NONE, -len(s.degree)
    for i in range(len(s.common)):
        word = s.common[i]
        while word:
            v = lowest(word, i)
            word &= word - 1
            kept = 0
            for j in range(len(s.common)):
                kept += count(f.rows[v, j] & s.common[j])
            s.tally[WORK] += len(s.common) // 4 + 1
            merit = kept * len(s.degree) - s.degree[v]
            if merit > highest:
                chosen, highest = v, merit
    return chosen
