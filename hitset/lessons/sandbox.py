"""A rule's lesson ends with its figure, to be changed. The rule itself says whether it applies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hitset.cover.kernel import residual as cover
from hitset.cover.kernel import rule as cover_rule
from hitset.cover.kernel.rules import RULES as COVER_RULES
from hitset.feedback import residual as feedback
from hitset.feedback import rule as feedback_rule
from hitset.feedback.rules import RULES as FEEDBACK_RULES
from hitset.lessons.lesson import Figure, Lesson, Look, Mark, Point, Watch
from hitset.lessons.play import moves
from hitset.lessons.play.position import Position, Refusal
from hitset.model import Clock, Digraph, Hypergraph, Step, as_digraph
from hitset.problems import problem_named

MOST_VERTICES, MOST_EDGES = 16, 40
# For each problem, the least and the most vertices of an edge. An arc may be a loop.
EDGE_SIZES = {"hitting-set": (1, 3), "vertex-cover": (2, 2), "feedback-vertex-set": (1, 2)}
_MIRRORED = {"in0": "out0", "in1": "out1"}  # one lesson teaches both


@dataclass(frozen=True)
class Sandbox:
    """Every change is judged anew, so this screen needs Python."""

    rule: str
    statement: str
    figure: Figure

    def changed(self, labels: Sequence[str], edges: Sequence[Sequence[str]]) -> Figure:
        """The student's figure. The browser keeps its places."""
        problem = problem_named(self.figure.problem)
        kind = Digraph if isinstance(self.figure.instance, Digraph) else Hypergraph
        instance = problem.convert(kind(edges, vertices=labels))
        return Figure(instance, np.zeros((len(labels), 2)), problem.id)

    def judge(self, figure: Figure) -> Mark:
        """Whether the rule applies anywhere in this figure, and where."""
        if figure.problem == "hitting-set":
            return self._judge_hitting(figure)
        loops = [row for row in figure.instance.rows() if len(set(row)) == 1]
        if loops and self.rule != "loop":
            text = "A vertex with a loop is always picked first. Remove the loop to try this rule."
            return Mark(False, Point(text, bad=loops))
        covering = figure.problem == "vertex-cover"
        steps = (_cover_steps if covering else _feedback_steps)(self.rule, figure)
        if (step := next(steps, None)) is None:
            return Mark(False, Point("No place in the figure meets all of its conditions."))
        rule = (COVER_RULES if covering else FEEDBACK_RULES)[step["rule"]]
        ring = [v for key in ("pick", "merge", "erase") for v in step.get(key, ())]
        ring += [step["vertex"]] if "vertex" in step else []
        lit = [*step.get("witness", ()), *step.get("drop", ())]
        trace = figure.result([step]).trace
        text = rule.tell(trace.labelled(trace[0]))
        if self.rule == "pie":  # its own words speak of colours that only the player draws
            text = "The blue arcs lie on no cycle of one-way arcs. Drop them."
        return Mark(True, Point(text, ring=set(ring), lit=lit))

    def _judge_hitting(self, figure: Figure) -> Mark:
        """The lesson's own place comes first: if the rule fails there, the student hears why."""
        now, labels = Position(figure.board), list(self.figure.number)
        own = moves.moves_of(Position(self.figure.board), self.rule)[0].named
        rows = [[labels[v] for v in ([item] if isinstance(item, int) else item)] for item in own]
        why = Point("No place in the figure meets all of its conditions.")
        found = moves.moves_of(now, self.rule)
        if set().union(*rows) <= figure.number.keys():
            try:
                found.insert(0, moves.judge_labels(figure, now, self.rule, [*map(" ".join, rows)]))
            except Refusal as refusal:
                why = replace(refusal.why, text=f"Where it applied at first: {refusal.why.text}")
        if found:
            return Mark(True, moves.shown(found[0], moves.told(now, found[0])))
        return Mark(False, why)


def _cover_steps(name: str, figure: Figure) -> Iterator[Step]:
    near: cover.Neighbours = {}
    for u, v in figure.instance.rows():
        near.setdefault(u, set()).add(v)
        near.setdefault(v, set()).add(u)
    rule = COVER_RULES[name]
    if isinstance(rule, cover_rule.GraphRule):
        found = rule.find(cover.Residual(near), Clock())
    else:
        found = filter(None, (rule.find(near, v) for v in sorted(near)))
    for reduction in found:
        keys = {key: value for key, value in reduction.shown().items() if value not in (None, ())}
        yield {"rule": name} | keys


def _feedback_steps(name: str, figure: Figure) -> Iterator[Step]:
    graph = feedback.Residual.of(as_digraph(figure.instance))
    for rule in (FEEDBACK_RULES[one] for one in (name, _MIRRORED.get(name)) if one):
        if isinstance(rule, feedback_rule.GraphRule):
            yield from filter(None, [rule.find(graph)])
        else:
            yield from filter(None, (rule.find(graph, v) for v in graph.succ))


def sandbox_of(lesson: Lesson) -> Sandbox | None:
    """The statement of a rule's first run, and the first figure that is drawn as it sees it."""
    run = next((screen for screen in lesson.screens if isinstance(screen, Watch)), None)
    figures = (screen.figure for screen in lesson.screens if isinstance(screen, Watch | Look))
    figure = next((one for one in figures if one.problem in EDGE_SIZES), None)
    if lesson.rule is None or run is None or figure is None:
        return None
    statements = [part for part in run.text.split("\n\n") if part.startswith("> ")]
    return Sandbox(lesson.rule, "\n\n".join(statements), figure)
