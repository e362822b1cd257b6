"""The top of the bitset search's tree, beside the picture."""

from typing import Any

import numpy as np

from hitset.model import Trace
from hitset.model.diagram import Diagram, Mark
from hitset.model.words import count

_ROW, _LABEL, _BAR = 15, 74, 80
_MOST_ROWS = 500


def diagrams(trace: Trace) -> list[Diagram]:
    """A row for each branch of the root. Its bar grows with the number of nodes below it."""
    if not trace.counts.get("branch"):
        return []
    indices = np.flatnonzero(trace.rule == list(trace.rules).index("branch"))[:_MOST_ROWS]
    steps = {int(i) + 1: trace[i] for i in indices}
    steps = {t: s for t, s in steps.items() if "vertex" in s and type(s.get("nodes")) is int}
    if not steps:
        return []
    most, first = max(1, *(step["nodes"] for step in steps.values())), min(steps)
    marks = [Mark("box", 0, 0, 84, 18, f"{steps[first].get('picks')} picks?", "branch", first)]
    for row, (time, step) in enumerate(steps.items()):
        y, label = 30 + row * _ROW, str(trace.instance.shown_labels[step["vertex"]])[:8]
        end = _LABEL + 2 + _BAR * step["nodes"] / most
        own: dict[str, Any] = {"since": time, "lit": (time,), "tip": count(step["nodes"], "node")}
        marks += [
            Mark("line", 8, max(y - _ROW, 18), 8, y, tone="muted", since=time),
            Mark("line", 8, y, 18, y, tone="muted", since=time),
            Mark("text", 21, y, text=label, align="start", **own),
            Mark("box", _LABEL, y - 4, end, y + 4, tone="branch", **own),
        ]
    title = f"Search tree: {count(sum(step['nodes'] for step in steps.values()), 'node')}"
    return [Diagram(title, _LABEL + _BAR + 6, 30 + len(steps) * _ROW, marks)]
