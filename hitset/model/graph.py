"""Graphs and directed graphs, as hypergraphs whose edges all have two ends."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from hitset.model import ragged
from hitset.model.errors import InputError
from hitset.model.exact import Weights, as_weights
from hitset.model.hypergraph import Hypergraph, Label
from hitset.model.ragged import Ints


class Graph(Hypergraph):
    """An undirected graph with no loops and no repeated edges. Build it with `from_pairs`."""

    # An edge list does not say whether its pairs have a direction, so they are kept as listed.
    listed: tuple[Ints, Weights | None] | None = None
    dropped_loops = 0

    @classmethod
    def from_pairs(
        cls,
        labels: Sequence[Label],
        pairs: ArrayLike,
        *,
        weights: ArrayLike | None = None,
        edge_weights: ArrayLike | None = None,
        maybe_directed: bool = False,
    ) -> Self:
        """Build from pairs of vertex numbers. `maybe_directed` lets `as_digraph` use them."""
        ends = np.asarray(pairs, dtype=np.int32).reshape(-1, 2)
        costs = None if edge_weights is None else as_weights(edge_weights)
        kept = cls._allowed(ends)
        graph = cls.from_arrays(
            labels,
            2 * np.arange(len(kept) + 1),
            ends.take(kept, axis=0),
            weights=weights,
            edge_weights=None if costs is None else costs[kept],
        )
        graph.dropped_loops = len(ends) - len(kept)
        if maybe_directed:
            graph.listed = ends, costs
        return graph

    @staticmethod
    def _allowed(ends: Ints) -> Ints:
        return np.flatnonzero(ends[:, 0] != ends[:, 1])

    @property
    def ends(self) -> Ints:
        """One row per edge: its two vertex numbers."""
        return self.members.reshape(-1, 2)

    def without_isolated(self, labels: Sequence[Label]) -> "Graph":
        """The bare graph on the vertices that have an edge, which get these labels."""
        number = np.cumsum(self.degrees > 0, dtype=np.int32) - 1
        rest = Graph.__new__(Graph)  # the edges stay sorted and distinct, so they need no check
        rest.labels, rest.starts, rest.members = labels, self.starts, number[self.members]
        rest.degrees = self.degrees[self.degrees > 0]
        return rest

    @cached_property
    def adjacency(self) -> tuple[Ints, Ints]:
        """(starts, neighbours): those of v are `neighbours[starts[v]:starts[v + 1]]`, rising."""
        u, v = self.ends.T
        return ragged.grouped(self.n, np.concatenate((u, v)), np.concatenate((v, u)))


class Digraph(Graph):
    """A directed graph: each edge is an arc (tail, head). Loops stay; repeated arcs merge."""

    @staticmethod
    def _allowed(ends: Ints) -> Ints:
        return np.arange(len(ends))

    def _order_members(self) -> None:
        """The order of an arc's ends is its direction."""

    @cached_property
    def successors(self) -> tuple[Ints, Ints]:
        """(starts, heads), as `Graph.adjacency`."""
        return ragged.grouped(self.n, self.ends[:, 0], self.ends[:, 1])

    @cached_property
    def predecessors(self) -> tuple[Ints, Ints]:
        """(starts, tails), as `Graph.adjacency`."""
        return ragged.grouped(self.n, self.ends[:, 1], self.ends[:, 0])


def as_hypergraph(instance: Any) -> Hypergraph:
    """Any instance, networkx graph or list of edges, as sets of vertices."""
    instance = as_instance(instance)
    return as_graph(instance) if isinstance(instance, Digraph) else instance


def as_graph(instance: Any) -> Graph:
    """An instance as an undirected graph. Directions and loops are dropped."""
    instance = as_instance(instance)
    if type(instance) is Graph:
        return instance
    if (odd := np.flatnonzero(instance.sizes != 2)).size:
        shown = ", ".join(str(instance.labels[v]) for v in instance.edge(odd[0])[:6])
        raise InputError(
            f"this problem needs a graph, but edge {odd[0] + 1} ({shown}) does not have two ends. "
            "Load a graph, or choose the problem hitting-set."
        )
    return Graph.from_pairs(
        instance.labels,
        instance.members,
        weights=instance.weights,
        edge_weights=instance.edge_weights,
    ).with_names(instance.display_names)


def as_digraph(instance: Any) -> Digraph:
    """An instance as a directed graph. An edge list's pairs are read as tail, head."""
    if _is_edge_list(instance):
        instance = (
            sorted(instance, key=repr) if isinstance(instance, set | frozenset) else list(instance)
        )
        if all(isinstance(arc, Sequence | np.ndarray) and len(arc) == 2 for arc in instance):
            vertices = Hypergraph(instance)
            if gaps := [arc for arc in instance if not vertices.number.keys() >= set(arc)]:
                raise InputError(f"the arc {gaps[0]!r} lacks an end. Remove it or fill it.")
            arcs = [[vertices.number[end] for end in arc] for arc in instance]
            return Digraph.from_pairs(vertices.labels, arcs)
    instance = as_instance(instance)
    if isinstance(instance, Digraph):
        return instance
    if not isinstance(instance, Graph) or instance.listed is None:
        raise InputError(
            "this problem needs a directed graph, and these edges have no direction. "
            "Give one arc a line (tail, then head), a PACE 2022 file or a networkx.DiGraph."
        )
    ends, costs = instance.listed
    graph = Digraph.from_pairs(instance.labels, ends, weights=instance.weights, edge_weights=costs)
    return graph.with_names(instance.display_names)


def as_instance(instance: Any) -> Hypergraph:
    """Any instance, networkx graph or list of edges, with its directions if it has them."""
    if isinstance(instance, Hypergraph):
        return instance
    if hasattr(instance, "is_directed"):
        return _from_networkx(instance)
    if isinstance(instance, dict):
        raise InputError(
            "a dict may hold named edges or each vertex's neighbours. Give "
            "hitset.Hypergraph(it) for the first, and networkx.Graph(it) for the second."
        )
    if not _is_edge_list(instance):
        raise InputError(
            "an instance is a Hypergraph, a networkx graph or a list of edges, not a "
            f"{type(instance).__name__}. To open a file, use hitset.read(path)."
        )
    return Hypergraph(instance)


def _is_edge_list(instance: Any) -> bool:
    other = isinstance(instance, str | bytes | dict) or hasattr(instance, "is_directed")
    return hasattr(instance, "__iter__") and not other


def _from_networkx(source: Any) -> Graph:
    """The attribute `weight` is kept, on vertices and on edges."""
    number = {label: v for v, label in enumerate(source)}
    edges = list(source.edges(data="weight", default=1))
    for u, v, weight in edges:
        if not _is_weight(weight):
            raise InputError(
                f"the edge {u} - {v} has the weight {weight!r}. Give a number from 0 up, or "
                "leave the attributes behind: solve the graph's .edges."
            )
    return (Digraph if source.is_directed() else Graph).from_pairs(
        list(number),
        [(number[u], number[v]) for u, v, _ in edges],
        weights=[weight for _, weight in source.nodes(data="weight", default=1)],
        edge_weights=[weight for _, _, weight in edges],
    )


def _is_weight(value: Any) -> bool:
    try:
        return 0 <= float(value) < math.inf
    except (TypeError, ValueError, OverflowError):
        return False
