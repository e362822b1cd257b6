"""Rows of numbers under their counts: triples, pairs, and rows that start with a size or a cost."""

from collections.abc import Sequence

import numpy as np

from hitset.formats import building
from hitset.formats.parsers import integers
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Source
from hitset.model import Hypergraph, ragged
from hitset.model.ragged import Ints


def parse_triples(source: Source, rows: Rows | None = None) -> Hypergraph:
    """The vertices are 1..n."""
    n, line, body = _edges(source, rows, 3, "a triple")
    members = integers.vertex_numbers(source, body, n, line)
    return building.hypergraph(source, range(1, n + 1), body.starts, members)


def parse_pairs(source: Source, rows: Rows | None = None) -> Hypergraph:
    """The vertices are 1..n, or 0..n-1 if there is a 0 and no n."""
    n, line, body = _edges(source, rows, 2, "the two ends of an edge")
    return building.graph(source, *_numbered(source, body, n, line), directed=None)


def _edges(source: Source, rows: Rows | None, size: int, what: str) -> tuple[int, int, Rows]:
    rows = integers.integer_rows(source) if rows is None else rows
    (n, m), line, body = integers.header_of(source, rows.filled(), "n m", 2)
    integers.require_sizes(source, n, m, line)
    integers.require_count(source, m, len(body), "edges", line)
    integers.require_width(source, body, (size,), what)
    return n, line, body


def parse_sized(source: Source, rows: Rows | None = None) -> Hypergraph:
    """Each row is an edge's size and its vertices. `n m`, `m n` or `m` may stand above."""
    rows = (integers.integer_rows(source) if rows is None else rows).filled()
    header, line, body = integers.header_of(source, rows, "n m")
    headed = len(header) <= 2 and (header[0] != len(header) - 1 or header[1:] == [len(body)] != [1])
    sizes, edges = _first_and_rest(source, body if headed else rows)
    if (odd := np.flatnonzero(sizes != edges.sizes)).size:
        cause = f"the row promises {sizes[odd[0]]} vertices and {edges.sizes[odd[0]]} follow."
        raise source.error(int(edges.lines[odd[0]]), cause)
    if headed:
        n, m = header[::-1] if header[1:] and header[-1] != len(body) else (header[0], header[-1])
        integers.require_count(source, m, len(body), "edges", line)
    if headed and header[1:]:
        labels, members = _numbered(source, edges, n, line)
    else:
        used, members = np.unique(edges.values, return_inverse=True)
        labels = building.integer_labels(used)
    return building.hypergraph(source, labels, edges.starts, members)


def parse_costed(source: Source, rows: Rows | None = None) -> Hypergraph:
    """Set cover: `m n`, then n sets, each a cost and its elements. A set is a vertex."""
    rows = (integers.integer_rows(source) if rows is None else rows).filled()
    (m, n), line, body = integers.header_of(source, rows, "m n", 2)
    integers.require_count(source, n, len(body), "sets", line)
    costs, sets = _first_and_rest(source, body)
    names, elements = _numbered(source, sets, m, line)
    if not (sizes := np.bincount(elements, minlength=m)).all():
        raise source.error(None, f"element {names[int(sizes.argmin())]} is in no set.")
    members = ragged.row_of(sets.starts)[np.argsort(elements, kind="stable")]
    starts = ragged.starts_of(sizes)
    return building.cover(source, range(1, n + 1), starts, members, costs)


def _first_and_rest(source: Source, rows: Rows) -> tuple[Ints, Rows]:
    if not len(rows):
        raise source.error(None, "there is no row below the header.")
    return rows.values[rows.starts[:-1]], rows.keeping(rows.places() > 0)


def _numbered(source: Source, rows: Rows, n: int, line: int) -> tuple[Sequence[int], Ints]:
    """The labels 1..n, or 0..n-1 if there is a 0 and no n; and each value's place among them."""
    integers.require_sizes(source, n, len(rows), line)
    if len(rows.values) and rows.values.min() == 0 and rows.values.max() < n:
        return range(n), rows.values
    return range(1, n + 1), integers.vertex_numbers(source, rows, n, line)
