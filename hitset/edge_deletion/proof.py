"""Exact edge deletion: the vertex-cover solver on the conflict graph, or a compact 0-1 program."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from hitset.edge_deletion.claims import DAG, Claims, conflict_graph, count_conflicts
from hitset.model import Clock, Settings
from hitset.model.exact import exactly
from hitset.model.ragged import Flags, Floats, Ints
from hitset.runtime.outside import Attempt
from hitset.search import mip

TINY = 40  # edges: the vertex-cover solver is done before HiGHS has started
MOST_CONFLICTS = 20_000
MOST_MEMBERS = 500_000  # for HiGHS


class Proof(NamedTuple):
    """What an exact solver found in its time."""

    solver: str
    kept: Flags | None
    bound: Fraction
    finished: bool


def provable(claims: Claims) -> bool:
    """Whether the instance is small enough to hand to an exact solver."""
    return int(claims.options.contested.sum()) <= MOST_MEMBERS


def proofs(claims: Claims, upper: Fraction, seed: int, clock: Clock) -> Iterator[Proof]:
    """Solve exactly, if time allows. `upper` is the cost of a known answer, and is not 0."""
    problem, instance, _ = claims.run
    # For paths of two arcs the LP is weak. For matchings and colours it is nearly integral.
    suits = instance.m <= TINY or (problem == DAG and count_conflicts(claims) <= MOST_CONFLICTS)
    if suits and instance.edge_weights is None:
        yield by_vertex_cover(claims, seed, clock)
        return
    yield (found := by_program(claims, upper, clock))
    # HiGHS's tolerance leaves a gap where weights have many digits. MaxSAT counts exactly.
    if found.finished and not clock.over and count_conflicts(claims) <= MOST_CONFLICTS:
        yield by_vertex_cover(claims, seed, clock)


def by_vertex_cover(claims: Claims, seed: int, clock: Clock) -> Proof:
    """Build the conflict graph after all."""
    from hitset.cover.methods import strongest

    settings = Settings(method="exact", seed=seed)
    cover = strongest("vertex-cover", conflict_graph(claims), settings, clock)
    kept = np.ones(claims.instance.m, dtype=bool)
    kept[cover.solution] = False
    bound = claims.cost(kept) if cover.optimal else exactly(cover.lower_bound or 0)
    return Proof("the vertex-cover solver", kept, bound, cover.optimal)


def by_program(claims: Claims, upper: Fraction, clock: Clock) -> Proof:
    """A 0-1 program of linear size: an edge is deleted, or each of its options is granted."""
    options, m = claims.options, claims.instance.m
    wholes, unit = claims.units
    too_heavy = 2 * int(upper / unit)  # no best answer deletes such an edge
    costs, scale = mip.costs_of(np.minimum(wholes, np.array(too_heavy, dtype=wholes.dtype)))
    asked = claims.edge_of[options.contested], options.of_member[options.contested]
    found = mip.Progress()
    with Attempt(clock, _solve, costs, *asked, options.vertex, mip.deadline_of(clock)) as job:
        found = [found, *job.results(clock)][-1]
    kept = None if found.chosen is None else ~found.chosen[:m]
    return Proof("HiGHS", kept, found.in_units(scale) * unit, found.optimal)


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
