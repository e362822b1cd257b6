"""Words for deleting arcs until no path of two is left."""

from hitset.edge_deletion.words import shared
from hitset.model.words import arc


def _conflict(one: shared.Edge, other: shared.Edge) -> str:
    first, second = (one, other) if one[1] == other[0] else (other, one)
    return f"{arc([*first, second[1]])} is a path of two arcs."


RULES = shared.rules(
    arc,
    _conflict,
    fits="No kept arc ends at its tail or starts at its head",
    needs="A vertex keeps either its incoming or its outgoing arcs",
    noun="arc",
)
