"""A trace's columns made from whole arrays, so that a million steps cost no million objects."""

from collections.abc import Sequence

import numpy as np

from hitset.model import Hypergraph, Settings, Step, Trace, ragged
from hitset.model.exact import plain_number
from hitset.model.ragged import Floats, Ints
from hitset.model.trace import END, Column

SCORED_STEPS = 2000  # only this many steps, and the last, tell the score so far


def each(key: str, vertices: Ints, depth: int = 0) -> Column:
    """Step i holds the one vertex `vertices[i]`; at depth 1, in a list."""
    return Column(key, depth, np.arange(len(vertices), dtype=np.int32), vertices.astype(np.int32))


def lists(key: str, steps: Ints, vertices: Ints) -> Column:
    """`vertices[i]` is in the list of step `steps[i]`."""
    keys = np.sort((steps.astype(np.int64) << 32) | vertices)
    return Column(key, 1, (keys >> 32).astype(np.int32), keys.astype(np.int32))


def rows(key: str, steps: Ints, starts: Ints, vertices: Ints, depth: int = 2) -> Column:
    """Row i belongs to step `steps[i]`, which never falls: one row a step, or at depth 2 many."""
    sizes = np.diff(starts)
    if depth == 2:
        sizes, vertices = sizes + 1, ragged.ended_with(starts, vertices, END)
    vertices = vertices.astype(np.int32, copy=False)
    return Column(key, depth, np.repeat(steps.astype(np.int32), sizes), vertices)


def edges(key: str, steps: Ints, instance: Hypergraph, numbers: Ints, depth: int = 2) -> Column:
    """As `rows`, for edges of the instance."""
    return rows(key, steps, *ragged.take_rows(instance.starts, instance.members, numbers), depth)


def scores(costs: Floats | Ints) -> dict[int, Step]:
    """The notes that chart a running total, given what each step costs."""
    totals = np.cumsum(costs)
    told = [*range(min(len(totals), SCORED_STEPS)), *range(len(totals))[-1:]]
    return {index: {"score": plain_number(totals[index])} for index in told}


def trace_of(
    run: tuple[str, Hypergraph, Settings],
    rules: Sequence[str],
    rule: Ints | int,
    columns: Sequence[Column],
    bound: Floats | None = None,
    notes: dict[int, Step] | None = None,
) -> Trace:
    """A run's trace. `rule` indexes `rules` for each step; with one rule, it counts the steps."""
    rule = np.zeros(rule, dtype=np.int32) if isinstance(rule, int) else rule.astype(np.int32)
    bound = np.zeros(len(rule)) if bound is None else bound
    columns = [column for column in columns if len(column.step)]
    return Trace(*run, tuple(rules), rule, bound, columns, notes or {})
