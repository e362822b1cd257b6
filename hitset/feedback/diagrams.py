"""Beside a feedback vertex set: the growing family of cycles, and the final order."""

from collections.abc import Iterator

import numpy as np

from hitset.model import Step, Trace
from hitset.model.diagram import MOST_MARKS, Diagram, Mark

MOST_VERTICES, MOST_CYCLES, MOST_ARCS = 60, 80, 400
WIDTH, NAMES, TOP, ROW, COLUMN, RUNG = 270, 72, 34, 20, 15, 30
Steps = list[tuple[int, Step]]  # each with its number, counted from 1


def _searches(trace: Trace) -> Iterator[Steps]:
    """The steps of each exact search, up to and with the one that ends it."""
    if "search" not in trace.rules:
        return
    ends = [i for i, rule in enumerate(trace.rules) if rule in ("search", "settle", "unfinished")]
    stops = np.append(np.flatnonzero(np.isin(trace.rule, ends)), len(trace) - 1)
    for start in np.flatnonzero(trace.rule == trace.rules.index("search")).tolist():
        stop = int(stops[min(int(stops.searchsorted(start, side="right")), len(stops) - 1)])
        yield [(i + 1, trace[i]) for i in range(start, stop + 1)]


def family_of_cycles(trace: Trace) -> list[Diagram]:
    """One search after another: a row per vertex, and a column per cycle that joins its rows."""
    searches = [steps for steps in _searches(trace) if steps[0][1].get("way") == "cycles"]
    if not searches:
        return []
    marks: list[Mark] = []
    for steps, later in zip(searches, [*searches[1:], None], strict=True):
        since, until = steps[0][0], later[0][0] if later else None
        drawn = list(_incidence(trace, steps, until))
        if not drawn or len(marks) + len(drawn) > MOST_MARKS:
            note = "This part is too large to draw its cycles."
            drawn = [Mark("text", 4, 12, text=note, align="start", since=since, until=until)]
        marks += drawn
    width = max(WIDTH, *(max(mark.x, mark.x2) + COLUMN for mark in marks))
    height = max(max(mark.y, mark.y2) for mark in marks) + ROW
    return [Diagram("Family of cycles", width, height, marks)]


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
    if total > (room := min(len(cycles), MOST_CYCLES)):
        legend = f"The first {room} of {total:,} cycles."
    yield Mark("text", 4, 12, text=legend, tone="muted", align="start", since=since, until=until)

    right = NAMES + COLUMN * (room + 1)
    tries = [(number, step) for number, step in steps if "undo" in step and number > since]
    for (number, step), end in zip(tries, [*(n for n, _ in tries[1:]), until], strict=False):
        for v in y.keys() & step.get("pick", ()):
            yield Mark("box", NAMES, y[v] - 9, right, y[v] + 9, "", "picked", number, end)
    for v in vertices:
        label = str(labels[v])
        yield Mark(
            "text", NAMES - 6, y[v], 0, 0, _short(label), "ink", since, until, (), label, "end"
        )
    for column, (number, rule, cycle) in enumerate(cycles[:MOST_CYCLES], 1):
        x, rows = NAMES + COLUMN * column, [y[v] for v in cycle if v in y]
        tip = " → ".join(str(labels[v]) for v in (*cycle, cycle[0]))
        style = rule, number, until, (number,), tip
        yield Mark("line", x, min(rows, default=0), x, max(rows, default=0), "", *style)
        yield from (Mark("dot", x, row, 0, 0, "", *style) for row in rows)


def final_order(trace: Trace) -> list[Diagram]:
    """The unpicked vertices from top to bottom, with the input's arcs among them."""
    order = trace[-1].get("order") if len(trace) else None
    if not order:
        return []
    last, shown = len(trace), order[:MOST_VERTICES]
    y = {v: TOP + RUNG * row for row, v in enumerate(shown)}
    ends = trace.instance.members.reshape(-1, 2)
    arcs = ends[np.isin(ends, shown).all(axis=1)].tolist()
    legend = "Every arc points down, so none closes a cycle."
    if len(shown) < len(order) or len(arcs) > MOST_ARCS:
        legend = f"The first {len(shown)} of {len(order):,} vertices, and some arcs."
    marks = [Mark("text", 4, 12, text=legend, tone="muted", align="start", since=last)]
    left, right = NAMES - 40, NAMES + 40
    for u, v in arcs[:MOST_ARCS]:
        if y[v] - y[u] == RUNG:
            marks.append(Mark("arrow", NAMES, y[u] + 8, NAMES, y[v] - 8, tone="order", since=last))
        else:
            marks.append(Mark("bow", right, y[u], right, y[v], tone="order", since=last))
    for v in shown:
        label = str(trace.instance.labels[v])
        corners = left, y[v] - 8, right, y[v] + 8
        marks.append(Mark("box", *corners, _short(label), "muted", last, tip=label))
    return [Diagram("Topological order", WIDTH, TOP + RUNG * len(shown), marks)]


def _short(label: str) -> str:
    return label if len(label) <= 10 else label[:9] + "…"
