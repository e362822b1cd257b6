"""Words for edge-coloured clustering."""

from hitset.views.words import deletion, edge, names


def _conflict(one: deletion.Edge, other: deletion.Edge) -> str:
    shared = set(other)
    return (
        f"{edge(one)} and {edge(other)} differ in colour, and share "
        f"{names(v for v in one if v in shared)}."
    )


RULES = deletion.rules(
    edge,
    _conflict,
    fits="Each of its vertices has its colour or can still take it",
    needs="A vertex takes only one colour",
)
