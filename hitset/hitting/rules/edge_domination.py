"""Edge domination."""

from collections.abc import Iterator
from itertools import combinations

from hitset.hitting.rules.match import Drop
from hitset.hitting.rules.move import Objection, Slot
from hitset.hitting.rules.rule import rule
from hitset.hitting.rules.view import Edge, View
from hitset.model import Step
from hitset.model.words import edge


@rule("Edge domination", "ED", proves=0, exact=True)
def edge_domination(H: View, x: int) -> Iterator[Drop]:
    """If one edge lies inside another, drop the larger.

    Whatever hits the smaller edge hits the larger one too.
    Takes O(deg(x)²). Rule ED of Le's thesis.
    """
    for f, e in combinations(H.edges(x), 2):
        if f < e:
            yield Drop(e, by=f)


@edge_domination.told
def _tell(step: Step) -> str:
    large, small = edge(step["edge"]), edge(step["by"])
    return f"{small} lies inside {large}, so whatever hits the one hits the other. Drop {large}."


@edge_domination.played(
    Slot("edge", "the edge to drop"),
    Slot("edge", "the edge inside it"),
    names=tuple,
    task="an edge that can be dropped, and the edge that allows it",
    figure=(4, 5, 0),
)
def _objection(H: View, e: Edge, f: Edge) -> Objection | None:
    if e == f:
        return Objection("An edge cannot dominate itself. Choose two edges.", bad=[e])
    if e < f:
        text = f"{H.name(e)} lies inside {H.name(f)}. It is the larger edge that is dropped."
        return Objection(text, lit=[f], bad=[e])
    text = f"{H.name(f)} holds {H.names(f - e)}, and {H.name(e)} does not."
    return Objection(text, ring=f - e, lit=[e], bad=[f]) if f - e else None
