"""What a grid's columns hold, told by their headings or else by their cells."""

import re
from dataclasses import replace

import numpy as np

from hitset.formats import building
from hitset.formats.source import HEAD
from hitset.formats.tables import headers
from hitset.formats.tables.columns import Columns
from hitset.formats.tables.grid import EDGE_NAME, EMPTY, Grid
from hitset.model.ragged import Ints

NAMED = {
    plan.layout: plan
    for plan in (
        Columns("named-rows", ignored=(0,)),
        Columns("pairs", vertices=(1,), edge=0),
        Columns("pairs-swapped", vertices=(0,), edge=1),
        Columns("edge-list", vertices=(0, 1), weight=2, graph=True),
        Columns("adjacency-list", graph=True, fans_out=True),
    )
}
_MAY_BE_WEIGHTS = "The third column was read as vertices. It may be weights."
_DECIMAL = re.compile(r"[-+]?([0-9]*[.,][0-9]+([eE][-+]?[0-9]+)?|[0-9]+[eE]-[0-9]+)")


def by_header(grid: Grid, header: list[str]) -> Columns | None:
    """The columns as their headings name them; None if no heading is known."""
    roles = [headers.role_of(text) if text else "name" for text in header]
    if coordinates := _coordinates(grid, header):
        return coordinates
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
    tail, head, edge = first("source"), first("target"), first("edge", "name")
    if tail is not None and head is not None:
        directed = header[tail].lower() == "tail" or _says_directed(grid, header) or None
        return replace(
            plan, layout="edge-list", vertices=(tail, head), graph=True, directed=directed
        )
    held = [i for i, role in enumerate(roles) if role in ("vertex", "members")]
    if edge is not None and len(held) == 1 and grid.width <= len(header):
        layout, lists = "pairs" if edge < held[0] else "pairs-swapped", roles[held[0]] == "members"
        return replace(plan, layout=layout, vertices=(held[0],), edge=edge, lists=lists)
    ignored = [i for i, role in enumerate(roles) if role not in ("vertex", "members", None)]
    if len(held) > 1:  # beside "vertex 1" and "vertex 2", another heading means something else
        ignored = [i for i, text in enumerate(header) if i not in held and (text or i == 0)]
    layout = "named-rows" if 0 in ignored else ""
    return replace(plan, layout=layout, ignored=tuple(ignored), graph=None)


def _coordinates(grid: Grid, header: list[str]) -> Columns | None:
    """row, col, value: the entries of a sparse matrix. Its rows are edges, unless it is a graph."""
    if not re.fullmatch(
        r"rows?,col(umn)?s?(,(val(ue)?s?|data|entry))?|i,j,val(ue)?", ",".join(header).lower()
    ):
        return None
    if grid.source.wants in ("graph", "digraph"):
        return None
    if len(header) == 2:
        grid.source.offer("pairs", "Each row may name an edge and one of its vertices.", True)
        return None
    grid.source.offer("edge-list", "The matrix's rows were read as edges. It may be a graph's.")
    return replace(NAMED["pairs"], entry=2, headings=header)


def _by_comment(grid: Grid) -> Columns | None:
    """SNAP's comments name the columns, `# FromNodeId ToNodeId Sign`, or at least a graph."""
    found = re.match(rb"(?:\s*+[#%].*+)*+", grid.source.data[:HEAD])
    if not found or grid.width < 3:
        return None
    lines = (re.findall(r"[^\s,;#%]+", x) for x in found[0].decode(errors="ignore").split("\n"))
    for header in lines:
        roles = list(map(headers.role_of, header))
        ends = [roles.index(role) for role in ("source", "target") if role in roles]
        if ends == [0, 1] or (len(ends) == 2 and len(header) == grid.width):
            third = min({0, 1, 2} - set(ends))
            timed = re.search(r"(?i)time|ts$|date|year", "".join(header[third : third + 1]))
            return replace(
                NAMED["edge-list"], vertices=tuple(ends), weight=None if timed else third
            )
    snap = re.search(rb"(?s)# (Und|D)irected graph.*# Nodes: ", found[0])
    return NAMED["edge-list"] if snap else None


def _says_directed(grid: Grid, header: list[str]) -> bool:
    """Gephi's column Type."""
    types = [i for i, text in enumerate(header) if text.lower() == "type"]
    return bool(types) and grid.all_match(grid.column(types[0]), re.compile("(?i)directed"))


def by_content(grid: Grid) -> Columns:
    """The likeliest layout of rows with no telling header. Other likely ones are offered."""
    source, extras = grid.source, grid.extras
    wants_graph = source.wants in ("graph", "digraph")
    if extras.directed is not None:
        return Columns("edge-list", graph=True, directed=extras.directed or None)
    if extras.names and np.isin(list(extras.names.values()), grid.rows.values).any():
        if wants_graph:
            return NAMED["adjacency-list"]
        source.offer("adjacency-list", "Each line may name a vertex and then its neighbours.")
    if extras.explicit or not len(grid.rows):
        return Columns(graph=None)
    if grid.width < 2:
        return Columns()
    if source.wants != "colours" and (plan := _by_comment(grid)):
        return plan
    if grid.rows.sizes.min() < 2:
        return Columns(graph=None)
    if source.wants == "colours" and _ends_in_colours(grid):
        return Columns("coloured")
    if not wants_graph and (layout := _names_edges(grid)):
        return NAMED[layout]
    if grid.width in (3, 4) and _has_weights(grid, wants_graph):
        return NAMED["edge-list"]
    return Columns(graph=None)


def _stand_alone(grid: Grid, column: Ints) -> bool:
    """Whether the words of a column are in no other."""
    return bool(np.isin(grid.rows.values, column).sum() == len(column))


def _ends_in_colours(grid: Grid) -> bool:
    if _stand_alone(grid, grid.rows.values[grid.rows.starts[1:] - 1]):
        return True
    grid.source.offer("coloured", "The last word of each line may be the edge's colour.")
    return False


def _names_edges(grid: Grid) -> str | None:
    """The layout, if the first column holds e1, e2, … and no other column holds the like."""
    source, head = grid.source, replace(grid, rows=grid.rows[:10_000])
    first = head.column(0)
    repeats = len(np.unique(first)) < len(first)
    named = len(first) > 1 and grid.words is not None and head.all_match(first, EDGE_NAME)
    if named and head.match(head.rows.values, EDGE_NAME).sum() == len(first):
        source.offer("lines", "The first column was read as edges' names. It may hold vertices.")
        return "pairs" if repeats and grid.width == 2 else "named-rows"
    # Numbers may stand for edges in one column and for vertices in another.
    counted = grid.tabular and head.all_match(first, building.INTEGER)
    steps = np.diff([int(head.word(cell)) for cell in first.tolist()]) if counted else None
    apart = _stand_alone(head, first)
    if grid.width == 2:
        second = head.column(1)
        if repeats and (apart or (steps is not None and np.isin(steps, (0, 1)).all())):
            source.offer("pairs", "Each row may name an edge and one of its vertices.")
        if apart and len(np.unique(second)) < len(second):
            source.offer("pairs-swapped", "Each row may name a vertex and an edge that holds it.")
    elif (
        grid.tabular
        and len(first) > 2
        and (apart and not repeats if steps is None else (steps == 1).all())
    ):
        source.offer("named-rows", "The first column may hold the edges' names or numbers.")
    return None


def _has_weights(grid: Grid, wants_graph: bool) -> bool:
    """Whether rows of three are two ends and a weight, or else three vertices."""
    head = replace(grid, rows=grid.rows[:10_000])
    u, v, w = (head.column(place) for place in range(3))
    even = grid.rows.sizes.min() == grid.width
    if not head.all_match(w if even else w[w != EMPTY], building.NUMBER):
        return False
    ends = np.concatenate((u, v))
    decimals = head.match(w, _DECIMAL).any() and not head.match(ends, _DECIMAL).any()
    between_names = len(w) > 1 and not head.match(ends, building.NUMBER).any()
    listed = grid.source.suffix in (".edgelist", ".edges", ".ncol")
    if not even and not (grid.width == 3 and (decimals or (between_names and listed))):
        if between_names or listed:
            grid.source.offer("edge-list", _MAY_BE_WEIGHTS, likely=True)
        return False
    if wants_graph or decimals or between_names:
        grid.source.offer("lines", "The third column was read as weights. It may hold vertices.")
        return True
    few = len(w) > 10 and len(np.unique(w)) <= 2
    if few or listed or (grid.width == 3 and ((w == u).any() or (w == v).any())):
        grid.source.offer("edge-list", _MAY_BE_WEIGHTS, likely=True)
    return False
