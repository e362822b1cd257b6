"""The checker for every step that is not a rule's.

Two things are followed apart. The answer is checked against the whole hypergraph, whatever the
rules did to it. A bound is checked against the edges that the rules left, and adds to what they
proved; with the key `whole`, it is checked against the whole hypergraph and stands alone.
"""

import math
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

import numpy as np

from hitset.checking.bounds import Bounds, Rounding
from hitset.checking.proofs import PROOF_RULES, Parts
from hitset.checking.refusal import Wrong
from hitset.hitting.check.duals import proven_parts
from hitset.hitting.check.rule_steps import EFFECTS, Replay
from hitset.hitting.check.shapes import DOMINATIONS, SHAPES
from hitset.model import Clock, Hypergraph, Step, Verdict, ragged
from hitset.model.exact import exactly, plain_number
from hitset.model.weights import cost_of, whole_weights

# What each kind of step may change.
ALLOWED = {
    "greedy": {"pick"},
    "lp-solve": set(),
    "lp-zero": {"erase"},
    "lp-whole": {"pick"},
    "lp-large": {"pick"},
    "lp-lot": {"pick"},
    "lp-repair": {"pick"},
    "start": {"undo", "pick"},
    "redundant": {"unpick"},
    "swap": {"unpick", "pick"},
    "solver-answer": {"unpick", "pick"},
    "packing": set(),
    "dual": set(),
    "solver-bound": set(),
    "branch": set(),
    **{rule: set() for rule in PROOF_RULES},
}
IMPROVING = ("redundant", "swap", "solver-answer")  # from one hitting set to another, no dearer
CERTIFIED = {"packing": "witness", "dual": "rows", "lp-solve": "rows"}  # and where the rows are


class Improvements:
    """Takes the steps after the rules, which `replay` has followed."""

    def __init__(self, replay: Replay, clock: Clock) -> None:
        self.replay, self.graph, self._clock = replay, replay.graph, clock
        self.picked = np.zeros(self.graph.n, dtype=bool)
        self.picked[list(replay.picked)] = True
        self._count_hits()
        self.by_rules = self.stated = replay.proven  # `stated` adds up the steps' figures
        self.bounds = Bounds(self.by_rules)
        self.rounding = Rounding(self.graph.weights)
        self._last_claim: Step = {}
        self._parts: dict[bool, Parts] = {}  # of what the rules left, and of the whole

    def follow(self, step: Step) -> None:
        """Carry out one step, or raise `Wrong`."""
        rule = step["rule"]
        if rule not in ALLOWED:
            known = rule in SHAPES or rule in DOMINATIONS or "witness" in step
            raise Wrong(
                f"{rule} cannot follow other steps." if known else f"there is no rule {rule!r}."
            )
        if foreign := step.keys() & EFFECTS - ALLOWED[rule]:
            raise Wrong(f"a step of {rule} cannot have {min(foreign)!r}.")
        if rule in (*CERTIFIED, *PROOF_RULES, "solver-bound"):
            self._raise_bound(rule, step)
        elif step.get("bound"):
            raise Wrong(f"{rule} adds nothing to the lower bound.")
        else:
            self._change_answer(rule, step)

    def _change_answer(self, rule: str, step: Step) -> None:
        if "undo" in step:
            if step["undo"] != 0:
                raise Wrong("a new start goes back to the very beginning: its undo is 0.")
            self.picked[:] = False
            self._count_hits()
        left, came = (self._vertices(step, key) for key in ("unpick", "pick"))
        missed = self.missed
        self._move(left, False)
        self._move(came, True)
        if rule == "greedy" and step.get("hits") != missed - self.missed:
            raise Wrong(f"this pick hits {missed - self.missed} new edges, not {step.get('hits')}.")
        if self.missed and (rule == "start" or rule in IMPROVING):
            raise Wrong(f"after this step, the edge {self._a_missed_edge()} is not hit.")
        wholes = whole_weights(self.graph)[0]
        if rule in IMPROVING and wholes[came].sum() > wholes[left].sum():
            raise Wrong("this step makes the answer worse.")

    def _vertices(self, step: Step, key: str) -> list[int]:
        vertices = step.get(key, [])
        if not isinstance(vertices, list) or not all(
            type(v) is int and 0 <= v < self.graph.n for v in vertices
        ):
            raise Wrong(f"{key!r} is not a list of vertices.")
        return vertices

    def _move(self, vertices: list[int], picked: bool) -> None:
        for v in vertices:
            if self.picked[v] == picked:
                state = "already" if picked else "not"
                raise Wrong(f"{self.graph.labels[v]} is {state} picked.")
            self.picked[v] = picked
        if len(vertices) > 50 + len(self.graph.members) // 500:
            self._count_hits()
            return
        starts, edges = self.graph.incidence
        for v in vertices:
            own = edges[starts[v] : starts[v + 1]]
            before = np.count_nonzero(self.hits[own])
            self.hits[own] += 1 if picked else -1
            self.missed -= int(np.count_nonzero(self.hits[own]) - before)

    def _count_hits(self) -> None:
        self.hits = np.diff(ragged.starts_of(self.picked[self.graph.members])[self.graph.starts])
        self.missed = int(np.count_nonzero(self.hits == 0))

    def _a_missed_edge(self) -> str:
        return self.replay.named(self.graph.edge(int(self.hits.argmin())))

    def _raise_bound(self, rule: str, step: Step) -> None:
        bounds = self.bounds
        rise: Any = step.get("bound", 0)
        if not 0 <= rise < math.inf:
            raise Wrong("a step's bound is a number from 0 up.")
        self.stated += exactly(rise)
        total = step.get("total", plain_number(self.stated))
        if type(total) not in (int, float) or not self.rounding.is_near(
            exactly(total), self.stated
        ):
            raise Wrong(f"the bounds add up to {plain_number(self.stated)}, not {total}.")
        claim, self._last_claim = max(self.stated, exactly(total)), step
        if rule == "solver-bound":
            bounds.trust(step)
            bounds.claimed = claim
            return
        proven = max(self._proven(rule, step), bounds.verified)
        if self._overstates(claim, proven):
            true, false = plain_number(proven), plain_number(claim)
            raise Wrong(f"the certificate proves a bound of {true}, not {false}.")
        bounds.verified = bounds.claimed = proven if self.rounding.is_near(claim, proven) else claim

    def _proven(self, rule: str, step: Step) -> Fraction:
        """A certificate stands alone. A search's proof raises the last one in its own part."""
        whole = bool(step.get("whole") or not self.replay.steps)
        graph = self.graph if whole else self._rest
        if rule in CERTIFIED or whole not in self._parts:
            self._parts[whole] = Parts(partial(_edges_at, graph), self._clock, whole_weights(graph))
        parts = self._parts[whole]
        if rule in CERTIFIED:
            parts.start_with(proven_parts(graph, step, CERTIFIED[rule]))
        else:
            parts.take(step)
        return parts.total + (Fraction(0) if whole else self.by_rules)

    def _overstates(self, claim: Fraction, most: Fraction) -> bool:
        figures = (self._last_claim.get(key, 0) for key in ("bound", "total"))
        return claim > most and not self.rounding.excuses(claim, most, *figures)

    @cached_property
    def _rest(self) -> Hypergraph:
        edges = self.replay.edges()
        starts = ragged.starts_of([len(edge) for edge in edges])
        members = [v for edge in edges for v in edge]
        return Hypergraph.from_arrays(
            self.graph.labels, starts, members, weights=self.graph.weights
        )

    def verdict(self) -> Verdict:
        """The finding after the last step."""
        if self.missed:
            reason = f"the trace ends, but the edge {self._a_missed_edge()} is not hit."
            return Verdict(ok=False, reason=reason)
        bounds, cost = self.bounds, cost_of(self.graph, self.picked)
        meets = bounds.claimed > cost or self._last_claim.get("closed")
        near = self.rounding.is_near(bounds.claimed, cost)
        if bounds.trusted and meets and near and not self._overstates(bounds.claimed, cost):
            bounds.claimed = cost  # the solver's claim is that the answer is optimal
        return bounds.verdict(cost)


def _edges_at(graph: Hypergraph, step: Step) -> list[list[int]]:
    """The edges that hold a marked vertex."""
    edges = np.unique(ragged.take_rows(*graph.incidence, np.array(step["mark"]))[1])
    return ragged.as_lists(*ragged.take_rows(graph.starts, graph.members, edges))
