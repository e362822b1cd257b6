"""Checking a dual solution, in whole numbers and with no solver.

A step lists rows, and for each a need and a price (in parts of `scale`). A row of k vertices may
need k − r + 1 if every r of them contain an edge: r is 2 or 3, or k when the row is an edge.

Then every hitting set weighs at least Σ need × price, less what the rows charge each vertex beyond
its weight. That holds for each connected group of rows, and every weight is a multiple of one
unit, so each group's sum is rounded up to such a multiple.
"""

from collections import defaultdict
from fractions import Fraction
from typing import Any

import numpy as np

from hitset.checking.refusal import Wrong
from hitset.model import Hypergraph, Step, ragged
from hitset.model.ragged import Flags, Ints
from hitset.model.weights import whole_weights


def proven_parts(graph: Hypergraph, step: Step, key: str) -> list[tuple[list[int], Fraction]]:
    """The groups of a step's certificate, each with its bound. The rows are under `key`."""
    rows, needs, prices, scale = _parts(step, key, graph.n)
    starts = ragged.starts_of([len(row) for row in rows])
    members = np.array([v for row in rows for v in sorted(row)], dtype=np.int32)
    if (wrong := _first_invalid(graph, starts, members, needs)) is not None:
        named = ", ".join(str(graph.labels[v]) for v in rows[wrong][:12])
        raise Wrong(f"the edges do not force {needs[wrong]} of the row {{{named}}} to be picked.")

    wholes, unit = whole_weights(graph)
    per_unit, per_price = scale * unit.numerator, unit.denominator  # one common denominator
    group = _groups(graph.n, starts, members)
    sums: defaultdict[int, int] = defaultdict(int)
    charged: defaultdict[int, int] = defaultdict(int)
    for row, need, price in zip(rows, needs, prices, strict=True):
        sums[group[row[0]]] += need * price * per_price
        for v in row:
            charged[v] += price * per_price
    vertices: defaultdict[int, list[int]] = defaultdict(list)
    for v, charge in charged.items():
        vertices[group[v]].append(v)
        sums[group[v]] -= max(0, charge - int(wholes[v]) * per_unit)
    return [(vertices[g], max(0, -(-total // per_unit)) * unit) for g, total in sums.items()]


def _groups(n: int, starts: Ints, members: Ints) -> list[int]:
    """For each vertex, its connected group of rows: all of a row are joined to its first."""
    from scipy.sparse import coo_array, csgraph

    firsts = members[starts[ragged.row_of(starts)]]
    joined = coo_array((np.ones(len(members)), (firsts, members)), shape=(n, n))
    return csgraph.connected_components(joined, directed=False)[1].tolist()


def _parts(step: Step, key: str, n: int) -> tuple[list[list[int]], list[int], list[int], int]:
    rows, needs, prices = (step.get(name, []) for name in (key, "needs", "prices"))
    scale = step.get("scale")
    if not _are_whole([scale], least=1):
        raise Wrong("'scale' must be a whole number from 1 up.")
    if not _are_whole(needs, least=1) or not _are_whole(prices, least=0):
        raise Wrong("'needs' and 'prices' must be lists of whole numbers, with none below 0.")
    if not isinstance(rows, list) or not len(rows) == len(needs) == len(prices):
        raise Wrong(f"{key!r}, 'needs' and 'prices' must be lists of the same length.")
    for row, need in zip(rows, needs, strict=True):
        if not _are_whole(row, least=0) or not need <= len(set(row)) == len(row) or max(row) >= n:
            raise Wrong("a row must list different vertices, and at least as many as it needs.")
    return rows, needs, prices, step["scale"]


def _are_whole(numbers: Any, least: int) -> bool:
    return isinstance(numbers, list) and all(type(x) is int and x >= least for x in numbers)


def _first_invalid(graph: Hypergraph, starts: Ints, members: Ints, needs: list[int]) -> int | None:
    """A row that is neither an edge with a need of 1, nor complete enough for its need."""
    both = np.concatenate((graph.starts, starts[1:] + graph.starts[-1]))
    first = ragged.first_equal_row(both, np.concatenate((graph.members, members)))
    wanted, sizes = np.array(needs, dtype=np.int64), np.diff(starts)
    doubted = np.flatnonzero((first[graph.m :] >= graph.m) | (wanted > 1))
    if not len(doubted):
        return None
    edges = _ShortEdges(graph)
    for k, need in sorted(set(zip(sizes[doubted].tolist(), wanted[doubted].tolist(), strict=True))):
        alike = doubted[(sizes[doubted] == k) & (wanted[doubted] == need)]
        table = members[starts[alike, None] + np.arange(k)].astype(np.int64)
        if not (valid := edges.complete(table, k - need + 1)).all():
            return int(alike[valid.argmin()])
    return None


class _ShortEdges:
    """The edges of two and three vertices, as sorted numbers."""

    def __init__(self, graph: Hypergraph) -> None:
        self._n, self._m = graph.n, graph.m
        two, three = (
            graph.members[graph.starts[:-1][graph.sizes == k, None] + np.arange(k)].astype(np.int64)
            for k in (2, 3)
        )
        self._pairs = _sorted(two[:, 0] * self._n + two[:, 1])
        self._heads = _sorted(three[:, 0] * self._n + three[:, 1])
        head = self._heads.searchsorted(three[:, 0] * self._n + three[:, 1])
        self._triples = _sorted(head * self._n + three[:, 2])

    def complete(self, table: Ints, r: int) -> Flags:
        """For each rising row of the table, whether every r of its vertices contain an edge."""
        count, k = table.shape
        valid = np.full(count, r in (2, 3) and k * (k - 2) <= 4 * self._m)  # or edges are too few
        for i in range(k - r + 1):
            if not valid.all():
                break
            a, later = table[:, [i]], table[:, i + 1 :]
            with_a = _among(self._pairs, a * self._n + later)
            if r == 2:
                valid &= with_a.all(axis=1)
                continue
            b, c = np.triu_indices(k - i - 1, 1)
            head = self._heads.searchsorted(a * self._n + later)
            is_head = self._heads[head] == a * self._n + later
            held = is_head[:, b] & _among(self._triples, head[:, b] * self._n + later[:, c])
            held |= with_a[:, b] | with_a[:, c]
            held |= _among(self._pairs, later[:, b] * self._n + later[:, c])
            valid &= held.all(axis=1)
        return valid


def _sorted(keys: Ints) -> Ints:
    """With a last key above all others, so that every search lands on one."""
    return np.append(np.sort(keys), np.iinfo(np.int64).max)


def _among(keys: Ints, wanted: Ints) -> Flags:
    return keys[keys.searchsorted(wanted)] == wanted
