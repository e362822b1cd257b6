"""Beasley's set-cover files: a stream of integers, in which line breaks mean nothing.

A column is a vertex, and its cost is its weight. A row is an edge: the columns that cover it.
"""

import numpy as np

from hitset.formats import building
from hitset.formats.parsers import integers
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Source
from hitset.model import Hypergraph, ragged
from hitset.model.ragged import Ints


def parse(source: Source, rows: Rows | None = None) -> Hypergraph:
    """m n, the n costs, and for each row how many columns cover it, and which."""
    rows, m, n, line = _start(source, rows)
    integers.require_count(source, n, min(n, len(rows.values) - 2), "costs", line)
    counts, listed = _lists(source, rows, 2 + n, m, 0, "rows")
    members = integers.vertex_numbers(source, listed, n, line)
    if (empty := np.flatnonzero(rows.values[counts] == 0)).size:
        raise source.error(rows.line_of(counts[empty[0]]), _uncovered(empty[0]))
    starts, costs = ragged.starts_of(rows.values[counts]), rows.values[2 : 2 + n]
    return building.cover(source, range(1, n + 1), starts, members, costs)


def parse_rail(source: Source, rows: Rows | None = None) -> Hypergraph:
    """m n, and for each column its cost, how many rows it covers, and which."""
    rows, m, n, line = _start(source, rows)
    counts, listed = _lists(source, rows, 2, n, 1, "columns")
    edges = integers.vertex_numbers(source, listed, m, line)
    sizes = np.bincount(edges, minlength=m)
    if not sizes.all():
        raise source.error(None, _uncovered(int(sizes.argmin())))
    members = np.repeat(np.arange(n), rows.values[counts])[np.argsort(edges, kind="stable")]
    costs = rows.values[counts - 1]
    return building.cover(source, range(1, n + 1), ragged.starts_of(sizes), members, costs)


def _start(source: Source, rows: Rows | None) -> tuple[Rows, int, int, int]:
    rows = integers.integer_rows(source) if rows is None else rows
    if len(rows.values) < 2 or not rows.values[:2].all():
        raise source.error(None, "the file should start with the numbers of rows and columns.")
    (m, n), line = rows.values[:2].tolist(), rows.line_of(0)
    integers.require_sizes(source, n, m, line)
    return rows, m, n, line


def _lists(
    source: Source, rows: Rows, at: int, promised: int, skip: int, what: str
) -> tuple[Ints, Rows]:
    """Lists, each behind `skip` numbers and a count: the counts' places, and all items."""
    values, first = rows.values, at
    places: list[int] = []
    while len(places) < promised and at + skip < len(values):
        places.append(at + skip)
        at += skip + 1 + values.item(at + skip)
    whole = len(places) - (at > len(values))
    integers.require_count(source, promised, whole, what, rows.line_of(0))
    if at < len(values):
        raise source.error(rows.line_of(at), f"numbers follow the last of the {promised:,} {what}.")
    counts = np.array(places, dtype=np.int64)
    is_item = np.arange(len(values)) >= first
    is_item[counts] = is_item[counts - skip] = False
    return counts, rows.keeping(is_item)


def _uncovered(row: int) -> str:
    return f"no column covers row {row + 1}, so nothing can hit it."
