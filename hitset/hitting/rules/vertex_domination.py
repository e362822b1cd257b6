"""Vertex domination."""

from collections.abc import Iterator

from hitset.hitting.rules.match import Erase
from hitset.hitting.rules.move import Objection, Slot
from hitset.hitting.rules.rule import rule
from hitset.hitting.rules.view import View
from hitset.model import Step
from hitset.model.words import name


@rule("Vertex domination", "VD", proves=0, exact=True)
def vertex_domination(H: View, x: int) -> Iterator[Erase]:
    """If every edge of x also holds y, erase x from its edges.

    Whatever x hits, y hits too, so some optimal solution does without x.
    Takes O(d · deg(x)) for edges of up to d vertices. Rule VD of Le's thesis.
    """
    for y in sorted(H.neighbours(x)):
        if all(y in e for e in H.edges(x)):
            yield Erase(x, by=y)


@vertex_domination.told
def _tell(step: Step) -> str:
    x, y = name(step["vertex"]), name(step["by"])
    return f"Every edge of {x} also holds {y}, so {y} does all that {x} can. Erase {x}."


@vertex_domination.played(
    Slot("vertex", "`x`, the vertex to erase"),
    Slot("vertex", "`y`, which dominates it"),
    names=tuple,
    task="a dominated vertex, and a vertex that dominates it",
    figure=(4, 6, 0),
)
def _objection(H: View, x: int, y: int) -> Objection | None:
    if x == y:
        return Objection(f"{H.name(x)} cannot dominate itself.", ring=[x])
    if missed := [e for e in H.edges(x) if y not in e]:
        text = f"{H.name(missed[0])} holds {H.name(x)} but not {H.name(y)}."
        if all(x in e for e in H.edges(y)):
            text += " Try them the other way round."
        return Objection(text, ring=[x, y], bad=missed[:1])
    return None
