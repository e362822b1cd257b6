"""Exact edge deletion: the vertex-cover solver on the conflict graph, or a compact 0-1 program."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hitset.edge_deletion.claims import DAG, Claims, conflict_graph, count_conflicts
from hitset.model import Clock, Settings
from hitset.model.ragged import Flags, Floats, Ints
from hitset.runtime.outside import Outside
from hitset.search import mip

TINY = 40  # edges: the vertex-cover solver is done before HiGHS has started
MOST_CONFLICTS = 20_000
MOST_MEMBERS = 500_000  # for HiGHS
SCALE = 1e6  # the known answer's cost as HiGHS sees it, far above its tolerances


class Proof(NamedTuple):
    """What an exact solver found in its time."""

    solver: str
    kept: Flags | None
    bound: float
    finished: bool


def provable(claims: Claims) -> bool:
    """Whether the instance is small enough to hand to an exact solver."""
    return int(claims.options.contested.sum()) <= MOST_MEMBERS


def prove(claims: Claims, upper: float, seed: int, clock: Clock) -> Proof:
    """Solve exactly, if time allows. `upper` is the cost of a known answer, and is not 0."""
    problem, instance, _ = claims.run
    # For paths of two arcs the LP is weak. For matchings and colours it is nearly integral.
    suits = instance.m <= TINY or (problem == DAG and count_conflicts(claims) <= MOST_CONFLICTS)
    if suits and instance.edge_weights is None:
        return by_vertex_cover(claims, seed, clock)
    return by_program(claims, upper, clock)


def by_vertex_cover(claims: Claims, seed: int, clock: Clock) -> Proof:
    """Build the conflict graph after all."""
    from hitset.cover.methods import strongest

    settings = Settings(method="exact", seed=seed)
    cover = strongest("vertex-cover", conflict_graph(claims), settings, clock)
    kept = np.ones(claims.instance.m, dtype=bool)
    kept[cover.solution] = False
    return Proof("the vertex-cover solver", kept, cover.lower_bound or 0, cover.optimal)


def by_program(claims: Claims, upper: float, clock: Clock) -> Proof:
    """A 0-1 program of linear size: an edge is deleted, or each of its options is granted."""
    options, m = claims.options, claims.instance.m
    as_given = claims.whole and upper <= SCALE
    unit = 1.0 if as_given else upper / SCALE
    costs = np.minimum(claims.weights, 2 * upper) / unit  # no best answer deletes a heavier edge
    asked = claims.edge_of[options.contested], options.of_member[options.contested]
    found = mip.Progress()
    with Outside(_solve, costs, *asked, options.vertex, mip.deadline_of(clock)) as job:
        found = [found, *job.results(clock)][-1]
    kept = None if found.chosen is None else ~found.chosen[:m]
    if found.optimal and kept is not None:
        return Proof("HiGHS", kept, claims.cost(kept), True)
    bound = max(0.0, found.bound) * unit
    return Proof("HiGHS", kept, math.ceil(bound) if claims.whole else bound, False)


def _solve(
    costs: Floats, edge: Ints, option: Ints, vertex: Ints, deadline: float
) -> Iterator[mip.Progress]:
    """The variables are one for each edge (deleted), and then one for each option (granted)."""
    from scipy.sparse import block_array, csr_array

    def ones(columns: Ints, width: int) -> csr_array:
        entries = np.ones(len(columns)), (np.arange(len(columns)), columns)
        return csr_array(entries, shape=(len(columns), width))

    n = int(vertex[-1]) + 1
    rows = block_array(
        [[-ones(edge, len(costs)), -ones(option, len(vertex))], [None, ones(vertex, n).T]]
    )
    most = np.repeat([-1, 1], [len(edge), n])
    program = mip.Program.of(np.append(costs, np.zeros(len(vertex))), rows, most)
    yield mip.minimise(program, deadline)
