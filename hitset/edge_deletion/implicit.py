"""NeighborCover and LocalRatio on the conflict graph, in time linear in the instance itself."""

from array import array
from fractions import Fraction
from typing import Any

import numpy as np

from hitset.cover.approximate.shuffle import weighted_shuffle
from hitset.edge_deletion.answer import continued, number_repeats, result_of
from hitset.edge_deletion.claims import Claims
from hitset.model import Clock, Hypergraph, Result, Settings, Step, Trace, columns
from hitset.model.exact import from_units
from hitset.model.ragged import Flags, Floats, Ints
from hitset.model.trace import Column
from hitset.runtime.compiler import Kernel
from hitset.runtime.slices import scan, scanning

NONE = -1


@Kernel
def keep_in_order(
    starts: Any,
    members: Any,
    claim: Any,
    order: Any,
    holder: Any,
    granted: Any,
    blocker: Any,
    first: int,
    last: int,
) -> None:
    """Veldt's Algorithms 9 to 11: keep an edge unless a kept one holds one of its vertices.

    `granted[v]` is the claim that v has granted, and `holder[v]` the member that first made it.
    `blocker[e]` is the holder that e fails against.
    """
    for turn in range(first, last):
        edge = order[turn]
        for i in range(starts[edge], starts[edge + 1]):
            if granted[members[i]] != NONE and granted[members[i]] != claim[i]:
                blocker[edge] = holder[members[i]]
                break
        else:
            for i in range(starts[edge], starts[edge + 1]):
                if granted[members[i]] == NONE:
                    holder[members[i]], granted[members[i]] = i, claim[i]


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
    told = _Told(claims)
    told.add("edge", keeping, order[keeping], 1)
    told.add("by", cutting, claims.edge_of[blocker[order[cutting]]], 1)
    told.add("cut", cutting, order[cutting], 2)
    costs = claims.weights[order] * goes
    trace = told.trace(["keep-edge", "delete-edge"], goes.astype(np.int32), costs)
    return result_of(claims, continued(trace), blocker == NONE, None)


def local_ratio(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """The payments are a lower bound, and the deleted edges weigh at most twice as much."""
    claims = Claims(problem, instance, settings)
    trace, kept, paid = pay(claims, settings.seed, clock)
    assert kept is not None
    return result_of(claims, continued(trace), kept, paid)


def blockers(claims: Claims, order: Ints, clock: Clock) -> Ints:
    """Visit the edges in order. Per edge: NONE if it is kept, or the claim in its way."""
    holder, granted = np.full((2, claims.instance.n), NONE, np.int32)
    blocker = np.full(len(order), NONE, np.int32)
    arrays = claims.starts, claims.members, claims.claim, order, holder, granted, blocker
    scan(keep_in_order, len(order), clock, "Visiting edges", *arrays)
    return blocker


def pay(
    claims: Claims, seed: int, clock: Clock, hurried: bool = False
) -> tuple[Trace, Flags | None, Fraction]:
    """LocalRatio's steps, the edges that it keeps, and the sum of its payments.

    A `hurried` run ends with the clock. Its payments are still a bound, but it has no answer.
    """
    n, m = claims.instance.n, claims.instance.m
    wholes, unit = claims.units
    cut_at, pairs = np.full(m, NONE, dtype=np.int32), np.zeros(2 * m, dtype=np.int32)
    paid, count = np.zeros_like(wholes), np.zeros(1, dtype=np.int64)
    given = claims.starts, claims.members, claims.claim, claims.edge_of
    stacks = np.full(n, NONE, dtype=np.int32), np.full(len(claims.members), NONE, dtype=np.int32)
    state = wholes.copy(), cut_at, pairs, paid, count
    order = weighted_shuffle(m, None, seed)
    # The steps are written slice by slice, so that little is left to do when the clock is over.
    told, costs, steps, done = _Told(claims), np.zeros(m), 0, 0
    for done in scanning(pay_for_conflicts, m, *given, order, *stacks, *state):
        first, steps = steps, int(count[0])
        step, payers = np.arange(2 * first, 2 * steps) // 2, pairs[2 * first : 2 * steps]
        rising = np.sort(payers.reshape(-1, 2)).ravel()
        gone = np.flatnonzero(cut_at.take(rising) == step)
        told.add("cut", step[gone], rising[gone], 2)
        told.add("witness", step, payers, 2)
        np.add.at(costs, step[gone], claims.weights[rising[gone]])
        if done < m:
            (clock.report if hurried else clock.checkpoint)("Paying for conflicts", done / m)
            if hurried and clock.over:
                break
    trace = told.trace(["conflict"], np.zeros(steps, dtype=np.int32), costs[:steps])
    trace.set_bounds(np.arange(steps), from_units(paid[:steps], unit))
    return trace, cut_at == NONE if done == m else None, int(paid.sum()) * unit


class _Told:
    """The edges that a trace's steps name."""

    def __init__(self, claims: Claims) -> None:
        self._claims = claims
        self._parts: dict[tuple[str, int], tuple[array[int], array[int]]] = {}
        self._notes: dict[int, Step] = {}

    def add(self, key: str, steps: Ints, edges: Ints, depth: int) -> None:
        """Step `steps[i]` names edge `edges[i]` under this key."""
        part = columns.edges(key, steps, self._claims.instance, edges, depth)
        so_far = self._parts.setdefault((key, depth), (array("i"), array("i")))
        so_far[0].frombytes(part.step.tobytes())
        so_far[1].frombytes(part.vertex.tobytes())
        number_repeats(self._claims, self._notes, key, steps, edges)

    def trace(self, rules: list[str], rule: Ints, costs: Floats) -> Trace:
        """`rule` and `costs` go by step."""
        for index, score in columns.scores(costs).items():
            self._notes[index] = score | self._notes.get(index, {})
        told = [
            Column(key, depth, np.asarray(steps), np.asarray(vertices))
            for (key, depth), (steps, vertices) in self._parts.items()
        ]
        return columns.trace_of(self._claims.run, rules, rule, told, notes=self._notes)
