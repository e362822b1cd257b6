"""How a grid is laid out: one edge a row, an edge list, edge–vertex pairs, or a matrix."""

import re
from dataclasses import replace

import numpy as np

from hitset.formats import building, cells, columns, headers, matrices, packing
from hitset.formats.columns import Columns
from hitset.formats.grid import EDGE_NAME, EMPTY, Grid
from hitset.formats.integers import Rows
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph

_OPEN = ("", "csv", "xlsx")  # formats that leave the layout to the content
_MATRICES = ("matrix", "matrix-transposed", "adjacency-matrix")
_MISSING = re.compile(r"nan|NaN|NA|N/A|#N/A|null|NULL|None")


def parse(source: Source, numbers: Rows | None = None) -> Hypergraph:
    """Read in the layout that `source.format` names, or else in the one that the cells show."""
    layout = "" if source.format in _OPEN else source.format
    grid = _without_missing(cells.grid_of(source, numbers))
    grid = _without_heading_line(grid)
    if not len(grid.rows) and not grid.extras.declares:
        raise source.error(None, "there is no edge in it. Give one edge a line, such as: a b c")
    if layout in ("lines", "words"):
        return columns.build(grid, Columns())
    plain = "xlsx" if packing.is_zip(source.data) else "csv" if grid.tabular else "lines"
    source.format = layout or plain
    extras = grid.extras
    explicit = extras.declares or extras.names or extras.colours or extras.directed is not None
    top = headers.Top(0, False) if explicit else headers.top_of(grid)
    if top.titles:
        _drop(grid, "title_rows", top.titles, "Rows above the data", grid.texts(0))
        grid = grid.below(top.titles)
    if layout in _MATRICES or (not layout and not explicit and matrices.looks_like(grid)):
        return matrices.parse(grid, layout)
    header: list[str] = []
    if top.header or (len(grid.rows) and _asks_for_header(grid, layout)):
        header = grid.texts(0)
        _drop(grid, "header_rows", 1, "Header rows", header, offer=not headers.is_known(header))
        grid = grid.below(1)
    elif not layout and not explicit:
        _offer_header(grid)
    plan = _forced(layout) or _by_header(grid, header) or _by_content(grid, bool(explicit))
    if plan.layout == "coloured":
        from hitset.formats import coloured

        source.note("The last word of each line was read as the edge's colour.")
        return coloured.parse(source, grid)
    source.format = layout or plan.layout or plain
    if layout and (headed := _by_header(grid, header)) and headed.layout == layout:
        plan = headed
    return columns.build(grid, plan)


def _without_missing(grid: Grid) -> Grid:
    """R and pandas fill short rows up with NA or nan."""
    if not grid.tabular or grid.words is None or grid.source.format == "lines":
        return grid
    marks = [cell for cell, word in enumerate(grid.words) if _MISSING.fullmatch(word)]
    if not marks or headers.role_of(grid.texts(0)[-1]) == "vertex weight":
        return grid
    rows = grid.rows
    missing = np.isin(rows.values, marks)
    last = np.zeros(len(missing), dtype=bool)
    last[rows.starts[1:] - 1] = True
    if not (last | np.roll(missing, -1))[missing].all() or np.ptp(rows.sizes) or grid.width < 3:
        return grid
    word = grid.words[marks[0]]
    grid.source.changed("missing_cells", missing.sum(), f'Cells such as "{word}", read as empty')
    grid.source.offer("lines", f'"{word}" may be the name of a vertex.')
    return replace(grid, rows=rows.keeping(~missing).filled())


def _without_heading_line(grid: Grid) -> Grid:
    """`Edges:` above the edges is no edge without members."""
    rows, names = grid.rows, grid.extras.names
    if len(rows) < 2 or rows.starts[1] > 0:
        return grid
    name = names[int(rows.lines[0])]
    if (
        EDGE_NAME.fullmatch(grid.word(name))
        or (rows.values == name).any()
        or (len(names) > 1 and len(grid.word(name)) < 3)
    ):
        return grid
    del names[int(rows.lines[0])]
    _drop(grid, "title_rows", 1, "Rows above the data", [grid.word(name)], offer=False)
    return grid.below(1)


def _drop(
    grid: Grid, key: str, count: int, what: str, texts: list[str], offer: bool = True
) -> None:
    text = shown((", " if grid.tabular else " ").join(filter(None, texts)))
    grid.source.changed(key, count, f'{what} ("{text}"), not read as edges')
    if offer:
        grid.source.offer("lines", f'"{text}" may be an edge like the others.')


def _asks_for_header(grid: Grid, layout: str) -> bool:
    """In a table of pairs, a first row of plain words that never come again is a header."""
    if layout in ("pairs", "pairs-swapped") and grid.tabular and len(grid.rows) > 2:
        words = all(re.fullmatch(r"\D{3,}", text) for text in grid.texts(0))
        return words and not headers.recurs(grid, 0)
    return layout == "headed-rows"


def _offer_header(grid: Grid) -> None:
    if len(grid.rows) < 3 or (grid.words is None and not grid.tabular):
        return
    texts = grid.texts(0)
    counting = texts == [str(i) for i in range(grid.width)]
    words = not any(map(str.isdigit, texts)) and not headers.recurs(grid, 0)
    if (counting and grid.tabular) or (words and (grid.tabular or max(map(len, texts)) > 2)):
        text = shown(", ".join(texts))
        grid.source.offer("headed-rows", f'"{text}" was read as an edge. It may be a header.')


def _forced(layout: str) -> Columns | None:
    return {
        "named-rows": Columns(layout, ignored=(0,)),
        "pairs": Columns(layout, vertices=(1,), edge=0),
        "pairs-swapped": Columns(layout, vertices=(0,), edge=1),
        "edge-list": Columns(layout, vertices=(0, 1), weight=2, graph=True),
        "adjacency-list": Columns(layout, graph=True, fans_out=True),
    }.get(layout)


def _by_header(grid: Grid, header: list[str]) -> Columns | None:
    """The columns as their headings name them."""
    roles = [headers.role_of(text) if text else "name" for text in header]
    if not any(roles):
        return None

    def first(*wanted: str) -> int | None:
        return next((roles.index(role) for role in wanted if role in roles), None)

    plan = Columns(
        weight=first("edge weight", "weight"),
        colour=first("colour"),
        vertex_weight=first("vertex weight"),
        headings=header,
    )
    source, target, edge = first("source"), first("target"), first("edge", "name")
    if source is not None and target is not None:
        arcs = header[source].lower() == "tail" or _says_directed(grid, header)
        return replace(
            plan, layout="edge-list", vertices=(source, target), graph=True, directed=arcs or None
        )
    held = [i for i, role in enumerate(roles) if role in ("vertex", "members")]
    if edge is not None and len(held) == 1 and grid.width <= len(header):
        layout = "pairs" if edge < held[0] else "pairs-swapped"
        return replace(
            plan, layout=layout, vertices=(held[0],), edge=edge, lists=roles[held[0]] == "members"
        )
    ignored = [i for i, role in enumerate(roles) if role not in ("vertex", "members", None)]
    if len(held) > 1 and roles[0] is None:
        ignored.append(0)
    named = {"layout": "named-rows"} if 0 in ignored else {"graph": None}
    return replace(plan, ignored=tuple(ignored), **named)  # type: ignore[arg-type]


def _says_directed(grid: Grid, header: list[str]) -> bool:
    """Gephi's column Type."""
    types = [i for i, text in enumerate(header) if text.lower() == "type"]
    return bool(types) and grid.all_match(grid.column(types[0]), re.compile("(?i)directed"))


def _by_content(grid: Grid, explicit: bool) -> Columns:
    """The layout of rows that have no telling header."""
    source, extras = grid.source, grid.extras
    wants_graph = source.wants in ("graph", "digraph")
    if extras.directed is not None:
        return Columns("edge-list", graph=True, directed=extras.directed or None)
    if extras.names and np.isin(list(extras.names.values()), grid.rows.values).any():
        if wants_graph:
            return Columns("adjacency-list", graph=True, fans_out=True)
        source.offer("adjacency-list", "Each line may name a vertex and then its neighbours.")
    if not len(grid.rows) or grid.width < 2:
        if len(grid.rows) > 1 and not explicit:
            source.note("Every edge has one vertex. Part vertices with spaces or commas.")
        return Columns()
    if explicit:
        return Columns(graph=None)
    sizes, first = grid.rows.sizes, grid.column(0)
    if source.wants == "colours" and sizes.min() > 1:
        last = grid.rows.values[grid.rows.starts[1:] - 1]
        if np.isin(grid.rows.values, last).sum() == len(last):
            return Columns("coloured")
        source.offer("coloured", "The last word of each line may be the edge's colour.")
    if (
        grid.words is not None
        and not wants_graph
        and sizes.min() > 1
        and _are_edge_names(grid, first)
    ):
        source.offer("lines", "The first column was read as edges' names. It may hold vertices.")
        repeats = len(np.unique(first)) < len(first)
        return _forced("pairs" if repeats and grid.width == 2 else "named-rows") or Columns()
    if grid.width == 2 and not wants_graph and sizes.min() == 2:
        _offer_pairs(grid, first, grid.column(1))
    if sizes.min() == grid.width in (3, 4) and _has_weights(grid, wants_graph):
        return Columns("edge-list", vertices=(0, 1), weight=2, graph=True)
    if len(first) > 2 and grid.tabular and sizes.min() > 1 and _names_rows(grid, first):
        source.offer("named-rows", "The first column may hold the edges' names or numbers.")
    return Columns(graph=None)


def _are_edge_names(grid: Grid, first: np.ndarray) -> bool:
    """Whether the first column holds e1, e2, … and no other column holds the like."""
    if len(first) < 2 or not grid.all_match(first, EDGE_NAME):
        return False
    return bool(grid.match(grid.rows.values, EDGE_NAME).sum() == len(first))


def _names_rows(grid: Grid, first: np.ndarray) -> bool:
    if grid.words is None:
        return bool(first[0] <= 1 and (np.diff(first) == 1).all())
    return bool(np.isin(grid.rows.values, first).sum() == len(set(first.tolist())) == len(first))


def _offer_pairs(grid: Grid, first: np.ndarray, second: np.ndarray) -> None:
    first, second = first[:100_000], second[:100_000]
    apart = not np.isin(first, second).any()
    grouped = grid.tabular and grid.words is None and (np.diff(first) >= 0).all()
    if (apart or grouped) and len(np.unique(first)) < len(first):
        grid.source.offer("pairs", "Each row may name an edge and one of its vertices.")
    if apart and len(np.unique(second)) < len(second):
        grid.source.offer("pairs-swapped", "Each row may name a vertex and an edge that holds it.")


def _has_weights(grid: Grid, wants_graph: bool) -> bool:
    """Whether rows of three are two ends and a weight, or else three vertices."""
    source, (u, v, w) = grid.source, (grid.column(place) for place in range(3))
    if grid.words is not None and not grid.all_match(w, building.NUMBER):
        return False
    ends = np.concatenate((u, v))
    unlike = grid.words is not None and (
        (
            not grid.all_match(w, building.INTEGER)
            and not grid.match(ends, re.compile(r".*[.,].*")).any()
            and grid.match(w, re.compile(r".*[.,].*")).any()
        )
        or (len(w) > 1 and not grid.match(ends[ends != EMPTY], building.NUMBER).any())
    )
    if wants_graph or unlike:
        source.offer("lines", "The third column was read as edge weights. It may hold vertices.")
        return True
    few = len(w) > 10 and len(np.unique(w[:10_000])) <= 2
    if grid.width == 3 and (few or (w == u).any() or (w == v).any()):
        source.offer("edge-list", "The third column was read as vertices. It may hold weights.")
    return False
