"""CHORD: an arc that lies on no cycle without a shortcut."""

from hitset.feedback.residual import Residual
from hitset.feedback.rule import VertexRule
from hitset.model import Step
from hitset.model.words import name

MOST_VISITS = 40  # of one search for a chordless way back


def _find(graph: Residual, u: int) -> Step | None:
    """Drop a one-way arc u → v when every one-way path back from v to u meets a shortcut.

    A shortcut is another successor of u or predecessor of v. A cycle through the arc then holds a
    two-way pair or a shorter cycle, and whatever breaks those breaks it too. Takes one search of
    about `MOST_VISITS` vertices an arc. It extends Lin and Jou's DOME, which looks one arc far.
    """
    for v in sorted(graph.one_way_succ(u)):
        if step := at_arc(graph, u, v):
            return step
    return None


def at_arc(graph: Residual, u: int, v: int) -> Step | None:
    """The step that drops the one-way arc u → v, unless a path back may avoid all shortcuts."""
    seen, queue = {v}, [v]
    succ, pred = graph.succ, graph.pred
    for w in queue:
        ahead = succ[w] - pred[w] - seen
        if u in ahead or len(seen) > MOST_VISITS:
            return None
        ahead = ahead - succ[u] - pred[v]
        seen |= ahead
        queue += ahead
    return {"rule": CHORD.id, "edge": (u, v), "drop": [(u, v)], "mark": sorted(queue[1:])}


def _tell(step: Step) -> str:
    u, v = map(name, step["edge"])
    return (
        f"Every one-way path from {v} back to {u} passes a vertex with an arc from {u} or to {v}: "
        f"a shortcut. So each cycle through {u} → {v} holds a shorter one. Drop {u} → {v}."
    )


CHORD = VertexRule(
    id="chord",
    name="Always a shortcut",
    short="CHORD",
    statement="Drop a one-way arc u → v if every path of one-way arcs from v back to u passes "
    "another successor of u, or another predecessor of v.",
    find=_find,
    tell=_tell,
    needs_one_way_arc=True,
    in_paper=False,
    in_branching=False,
)
