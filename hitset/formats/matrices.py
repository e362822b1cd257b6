"""Incidence and adjacency matrices in a grid, with or without names for rows and columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hitset.formats import building, headers
from hitset.formats.grid import EDGE_NAME, EMPTY, Grid
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph, Label, ragged
from hitset.model.ragged import Ints

_OFF = re.compile(r"(?i)|0([.,]0+)?|false|no|-|\.")
_TICK = re.compile(rf"{_OFF.pattern}|1([.,]0+)?|true|yes|x|✓|✔|×")


@dataclass(frozen=True)
class _Matrix:
    body: Grid  # without the names
    corner: str
    row_names: list[str] | None
    column_names: list[str] | None


def looks_like(grid: Grid) -> bool:
    """Whether the grid is a table of ticks, or has the same names along both sides."""
    head = replace(grid, rows=grid.rows[:200])
    rows = head.rows
    if len(rows) < 2 or head.width < 3:
        return False
    texts = head.texts(0)
    inner = rows[1:].keeping(rows[1:].places() > 0)
    if not texts[0] and texts[1:201][: len(rows) - 1] == [
        head.word(c) for c in head.column(0)[1:].tolist()
    ]:
        return head.all_match(
            inner.values[inner.values != EMPTY], building.NUMBER
        ) or head.all_match(inner.values, _TICK)
    if not len(inner.values) or not head.all_match(inner.values, _TICK):
        return False
    off = head.match(inner.values, _OFF)
    even = np.ptp(inner.sizes) == 0
    if not texts[0]:
        return not off.all()
    # As lists of vertices, such rows would hold repeats or gaps.
    ticks = rows[1:] if head.all_match(head.column(0)[1:], _TICK) else inner
    repeats = len(ragged.sort_rows(ticks.starts, ticks.values)[1]) < len(ticks.values)
    gaps = (inner.values == EMPTY).any()
    mixed = off.any() or head.match(rows.values, _OFF).any()
    return bool(not off.all() and (gaps or (repeats and even and mixed)))


def parse(grid: Grid, layout: str) -> Hypergraph:
    """`layout` is one of the three matrix formats, or empty to tell it by the names."""
    source, matrix = grid.source, _split(grid)
    body = matrix.body
    height, width = len(body.rows), len(matrix.column_names or ()) or body.width
    if (long := body.rows.lines[body.rows.sizes > width]).size:
        raise source.error(int(long[0]), f"the row has more cells than the {width} headings.")
    if not (body.rows.values == EMPTY).any() and body.match(body.rows.values, _OFF).any():
        if (short := body.rows.lines[body.rows.sizes < width]).size:
            raise source.error(int(short[0]), f"the row has fewer than {width} cells.")
    on = ~body.match(body.rows.values, _OFF)
    row, column = ragged.row_of(body.rows.starts)[on], body.rows.places()[on]
    square = height == width and matrix.row_names in (None, matrix.column_names)
    named_alike = (
        square
        and matrix.row_names is not None
        and not (
            matrix.row_names[0].isdigit()
            and source.wants not in ("graph", "digraph")
            and not _symmetric(row, column)
        )
    )
    if not layout:
        wants_graph = source.wants in ("graph", "digraph")
        layout = (
            "adjacency-matrix"
            if named_alike or (square and wants_graph)
            else _orientation(matrix, row, column, height, width)
        )
        if square:
            source.offer("adjacency-matrix", "The matrix is square, and may be that of a graph.")
        source.offer("matrix", "The rows may be vertices, and the columns edges.")
        if layout != "adjacency-matrix":
            source.offer("matrix-transposed", "The rows may be edges, and the columns vertices.")
    source.format = layout
    if layout == "adjacency-matrix":
        return _graph(matrix, row, column, body.rows.values[on], square)
    if not (ticks := body.match(body.rows.values, _TICK)).all():
        at = int(ticks.argmin())
        word = shown(body.word(body.rows.values[at]))
        raise source.error(body.rows.line_of(at), f'"{word}" is neither 0 nor 1.')
    by_rows = layout == "matrix-transposed"
    edges, vertices = (row, column) if by_rows else (column, row)
    sizes = np.bincount(edges, minlength=height if by_rows else width)
    if not sizes.all():
        at = int(sizes.argmin())
        line, what = (
            (int(body.rows.lines[at]), "this row")
            if by_rows
            else (None, f"column {at + 1} of the matrix")
        )
        raise source.error(
            line, f"{what} is an empty edge, so nothing can hit it. Remove it or fill it."
        )
    names = matrix.column_names if by_rows else matrix.row_names
    labels, place = _labels(source, names, width if by_rows else height)
    source.note(f"The {'rows' if by_rows else 'columns'} of the matrix were read as edges.")
    members = place[vertices[np.argsort(edges, kind="stable")]]
    return building.hypergraph(source, labels, ragged.starts_of(sizes), members)


def _split(grid: Grid) -> _Matrix:
    texts = grid.texts(0)
    first = grid.column(0)
    has_names = not grid.all_match(first[1:], _TICK) or (
        not texts[0] and (first[1:] != EMPTY).all()
    )
    has_header = not all(map(_TICK.fullmatch, texts[has_names:])) or (has_names and not texts[0])
    if (
        has_header
        and grid.words is None
        and not has_names
        and grid.source.format == "adjacency-matrix"
    ):
        has_header = False
    if grid.source.format == "adjacency-matrix" and len(grid.rows) == grid.width and texts[0]:
        has_names = has_header = not all(map(building.NUMBER.fullmatch, texts))
    body = grid.below(has_header)
    names = [grid.word(cell) for cell in first[has_header:].tolist()] if has_names else None
    has_corner = has_names and has_header and (len(texts) >= body.width or not texts[0])
    if has_names:
        body = replace(body, rows=body.rows.keeping(body.rows.places() > 0))
    return _Matrix(
        body, texts[0] if has_corner else "", names, texts[has_corner:] if has_header else None
    )


def _orientation(matrix: _Matrix, row: Ints, column: Ints, height: int, width: int) -> str:
    """Textbooks put the edges in the columns, unless something speaks against it."""
    role = headers.role_of(matrix.corner)
    if role in ("edge", "vertex", "members"):
        return "matrix-transposed" if role == "edge" else "matrix"
    for names, layout in ((matrix.column_names, "matrix"), (matrix.row_names, "matrix-transposed")):
        if names and all(map(EDGE_NAME.fullmatch, names)):
            return layout
    if bool(matrix.column_names) != bool(matrix.row_names):  # what has names is the vertices
        return "matrix-transposed" if matrix.column_names else "matrix"
    empty_column, empty_row = len(np.unique(column)) < width, len(np.unique(row)) < height
    return "matrix-transposed" if empty_column and not empty_row else "matrix"


def _symmetric(row: Ints, column: Ints) -> bool:
    row, column = row.astype(np.int64), column.astype(np.int64)
    return np.array_equal(np.sort(row << 32 | column), np.sort(column << 32 | row))


def _graph(matrix: _Matrix, row: Ints, column: Ints, cells: Ints, square: bool) -> Hypergraph:
    body = matrix.body
    source = body.source
    if not square:
        raise source.error(
            None, "an adjacency matrix needs the same vertices as rows and as columns."
        )
    values = np.ones(len(cells))
    for at in np.flatnonzero(~body.match(cells, _TICK)).tolist():
        values[at] = building.weight(
            source, int(body.rows.lines[row[at]]), body.word(cells[at]), "an edge"
        )
    labels, place = _labels(source, matrix.column_names, len(body.rows))
    symmetric = _symmetric(row, column)
    kept = row <= column if symmetric and source.wants != "digraph" else row >= 0
    pairs = place[np.column_stack((row, column))[kept]]
    directed = (source.wants == "digraph" or False) if symmetric else None
    return building.graph(
        source,
        labels,
        pairs,
        directed=directed,
        edge_weights=None if (values == 1).all() else values[kept],
    )


def _labels(source: Source, names: list[str] | None, n: int) -> tuple[Sequence[Label], Ints]:
    if names is None:
        return range(1, n + 1), np.arange(n)
    seen: set[str] = set()
    for name in names:
        if name in seen or not name:
            raise source.error(
                None,
                f'the matrix names the vertex "{shown(name)}" twice.'
                if name
                else "a vertex of the matrix has no name.",
            )
        seen.add(name)
    return building.in_order(building.typed(names))
