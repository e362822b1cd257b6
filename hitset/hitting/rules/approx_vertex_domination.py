"""Approximate vertex domination."""

from collections.abc import Iterator

from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.move import Objection, Slot, not_held, still_of_use, wrong_size
from hitset.hitting.rules.rule import rule
from hitset.hitting.rules.view import Edge, View
from hitset.model import Step
from hitset.model.words import edge, names


@rule("Approx. domination", "AVD", proves=1)
def approx_vertex_domination(H: View, x: int) -> Iterator[Pick]:
    """If {x, y, z} is an edge and every edge of x holds y or z, pick y and z.

    Any solution holds one of the three, and none is of use afterwards: 2 for 1.
    Takes O(deg(x)²). Rule AVD of Le's thesis.
    """
    for e in H.edges(x, size=3):
        y, z = e - {x}
        if all(y in f or z in f for f in H.edges(x)):
            yield Pick({y, z}, witness=[e], bound=1, about=[x])


@approx_vertex_domination.told
def _tell(step: Step) -> str:
    (witness,), picked = step["witness"], step["pick"]
    x = names(v for v in witness if v not in picked)
    return (
        f"Every edge of {x} also holds {names(picked, 'or')}. Pick those two, and {x} has no "
        f"edge left. Any solution needs one vertex of {edge(witness)}."
    )


@approx_vertex_domination.played(
    Slot("vertex", "`x`, which is not picked"),
    Slot("edge", "the edge {`x`, `y`, `z`}"),
    names=lambda match: (*match.about, *match.witness),
    task="a place for approximate domination",
    figure=(4, 6, 0),
)
def _objection(H: View, x: int, e: Edge) -> Objection | None:
    return wrong_size(H, e, 3) or not_held(H, e, x) or still_of_use(H, x, e - {x}, e)
