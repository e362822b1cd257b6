"""The degree bound: what k vertices can hold at most, and so how many p edges need at least."""

import math
from bisect import bisect_left

import numpy as np

from hitset.dense.edges import Edges


class DegreeBound:
    """Let an edge of size s give 1/s to each of its vertices. The edges inside a set then number
    no more than its vertices got, and a vertex lies in at most C(k − 1, s − 1) such edges.
    """

    def __init__(self, graph: Edges, repeats: int = 1) -> None:
        """`repeats` is how often one edge can occur: more than once only with edge colours."""
        self._graph, self._repeats = graph, repeats
        keys = np.repeat(graph.sizes, graph.sizes) * graph.n + graph.members
        keys, self._degree = np.unique(keys, return_counts=True)
        size, self._vertex = divmod(keys, graph.n)
        self._sizes, self._kind = np.unique(size, return_inverse=True)

    def most_edges(self, k: int) -> int:
        """No k vertices hold more edges than this."""
        m = self._graph.m
        room = np.array([self._repeats * _choices(k - 1, s - 1, m) for s in self._sizes.tolist()])
        shares = np.minimum(self._degree, room[self._kind]) / self._sizes[self._kind]
        got = np.sort(np.bincount(self._vertex, shares, self._graph.n))[::-1]
        # The margin is for rounding errors, which must not make the bound too low.
        return min(math.floor(math.fsum(got[:k]) + 1e-6), int((self._graph.sizes <= k).sum()))

    def fewest_vertices(self, p: int) -> int:
        """No p edges have a smaller union than this."""
        return bisect_left(range(self._graph.n), p, lo=1, key=self.most_edges)


def _choices(n: int, r: int, most: int) -> int:
    """C(n, r), or `most` if that is less."""
    return most if min(r, n - r) > most.bit_length() else min(math.comb(n, r), most)
