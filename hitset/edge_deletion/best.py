"""The strongest answer in the time: LocalRatio, local search, and then an exact solver."""

import contextlib
from fractions import Fraction
from typing import Any

import numpy as np

from hitset.edge_deletion import proof
from hitset.edge_deletion.answer import result_of, start_over
from hitset.edge_deletion.blossom import largest_matching
from hitset.edge_deletion.claims import MATCHING, Claims
from hitset.edge_deletion.implicit import NONE, blockers, pay
from hitset.edge_deletion.search import completed, search
from hitset.edge_deletion.votes import best_ballot
from hitset.model import Clock, Hypergraph, Recorder, Result, Settings, Stopped, as_graph
from hitset.model.exact import plain_bound, plain_number
from hitset.model.ragged import Flags, Floats
from hitset.runtime import slices

VOTE_SHARE = 0.4  # of the time, at most
SEARCH_SHARE = 0.5  # of the rest, where an exact solver follows
# Per edge member: to write the answer, and to set the searches up.
RESULT_SECONDS, SETUP_SECONDS = 1.5e-7, 3e-7
NARROW = Fraction(1, 10**12)


def best(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """LocalRatio comes first. If it ends in time, the answer is proven within a factor of 2."""
    clock.report("Listing the claims")
    size = len(instance.members)
    clock = clock.sparing(RESULT_SECONDS * size)
    claims = Claims(problem, instance, settings, clock)
    run = _Run(claims, settings.seed, clock)
    ended_by = None
    with contextlib.suppress(Stopped):
        if run.open and clock.left <= SETUP_SECONDS * size:
            ended_by = "time limit"
        elif run.open and problem == MATCHING and claims.instance.edge_weights is None:
            _match(run, clock)
        elif run.open:
            ended_by = _search_and_solve(run, clock)
    clock.report("Writing the answer")
    result = result_of(claims, run.recorder, run.kept, run.bound, clock.ended_by or ended_by)
    return result.with_proof(plain_bound(run.checked, run.cost))


class _Run:
    """The best answer and bound so far, and the steps that tell of them."""

    def __init__(self, claims: Claims, seed: int, clock: Clock) -> None:
        self.claims, self.seed = claims, seed
        self.recorder, kept, self.bound = Recorder(["conflict"]), None, Fraction(0)
        if claims.instance.m <= slices.SCAN_SLICE or not clock.over:
            trace, kept, self.bound = pay(claims, seed, clock, hurried=True)
            if kept is None and clock.stopped:  # writing the steps would keep the user waiting
                self.bound = Fraction(0)
            else:
                self.recorder.extend(trace)
        if kept is None:
            unstoppable = Clock(progress=clock.report)
            kept = blockers(claims, np.arange(claims.instance.m), unstoppable) == NONE
            start_over(claims, self.recorder, "first-fit", kept)
        self.kept, self.cost, self.checked = kept, claims.cost(kept), self.bound

    @property
    def open(self) -> bool:
        return self.bound < self.cost

    def offer(self, rule: str, kept: Flags, **keys: Any) -> None:
        if (cost := self.claims.cost(kept)) < self.cost:
            self.kept, self.cost = kept, cost
            start_over(self.claims, self.recorder, rule, kept, **keys)

    def prove(self, rule: str, total: Fraction, **keys: Any) -> None:
        if total > self.bound:
            rise = plain_number(total - self.bound)
            self.recorder.add(rule, rise, total=plain_number(total), **keys)
            self.bound = total
            self.checked = self.checked if "trusted" in keys else total

    def vote(self, clock: Clock) -> Floats:
        ballot, bound = best_ballot(self.claims, clock)
        self.prove("vote-bound", bound, shifts=ballot.shifts)
        return ballot.votes


def _match(run: _Run, clock: Clock) -> None:
    graph = as_graph(run.claims.instance)
    start = next(search(run.claims, run.vote(Clock(0)), run.seed, clock))
    kept, barrier = largest_matching(graph, start, clock)
    run.offer("solver-answer", kept, solver="Edmonds's algorithm")
    if barrier is not None:
        run.prove("barrier", run.cost, mark=barrier)


def _search_and_solve(run: _Run, clock: Clock) -> str | None:
    """Returns "time limit" if the solver gave up a moment before the clock's end."""
    claims = run.claims
    votes = run.vote(clock.within(VOTE_SHARE * clock.left))
    provable = proof.provable(claims)
    phase = clock.within(SEARCH_SHARE * clock.left) if provable else clock
    kept, cost = run.kept, run.cost
    with contextlib.suppress(Stopped):
        for found in search(claims, votes, run.seed, phase):
            if (less := claims.cost(found)) < cost:
                kept, cost = found, less
            if cost <= run.bound:
                break
    run.offer("local-search", kept)
    if not (provable and run.open) or clock.over:
        return None
    clock.report("Proving")
    finished = True
    for proven in proof.proofs(claims, run.cost, run.seed, clock):
        if proven.kept is not None:
            run.offer("solver-answer", completed(claims, proven.kept), solver=proven.solver)
        bound = min(proven.bound, run.cost)
        # A gap too narrow for the step's figures to show must not be read as closed.
        narrow = 0 < run.cost - bound < NARROW * run.cost
        run.prove("solver-bound", bound, trusted=proven.solver, closed=False if narrow else None)
        finished = proven.finished
        if not run.open:
            break
    return None if finished else "time limit"
