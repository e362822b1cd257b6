"""The true optimum beside the proven bound, where the instance is small enough to find it."""

from dataclasses import dataclass

import numpy as np

from hitset.model import Clock, Hypergraph, Result, ragged
from hitset.model.ragged import Floats
from hitset.views.history import ERASED, History

MOST_EDGES = 400
MOST_PICKING_STEPS = 60


@dataclass(frozen=True)
class Truth:
    """The optimum lies in `low`..`high`. The arrays, if known, have an entry for each time."""

    low: float
    high: float
    ratio: Floats | None = None  # picked so far ÷ how far the optimum of what is left has fallen
    given_away: Floats | None = None  # what each step picked beyond that fall


def truth_of(result: Result, history: History, clock: Clock, seconds: float = 0.5) -> Truth | None:
    """What is known, or can be found in a moment, about a hitting-set run's optimum."""
    from hitset.hitting.optimise.best import optimum_range

    low, high = result.lower_bound or 0, result.cost
    if history.board.m > MOST_EDGES:
        return Truth(low, high) if result.trace.settings.method != "rules" and low else None
    found = optimum_range(history.board, clock.within(seconds))
    low, high = max(low, found[0]), min(high, found[1])
    times = np.unique(result.trace.entries("pick")[0]) + 1
    only_picks = (
        result.trace.lasting.all()
        and not len(result.trace.entries("unpick")[0])
        and history.board.weights is None
    )
    if low < high or not only_picks or len(times) > MOST_PICKING_STEPS:
        return Truth(low, high)
    picked = np.bincount(result.trace.entries("pick")[0] + 1, minlength=len(result.trace) + 1)
    fall, left = np.zeros(len(picked)), low
    clock = clock.within(4 * seconds)  # what is left is easier than the whole
    for time in times.tolist():
        rest_low, rest_high, _ = optimum_range(_what_is_left(history, time), clock)
        if rest_low < rest_high:
            return Truth(low, high)
        fall[time], left = left - float(rest_low), float(rest_low)
    fallen, unknown = np.cumsum(fall), np.full(len(fall), np.nan)
    ratio = np.divide(np.cumsum(picked), fallen, out=unknown, where=fallen > 0)
    return Truth(low, high, ratio, picked - fall)


def _what_is_left(history: History, time: int) -> Hypergraph:
    edges = history.counting(np.arange(history.m), time)
    starts, members = ragged.take_rows(history.starts, history.members, edges)
    kept = history.vertices.at(members, time) != ERASED
    return Hypergraph.from_arrays(
        history.board.labels, ragged.starts_of(kept)[starts], members[kept]
    )
