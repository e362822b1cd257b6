"""LOOP: a vertex with an arc to itself."""

from hitset.feedback.residual import Residual
from hitset.feedback.rule import DegreeRule
from hitset.model import Step
from hitset.model.words import name


def _find(graph: Residual, v: int) -> Step | None:
    """Pick v when it has an arc to itself.

    No other vertex breaks that cycle. Takes O(1). Levy and Low's rule; Swat's description of
    DiVerSeS lists it.
    """
    return picking(v) if v in graph.succ[v] else None


def picking(v: int) -> Step:
    """The step for a vertex that is known to have a loop."""
    return {"rule": LOOP.id, "vertex": v, "pick": [v], "witness": [(v, v)]}


def _tell(step: Step) -> str:
    v = name(step["vertex"])
    return f"{v} has an arc to itself: a cycle that no other vertex can break. Pick {v}."


LOOP = DegreeRule(
    id="loop",
    name="Loop",
    short="LOOP",
    statement="Pick a vertex that has an arc to itself.",
    find=_find,
    tell=_tell,
)
