"""MatchingVC, Pitt and LocalRatio: visit the edges, and act on each one that is not covered."""

from typing import Any

import numpy as np

from hitset.model import Clock, Graph, Result, Settings, Trace, columns
from hitset.model.exact import as_floats, from_units
from hitset.model.ragged import Ints
from hitset.model.weights import whole_weights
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
    weights = np.ones(graph.n) if graph.weights is None else as_floats(graph.weights)
    scan(toss_coins, graph.m, clock, "Covering edges", ends.ravel(), weights, coins, turn)
    return Result.of(_trace((problem, graph, settings), "pitt", ends, turn)[0], bounded=False)


def local_ratio(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """Every cover weighs at least the sum of the payments, and this one at most twice that."""
    return _pay((problem, graph, settings), "local-ratio", clock)


def matching(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """Both ends of a maximal matching: LocalRatio when every vertex weighs 1."""
    return _pay((problem, graph, settings), "matched-edge", clock)


def _pay(run: tuple[str, Graph, Settings], rule: str, clock: Clock) -> Result:
    """Payments are made in whole units of weight, so nothing is rounded."""
    _, graph, settings = run
    ends = graph.ends.take(numpy_random(settings.seed).permutation(graph.m), axis=0)
    wholes, unit = whole_weights(graph)
    paid, turn = np.zeros(graph.m, dtype=wholes.dtype), np.full(graph.n, NEVER)
    scan(pay_for_edges, graph.m, clock, "Covering edges", ends.ravel(), wholes.copy(), paid, turn)
    trace, acted = _trace(run, rule, ends, turn)
    trace.set_bounds(np.arange(len(acted)), from_units(paid[acted], unit))
    return Result.of(trace, bound=int(paid.sum()) * unit)


def _trace(
    run: tuple[str, Graph, Settings], rule: str, ends: Ints, turn: Ints
) -> tuple[Trace, Ints]:
    """One step for each edge at whose turn a vertex was picked, and those turns."""
    cover = np.flatnonzero(turn != NEVER)
    acted, step = np.unique(turn[cover], return_inverse=True)
    steps = np.arange(len(acted))
    told = [
        columns.rows("edge", steps, 2 * np.arange(len(acted) + 1), ends[acted].ravel(), depth=1),
        columns.lists("pick", step, cover),
    ]
    return columns.trace_of(run, [rule], len(acted), told), acted
