"""Greedy: pick the vertex that hits the most edges for its weight, again and again.

It is within a factor of 1 + ln(largest degree) of the optimum (Chvátal, 1979), and usually much
nearer, but a run proves no bound of its own.
"""

import math
import threading
from collections.abc import Iterator
from typing import Any

import numpy as np

from hitset.hitting.board import board
from hitset.model import Clock, Hypergraph, Result, Settings, Trace, ragged
from hitset.model.exact import as_floats
from hitset.model.ragged import Flags, Floats, Ints
from hitset.model.trace import Column
from hitset.runtime.compiler import Kernel, lean
from hitset.runtime.rng import numpy_random

COMPILE_FROM = 300_000  # edge members; plain Python is done with fewer before Numba has loaded
_SLICE = 10_000  # picks between two looks at the clock
_BLOCK = 50_000  # edges that `_finish` hits at once
_warm = threading.Event()


def solve(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """The method `greedy`: one step per pick, which says how many edges it `hits`."""
    picks, hits = greedy(board(problem, instance), settings.seed, clock)
    shared = {count: {"hits": count} for count in np.unique(hits).tolist()}
    steps = np.arange(len(picks), dtype=np.int32)
    trace = Trace(
        problem,
        instance,
        settings,
        rules=("greedy",),
        rule=np.zeros_like(steps),
        bound=np.zeros(len(steps)),
        columns=[Column("pick", 1, steps, picks)] if len(picks) else [],
        notes={step: shared[count] for step, count in enumerate(hits.tolist())},
    )
    return Result.of(trace, bounded=False)


def warm_up() -> None:
    """Load the compiled loop, so that from now on small instances use it too."""
    if not _warm.is_set():
        _warm.set()
        greedy(Hypergraph([[0]]))


def first_answer(graph: Hypergraph, seed: int, clock: Clock) -> Ints:
    """Greedy's answer, rising. If the clock is over first, one pass hits the other edges."""
    picked = np.zeros(graph.n, dtype=bool)
    if graph.m <= _BLOCK or not clock.over:
        for picks, _, share in _slices(graph, seed):
            picked[picks] = True
            clock.report("Picking greedily", share)
            if share < 1 and graph.m > _BLOCK and clock.over:
                break
        else:
            return np.flatnonzero(picked)
    _finish(graph, picked)
    return np.flatnonzero(picked)


def _finish(graph: Hypergraph, picked: Flags) -> None:
    """Each edge that is not hit gets its vertex of least weight ÷ degree."""
    price = _prices(graph)[1]
    for first in range(0, graph.m, _BLOCK):
        cuts = graph.starts[first : first + _BLOCK + 1]
        starts, members = cuts - cuts[0], graph.members[cuts[0] : cuts[-1]]
        missed = np.flatnonzero(~np.logical_or.reduceat(picked.take(members), starts[:-1]))
        starts, members = ragged.take_rows(starts, members, missed)
        prices = price.take(members)
        least = np.minimum.reduceat(prices, starts[:-1])
        cheapest = np.flatnonzero(prices == np.repeat(least, np.diff(starts)))
        picked[members[cheapest[cheapest.searchsorted(starts[:-1])]]] = True


def _prices(graph: Hypergraph) -> tuple[Floats, Floats]:
    """Each vertex's weight, and its weight ÷ degree."""
    degree = graph.degrees
    weight = np.ones(graph.n) if graph.weights is None else as_floats(graph.weights)
    return weight, np.divide(weight, degree, out=np.full(graph.n, math.inf), where=degree > 0)


def greedy(graph: Hypergraph, seed: int = 0, clock: Clock | None = None) -> tuple[Ints, Ints]:
    """The picked vertices in order, and how many new edges each hits. The seed breaks ties.

    >>> greedy(Hypergraph([[0, 1], [1, 2], [1, 3], [4]]))
    (array([1, 4], dtype=int32), array([3, 1], dtype=int32))
    """
    found = [np.zeros((2, 0), dtype=np.int32)]
    for picks, hits, share in _slices(graph, seed):
        found.append(np.array([picks, hits], dtype=np.int32))
        if clock is not None:
            clock.checkpoint("Picking greedily", share)
    picks, hits = np.hstack(found)
    return picks, hits


def _slices(graph: Hypergraph, seed: int) -> Iterator[tuple[Ints, Ints, float]]:
    """Some more picks, their hits, and the share of the edges that are hit by now.

    The first slices are empty: they are pauses in the set-up.
    """
    if graph.m == 0:
        return
    degree = graph.degrees.astype(np.int32)
    weight, price = _prices(graph)
    lot = numpy_random(seed).permutation(graph.n).astype(np.int32)
    heap = np.empty_like(lot)
    heap[lot] = np.arange(graph.n)
    heap = heap[price[heap] < math.inf]
    yield heap[:0], heap[:0], 0
    unweighted = graph.weights is None
    rank = graph.m - degree[heap] if unweighted else np.unique(price[heap], return_inverse=True)[1]
    heap = heap[ragged.stable_order(rank)]  # a sorted array is a heap
    yield heap[:0], heap[:0], 0
    is_hit = np.zeros(graph.m, dtype=bool)
    picks, hits = np.zeros((2, graph.n), dtype=np.int32)
    arrays: list[Any] = [graph.starts, graph.members, *graph.incidence, weight, degree, is_hit]
    arrays += [heap, price[heap], lot[heap], picks, hits]
    yield heap[:0], heap[:0], 0
    compiled = max(len(graph.members), graph.n) >= COMPILE_FROM or _warm.is_set()
    if not compiled:
        arrays = [array.tolist() for array in arrays]
    picks, hits = arrays[-2:]
    count = edges_hit = 0
    while edges_hit < graph.m:
        before, count = count, _pick.choose(compiled)(count, count + _SLICE, *arrays)
        edges_hit += int(np.sum(hits[before:count]))
        yield picks[before:count], hits[before:count], edges_hit / graph.m


@Kernel
def _pick(
    count: int,
    most: int,
    starts: Ints,
    members: Ints,
    edge_starts: Ints,
    edges: Ints,
    weight: Any,
    degree: Ints,
    is_hit: Any,
    heap: Ints,
    price: Any,
    lot: Ints,
    picks: Ints,
    hits: Ints,
) -> int:
    """Pick until there are `most` picks or no edge is left, and return how many there are.

    A price, weight ÷ degree, only ever rises. So it is brought up to date only at the heap's top.
    """
    while count < most and price[0] < math.inf:
        v = heap[0]
        now = weight[v] / degree[v] if degree[v] else math.inf
        if now == price[0]:
            picks[count], hits[count] = v, degree[v]
            count += 1
            for i in range(edge_starts[v], edge_starts[v + 1]):
                edge = edges[i]
                if not is_hit[edge]:
                    is_hit[edge] = True
                    for j in range(starts[edge], starts[edge + 1]):
                        degree[members[j]] -= 1
            now = math.inf
        _sink(heap, price, lot, now)
    return count


@lean
def _sink(heap: Ints, price: Any, lot: Ints, new_price: float) -> None:
    """Give the top a new price and move it down. `price` and `lot` go by place in the heap."""
    v, its_lot, at = heap[0], lot[0], 0
    while 2 * at + 1 < len(heap):
        child = 2 * at + 1
        other = child + 1
        if other < len(heap) and (price[other], lot[other]) < (price[child], lot[child]):
            child = other
        if (new_price, its_lot) < (price[child], lot[child]):
            break
        heap[at], price[at], lot[at] = heap[child], price[child], lot[child]
        at = child
    heap[at], price[at], lot[at] = v, new_price, its_lot
