"""Kernelization: the rules in the paper's order, starting over whenever one has fired."""

from collections.abc import Iterable, Sequence

from hitset.cover.catalog import RULES
from hitset.cover.kernel import rules
from hitset.cover.kernel.relaxation import crowns
from hitset.cover.kernel.residual import Reduction, Residual
from hitset.model import Clock

LOCAL: dict[str, rules.Rule] = {rule: getattr(rules, rule) for rule in RULES if rule != "lp"}
# The LP reads the whole graph. It waits for the later rules until one vertex in this many changed.
LP_PATIENCE = 100


def kernelize(graph: Residual, clock: Clock, order: Sequence[str] = RULES) -> bool:
    """Reduce until no rule applies anywhere. False if the time ran out first."""
    while not clock.over:
        before = len(graph.done)
        # `unconfined` can see far, so a change may wake it anywhere: end with a quiet sweep.
        reduce(graph, graph.near, clock, order)
        if len(graph.done) == before:
            break
    return not (graph.near and clock.over)


def reduce(
    graph: Residual, changed: Iterable[int], clock: Clock, order: Sequence[str] = RULES
) -> None:
    """Apply the rules at the changed vertices, and then wherever that changes the graph."""
    near = graph.near
    waiting = {rule: set(changed) for rule in order}

    def apply(reduction: Reduction) -> None:
        touched = graph.apply(reduction)
        for vertices in waiting.values():
            vertices |= touched

    def run(rule: str) -> bool:
        before = len(graph.done)
        if rule == "lp":
            for crown in crowns(graph, clock):
                apply(crown)
            waiting[rule].clear()
        while waiting[rule]:
            vertices, waiting[rule] = sorted(waiting[rule]), set()
            for i, v in enumerate(vertices):
                if i % 64 == 63 and clock.over:
                    return True
                if v in near and (found := LOCAL[rule](near, v)):
                    apply(found)
        return len(graph.done) > before

    while near and any(waiting.values()) and not clock.over:
        due = [rule for rule in order if waiting[rule]]
        if "lp" in due and len(waiting["lp"]) * LP_PATIENCE < len(near):
            due.sort(key="lp".__eq__)
        any(run(rule) for rule in due)
