"""Instances that other libraries hold: tables, matrices and hypergraphs.

Each is known by its attributes, so none of those libraries is imported.
"""

from typing import Any

import numpy as np

from hitset.formats import building
from hitset.formats.source import Reading, Source
from hitset.formats.tables import matrices, parsing
from hitset.formats.tables.grid import GridBuilder
from hitset.model import Hypergraph, Label
from hitset.model.hypergraph import is_missing


def read_object(given: Any, problem: str | None = None) -> Reading | None:
    """None for anything else, such as a list of edges or an array of vertex numbers."""
    source = Source(f"the {type(given).__name__}", b"", problem)
    if isinstance(given, Hypergraph):
        return None
    if hasattr(given, "to_pandas") and hasattr(given, "columns"):  # polars, Arrow
        given = given.to_pandas()
    if hasattr(given, "itertuples"):
        instance = _table(source, given)
    elif hasattr(given, "tocoo"):
        instance = _sparse(source, given)
    elif hasattr(given, "incidence_dict"):
        instance = _hypernetx(source, given)
    elif hasattr(getattr(given, "edges", None), "members"):
        instance = _xgi(source, given)
    elif (ticks := matrices.as_ticks(given)) is not None:
        instance = matrices.from_entries(source, ticks.shape, *np.nonzero(ticks))
    elif _are_weighted_pairs(given):
        instance = Hypergraph(iter(given))
        source.warn("Each edge's third entry was read as a vertex. If it is a weight, remove it.")
    else:
        return None
    return source.reading(instance)


def _are_weighted_pairs(given: Any) -> bool:
    """As in (u, v, 0.5), which networkx takes for an edge with a weight."""
    if not isinstance(given, list | tuple | np.ndarray) or not getattr(given, "ndim", 1):
        return False
    rows = given[:1000]
    if not all(isinstance(row, list | tuple | np.ndarray) and len(row) == 3 for row in rows):
        return False
    fractions = [any(isinstance(r[i], float) and r[i] % 1 > 0 for r in rows) for i in range(3)]
    return fractions == [False, False, True]


def _sparse(source: Source, matrix: Any) -> Hypergraph:
    if matrix.ndim != 2:
        raise source.error(None, "a matrix has rows and columns, and this has only one axis.")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if not np.isfinite(entries.data).all():
        raise source.error(None, "an entry is NaN or infinite. Give each entry a number.")
    return matrices.from_entries(source, entries.shape, entries.row, entries.col, entries.data)


def _table(source: Source, frame: Any) -> Hypergraph:
    """As the same table in a CSV file. An index that only numbers the rows is left out."""
    if frame.columns.nlevels > 1 or frame.index.nlevels > 1:
        raise source.error(None, "it has several levels of names. Flatten it with reset_index().")
    headed = list(frame.columns) != list(range(frame.shape[1]))
    indexed = frame.index.name is not None or frame.index.dtype.kind not in "iu"
    if not headed and not indexed and (ticks := matrices.as_ticks(frame.to_numpy())) is not None:
        return matrices.from_entries(source, ticks.shape, *np.nonzero(ticks))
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
    lists = [i for row in rows[:1] for i, cell in enumerate(row) if _is_collection(cell)]
    if len(lists) == 1:
        source.changed("ignored_columns", frame.shape[1] - 1, "Columns beside the lists, ignored")
        return Hypergraph([row[lists[0]] for row in rows])
    if lists:
        raise source.error(None, "several columns hold lists. Give the one that holds the edges.")
    if headed or indexed:
        source.headed = True
        builder.add(0, map(text, [*[frame.index.name] * indexed, *frame.columns]))
    for line, row in enumerate(rows, 1):
        builder.add(line, map(text, row))
    instance = parsing.instance_of(builder.grid())
    instance.labels = [labels.get(str(label), label) for label in instance.labels]
    return instance


def _is_collection(cell: Any) -> bool:
    """A tuple may be one label, as in a grid graph."""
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
