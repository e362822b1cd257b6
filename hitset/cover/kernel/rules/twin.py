"""The twin rule: two vertices of degree 3 with the same neighbours."""

from hitset.cover.kernel import merging
from hitset.cover.kernel.residual import Neighbours, Reduction
from hitset.cover.kernel.rule import VertexRule
from hitset.model import Step
from hitset.model.words import names


def _find(near: Neighbours, v: int) -> Reduction | None:
    """v and u have the same three neighbours. Pick those if two are adjacent; else merge all.

    A cover that holds the twins and a neighbour can take the three neighbours instead. An edge
    between neighbours forces that case. Otherwise the twins alone may do, and the merge lowers the
    optimum by 2. Takes time linear in the neighbours' degrees. Xiao and Nagamochi's rule; Hespe et
    al., section 4.1.
    """
    if len(near[v]) != 3:
        return None
    three = sorted(near[v])
    shared = near[three[0]] & near[three[1]] & near[three[2]]
    u = min((u for u in shared if u != v and len(near[u]) == 3), default=None)
    if u is None:
        return None
    if any(near[w] & near[v] for w in three):
        return Reduction(TWIN.id, v, mark=(u,), pick=three)
    return merging.merged(TWIN.id, near, (v, u), three)


def _tell(step: Step) -> str:
    twins = [step["vertex"], *step["mark"]]
    if "pick" in step:
        return (
            f"{names(twins)} have the same three neighbours, and two of those are adjacent. "
            f"Taking the twins would cost three as well. Pick {names(step['pick'])}."
        )
    outer, into = merging.named(step, twins)
    return (
        f"{names(twins)} have the same neighbours, {outer}. Some minimum cover holds either the "
        f"twins or all three of those. Merge all five into {into}, and decide later."
    )


TWIN = VertexRule(
    id="twin",
    name="Twin",
    short="Twin",
    statement="If u and v have the same three neighbours and no others, pick the three if two of "
    "them are adjacent. Otherwise merge all five.",
    find=_find,
    tell=_tell,
    tell_lift=merging.tell_lift,
)
