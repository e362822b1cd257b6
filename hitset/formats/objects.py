"""Instances that other libraries hold: tables, matrices and hypergraphs.

Each is known by its attributes, so none of those libraries is imported.
"""

from typing import Any

import numpy as np

from hitset.formats import building
from hitset.formats.source import Reading, Source
from hitset.formats.tables import arrays, headers, parsing
from hitset.formats.tables.grid import GridBuilder
from hitset.model import Hypergraph, Label
from hitset.model.hypergraph import is_missing
from hitset.model.ragged import Flags


def read_object(
    given: Any, problem: str | None = None, *, as_edges: bool = False
) -> Reading | None:
    """None for anything else, such as a list of edges or an array of vertex numbers.

    `as_edges`: the caller says that a plain list holds edges, even if it looks like a matrix.
    """
    source = Source(f"the {type(given).__name__}", b"", problem)
    if isinstance(given, Hypergraph):
        return None
    if hasattr(given, "to_pandas") and hasattr(given, "columns"):  # polars, Arrow
        given = given.to_pandas()
    elif hasattr(given, "to_frame") and any(isinstance(cell, str) for cell in given):
        given = given.to_frame()
    if hasattr(given, "itertuples"):
        instance = _table(source, given)
    elif hasattr(given, "tocoo"):
        instance = _sparse(source, given)
    elif hasattr(given, "incidence_dict"):
        instance = _hypernetx(source, given)
    elif hasattr(getattr(given, "edges", None), "members"):
        instance = _xgi(source, given)
    elif (ticks := _ticks(given, as_edges)) is not None:
        instance = arrays.from_entries(source, ticks.shape, *np.nonzero(ticks))
    elif _is_doubtful(source, given):
        instance = Hypergraph(iter(given))
    else:
        return None
    return source.reading(instance)


def _ticks(given: Any, as_edges: bool) -> Flags | None:
    """A plain list is a matrix only if it has several rows, and none of them is all 0."""
    if not isinstance(given, list | tuple):
        return arrays.as_ticks(given)
    ticks = None if as_edges or len(given) < 2 else arrays.as_ticks(given)
    return ticks if ticks is not None and ticks.any(axis=1).all() else None


def _is_doubtful(source: Source, given: Any) -> bool:
    """Whether a list of edges earns a warning."""
    if isinstance(given, list | tuple) or (isinstance(given, np.ndarray) and given.ndim == 2):
        rows = list(given[:1000])
        if all(isinstance(row, list | tuple | np.ndarray) for row in rows):
            building.doubt_rows(source, rows)
    return bool(source.doubts)


def _sparse(source: Source, matrix: Any) -> Hypergraph:
    if matrix.ndim != 2:
        raise source.error(None, "a matrix has rows and columns, and this has only one axis.")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if not np.isfinite(entries.data).all():
        raise source.error(None, "an entry is NaN or infinite. Give each entry a number.")
    return arrays.from_entries(source, entries.shape, entries.row, entries.col, entries.data)


def _table(source: Source, frame: Any) -> Hypergraph:
    """As the same table in a CSV file. An index that only numbers the rows is left out."""
    if frame.columns.nlevels > 1 or frame.index.nlevels > 1:
        raise source.error(None, "it has several levels of names. Flatten it with reset_index().")
    headed = list(frame.columns) != list(range(frame.shape[1]))
    indexed = frame.index.name is not None or frame.index.dtype.kind not in "iu"
    if not headed and not indexed and (ticks := arrays.as_ticks(frame.to_numpy())) is not None:
        return arrays.from_entries(source, ticks.shape, *np.nonzero(ticks))
    indexed = indexed or (headed and list(frame.index) == list(frame.columns))
    builder, labels = GridBuilder(source, tabular=True), dict[str, Label]()

    def text(cell: Any) -> str:
        if is_missing(cell):
            return ""
        whole = isinstance(cell, float) and cell.is_integer()  # a gap turns integers into floats
        cell = int(cell) if whole else cell
        labels.setdefault(str(cell), cell)
        return str(cell)

    rows = list(frame.itertuples(index=indexed, name=None))
    lists = [i for row in rows[:1] for i, cell in enumerate(row) if _is_collection(cell, row)]
    if not rows:
        raise source.error(None, "it has no row.")
    if len(lists) == 1:
        source.changed("ignored_columns", frame.shape[1] - 1, "Columns beside the lists, ignored")
        return Hypergraph(row[lists[0]] for row in rows)
    if lists:
        raise source.error(None, "several columns hold lists. Give the one that holds the edges.")
    if headed or indexed:
        source.headed = True
        builder.add(0, map(text, [*[frame.index.name] * indexed, *frame.columns]))
    for line, row in enumerate(rows, 1):
        builder.add(line, map(text, row))
    grid = builder.grid()
    if not indexed and len(frame.columns) and all(kind.kind == "b" for kind in frame.dtypes):
        source.format = "matrix-transposed"
    if headed and not indexed and headers.recurs(grid, 0) and not headers.is_known(grid.texts(0)):
        source.warn(
            "A column is named as a vertex is. The columns' names were not read as an edge."
        )
    instance = parsing.instance_of(grid)
    instance.labels = [labels.get(str(label), label) for label in instance.labels]
    return instance


def _is_collection(cell: Any, row: tuple[Any, ...]) -> bool:
    """Beside another, a tuple is one label, as in a grid graph."""
    if isinstance(cell, tuple):
        return sum(isinstance(other, tuple) for other in row) == 1
    return isinstance(cell, list | set | frozenset | np.ndarray)


def _xgi(source: Source, given: Any) -> Hypergraph:
    nodes = {node: given.nodes[node] for node in given.nodes}
    members = given.edges.members(dtype=dict)
    if directed := hasattr(given.edges, "dimembers"):
        sides = given.edges.dimembers(dtype=dict)
        if directed := all(len(tail) == len(head) == 1 for tail, head in sides.values()):
            members = {name: [*tail, *head] for name, (tail, head) in sides.items()}
        else:
            source.changed("directions", len(sides), "Directions of edges, ignored")
    edges = {name: (edge, given.edges[name]) for name, edge in members.items()}
    return _attributed(source, nodes, edges, directed)


def _hypernetx(source: Source, given: Any) -> Hypergraph:
    nodes = {node: given.nodes[node].properties for node in given.nodes}
    edges = {e: (edge, given.edges[e].properties) for e, edge in given.incidence_dict.items()}
    return _attributed(source, nodes, edges, False)


def _attributed(
    source: Source, nodes: dict[Label, Any], listed: dict[Label, Any], directed: bool
) -> Hypergraph:
    """The attributes weight and colour are kept, and an empty edge is dropped, as in HIF."""
    edges = building.Edges(source)
    for node, attributes in nodes.items():
        v = edges.vertex(node)
        if not is_missing(weight := attributes.get("weight")):
            edges.weights[v] = building.weight(source, None, weight, str(node))
    for name, (members, attributes) in listed.items():
        if not members:
            continue
        e = edges.add(list(members))
        edges.names[e] = name
        if not is_missing(weight := attributes.get("weight")):
            edges.edge_weights[e] = building.weight(source, None, weight, f"edge {name}")
        if not is_missing(colour := attributes.get("colour", attributes.get("color"))):
            edges.colours[e] = colour
    source.changed("empty_edges", len(listed) - len(edges), "Edges with no member, dropped")
    return edges.build(words=False, pairs=directed, directed=directed)
