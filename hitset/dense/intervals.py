"""Both problems on interval hypergraphs, exactly: the dynamic programme of section 7.

Intervals are sorted by right end, the shorter first. A[i, j] is the smallest union of j intervals
of which interval i is the last. Equation (2) holds if the interval before i is taken only from
those that i does not contain; otherwise it counts intervals twice.
"""

from bisect import bisect_left

import numpy as np

from hitset.dense import line
from hitset.dense.edges import NONE
from hitset.dense.moves import MOST_SHOWN, Candidate, Move
from hitset.model import Clock, Hypergraph
from hitset.model.ragged import Ints

MOST_CELLS = 40_000_000  # two tables of four bytes a cell
ROWS_SHOWN, COLUMNS_SHOWN = 30, 20
NEVER = 1 << 30  # fewer than j intervals end by interval i


class Table:
    """The table A, with the columns j = 1..`columns`."""

    def __init__(self, instance: Hypergraph, order: Ints, columns: int) -> None:
        first, last = line.ends(instance, order)
        ranked = np.lexsort((-first, last))
        self.order, self.first, self.last = order, first[ranked], last[ranked]
        self.columns = columns
        self._apart = np.searchsorted(self.last, self.first)  # how many end before i begins

    @property
    def work(self) -> int:
        """About how many cells `fill` reads."""
        return int((np.arange(len(self.last)) - self._apart + 1).sum()) * self.columns

    def fill(self, clock: Clock) -> bool:
        """Compute every row; False if the time ran out first."""
        m = len(self.last)
        self.cells = np.empty((m, self.columns + 1), dtype=np.int32)
        # least[i] is the least of the rows before i: disjoint intervals all cost the same to add.
        self.least = np.empty((m + 1, self.columns + 1), dtype=np.int32)
        self.least[0] = NEVER
        for i in range(m):
            if clock.over:
                return False
            if i % 256 == 0:
                clock.report("Filling the table", i / m)
            size, contained, crossing, gained, cost = self._neighbours(i)
            row = self.cells[i]
            row[: contained + 1] = size
            if contained < self.columns:
                j = np.arange(contained + 1, self.columns + 1)
                after_apart = self.least[self._apart[i], j - contained] + size
                after_crossing = self.cells[crossing[:, None], j - gained[:, None]] + cost[:, None]
                row[j] = np.minimum(after_apart, after_crossing.min(axis=0, initial=NEVER))
            np.minimum(self.least[i], row, out=self.least[i + 1])
        return True

    def _neighbours(self, i: int) -> tuple[int, int, Ints, Ints, Ints]:
        """|e_i|, |C_i| and B_i; and for each i* in B_i, |C_i − C_i*| and |e_i − e_i*|."""
        meeting = np.arange(self._apart[i], i + 1)
        within = self.first[meeting] >= self.first[i]
        later = within.sum() - np.cumsum(within)
        crossing = meeting[~within]
        size = int(self.last[i] - self.first[i] + 1)
        return size, int(within.sum()), crossing, later[~within], self.last[i] - self.last[crossing]

    def smallest_union(self, p: int) -> int:
        """The optimum of minimum p-union."""
        return int(self.least[-1, p])

    def most_edges(self, k: int) -> int:
        """The optimum of densest k-subhypergraph (Observation 2.4), if the table is that wide."""
        return int((self.least[-1, 1:] <= k).sum())

    def moves(self, p: int) -> Candidate:
        """The line, the first rows, and the way back from the best cell of column p."""
        m = len(self.last)
        shown = min(p + 1, self.columns, COLUMNS_SHOWN)
        moves = [Move("line", NONE, order=self.order, intervals=m, wanted=p)]
        for i in range(min(m, ROWS_SHOWN)):
            cells = [cell for cell in self.cells[i, 1 : shown + 1].tolist() if cell < NEVER]
            keys = {"row": i + 1, "cells": cells, "contains": self._neighbours(i)[1]}
            moves.append(Move("table-row", NONE, edge=self._vertices(i), **keys))
        if m > ROWS_SHOWN:
            moves.append(Move("more-rows", NONE, skipped=m - ROWS_SHOWN))
        chosen = np.zeros(len(self.order), dtype=bool)
        path = self._way_back(p)
        for count, (i, j) in enumerate(path, 1):
            chosen[self._vertices(i)] = True
            if count <= MOST_SHOWN or count == len(path):
                keys = {"row": i + 1, "column": j, "cell": int(self.cells[i, j])}
                keys["skipped"] = max(0, count - MOST_SHOWN - 1)
                edge = self._vertices(i)
                moves.append(Move("take-interval", np.flatnonzero(chosen), edge=edge, **keys))
        return moves

    def window(self, k: int = 0, p: int = 0) -> Candidate:
        """With no table: the best k consecutive vertices, or the fewest that hold p intervals."""
        n = len(self.order)

        def held_from_each_place(width: int) -> Ints:
            fits = self.last - self.first < width
            enter = np.bincount(np.maximum(self.last[fits] - width + 1, 0), minlength=n + 1)
            return np.cumsum(enter - np.bincount(self.first[fits] + 1, minlength=n + 1))

        k = k or bisect_left(range(n), p, key=lambda width: held_from_each_place(width).max())
        start = held_from_each_place(k).argmax()
        return [Move("window", np.sort(self.order[start : start + k]))]

    def _vertices(self, i: int) -> Ints:
        return self.order[self.first[i] : self.last[i] + 1]

    def _way_back(self, j: int) -> list[tuple[int, int]]:
        """The cells (i, j) from which the best cell of a column got its value, that one first."""
        path = []
        i = int(self.cells[:, j].argmin()) if j else 0
        while j > 0:
            path.append((i, j))
            _, contained, crossing, gained, cost = self._neighbours(i)
            if j <= contained:
                break
            fits = np.flatnonzero(self.cells[crossing, j - gained] + cost == self.cells[i, j])
            if fits.size:
                i, j = int(crossing[fits[0]]), j - int(gained[fits[0]])
            else:
                j -= contained
                i = int(self.cells[: self._apart[i], j].argmin())
        return path
