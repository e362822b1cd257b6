"""A run's figures after every step: what the charts draw and the CSV downloads hold."""

from dataclasses import dataclass

import numpy as np

from hitset.model import Problem, Trace
from hitset.model.exact import as_floats, floats_add_exactly, floats_below, from_units, in_units
from hitset.model.ragged import Floats, Ints
from hitset.views.history import ABSENT, CUT, PICKED, History

MOST_POINTS = 600


@dataclass(frozen=True)
class Series:
    """Each array has one entry for the start and one for each step. NaN stands for none."""

    cost: Floats  # the answer's size or weight so far, or the steps' own `score`
    bound: Floats  # the lower bound so far; for a maximiser, the upper bound
    edges: Ints  # edges left or, where picking encloses, edges inside

    @property
    def ratio(self) -> Floats:
        """Cost ÷ bound, wherever there is a bound."""
        unknown = np.full(len(self.cost), np.nan)
        return np.divide(self.cost, self.bound, out=unknown, where=self.bound > 0)


def series_of(problem: Problem, history: History) -> Series:
    """Read the figures off a run."""
    trace = history.trace
    cost = _noted(trace, "score")
    # Where picking encloses, a step has no score while the picked set is no solution.
    if np.isnan(cost).all() or not history.encloses:
        weight = _answer_weight(history)
        # A long run scores only its first steps. From there, the edges that it edits tell the rest.
        edits = 0 if problem.answer == "vertices" else weight + _added(history)
        cost = np.where(np.isnan(cost), (_held(cost - edits) + edits).round(9), cost)
        cost = np.where(np.isnan(cost), weight, cost)
    bound = _held(_noted(trace, "upper_bound")) if problem.maximises else _bound_so_far(trace)
    return Series(cost, bound, history.edge_count)


def _bound_so_far(trace: Trace) -> Floats:
    """Added up exactly and then rounded down, where a sum of floats could be too high."""
    rises = np.append(0, trace.bound)
    if floats_add_exactly(rises):
        return np.cumsum(rises)
    wholes, unit = in_units(trace.exact_bounds)
    return floats_below(from_units(np.append(0, np.cumsum(wholes)), unit))


def thinned(steps: int) -> Ints:
    """At most `MOST_POINTS` times from 0 to `steps`, evenly spread."""
    return np.unique(np.linspace(0, steps, min(steps + 1, MOST_POINTS)).round().astype(np.int64))


def _noted(trace: Trace, key: str) -> Floats:
    """A plain key's value at each time whose step has it."""
    values = np.full(len(trace) + 1, np.nan)
    for index, notes in trace.notes.items():
        if isinstance(notes.get(key), int | float):
            values[index + 1] = notes[key]
    return values


def _held(values: Floats) -> Floats:
    """The latest value at each time."""
    return values[np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(len(values))))]


def _added(history: History) -> Floats:
    """How many new edges there are at each time."""
    events = history.edges
    change = (events.before == ABSENT).astype(float) - (events.state == ABSENT)
    total = np.cumsum(np.bincount(events.time, change, minlength=len(history.trace) + 1))
    return total - total[0]


def _answer_weight(history: History) -> Floats:
    board, total = history.board, np.zeros(len(history.trace) + 1)
    parts = (history.vertices, PICKED, board.weights), (history.edges, CUT, board.edge_weights)
    for events, chosen, weights in parts:
        change = (events.state == chosen).astype(float) - (events.before == chosen)
        if weights is not None:
            change *= as_floats(weights.take(events.item, mode="clip"))
        total += np.bincount(events.time, change, minlength=len(total))
    return np.cumsum(total).round(9)
