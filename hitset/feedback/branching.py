"""Branch and reduce. A least vertex cover of the two-way arcs is the lower bound."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hitset.cover.portfolio import minimum_cover
from hitset.feedback.cycles import induced_cycles
from hitset.feedback.progress import Progress
from hitset.feedback.reduction import RULE_SETS, by_degree, reduce
from hitset.feedback.residual import Residual
from hitset.feedback.rules.loop import LOOP
from hitset.model import Clock, Graph, Step

FAST_RULES = [rule for rule in RULE_SETS["all"] if rule.in_branching]


class Node(NamedTuple):
    """A node of the search tree: its parent's graph and picks, and the step that leads here."""

    graph: Residual
    picked: list[int]
    step: Step | None


def branch(
    graph: Residual, upper: int, seed: int, clock: Clock, budget: float = math.inf
) -> Iterator[Progress]:
    """Look for an answer of fewer than `upper` vertices; a finished search proves the best one.

    The search gives up rather than visit nodes of more than `budget` vertices in all.
    """
    stack = [Node(graph, [], None)]
    steps = 0
    while stack:
        node = stack.pop()
        budget -= len(node.graph)
        if budget < 0 or clock.over:
            return
        graph, picked = node.graph.without(), list(node.picked)
        here = {"node": steps}  # its name in the drawing of the tree
        if node.step:
            graph.apply(node.step)
            for step in (node.step, *reduce(graph, clock, FAST_RULES)):
                picked += step.get("pick", ())
                steps += 1
                yield Progress(step | here)

        cover, need = _least_cover(graph, seed, clock)
        lower = len(picked) + need
        proven = 0 if node.step else lower  # only the root's bound holds for the whole graph
        if clock.over:  # then the rules or the cover may be unfinished
            yield Progress(lower=proven)
            return
        step = here | {"pick": cover, "lower": lower, "upper": upper}
        rest = graph.without(cover)
        if lower >= upper:
            yield Progress(step | {"rule": "prune", "outcome": f"≥ {lower}"}, proven)
        elif (cycle := next(induced_cycles(rest), None)) is None:
            upper = lower
            yield Progress(step | {"rule": "found", "outcome": f"{lower}"}, proven, picked + cover)
        else:
            yield Progress(step | {"rule": "cover", "cycle": cycle}, proven)
            v = _branching_vertex(graph, rest)
            choice = {"vertex": v, "undo": steps, "parent": here["node"]}
            keep = choice | {"rule": "branch-keep", "erase": [v], "add": graph.shortcuts(v)}
            stack.append(Node(graph, picked, keep))
            stack.append(Node(graph, picked, choice | {"rule": "branch-pick", "pick": [v]}))
        steps += 1
    yield Progress(lower=upper)


def _least_cover(graph: Residual, seed: int, clock: Clock) -> tuple[list[int], int]:
    """A vertex cover of the two-way arcs, and a bound that it meets unless time ran out."""
    if not (pairs := graph.two_way_pairs()):
        return [], 0
    vertices, ends = np.unique(pairs, return_inverse=True)
    cover, need = minimum_cover(Graph.from_pairs(range(len(vertices)), ends), clock, seed)
    return vertices[cover].tolist(), need


def _branching_vertex(graph: Residual, rest: Residual) -> int:
    """The most paths lead through it, of those that LOOP picks in the rest, or else of all."""
    steps = by_degree(rest, rest.succ, Clock())
    looped = [step["vertex"] for step in steps if step["rule"] == LOOP.id]
    return max(looped or rest.succ, key=graph.paths_through)
