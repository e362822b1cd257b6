"""Checks a trace with no help from the solver: rules by their definitions, the answer by its order.

The verified bound is the picks of the opening rules, plus the packing, plus what MaxSAT's proofs
add to that. Any other bound of a search is trusted, though the rule steps, covers and cycles inside
a search are checked as well.
"""

import numpy as np

from hitset.checking.bounds import Bounds
from hitset.checking.cores import rows
from hitset.checking.proofs import Parts, numbers
from hitset.checking.refusal import Wrong, require
from hitset.checking.replay import replay
from hitset.feedback.check.definitions import REDUCTIONS, STEPS, Replay, need_of
from hitset.model import Clock, Digraph, Step, Trace, Verdict, as_digraph

EFFECTS = ("unpick", "pick", "cut", "erase", "merge", "drop", "add")


class Checker:
    """Takes one step after another, and raises `Wrong` at a bad one."""

    def __init__(self, instance: Digraph, clock: Clock) -> None:
        self.graph = Replay(instance)
        self.bounds = Bounds(0.0)
        self._opening = True  # so far, only rules were applied
        self._standing = {0: 0}  # the numbers of steps that `undo` may name, and their changes
        self._parts = Parts(self._family, clock)
        self._by_rules = 0
        # The steps after the opening that changed arcs, and still stand.
        self._changed: list[int] = []

    def take(self, number: int, step: Step) -> None:
        """Check the step with this number, counted from 1, and apply it."""
        rule, bound = step["rule"], step.get("bound", 0)
        require(rule in STEPS, f"feedback vertex set has no rule {rule!r}.")
        definition, effects = STEPS[rule]
        for key in EFFECTS:
            require(key in effects or key not in step, f"a {rule} step may not have {key!r}.")
        if "undo" in step:
            self._undo(step["undo"])
        proven = definition(self.graph, step) or 0

        if self._opening and rule in (*REDUCTIONS, "split", "packing"):
            require(bound == proven, f"it proves a bound of {proven}, and claims {bound}.")
            self.bounds.add(proven)
            self._standing.clear()  # a bound stays, so the step behind it must stay too
            self._opening = rule != "packing"
            if self._opening:
                self._by_rules += proven
            else:
                self._parts.start_with((g, need_of(self.graph, g)) for g in step["groups"])
        else:
            require(rule != "packing", "a packing counts only once, right after the rules.")
            self._opening = False
            if bound:
                require(bound > 0, "a bound is a number from 0 up.")
                self.bounds.trust(step)
                self.bounds.claimed += bound
        if rule in ("lemmas", "core"):
            self._parts.take(step)
            self.bounds.verified = self._by_rules + float(self._parts.total)
        self.graph.apply(step)
        if not self._opening and ("add" in step or "drop" in step):
            self._changed.append(number)
        self._standing[number] = self.graph.changes

    def _family(self, step: Step) -> list[list[int]]:
        """The cycles of a proof. They are in the graph that the opening rules left."""
        require(not self._changed, "a proof cannot follow a step that changed arcs.")
        vertices = dict(enumerate(step["mark"], 1))
        cycles = [[vertices[i] for i in row] for row in rows(numbers(step, "family"))]
        require(all(map(self.graph.is_cycle, cycles)), "it names a cycle that is not in the graph.")
        return cycles

    def _undo(self, back: int) -> None:
        require(back in self._standing, f"it cannot go back to step {back}.")
        while next(reversed(self._standing)) > back:
            self._standing.popitem()
        while self._changed and self._changed[-1] > back:
            self._changed.pop()
        self.graph.undo(self._standing[back])


def check(trace: Trace, clock: Clock) -> Verdict:
    """Whether every step is valid, and the answer leaves no cycle."""
    instance = as_digraph(trace.instance)
    checker = Checker(instance, clock)

    def take(number: int, step: Step) -> None:
        checker.take(number, step)
        if step["rule"] == "order":
            require(number == len(trace), "the order must be the last step.")
            _check_order(instance, trace.picked.tolist(), step.get("order", []))

    replay(trace, clock, take)
    if not len(trace) or trace[-1]["rule"] != "order":
        return Verdict(False, reason="the trace ends with no order to show that no cycle is left.")
    return checker.bounds.verdict(len(trace.picked))


def _check_order(instance: Digraph, picked: list[int], order: list[int]) -> None:
    """Arcs that all point forward close no cycle. This is the input, as no rule has changed it."""
    whole = sorted(picked + order) == list(range(instance.n))
    require(whole, "the order must list every vertex that is not picked, once.")
    place = np.full(instance.n, np.nan)
    place[order] = np.arange(len(order))
    backward = instance.ends[place[instance.ends[:, 0]] >= place[instance.ends[:, 1]]]
    if len(backward):
        tail, head = (instance.labels[v] for v in backward[0])
        raise Wrong(f"the arc {tail} → {head} does not point forward in the order.")
