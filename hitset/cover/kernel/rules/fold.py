"""The fold rule: a vertex of degree 2 that lies in no triangle."""

from hitset.cover.kernel import merging
from hitset.cover.kernel.residual import Neighbours, Reduction
from hitset.cover.kernel.rule import VertexRule
from hitset.model import Step
from hitset.model.words import name


def _find(near: Neighbours, v: int) -> Reduction | None:
    """If v has two neighbours and they are not adjacent, merge the three.

    A cover that holds v and one neighbour can swap v for the other. So some minimum cover holds
    either v alone or both neighbours, and the optimum falls by 1. The test takes O(1), and the
    merge moves the neighbours' edges. Chen, Kanj and Jia's rule; Hespe et al., section 4.1.
    """
    if len(near[v]) == 2:
        u, w = sorted(near[v])
        if w not in near[u]:
            return merging.merged(FOLD.id, near, (v,), (u, w))
    return None


def _tell(step: Step) -> str:
    v, (outer, into) = name(step["vertex"]), merging.named(step, [step["vertex"]])
    return (
        f"{v} has two neighbours, {outer}, with no edge between them. Some minimum cover holds "
        f"either {v} or both of those. Merge all three into {into}, and decide later."
    )


FOLD = VertexRule(
    id="fold",
    name="Fold",
    short="Fold",
    statement="If v has just two neighbours, and they are not adjacent, merge the three into one "
    "vertex.",
    find=_find,
    tell=_tell,
    tell_lift=merging.tell_lift,
)
