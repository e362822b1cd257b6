"""KONECT: `% sym unweighted`, then two ends a line, and perhaps a weight and a time."""

import re
from collections.abc import Sequence

import numpy as np

from hitset.formats import building
from hitset.formats.source import TITLE, Source
from hitset.formats.tables import cells
from hitset.formats.tables.grid import EMPTY
from hitset.model import Hypergraph, Label

SIGNATURE = TITLE + rb"\s*+% *(a?sym|bip)[ \t]*(\w*(?:weighted|signed)|positive|dynamic|(?=\n))"


def parse(source: Source) -> Hypergraph:
    """A two-sided network (`bip`) numbers each side from 1; its vertices are L1, … and R1, …."""
    header = re.match(SIGNATURE, source.data)
    if not header:
        raise source.error(1, 'expected a line such as "% sym unweighted".')
    kind, values = header.groups()
    if values == b"dynamic":
        raise source.error(1, "its lines add and remove edges over time. Give one moment's edges.")
    grid = cells.grid_of(source)
    grid = grid.below(int(grid.rows.lines.searchsorted(source.line_at(header.end()))))
    tails, heads = grid.column(0), grid.column(1)
    if (short := grid.rows.lines[(tails == EMPTY) | (heads == EMPTY)]).size:
        raise source.error(int(short[0]), "expected the two ends of an edge.")
    promised = re.compile(rb"\s*% *([0-9]{1,18})( +[0-9]+){2}").match(source.data, header.end())
    if promised and int(promised[1]) > len(tails):
        source.warn(
            f"The header promises {int(promised[1]):,} edges and {len(tails):,} follow. The file "
            "may be cut short."
        )
    labels: Sequence[Label]
    if kind == b"bip":
        (left, tails), (right, heads) = grid.labelled(tails), grid.labelled(heads)
        labels = [*(f"L{label}" for label in left), *(f"R{label}" for label in right)]
        pairs = np.column_stack((tails, heads + len(left)))
        source.note("The two sides are numbered apart, so their vertices were named L1, R1, ….")
        source.offer("pairs", "Each left vertex may be an edge that holds its right neighbours.")
    else:
        labels, pairs = grid.labelled(np.column_stack((tails, heads)).ravel())
    source.changed("ignored_columns", max(grid.width - 3, 0), "Columns of times, ignored")
    weights = grid.numbers(grid.column(2), "the edge", signed=True) if grid.width > 2 else None
    return building.graph(source, labels, pairs, directed=kind == b"asym", edge_weights=weights)
