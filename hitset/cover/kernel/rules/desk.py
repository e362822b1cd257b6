"""The desk rule: a chordless 4-cycle with few neighbours."""

from hitset.cover.kernel import alternatives
from hitset.cover.kernel.residual import Neighbours, Reduction
from hitset.cover.kernel.rule import VertexRule
from hitset.model import Step
from hitset.model.words import names


def _find(near: Neighbours, a: int) -> Reduction | None:
    """A chordless 4-cycle a, b, c, d of degrees 3 and 4: {a, c} and {b, d} are alternatives.

    Each of the two pairs may have two neighbours off the cycle, and the pairs may share none. Every
    cover holds one pair. What it holds of the other can be swapped for that pair's neighbours off
    the cycle. Takes O(1), as all degrees are bounded. Xiao and Nagamochi's rule; Hespe et al.,
    section 4.1.
    """
    if not 3 <= len(near[a]) <= 4:
        return None
    sides = sorted(b for b in near[a] if 3 <= len(near[b]) <= 4)
    for i, b in enumerate(sides):
        for d in sides[i + 1 :]:
            if d in near[b] or len(of_bd := near[b] | near[d]) > 4:
                continue
            for c in sorted(near[b] & near[d] - near[a] - {a}):
                of_ac = near[a] | near[c]
                if len(near[c]) >= 3 and len(of_ac) <= 4 and of_ac.isdisjoint(of_bd):
                    return alternatives.removed(DESK.id, near, (a, c), (b, d))
    return None


def _tell(step: Step) -> str:
    one, other = names(step["erase"][:2]), names(step["erase"][2:])
    return (
        f"A 4-cycle with few ways out: some minimum cover holds either {one} or {other}, and not "
        f"the other pair. {alternatives.tell(step)}"
    )


DESK = VertexRule(
    id="desk",
    name="Desk",
    short="Desk",
    statement="Take a 4-cycle with no chord, where each corner has a neighbour off the cycle. If "
    "each pair of opposite corners has at most two such neighbours, and the pairs share "
    "none, remove the cycle, and join the neighbours of one pair to those of the "
    "other.",
    find=_find,
    tell=_tell,
    tell_lift=alternatives.tell_lift,
)
