"""The digraphs and the runs that the lessons on feedback vertex set show."""

from hitset.feedback.cycles import topological_order
from hitset.feedback.reduction import RULE_SETS, reduce
from hitset.feedback.residual import Residual
from hitset.feedback.rule import GraphRule, VertexRule
from hitset.lessons.feedback.exercises import PROBLEM, quoted
from hitset.lessons.lesson import Figure, Watch
from hitset.model import Clock, Recorder, Settings, as_digraph


def figure_of(arcs: str, places: str) -> Figure:
    """An arc from a to b is written "ab", and one each way "a=b"."""
    listed = [f"{arc[0]} -> {arc[-1]}" for arc in arcs.split()]
    listed += [f"{arc[-1]} -> {arc[0]}" for arc in arcs.split() if "=" in arc]
    return Figure("; ".join(listed), places, PROBLEM)


def rule_run(rule: VertexRule | GraphRule, figure: Figure, at: str, text: str) -> Watch:
    """A run that starts with this rule, at this vertex, and that the other rules finish.

    The rule's statement follows the first paragraph of the text.
    """
    instance, recorder = as_digraph(figure.instance), Recorder()
    graph = Residual.of(instance)
    first = rule.find(graph) if isinstance(rule, GraphRule) else rule.find(graph, figure.number[at])
    assert first is not None
    graph.apply(first)
    picked: list[int] = []
    for step in (first, *reduce(graph, Clock(), RULE_SETS["all"])):
        picked += step.get("pick", ())
        recorder.add(step.pop("rule"), len(step.get("pick", ())), **step, clear=step is not first)
    order = topological_order(instance.n, instance.ends, picked)
    recorder.add("order", order=order, picked=len(picked))
    trace = recorder.trace(PROBLEM, instance, Settings())
    steps = [trace.labelled(step) for step in trace]
    opening, *rest = text.split("\n\n")
    return Watch("The rule", "\n\n".join((opening, quoted(rule), *rest)), figure, steps=steps)
