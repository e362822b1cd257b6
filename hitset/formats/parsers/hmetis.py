"""hMETIS: `m n [fmt]`, a line for each edge, and then perhaps one for each vertex's weight."""

import numpy as np

from hitset.formats import building
from hitset.formats.parsers import integers
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Source
from hitset.model import Hypergraph


def parse(source: Source, rows: Rows | None = None) -> Hypergraph:
    """fmt 1 puts a weight before each edge, fmt 10 adds vertex weights, and 11 does both."""
    rows = integers.integer_rows(source) if rows is None else rows
    header, line, body = integers.header_of(source, rows.filled(), "m n [fmt]", 2, 3)
    m, n, fmt = [*header, 0][:3]
    if fmt not in (0, 1, 10, 11):
        raise source.error(line, f"the header's third number is 0, 1, 10 or 11, not {fmt}.")
    integers.require_sizes(source, n, m, line)
    weights = edge_weights = None
    if fmt >= 10:
        integers.require_count(source, m + n, len(body), "lines of edges and weights", line)
        integers.require_width(source, body[m:], (1,), "one vertex weight")
        weights, body = body[m:].values, body[:m]
    integers.require_count(source, m, len(body), "edges", line)
    if fmt % 10:
        edge_weights = body.values[body.starts[:-1]]
        is_vertex = np.ones(len(body.values), dtype=bool)
        is_vertex[body.starts[:-1]] = False
        body = body.keeping(is_vertex)
        if (empty := body.lines[body.sizes == 0]).size:
            raise source.error(int(empty[0]), "the edge is empty, so nothing can hit it.")
    members = integers.vertex_numbers(source, body, n, line)
    return building.hypergraph(
        source, range(1, n + 1), body.starts, members, weights=weights, edge_weights=edge_weights
    )
