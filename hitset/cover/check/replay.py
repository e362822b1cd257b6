"""The checker of vertex-cover traces. It shares no code with the rules or the searches.

It verifies the kernel steps that open a trace, the bounds from disjoint cliques and cycles, the
searches' proofs, and that the answer covers every edge. What a search does in between only proposes
an answer, and a bound with no proof is reported as trusted.
"""

from collections import defaultdict

import numpy as np

from hitset.checking.bounds import Bounds
from hitset.checking.proofs import PROOF_RULES, Parts
from hitset.checking.refusal import Wrong, require
from hitset.checking.replay import replay
from hitset.cover.approximate.catalog import VERTEX_COVER_METHODS
from hitset.cover.check import approximate
from hitset.cover.check.definitions import DEFINITIONS, Graph, is_clique
from hitset.hitting.check import replay as hitting
from hitset.model import Clock, Step, Trace, Verdict, as_graph

BOUNDS = ("clique-bound", "cycle-bound")
SEARCHES = ("branch-and-reduce", "clique-search", "maxsat")
MOVES = (
    *("kernel", "greedy-cover", "lift"),
    *("free-vertex", "two-for-one", "perturb", "revert", "iterated-search", "edge-weighting"),
    *(
        "root",
        "branch-in",
        "branch-out",
        "constraint",
        "constraint-cut",
        "lp-bound",
        "leaf",
        "no-better",
    ),
    *("take", "colouring", "conflict-bound"),
)


def check(trace: Trace, clock: Clock) -> Verdict:
    """Replay a trace of any method of vertex cover."""
    if trace.settings.method in [method.id for method in VERTEX_COVER_METHODS]:
        return approximate.check(trace, clock)
    if trace.instance.weights is not None:
        return hitting.check(trace, clock)
    state = Replay(as_graph(trace.instance).ends.tolist(), clock)
    replay(trace, clock, state.take)
    ends, size = trace.instance.members.reshape(-1, 2), len(trace.picked)
    if len(missed := ends[~np.isin(ends, trace.picked).any(axis=1)]):
        u, v = (trace.instance.labels[v] for v in missed[0])
        return Verdict(False, reason=f"the edge {{{u}, {v}}} is not covered at the end.")
    return state.bounds.verdict(size)


class Replay:
    """The graph as the kernel steps leave it, and the bounds so far."""

    def __init__(self, edges: list[list[int]], clock: Clock) -> None:
        self.graph = _graph(edges)
        self.bounds = Bounds(0.0)
        self._edges = edges
        self._reducing = True  # until the first step that is not a kernel rule's
        self._by_rules = 0
        self._on_kernel = 0  # the bound that kernel steps and disjoint sets of the kernel prove
        self._used: set[int] = set()
        self._groups: list[tuple[list[int], int]] = []  # those sets, each with what it needs
        self._clock = clock
        self._parts: dict[bool, Parts] = {}  # of the proofs, by whether they are on the input

    def take(self, number: int, step: Step) -> None:
        """Verify the step with this number, counted from 1, or raise `Wrong`."""
        try:
            self._apply(number, step)
        except Wrong as wrong:
            raise Wrong(f"{step['rule']}: {wrong}") from None

    def _apply(self, number: int, step: Step) -> None:
        bounds = self.bounds
        rule, bound, undo = step["rule"], step.get("bound", 0), step.get("undo", 0)
        require(
            rule in (*DEFINITIONS, *BOUNDS, *SEARCHES, *PROOF_RULES, *MOVES),
            "there is no such rule.",
        )
        require(
            type(undo) is int and 0 <= undo < number, "it goes back to a step that is not before."
        )
        require(bound >= 0, "its bound is negative.")
        self._reducing &= rule in DEFINITIONS
        bounds.claimed += bound
        if self._reducing:
            require("undo" not in step, "a kernel step cannot go back.")
            cost = DEFINITIONS[rule](self.graph, step)
            require(bound == cost, f"it proves {cost}, and claims {bound}.")
            self._change(step)
            self._on_kernel = self._by_rules = self._on_kernel + cost
        elif rule in BOUNDS and step.get("on") == "input":
            needs = sum(_needs(_graph(self._edges), step, set()))
            require(not bound or bounds.claimed <= needs, f"its sets prove only {needs} in all.")
            bounds.verified = max(bounds.verified, needs)
        elif rule in BOUNDS and bound:
            require(not self._parts, "it cannot follow a search's proof.")
            needs = sum(each := _needs(self.graph, step, self._used))
            self._groups += zip(step.get("groups", ()), each, strict=True)
            require(bound <= needs, f"its sets prove {needs}, and it claims {bound}.")
            self._on_kernel += bound
        elif rule in PROOF_RULES:
            bounds.verified = max(bounds.verified, self._proven(step))
        elif bound:
            require(rule in SEARCHES and step.get("trusted"), "it claims a bound with no proof.")
            bounds.trust(step)
        bounds.verified = max(bounds.verified, self._on_kernel)
        require(bounds.trusted or bounds.claimed <= bounds.verified, "it counts a bound twice.")

    def _proven(self, step: Step) -> int:
        """The bound for the whole graph, after this step of a proof."""
        on_input = step.get("on") == "input"
        if on_input not in self._parts:
            graph = _graph(self._edges) if on_input else self.graph
            self._parts[on_input] = Parts(
                lambda step: ((u, v) for u in step["mark"] for v in graph[u] if u < v), self._clock
            )
            self._parts[on_input].start_with(() if on_input else self._groups)
        self._parts[on_input].take(step)
        return int(self._parts[on_input].total) + (0 if on_input else self._by_rules)

    def _change(self, step: Step) -> None:
        graph = self.graph
        for u, v in step.get("add", ()):
            graph[u].add(v)
            graph[v].add(u)
        for v in (*step.get("pick", ()), *step.get("erase", ()), *step.get("merge", ())):
            for u in graph.pop(v, ()):
                graph[u].remove(v)


def _graph(edges: list[list[int]]) -> Graph:
    graph: Graph = defaultdict(set)
    for u, v in edges:
        graph[u].add(v)
        graph[v].add(u)
    return graph


def _needs(graph: Graph, step: Step, used: set[int]) -> list[int]:
    """How many vertices any cover has in each of the step's groups: cliques or cycles."""
    needs = []
    for group in step.get("groups", ()):
        vertices = set(group)
        require(0 < len(vertices) == len(group) and used.isdisjoint(group), "its sets overlap.")
        used |= vertices
        if is_clique(graph, vertices):
            needs.append(len(group) - 1)
        else:
            cycle = all(v in graph[group[i - 1]] for i, v in enumerate(group))
            require(cycle, "one of its sets is neither a clique nor a cycle.")
            needs.append((len(group) + 1) // 2)
    return needs
