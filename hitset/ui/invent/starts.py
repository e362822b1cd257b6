"""Drawings to start from: a blank page, the built-in rules that pick, and a step of a run."""

from dataclasses import replace
from string import ascii_lowercase

import numpy as np

from hitset.hitting.own import drawn
from hitset.hitting.own.drawn import Drawing
from hitset.hitting.rules import RULES
from hitset.lessons.lesson import Figure
from hitset.model import Hypergraph, InputError
from hitset.views.history import History

_REACH = np.array([170, 140])  # of the paper, from its centre, with room for a counter-example
_GRID = 70


def _start(name: str, edges: str, picks: str, places: str, closed: str = "") -> Drawing:
    """Each vertex is a letter. `places` has them on a grid, as "letter column row"."""
    rows = (place.split() for place in places.split(";"))
    at = {v: (round(_GRID * float(x)), round(_GRID * float(y))) for v, x, y in rows}
    listed = tuple(tuple(sorted(edge)) for edge in edges.split())
    further = tuple(sorted(at.keys() - set(closed)))
    return Drawing(name, listed, further, tuple(sorted(picks)), places=at)


_TRIPLE = "x 0 -1.4; y -1.5 1.2; z 1.5 1.2"
_DEGREE_2 = "x -2.8 0; v -1.2 0; y 0.5 -0.9; z 0.3 1.3"
_BUILT_IN = {
    "tiny-edge": ("x", "x", "x 0 0"),
    "approx-vertex-domination": ("xyz", "yz", _TRIPLE, "x"),
    "approx-double-vertex-domination": ("xya", "ab", "a -2 0; x 0 -1.3; y 0 1.3; b 2 0", "xy"),
    "small-edge-degree-2": ("xv vyz ypq", "xypq", f"{_DEGREE_2}; p 2.4 -1.8; q 2.4 0.3", "v"),
    "small-edge-degree-2-star": ("xv vyz yp", "xyp", f"{_DEGREE_2}; p 2.4 -0.9", "v"),
    "small-triangle": ("xy yz xz", "xyz", _TRIPLE),
    "extended-triangle": ("yz yvx zv", "vxyz", "z -2 0; y 0 -1.4; v 0 1.4; x 2.2 0"),
    "small-edge": ("xy", "xy", "x -1.3 0; y 1.3 0"),
    "fallback": ("xyz", "xyz", _TRIPLE),
}
_CYCLE = "a 0 -1.9; b 1.9 -0.5; c 1.2 1.7; d -1.2 1.7; e -1.9 -0.5"
FIRST = _start("Five-cycle", "ab bc cd de ea", "abcde", _CYCLE)
STARTS = {
    "A blank page": Drawing("My rule", ()),
    "The five-cycle": FIRST,
    **{RULES[rule].name: _start("My rule", *given) for rule, given in _BUILT_IN.items()},
}


def from_step(history: History, number: int) -> Drawing:
    """The witness and the picks of a step, counted from 1.

    A vertex is open if it is picked, or has a further edge that no pick hits.
    """
    step = history.trace[number - 1] if 0 < number <= len(history.trace) else {}
    if "clique" in step:
        raise InputError("a clique step has no fixed drawing. Go to a step of another rule.")
    if "pick" not in step or "witness" not in step:
        raise InputError("go to a step that picks vertices and raises the bound, and try again.")
    picks, witness = set(step["pick"]), set(map(frozenset, step["witness"]))
    vertices = sorted(picks.union(*witness))
    if len(vertices) > drawn.MOST_VERTICES or len(witness) > drawn.MOST_EDGES:
        raise InputError(
            f"this step is too large to draw: a drawn rule has at most {drawn.MOST_VERTICES} "
            f"vertices and {drawn.MOST_EDGES} edges."
        )

    def is_open(v: int) -> bool:
        now = history.counting(history.edges_of(v), number - 1).tolist()
        edges = (frozenset(history.members_at(e, number - 1).tolist()) for e in now)
        return v in picks or any(v in e and e not in witness and not e & picks for e in edges)

    labels = [str(history.board.labels[v]) for v in vertices]
    fit = len(set(labels)) == len(labels) and all(map(drawn.LABEL.fullmatch, labels))
    name = dict(zip(vertices, labels if fit else ascii_lowercase, strict=False))
    fields = {
        "edges": sorted([name[v] for v in edge] for edge in witness),
        "open": [name[v] for v in vertices if is_open(v)],
        "picks": [name[v] for v in picks],
    }
    return drawn.from_json({"format": drawn.FORMAT, "version": drawn.VERSION} | fields)


def placed(drawing: Drawing) -> Drawing:
    """The drawing with a place on the paper for every vertex."""
    places, labels = drawing.places, drawing.labels
    if places.keys() >= set(labels) and all(abs(x) <= 400 >= abs(y) for x, y in places.values()):
        return drawing
    at = (
        Figure(Hypergraph(drawing.edges, vertices=labels)).positions if labels else np.zeros((1, 2))
    )
    at = at - (at.min(axis=0) + at.max(axis=0)) / 2
    at *= min(1.3, *(_REACH / np.maximum(at.max(axis=0), 1)))
    spots = {v: (round(x), round(y)) for v, (x, y) in zip(labels, at.tolist(), strict=False)}
    return replace(drawing, places=spots, open=tuple(v for v in drawing.open if v in spots))
