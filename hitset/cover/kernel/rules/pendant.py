"""The pendant rule: a vertex of degree 1."""

from hitset.cover.kernel.residual import Neighbours, Reduction
from hitset.cover.kernel.rule import VertexRule
from hitset.model import Step
from hitset.model.words import name, names


def _find(near: Neighbours, v: int) -> Reduction | None:
    """If v has one neighbour, pick that neighbour.

    It covers every edge that v would, so a cover that holds v can take it instead. Takes O(1).
    Hespe et al., section 4.1.
    """
    if len(near[v]) == 1:
        return Reduction(PENDANT.id, vertex=v, pick=tuple(near[v]))
    return None


def _tell(step: Step) -> str:
    v, u = name(step["vertex"]), names(step["pick"])
    return f"{v} has one edge left, to {u}. {u} covers that edge as well as {v} would. Pick {u}."


PENDANT = VertexRule(
    id="pendant",
    name="Pendant",
    short="Pend",
    statement="If v has just one neighbour, pick that neighbour.",
    find=_find,
    tell=_tell,
)
