"""A grid as an instance, once it is known what each column holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hitset.formats import building
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import DELETE_EDGES, Source, shown
from hitset.formats.tables.grid import EMPTY, Grid, GridBuilder
from hitset.model import Hypergraph, ragged
from hitset.model.exact import Weights, as_weights
from hitset.model.ragged import Flags, Floats, Ints

_VERTEX_WEIGHT = ("weight", "weights", "cost")


@dataclass(frozen=True)
class Columns:
    """What the columns hold. By default each row is an edge, and each cell a vertex."""

    layout: str = ""  # its id among the formats
    vertices: tuple[int, ...] | None = None  # None: all but `ignored`
    ignored: tuple[int, ...] = ()
    edge: int | None = None  # rows that agree here make one edge
    lists: bool = False  # a cell may list several vertices
    weight: int | None = None
    colour: int | None = None
    vertex_weight: int | None = None
    entry: int | None = None  # a row with 0 here does not count
    graph: bool | None = False  # None: a graph if the rows look like one
    directed: bool | None = None
    fans_out: bool = False  # a row is a vertex and its neighbours
    headings: Sequence[str] = ()


@dataclass
class _Edges:
    """Rows of cells, with a weight and a colour for each, and the vertices declared apart."""

    rows: Rows
    weights: Floats | None
    colours: Ints | None
    declared: dict[int, float]

    def keep(self, kept: np.ndarray) -> None:
        self.rows = self.rows.taking(kept)
        self.weights = None if self.weights is None else self.weights[kept]
        self.colours = None if self.colours is None else self.colours[kept]


def build(grid: Grid, plan: Columns) -> Hypergraph:
    """The instance."""
    source = grid.source
    if plan.entry is not None:
        stored = grid.numbers(grid.column(plan.entry), "the entry", signed=True) != 0
        source.changed("zero_entries", len(stored) - stored.sum(), "Entries that are 0, dropped")
        grid = replace(grid, rows=grid.rows.taking(stored))
    edges = _edges(grid, plan)
    if plan.edge is not None:
        _group(grid, plan, edges)
    elif plan.vertex_weight is not None:
        _take_vertex_rows(grid, plan.vertex_weight, edges)
    if plan.lists:
        grid = _split_lists(grid, edges)
    if plan.fans_out:
        _fan_out(grid, edges)
    if (empty := edges.rows.lines[edges.rows.sizes == 0]).size:
        raise source.error(
            int(empty[0]), "the edge is empty, so nothing can hit it. Remove it or fill it."
        )
    if edges.colours is not None and (bare := edges.rows.lines[edges.colours == EMPTY]).size:
        raise source.error(int(bare[0]), "this edge has no colour, and others do. Give each one.")
    coloured = edges.colours is not None and source.wants in (None, "colours")
    is_graph = not coloured and (plan.graph or (plan.graph is None and _is_graph(grid, edges.rows)))
    if is_graph:
        _require_pairs(grid, edges)
        source.format = (
            "edge-list" if source.format in ("lines", "text", "csv", "xlsx") else source.format
        )
    declared = np.array(list(edges.declared), dtype=edges.rows.values.dtype)
    labels, numbers = grid.labelled(np.concatenate((declared, edges.rows.values)))
    given: dict[str, Any] = {"edge_weights": edges.weights}
    if edges.declared:
        given["weights"] = np.ones(len(labels), dtype=object)
        given["weights"][numbers[: len(declared)]] = list(edges.declared.values())
        _doubt_unused(grid, edges)
    members = numbers[len(declared) :]
    if is_graph:
        if edges.colours is not None:
            source.changed(
                "edge_colours", len(edges.rows), "Edge colours that this problem ignores"
            )
        built = building.graph(source, labels, members, directed=plan.directed, **given)
        return building.name_edges(built, _names(grid, plan, edges))
    if edges.colours is not None:
        palette, colours = grid.labelled(edges.colours)
        given["colours"] = [palette[colour] for colour in colours.tolist()]
    _doubt_spaces(grid, labels)
    built = building.hypergraph(source, labels, edges.rows.starts, members, **given)
    return building.name_edges(built, _names(grid, plan, edges))


def _names(grid: Grid, plan: Columns, edges: _Edges) -> list[str]:
    """What each edge is called, where set cover may need that."""
    if grid.source.problem not in (None, "set-cover") or plan.fans_out:
        return []
    by_line, place = grid.extras.names, plan.edge
    if plan.layout == "named-rows" and 0 not in (plan.weight, plan.colour, plan.vertex_weight):
        place = 0
    elif place is None and plan.headings and plan.headings[-1].lower() == "name":
        place = len(plan.headings) - 1
    if place is not None:
        by_line = dict(zip(grid.rows.lines.tolist(), grid.column(place).tolist(), strict=True))
    lines = edges.rows.lines.tolist() if by_line else []
    return [grid.word(by_line.get(line, EMPTY)) for line in lines]


def _edges(grid: Grid, plan: Columns) -> _Edges:
    """Each row's vertices, weight and colour."""
    rows, extras = grid.rows, grid.extras
    if plan.vertices is not None:
        table = np.column_stack([grid.column(place) for place in plan.vertices])
        rows = Rows(len(plan.vertices) * np.arange(len(rows) + 1), table.ravel(), rows.lines)
        used = {*plan.vertices, plan.edge, plan.weight, plan.colour, plan.vertex_weight}
        _report_unused(grid, plan, [place for place in range(grid.width) if place not in used])
    elif plan.ignored:
        rows = rows.keeping(~np.isin(rows.places(), plan.ignored))
        used = {0, plan.weight, plan.colour, plan.vertex_weight}
        _report_unused(grid, plan, [place for place in plan.ignored if place not in used])
    if (rows.values == EMPTY).any():
        rows = rows.keeping(rows.values != EMPTY)
    weights = colours = None
    if plan.weight is not None and plan.weight < grid.width:
        cells = grid.column(plan.weight)
        if plan.headings or grid.all_match(cells[cells != EMPTY], building.NUMBER):
            weights = grid.numbers(cells, "the edge", signed=plan.graph is not False)
            if grid.source.problem in DELETE_EDGES and plan.edge is None:
                _doubt_blanks(grid, cells == EMPTY)
        else:
            grid.source.changed("ignored_columns", 1, "Third columns that hold no weights, ignored")
    elif extras.weights:
        weights = as_weights([extras.weights.get(line, 1) for line in rows.lines.tolist()])
    if plan.colour is not None:
        colours = grid.column(plan.colour)
    elif extras.colours:
        colours = np.array([extras.colours.get(line, EMPTY) for line in rows.lines.tolist()])
    return _Edges(rows, weights, colours, dict(extras.vertices))


def _report_unused(grid: Grid, plan: Columns, unused: list[int]) -> None:
    headings = dict(enumerate(plan.headings))
    report_unused(grid.source, [headings.get(at) or f"column {at + 1}" for at in unused])


def report_unused(source: Source, headings: list[str]) -> None:
    """Tell which columns play no part."""
    names = shown(", ".join(headings[:20]), 80)
    source.changed("ignored_columns", len(headings), f"Columns ignored ({names})")


def _doubt_blanks(grid: Grid, blank: Flags) -> None:
    if blank.any() and not blank.all():
        grid.source.warn(f"A blank weight, as in line {grid.rows.lines[blank][0]}, was read as 1.")


def _take_vertex_rows(grid: Grid, place: int, edges: _Edges) -> None:
    cells = grid.column(place)
    is_vertex = cells != EMPTY
    if (odd := edges.rows.lines[is_vertex & (edges.rows.sizes != 1)]).size:
        raise grid.source.error(int(odd[0]), "a row with a vertex weight must name one vertex.")
    vertices, weights = edges.rows.taking(is_vertex).values, grid.numbers(cells, "the vertex")
    edges.declared |= zip(vertices.tolist(), weights[is_vertex].tolist(), strict=True)
    edges.keep(~is_vertex)


def _group(grid: Grid, plan: Columns, edges: _Edges) -> None:
    """Join the rows that name the same edge. A row that names no edge is a vertex on its own."""
    assert plan.edge is not None and plan.vertices is not None
    names, vertices = grid.column(plan.edge), grid.column(plan.vertices[0])
    weights = None
    if plan.vertex_weight is not None:
        weights = _shared_weights(grid, vertices, plan.vertex_weight)
        if weights is None:
            raise grid.source.error(
                None, "a vertex has two different weights. Give it the same in each row."
            )
    if plan.weight is not None and edges.weights is not None and not plan.lists:
        unnamed = weights is None and plan.headings[plan.weight].lower() in _VERTEX_WEIGHT
        unnamed = unnamed and grid.source.problem != "set-cover"
        if unnamed and (weights := _shared_weights(grid, vertices, plan.weight)) is not None:
            edges.weights = None
        else:
            edges.weights = _shared_weights(grid, names, plan.weight)
            if edges.weights is None:
                grid.source.changed(
                    "incidence_weights", len(names), "Weights of single rows, ignored"
                )
                grid.source.warn("The weights were ignored, as one vertex or edge has several.")
    if (loose := names == EMPTY).any():
        grid.source.note("Rows that name no edge were read as vertices that lie in none.")
    known = (vertices != EMPTY) & (loose | (weights is not None))
    given = np.ones(len(names)) if weights is None else weights
    edges.declared |= zip(vertices[known].tolist(), given[known].tolist(), strict=True)
    edges.keep(~loose)
    distinct, first, group = np.unique(names[~loose], return_index=True, return_inverse=True)
    words = list(map(grid.word, distinct.tolist()))
    building.doubt_odd_word(grid.source, "edges' names", words)
    if twins := building.look_alike(words):
        grid.source.warn(f"The names {twins} look alike, and are different edges.")
    leader = first[group]  # the first row of each row's edge
    owners = np.repeat(leader, edges.rows.sizes)
    members = edges.rows.values[np.argsort(owners, kind="stable")]
    leads = leader == np.arange(len(leader))
    edges.keep(leads)
    sizes = np.bincount(owners, minlength=len(leader))[leads]
    edges.rows = Rows(ragged.starts_of(sizes), members, edges.rows.lines)


def _shared_weights(grid: Grid, keys: Ints, place: int) -> Weights | None:
    """For each row, the weight that the rows with its key give; None if they give several."""
    cells = grid.column(place)
    values, given = grid.numbers(cells, "the vertex"), cells != EMPTY
    distinct, group = np.unique(keys, return_inverse=True)
    shared = np.ones(len(distinct), dtype=values.dtype)
    shared[group[given]] = values[given]
    if (shared[group] != values)[given & (keys != EMPTY)].any():
        return None
    _doubt_blanks(grid, ~np.isin(group, group[given]))
    return shared[group]


def _split_lists(grid: Grid, edges: _Edges) -> Grid:
    """Cells such as "a; b; c", "{a, b}" or "a b c" under a heading such as members."""
    texts = [grid.word(cell) for cell in edges.rows.values[:1000].tolist()]
    mark = next((mark for mark in ";,|" if any(mark in text for text in texts)), None)
    if mark is None and edges.rows.sizes.max(initial=0) > 1:
        return grid  # several rows an edge, so the spaces belong to names
    builder = GridBuilder(grid.source, tabular=False)
    for word in grid.words or ():  # the cells that are known keep their numbers
        builder[word]
    for i, line in enumerate(edges.rows.lines.tolist()):
        lists = (grid.word(cell).strip("{}[]()") for cell in edges.rows.row(i))
        members = [item.strip(" '\"") for text in lists for item in text.split(mark)]
        builder.add(line, filter(None, members), even_empty=True)
    split = builder.grid()
    edges.rows = split.rows
    return replace(grid, words=split.words)


def _fan_out(grid: Grid, edges: _Edges) -> None:
    rows, names = edges.rows, grid.extras.names
    if names and (bare := [line for line in rows.lines.tolist() if line not in names]):
        raise grid.source.error(bare[0], "expected a vertex, a colon and its neighbours.")
    if names:
        centres = np.array([names[line] for line in rows.lines.tolist()], dtype=rows.values.dtype)
    else:
        centres, rows = rows.values[rows.starts[:-1]], rows.keeping(rows.places() > 0)
    edges.declared = dict.fromkeys(centres.tolist(), 1.0) | edges.declared
    owner = ragged.row_of(rows.starts)
    pairs = np.column_stack((centres[owner], rows.values))
    edges.rows = Rows(2 * np.arange(len(pairs) + 1), pairs.ravel(), rows.lines[owner])
    edges.weights, edges.colours = None if edges.weights is None else edges.weights[owner], None


def _is_graph(grid: Grid, rows: Rows) -> bool:
    """Rows of two make a graph. For hitting set, a typed "a a" is the edge {a} all the same."""
    source, sizes = grid.source, rows.sizes
    if source.wants in ("graph", "digraph"):
        return bool(sizes.max(initial=0) <= 2)
    if not len(rows) or (sizes != 2).any():
        return False
    u, v = rows.values.reshape(-1, 2).T
    if not (u == v).any():
        return True
    if source.wants and not _is_network(source.data, u, v):
        source.offer("edge-list", "A vertex named twice in a line may be a self-loop to drop.")
        return False
    source.offer("lines", "A self-loop may be an edge of one vertex, which must then be picked.")
    return True


def _is_network(data: bytes, u: Ints, v: Ints) -> bool:
    """SNAP's files say what they are, or list each edge from both ends."""
    if re.search(rb"FromNodeId|# Nodes: ", data[:2000]):
        return True
    return len(u) > 20 and np.array_equal(np.sort(u), np.sort(v))


def _require_pairs(grid: Grid, edges: _Edges) -> None:
    rows = edges.rows
    if (long := rows.lines[rows.sizes > 2]).size:
        raise grid.source.error(int(long[0]), "expected the two ends of an edge, and found more.")
    if (lone := rows.sizes == 1).any():
        grid.source.changed(
            "lone_vertices", lone.sum(), "Lines with one name, read as a vertex and no edge"
        )
        edges.declared = dict.fromkeys(rows.taking(lone).values.tolist(), 1.0) | edges.declared
        edges.keep(~lone)


def _doubt_unused(grid: Grid, edges: _Edges) -> None:
    """A weight for a vertex that is in no edge is most often a slip of the pen."""
    weighed = np.array([cell for cell, weight in grid.extras.vertices.items() if weight != 1])
    known = [*grid.extras.names.values()] if grid.source.problem == "set-cover" else []
    if (unused := weighed[~np.isin(weighed, edges.rows.values) & ~np.isin(weighed, known)]).size:
        all_weighed = np.isin(edges.rows.values, list(grid.extras.vertices)).all()
        tell = grid.source.note if all_weighed or grid.source.is_ours else grid.source.warn
        tell(f'"{shown(grid.word(unused[0]))}" has a weight and lies in no edge.')


def _doubt_spaces(grid: Grid, labels: Sequence[Any]) -> None:
    """Beside the line `a, d`, the line `a b, c` hardly means a vertex named `a b`."""
    if grid.tabular or grid.extras.declares or grid.words is None:
        return
    known = set(labels[:10_000])
    for label in labels[:10_000]:
        if len(parts := str(label).split()) > 1 and known.intersection(parts):
            grid.source.offer(
                "words", f'"{shown(label)}" was read as one vertex. It may be several.'
            )
            return
