"""What DAG edge deletion and edge-coloured clustering accept as an instance."""

from typing import Any

import numpy as np

from hitset.model import Digraph, Hypergraph, InputError, as_digraph, as_hypergraph

MOST_SHOWN = 8


def as_dag(instance: Any) -> Digraph:
    """A directed graph with no cycle."""
    graph = as_digraph(instance)
    if cycle := _cycle(graph):
        shown = [str(graph.labels[v]) for v in cycle[:MOST_SHOWN]]
        path = " → ".join([*shown, *["…"] * (len(cycle) > MOST_SHOWN), shown[0]])
        raise InputError(
            f"this problem needs a directed graph with no cycle, and {path} is one. "
            "Remove the cycles first; the problem feedback-vertex-set finds vertices that do so."
        )
    return graph


def as_coloured(instance: Any) -> Hypergraph:
    """A hypergraph with a colour on each edge. In networkx, that is `colour` or `color`."""
    if hasattr(instance, "is_directed") and not isinstance(instance, Hypergraph):
        return _from_networkx(instance)
    hypergraph = as_hypergraph(instance)
    if hypergraph.edge_colours is None and hypergraph.m:
        raise InputError(
            "this problem needs a colour on each edge, and these edges have none. "
            "Give one edge a line, as in: a b c colour=red"
        )
    return hypergraph


def _from_networkx(source: Any) -> Hypergraph:
    number = {label: v for v, label in enumerate(source)}
    edges = list(source.edges(data=True))
    colours = [data.get("colour", data.get("color")) for _, _, data in edges]
    if None in colours:
        u, v, _ = edges[colours.index(None)]
        raise InputError(f"the edge {u} - {v} has no colour. Give it the attribute 'colour'.")
    return Hypergraph.from_arrays(
        list(number),
        2 * np.arange(len(edges) + 1),
        [(number[u], number[v]) for u, v, _ in edges],
        edge_weights=[data.get("weight", 1) for _, _, data in edges],
        edge_colours=colours,
    )


def _cycle(graph: Digraph) -> list[int]:
    """The vertices of one cycle, or none. An arc within a strong component lies on a cycle."""
    tails, heads = graph.ends.T
    if (tails < heads).all():
        return []
    from scipy.sparse import csgraph, csr_array

    arcs = csr_array((np.ones(graph.m), (tails, heads)), shape=(graph.n, graph.n))
    _, component = csgraph.connected_components(arcs, connection="strong")
    inside = np.flatnonzero(component[tails] == component[heads])
    if not inside.size:
        return []
    tail, head = graph.ends[inside[0]].tolist()
    _, parent = csgraph.breadth_first_order(arcs, head)
    backwards = [tail]
    while backwards[-1] != head:
        backwards.append(int(parent[backwards[-1]]))
    return [tail, *backwards[:0:-1]]
