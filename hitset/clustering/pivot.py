"""Pivot (Ailon, Charikar and Newman): GreedyMIS, with each chosen vertex founding a cluster.

In expectation its mistakes are at most three times the fewest possible, and at most three times
the smallest hitting set of the open wedges (Veldt, Lemma 4.1). Neither bounds a single run.
"""

import numpy as np

from hitset.clustering import answer
from hitset.cover.approximate.independent import grow
from hitset.cover.approximate.shuffle import weighted_shuffle
from hitset.model import Clock, Graph, Result, Settings, Step, Trace, columns, ragged
from hitset.model.ragged import Ints
from hitset.model.trace import Column


def pivot(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """One step for each cluster, with the mistakes that it settles."""
    trace, cluster = pivot_steps(problem, graph, settings, clock)
    return answer.result_of(trace, graph, cluster, None)


def pivot_steps(problem: str, graph: Graph, settings: Settings, clock: Clock) -> tuple[Trace, Ints]:
    """Pivot's trace, and its clustering."""
    pivots, cluster = grow(graph, weighted_shuffle(graph.n, None, settings.seed), clock)
    is_cut = answer.is_cut(graph, cluster)
    cut = graph.ends.compress(is_cut, axis=0)
    cut_at = np.minimum(*cluster.take(cut).T)
    added, missing = (
        answer.missing_pairs(graph, cluster),
        answer.count_missing(graph, cluster, is_cut),
    )
    told, notes = founding(pivots, cluster)
    told += [_pairs("cut", cut_at, cut), _pairs("add", cluster[added[:, 0]], added)]
    for index, note in columns.scores(np.bincount(cut_at, minlength=len(pivots)) + missing).items():
        notes[index] = notes[index] | note | {"missing": int(missing[index])}
    run = problem, graph, settings
    return columns.trace_of(run, ["pivot"], len(pivots), told, notes=notes), cluster


def founding(pivots: Ints, cluster: Ints) -> tuple[list[Column], dict[int, Step]]:
    """The columns and notes that show one more cluster in each step."""
    steps = np.arange(len(pivots))
    groups = columns.rows("groups", steps, *answer.members_of(cluster))
    joins: Step = {"join": True}  # one dict for all steps
    return [columns.each("vertex", pivots), groups], dict.fromkeys(steps.tolist(), joins)


def _pairs(key: str, steps: Ints, pairs: Ints) -> Column:
    order = ragged.stable_order(steps)
    return columns.rows(
        key, steps[order], 2 * np.arange(len(order) + 1), pairs.take(order, axis=0).ravel()
    )
