"""The checker of vertex-cover traces. It shares no code with the rules or the searches.

It verifies the kernel steps that open a trace, the bounds from disjoint cliques and cycles, and
that the answer covers every edge. What a search does in between only proposes an answer, and the
bound of a search is reported as trusted.
"""

from collections import defaultdict

import numpy as np

from hitset.checking.bounds import Bounds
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
    state = Replay(as_graph(trace.instance).ends.tolist())
    replay(trace, clock, state.take)
    ends, size = trace.instance.members.reshape(-1, 2), len(trace.picked)
    if len(missed := ends[~np.isin(ends, trace.picked).any(axis=1)]):
        u, v = (trace.instance.labels[v] for v in missed[0])
        return Verdict(False, reason=f"the edge {{{u}, {v}}} is not covered at the end.")
    return state.bounds.verdict(size)


class Replay:
    """The graph as the kernel steps leave it, and the bounds so far."""

    def __init__(self, edges: list[list[int]]) -> None:
        self.graph = _graph(edges)
        self.bounds = Bounds(0.0)
        self._edges = edges
        self._reducing = True  # until the first step that is not a kernel rule's
        self._on_kernel = 0  # the bound that kernel steps and disjoint sets of the kernel prove
        self._used: set[int] = set()

    def take(self, number: int, step: Step) -> None:
        """Verify the step with this number, counted from 1, or raise `Wrong`."""
        try:
            self._apply(number, step)
        except Wrong as wrong:
            raise Wrong(f"{step['rule']}: {wrong}") from None

    def _apply(self, number: int, step: Step) -> None:
        bounds = self.bounds
        rule, bound, undo = step["rule"], step.get("bound", 0), step.get("undo", 0)
        require(rule in (*DEFINITIONS, *BOUNDS, *SEARCHES, *MOVES), "there is no such rule.")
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
            self._on_kernel += cost
        elif rule in BOUNDS and step.get("on") == "input":
            needs = _needs(_graph(self._edges), step, set())
            require(not bound or bounds.claimed <= needs, f"its sets prove only {needs} in all.")
            bounds.verified = max(bounds.verified, needs)
        elif rule in BOUNDS and bound:
            needs = _needs(self.graph, step, self._used)
            require(bound <= needs, f"its sets prove {needs}, and it claims {bound}.")
            self._on_kernel += bound
        elif bound:
            require(rule in SEARCHES and step.get("trusted"), "it claims a bound with no proof.")
            bounds.trust(step)
        bounds.verified = max(bounds.verified, self._on_kernel)
        require(bounds.trusted or bounds.claimed <= bounds.verified, "it counts a bound twice.")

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


def _needs(graph: Graph, step: Step, used: set[int]) -> int:
    """How many vertices any cover has in the step's groups, which are cliques or cycles."""
    needs = 0
    for group in step.get("groups", ()):
        vertices = set(group)
        require(0 < len(vertices) == len(group) and used.isdisjoint(group), "its sets overlap.")
        used |= vertices
        if is_clique(graph, vertices):
            needs += len(group) - 1
        else:
            cycle = all(v in graph[group[i - 1]] for i, v in enumerate(group))
            require(cycle, "one of its sets is neither a clique nor a cycle.")
            needs += (len(group) + 1) // 2
    return needs
