"""The checker for both problems. It shares no code with the solvers.

It replays the picks, recounts every figure that a step states about them, and works out the
degree bound for itself. It does not check that a heuristic made the choice that its rule names.
"""

import math
from collections import Counter
from typing import Any

import numpy as np

from hitset.model import BadStep, Hypergraph, Step, Trace, Verdict

_RULES = frozenset(
    """k1 k2 k3 k1-vertices k1-pairs try-centre centre link-s link-t link-subgraph whole-edge
    small-edges high-degree walks take-all peel least-expansion dense-part ask-union ask-densest
    line table-row more-rows take-interval window fill trim winner swap mip degree-bound proof
    """.split()  # noqa: SIM905
)
_PROVERS = ("HiGHS", "minimum cut", "dynamic programme")
_FOREIGN = ("cut", "erase", "merge", "into", "drop", "add")


def check(trace: Trace) -> Verdict:
    """Verify a trace of densest k-subhypergraph or minimum p-union."""
    graph = trace.instance
    densest = trace.problem == "densest-subhypergraph"
    name, most = ("k", graph.n) if densest else ("p", graph.m)
    goal = getattr(trace.settings, name)
    if goal is None or not 1 <= goal <= most:
        return Verdict(ok=False, reason=f"{name} must be from 1 to {most:,}, and is {goal}.")

    picked: set[int] = set()
    inside = 0
    verified = claimed = graph.m if densest else 0
    trusted: dict[str, None] = {}
    best: int | None = None  # the best answer that any step held
    claims = []
    for number, step in enumerate(trace, 1):
        _require_known(step, number)
        if _replay(step, picked, number):
            inside = _edges_inside(graph, picked)
        possible = len(picked) <= goal if densest else inside >= goal
        score = (inside if densest else len(picked)) if possible else None
        for key, true in (("inside", inside), ("score", score)):
            if key in step and step[key] != true:
                raise BadStep(number, f"its {key} is {step[key]!r}, and a recount gives {true}.")
        if score is not None:
            best = score if best is None else (max if densest else min)(best, score)

        if ("bound" if densest else "upper_bound") in step:
            raise BadStep(number, "it bounds the optimum from the wrong side.")
        if (key := "upper_bound" if densest else "bound") not in step:
            continue
        amount = _whole(step[key], number)
        bound = amount if densest else claimed + amount
        claimed = min(claimed, bound) if densest else bound
        claims.append((number, bound))
        if "trusted" in step:
            if step.get("proven") != bound:
                raise BadStep(number, f"it says {step.get('proven')!r}, and claims {bound:,}.")
            trusted[step["trusted"]] = None
        elif densest and bound >= _most_edges(graph, goal):
            verified = min(verified, bound)
        elif not densest and _most_edges(graph, bound - 1) < goal:
            verified = bound
        else:
            raise BadStep(number, f"the degrees do not prove a bound of {bound:,}.")

    if densest and len(picked) != goal:
        return Verdict(ok=False, reason=f"{len(picked):,} vertices are picked, and k is {goal:,}.")
    if not densest and inside < goal:
        return Verdict(ok=False, reason=f"the set holds {inside:,} edges, and p is {goal:,}.")
    for number, bound in claims:
        if best is not None and (bound < best if densest else bound > best):
            raise BadStep(number, f"it claims a bound of {bound:,}, and a set scores {best:,}.")
    return Verdict(
        ok=True,
        cost=inside if densest else len(picked),
        bound=verified,
        trusted_bound=claimed if claimed != verified else None,
        trusted=tuple(trusted) if claimed != verified else (),
    )


def _require_known(step: Step, number: int) -> None:
    """Only a proof step may rest on a solver's word."""
    if step["rule"] not in _RULES:
        raise BadStep(number, f"these problems have no rule {step['rule']!r}.")
    if step["rule"] != "proof" and "trusted" in step:
        raise BadStep(number, f"a {step['rule']} step cannot rest on a solver.")
    if step["rule"] == "proof" and step.get("trusted") not in _PROVERS:
        raise BadStep(number, f"a proof rests on one of: {', '.join(_PROVERS)}.")


def _replay(step: Step, picked: set[int], number: int) -> bool:
    """Apply a step to the picked set, and tell whether it did anything."""
    if foreign := [key for key in _FOREIGN if key in step]:
        raise BadStep(number, f"it has the key {foreign[0]}, and these problems change no edge.")
    if "undo" in step:
        if _whole(step["undo"], number) != 0:
            raise BadStep(number, "a new candidate starts from nothing, with undo 0.")
        picked.clear()
    leaving, joining = (_vertices(step.get(key, []), number) for key in ("unpick", "pick"))
    if not leaving <= picked:
        raise BadStep(number, "it unpicks a vertex that is not picked.")
    picked -= leaving
    if joining & picked:
        raise BadStep(number, "it picks a vertex that is picked already.")
    picked |= joining
    return bool(leaving or joining) or "undo" in step


def _vertices(value: Any, number: int) -> set[int]:
    if not isinstance(value, list) or any(isinstance(v, list) for v in value):
        raise BadStep(number, "pick and unpick take a list of vertices.")
    return set(value)


def _whole(value: Any, number: int) -> int:
    if type(value) is not int or value < 0:
        raise BadStep(number, f"it has {value!r} where a whole number from 0 up belongs.")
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
