"""Signs that rows which were about to be read as edges are something else.

What no ordinary instance shows is refused. What one may show is read, with a warning.
"""

import re
from dataclasses import replace

import numpy as np

from hitset.formats import building
from hitset.formats.source import shown
from hitset.formats.tables.columns import Columns
from hitset.formats.tables.grid import EDGE_NAME, Grid
from hitset.model import ragged
from hitset.model.ragged import Ints

_TIME = re.compile(r"1?[0-9]{9}([0-9]{3})?(\.[0-9]+)?|[0-9]{4}-[0-9]{2}-[0-9]{2}.*")
_HELD = {
    "named-rows": "the edges' names",
    "sif": "kinds of interaction",
    "gmt": "descriptions",
    "edge-list": "weights or times",
    "coloured": "names or colours",
}
_TOTAL = re.compile(r"(?i)((grand )?totals?|sum):?")
_PHRASE = re.compile(r".* .*")
_VALUE = re.compile(rf"-[0-9]+|[-+]?[0-9]*[.,][0-9]+|{_TIME.pattern}")


def examine(grid: Grid, plan: Columns) -> None:
    """Refuse or warn, by the first rows."""
    head = replace(grid, rows=grid.rows[:10_000]).filled()
    _doubt_brackets(head)
    if plan.layout or grid.extras.explicit or not len(head.rows):
        return
    if head.width == 1:
        _doubt_single_words(head)
    elif len(head.rows) >= 3:
        _ = _doubt_counts(grid) or _doubt_columns(head) or _doubt_repeats(head)


def _doubt_brackets(grid: Grid) -> None:
    """A bracket that opens in one label and closes in another was cut up as if it were names."""
    if grid.words is None:
        return
    data, rows = grid.source.data, grid.rows
    cells, places = np.unique(rows.values, return_index=True)
    marked = [
        (at, word)
        for cell, at in zip(cells.tolist(), places.tolist(), strict=True)
        if re.search(r"[()\[\]{}]", word := grid.word(cell))
    ]
    for pair in ("()", "[]", "{}"):
        stray = [(at, w) for at, w in marked if w.count(pair[0]) != w.count(pair[1])][:50]
        stray = [(at, w) for at, w in stray if f'"{w}"'.encode() not in data[: 2**20]]
        if not stray:
            continue
        at, word = min(stray)
        cause = f'the label "{shown(word)}" has a stray bracket'
        if data and len({w.count(pair[0]) > w.count(pair[1]) for _, w in stray}) == 2:
            way_out = "Put a label that holds a bracket in quotes."
            raise grid.source.error(
                rows.line_of(at), f"{cause}, so this may be another format. {way_out}"
            )
        grid.source.warn(f"In line {rows.line_of(at)}, {cause}.")


def _doubt_single_words(grid: Grid) -> None:
    source = grid.source
    if len(grid.rows) > 1:
        source.warn("Every edge has one vertex. Separate vertices with spaces or commas.")
    elif len(grid.texts(0)[0]) > 1:
        source.offer("graph6", "The one word was read as a vertex. It may be a graph.", likely=True)


def _doubt_counts(grid: Grid) -> bool:
    """A first line that counts the others, or a first column that counts the rest of its row."""
    if grid.words is not None:
        return False
    source, top, body = grid.source, grid.rows.row(0), grid.rows[1:]
    sized = body.values[body.starts[:-1]] == body.sizes - 1
    if sized.all() or (len(top) == body.sizes[0] == 1 and len(body) > 2 and sized[1:].all()):
        source.warn("Each row's first number was read as a vertex, though it counts the others.")
        source.offer("sized-rows", "It may be the size of the edge.", likely=True)
        return True
    largest = int(body.values.max())
    counts = (len(body),) if len(top) == 1 else (largest, len(body), largest + 1)
    if len(top) <= 2 and len(body) in top and set(top) <= set(counts) and max(top) >= counts[0]:
        about = f"Line {grid.rows.lines[0]} was read as an edge. It may count the lines below it."
        source.offer("headed-rows", about, likely=True)
    return False


def _doubt_columns(grid: Grid) -> bool:
    """A column that never changes, or that holds values of a kind that no other does."""
    rows = grid.rows
    if grid.width < 3 or (shortest := int(rows.sizes.min())) < 2:
        return False
    for place in (*range(min(shortest, 4)), -1):
        spots = rows.starts[1:] - 1 if place < 0 else rows.starts[:-1] + place
        cells, others = rows.values[spots], np.delete(rows.values, spots)
        ends = others if place in (0, 1) else rows.values[rows.places() < 2]
        first = shown(grid.word(cells[0]))
        if (cells == cells[0]).all():
            sign = f'is "{first}" in every row'
        elif grid.match(cells, _VALUE).any() and not grid.match(ends, _VALUE).any():
            sign = "has times, fractions or negative numbers, unlike the others"
        elif grid.all_match(cells, EDGE_NAME) and not grid.match(others, EDGE_NAME).any():
            sign = f'has names such as "{first}"'
        elif (
            grid.all_match(cells, building.NUMBER) and not grid.match(others, building.NUMBER).any()
        ):
            sign = "has numbers, where the others have names"
        elif grid.match(cells, _PHRASE).mean() > 0.5 and not grid.match(others, _PHRASE).any():
            sign = "has phrases, where the others have single words"
        elif grid.words is None and place == 2 and _is_clock(cells, ends):
            sign = "only rises, and far past the others, as times do"
        else:
            continue
        column = "The last column" if place < 0 else f"Column {place + 1}"
        grid.source.warn(f"{column} {sign}, and was read as vertices.")
        other = {0: "named-rows", 1: "sif" if grid.width == 3 else "gmt", -1: "coloured"}
        format = other.get(place, "edge-list")
        grid.source.offer(format, f"It may hold {_HELD[format]}.", likely=True)
        return True
    return False


def _is_clock(values: Ints, ends: Ints) -> bool:
    return bool((np.diff(values) >= 0).all() and values[-1] > 3 * int(ends.max()) + 10)


def doubt_total(grid: Grid) -> None:
    """A spreadsheet's last row often sums the others up."""
    rows = grid.rows
    if grid.tabular and len(rows) > 2 and rows.sizes[-1]:
        first = rows.values[rows.starts[-2]]
        if _TOTAL.fullmatch(word := grid.word(first)) and (rows.values == first).sum() == 1:
            grid.source.warn(f'Line {rows.lines[-1]} starts with "{word}", and was read as data.')


def doubt_sides(grid: Grid, plan: Columns) -> None:
    """Under headings such as team and person, the two columns may hold things of two kinds."""
    head = replace(grid, rows=grid.rows[:10_000])
    left, right = head.column(0), head.column(1)
    pairs = plan.layout == "edge-list" or grid.width - len(plan.ignored) == 2
    named = plan.edge is not None or (plan.headings and plan.graph)
    if pairs and not named and len(set(left)) < len(left) and not np.isin(left, right).any():
        about = "Each row was read as an edge. It may name an edge and one of its vertices."
        grid.source.offer("pairs", about, likely=True)


def _doubt_repeats(grid: Grid) -> bool:
    """A set seldom names a member twice; a row with a size, a weight or a time often does."""
    rows = grid.rows
    distinct = np.diff(ragged.sort_rows(rows.starts, rows.values)[0])
    repeating = rows.lines[(distinct < rows.sizes) & (rows.sizes > 2)]
    if often := len(repeating) > max(1, len(rows) // 5):
        grid.source.warn(
            f"Many rows, such as line {repeating[0]}, name a vertex twice. Some of their cells "
            "may be no vertices."
        )
    return often
