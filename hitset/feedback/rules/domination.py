"""Domination: one vertex of a two-way pair that can stand in for the other."""

from hitset.feedback.residual import Residual
from hitset.feedback.rule import VertexRule
from hitset.model import Step
from hitset.model.words import name


def _find(graph: Residual, v: int) -> Step | None:
    """Pick u ⇄ v when all other predecessors of v, or successors, are joined both ways to u.

    A solution without u holds v and all of those, so it may take u in place of v. Takes O(deg(v)²).
    This covers Lin and Jou's rule CORE, and is vertex cover's domination rule where all arcs are
    two-way.
    """
    if v in graph.succ[v]:
        return None
    for u in sorted(graph.two_way(v)):
        for side, near in (("in", graph.pred[v]), ("out", graph.succ[v])):
            if len(near) > len(graph.succ[u]):
                continue
            others = near - {u}
            if others <= graph.succ[u] and others <= graph.pred[u]:
                step = {"rule": DOMINATION.id, "vertex": v, "by": u, "pick": [u]}
                return step | {"witness": [(u, v), (v, u)], "side": side}
    return None


def _tell(step: Step) -> str:
    v, u = name(step["vertex"]), name(step["by"])
    others = "predecessors" if step["side"] == "in" else "successors"
    return (
        f"{u} is joined both ways to {v} and to all its other {others}. A solution without {u} "
        f"holds them all, and can swap {v} for {u}. Pick {u}."
    )


DOMINATION = VertexRule(
    id="domination",
    name="Dominating vertex",
    short="DOM",
    statement="Pick u if it is joined both ways to v, and also to all other predecessors of v or "
    "to all other successors of v.",
    find=_find,
    tell=_tell,
    in_paper=False,
)
