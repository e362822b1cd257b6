"""Incidence and adjacency matrices in a grid, with or without names for rows and columns."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hitset.formats import building
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Source, shown
from hitset.formats.tables import headers
from hitset.formats.tables.grid import EDGE_NAME, EMPTY, Grid
from hitset.model import Hypergraph, Label, ragged
from hitset.model.exact import Weights
from hitset.model.ragged import Ints

_OFF = re.compile(r"(?i)|0([.,]0+)?(e[-+]?0+)?|false|no|-|\.")
_TICK = re.compile(rf"{_OFF.pattern}|1([.,]0+)?(e[-+]?0+)?|true|yes|x|✓|✔|×")
_ENTRY = re.compile(rf"{_TICK.pattern}|{building.NUMBER.pattern}")
LAYOUTS = {
    "matrix": "The rows may be vertices, and the columns edges.",
    "matrix-transposed": "The rows may be edges, and the columns vertices.",
    "adjacency-matrix": "The matrix is square, and may be that of a graph.",
}


class _Matrix:
    """A grid, parted into the names along its sides and the entries that are not zero."""

    def __init__(self, grid: Grid, entry: re.Pattern[str] = _TICK) -> None:
        top, left = grid.texts(0), grid.column(0)
        empty_corner = not top[0] and bool((left[1:] != EMPTY).all())
        named = empty_corner or not grid.all_match(left[1:], entry)
        headed = empty_corner or grid.source.headed or not all(map(entry.fullmatch, top[named:]))
        body = grid.below(headed)
        cornered = named and headed and (empty_corner or len(top) >= body.width)
        if named:
            body = replace(body, rows=body.rows.keeping(body.rows.places() > 0))
        self.body, self.corner = body, top[0] if cornered else ""
        self.row_names = [grid.word(cell) for cell in left[headed:].tolist()] if named else []
        self.column_names = top[cornered:] if headed else []
        self.height, self.width = len(body.rows), len(self.column_names) or body.width
        self.on = ~body.match(body.rows.values, _OFF)
        self.row = ragged.row_of(body.rows.starts)[self.on].astype(np.int64)
        self.column = body.rows.places()[self.on]

    @property
    def square(self) -> bool:
        return self.height == self.width and self.row_names in ([], self.column_names)

    @property
    def symmetric(self) -> bool:
        there, back = self.row << 32 | self.column, self.column << 32 | self.row
        return np.array_equal(np.sort(there), np.sort(back))

    @property
    def readings(self) -> dict[str, bool]:
        """Which layouts give an instance of their own. No edge may be empty."""
        mirrored = self.square and self.symmetric and not self.column_names
        return {
            "matrix": len(np.unique(self.column)) == self.width,
            "matrix-transposed": len(np.unique(self.row)) == self.height and not mirrored,
            "adjacency-matrix": self.square,
        }


def looks_like(grid: Grid) -> bool:
    """Whether the grid is a table of ticks, or of numbers with the same names on both sides."""
    head = replace(grid, rows=grid.rows[:200])
    if len(head.rows) < 2 or head.width < 3:
        return False
    typed_numbers = grid.words is None and not grid.tabular
    if typed_numbers and np.ptp(head.rows.sizes[1:]) and head.rows.values.max() > 1:
        return False
    matrix = _Matrix(head)
    body, names = matrix.body, matrix.row_names
    if (
        names
        and names == matrix.column_names[:199]
        and (matrix.symmetric or not names[0].isdigit())
    ):
        return body.all_match(body.rows.values, _ENTRY)
    # Under a header, a few other cells are mistakes in a matrix, which `parse` points out.
    share = 0.7 if matrix.column_names and not matrix.on.all() and not typed_numbers else 1
    if not matrix.on.any() or body.match(body.rows.values, _TICK).mean() < share:
        return False
    if (body.rows.values == EMPTY).any() or not head.texts(0)[0]:
        return True
    # As lists of vertices, the rows would hold 0 and 1 over and over.
    rows = body.rows
    repeats = len(ragged.sort_rows(rows.starts, rows.values)[1]) < len(rows.values)
    even = np.ptp(rows.sizes) == 0 and body.width > 1
    return bool(even and not matrix.on.all() and (repeats or (names and matrix.column_names)))


def tidied(grid: Grid) -> tuple[Grid, list[str], Ints | None]:
    """A matrix under a header, with its names moved to the front and without other text columns.

    Also returns the headings of those columns, and the cells of a column of weights. Any other
    grid comes back as it is.
    """
    top, body = grid.texts(0), replace(grid, rows=grid.rows[1:200])
    if grid.words is None or len(body.rows) < 2 or not 3 <= len(top) == grid.width:
        return grid, [], None
    worded = ~body.match(body.rows.values, _ENTRY)
    places, filled = body.rows.places(), body.rows.values != EMPTY
    words, cells = (np.bincount(places[some], minlength=len(top)) for some in (worded, filled))
    roles = [headers.role_of(text) for text in top]
    naming = ("name", "vertex", "edge")
    weighed = [place for place, role in enumerate(roles) if "weight" in (role or "")][:1]
    texts = [
        place
        for place, role in enumerate(roles)
        if role == "remark"
        or place in weighed
        or (role in naming and roles.count(role) == 1)
        or words[place] == cells[place] > 0
        or not top[place]
    ]
    ticks = [place for place in range(len(top)) if place not in texts]
    if (
        texts in ([], [0])
        or len(ticks) < max(2, len(texts) - len(weighed))
        or words[ticks].sum() > 2
    ):
        return grid, [], None
    full = [at for at in texts if cells[at] == len(body.rows) and roles[at] != "remark"]
    full = [at for at in full if at not in weighed]
    names = sorted(full, key=lambda at: roles[at] not in naming)[:1]
    table = np.column_stack([grid.column(place) for place in (*names, *ticks)])
    rows = Rows(table.shape[1] * np.arange(len(table) + 1), table.ravel(), grid.rows.lines)
    ignored = [top[place] for place in texts if place not in (*names, *weighed)]
    return replace(grid, rows=rows), ignored, grid.column(weighed[0])[1:] if weighed else None


def parse(grid: Grid, layout: str, weights: Ints | None = None) -> Hypergraph:
    """`layout` is one of `LAYOUTS`, or empty to tell it by the names and the problem.

    `weights` has a cell for each row below the header.
    """
    source = grid.source
    if not grid.rows.sizes.all():
        raise source.error(int(grid.rows.lines[grid.rows.sizes.argmin()]), "the row is empty.")
    matrix = _Matrix(grid, _ENTRY if layout == "adjacency-matrix" else _TICK)
    rows = matrix.body.rows
    zeros_written = not matrix.on.all() and not (rows.values == EMPTY).any()
    if (
        odd := rows.lines[
            rows.sizes != matrix.width if zeros_written else rows.sizes > matrix.width
        ]
    ).size:
        raise source.error(
            int(odd[0]), f"each row of this matrix should have {matrix.width} entries."
        )
    source.format = layout or _likeliest(source, matrix)
    for other, possible in () if layout else matrix.readings.items():
        if possible:
            bare = not matrix.row_names and not matrix.column_names
            likely = bare and source.format != "adjacency-matrix"
            source.offer(other, LAYOUTS[other], likely)
    costs = None if weights is None else grid.below(1).numbers(weights, "the row")
    if source.format == "adjacency-matrix":
        return _graph(source, matrix, costs)
    return _hypergraph(source, matrix, costs, by_rows=source.format == "matrix-transposed")


def _likeliest(source: Source, matrix: _Matrix) -> str:
    """Textbooks put the edges in the columns, unless something speaks against it."""
    if matrix.square:
        alike = matrix.row_names and (matrix.symmetric or not matrix.row_names[0].isdigit())
        if alike or source.wants in ("graph", "digraph"):
            return "adjacency-matrix"
    if (role := headers.role_of(matrix.corner)) in ("edge", "vertex", "members"):
        by_rows = role == "edge"
    elif _are_edge_names(matrix.column_names) != _are_edge_names(matrix.row_names):
        by_rows = _are_edge_names(matrix.row_names)
    elif bool(matrix.column_names) != bool(
        matrix.row_names
    ):  # the side with names has the vertices
        by_rows = bool(matrix.column_names)
    else:
        by_rows = matrix.readings["matrix-transposed"] and not matrix.readings["matrix"]
    return "matrix-transposed" if by_rows else "matrix"


def _are_edge_names(names: list[str]) -> bool:
    return bool(names) and all(map(EDGE_NAME.fullmatch, names))


def _hypergraph(
    source: Source, matrix: _Matrix, costs: Weights | None, by_rows: bool
) -> Hypergraph:
    body, rows = matrix.body, matrix.body.rows
    if (odd := np.flatnonzero(~body.match(rows.values, _TICK))).size:
        word = shown(body.word(rows.values[odd[0]]))
        raise source.error(rows.line_of(odd[0]), f'"{word}" is neither 0 nor 1.')
    sides = [
        (matrix.column, matrix.width, matrix.column_names),
        (matrix.row, matrix.height, matrix.row_names),
    ]
    (edges, m, edge_names), (vertices, n, names) = sides[::-1] if by_rows else sides
    side, sizes = "row" if by_rows else "column", np.bincount(edges, minlength=m)
    if not sizes.all():
        at = int(sizes.argmin())
        raise source.error(
            int(rows.lines[at]) if by_rows else None,
            f"{side} {at + 1} of the matrix is an empty edge, so nothing can hit it.",
        )
    labels, place = _labels(source, names, n)
    source.note(f"The {side}s of the matrix were read as edges.")
    members = place[vertices[np.argsort(edges, kind="stable")]]
    given: dict[str, Any] = {"edge_weights": costs} if by_rows else {"weights": _at(place, costs)}
    built = building.hypergraph(source, labels, ragged.starts_of(sizes), members, **given)
    return building.name_edges(built, edge_names)


def _graph(source: Source, matrix: _Matrix, costs: Weights | None) -> Hypergraph:
    if not matrix.square:
        raise source.error(None, "an adjacency matrix has the same vertices along both sides.")
    body, cells = matrix.body, matrix.body.rows.values[matrix.on]
    values = np.ones(len(cells), dtype=object)
    for at in np.flatnonzero(~body.match(cells, _TICK)).tolist():
        line = int(body.rows.lines[matrix.row[at]])
        values[at] = building.edge_value(source, line, body.word(cells[at]))
    labels, place = _labels(source, matrix.column_names, matrix.height)
    pairs, directed = place[np.column_stack((matrix.row, matrix.column))], None
    if matrix.symmetric and source.wants != "digraph":
        once = matrix.row <= matrix.column
        pairs, values, directed = pairs[once], values[once], False
    weights = None if (values == 1).all() else values
    return building.graph(
        source, labels, pairs, directed=directed, weights=_at(place, costs), edge_weights=weights
    )


def _at(place: Ints, costs: Weights | None) -> Weights | None:
    """The rows' weights, in the order of the vertices."""
    return None if costs is None else costs[np.argsort(place)]


def _labels(source: Source, names: list[str], n: int) -> tuple[Sequence[Label], Ints]:
    if not names:
        return range(1, n + 1), np.arange(n)
    if "" in names:
        raise source.error(None, f"vertex {names.index('') + 1} of the matrix has no name.")
    if (twice := building.repeated(names)) is not None:
        raise source.error(None, f'the matrix names the vertex "{shown(twice)}" twice.')
    return building.in_order(building.typed(names))
