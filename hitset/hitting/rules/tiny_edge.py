"""The tiny edge."""

from collections.abc import Iterator

from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.move import Objection, Slot
from hitset.hitting.rules.rule import rule
from hitset.hitting.rules.view import View
from hitset.model import Step
from hitset.model.words import edge, names


@rule("Tiny edge", "Tiny", proves=1, exact=True)
def tiny_edge(H: View, x: int) -> Iterator[Pick]:
    """If an edge has one vertex, pick it.

    Nothing else hits that edge, so every solution holds the vertex.
    Takes O(1). Rule Tiny of Le's thesis.
    """
    if {x} in H:
        yield Pick({x}, witness=[{x}], bound=1)


@tiny_edge.told
def _tell(step: Step) -> str:
    x = names(step["pick"])
    return f"The edge {edge(step['pick'])} has one vertex, so every solution holds {x}. Pick {x}."


@tiny_edge.played(
    Slot("vertex", "the vertex to pick"),
    names=lambda match: tuple(match.vertices),
    task="a vertex that the tiny-edge rule picks",
    figure=(3, 4, 1),
)
def _objection(H: View, x: int) -> Objection | None:
    smallest = H.edges(x)[0]
    text = f"{H.name(x)} is alone in no edge. Its smallest edge is {H.name(smallest)}."
    return Objection(text, ring=[x], bad=[smallest]) if len(smallest) > 1 else None
