"""Builds the trace and the result of a `best` or `exact` run."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from hitset.hitting.optimise.state import Change, Proof, SolverState
from hitset.model import Clock, Hypergraph, Recorder, Result, Settings, Trace
from hitset.model.ragged import Ints
from hitset.model.trace import plain_number
from hitset.model.weights import exactly, float_below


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
            if "trusted" not in trace.notes.get(index, {}):
                break
            self._checked = exactly(math.fsum(trace.bound[:index]))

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
        proofs = [proof for proof in state.proofs if settled + proof.bound > self._bound]
        events: list[tuple[float, Change | Proof]] = [*enumerate(changes, 1)]
        events += [(len(changes) * i / max(len(proofs) - 1, 1), p) for i, p in enumerate(proofs)]
        for _, event in sorted(events, key=lambda placed: placed[0]):
            if isinstance(event, Change):
                self._steps.add(event.rule, **event.keys)
            else:
                keys = event.dual.keys("witness" if event.rule == "packing" else "rows")
                self._raise(event.rule, settled + event.bound, whole=whole or None, **keys)
                self._checked = self._bound
        closed = state.bound == state.cost
        if (closed or with_partial_trust) and settled + state.bound > self._bound:
            trusted = " and ".join(state.trusted_solvers())
            self._raise("solver-bound", settled + state.bound, trusted=trusted, closed=closed)

    def _raise(self, rule: str, bound: Fraction, **keys: Any) -> None:
        total = plain_number(float_below(bound))
        self._steps.add(rule, bound=float_below(bound - self._bound), total=total, **keys)
        self._bound = bound

    def result(self, cost: Fraction, clock: Clock, failures: Sequence[str] = ()) -> Result:
        """The result, whose details say which part of the bound is checked and which trusted."""
        trace = self._steps.trace(*self._head)
        result = Result.of(trace)

        def shown(bound: Fraction) -> float:
            return result.cost if bound >= cost else plain_number(float_below(bound))

        trusted = sorted({notes["trusted"] for notes in trace.notes.values() if "trusted" in notes})
        trusted = trusted if self._checked < self._bound else []
        proof = f"The checker verifies the answer and a lower bound of {shown(self._checked):,}."
        if trusted:
            proof += f" The rise to {shown(self._bound):,} rests on {' and '.join(trusted)}."
        details = {"checked_bound": shown(self._checked), "trusted": trusted, "proof": proof}
        optimal = self._bound >= cost
        return replace(
            result,
            lower_bound=shown(self._bound),
            optimal=optimal,
            ended_by=None if optimal else clock.ended_by,
            details=details | ({"failures": list(failures)} if failures else {}),
        )
