"""The degree bound: what k vertices can hold at most, and so how many p edges need at least."""

import math
from bisect import bisect_left
from functools import lru_cache

import numpy as np

from hitset.dense.edges import Edges
from hitset.model.ragged import Floats


class DegreeBound:
    """Let an edge of size s give 1/s to each of its vertices. The edges inside a set then number
    no more than its vertices got, and a vertex lies in at most C(k − 1, s − 1) such edges.
    """

    def __init__(self, graph: Edges, repeats: int = 1) -> None:
        """`repeats` is how often one edge can occur: more than once only with edge colours."""
        self._graph, self._repeats = graph, repeats
        per_size = np.bincount(graph.sizes)
        self._sizes = np.flatnonzero(per_size)
        self._edges = per_size[self._sizes]
        if len(self._sizes) == 1:
            keys, self._degree = graph.union, graph.degrees[graph.union]
        else:
            keys = np.repeat((np.cumsum(per_size > 0) - 1)[graph.sizes] * graph.n, graph.sizes)
            keys, self._degree = np.unique(keys + graph.members, return_counts=True)
        self._kind, self._vertex = divmod(keys, graph.n)
        self._got = lru_cache(maxsize=2)(self._shares)

    def most_edges(self, k: int) -> int:
        """No k vertices hold more edges than this."""
        most = int(self._degree.max(initial=0))
        room = (self._repeats * _choices(k - 1, s - 1, most) for s in self._sizes.tolist())
        got = math.fsum(self._got(tuple(room))[:k].tolist())
        # The margin is for rounding errors, which must not make the bound too low.
        return min(math.floor(got + 1e-6), int(self._edges[self._sizes <= k].sum()))

    def _shares(self, room: tuple[int, ...]) -> Floats:
        """What the vertices get, falling, if each has room for so many edges of each size."""
        shares = np.minimum(self._degree, np.array(room)[self._kind]) / self._sizes[self._kind]
        return np.sort(np.bincount(self._vertex, shares, self._graph.n))[::-1].astype(np.float64)

    def fewest_vertices(self, p: int) -> int:
        """No p edges have a smaller union than this."""
        return bisect_left(range(self._graph.n), p, lo=1, key=self.most_edges)


def _choices(n: int, r: int, most: int) -> int:
    """C(n, r), or `most` if that is less."""
    return most if min(r, n - r) > most.bit_length() else min(math.comb(n, r), most)
