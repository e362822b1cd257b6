"""Kernelization: the rules in the paper's order, starting over whenever one has fired."""

from collections.abc import Iterable, Sequence

from hitset.cover.kernel.residual import Reduction, Residual
from hitset.cover.kernel.rule import GraphRule
from hitset.cover.kernel.rules import RULES
from hitset.model import Clock

# A rule that reads the whole graph goes last until one vertex in this many has changed.
PATIENCE = 100


def kernelize(graph: Residual, clock: Clock, order: Sequence[str] = tuple(RULES)) -> bool:
    """Reduce until no rule applies anywhere. False if the time ran out first."""
    while not clock.over:
        before = len(graph.done)
        # `unconfined` can see far, so a change may wake it anywhere: end with a quiet sweep.
        reduce(graph, graph.near, clock, order)
        if len(graph.done) == before:
            break
    return not (graph.near and clock.over)


def reduce(
    graph: Residual, changed: Iterable[int], clock: Clock, order: Sequence[str] = tuple(RULES)
) -> None:
    """Apply the rules at the changed vertices, and then wherever that changes the graph."""
    near = graph.near
    waiting = {rule: set(changed) for rule in order}

    def apply(reduction: Reduction) -> None:
        touched = graph.apply(reduction)
        for vertices in waiting.values():
            vertices |= touched

    def run(rule: str) -> bool:
        before, finder = len(graph.done), RULES[rule]
        if isinstance(finder, GraphRule):
            for reduction in finder.find(graph, clock):
                apply(reduction)
            waiting[rule].clear()
            return len(graph.done) > before
        while waiting[rule]:
            vertices, waiting[rule] = sorted(waiting[rule]), set()
            for i, v in enumerate(vertices):
                if i % 64 == 63 and clock.over:
                    return True
                if v in near and (found := finder.find(near, v)):
                    apply(found)
        return len(graph.done) > before

    def postponed(rule: str) -> bool:
        return isinstance(RULES[rule], GraphRule) and len(waiting[rule]) * PATIENCE < len(near)

    while near and any(waiting.values()) and not clock.over:
        due = sorted((rule for rule in order if waiting[rule]), key=postponed)
        any(run(rule) for rule in due)
