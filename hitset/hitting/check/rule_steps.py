"""The steps of rules, replayed on plain sets, with no knowledge of how matches are found.

The two domination rules leave the optimum as it is, and are checked by their definitions. A
picking step must pass the test in `picking`, and have its rule's shape if that is built in.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from itertools import permutations
from typing import Any

from hitset.checking.refusal import Wrong, named, require
from hitset.hitting.check.cliques import require_clique
from hitset.hitting.check.edge_sets import EdgeSets
from hitset.hitting.check.picking import (
    Edge,
    require_live,
    require_needed,
    require_proof,
    still_of_use,
)
from hitset.hitting.check.shapes import DOMINATIONS, SHAPES
from hitset.model import BadStep, Hypergraph, Step
from hitset.model.exact import plain_number
from hitset.model.weights import cost_of

EFFECTS = {"undo", "unpick", "pick", "cut", "erase", "merge", "into", "drop", "add"}
PICKING_KEYS = {"rule", "pick", "witness", "bound", "vertex", "mark"}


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
        self._bound: float = 0
        # Vertices erased one after another leave together, or a huge edge is copied for each.
        self._erased: set[int] = set()

    @property
    def bound(self) -> float:
        """The lower bound that the steps so far prove."""
        return plain_number(self.proven)

    @property
    def proven(self) -> Fraction:
        """The same, exactly. With weights, each rule that picks proves just what it picks."""
        if self.graph.weights is None:
            return Fraction(self._bound)
        return cost_of(self.graph, list(self.picked))

    def edges(self) -> set[Edge]:
        """The edges that are left."""
        self._settle()
        return self._edges.all()

    def edges_of(self, v: int) -> set[Edge]:
        """The edges that hold v now. The set is the replay's own: do not change it."""
        self._settle()
        return self._edges.at(v)

    def named(self, vertices: Iterable[int]) -> str:
        """Vertices as "{a, b}", in the user's labels."""
        return named(vertices, self.labels)

    def apply(self, step: Step) -> None:
        """Carry out one step, or raise `BadStep` with the reason why it is wrong."""
        try:
            self.follow(step)
        except Wrong as wrong:
            raise BadStep(self.steps + 1, str(wrong)) from None

    def follow(self, step: Step) -> None:
        """`apply` for a caller that numbers the steps itself: it raises `Wrong`."""
        rule = step.get("rule")
        if rule == "clique":
            self._pick_clique(step)
        elif rule not in SHAPES and rule not in DOMINATIONS:
            self._pick_by_other_rule(step)
        elif foreign := step.keys() & EFFECTS - ({"pick"} if rule in SHAPES else set()):
            raise Wrong(f"a step of {rule} cannot have {min(foreign)!r}.")
        elif rule in SHAPES:
            self._pick(rule, step)
        elif step.get("bound"):
            raise Wrong(f"{rule} adds nothing to the lower bound.")
        elif rule == "vertex-domination":
            (x,), (y,) = (self._set([step.get(key)], key) for key in ("vertex", "by"))
            self._erase(x, y)
        else:
            self._drop(self._edge(step.get("edge"), "edge"), self._edge(step.get("by"), "by"))
        self.steps += 1

    def _erase(self, x: int, y: int) -> None:
        name, by = self.labels[x], self.labels[y]
        if x == y:
            raise Wrong(f"{name} cannot dominate itself.")
        if x in self._erased or not self._edges.at(x):
            raise Wrong(f"{name} lies in no edge now.")
        if y in self._erased or not all(y in edge for edge in self._edges.at(x)):
            missed = min(self.edges_of(x) - self.edges_of(y), key=sorted)
            raise Wrong(f"{by} does not dominate {name}: it is not in {self.named(missed)}.")
        if self.graph.weights is not None and self.graph.weights[y] > self.graph.weights[x]:
            raise Wrong(f"{by} weighs more than {name}, so it cannot take its place.")
        self._erased.add(x)

    def _drop(self, e: Edge, f: Edge) -> None:
        if not f < e:
            raise Wrong(f"{self.named(f)} is not a smaller part of {self.named(e)}.")
        self._edges.remove([e])

    def _pick(self, rule: str, step: Step) -> None:
        bound, count, fits, shape = SHAPES[rule]
        picks, listed = self._set(step.get("pick"), "pick"), step.get("witness")
        if not isinstance(listed, list | tuple) or len(listed) != count:
            raise Wrong(f"the witness of {rule} is {count} edge{'s' * (count > 1)}.")
        witness = [self._edge(edge, "witness") for edge in listed]  # condition 1
        if not any(fits(picks, *order) for order in permutations(witness)):
            raise Wrong(f"{rule} picks {shape}, and this step does not.")
        if self.graph.weights is not None and rule != "tiny-edge":
            raise Wrong(f"{rule} is not safe when vertices have weights.")
        weights = self.graph.weights
        proven = bound if weights is None else plain_number(weights[min(picks)])
        if step.get("bound", 0) != proven:
            raise Wrong(f"{rule} proves {proven} here, not {step.get('bound', 0)}.")
        require_needed(witness, bound, self.labels)
        if reason := still_of_use(picks, witness, self._edges.at, self.labels):
            raise Wrong(reason)
        require_live(picks, self._edges.any_at, self.labels)
        self._take(picks, proven)

    def _pick_clique(self, step: Step) -> None:
        if foreign := step.keys() & EFFECTS - {"pick"}:
            raise Wrong(f"a step of clique cannot have {min(foreign)!r}.")
        require(self.graph.weights is None, "clique is not safe when vertices have weights.")
        picks, members = (self._set(step.get(key), key) for key in ("pick", "clique"))
        require(picks <= members, "clique picks vertices of its clique, and this step does not.")
        require_clique(members, step.get("bound", 0), self.edges_of, self.labels)
        if reason := still_of_use(picks, [members], self.edges_of, self.labels):
            raise Wrong(reason)
        require_live(picks, self._edges.any_at, self.labels)
        self._take(picks, step["bound"])

    def _pick_by_other_rule(self, step: Step) -> None:
        """A rule that is not built in has no shape. Its step stands on its witness alone."""
        rule, listed, bound = step.get("rule"), step.get("witness", []), step.get("bound", 0)
        require("pick" in step and step.keys() <= PICKING_KEYS, f"there is no rule {rule!r}.")
        require(self.graph.weights is None, f"{rule} is not safe when vertices have weights.")
        whole = isinstance(bound, int | float) and bound >= 0 and bound % 1 == 0
        require(whole, f"the bound of {rule} is a whole number from 0 up, not {bound}.")
        require(isinstance(listed, list | tuple | set | frozenset), "a witness is a list of edges.")
        picks = self._set(step["pick"], "pick")
        witness = [self._edge(edge, "witness") for edge in listed]
        require_proof(picks, witness, int(bound), self.edges_of, self.labels)
        self._take(picks, bound)

    def _take(self, picks: frozenset[int], bound: float) -> None:
        for v in picks:
            self._edges.hit(v)
        self.picked |= picks
        self._bound += bound

    def _set(self, vertices: Any, key: str) -> Edge:
        """The vertices that a step gives under this key, if that is what it gives."""
        n = self.graph.n
        listed = isinstance(vertices, list | tuple | set | frozenset) and vertices
        if not listed or not all(isinstance(v, int) and 0 <= v < n for v in vertices):
            raise Wrong(f"{key!r} is missing, or does not name the vertices that it should.")
        return frozenset(vertices)

    def _edge(self, vertices: Any, key: str) -> Edge:
        edge = self._set(vertices, key)
        self._settle()
        if (found := self._edges.find(edge)) is None:
            raise Wrong(f"{self.named(edge)} is not an edge now.")
        return found

    @cached_property
    def _edges(self) -> EdgeSets:
        return EdgeSets(self.graph)

    def _settle(self) -> None:
        if self._erased:
            shrinking = set().union(*map(self._edges.at, self._erased))
            self._edges.remove(shrinking)
            for edge in shrinking:
                self._edges.add(edge - self._erased)
            self._erased = set()
