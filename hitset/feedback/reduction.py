"""Applying the rules until none matches."""

from collections.abc import Iterable, Iterator, Sequence

from hitset.feedback.residual import Residual
from hitset.feedback.rule import DegreeRule, GraphRule, VertexRule
from hitset.feedback.rules import RULES
from hitset.model import Clock, Step

_DEGREE_RULES = [rule for rule in RULES.values() if isinstance(rule, DegreeRule)]
# The rules that follow the degree rules, by the value of the option `rules`.
_LATER = [rule for rule in RULES.values() if not isinstance(rule, DegreeRule)]
RULE_SETS = {"all": _LATER, "paper": [rule for rule in _LATER if rule.in_paper]}


def by_degree(graph: Residual, vertices: Iterable[int], clock: Clock) -> Iterator[Step]:
    """Apply the degree rules at these vertices, and wherever that changes arcs."""
    waiting = dict.fromkeys(sorted(vertices, reverse=True))
    while waiting and not clock.over:
        v, _ = waiting.popitem()
        if v not in graph.succ:
            continue
        if len(graph.succ[v]) > 1 < len(graph.pred[v]) and v not in graph.succ[v]:
            continue
        step = next(step for rule in _DEGREE_RULES if (step := rule.find(graph, v)))
        for w in sorted(graph.apply(step), reverse=True):
            waiting.pop(w, None)  # it moves to the front, so that the steps stay close together
            waiting[w] = None
        yield step


def reduce(
    graph: Residual, clock: Clock, rules: Sequence[VertexRule | GraphRule]
) -> Iterator[Step]:
    """Apply the degree rules and `rules` until none applies or time is up; yield each step."""

    def applied(step: Step) -> Iterator[Step]:
        touched = graph.apply(step)
        yield step
        yield from by_degree(graph, touched, clock)

    yield from by_degree(graph, graph.succ, clock)
    changed = True
    while changed and not clock.over:
        changed = False
        for rule in rules:
            if rule.needs_one_way_arc and graph.succ == graph.pred:
                continue
            if isinstance(rule, GraphRule):
                if step := rule.find(graph):
                    changed = True
                    yield from applied(step)
                continue
            for i, v in enumerate(list(graph.succ)):
                if i % 64 == 0 and clock.over:
                    return
                while v in graph.succ and (step := rule.find(graph, v)):
                    changed = True
                    yield from applied(step)
                    if clock.over:
                        return
