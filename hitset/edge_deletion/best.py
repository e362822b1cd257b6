"""The strongest answer in the time: LocalRatio, local search, and then an exact solver."""

import math
from typing import Any

from hitset.checking.replay import at_most
from hitset.edge_deletion import proof
from hitset.edge_deletion.answer import continued, result_of, start_over
from hitset.edge_deletion.blossom import largest_matching
from hitset.edge_deletion.claims import MATCHING, Claims
from hitset.edge_deletion.implicit import pay
from hitset.edge_deletion.search import completed, search
from hitset.edge_deletion.votes import best_ballot
from hitset.model import Clock, Hypergraph, Result, Settings, as_graph
from hitset.model.ragged import Flags, Floats
from hitset.model.trace import plain_number

VOTE_SHARE = 0.4  # of the time, at most
SEARCH_SHARE = 0.5  # of the rest, where an exact solver follows


def best(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """LocalRatio comes first, so the answer is always proven within a factor of 2."""
    claims = Claims(problem, instance, settings)
    run = _Run(claims, settings.seed)
    ended_by = None
    if run.open and not clock.over:
        if problem == MATCHING and claims.instance.edge_weights is None:
            _match(run, clock)
        else:
            ended_by = _search_and_solve(run, clock)
    return result_of(claims, run.recorder, run.kept, run.bound, clock.ended_by or ended_by)


class _Run:
    """The best answer and bound so far, and the steps that tell of them."""

    def __init__(self, claims: Claims, seed: int) -> None:
        self.claims, self.seed = claims, seed
        trace, self.kept = pay(claims, seed, Clock())
        self.recorder = continued(trace)
        self.cost, self.bound = claims.cost(self.kept), math.fsum(trace.bound.tolist())

    @property
    def open(self) -> bool:
        return not at_most(self.cost, self.bound)

    def offer(self, rule: str, kept: Flags, **keys: Any) -> None:
        if (cost := self.claims.cost(kept)) < self.cost:
            self.kept, self.cost = kept, cost
            start_over(self.claims, self.recorder, rule, kept, **keys)

    def prove(self, rule: str, total: float, **keys: Any) -> None:
        if total > self.bound:
            self.recorder.add(rule, total - self.bound, total=plain_number(total), **keys)
            self.bound = total

    def vote(self, clock: Clock) -> Floats:
        ballot = best_ballot(self.claims, clock)
        self.prove("vote-bound", ballot.lost, shifts=ballot.shifts)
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
    for found in search(claims, votes, run.seed, phase):
        if (less := claims.cost(found)) < cost:
            kept, cost = found, less
        if at_most(cost, run.bound):
            break
    run.offer("local-search", kept)
    if not (provable and run.open) or clock.over:
        return None
    clock.report("Proving")
    solver, exact, bound, finished = proof.prove(claims, run.cost, run.seed, clock)
    if exact is not None:
        run.offer("solver-answer", completed(claims, exact), solver=solver)
    run.prove("solver-bound", run.cost if at_most(run.cost, bound) else bound, trusted=solver)
    return None if finished else "time limit"
