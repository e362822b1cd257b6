"""DIMACS graphs: `p edge n m`, then `e u v` for an edge and `n v w` for a vertex weight."""

import re

import numpy as np

from hitset.formats import building
from hitset.formats.parsers import integers, pace
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph
from hitset.model.exact import Weights


def parse(source: Source) -> Hypergraph:
    """Shortest-path files, whose lines are `a u v w`, give a digraph."""
    n, m, line, start = pace.problem_line(source, "p edge")
    directed = b"\na " in source.data
    rows = integers.integer_rows(source, start, b"cCn%#", b"a" if directed else b"e").filled()
    width = 3 if len(rows) and len(rows.row(0)) == 3 else 2
    integers.require_width(source, rows, (width,), "two ends" + " and a weight" * (width == 3))
    pairs = rows.keeping(np.arange(len(rows.values)) % 3 < 2) if width == 3 else rows
    built = building.graph(
        source,
        range(1, n + 1),
        integers.vertex_numbers(source, pairs, n, line),
        directed=directed,
        weights=_weights(source, n),
        edge_weights=rows.values[2::3] if width == 3 else None,
    )
    # Some files list each edge from both ends, and the header may count either way.
    if m == 2 * len(rows):
        source.note(
            f"The header promises {m:,} edges and exactly half as many follow. It was taken to "
            "count each edge from both ends; otherwise the file is cut short."
        )
    elif m != built.m:
        integers.require_count(source, m, len(rows), "edges", line)
    return built


def _weights(source: Source, n: int) -> Weights | None:
    weights = None
    for found in re.finditer(rb"\n[ \t]*(n.*)", source.data):
        words = found[1].decode().split()
        v, value = (building.number(word) for word in [*words, "", ""][1:3])
        if len(words) != 3 or not v or v % 1 or not 1 <= v <= n or value is None:
            raise source.error(
                source.line_at(found.end()),
                f'expected "n", a vertex in 1..{n} and its weight, not "{shown(found[1])}".',
            )
        weights = np.ones(n, dtype=object) if weights is None else weights
        weights[int(v) - 1] = value
    return weights
