"""The last resort, when no rule applies: pick all of one smallest edge. With three, 3 for 1."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hitset.hitting.match import Match, found
from hitset.hitting.residual import (
    LARGE,
    NONE,
    Residual,
    Table,
    degree,
    edges_of,
    edges_of_size,
    holds,
    size,
    vertices_of,
)
from hitset.model.ragged import Ints
from hitset.runtime.rng import random_below


class Ranking(NamedTuple):
    """Items in rising order of a key that only ever falls: a degree, or an edge's size."""

    key: Table  # per item
    place: Table  # per item, where it is in `order`
    order: Table
    start: Table  # per key, where its items start in `order`


def any_smallest_edge(graph: Residual, by_size: Ranking, random: Table) -> int:
    """One of the smallest edges, each as likely. Edges that are gone leave the ranking here."""
    while True:
        e = _any_least(by_size, random)
        if size(graph, e):
            return e
        lower(by_size, e, 0)


def random_fallback(e: int, match: Match) -> bool:
    """Pick all of e, which is any smallest edge."""
    return found(match, pick=(NONE,), witness=(e,), and_all_of=e)


def low_degree_fallback(
    graph: Residual, e: int, by_degree: Ranking, random: Table, match: Match
) -> bool:
    """Pick all of an edge f, as small as e, that meets an edge of x but does not hold x.

    x has the least degree. It drops further, which brings x closer to being dominated.
    """
    x = _any_least(by_degree, random)
    start = random_below(random, degree(graph, x))
    for i in range(degree(graph, x)):
        near = edges_of(graph, x)[(start + i) % degree(graph, x)]
        for v in vertices_of(graph, near):
            if v != x:
                for f in edges_of_size(graph, v, min(size(graph, e), LARGE)):
                    if size(graph, f) == size(graph, e) and not holds(graph, f, x):
                        return found(match, (NONE,), (f,), and_all_of=f, about=(x, NONE))
    return False


def unsorted(keys: Ints, table: Callable[..., Table]) -> Ranking:
    """A ranking that `sort` has still to put in order."""
    starts = np.concatenate(([0], np.cumsum(np.bincount(keys, minlength=1))))
    return Ranking(table(keys), table(len(keys)), table(len(keys)), table(np.append(0, starts)))


def sort(ranking: Ranking) -> None:
    """A counting sort. Each start begins one key late, and is in place when its key is full."""
    for item in range(len(ranking.key)):
        place = ranking.start[ranking.key[item] + 1]
        ranking.order[place], ranking.place[item] = item, place
        ranking.start[ranking.key[item] + 1] += 1


def lower(ranking: Ranking, item: int, key: int) -> None:
    """Lower an item's key, one at a time: it trades places with the first item of its key."""
    while ranking.key[item] > key:
        here, border = ranking.place[item], ranking.start[ranking.key[item]]
        first = ranking.order[border]
        ranking.order[here], ranking.place[first] = first, here
        ranking.order[border], ranking.place[item] = item, border
        ranking.start[ranking.key[item]] += 1
        ranking.key[item] -= 1


def _any_least(ranking: Ranking, random: Table) -> int:
    """A random one of the items with the least key above 0."""
    start = ranking.start[1]
    end = ranking.start[ranking.key[ranking.order[start]] + 1]
    return ranking.order[start + random_below(random, end - start)]
