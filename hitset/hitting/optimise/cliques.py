"""Rows that strengthen the LP: complete sub-hypergraphs, or cliques.

If every r of k vertices contain an edge, at most r − 1 of them can stay out of a hitting set, so
it holds k − r + 1. A network has far too many cliques to list. Instead, one is grown from each
vertex, out of the neighbours to which the LP has given least. We look for r = 2 and r = 3.
"""

from typing import Any

import numpy as np

from hitset.hitting.optimise.linear import Rows
from hitset.model import Hypergraph, ragged
from hitset.model.ragged import Floats, Ints
from hitset.runtime import rng
from hitset.runtime.compiler import Kernel, lean

_COMPILE_FROM = 5_000  # edges of two or three vertices


class Cliques:
    """Finds cliques that a fractional solution violates."""

    def __init__(self, graph: Hypergraph) -> None:
        self._random = rng.numpy_random(0)
        # An edge is known by the exclusive or of its vertices' 63-bit codes. Two sets share one
        # with a chance of 2**-63, and even then the checker would refuse the row.
        self._codes = self._random.randint(1, 2**63 - 1, graph.n, dtype=np.int64)
        sizes = graph.sizes
        short = np.flatnonzero((sizes == 2) | (sizes == 3))
        keys = np.bitwise_xor.reduceat(self._codes[graph.members], graph.starts[:-1])[short]
        self._table = _hash_table(keys)
        self._compiled = len(short) >= _COMPILE_FROM
        self._has_pairs = bool((sizes == 2).any())
        self._neighbours = {
            r: _neighbours(graph, short[sizes[short] <= r]) for r in (2, 3) if (sizes == r).any()
        }

    def violated(self, x: Floats) -> Rows:
        """At most one clique per vertex and r. Each call tries other ones."""
        found = Rows.none()
        for r, (owners, neighbours, closeness) in self._neighbours.items():
            noise = self._random.random_sample(len(owners)) * self._random.choice([0.05, 0.2, 0.5])
            rank = x[neighbours] + noise - 0.1 * closeness
            neighbours = neighbours[np.argsort(2.0 * owners + rank, kind="stable")]
            starts = ragged.starts_of(np.bincount(owners, minlength=len(x)))
            sizes, members = np.zeros(len(x), np.int64), np.zeros(len(owners) + len(x), np.int32)
            arrays: list[Any] = [starts, neighbours, self._codes, self._table, sizes, members]
            if not self._compiled:
                arrays = [array.data for array in arrays]
            _grow.choose(self._compiled)(r, self._has_pairs, *arrays)
            sizes = sizes[sizes > 0]
            grown = ragged.sort_rows(ragged.starts_of(sizes), members[: sizes.sum()])
            found = found.joined(Rows(*grown, sizes - r + 1))
        return found.taken(np.flatnonzero(found.shortfall(x) > 1e-3))


def _neighbours(graph: Hypergraph, edges: Ints) -> tuple[Ints, Ints, Floats]:
    """Each vertex beside each neighbour, and how close they are: 1 if none shares more edges."""
    first, sizes = graph.starts[edges], graph.sizes[edges]
    ends = [(first, first + 1), *((first[sizes == 3] + i, first[sizes == 3] + 2) for i in (0, 1))]
    u, v = (
        graph.members[np.concatenate(side)].astype(np.int64) for side in zip(*ends, strict=True)
    )
    pairs, shared = np.unique(u << 32 | v, return_counts=True)
    pairs = np.concatenate((pairs, pairs << 32 | pairs >> 32))  # and each the other way round
    order = np.argsort(pairs)
    pairs, shared = pairs[order], np.tile(shared, 2)[order]
    owners = pairs >> 32
    most = np.zeros(graph.n, dtype=np.int64)
    np.maximum.at(most, owners, shared)
    return owners, pairs.astype(np.int32), shared / most[owners]


def _hash_table(keys: Ints) -> Ints:
    """Open addressing: a key lies at its low bits or soon after, before the next 0."""
    table = np.zeros(4 << len(keys).bit_length(), dtype=np.int64)
    places = keys
    while len(keys):
        places = places & (len(table) - 1)
        free = table[places] == 0
        table[places[free]] = keys[free]
        waiting = table[places] != keys
        keys, places = keys[waiting], places[waiting] + 1
    return table


@Kernel
@lean
def _grow(
    r: int,
    has_pairs: bool,
    starts: Ints,
    neighbours: Ints,
    codes: Ints,
    table: Ints,
    sizes: Ints,
    members: Ints,
) -> None:
    """From each vertex, take every neighbour that fits, in order. Keep what outgrows an edge."""
    first = 0
    for v in range(len(sizes)):
        members[first] = v
        end = first + 1
        for i in range(starts[v], starts[v + 1]):
            if _fits(codes[neighbours[i]], r, has_pairs, members[first:end], codes, table):
                members[end] = neighbours[i]
                end += 1
        if end - first > r:
            sizes[v] = end - first
            first = end


@lean
def _fits(new: int, r: int, has_pairs: bool, clique: Ints, codes: Ints, table: Ints) -> bool:
    """Whether the vertex with this code contains an edge with any r − 1 of the clique."""
    for i in range(len(clique)):
        a = codes[clique[i]]
        if has_pairs and _is_edge(table, new ^ a):
            continue
        if r == 2:
            return False
        for j in range(i):
            b = codes[clique[j]]
            if not _is_edge(table, new ^ a ^ b) and not (
                has_pairs and (_is_edge(table, new ^ b) or _is_edge(table, a ^ b))
            ):
                return False
    return True


@lean
def _is_edge(table: Ints, key: int) -> bool:
    place = key & (len(table) - 1)
    while table[place] != key and table[place] != 0:
        place = (place + 1) & (len(table) - 1)
    return table[place] != 0
