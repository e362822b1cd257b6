"""`n m`, then m edges of one size: Steiner triple systems, and graphs as exercises give them."""

from hitset.formats import building
from hitset.formats.parsers import integers
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Source
from hitset.model import Hypergraph


def parse_triples(source: Source, rows: Rows | None = None) -> Hypergraph:
    """The vertices are 1..n."""
    n, line, body = _edges(source, rows, 3, "a triple")
    members = integers.vertex_numbers(source, body, n, line)
    return building.hypergraph(source, range(1, n + 1), body.starts, members)


def parse_pairs(source: Source, rows: Rows | None = None) -> Hypergraph:
    """The vertices are 1..n, or 0..n-1 if there is a 0 and no n."""
    n, line, body = _edges(source, rows, 2, "the two ends of an edge")
    if len(body) and body.values.min() == 0 and body.values.max() < n:
        return building.graph(source, range(n), body.values, directed=None)
    ends = integers.vertex_numbers(source, body, n, line)
    return building.graph(source, range(1, n + 1), ends, directed=None)


def _edges(source: Source, rows: Rows | None, size: int, what: str) -> tuple[int, int, Rows]:
    rows = integers.integer_rows(source) if rows is None else rows
    (n, m), line, body = integers.header_of(source, rows.filled(), "n m", 2)
    integers.require_sizes(source, n, m, line)
    integers.require_count(source, m, len(body), "edges", line)
    integers.require_width(source, body, (size,), what)
    return n, line, body
