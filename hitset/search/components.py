"""Connected components of a family of vertex sets."""

import numpy as np

from hitset.model.ragged import Ints


def component_of(n: int, starts: Ints, members: Ints) -> Ints:
    """For each of n vertices, the number of its component. Sets that meet share one."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    # One node per vertex, and then one per set, with arcs to its vertices: nothing to sort.
    arcs = np.concatenate((np.zeros(n, dtype=np.int32), starts), dtype=np.int32)
    links = csr_array((np.ones(len(members)), members, arcs), shape=(len(arcs) - 1,) * 2)
    return connected_components(links, directed=False)[1][:n]
