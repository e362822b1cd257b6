"""Edge-coloured hypergraphs as Amburg, Veldt and Benson publish them: `v1,v2,… colour`."""

import re

import numpy as np

from hitset.formats import building
from hitset.formats.source import Source
from hitset.formats.tables import cells, headers
from hitset.formats.tables.grid import Grid
from hitset.model import Hypergraph


def looks_like(source: Source, head: bytes) -> bool:
    """Whether every line is a list with commas and no spaces, a space, and one more word."""
    lines = [line for line in head.split(b"\n")[:200] if line.strip() and line[:1] not in b"#%"]
    whole = lines[:-1] if len(lines) > 100 else lines
    if len(whole) > 2 and re.fullmatch(rb"[A-Z][a-z]{2}[^,]*", whole[0]):
        whole = whole[1:]  # a title
    word = rb'[^\s,="]+' if source.wants == "colours" else rb"[0-9]+"
    form = re.compile(rb'\s*%b(,%b)*[ \t]+[^\s,="]+\s*' % (word, word))
    return any(b"," in line for line in whole) and all(map(form.fullmatch, whole))


def parse(source: Source, grid: Grid | None = None) -> Hypergraph:
    """The last word of each line is its colour. Equal edges are all kept."""
    source.format = "coloured"
    if grid is None:
        grid = cells.grid_of(source)
        grid = headers.without_top(grid, sum(headers.top_of(grid)), "title", doubt=False)
    grid = grid.filled()
    rows = grid.rows
    if (short := rows.lines[rows.sizes < 2]).size:
        raise source.error(int(short[0]), "expected an edge and its colour, such as: 1,2,3 red")
    is_vertex = np.ones(len(rows.values), dtype=bool)
    is_vertex[rows.starts[1:] - 1] = False
    edges = rows.keeping(is_vertex)
    labels, members = grid.labelled(edges.values)
    palette, colours = grid.labelled(rows.values[~is_vertex])
    if source.wants != "colours":
        source.offer("words", "The last word of each line may be a vertex and not a colour.")
    return building.hypergraph(
        source, labels, edges.starts, members, colours=[palette[c] for c in colours.tolist()]
    )
