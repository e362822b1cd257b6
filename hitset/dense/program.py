"""Both problems as integer programmes: x_v chooses a vertex, and y_e ≤ x_v counts an edge."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hitset.dense.edges import NONE, Edges
from hitset.model import Clock, ragged
from hitset.model.ragged import Ints
from hitset.runtime.outside import Attempt
from hitset.search import mip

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
    with Attempt(clock, _highs, graph, k, p, mip.deadline_of(clock)) as job:
        clock.report("Solving the integer programme")
        for found in list(job.results(clock)):
            return found._replace(chosen=old[found.chosen])
    return Outcome()


def _highs(graph: Edges, k: int, p: int, deadline: float) -> Iterator[Outcome]:
    from scipy.sparse import csr_array, eye_array, vstack

    variable = eye_array(graph.n + graph.m, format="csr")
    y_minus_x = variable[graph.n + ragged.row_of(graph.starts)] - variable[graph.members]
    vertices = np.concatenate((np.ones(graph.n), np.zeros(graph.m)))
    weight = np.concatenate((np.zeros(graph.n), graph.weights), dtype=np.float64)
    costs, demand = (-weight, vertices) if k else (vertices, -weight)
    rows = vstack([y_minus_x, csr_array([demand])])
    most = np.append(np.zeros(len(graph.members)), k or -p)
    # Each variable with a cost is whole, so that the objective is.
    found = mip.minimise(mip.Program.of(costs, rows, most), deadline, None if k else vertices > 0)
    if found.chosen is not None:
        bound = mip.whole_bound(found)
        chosen = np.flatnonzero(found.chosen[: graph.n])
        yield Outcome(chosen, -bound if k and bound else bound, found.optimal)
