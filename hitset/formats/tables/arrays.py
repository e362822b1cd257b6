"""Matrices with no names, as Python and JSON hold them."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from hitset.formats import building
from hitset.formats.source import Source
from hitset.model import Graph, Hypergraph, limits, ragged
from hitset.model.ragged import Flags, Ints

_BIT = re.compile(r"[01](\.0*)?|True|False")


def as_ticks(given: Any) -> Flags | None:
    """An array or list of rows, if it is boolean, or all 0 and 1 in more than two columns."""
    if isinstance(given, list | tuple) and given:
        rows = (row if isinstance(row, list | tuple | np.ndarray) else [None] for row in given)
        ticks = (isinstance(x, int | float | np.generic) and x in (0, 1) for r in rows for x in r)
        if not all(ticks) or len(set(map(len, given))) > 1:
            return None
        given = np.array(given)
    if not isinstance(given, np.ndarray) or given.ndim != 2 or not given.size:
        return None
    if given.dtype.kind == "O":
        return as_ticks(given.tolist())
    given = np.asarray(given)
    wide = given.shape[1] > 2 and given.dtype.kind in "iuf"
    if given.dtype == bool or (wide and ((given == 0) | (given == 1)).all()):
        return given.astype(bool)
    return None


def from_lists(edges: building.Edges) -> Hypergraph | None:
    """The matrix, if the edges hold only 0 and 1 in more than two columns."""
    if len(edges.numbers) > 4 or not len(edges) or edges.weights or np.ptp(np.diff(edges.starts)):
        return None
    if not all(_BIT.fullmatch(str(label)) for label in edges.numbers) or edges.starts[1] < 3:
        return None
    values = np.array([str(label)[0] in "1T" for label in edges.numbers])
    ticks = values[edges.members].reshape(len(edges), -1)
    matrix = from_entries(edges.source, ticks.shape, *np.nonzero(ticks))
    names = [edges.names.get(e, "") for e in range(len(edges))]
    return matrix if isinstance(matrix, Graph) else building.name_edges(matrix, names)


def from_entries(
    source: Source, shape: Sequence[int], rows: Ints, columns: Ints, values: Any = None
) -> Hypergraph:
    """A matrix with no names. A row is an edge, and the columns are the vertices 0, 1, ….

    For a graph problem, a square one is an adjacency matrix.
    """
    m, n = shape
    source.require_within(n, limits.MAX_VERTICES, "vertices")
    source.require_within(m, limits.MAX_EDGES, "edges")
    rows, columns = rows.astype(np.int64), columns.astype(np.int64)
    symmetric = m == n and np.array_equal(np.sort(rows * n + columns), np.sort(columns * n + rows))
    if m == n and source.wants in ("graph", "digraph"):
        source.note("The matrix was read as the adjacency matrix of a graph on 0, 1, ….")
        kept = rows <= columns if symmetric and source.wants == "graph" else slice(None)
        pairs, weights = np.column_stack((rows, columns)), None if values is None else values[kept]
        return building.graph(source, range(n), pairs[kept], directed=None, edge_weights=weights)
    if not (sizes := np.bincount(rows, minlength=m)).all():
        raise source.error(
            None, f"row {sizes.argmin()} (from 0) is an empty edge, so nothing can hit it."
        )
    source.note("The matrix's rows were read as edges, and its columns as the vertices 0, 1, ….")
    if symmetric and not (rows == columns).any():
        source.warn("The matrix may be a graph's. If so, choose a problem such as vertex-cover.")
    if values is not None and (values != 1).any():
        source.warn("Each entry other than 0 was read as 1.")
    members = columns[np.argsort(rows, kind="stable")]
    return building.hypergraph(source, range(n), ragged.starts_of(sizes), members)
