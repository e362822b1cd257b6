"""One worklist per rule: the places where it may apply. An empty list means nowhere.

A place leaves a list when the rule fails there. Every change to the hypergraph goes through
this module, which puts the places that it touches back on the lists of the rules it may help.
This is the thesis's "frontier".
"""

from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from hitset.hitting.engine.queries import has_twin
from hitset.hitting.engine.rankings import BySize, enter
from hitset.hitting.engine.residual import (
    LISTED,
    RECORD,
    WATCHED,
    Residual,
    Table,
    count_of_size,
    degree,
    edge_number,
    edges_of,
    edges_of_size,
    last_edge_of,
    leave_last_edge,
    remove_edge,
    size,
    vertices_of,
)
from hitset.hitting.engine.turns import (
    ADVD,
    AVD,
    CLIQUE,
    ED,
    ETRI,
    FALLBACK,
    IN_PYTHON,
    SED2,
    SED2_STAR,
    SMALL,
    TINY,
    TRI,
    VD,
)
from hitset.model import Hypergraph

# Sets of rules, one bit each: those that may apply at a vertex once it has …
LOST_AN_EDGE = 1 << VD | 1 << AVD | 1 << ADVD | 1 << FALLBACK | 1 << CLIQUE
DEGREE_2 = 1 << SED2 | 1 << SED2_STAR
A_NEW_EDGE_OF_SIZE = (
    0,
    1 << TINY | 1 << ETRI,
    1 << TRI | 1 << ETRI | 1 << SMALL | 1 << CLIQUE,
    1 << AVD | 1 << ADVD | 1 << ETRI | 1 << CLIQUE,
)


class Worklists(NamedTuple):
    """A stack for each rule. Edge domination's holds edges, and the others hold vertices."""

    items: Table
    bottom: Table  # per rule, where its stack starts in `items`
    top: Table  # per rule, where it ends


def blank(source: Hypergraph, table: Callable[..., Table]) -> Worklists:
    """A vertex is on a list once at most. An edge is listed once for each size that it has."""
    room = (len(source.members) if rule == ED else source.n for rule in range(IN_PYTHON))
    bottom = list(accumulate(room, initial=0))
    return Worklists(table(bottom[-1]), table(bottom), table(bottom))


def is_empty(lists: Worklists, rule: int) -> bool:
    return lists.top[rule] == lists.bottom[rule]


def peek(lists: Worklists, rule: int) -> int:
    return lists.items[lists.top[rule] - 1]


def pop(graph: Residual, lists: Worklists, rule: int) -> None:
    lists.top[rule] -= 1
    if rule != ED:
        graph.vertex[RECORD * lists.items[lists.top[rule]] + LISTED] &= ~(1 << rule)


def wake(graph: Residual, lists: Worklists, v: int, rules: int) -> None:
    """Put v on the lists of these rules, and of the degree-2 rules if that is its degree."""
    if degree(graph, v) == 2:
        rules |= DEGREE_2
    missing = rules & ~graph.vertex[RECORD * v + LISTED]
    graph.vertex[RECORD * v + LISTED] |= missing
    rule = 0
    while missing:
        if missing & 1:
            _push(lists, rule, v)
        missing >>= 1
        rule += 1


def _push(lists: Worklists, rule: int, item: int) -> None:
    lists.items[lists.top[rule]] = item
    lists.top[rule] += 1


def wake_everything(
    graph: Residual, lists: Worklists, by_size: BySize, starts: Table, order: Table
) -> None:
    """Fill the lists at the start, with the vertices in this order."""
    for v in order:
        rules = LOST_AN_EDGE
        for k in range(1, 3):
            if count_of_size(graph, v, k):
                rules |= A_NEW_EDGE_OF_SIZE[k]
        wake(graph, lists, v, rules)
    largest = len(by_size.count) - 2
    for row in range(len(starts) - 1):
        e, k = edge_number(starts, row), starts[row + 1] - starts[row]
        enter(by_size, e, k)
        if k < largest:
            _push(lists, ED, e)


def pick(graph: Residual, lists: Worklists, by_size: BySize, v: int) -> int:
    """Remove every edge of v. Returns how many there were."""
    hit = degree(graph, v)
    for e in edges_of(graph, v):  # a loop of its own fetches many records from memory at once
        by_size.count[size(graph, e)] -= 1
    for _ in range(hit):
        _remove(graph, lists, last_edge_of(graph, v))
    return hit


def drop(graph: Residual, lists: Worklists, by_size: BySize, e: int) -> None:
    """Remove one edge."""
    by_size.count[size(graph, e)] -= 1
    _remove(graph, lists, e)


def _remove(graph: Residual, lists: Worklists, e: int) -> None:
    vertices = vertices_of(graph, e)
    remove_edge(graph, e)
    for v in vertices:
        wake(graph, lists, v, LOST_AN_EDGE)
        if len(vertices) == 2:
            _wake_watchers(graph, lists, v)


def erase(graph: Residual, lists: Worklists, by_size: BySize, x: int) -> int:
    """Take x out of all its edges. Returns how many of them merged with an equal edge."""
    merged = 0
    while degree(graph, x):
        e = last_edge_of(graph, x)
        leave_last_edge(graph, x)
        k = size(graph, e)
        by_size.count[k + 1] -= 1
        enter(by_size, e, k)
        if has_twin(graph, e):
            drop(graph, lists, by_size, e)
            merged += 1
            continue
        _push(lists, ED, e)
        if k <= 3:
            for v in vertices_of(graph, e):
                wake(graph, lists, v, A_NEW_EDGE_OF_SIZE[k])
                _wake_watchers(graph, lists, v)
    wake(graph, lists, x, 1 << FALLBACK | 1 << CLIQUE)
    return merged


def _wake_watchers(graph: Residual, lists: Worklists, y: int) -> None:
    """The degree-2 rules alone look two edges far: from v, through y, at g."""
    if graph.vertex[RECORD * y + WATCHED]:
        graph.vertex[RECORD * y + WATCHED] = 0
        for f in edges_of_size(graph, y, 3):
            for v in vertices_of(graph, f):
                wake(graph, lists, v, 0)
