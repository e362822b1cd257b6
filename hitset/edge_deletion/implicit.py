"""NeighborCover and LocalRatio on the conflict graph, in time linear in the instance itself."""

from fractions import Fraction
from typing import Any

import numpy as np

from hitset.cover.approximate.shuffle import weighted_shuffle
from hitset.edge_deletion.answer import continued, number_repeats, result_of
from hitset.edge_deletion.claims import Claims
from hitset.model import Clock, Hypergraph, Result, Settings, Trace, columns
from hitset.model.exact import from_units
from hitset.model.ragged import Flags, Floats, Ints
from hitset.runtime.compiler import Kernel
from hitset.runtime.slices import scan

NONE = -1


@Kernel
def keep_in_order(
    starts: Any,
    members: Any,
    claim: Any,
    order: Any,
    holder: Any,
    blocker: Any,
    first: int,
    last: int,
) -> None:
    """Veldt's Algorithms 9 to 11: keep an edge unless a kept one holds one of its vertices.

    `holder[v]` is the first claim that v granted, and `blocker[e]` the one that e fails against.
    """
    for turn in range(first, last):
        edge = order[turn]
        for i in range(starts[edge], starts[edge + 1]):
            held = holder[members[i]]
            if held != NONE and claim[held] != claim[i]:
                blocker[edge] = held
                break
        else:
            for i in range(starts[edge], starts[edge + 1]):
                if holder[members[i]] == NONE:
                    holder[members[i]] = i


@Kernel
def pay_for_conflicts(
    starts: Any,
    members: Any,
    claim: Any,
    edge_of: Any,
    order: Any,
    top: Any,
    below: Any,
    left: Any,
    cut_at: Any,
    pairs: Any,
    paid: Any,
    count: Any,
    first: int,
    last: int,
) -> None:
    """LocalRatio: two edges in conflict both pay what the poorer has left, and that one goes.

    Each vertex has a stack (`top`, `below`) of the claims of earlier edges. Those that still stand
    agree, so a new edge need only look at the top. Every payment cuts an edge.
    """
    for turn in range(first, last):
        edge = order[turn]
        for i in range(starts[edge], starts[edge + 1]):
            v = members[i]
            while top[v] != NONE and cut_at[edge] == NONE:
                rival = edge_of[top[v]]
                if cut_at[rival] != NONE:
                    top[v] = below[top[v]]
                elif claim[top[v]] == claim[i]:
                    break
                else:
                    step = count[0]
                    count[0] += 1
                    pairs[2 * step], pairs[2 * step + 1] = rival, edge
                    paid[step] = min(left[rival], left[edge])
                    for payer in (pairs[2 * step], pairs[2 * step + 1]):
                        left[payer] -= paid[step]
                        if left[payer] == 0:
                            cut_at[payer] = step
        if cut_at[edge] == NONE:
            for i in range(starts[edge], starts[edge + 1]):
                below[i], top[members[i]] = top[members[i]], i


def neighbor_cover(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """One step for each edge. Twice the optimum in expectation, which bounds no single run."""
    claims = Claims(problem, instance, settings)
    order = weighted_shuffle(instance.m, claims.instance.edge_weights, settings.seed)
    blocker = blockers(claims, order, clock)
    goes = blocker[order] != NONE
    keeping, cutting = np.flatnonzero(~goes), np.flatnonzero(goes)
    named = {
        "edge": (keeping, order[keeping], 1),
        "by": (cutting, claims.edge_of[blocker[order[cutting]]], 1),
        "cut": (cutting, order[cutting], 2),
    }
    costs = claims.weights[order] * goes
    trace = _trace(claims, ["keep-edge", "delete-edge"], goes.astype(np.int32), named, costs)
    return result_of(claims, continued(trace), blocker == NONE, None)


def local_ratio(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """The payments are a lower bound, and the deleted edges weigh at most twice as much."""
    claims = Claims(problem, instance, settings)
    trace, kept, paid = pay(claims, settings.seed, clock)
    return result_of(claims, continued(trace), kept, paid)


def blockers(claims: Claims, order: Ints, clock: Clock) -> Ints:
    """Visit the edges in order. Per edge: NONE if it is kept, or the claim in its way."""
    holder, blocker = np.full(claims.instance.n, NONE), np.full(len(order), NONE)
    arrays = claims.starts, claims.members, claims.claim, order, holder, blocker
    scan(keep_in_order, len(order), clock, "Visiting edges", *arrays)
    return blocker


def pay(claims: Claims, seed: int, clock: Clock) -> tuple[Trace, Flags, Fraction]:
    """LocalRatio's steps, the edges that it keeps, and the sum of its payments."""
    n, m = claims.instance.n, claims.instance.m
    wholes, unit = claims.units
    cut_at, pairs, paid = np.full(m, NONE), np.zeros(2 * m, dtype=np.int64), np.zeros_like(wholes)
    count = np.zeros(1, dtype=np.int64)
    given = claims.starts, claims.members, claims.claim, claims.edge_of
    stacks = np.full(n, NONE), np.full(len(claims.members), NONE)
    state = wholes.copy(), cut_at, pairs, paid, count
    order = weighted_shuffle(m, None, seed)
    scan(pay_for_conflicts, m, clock, "Paying for conflicts", *given, order, *stacks, *state)
    steps = int(count[0])
    cut = np.flatnonzero(cut_at != NONE)
    cut = cut[np.argsort(cut_at[cut], kind="stable")]
    named = {
        "cut": (cut_at[cut], cut, 2),
        "witness": (np.arange(2 * steps) // 2, pairs[: 2 * steps], 2),
    }
    costs = np.bincount(cut_at[cut], claims.weights[cut], minlength=steps).astype(np.float64)
    rule = np.zeros(steps, dtype=np.int32)
    trace = _trace(claims, ["conflict"], rule, named, costs)
    trace.set_bounds(np.arange(steps), from_units(paid[:steps], unit))
    return trace, cut_at == NONE, int(paid.sum()) * unit


def _trace(
    claims: Claims,
    rules: list[str],
    rule: Ints,
    named: dict[str, tuple[Ints, Ints, int]],
    costs: Floats,
) -> Trace:
    """`named` gives, for each key, its steps, the edges that they name, and the key's depth."""
    notes, told = columns.scores(costs), []
    for key, (steps, edges, depth) in named.items():
        told.append(columns.edges(key, steps, claims.instance, edges, depth))
        number_repeats(claims, notes, key, steps, edges)
    return columns.trace_of(claims.run, rules, rule, told, notes=notes)
