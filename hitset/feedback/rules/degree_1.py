"""IN1 and OUT1: a vertex with one predecessor, or with one successor.

That neighbour lies on every cycle that the vertex lies on, so some least solution does without the
vertex. Its cycles stay, since each path through it becomes an arc. Each test takes O(1), and a
merge is linear in the degree, apart from sorting. Levy and Low's rules; Swat's description of
DiVerSeS lists them.
"""

from hitset.feedback.residual import Residual
from hitset.feedback.rule import DegreeRule
from hitset.model import Step
from hitset.model.words import name


def _find_in(graph: Residual, v: int) -> Step | None:
    """Merge v into its only predecessor."""
    return _merge(IN1.id, graph, v, graph.pred[v])


def _find_out(graph: Residual, v: int) -> Step | None:
    """Merge v into its only successor."""
    return _merge(OUT1.id, graph, v, graph.succ[v])


def _merge(rule: str, graph: Residual, v: int, side: set[int]) -> Step | None:
    if len(side) != 1 or v in side:
        return None
    (only,) = side
    return {"rule": rule, "vertex": v, "merge": [v], "into": only, "add": graph.shortcuts(v)}


def _tell(step: Step) -> str:
    v, u = name(step["vertex"]), name(step["into"])
    way = f"into {v} is from {u}" if step["rule"] == IN1.id else f"out of {v} is to {u}"
    looped = [step["into"]] * 2 in step.get("add", ())
    return f"The only way {way}, so {u} breaks every cycle that {v} does. Merge {v} into {u}, " + (
        "whose cycle with it becomes a loop." if looped else "which takes over its arcs."
    )


IN1 = DegreeRule(
    id="in1",
    name="One way in",
    short="IN1",
    statement="If v has just one predecessor, and no loop, merge v into that vertex.",
    find=_find_in,
    tell=_tell,
)
OUT1 = DegreeRule(
    id="out1",
    name="One way out",
    short="OUT1",
    statement="If v has just one successor, and no loop, merge v into that vertex.",
    find=_find_out,
    tell=_tell,
)
