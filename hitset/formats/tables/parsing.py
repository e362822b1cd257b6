"""Text, CSV and workbooks: from cells, past any title and header, to an instance."""

import re
from dataclasses import replace

import numpy as np

from hitset.formats.files import compression
from hitset.formats.parsers import coloured
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Source, shown
from hitset.formats.tables import cells, columns, doubts, headers, layouts, matrices
from hitset.formats.tables.columns import Columns
from hitset.formats.tables.grid import EDGE_NAME, Grid
from hitset.model import Hypergraph

_OPEN = ("", "text", "csv", "xlsx")  # formats that leave the layout to the content
_MISSING = re.compile(r"nan|NaN|NA|N/A|#N/A|null|NULL|None")


def parse(source: Source, numbers: Rows | None = None) -> Hypergraph:
    """Read in the layout that `source.format` names, or else in the one that the cells show."""
    return instance_of(cells.grid_of(source, numbers))


def instance_of(grid: Grid) -> Hypergraph:
    """As `parse`, from the cells on."""
    source, grid = grid.source, _without_heading_line(grid)
    layout = "" if source.format in _OPEN else source.format
    if not len(grid.rows) and not grid.extras.declares:
        raise source.error(None, "there is no edge in it. Give one edge a line, such as: a b c")
    if layout in ("lines", "words"):
        return columns.build(grid, Columns())
    titles, headed = headers.top_of(grid)
    grid = headers.without_top(grid, titles, "title", doubt=not headed)
    if len(grid.rows) and (layout in matrices.LAYOUTS or not layout):
        matrix, ignored, weights = matrices.tidied(grid)
        if layout or (_is_matrix(matrix) and (matrix is grid or _may_head_matrix(grid))):
            columns.report_unused(source, ignored)
            return matrices.parse(matrix, layout, weights)
    header = grid.texts(0) if headed or _asks_for_header(grid, layout) else []
    if not header and not layout:
        _offer_header(grid)
    grid = headers.without_top(grid, bool(header), "header", doubt=not headers.is_known(header))
    if "vertex weight" not in header:  # our own tables are taken as they are
        if header and not len(grid.rows):
            raise source.error(None, "there is no edge below the header.")
        grid = _without_missing(grid)
    plan = layouts.by_header(grid, header)
    if layout in layouts.NAMED and (plan is None or plan.layout != layout):
        plan = layouts.NAMED[layout]
    if plan is None:
        plan = layouts.by_content(grid)
        if not layout and not source.is_ours and plan.layout in ("", "named-rows"):
            doubts.examine(grid, plan)
    doubts.doubt_total(grid)
    if header and not layout and not headers.is_known(header):
        doubts.doubt_sides(grid, plan)
    if plan.layout == "coloured":
        source.note("The last word of each line was read as the edge's colour.")
        return coloured.parse(source, grid)
    source.format = layout or plan.layout or _plain_format(grid)
    return columns.build(grid, plan)


def _plain_format(grid: Grid) -> str:
    if grid.tabular:
        return "xlsx" if compression.is_zip(grid.source.data) else "csv"
    return "text" if grid.source.changes.keys() & {"title_rows", "header_rows"} else "lines"


def _is_matrix(grid: Grid) -> bool:
    return not grid.extras.explicit and _may_head_matrix(grid) and matrices.looks_like(grid)


def _may_head_matrix(grid: Grid) -> bool:
    top = grid.texts(0)
    over_names = headers.role_of(top[0]) in ("edge", "name") and not any("weight" in x for x in top)
    return over_names or not headers.is_known(top)


def _without_heading_line(grid: Grid) -> Grid:
    """`Edges:` above the edges is no edge without members."""
    rows, names = grid.rows, grid.extras.names
    if len(rows) < 2 or rows.starts[1] > 0:
        return grid
    name = names[int(rows.lines[0])]
    word = grid.word(name)
    like_the_others = len(names) == len(rows) and not headers.role_of(word) and " " not in word
    if like_the_others or EDGE_NAME.fullmatch(word):
        return grid
    del names[int(rows.lines[0])]
    grid.source.changed("title_rows", 1, f'Title rows ("{shown(word)}"), not read as edges')
    return grid.below(1)


def _asks_for_header(grid: Grid, layout: str) -> bool:
    """In a table of pairs, a first row of plain words that never come again is a header."""
    if layout in ("pairs", "pairs-swapped") and grid.tabular and len(grid.rows) > 2:
        words = all(re.fullmatch(r"\D{3,}", text) for text in grid.texts(0))
        return words and not headers.recurs(grid, 0)
    return layout == "headed-rows" and len(grid.rows) > 0


def _offer_header(grid: Grid) -> None:
    if len(grid.rows) < 3 or grid.extras.explicit:
        return
    texts = grid.texts(0)
    counting = grid.tabular and texts == [str(i) for i in range(grid.width)]  # as pandas writes
    words = not any(map(str.isdigit, texts)) and (grid.tabular or max(map(len, texts)) > 2)
    if counting or (words and not headers.recurs(grid, 0)):
        about = f'"{headers.first_row(grid)}" was read as an edge. It may be a header.'
        grid.source.offer("headed-rows", about, likely=grid.tabular)


def _without_missing(grid: Grid) -> Grid:
    """R and pandas fill short rows up with NA or nan."""
    rows = grid.rows
    if not grid.tabular or grid.words is None or grid.width < 3 or np.ptp(rows.sizes):
        return grid
    marks = [cell for cell, word in enumerate(grid.words) if _MISSING.fullmatch(word)]
    missing = np.isin(rows.values, marks).reshape(len(rows), -1)
    if not missing.any() or missing[:, 0].any() or (missing[:, :-1] > missing[:, 1:]).any():
        return grid
    word = grid.words[marks[0]]
    grid.source.changed("missing_cells", missing.sum(), f'Cells such as "{word}", read as empty')
    grid.source.offer("lines", f'"{word}" may be the name of a vertex.')
    return replace(grid, rows=rows.keeping(~missing.ravel()))
