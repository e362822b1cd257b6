"""Finding an order of the vertices in which every edge is an interval."""

import re
from collections.abc import Iterator

import numpy as np

from hitset.model import Clock, Hypergraph, Label, ragged
from hitset.model.ragged import Ints

MOST_SEARCHED = 3000  # edges: the search for a hidden order compares every pair of them
_SAMPLED = 1000  # edges


def interval_order(instance: Hypergraph, clock: Clock) -> Ints | None:
    """The labels' own order if that will do, or that of the input, or else any that does."""
    if instance.m > MOST_SEARCHED and not _has_plain_order(_sample(instance)):
        return None
    for order in _orders(instance, clock):
        if not gapped(instance, order).size:
            return order
    return None


def _sample(instance: Hypergraph) -> Hypergraph:
    """Some edges, on their own vertices. A gap that shows here is one in the whole instance."""
    rows = np.arange(0, instance.m, instance.m // _SAMPLED + 1)
    starts, members = ragged.take_rows(instance.starts, instance.members, rows)
    old, members = np.unique(members, return_inverse=True)
    return Hypergraph.from_arrays([instance.labels[v] for v in old.tolist()], starts, members)


def _has_plain_order(instance: Hypergraph) -> bool:
    orders = by_label(instance), np.arange(instance.n)
    return any(not gapped(instance, order).size for order in orders)


def by_label(instance: Hypergraph) -> Ints:
    """Numbers by their value, and names as a person would sort them: v2 before v10."""
    if set(map(type, instance.labels)) == {int}:
        return np.argsort(np.array(instance.labels), kind="stable")
    keys = [_natural(label) for label in instance.labels]
    return np.array(sorted(range(instance.n), key=keys.__getitem__), dtype=np.int64)


def _natural(label: Label) -> tuple[float, list[tuple[int, str]]]:
    text = str(label)
    if re.fullmatch(r"[-+]?\d+(\.\d*)?", text):
        return float(text), []
    parts = re.split(r"(\d+)", text)  # digits stand at the odd places
    return np.inf, [(len(part) * (i % 2), part) for i, part in enumerate(parts)]


def ends(instance: Hypergraph, order: Ints) -> tuple[Ints, Ints]:
    """For each edge, the places in `order` of its first and its last vertex."""
    places = ragged.stable_order(order).take(instance.members)
    first, last = (ragged.reduced(end, instance.starts, places) for end in (np.minimum, np.maximum))
    return first.astype(np.int64), last.astype(np.int64)


def gapped(instance: Hypergraph, order: Ints) -> Ints:
    """The edges that are not intervals in this order."""
    first, last = ends(instance, order)
    return np.flatnonzero(last - first + 1 != instance.sizes)


def _orders(instance: Hypergraph, clock: Clock) -> Iterator[Ints]:
    yield by_label(instance)
    yield np.arange(instance.n)
    if instance.m <= MOST_SEARCHED and (order := _hidden_order(instance, clock)) is not None:
        yield order


def _hidden_order(instance: Hypergraph, clock: Clock) -> Ints | None:
    """An order that works if any does (the consecutive-ones property).

    Two edges *overlap* if they meet and neither holds the other. Edges linked by overlaps fix the
    order of their vertices, up to blocks that they cannot tell apart. Any other such group lies
    apart from them or within one block, so the groups nest, the widest outermost.
    """
    waiting = [frozenset(row) for row in instance.rows()]
    groups = []
    while waiting:
        linked = [waiting.pop()]
        blocks = [linked[0]]
        for edge in linked:
            if clock.over or not (blocks := _refined(blocks, edge)):
                return None
            apart: list[frozenset[int]] = []
            for other in waiting:
                overlaps = not (edge.isdisjoint(other) or edge <= other or other <= edge)
                (linked if overlaps else apart).append(other)
            waiting = apart
        groups.append(blocks)
    groups.sort(key=lambda blocks: (-sum(map(len, blocks)), len(blocks)))
    address: list[list[tuple[int, int]]] = [[] for _ in range(instance.n)]
    for g, blocks in enumerate(groups):
        for b, block in enumerate(blocks):
            for v in block:
                address[v].append((g, b))
    return np.array(sorted(range(instance.n), key=address.__getitem__))


def _refined(blocks: list[frozenset[int]], edge: frozenset[int]) -> list[frozenset[int]]:
    """The blocks, split so that the edge is a run of them. Empty if that cannot be done."""
    met = [i for i, block in enumerate(blocks) if not edge.isdisjoint(block)]
    if new := edge.difference(*(blocks[i] for i in met)):
        at_the_right = met[-1] == len(blocks) - 1 and (len(met) == 1 or blocks[-1] <= edge)
        blocks = [*blocks, new] if at_the_right else [new, *blocks]
        met = [i for i, block in enumerate(blocks) if not edge.isdisjoint(block)]
    first, last = met[0], met[-1]
    if first == last:
        return blocks
    if not all(block <= edge for block in blocks[first + 1 : last]):
        return []
    left, right = blocks[first], blocks[last]
    split = [left - edge, left & edge, *blocks[first + 1 : last], right & edge, right - edge]
    return [*blocks[:first], *filter(None, split), *blocks[last + 1 :]]
