"""The LP rule: the crowns that the linear programme reveals."""

from collections.abc import Iterator

from hitset.cover.kernel.relaxation import match
from hitset.cover.kernel.residual import Reduction, Residual
from hitset.cover.kernel.rule import GraphRule
from hitset.model import Clock, Step
from hitset.model.words import names
from hitset.search.components import strong_components


def _find(graph: Residual, clock: Clock) -> Iterator[Reduction]:
    """Pick the vertices that an optimum of the LP sets to 1.

    The vertices at 0 are independent, and their neighbours, at 1, are matched into them: a crown.
    Each matched edge needs a pick, and the vertices at 1 cover every edge at the crown. After the
    last crown, all halves is the LP's only optimum.

    Takes one bipartite matching, O(nm) at worst. Nemhauser and Trotter's rule, as Iwata, Oka and
    Yoshida improved it; Hespe et al., section 4.1.
    """
    near = graph.near
    if not match(graph, clock):
        return
    mate = graph.mate
    owner = {right: left for left, right in mate.items()}

    def crown(zeros: list[int], ones: set[int]) -> Reduction:
        pick = sorted(ones)
        return Reduction(
            LP.id, pick=pick, mark=sorted(zeros), witness=[(v, owner[v]) for v in pick]
        )

    zeros = [v for v in near if v not in mate]
    ones: set[int] = set()
    for v in zeros:  # grows along alternating paths
        fresh = near[v] - ones
        ones |= fresh
        zeros += (owner[u] for u in fresh)
    if zeros:
        yield crown(zeros, ones)
    # Now the matching is perfect, and a crown is a set that no alternating path leaves.
    for zeros in strong_components(
        sorted(near), lambda v: near[mate[v]], lambda v: map(owner.__getitem__, near[v])
    ):
        if all(v in near for v in zeros):
            ones = set().union(*(near[v] for v in zeros))
            if len(ones) == len(zeros) and ones.isdisjoint(zeros):
                yield crown(zeros, ones)


def _tell(step: Step) -> str:
    return (
        f"The LP gives 0 to {names(step['mark'])}, and 1 to their neighbours. Each of those is "
        f"matched to its own vertex at 0, and each matched edge needs a pick. "
        f"Pick {names(step['pick'])}."
    )


LP = GraphRule(
    id="lp",
    name="LP (crown)",
    short="LP",
    statement="Pick the vertices that the LP sets to 1, and leave out those that it sets to 0.",
    find=_find,
    tell=_tell,
)
