"""MatchingVC, Pitt and LocalRatio: visit the edges, and act on each one that is not covered."""

from typing import Any

import numpy as np

from hitset.model import Clock, Graph, Result, Settings, columns
from hitset.model.ragged import Floats, Ints
from hitset.runtime.compiler import Kernel
from hitset.runtime.rng import numpy_random
from hitset.runtime.slices import scan

NEVER = -1  # the turn of a vertex that is not picked


@Kernel
def toss_coins(ends: Any, weights: Any, coins: Any, turn: Any, first: int, last: int) -> None:
    """Pitt: pick u with the chance w(v) / (w(u) + w(v)), and otherwise v."""
    for i in range(first, last):
        u, v = ends[2 * i], ends[2 * i + 1]
        if turn[u] == NEVER and turn[v] == NEVER:
            turn[u if coins[i] * weights[u] < (1 - coins[i]) * weights[v] else v] = i


@Kernel
def pay_for_edges(ends: Any, left: Any, paid: Any, turn: Any, first: int, last: int) -> None:
    """LocalRatio: both ends pay what the poorer one has left, and who has nothing is picked."""
    for i in range(first, last):
        u, v = ends[2 * i], ends[2 * i + 1]
        if turn[u] == NEVER and turn[v] == NEVER:
            paid[i] = min(left[u], left[v])
            for end in (u, v):
                left[end] -= paid[i]
                if left[end] == 0:
                    turn[end] = i


def pitt(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """Twice the optimum in expectation, which bounds no single run."""
    random = numpy_random(settings.seed)
    ends = graph.ends.take(random.permutation(graph.m), axis=0)
    coins, turn = random.random_sample(graph.m), np.full(graph.n, NEVER)
    scan(toss_coins, graph.m, clock, "Covering edges", ends.ravel(), _weights(graph), coins, turn)
    return _result((problem, graph, settings), "pitt", ends, turn, None)


def local_ratio(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """Every cover weighs at least the sum of the payments, and this one at most twice that."""
    return _result((problem, graph, settings), "local-ratio", *_pay(graph, settings, clock))


def matching(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """Both ends of a maximal matching: LocalRatio when every vertex weighs 1."""
    return _result((problem, graph, settings), "matched-edge", *_pay(graph, settings, clock))


def _weights(graph: Graph) -> Floats:
    return np.ones(graph.n) if graph.weights is None else graph.weights.copy()


def _pay(graph: Graph, settings: Settings, clock: Clock) -> tuple[Ints, Ints, Floats]:
    ends = graph.ends.take(numpy_random(settings.seed).permutation(graph.m), axis=0)
    paid, turn = np.zeros(graph.m), np.full(graph.n, NEVER)
    scan(pay_for_edges, graph.m, clock, "Covering edges", ends.ravel(), _weights(graph), paid, turn)
    return ends, turn, paid


def _result(
    run: tuple[str, Graph, Settings], rule: str, ends: Ints, turn: Ints, paid: Floats | None
) -> Result:
    """One step for each edge at whose turn a vertex was picked."""
    cover = np.flatnonzero(turn != NEVER)
    acted, step = np.unique(turn[cover], return_inverse=True)
    steps = np.arange(len(acted))
    told = [
        columns.rows("edge", steps, 2 * np.arange(len(acted) + 1), ends[acted].ravel(), depth=1),
        columns.lists("pick", step, cover),
    ]
    trace = columns.trace_of(run, [rule], len(acted), told, None if paid is None else paid[acted])
    return Result.of(trace, bounded=paid is not None)
