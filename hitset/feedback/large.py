"""What can be done with whole arrays, for a graph that is too large for the rules."""

from typing import Any

import numpy as np

from hitset.model import ragged
from hitset.model.ragged import Flags, Ints


def cyclic_arcs(n: int, arcs: Ints) -> tuple[Ints, Ints]:
    """The arcs that lie on a cycle, and each vertex's strongly connected component."""
    from scipy.sparse.csgraph import connected_components

    component_of = connected_components(_matrix(n, arcs), connection="strong")[1]
    return arcs.compress(np.equal(*component_of.take(arcs).T), axis=0), component_of


def backward_tails(n: int, arcs: Ints, component_of: Ints) -> Flags:
    """A feedback vertex set: the tails of the arcs that point back in a breadth-first order."""
    from scipy.sparse.csgraph import breadth_first_order

    roots = np.full(component_of.max() + 1, n, dtype=arcs.dtype)
    np.minimum.at(roots, component_of, np.arange(n, dtype=arcs.dtype))
    entries = np.column_stack((np.full_like(roots, n), roots))  # from one more vertex, n
    order = breadth_first_order(_matrix(n + 1, np.vstack((arcs, entries))), n, True, False)
    place = np.empty(n + 1, dtype=np.int32)
    place[order] = np.arange(n + 1)
    return np.bincount(arcs[:, 0].compress(np.greater_equal(*place.take(arcs).T)), minlength=n) > 0


def _matrix(n: int, arcs: Ints) -> Any:
    from scipy.sparse import csr_array

    starts, heads = ragged.grouped(n, *arcs.T)
    return csr_array((np.ones(len(arcs)), heads, starts.astype(np.int32)), shape=(n, n))
