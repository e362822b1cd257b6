"""Connected components of a family of vertex sets."""

import numpy as np

from hitset.model.ragged import Ints


def component_of(n: int, starts: Ints, members: Ints) -> Ints:
    """For each of n vertices, the number of its component. Sets that meet share one."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    firsts = np.repeat(members[starts[:-1]], np.diff(starts))
    links = csr_array((np.ones(len(members), dtype=bool), (firsts, members)), shape=(n, n))
    return connected_components(links, directed=False)[1]
