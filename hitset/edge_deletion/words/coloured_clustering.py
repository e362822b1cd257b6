"""Words for edge-coloured clustering."""

from hitset.edge_deletion.words import shared
from hitset.model.words import edge, names


def _conflict(one: shared.Edge, other: shared.Edge) -> str:
    shared = set(other)
    return (
        f"{edge(one)} and {edge(other)} differ in colour, and share "
        f"{names(v for v in one if v in shared)}."
    )


RULES = shared.rules(
    edge,
    _conflict,
    fits="Each of its vertices has its colour or can still take it",
    needs="A vertex takes only one colour",
)
