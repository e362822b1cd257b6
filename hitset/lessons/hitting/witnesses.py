"""The proof of a whole run as a picture: its witnesses, side by side."""

import math
from collections.abc import Sequence

import numpy as np

from hitset.lessons.lesson import Figure
from hitset.model import Hypergraph, Label, Step
from hitset.views.layout import UNIT, shown_label

_RADIUS = 0.58


def side_by_side(steps: Sequence[Step]) -> Figure:
    """Each witness in a cell of its own, with its share of the bound. The steps are in labels.

    The witnesses of a run share no vertex: after its step, a witness's vertices lie in no edge.
    """
    proving = [(time, step) for time, step in enumerate(steps, 1) if "bound" in step]
    witnesses = [step.get("witness") or step["rows"] for _, step in proving]
    groups = list(map(_round_the_cell, witnesses))
    longest = max((len(shown_label(v)) for group in groups for v in group), default=1)
    stretch = max(1, longest / 5)
    reach = _RADIUS * max(1, max(map(len, groups), default=0) / 5)
    columns = math.ceil(math.sqrt(len(groups)))
    spots: dict[Label, tuple[float, float]] = {}
    captions = []
    for i, ((time, step), group) in enumerate(zip(proving, groups, strict=True)):
        x, y = i % columns * (2 * reach + 0.8) * stretch, i // columns * (2 * reach + 0.95)
        radius = reach * (len(group) > 1)
        for place, v in enumerate(group):
            angle = 2 * math.pi * (place + 0.5) / len(group)
            spots[v] = x - stretch * radius * math.sin(angle), y + radius * math.cos(angle)
        captions.append((f"step {time} proves {step['bound']}", x, y + reach + 0.36))
    edges = (edge for witness in witnesses for edge in witness)
    places = UNIT * np.array(list(spots.values())).reshape(-1, 2)
    return Figure(Hypergraph(edges, vertices=spots), places, captions=captions)


def _round_the_cell(witness: list[list[Label]]) -> list[Label]:
    """The witness's vertices, in an order in which its edges do not cross."""
    vertices = list(dict.fromkeys(v for edge in witness for v in edge))
    if len(witness) != 3 or len(vertices) < 4:
        return vertices
    e, f, g = witness  # an extended triangle: y, z, and then v before x
    return sorted(vertices, key=lambda v: (v not in e, v in e and v not in f, v not in g))
