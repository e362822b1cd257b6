"""One worklist per rule: the places where it may apply. An empty list means nowhere.

A place leaves a list when the rule fails there. Every change to the hypergraph goes through
this module, which puts the places that it touches back on the lists of the rules it may help.
This is the thesis's "frontier".
"""

from collections.abc import Callable
from typing import NamedTuple

from hitset.hitting.fallback import Ranking, lower
from hitset.hitting.residual import (
    Residual,
    Table,
    count_of_size,
    degree,
    edges_of_size,
    has_twin,
    last_edge_of,
    leave_last_edge,
    remove_edge,
    size,
    vertices_of,
)
from hitset.hitting.strategies import (
    ADVD,
    AVD,
    ED,
    ETRI,
    FALLBACK,
    RULES,
    SED2,
    SED2_STAR,
    SMALL,
    TINY,
    TRI,
    VD,
)
from hitset.model import Hypergraph

# Sets of rules, one bit each: those that may apply at a vertex once it has …
LOST_AN_EDGE = 1 << VD | 1 << AVD | 1 << ADVD | 1 << FALLBACK
DEGREE_2 = 1 << SED2 | 1 << SED2_STAR
A_NEW_EDGE_OF_SIZE = (
    0,
    1 << TINY | 1 << ETRI,
    1 << TRI | 1 << ETRI | 1 << SMALL,
    1 << AVD | 1 << ADVD | 1 << ETRI,
)


class Worklists(NamedTuple):
    """A stack for each rule. Edge domination's holds edges, and the others hold vertices."""

    items: Table
    bottom: Table  # per rule, where its stack starts in `items`
    top: Table  # per rule, where it ends
    listed: Table  # per vertex or edge number, one bit for each list that has it


def empty(source: Hypergraph, table: Callable[..., Table]) -> Worklists:
    bottom = [0]
    for rule in range(len(RULES)):
        bottom.append(bottom[-1] + (source.m if rule == ED else source.n))
    return Worklists(
        table(bottom[-1]), table(bottom), table(bottom), table(max(source.n, source.m))
    )


def is_empty(lists: Worklists, rule: int) -> bool:
    return lists.top[rule] == lists.bottom[rule]


def peek(lists: Worklists, rule: int) -> int:
    return lists.items[lists.top[rule] - 1]


def pop(lists: Worklists, rule: int) -> None:
    lists.listed[peek(lists, rule)] &= ~(1 << rule)
    lists.top[rule] -= 1


def wake(lists: Worklists, item: int, rules: int) -> None:
    """Put a vertex or an edge on the lists of these rules, unless it is there."""
    missing = rules & ~lists.listed[item]
    lists.listed[item] |= missing
    rule = 0
    while missing:
        if missing & 1:
            lists.items[lists.top[rule]] = item
            lists.top[rule] += 1
        missing >>= 1
        rule += 1


def wake_everything(graph: Residual, lists: Worklists, order: Table, largest: int) -> None:
    """Fill the lists at the start, with the vertices in this order."""
    for v in order:
        rules = LOST_AN_EDGE | (DEGREE_2 if degree(graph, v) == 2 else 0)
        for k in range(1, 3):
            if count_of_size(graph, v, k):
                rules |= A_NEW_EDGE_OF_SIZE[k]
        wake(lists, v, rules)
    for e in range(len(graph.size)):
        if graph.size[e] < largest:
            wake(lists, e, 1 << ED)


def drop(graph: Residual, lists: Worklists, e: int) -> None:
    """Remove an edge."""
    k = size(graph, e)
    vertices = vertices_of(graph, e)
    remove_edge(graph, e)
    for v in vertices:
        rules = LOST_AN_EDGE | (DEGREE_2 if degree(graph, v) == 2 else 0)
        if rules & ~lists.listed[v]:
            wake(lists, v, rules)
        if k == 2 and graph.watched[v]:
            _wake_watchers(graph, lists, v)


def erase(graph: Residual, lists: Worklists, by_size: Ranking, x: int) -> int:
    """Take x out of all its edges. Returns how many of them merged with an equal edge."""
    merged = 0
    while degree(graph, x):
        e = last_edge_of(graph, x)
        leave_last_edge(graph, x)
        if has_twin(graph, e):
            drop(graph, lists, e)
            merged += 1
            continue
        k = size(graph, e)
        lower(by_size, e, k)
        wake(lists, e, 1 << ED)
        if k <= 3:
            for v in vertices_of(graph, e):
                wake(lists, v, A_NEW_EDGE_OF_SIZE[k] | (DEGREE_2 if degree(graph, v) == 2 else 0))
                if graph.watched[v]:
                    _wake_watchers(graph, lists, v)
    wake(lists, x, 1 << FALLBACK)
    return merged


def _wake_watchers(graph: Residual, lists: Worklists, y: int) -> None:
    """The small-edge-degree-2 rules alone look two edges far: from v, through y, at g."""
    graph.watched[y] = 0
    for f in edges_of_size(graph, y, 3):
        for v in vertices_of(graph, f):
            if degree(graph, v) == 2:
                wake(lists, v, DEGREE_2)
