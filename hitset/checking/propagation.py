"""Checking lemmas by unit propagation.

A lemma follows from the clauses before it if assuming it false, and then making true the last
open literal of any clause, ends in a clause that is all false. To find such clauses quickly, each
is watched at its first two literals, and looked at only when one of those becomes false.

Here the literal v is 2v, and not-v is 2v + 1. Watch 2c + i is on literal i of clause c.
"""

from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from hitset.checking.refusal import require
from hitset.model import Clock, ragged
from hitset.model.ragged import Ints
from hitset.runtime.compiler import Kernel, lean

_PLAIN_LITERALS = 30_000  # in the lemmas; for fewer, loading compiled code does not pay
_SLICE = 1_000  # clauses
_NONE = -1


class State(NamedTuple):
    """The clauses, the given ones first, and the literals that are true."""

    starts: Any
    literals: Any
    last_use: Any  # per clause, the last clause for which it is needed
    true: Any  # per literal
    trail: Any  # the true literals in their order, and at place 0 how many they are
    first_watch: Any  # per literal
    next_watch: Any


def true_variables(n: int, given: list[list[int]], lemmas: Ints, clock: Clock) -> set[int]:
    """Verify the lemmas, and return the variables of 1..n that are then true by propagation.

    `lemmas` holds for each one the number of the last lemma that needs it, its literals and 0.
    """
    ends = np.flatnonzero(lemmas == 0)
    heads = np.append(0, ends + 1)[:-1]
    require(len(lemmas) == ends.max(initial=-1) + 1 and (heads < ends).all(), "a lemma is broken.")
    own = np.delete(lemmas, np.concatenate((heads, ends)))
    signed = np.concatenate((np.fromiter(chain.from_iterable(given), dtype=np.int32), own))
    require(((-n <= signed) & (signed <= n)).all(), "a lemma has an unknown variable.")
    count = len(given) + len(ends)
    state = State(
        starts=ragged.starts_of([*map(len, given), *(ends - heads - 1).tolist()]),
        literals=(2 * np.abs(signed) + (signed < 0)).astype(np.int32),
        last_use=np.append(np.full(len(given), count), lemmas[heads] + np.int64(len(given) - 1)),
        true=np.zeros(2 * n + 2, dtype=np.int8),
        trail=np.zeros(n + 1, dtype=np.int32),
        first_watch=np.full(2 * n + 2, _NONE, dtype=np.int32),
        next_watch=np.full(2 * count, _NONE, dtype=np.int32),
    )
    run = _follow.choose(compiled := len(own) > _PLAIN_LITERALS)
    views = state if compiled else State._make(array.data for array in state)  # faster in Python
    for first in range(0, count, _SLICE):
        clock.checkpoint("Checking the lemmas", first / count)
        wrong = run(views, len(given), first, min(first + _SLICE, count))
        require(wrong == _NONE, f"lemma {wrong - len(given) + 1:,} does not follow.")
    return set(np.flatnonzero(state.true[::2]).tolist())


@Kernel
def _follow(s: State, given: int, first: int, end: int) -> int:
    """Take on these clauses. Returns the first that does not follow, or _NONE."""
    for clause in range(first, end):
        if (clause >= given and not _follows(s, clause)) or not _attach(s, clause):
            return clause
    return _NONE


@lean
def _follows(s: State, lemma: int) -> bool:
    before, conflict = s.trail[0], False
    for i in range(s.starts[lemma], s.starts[lemma + 1]):
        if s.true[s.literals[i]]:
            conflict = True
        elif not s.true[s.literals[i] ^ 1]:
            _make_true(s, s.literals[i] ^ 1)
    conflict = conflict or _conflicts(s, before, lemma)
    while s.trail[0] > before:
        s.true[s.trail[s.trail[0]]] = 0
        s.trail[0] -= 1
    return conflict


@lean
def _attach(s: State, clause: int) -> bool:
    """False if the clauses now contradict each other, which no hitting set would allow."""
    start, left = s.starts[clause], 0
    for i in range(start, s.starts[clause + 1]):
        if not s.true[s.literals[i] ^ 1]:
            s.literals[start + left], s.literals[i] = s.literals[i], s.literals[start + left]
            left += 1
    if left > 1:
        _watch(s, 2 * clause, s.literals[start])
        _watch(s, 2 * clause + 1, s.literals[start + 1])
    elif left == 1 and not s.true[s.literals[start]]:
        _make_true(s, s.literals[start])
        return not _conflicts(s, s.trail[0] - 1, clause)
    return left > 0


@lean
def _conflicts(s: State, done: int, now: int) -> bool:
    """Propagate the true literals after the first `done`. Whether a clause is then all false."""
    conflict = False
    while done < s.trail[0] and not conflict:
        done += 1
        false = s.trail[done] ^ 1
        watch, s.first_watch[false] = s.first_watch[false], _NONE
        while watch != _NONE:
            following, clause = s.next_watch[watch], watch >> 1
            if s.last_use[clause] >= now:
                start, end = s.starts[clause], s.starts[clause + 1]
                own, other = start + (watch & 1), s.literals[start + 1 - (watch & 1)]
                if not (conflict or s.true[other]):
                    i = start + 2
                    while i < end and s.true[s.literals[i] ^ 1]:
                        i += 1
                    if i < end:
                        s.literals[own], s.literals[i] = s.literals[i], false
                    elif s.true[other ^ 1]:
                        conflict = True
                    else:
                        _make_true(s, other)
                _watch(s, watch, s.literals[own])
            watch = following
    return conflict


@lean
def _watch(s: State, watch: int, literal: int) -> None:
    s.next_watch[watch], s.first_watch[literal] = s.first_watch[literal], watch


@lean
def _make_true(s: State, literal: int) -> None:
    s.true[literal] = 1
    s.trail[0] += 1
    s.trail[s.trail[0]] = literal
