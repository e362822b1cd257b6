"""PIE: one-way arcs between the strongly connected components of the one-way arcs."""

from hitset.feedback.residual import Residual
from hitset.feedback.rule import GraphRule
from hitset.model import Step
from hitset.model.words import arc, count, listed


def _find(graph: Residual) -> Step | None:
    """Drop the one-way arcs that lie on no cycle of one-way arcs.

    Any other cycle holds both ends of a two-way arc, and one of those is picked anyway. Takes O(n +
    m), apart from sorting. Lin and Jou's rule; Swat's description of DiVerSeS lists it.
    """
    components = graph.strong_components(one_way=True)
    component_of = {v: members for members in map(set, components) for v in members}
    alone: set[int] = set()
    drop = [
        (u, v)
        for u in graph.succ
        for v in sorted(graph.one_way_succ(u) - component_of.get(u, alone))
    ]
    return {"rule": PIE.id, "drop": drop, "groups": components} if drop else None


def _tell(step: Step) -> str:
    where = "cycles only among vertices of one colour" if "groups" in step else "no cycle"
    return (
        f"Each two-way pair loses a vertex anyway. The one-way arcs alone close {where}, so drop "
        f"{_arcs(step['drop'])}."
    )


def _arcs(arcs: list[list[object]]) -> str:
    return listed([arc(ends) for ends in arcs]) if len(arcs) <= 4 else count(len(arcs), "arc")


PIE = GraphRule(
    id="pie",
    name="No one-way cycle",
    short="PIE",
    statement="Drop the one-way arcs that lie on no cycle of one-way arcs.",
    find=_find,
    tell=_tell,
    needs_one_way_arc=True,
)
