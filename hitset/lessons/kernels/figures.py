"""Between a figure, and the plain sets that this chapter's algorithms take."""

from collections.abc import Iterable, Mapping

from hitset.lessons.kernels.algorithms import Edge, Edges, in_order
from hitset.lessons.lesson import Figure
from hitset.model import Hypergraph, words


def drawn(edges: str, places: str) -> Figure:
    """A figure with one-letter labels. The edge {A, B, C} is written "ABC"."""
    return Figure("; ".join(map(" ".join, edges.split())), places)


def edges_of(figure: Figure) -> list[Edge]:
    """Its edges, as sets of labels."""
    return in_order(frozenset(map(str, edge)) for edge in figure.instance.edges())


def with_edges(figure: Figure, edges: Edges) -> Figure:
    """The same vertices in the same places, with other edges."""
    return Figure(Hypergraph(map(sorted, edges), vertices=figure.number), figure.positions)


def row(vertices: Iterable[str]) -> str:
    """Vertices, as a `Point` takes them."""
    return " ".join(sorted(vertices))


def rows(edges: Iterable[Edge]) -> str:
    """Edges, as a `Point` takes them."""
    return "; ".join(map(row, edges))


def written(values: Mapping[str, object]) -> str:
    """Values under the vertices, as a `Point` takes them."""
    return "; ".join(f"{v} {value}" for v, value in values.items())


def named(edge: Edge) -> str:
    """An edge, for use in a sentence."""
    return words.edge(sorted(edge))
