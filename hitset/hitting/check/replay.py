"""The checker: it replays a trace on plain sets, and knows nothing of how matches are found.

A picking step has picked vertices S, witness edges W and a bound a. It is valid when

1. the edges of W are in the hypergraph now,
2. no set of fewer than a vertices hits W, and
3. each vertex of W is in S, or S hits every one of its edges.

Then OPT(before) ≥ OPT(after) + a: an optimal solution spends at least a vertices inside W, and
none of those is of any use afterwards. The two domination rules leave the optimum as it is.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import pairwise, permutations
from typing import Any

from hitset.hitting.catalog import board
from hitset.model import BadStep, Clock, Hypergraph, Step, Trace, Verdict
from hitset.model.trace import plain_number

Edge = frozenset[int]

# For each picking rule: its bound, its number of witness edges, and its shape, as a test on
# the picked set s and the witness, and in words.
SHAPES: dict[str, tuple[int, int, Callable[..., bool], str]] = {
    "tiny-edge": (1, 1, lambda s, e: s == e and len(e) == 1, "the only vertex of an edge"),
    "approx-vertex-domination": (
        1,
        1,
        lambda s, e: s < e and (len(s), len(e)) == (2, 3),
        "two vertices of an edge of three",
    ),
    "approx-double-vertex-domination": (
        1,
        1,
        lambda s, e: (len(s), len(e), len(s & e)) == (2, 3, 1),
        "one vertex of an edge of three, and one outside it",
    ),
    "small-edge-degree-2": (
        2,
        2,
        lambda s, e, g: len(e) == 2 and len(g) >= 3 and g < s < e | g and not e & g,
        "one vertex of an edge of two, and all of a separate edge of three or more",
    ),
    "small-edge-degree-2-star": (
        2,
        2,
        lambda s, e, g: len(e) == len(g) == 2 and g < s < e | g and not e & g,
        "one vertex of an edge of two, and all of a separate edge of two",
    ),
    "small-triangle": (
        2,
        3,
        lambda s, e, f, g: s == e | f | g and (len(s), len(e), len(f), len(g)) == (3, 2, 2, 2),
        "the three vertices of a triangle of edges of two",
    ),
    "extended-triangle": (
        2,
        3,
        lambda s, e, f, g: s == e | f >= g and (len(s), len(e), len(f)) == (4, 2, 3),
        "the four vertices of an edge of two and an edge of three, with a third edge among them",
    ),
    "small-edge": (1, 1, lambda s, e: s == e and len(e) == 2, "both vertices of an edge of two"),
    "fallback": (1, 1, lambda s, e: s == e, "all vertices of one edge"),
}
DOMINATIONS = ("vertex-domination", "edge-domination")
EFFECTS = {"undo", "unpick", "pick", "cut", "erase", "merge", "into", "drop", "add"}


def check(trace: Trace, clock: Clock | None = None) -> Verdict:
    """Prove a trace's lower bound and that its answer hits every edge, or name its first fault."""
    replay = Replay(board(trace.problem, trace.instance))
    try:
        for index, step in enumerate(trace):
            if step["rule"] not in SHAPES and step["rule"] not in DOMINATIONS:
                from hitset.hitting.check.improvements import check_rest

                return check_rest(replay, trace, index)
            if clock and index % 256 == 0:
                clock.checkpoint("Checking the proof", index / len(trace))
            replay.apply(step)
    except BadStep as bad:
        return Verdict(ok=False, step=bad.step, reason=bad.reason)
    if left := replay.edges():
        reason = f"the trace ends, but the edge {replay.named(min(left, key=sorted))} is not hit."
        return Verdict(ok=False, reason=reason)
    return Verdict(ok=True, cost=replay.weight(replay.picked), bound=replay.bound)


class Replay:
    """A hypergraph under the rules' steps, in vertex numbers. A bad step changes nothing.

    >>> replay = Replay(Hypergraph([["a", "b"], ["b", "c"]]))
    >>> replay.apply({"rule": "vertex-domination", "vertex": 0, "by": 1})
    >>> sorted(map(replay.named, replay.edges()))
    ['{b, c}', '{b}']
    """

    def __init__(self, graph: Hypergraph) -> None:
        self.graph, self.labels = graph, graph.labels
        self.picked: set[int] = set()
        self.steps = 0
        self._bounds: list[float] = []
        # Vertices erased one after another leave together, or a huge edge is copied for each.
        self._erased: set[int] = set()

    @property
    def bound(self) -> float:
        """The lower bound that the steps so far prove."""
        return plain_number(math.fsum(self._bounds))

    def weight(self, vertices: Iterable[int]) -> float:
        weights = self.graph.weights
        return plain_number(math.fsum(1 if weights is None else weights[v] for v in vertices))

    def edges(self) -> set[Edge]:
        """The edges that are left."""
        self._settle()
        return set(self._edges)

    def edges_of(self, v: int) -> set[Edge]:
        """The edges that hold v now. The set is the replay's own: do not change it."""
        self._settle()
        return self._at[v]

    def named(self, vertices: Iterable[int]) -> str:
        """Vertices as "{a, b}", in the user's labels."""
        names = [str(self.labels[v]) for v in sorted(vertices)]
        return "{" + ", ".join(names if len(names) <= 12 else [*names[:10], "…"]) + "}"

    def apply(self, step: Step) -> None:
        """Carry out one step, or raise `BadStep` with the reason why it is wrong."""
        rule = step.get("rule")
        if rule not in SHAPES and rule not in DOMINATIONS:
            raise self._bad(f"there is no rule {rule!r}.")
        if foreign := step.keys() & EFFECTS - ({"pick"} if rule in SHAPES else set()):
            raise self._bad(f"a step of {rule} cannot have {min(foreign)!r}.")
        if rule in SHAPES:
            self._pick(rule, step)
        elif step.get("bound"):
            raise self._bad(f"{rule} adds nothing to the lower bound.")
        elif rule == "vertex-domination":
            (x,), (y,) = (self._set([step.get(key)], key) for key in ("vertex", "by"))
            self._erase(x, y)
        else:
            self._drop(self._edge(step.get("edge"), "edge"), self._edge(step.get("by"), "by"))
        self.steps += 1

    def _erase(self, x: int, y: int) -> None:
        name, by = self.labels[x], self.labels[y]
        if x == y:
            raise self._bad(f"{name} cannot dominate itself.")
        if x in self._erased or not self._at[x]:
            raise self._bad(f"{name} lies in no edge now.")
        if y in self._erased or not self._at[x] <= self._at[y]:
            missed = min(self.edges_of(x) - self.edges_of(y), key=sorted)
            raise self._bad(f"{by} does not dominate {name}: it is not in {self.named(missed)}.")
        if self.graph.weights is not None and self.graph.weights[y] > self.graph.weights[x]:
            raise self._bad(f"{by} weighs more than {name}, so it cannot take its place.")
        self._erased.add(x)

    def _drop(self, e: Edge, f: Edge) -> None:
        if not f < e:
            raise self._bad(f"{self.named(f)} is not a smaller part of {self.named(e)}.")
        self._remove(e)

    def _pick(self, rule: str, step: Step) -> None:
        bound, count, fits, shape = SHAPES[rule]
        picks, listed = self._set(step.get("pick"), "pick"), step.get("witness")
        if not isinstance(listed, list | tuple) or len(listed) != count:
            raise self._bad(f"the witness of {rule} is {count} edge{'s' * (count > 1)}.")
        witness = [self._edge(edge, "witness") for edge in listed]  # condition 1
        if not any(fits(picks, *order) for order in permutations(witness)):
            raise self._bad(f"{rule} picks {shape}, and this step does not.")
        if self.graph.weights is not None and rule != "tiny-edge":
            raise self._bad(f"{rule} is not safe when vertices have weights.")
        proven = self.weight(picks) if rule == "tiny-edge" else bound
        if step.get("bound", 0) != proven:
            raise self._bad(f"{rule} proves {proven} here, not {step.get('bound', 0)}.")
        if bound == 2 and (common := frozenset.intersection(*witness)):  # condition 2
            alone = self.labels[min(common)]
            raise self._bad(f"{alone} alone hits every witness edge, so they do not prove 2.")
        for v in sorted(frozenset().union(*witness) - picks):  # condition 3
            if missed := [edge for edge in self._at[v] if picks.isdisjoint(edge)]:
                raise self._bad(
                    f"{self.labels[v]} is in the witness and is still of use: no picked vertex "
                    f"hits {self.named(min(missed, key=sorted))}."
                )
        if idle := [v for v in picks if not self._at[v]]:
            raise self._bad(f"{self.labels[min(idle)]} lies in no edge now.")
        for v in picks:
            for edge in list(self._at[v]):
                self._remove(edge)
        self.picked |= picks
        self._bounds.append(proven)

    def _set(self, vertices: Any, key: str) -> Edge:
        """The vertices that a step gives under this key, if that is what it gives."""
        n = self.graph.n
        listed = isinstance(vertices, list | tuple | set | frozenset) and vertices
        if not listed or not all(isinstance(v, int) and 0 <= v < n for v in vertices):
            raise self._bad(f"{key!r} is missing, or does not name the vertices that it should.")
        return frozenset(vertices)

    def _edge(self, vertices: Any, key: str) -> Edge:
        edge = self._set(vertices, key)
        self._settle()
        if edge not in self._edges:
            raise self._bad(f"{self.named(edge)} is not an edge now.")
        return self._edges[edge]

    def _bad(self, reason: str) -> BadStep:
        return BadStep(self.steps + 1, reason)

    @cached_property
    def _edges(self) -> dict[Edge, Edge]:
        """Each edge once: a set finds the very same object at once, and a copy only slowly."""
        members, starts = self.graph.members.tolist(), self.graph.starts.tolist()
        return {(e := frozenset(members[a:b])): e for a, b in pairwise(starts)}

    @cached_property
    def _at(self) -> defaultdict[int, set[Edge]]:
        """For each vertex, its edges."""
        at = defaultdict(set)
        for edge in self._edges:
            for v in edge:
                at[v].add(edge)
        return at

    def _remove(self, edge: Edge) -> None:
        for v in edge:
            self._at[v].remove(edge)
        del self._edges[edge]

    def _settle(self) -> None:
        if self._erased:
            for edge in set().union(*(self._at[x] for x in self._erased)):
                self._remove(edge)
                if (rest := edge - self._erased) not in self._edges:
                    self._edges[rest] = rest
                    for v in rest:
                        self._at[v].add(rest)
            self._erased = set()
