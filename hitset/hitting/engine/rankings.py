"""What the fallback chooses from: the edges by size, and the vertices by degree."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hitset.hitting.engine.residual import Residual, Table, degree, size
from hitset.model import Hypergraph
from hitset.model.ragged import starts_of
from hitset.runtime.rng import random_below


class BySize(NamedTuple):
    """For each size, a pool of the edges that have had it. One that moved on leaves when drawn."""

    count: Table  # per size, how many edges have it now
    pools: Table
    start: Table  # per size, where its pool starts
    end: Table


class ByDegree(NamedTuple):
    """The vertices in rising order of the degree that they had when last looked at."""

    key: Table  # per vertex, that degree
    place: Table  # per vertex, where it is in `order`
    order: Table
    start: Table  # per degree, where its vertices start in `order`


def blank_by_size(source: Hypergraph, table: Callable[..., Table]) -> BySize:
    at_least = np.bincount(source.sizes, minlength=1)[:0:-1].cumsum()[::-1]
    starts = np.append(0, starts_of(at_least))
    return BySize(table(len(starts)), table(len(source.members)), table(starts), table(starts))


def enter(by_size: BySize, e: int, k: int) -> None:
    """Note that e has k vertices now."""
    by_size.count[k] += 1
    by_size.pools[by_size.end[k]] = e
    by_size.end[k] += 1


def least_size(by_size: BySize) -> int:
    k = 1
    while by_size.count[k] == 0:
        k += 1
    return k


def any_smallest_edge(graph: Residual, by_size: BySize, random: Table) -> int:
    """One of the smallest edges, each as likely."""
    k = least_size(by_size)
    while True:
        at = by_size.start[k] + random_below(random, by_size.end[k] - by_size.start[k])
        if size(graph, by_size.pools[at]) == k:
            return by_size.pools[at]
        by_size.end[k] -= 1
        by_size.pools[at] = by_size.pools[by_size.end[k]]


def blank_by_degree(source: Hypergraph, table: Callable[..., Table]) -> ByDegree:
    return ByDegree(table(source.n), table(source.n), table(source.n), table(source.m + 3))


def sort(graph: Residual, by_degree: ByDegree) -> None:
    """A counting sort. Each start begins one degree late, and moves up as that degree fills."""
    key, start = by_degree.key, by_degree.start
    largest = 0
    for v in range(len(key)):
        key[v] = degree(graph, v)
        start[key[v] + 2] += 1
        largest = max(largest, key[v])
    for d in range(largest + 1):
        start[d + 1] += start[d]
    for v in range(len(key)):
        by_degree.place[v] = place = start[key[v] + 1]
        by_degree.order[place] = v
        start[key[v] + 1] += 1


def lower(graph: Residual, by_degree: ByDegree, v: int) -> None:
    """Bring v up to date. One degree at a time, it trades places with the first of that degree."""
    place, order, start = by_degree.place, by_degree.order, by_degree.start
    for d in range(by_degree.key[v], degree(graph, v), -1):
        first = order[start[d]]
        order[place[v]], place[first] = first, place[v]
        order[start[d]], place[v] = v, start[d]
        start[d] += 1
    by_degree.key[v] = degree(graph, v)


def any_least_vertex(by_degree: ByDegree, random: Table) -> int:
    """One of the vertices with the least degree above 0, each as likely."""
    start = by_degree.start[1]
    end = by_degree.start[by_degree.key[by_degree.order[start]] + 1]
    return by_degree.order[start + random_below(random, end - start)]
