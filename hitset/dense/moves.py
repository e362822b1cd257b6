"""An algorithm of this package returns the moves by which it built its set of vertices."""

from typing import Any

import numpy as np

from hitset.model.ragged import Ints

MOST_SHOWN = 60  # of like moves in a row, and of numbers or edges drawn in one move


class Move:
    """A rule, the whole set after it, and further keys for the trace's step."""

    def __init__(self, rule: str, chosen: Ints, **keys: Any) -> None:
        self.rule = rule
        self.chosen = chosen
        self.keys = keys


Candidate = list[Move]  # its set is that of the last move


def numbered(vertices: Ints, scores: Ints) -> dict[str, Any]:
    """The keys that write each vertex's score on it."""
    shown = vertices[:MOST_SHOWN]
    return {"mark": shown, "values": scores[shown].tolist()} if len(shown) else {}


def grouped(**sets: Ints) -> dict[str, Any]:
    """The keys that tell sets apart by colour. A vertex in several has the colour of the first."""
    groups: dict[str, list[int]] = {}
    seen: list[int] = []
    for name, vertices in sets.items():
        if new := np.setdiff1d(vertices, seen).tolist():
            groups[name] = new
            seen += new
    return {"groups": list(groups.values()), "group_names": list(groups)} if groups else {}
