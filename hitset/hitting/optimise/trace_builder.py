"""Builds the trace and the result of a `best` or `exact` run."""

from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from hitset.hitting.optimise.state import Certificate, Change, SolverState
from hitset.model import Clock, Hypergraph, Recorder, Result, Settings, Trace
from hitset.model.exact import plain_bound, plain_number, total
from hitset.model.ragged import Ints

_NEARLY = 1 - Fraction(1, 10**6)  # a gap so narrow may be no more than HiGHS's tolerance


class TraceBuilder:
    """The steps so far, the bound that they claim, and how much of it the checker can verify."""

    def __init__(self, problem: str, instance: Hypergraph, settings: Settings) -> None:
        self._head = problem, instance, settings
        self._steps = Recorder()
        self._bound = self._checked = Fraction(0)

    def follow(self, trace: Trace, bound: Fraction) -> None:
        """Take over the steps of a run, whose bounds add up to `bound`."""
        self._steps.extend(trace)
        self._bound += bound
        self._checked += bound
        for index in np.flatnonzero(trace.bound)[::-1].tolist():
            if index not in trace.trusted:
                break
            self._checked = total(trace.exact_bounds[:index])

    def begin(self, start: Ints, source: str) -> None:
        """The starting answer for the edges that are left."""
        self._steps.add("start", pick=start, source=source)

    def restart(self, start: Ints, source: str) -> None:
        """After a run that has used the hypergraph up: all of it is back, with this answer."""
        self._steps.add("start", undo=0, pick=start, source=source)

    def add_search(self, state: SolverState, with_partial_trust: bool, whole: bool = False) -> None:
        """The changes of the answer, with the certificates spread evenly among them.

        They were found side by side, and their true order would differ from run to run.
        `whole` says that the certificates are for the whole hypergraph, not for what is left.
        """
        settled, changes = state.settled, state.all_changes()
        duals = [dual for dual in state.certificates if settled + dual.bound > self._bound]
        with_proofs = settled + state.proven_bound > max(self._bound, settled + state.checked_bound)
        if with_proofs and not duals:  # the last one speaks for the components with no proof
            duals = state.certificates[-1:]
        events: list[tuple[float, Change | Certificate]] = [*enumerate(changes, 1)]
        events += [(len(changes) * i / max(len(duals) - 1, 1), d) for i, d in enumerate(duals)]
        for _, event in sorted(events, key=lambda placed: placed[0]):
            if isinstance(event, Change):
                self._steps.add(event.rule, **event.keys)
            else:
                keys = event.dual.keys("witness" if event.rule == "packing" else "rows")
                if settled + event.bound < self._bound:
                    keys["proves"] = plain_number(settled + event.bound)
                self._prove(event.rule, settled + event.bound, whole=whole or None, **keys)
        proven = settled + state.checked_bound
        for step, rise in state.proof_steps() if with_proofs else ():
            proven += rise
            keys = step | {"whole": whole or None}
            self._prove(keys.pop("rule"), proven, **keys)
        closed = state.bound == state.cost
        nearly = state.bound >= state.cost * _NEARLY
        if (nearly or with_partial_trust) and settled + state.bound > self._bound:
            for tree in islice(state.trees.values(), 1):  # of several components, the first
                for v, nodes in zip(tree.edge, tree.nodes, strict=True):
                    self._steps.add(
                        "branch", vertex=v, picks=tree.picks, nodes=nodes, branches=len(tree.edge)
                    )
            trusted = " and ".join(state.trusted_solvers())
            self._raise("solver-bound", settled + state.bound, trusted=trusted, closed=closed)

    def _prove(self, rule: str, bound: Fraction, **keys: Any) -> None:
        self._raise(rule, max(bound, self._bound), **keys)
        self._checked = max(self._checked, bound)

    def _raise(self, rule: str, bound: Fraction, **keys: Any) -> None:
        self._steps.add(rule, plain_number(bound - self._bound), total=plain_number(bound), **keys)
        self._bound = bound

    def result(self, cost: Fraction, clock: Clock) -> Result:
        """The result, whose details say which part of the bound is checked and which trusted."""
        trace = self._steps.trace(*self._head)
        ended_by = None if self._bound >= cost else clock.ended_by
        result = Result.of(trace, bound=self._bound, ended_by=ended_by)
        return result.with_proof(plain_bound(self._checked, cost))
