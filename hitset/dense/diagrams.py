"""Two drawings for the dense problems: intervals with their table, and the candidates' scores."""

from hitset.model import Step, Trace
from hitset.model.diagram import Diagram, Mark

_ROW, _CELL, _LEFT, _TOP = 18, 22, 26, 40
_LINE_WIDTH = 220
_MOST_TICKS = 40
_MOST_CANDIDATES = 40

Numbered = list[tuple[int, Step]]  # steps with their numbers, from 1


def _of_rule(steps: list[Step], rule: str) -> Numbered:
    return [(number, step) for number, step in enumerate(steps, 1) if step["rule"] == rule]


def interval_table(trace: Trace, steps: list[Step]) -> Diagram | None:
    """Each interval over the line of vertices, with its row of the table A beside it."""
    lines, rows = _of_rule(steps, "line"), _of_rule(steps, "table-row")
    if not (lines and rows):
        return None
    line = lines[0][1]
    place = {v: i for i, v in enumerate(line["order"])}
    shown = line["order"][: 1 + max(place[row["edge"][-1]] for _, row in rows)]
    unit = max(_LINE_WIDTH / len(shown), 16 if len(shown) <= _MOST_TICKS else 0)
    table_x = _LEFT + unit * len(shown) + 12
    columns = max(len(row["cells"]) for _, row in rows)
    bottom = _TOP + _ROW * len(rows)
    taken = {step["row"]: (n, step["column"]) for n, step in _of_rule(steps, "take-interval")}

    marks = [
        Mark("text", table_x, 12, text="A: fewest vertices for j", tone="muted", align="start")
    ]
    for j in range(1, columns + 1):
        tone = "picked" if j == line["wanted"] else "muted"
        marks.append(Mark("text", table_x + _CELL * (j - 0.5), _TOP - 10, text=str(j), tone=tone))
    for number, row in rows:
        y = _TOP + _ROW * (row["row"] - 1)
        first, last = row["edge"][0], row["edge"][-1]
        bar = _LEFT + unit * place[first] + 1, y + 5, _LEFT + unit * (place[last] + 1) - 1, y + 13
        tip = f"{trace.instance.labels[first]} to {trace.instance.labels[last]}"
        marks.append(
            Mark("text", _LEFT - 6, y + 9, text=str(row["row"]), tone="muted", align="end")
        )
        marks.append(Mark("box", *bar, tone="muted", until=number, tip=tip))
        marks.append(Mark("box", *bar, tone="table-row", since=number, lit=(number,), tip=tip))
        when, column = taken.get(row["row"], (0, 0))
        if when:
            marks.append(Mark("box", *bar, tone="picked", since=when, lit=(when,), tip=tip))
        for j, cell in enumerate(row["cells"], 1):
            box = table_x + _CELL * (j - 1), y + 1, table_x + _CELL * j - 2, y + _ROW - 1
            text, tip = str(cell), f"A[{row['row']}, {j}] = {cell}"
            until = when if j == column else None
            marks.append(Mark("box", *box, text, "muted", number, until, (number,), tip))
            if until:
                marks.append(Mark("box", *box, text, "picked", when, None, (when,), tip))

    marks.append(Mark("line", _LEFT, bottom + 6, table_x - 12, bottom + 6))
    every = 1 if len(shown) <= _MOST_TICKS else len(shown) // 6
    for i in range(0, len(shown), every):
        x, label = _LEFT + unit * (i + 0.5), str(trace.instance.labels[shown[i]])
        marks.append(Mark("line", x, bottom + 3, x, bottom + 9))
        y = bottom + 20 + 13 * (i % 2 if every == 1 and 10 * len(label) > unit else 0)
        marks.append(Mark("text", x, y, text=label[:5], tone="muted", tip=label))
    title = "Intervals and table"
    if len(rows) < line["intervals"] or columns < line["wanted"]:
        title += f": the first {len(rows)} of {line['intervals']:,} rows, and {columns} columns"
    return Diagram(title, table_x + max(_CELL * columns, 140) + 6, bottom + 44, marks)


def scoreboard(trace: Trace, steps: list[Step]) -> Diagram | None:
    """A bar for each candidate once it is complete, and one that follows the swap search."""
    done = [(number, step) for number, step in enumerate(steps, 1) if step.get("done")]
    swaps = _of_rule(steps, "swap")
    if len(done) + bool(swaps) < 2:
        return None
    densest = trace.problem == "densest-subhypergraph"
    title = "Edges inside: more is better" if densest else "Vertices: fewer is better"
    if len(done) > _MOST_CANDIDATES:
        title += f" (the first {_MOST_CANDIDATES} of {len(done):,} candidates)"
    rows = [(step["candidate"], [(number, step)]) for number, step in done[:_MOST_CANDIDATES]]
    rows += [("swaps", swaps)] if swaps else []
    rows.sort(key=lambda row: row[1][0][0])
    scale = 190 / max(1, *(step["score"] for _, scores in rows for _, step in scores))
    winners = _of_rule(steps, "winner")

    marks = []
    for i, (label, scores) in enumerate(rows):
        y = 8 + 24 * i
        marks.append(Mark("text", 110, y + 8, text=label, align="end"))
        won = tuple(number for number, step in winners if step.get("winner", "swaps") == label)
        ends = [*(number for number, _ in scores[1:]), None]
        for (since, step), until in zip(scores, ends, strict=True):
            x, text = 118 + max(1, scale * step["score"]), f"{step['score']:,}"
            tone = "picked" if step["score"] == steps[-1]["score"] else "muted"
            marks.append(Mark("box", 118, y, x, y + 16, "", tone, since, until, (since, *won)))
            marks.append(
                Mark("text", x + 6, y + 8, text=text, since=since, until=until, align="start")
            )
    return Diagram(title, 360, 16 + 24 * len(rows), marks)
