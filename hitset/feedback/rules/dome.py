"""DOME: a dominated arc."""

from hitset.feedback.residual import Residual
from hitset.feedback.rule import VertexRule
from hitset.model import Step
from hitset.model.words import name, names


def _find(graph: Residual, u: int) -> Step | None:
    """Drop a one-way arc u → v when each cycle through it has a shortcut past u, or past v.

    That is so when every one-way predecessor of u precedes v, or every one-way successor of v
    succeeds u. A cycle through the arc then holds a two-way pair or a shorter cycle, and whatever
    breaks those breaks it too. Takes O(deg(u) + deg(v)) an arc. Lin and Jou's rule; Swat's
    description of DiVerSeS lists it.
    """
    before = graph.one_way_pred(u)
    for v in sorted(graph.one_way_succ(u)):
        step = {"rule": DOME.id, "edge": (u, v), "drop": [(u, v)]}
        if before <= graph.pred[v]:
            return step | {"side": "in", "mark": sorted(before)}
        if (after := graph.one_way_succ(v)) <= graph.succ[u]:
            return step | {"side": "out", "mark": sorted(after)}
    return None


def _tell(step: Step) -> str:
    u, v = map(name, step["edge"])
    if "mark" not in step:
        end = f"into {u}" if step["side"] == "in" else f"out of {v}"
        return (
            f"Every arc {end} is two-way, so a cycle through {u} → {v} holds a two-way pair, "
            f"which must lose a vertex anyway. Drop {u} → {v}."
        )
    others = names(step["mark"], "or")
    shortcut = (
        f"One-way arcs enter {u} only from {others}, with an arc straight to {v} as well"
        if step["side"] == "in"
        else f"One-way arcs leave {v} only for {others}, which {u} also reaches directly"
    )
    return f"{shortcut}. So each cycle through {u} → {v} holds a shorter one. Drop {u} → {v}."


DOME = VertexRule(
    id="dome",
    name="Dominated arc",
    short="DOME",
    statement="Drop a one-way arc u → v if every one-way predecessor of u has an arc to v, or if "
    "u has an arc to every one-way successor of v.",
    find=_find,
    tell=_tell,
    needs_one_way_arc=True,
)
