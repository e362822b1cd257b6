"""The checker for both problems. It shares no code with the solvers.

It replays the picks, recounts every figure that a step states about them, and works out the
degree bound for itself. It does not check that a heuristic made the choice that its rule names.
"""

import math
from collections import Counter
from typing import Any

import numpy as np

from hitset.checking.bounds import Bounds
from hitset.checking.refusal import Wrong, require
from hitset.checking.replay import replay
from hitset.model import BadStep, Clock, Hypergraph, Step, Trace, Verdict

_RULES = frozenset(
    """k1 k2 k3 k1-vertices k1-pairs try-centre centre link-s link-t link-subgraph whole-edge
    small-edges high-degree walks take-all peel least-expansion dense-part ask-union ask-densest
    line table-row more-rows take-interval window fill trim winner swap mip degree-bound proof
    """.split()  # noqa: SIM905
)
_PROVERS = ("HiGHS", "minimum cut", "dynamic programme")
_FOREIGN = ("cut", "erase", "merge", "into", "drop", "add")


def check(trace: Trace, clock: Clock) -> Verdict:
    """Verify a trace of densest k-subhypergraph or minimum p-union."""
    graph = trace.instance
    densest = trace.problem == "densest-subhypergraph"
    name, most = ("k", graph.n) if densest else ("p", graph.m)
    goal = getattr(trace.settings, name)
    if goal is None or not 1 <= goal <= most:
        return Verdict(ok=False, reason=f"{name} must be from 1 to {most:,}, and is {goal}.")

    state = _Candidates(graph, densest, goal)
    replay(trace, clock, state.take)
    size, inside, best = len(state.picked), state.inside, state.best
    if densest and size != goal:
        return Verdict(ok=False, reason=f"{size:,} vertices are picked, and k is {goal:,}.")
    if not densest and inside < goal:
        return Verdict(ok=False, reason=f"the set holds {inside:,} edges, and p is {goal:,}.")
    for number, bound in state.claims:
        if best is not None and (bound < best if densest else bound > best):
            raise BadStep(number, f"it claims a bound of {bound:,}, and a set scores {best:,}.")
    return state.bounds.verdict(inside if densest else size)


class _Candidates:
    """The picked set, the best score that any step held, and the bounds that steps claimed."""

    def __init__(self, graph: Hypergraph, densest: bool, goal: int) -> None:
        self.graph, self.densest, self.goal = graph, densest, goal
        self.picked: set[int] = set()
        self.inside = 0
        self.best: int | None = None
        self.bounds: Bounds[float] = Bounds(graph.m if densest else 0, upper=densest)
        self.claims: list[tuple[int, int]] = []  # a step's number, and its bound

    def take(self, number: int, step: Step) -> None:
        _require_known(step)
        if _move(step, self.picked):
            self.inside = _edges_inside(self.graph, self.picked)
        self._recount(step)
        key, other = ("upper_bound", "bound") if self.densest else ("bound", "upper_bound")
        require(other not in step, "it bounds the optimum from the wrong side.")
        if key in step:
            self.claims.append((number, self._bound(step, _whole(step[key]))))

    def _recount(self, step: Step) -> None:
        size, inside = len(self.picked), self.inside
        possible = size <= self.goal if self.densest else inside >= self.goal
        score = (inside if self.densest else size) if possible else None
        for key, true in (("inside", inside), ("score", score)):
            if key in step and step[key] != true:
                raise Wrong(f"its {key} is {step[key]!r}, and a recount gives {true}.")
        if score is not None:
            better = max if self.densest else min
            self.best = score if self.best is None else better(self.best, score)

    def _bound(self, step: Step, amount: int) -> int:
        """The bound that a step claims: an upper one stands alone, and lower ones add up."""
        bounds, densest = self.bounds, self.densest
        bound = amount if densest else int(bounds.claimed) + amount
        bounds.claimed = min(bounds.claimed, bound) if densest else bound
        if "trusted" in step:
            said = step.get("proven")
            require(said == bound, f"it says {said!r}, and claims {bound:,}.")
            bounds.trust(step)
        elif densest and bound >= _most_edges(self.graph, self.goal):
            bounds.verified = min(bounds.verified, bound)
        elif not densest and _most_edges(self.graph, bound - 1) < self.goal:
            bounds.verified = bound
        else:
            raise Wrong(f"the degrees do not prove a bound of {bound:,}.")
        return bound


def _require_known(step: Step) -> None:
    """Only a proof step may rest on a solver's word."""
    if step["rule"] not in _RULES:
        raise Wrong(f"these problems have no rule {step['rule']!r}.")
    if step["rule"] != "proof" and "trusted" in step:
        raise Wrong(f"a {step['rule']} step cannot rest on a solver.")
    if step["rule"] == "proof" and step.get("trusted") not in _PROVERS:
        raise Wrong(f"a proof rests on one of: {', '.join(_PROVERS)}.")


def _move(step: Step, picked: set[int]) -> bool:
    """Apply a step to the picked set, and tell whether it did anything."""
    if foreign := [key for key in _FOREIGN if key in step]:
        raise Wrong(f"it has the key {foreign[0]}, and these problems change no edge.")
    if "undo" in step:
        if _whole(step["undo"]) != 0:
            raise Wrong("a new candidate starts from nothing, with undo 0.")
        picked.clear()
    leaving, joining = (_vertices(step.get(key, [])) for key in ("unpick", "pick"))
    if not leaving <= picked:
        raise Wrong("it unpicks a vertex that is not picked.")
    picked -= leaving
    if joining & picked:
        raise Wrong("it picks a vertex that is picked already.")
    picked |= joining
    return bool(leaving or joining) or "undo" in step


def _vertices(value: Any) -> set[int]:
    if not isinstance(value, list) or any(isinstance(v, list) for v in value):
        raise Wrong("pick and unpick take a list of vertices.")
    return set(value)


def _whole(value: Any) -> int:
    if type(value) is not int or value < 0:
        raise Wrong(f"it has {value!r} where a whole number from 0 up belongs.")
    return value


def _edges_inside(graph: Hypergraph, picked: set[int]) -> int:
    flags = np.zeros(graph.n, dtype=bool)
    flags[list(picked)] = True
    return int(np.logical_and.reduceat(flags[graph.members], graph.starts[:-1]).sum())


def _most_edges(graph: Hypergraph, k: int) -> int:
    """Share each edge equally among its vertices: k vertices hold no more than the k richest get.

    Among k vertices, one lies in at most C(k − 1, s − 1) different edges of size s.
    """
    edges = [tuple(row) for row in graph.rows() if len(row) <= k]
    repeats = max(Counter(edges).values(), default=1)
    room = {s: repeats * math.comb(min(k, graph.n) - 1, s - 1) for s in set(map(len, edges))}
    unit = math.lcm(*room)  # shares are whole multiples of 1/unit
    got: Counter[int] = Counter()
    for (v, s), degree in Counter((v, len(edge)) for edge in edges for v in edge).items():
        got[v] += min(degree, room[s]) * (unit // s)
    return min(len(edges), sum(sorted(got.values(), reverse=True)[:k]) // unit)
