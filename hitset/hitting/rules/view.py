"""What a rule sees of the hypergraph."""

import numbers
from collections.abc import Callable, Iterable, Sequence

from hitset.model import Label, words

Edge = frozenset[int]


def in_order(edges: Iterable[Edge]) -> tuple[Edge, ...]:
    """Smallest first, and the same in every run."""
    return tuple(sorted(edges, key=lambda edge: (len(edge), sorted(edge))))


class View:
    """The hypergraph as it is now, to be read and never changed. Vertices are numbers.

    >>> H = View.of([[0, 1], [1, 2, 3]], "abcd")
    >>> H.degree(1), sorted(H.neighbours(1)), H.edges(1, size=2), {1, 2} in H
    (2, [0, 2, 3], (frozenset({0, 1}),), False)
    """

    def __init__(self, edges_of: Callable[[int], set[Edge]], labels: Sequence[Label]) -> None:
        self._edges_of, self._labels = edges_of, labels
        self._sorted: dict[int, dict[int | None, tuple[Edge, ...]]] = {}

    @staticmethod
    def of(edges: Iterable[Iterable[int]], labels: Sequence[Label]) -> "View":
        """A view of these edges."""
        at: dict[int, set[Edge]] = {}
        for edge in map(frozenset, edges):
            for v in edge:
                at.setdefault(v, set()).add(edge)
        return View(lambda v: at.get(v, set()), labels)

    def edges(self, v: int, size: int | None = None) -> tuple[Edge, ...]:
        """The edges that hold v, smallest first; with `size`, only those of so many vertices."""
        edges, by_size = self._edges_of(v), self._sorted.setdefault(v, {})
        if size not in by_size:
            by_size[size] = in_order(e for e in edges if size in (None, len(e)))
        return by_size[size]

    def degree(self, v: int) -> int:
        """How many edges hold v."""
        return len(self._edges_of(v))

    def neighbours(self, v: int) -> frozenset[int]:
        """The vertices that share an edge with v."""
        return frozenset().union(*self._edges_of(v)) - {v}

    def __contains__(self, vertices: Iterable[int]) -> bool:
        """Whether exactly these vertices form an edge."""
        edge = frozenset(vertices)
        return bool(edge) and edge in self._edges_of(min(edge))

    def vertices(self) -> list[int]:
        """All vertices that lie in an edge. This reads the whole hypergraph."""
        return [v for v in range(len(self._labels)) if self._edges_of(v)]

    def all_edges(self) -> tuple[Edge, ...]:
        """All edges, smallest first. This reads the whole hypergraph."""
        return in_order({edge for v in self.vertices() for edge in self._edges_of(v)})

    def is_vertex(self, v: object) -> bool:
        """Whether v is the number of a vertex."""
        return isinstance(v, numbers.Integral) and 0 <= int(v) < len(self._labels)

    def label(self, v: int) -> Label:
        """What the input calls v."""
        return self._labels[v]

    def name(self, item: int | Edge) -> str:
        """A vertex or an edge in the user's labels, for use in a sentence."""
        if isinstance(item, int):
            return words.name(self._labels[item])
        return words.edge(self._labels[v] for v in sorted(item))

    def names(self, vertices: Iterable[int], last: str = "and") -> str:
        """Vertices as "a, b and c"."""
        return words.names((self._labels[v] for v in sorted(vertices)), last)

    def refresh(self, changed: Iterable[int]) -> None:
        """For whoever changes the hypergraph: these vertices have gained or lost an edge."""
        for v in changed:
            self._sorted.pop(v, None)
