"""The screen on which a student changes a lesson's figure, as the browser gets it."""

import numpy as np

from hitset.lessons.sandbox import EDGE_SIZES, MOST_EDGES, MOST_VERTICES, Sandbox
from hitset.ui.board.embed import figure_json, point_json
from hitset.views.scenes import Json

_REACH = np.array([225, 190])  # of the paper, from its centre


def sandbox_json(sandbox: Sandbox) -> Json:
    """What sandbox.js starts with."""
    figure = sandbox.figure
    at = figure.positions - (figure.positions.min(axis=0) + figure.positions.max(axis=0)) / 2
    at *= min(1, *(_REACH / np.maximum(at.max(axis=0), 1)))
    labels = list(figure.number)
    edges = [[labels[v] for v in row] for row in figure.instance.rows()]
    task = "Change the figure until the rule stops applying. Then make it apply somewhere else."
    if figure.problem == "hitting-set":
        task += " The page Invent has wrong rules to break, and new ones to find."
    return {
        "kind": "sandbox",
        "title": "Change it",
        "text": f"{sandbox.statement}\n\n{task}",
        "figure": figure_json(figure) | {"captions": []},
        "drawing": {"places": dict(zip(labels, at.tolist(), strict=True)), "edges": edges},
        "limits": {"vertices": MOST_VERTICES, "edges": MOST_EDGES},
        "sizes": EDGE_SIZES[figure.problem],
    }


def verdict_json(sandbox: Sandbox, given: Json) -> Json:
    """The answer to a change. Its vertex numbers follow the order of the given labels."""
    figure = sandbox.changed(given["labels"], given["edges"])
    mark = sandbox.judge(figure)
    return {"right": mark.right, "why": point_json(figure, mark.why), "given": given}
