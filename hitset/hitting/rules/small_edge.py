"""The small edge."""

from collections.abc import Iterator

from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.move import Objection, Slot, wrong_size
from hitset.hitting.rules.rule import rule
from hitset.hitting.rules.view import Edge, View
from hitset.model import Step
from hitset.model.words import names


@rule("Small edge", "Small", proves=1)
def small_edge(H: View, x: int) -> Iterator[Pick]:
    """If an edge has two vertices, pick both.

    Any solution holds one of them: 2 for 1. Takes O(deg(x)). Rule Small of Le's thesis.
    """
    for e in H.edges(x, size=2):
        yield Pick(e, witness=[e], bound=1)


@small_edge.told
def _tell(step: Step) -> str:
    return f"Any solution needs {names(step['pick'], 'or')}, and we cannot tell which. Pick both."


@small_edge.played(
    Slot("edge", "the edge to pick"),
    names=lambda match: match.witness,
    task="an edge that the small-edge rule picks",
    figure=(6, 2, 0),
)
def _objection(H: View, e: Edge) -> Objection | None:
    return wrong_size(H, e, 2)
