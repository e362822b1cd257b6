"""Local search: a vertex moves to a neighbour's cluster, or to a new one of its own."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hitset.model import Clock, Graph, as_graph
from hitset.model.ragged import Ints
from hitset.runtime.compiler import Kernel
from hitset.runtime.rng import random_below, seeded
from hitset.runtime.slices import accepts, cool

# Per round, how often each vertex is tried on average. A large graph goes on for longer.
SWEEPS, MORE_SWEEPS = (4, 16, 64, 256), (1024, 4096, 16384)
HEAT = 0.6  # at the start of a round, in mistakes
PLAIN_UP_TO = 500  # edges
LARGE = 1000


@Kernel
def anneal(
    starts: Any,
    neighbours: Any,
    cluster: Any,
    size: Any,
    unused: Any,
    random: Any,
    heat: float,
    work: int,
) -> None:
    """`unused[1:]` is a stack of the empty clusters' numbers, and `unused[0]` its height."""
    while work > 0:
        v = random_below(random, len(cluster))
        degree = starts[v + 1] - starts[v]
        work -= 1 + degree
        choice = random_below(random, degree + 1)
        old = cluster[v]
        new = cluster[neighbours[starts[v] + choice]] if choice < degree else unused[unused[0]]
        if new == old:
            continue
        # Each vertex of a cluster is a mistake to join if no neighbour, and else one to leave.
        loss = size[new] - (size[old] - 1)
        for i in range(starts[v], starts[v + 1]):
            if cluster[neighbours[i]] == old:
                loss += 2
            elif cluster[neighbours[i]] == new:
                loss -= 2
        if accepts(loss, heat, random):
            if size[new] == 0:
                unused[0] -= 1
            cluster[v] = new
            size[new] += 1
            size[old] -= 1
            if size[old] == 0:
                unused[0] += 1
                unused[unused[0]] = old


def search(graph: Graph, start: Ints, seed: int, clock: Clock) -> Iterator[Ints]:
    """The clustering after each of ever longer rounds of annealing."""
    _, _, cluster, *_ = arrays = _arrays(graph, start, seed)
    lengths = SWEEPS + MORE_SWEEPS if graph.m > LARGE else SWEEPS
    rounds = [sweeps * (graph.n + 2 * graph.m) for sweeps in lengths]
    for _ in cool(anneal, _warm_up if graph.m > PLAIN_UP_TO else None, arrays, HEAT, rounds, clock):
        yield cluster.copy()


def _arrays(graph: Graph, start: Ints, seed: int) -> tuple[Any, ...]:
    size = np.bincount(start, minlength=graph.n + 1)  # one number is always unused
    empty = np.flatnonzero(size == 0)
    unused = np.concatenate(([len(empty)], empty, np.zeros(graph.n, dtype=np.int64)))
    return *graph.adjacency, start.astype(np.int32), size, unused, seeded(seed)


def _warm_up() -> None:
    anneal.compiled(*_arrays(as_graph(["ab"]), np.arange(2), 0), 0.0, 0)
