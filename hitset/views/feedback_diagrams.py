"""Beside a feedback vertex set: the family of cycles, the search tree and the final order."""

from collections.abc import Iterator

import numpy as np

from hitset.model import Step, Trace
from hitset.views.diagram import MOST_MARKS, Diagram, Mark

MOST_VERTICES, MOST_CYCLES, MOST_ARCS = 60, 80, 400
ROW, COLUMN, NAMES, TOP = 22, 16, 84, 34
Steps = list[tuple[int, Step]]  # each with its number, counted from 1


def diagrams(trace: Trace) -> list[Diagram]:
    """Those that the trace has steps for."""
    searches = list(_searches(trace))
    found = (_family(trace, searches), _order(trace))
    return [diagram for diagram in found if diagram]


def _searches(trace: Trace) -> Iterator[Steps]:
    """The steps of each exact search, up to and with the one that ends it."""
    if "search" not in trace.rules:
        return
    ends = [i for i, rule in enumerate(trace.rules) if rule in ("search", "settle", "unfinished")]
    stops = np.append(np.flatnonzero(np.isin(trace.rule, ends)), len(trace) - 1)
    for start in np.flatnonzero(trace.rule == trace.rules.index("search")).tolist():
        stop = int(stops[min(stops.searchsorted(start, side="right"), len(stops) - 1)])
        yield [(i + 1, trace[i]) for i in range(start, stop + 1)]


def _family(trace: Trace, searches: list[Steps]) -> Diagram | None:
    """One search after another: a row per vertex, and a column per cycle that joins its rows."""
    searches = [steps for steps in searches if steps[0][1].get("way") == "cycles"]
    if not searches:
        return None
    waiting = "The exact search collects cycles here."
    marks = [
        Mark("text", 4, 12, text=waiting, tone="muted", align="start", until=searches[0][0][0])
    ]
    for steps, later in zip(searches, [*searches[1:], None], strict=True):
        since, until = steps[0][0], later[0][0] if later else None
        drawn = list(_incidence(trace, steps, until))
        if not drawn or len(marks) + len(drawn) > MOST_MARKS:
            note = "This part is too large to draw its cycles."
            drawn = [Mark("text", 4, 12, text=note, align="start", since=since, until=until)]
        marks += drawn
    width = max(340, *(max(mark.x, mark.x2) + COLUMN for mark in marks))
    height = max(max(mark.y, mark.y2) for mark in marks) + ROW
    return Diagram("Family of cycles", width, height, marks)


def _incidence(trace: Trace, steps: Steps, until: int | None) -> Iterator[Mark]:
    since, opening = steps[0]
    vertices, labels = opening.get("mark", []), trace.instance.labels
    if len(vertices) > MOST_VERTICES:
        return
    y = {v: TOP + ROW * row for row, v in enumerate(vertices)}
    cycles = [
        (number, step["rule"], cycle)
        for number, step in steps
        for cycle in ([step["cycle"]] if step["rule"] == "cycle" else step.get("rows", ()))
    ]
    total = max(step.get("cycles", len(cycles)) for _, step in steps)
    legend = "A column is a cycle; a shaded row is picked."
    if total > MOST_CYCLES:
        legend = f"The first {MOST_CYCLES} of {total:,} cycles; a shaded row is picked."
    yield Mark("text", 4, 12, text=legend, tone="muted", align="start", since=since, until=until)

    right = NAMES + COLUMN * (min(len(cycles), MOST_CYCLES) + 1)
    tries = [(number, step) for number, step in steps if "undo" in step and number > since]
    for (number, step), end in zip(tries, [*(n for n, _ in tries[1:]), until], strict=False):
        for v in y.keys() & step.get("pick", ()):
            yield Mark("box", NAMES, y[v] - 9, right, y[v] + 9, "", "picked", number, end)
    for v in vertices:
        yield _name(labels[v], y[v], since, until)
    for column, (number, rule, cycle) in enumerate(cycles[:MOST_CYCLES], 1):
        x, rows = NAMES + COLUMN * column, [y[v] for v in cycle if v in y]
        tip = " → ".join(str(labels[v]) for v in (*cycle, cycle[0]))
        style = rule, number, until, (number,), tip
        yield Mark("line", x, min(rows, default=0), x, max(rows, default=0), "", *style)
        yield from (Mark("dot", x, row, 0, 0, "", *style) for row in rows)


def _order(trace: Trace) -> Diagram | None:
    """The unpicked vertices from top to bottom, with the input's arcs among them."""
    order = trace[-1].get("order") if len(trace) else None
    if not order:
        return None
    last, shown = len(trace), order[:MOST_VERTICES]
    y = {v: TOP + ROW * row for row, v in enumerate(shown)}
    ends = trace.instance.members.reshape(-1, 2)
    arcs = ends[np.isin(ends, shown).all(axis=1)].tolist()
    legend = "Every arc points down, so none closes a cycle."
    if len(shown) < len(order) or len(arcs) > MOST_ARCS:
        legend = f"The first {len(shown)} of {len(order):,} vertices, and some of their arcs."
    waiting = "The last step puts the unpicked vertices in order."
    marks = [
        Mark("text", 4, 12, text=waiting, tone="muted", align="start", until=last),
        Mark("text", 4, 12, text=legend, tone="muted", align="start", since=last),
    ]
    x = NAMES + 8
    marks += [Mark("bow", x, y[u], x, y[v], tone="order", since=last) for u, v in arcs[:MOST_ARCS]]
    for v in shown:
        marks += [Mark("dot", x, y[v], since=last), _name(trace.instance.labels[v], y[v], last)]
    return Diagram("Topological order", 340, TOP + ROW * len(shown), marks)


def _name(label: object, y: float, since: int, until: int | None = None) -> Mark:
    text = str(label)
    short = text if len(text) <= 11 else text[:10] + "…"
    return Mark("text", NAMES - 6, y, text=short, tip=text, align="end", since=since, until=until)
