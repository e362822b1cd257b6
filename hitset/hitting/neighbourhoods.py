"""Dominating set as hitting set: each vertex needs a pick among itself and its neighbours."""

import numpy as np

from hitset.model import Clock, Graph, Hypergraph


def closed_neighbourhoods(graph: Graph, clock: Clock | None = None) -> Hypergraph:
    """An edge N[v] for each vertex v, in O(m log m). Equal ones are one edge.

    >>> from hitset.model import as_graph
    >>> list(closed_neighbourhoods(as_graph(["ab", "bc"])).edges())
    [('a', 'b'), ('a', 'b', 'c'), ('b', 'c')]
    """
    starts, neighbours = graph.adjacency
    members = np.insert(neighbours, starts[:-1], np.arange(graph.n))
    closed = starts + np.arange(graph.n + 1)
    return Hypergraph.from_arrays(graph.labels, closed, members, weights=graph.weights)
