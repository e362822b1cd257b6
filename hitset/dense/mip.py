"""Both problems as integer programmes: x_v chooses a vertex, and y_e ≤ x_v counts an edge."""

import math
import time
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hitset.dense.edges import NONE, Edges
from hitset.model import Clock, HitsetError, ragged
from hitset.model.ragged import Ints
from hitset.runtime.outside import Outside

MOST_MEMBERS = 1_000_000  # each is a row; past this HiGHS needs gigabytes and proves nothing


class Outcome(NamedTuple):
    """What HiGHS had when it ended."""

    chosen: Ints | None = None
    bound: int | None = None
    finished: bool = False


def solve(graph: Edges, clock: Clock, *, k: int = 0, p: int = 0) -> Outcome:
    """The most weight inside at most k vertices, or the fewest vertices that hold weight p."""
    graph, old = (graph.fitting(k) if k else graph).compact()
    if graph.m == 0:
        return Outcome(NONE, 0, True)
    if clock.over:
        return Outcome()
    # HiGHS tells nothing until it ends, so it must end a little before our time does.
    with Outside(_highs, graph, k, p, time.time() + 0.9 * clock.left - 0.2) as job:
        clock.report("Solving the integer programme")
        for found in list(job.results(clock)):
            return found._replace(chosen=old[found.chosen])
    return Outcome()


def _highs(graph: Edges, k: int, p: int, deadline: float) -> Iterator[Outcome]:
    from scipy.optimize import LinearConstraint, milp
    from scipy.sparse import eye_array

    variable = eye_array(graph.n + graph.m, format="csr")
    y_minus_x = variable[graph.n + ragged.row_of(graph.starts)] - variable[graph.members]
    vertices = np.concatenate((np.ones(graph.n), np.zeros(graph.m)))
    weight = np.concatenate((np.zeros(graph.n), graph.weights))
    demand = LinearConstraint(vertices, ub=k) if k else LinearConstraint(weight, lb=p)
    found = milp(
        -weight if k else vertices,
        constraints=[LinearConstraint(y_minus_x, ub=0), demand],
        integrality=np.ones_like(vertices) if k else vertices,  # so that the objective is whole
        bounds=(0, 1),
        options={"time_limit": max(deadline - time.time(), 0.01), "mip_rel_gap": 0},
    )
    if found.status > 1:
        raise HitsetError(found.message)
    if found.x is not None:
        dual = found.mip_dual_bound
        bound = math.ceil(dual - 1e-4) * (-1 if k else 1) if math.isfinite(dual) else None
        yield Outcome(np.flatnonzero(found.x[: graph.n] > 0.5), bound, found.status == 0)
