"""The last resort. A strategy comes to it only when its other rules do not apply."""

from collections.abc import Iterator

from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.move import Objection, Slot
from hitset.hitting.rules.rule import rule
from hitset.hitting.rules.view import Edge, View
from hitset.model import Step
from hitset.model.words import count, edge, name


@rule("Fallback", "F3", proves=1)
def fallback(H: View, x: int) -> Iterator[Pick]:
    """If no other rule applies, pick all of one smallest edge.

    Any solution holds one of its vertices: with an edge of three, 3 for 1. Takes O(1) where the
    edges are kept by size, as the engine keeps them. Rule F3 of Le's thesis.
    """
    for e in H.edges(x, size=len(H.all_edges()[0])):
        yield Pick(e, witness=[e], bound=1)


@fallback.told
def _tell(step: Step) -> str:
    aim = f" That lowers the degree of {name(step['vertex'])}." if "vertex" in step else ""
    return (
        f"No other rule applies. Any solution needs one vertex of {edge(step['pick'])}; pick "
        f"its {count(len(step['pick']), 'vertex', 'vertices')}.{aim}"
    )


@fallback.played(Slot("edge", "the edge to pick"), names=lambda match: match.witness)
def _objection(H: View, e: Edge) -> Objection | None:
    smallest = H.all_edges()[0]
    text = f"The fallback takes a smallest edge, and {H.name(smallest)} is smaller."
    return Objection(text, lit=[smallest], bad=[e]) if len(smallest) < len(e) else None
