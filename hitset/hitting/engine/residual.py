"""What is left of a hypergraph during a run: how it is stored, read and changed.

A large run spends its time waiting for memory, so what is read together lies together. An edge
is one record, and its number e is the place of its size. A vertex lists its edges in four
*classes*: those of one, two, three and more vertices. The i-th vertex of e is in `cell[e + i]`,
and `cell[e - i]` says which entry of that vertex's list is e:

    cell   … | entry  entry  entry  size  vertex  vertex  vertex | …
                                     e

Entries point back at those cells, so an edge leaves a list in constant time: the last entry
moves into the hole.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from hitset.model import Hypergraph

Table = Any  # of integers: a list when the code runs as it is, a span when it is compiled

NONE: Any = np.int32(-1)  # no vertex or edge; of their type, so a helper is compiled only once
LARGE = 4  # the class of the edges with more than three vertices
FEW = 12  # a search through so few items needs no cleverness

# A vertex's record. Its class k has the entries from field k - 1 up to field k. The rest are notes:
LISTED = 5  # one bit for each worklist that has the vertex
WATCHED = 6  # whether a neighbour of degree 2 waits for its small edges to change
SPREAD = 7  # the degree at which no two other vertices were found to hit all its edges
RECORD = 8
RECENT = 3


class Residual(NamedTuple):
    """The hypergraph, as flat tables. No two of its edges are equal."""

    cell: Table  # the edges' records; an edge that is gone has size 0, and so has "edge" 0
    vertex: Table  # the vertices' records
    edge_at: Table  # per entry, the edge
    cell_at: Table  # per entry, the cell that names it
    pairs: Table  # a hash table of the edges of two; those that are gone stay until overwritten
    triples: Table  # the same for the edges of three; empty unless the clique rule is on
    weight: Table  # per vertex, the rank of its weight; empty with no weights
    recent: Table  # per vertex, the edges on which its last long searches ended
    resume: Table  # one number: see `superset_of`


def blank(source: Hypergraph, table: Callable[..., Table], triples: bool) -> Residual:
    """Room for a hypergraph, which `fill` copies in."""
    members, weights = len(source.members), source.weights
    return Residual(
        cell=table(2 * members + source.m + 1),
        vertex=table(RECORD * source.n),
        edge_at=table(members),
        cell_at=table(members),
        pairs=table(2 * source.m + 1),
        triples=table(2 * source.m + 1 if triples else 0),
        weight=table(0 if weights is None else np.unique(weights, return_inverse=True)[1]),
        recent=table(RECENT * source.n),
        resume=table(1),
    )


def edge_number(starts: Table, row: Any) -> Any:
    """The number that a row of the input has as an edge."""
    return starts[row] + starts[row + 1] + row + 1


def make_room(graph: Residual, starts: Table, members: Table) -> None:
    """The first half of a counting sort: find where each vertex's lists begin."""
    vertex = graph.vertex
    for row in range(len(starts) - 1):
        for v in members[starts[row] : starts[row + 1]]:
            vertex[RECORD * v + min(starts[row + 1] - starts[row], LARGE)] += 1
    total = 0
    for record in range(0, len(vertex), RECORD):
        for field in range(record, record + LARGE + 1):
            vertex[field], total = total, total + vertex[field]


def fill(graph: Residual, starts: Table, members: Table, first: int, last: int) -> None:
    """Write the records of these rows' edges, and enter them in the vertices' lists."""
    cell, vertex = graph.cell, graph.vertex
    for row in range(first, last):
        e = edge_number(starts, row)
        cell[e] = length = starts[row + 1] - starts[row]
        for i in range(1, length + 1):
            cell[e + i] = v = members[starts[row] + i - 1]
            field = RECORD * v + min(length, LARGE)
            cell[e - i] = entry = vertex[field]
            graph.edge_at[entry], graph.cell_at[entry] = e, e - i
            vertex[field] += 1
        if length == 2:
            _file_pair(graph, e)
        elif length == 3:
            _file_triple(graph, e)


# Reading


def size(graph: Residual, e: int) -> int:
    return graph.cell[e]


def degree(graph: Residual, v: int) -> int:
    return graph.vertex[RECORD * v + LARGE] - graph.vertex[RECORD * v]


def count_of_size(graph: Residual, v: int, k: int) -> int:
    """How many edges of v have k vertices, or with k = LARGE, more than three."""
    return graph.vertex[RECORD * v + k] - graph.vertex[RECORD * v + k - 1]


def no_heavier(graph: Residual, y: int, x: int) -> bool:
    return len(graph.weight) == 0 or graph.weight[y] <= graph.weight[x]


def vertices_of(graph: Residual, e: int) -> Table:
    return graph.cell[e + 1 : e + 1 + graph.cell[e]]


def edges_of(graph: Residual, v: int) -> Table:
    """The edges of v, the smaller classes first."""
    return graph.edge_at[graph.vertex[RECORD * v] : graph.vertex[RECORD * v + LARGE]]


def edges_of_size(graph: Residual, v: int, k: int) -> Table:
    """The edges of v that have k vertices, or with k = LARGE, more than three."""
    return graph.edge_at[graph.vertex[RECORD * v + k - 1] : graph.vertex[RECORD * v + k]]


def short_edge_of(graph: Residual, v: int) -> int:
    """An edge of v that is cheap to read: the smaller of its first two."""
    entry = graph.vertex[RECORD * v]
    e = graph.edge_at[entry]
    if graph.cell[e] > FEW and degree(graph, v) > 1:
        return smaller(graph, e, graph.edge_at[entry + 1])
    return e


def smaller(graph: Residual, e: int, f: int) -> int:
    return e if graph.cell[e] <= graph.cell[f] else f


def other(graph: Residual, e: int, x: int) -> int:
    """The vertex beside x in an edge of two."""
    return graph.cell[e + 2] if graph.cell[e + 1] == x else graph.cell[e + 1]


def others(graph: Residual, e: int, x: int) -> tuple[int, int]:
    """The vertices beside x in an edge of three. In an edge of two, the same one twice."""
    last = e + graph.cell[e]
    return other(graph, e, x), graph.cell[last - 1] if graph.cell[last] == x else graph.cell[last]


def holds(graph: Residual, e: int, v: int) -> bool:
    """Whether v is in e. It reads the edge or the vertex's list, whichever is shorter."""
    cell = graph.cell
    if cell[e] == 3:  # by far the commonest case, and | spares the processor three guesses
        return (cell[e + 1] == v) | (cell[e + 2] == v) | (cell[e + 3] == v)
    if cell[e] > FEW and cell[e] > degree(graph, v):
        return e in edges_of(graph, v)
    return v in cell[e + 1 : e + 1 + cell[e]]


def pair(graph: Residual, x: int, y: int) -> int:
    """The edge {x, y}, or NONE."""
    at = _hashed(graph.pairs, x, y)
    while graph.pairs[at]:
        e = graph.pairs[at]
        if graph.cell[e] == 2 and holds(graph, e, x) and holds(graph, e, y):
            return e
        at = at - 1 if at else len(graph.pairs) - 1
    return NONE


def triple(graph: Residual, x: int, y: int, z: int) -> int:
    """The edge {x, y, z}, or NONE."""
    at = _hashed_triple(graph, x, y, z)
    while graph.triples[at]:
        e = graph.triples[at]
        if graph.cell[e] == 3 and holds(graph, e, x) and holds(graph, e, y) and holds(graph, e, z):
            return e
        at = at - 1 if at else len(graph.triples) - 1
    return NONE


def _hashed_triple(graph: Residual, x: int, y: int, z: int) -> int:
    low, high = min(x, y, z), max(x, y, z)
    middle = x + y + z - low - high
    return _hashed(graph.triples, low, high + (middle * 0x9E3779B1 & 0x3FFFFFFF))


def _hashed(table: Table, x: int, y: int) -> int:
    word = (min(x, y) * 0x9E3779B1 + max(x, y) * 0x85EBCA77) & 0xFFFFFFFF
    word = ((word ^ (word >> 15)) * 0x2C1B3C6D) & 0xFFFFFFFF
    return (word * len(table)) >> 32


# Changing


def last_edge_of(graph: Residual, v: int) -> int:
    """The edge of v that is cheapest to take away from it."""
    return graph.edge_at[graph.vertex[RECORD * v + LARGE] - 1]


def remove_edge(graph: Residual, e: int) -> None:
    """In each list, the last entry of e's class fills the hole, and so on for later classes."""
    cell, vertex = graph.cell, graph.vertex
    k = min(cell[e], LARGE)
    for i in range(1, cell[e] + 1):
        hole, record = cell[e - i], RECORD * cell[e + i]
        for field in range(record + k, record + LARGE + 1):
            vertex[field] -= 1
            if vertex[field] != hole:
                _move(graph, vertex[field], hole)
                hole = vertex[field]
    cell[e] = 0


def leave_last_edge(graph: Residual, x: int) -> None:
    """Take x out of its last edge, which has other vertices too."""
    cell, vertex = graph.cell, graph.vertex
    entry = vertex[RECORD * x + LARGE] - 1
    e = graph.edge_at[entry]
    for field in range(RECORD * x + min(cell[e], LARGE), RECORD * x + LARGE + 1):
        vertex[field] -= 1
    i, last = e - graph.cell_at[entry], cell[e]  # the last vertex takes the place of x
    cell[e + i], cell[e - i] = cell[e + last], cell[e - last]
    graph.cell_at[cell[e - i]] = e - i
    cell[e] = k = last - 1
    if k < LARGE:  # in its vertices' lists, e trades places with the first of its old class
        for i in range(1, k + 1):
            field = RECORD * cell[e + i] + k
            border = vertex[field]
            _move(graph, border, cell[e - i])
            graph.edge_at[border], graph.cell_at[border], cell[e - i] = e, e - i, border
            vertex[field] += 1
    if k == 2 and pair(graph, cell[e + 1], cell[e + 2]) < 0:
        _file_pair(graph, e)
    elif k == 3:
        _file_triple(graph, e)


def _file_pair(graph: Residual, e: int) -> None:
    at = _hashed(graph.pairs, graph.cell[e + 1], graph.cell[e + 2])
    while graph.cell[graph.pairs[at]] == 2:
        at = at - 1 if at else len(graph.pairs) - 1
    graph.pairs[at] = e


def _file_triple(graph: Residual, e: int) -> None:
    if len(graph.triples):
        at = _hashed_triple(graph, graph.cell[e + 1], graph.cell[e + 2], graph.cell[e + 3])
        while graph.triples[at]:
            at = at - 1 if at else len(graph.triples) - 1
        graph.triples[at] = e


def _move(graph: Residual, source: int, target: int) -> None:
    at = graph.cell_at[source]
    graph.edge_at[target], graph.cell_at[target] = graph.edge_at[source], at
    graph.cell[at] = target
