"""The funnel rule: a vertex whose neighbours, but for one, form a clique."""

from hitset.cover.kernel import alternatives
from hitset.cover.kernel.residual import Neighbours, Reduction, is_clique
from hitset.cover.kernel.rule import VertexRule
from hitset.model import Step
from hitset.model.words import name


def _find(near: Neighbours, v: int) -> Reduction | None:
    """If all neighbours of v but u form a clique, v and u are alternatives.

    Every cover holds v or u, and lacks at most one vertex of the clique. One that holds both can
    swap v for that vertex, so some minimum cover holds just one of the two. The test takes
    O(deg(v)²). Xiao and Nagamochi's rule; Hespe et al., section 4.1.
    """
    around = near[v]
    first = min(around)
    missed = around - near[first] - {first}
    # Every pair of neighbours that are not adjacent must hold u.
    suspects = [first, *missed] if len(missed) == 1 else [first] if missed else sorted(around)
    for u in suspects:
        if is_clique(near, around - {u}):
            return alternatives.removed(FUNNEL.id, near, (v,), (u,))
    return None


def _tell(step: Step) -> str:
    v, u = map(name, step["erase"])
    return (
        f"Apart from {u}, the neighbours of {v} form a clique, so some minimum cover holds just "
        f"one of {v} and {u}. {alternatives.tell(step)}"
    )


FUNNEL = VertexRule(
    id="funnel",
    name="Funnel",
    short="Funl",
    statement="If u is a neighbour of v, and the other neighbours of v form a clique, remove u "
    "and v. Pick the neighbours that they share, and join each other neighbour of v to "
    "each of u.",
    find=_find,
    tell=_tell,
    tell_lift=alternatives.tell_lift,
)
