"""The hypergraph: labelled vertices, and edges as rows of vertex numbers."""

import math
import re
import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import compress, pairwise
from pkgutil import resolve_name
from typing import Any, NamedTuple, Self, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from hitset.model import limits, ragged
from hitset.model.errors import InputError, InputWarning
from hitset.model.exact import Weights, as_floats, as_weights
from hitset.model.ragged import Floats, Ints

Label = Hashable


class Choices(NamedTuple):
    """Vertex numbers that a user has decided on beforehand: see choices.py."""

    must_pick: tuple[int, ...] = ()
    never_pick: tuple[int, ...] = ()


class Hypergraph:
    """A set of edges, each a set of vertices. It never changes once it is built.

    Inside, vertices are the numbers 0..n-1, and `labels[v]` is the user's name for v.
    Edge e is `members[starts[e]:starts[e + 1]]`, in rising order.

    >>> graph = Hypergraph([["a", "b", "c"], ["c", "d"], ["d", "c"]])
    >>> graph.n, graph.m, list(graph.edges())
    (4, 2, [('a', 'b', 'c'), ('c', 'd')])
    """

    labels: Sequence[Label]
    starts: Ints
    members: Ints
    weights: Weights | None = None  # one per vertex: see `exact`
    edge_weights: Weights | None = None  # for the problems that delete edges
    edge_colours: Sequence[Label] | None = None  # for edge-coloured clustering
    display_names: Sequence[str] | None = None  # one per vertex, for people; answers use labels
    edge_names: Sequence[Label] | None = None  # one for each of the `edges_as_given`
    choices = Choices()
    vertices_are_sets = False  # whether this is a set cover that has been transposed already
    problem: str | None = None  # the one that its file names, to be solved if no other is named
    _read_object = ""  # the reader of other libraries' objects, which `hitset` itself names
    _merged: tuple[Ints, Floats | None] | None = None  # per given edge: its number, its weight

    def __init__(
        self,
        edges: Iterable[Iterable[Label]] = (),
        *,
        vertices: Iterable[Label] = (),
        weights: Mapping[Label, float] | None = None,
    ) -> None:
        """`vertices` may add some that lie in no edge. A vertex not in `weights` weighs 1."""
        if not isinstance(vertices, Iterable):
            raise InputError(f"vertices is a list of labels, such as range(5), not {vertices!r}.")
        if weights is not None and not hasattr(weights, "keys"):
            raise InputError("weights maps labels to numbers, as in weights={'a': 3, 'b': 2}.")
        weights = None if weights is None else dict(weights)
        if reading := resolve_name(self._read_object)(edges, as_edges=True):
            for doubt in reading.doubts:
                warnings.warn(doubt, InputWarning, stacklevel=2)
            read = reading.instance
            edges, vertices = read.edges(), [*read.labels, *_ordered(vertices)]
            if read.weights is not None:
                weights = dict(zip(read.labels, read.weights, strict=True)) | (weights or {})
        number = {label: v for v, label in enumerate(dict.fromkeys(_ordered(vertices)))}
        members: list[int] = []
        starts = [0]
        for edge in _listed(edges):
            try:
                members += [number.setdefault(label, len(number)) for label in _ordered(edge)]
            except TypeError:
                raise InputError(
                    f"edge {len(starts)} is not a list of vertices: {edge!r}"
                ) from None
            starts.append(len(members))
        # Among edges that were not filled up to one length, None is a label like any other.
        filled_up = None in number and len(starts) > 2 and not np.ptp(np.diff(starts))
        gaps = [is_missing(label) and (label is not None or filled_up) for label in number]
        if any(gaps):
            number, starts, members = _without_padding(list(number), gaps, starts, members)
        if _are_named(edges) and len(edges) == len(starts) - 1:
            self.edge_names = list(edges)
        _doubt_weights(weights or {}, number | dict.fromkeys(self.edge_names or (), 0))
        for label in weights or ():
            number.setdefault(label, len(number))
        weight_of = None if weights is None else [weights.get(label, 1) for label in number]
        self._fill(list(number), starts, members, weight_of, None, None)

    @classmethod
    def from_arrays(
        cls,
        labels: Sequence[Label],
        starts: ArrayLike,
        members: ArrayLike,
        *,
        weights: ArrayLike | None = None,
        edge_weights: ArrayLike | None = None,
        edge_colours: Sequence[Label] | None = None,
    ) -> Self:
        """Build from vertex numbers. Equal edges merge into the first, unless coloured."""
        graph = cls.__new__(cls)
        graph._fill(labels, starts, members, weights, edge_weights, edge_colours)
        return graph

    def _fill(
        self,
        labels: Sequence[Label],
        starts: ArrayLike,
        members: ArrayLike,
        weights: ArrayLike | None,
        edge_weights: ArrayLike | None,
        edge_colours: Sequence[Label] | None,
    ) -> None:
        self.labels = labels
        self.starts = np.ascontiguousarray(starts, dtype=np.int64)
        self.members = np.ascontiguousarray(members, dtype=np.int32).ravel()
        # Some reductions make a vertex of each edge, so `MAX_VERTICES` is for what comes in.
        limits.require_within(self.n, limits.MAX_EDGES, "vertices")
        limits.require_within(self.m, limits.MAX_EDGES, "edges")
        limits.require_within(len(self.members), limits.MAX_MEMBERS, "edge members")
        if (empty := np.flatnonzero(np.diff(self.starts) == 0)).size:
            raise InputError(f"edge {empty[0] + 1} is empty, so nothing can hit it.")
        if self.m and not 0 <= self.members.min() <= self.members.max() < self.n:
            raise InputError(f"an edge holds a vertex number outside 0..{self.n - 1}.")
        self.weights = _checked_weights(weights, "vertex", labels)
        self.edge_weights = _checked_weights(edge_weights, "edge", range(1, self.m + 1))
        self.edge_colours = edge_colours
        self._order_members()
        if edge_colours is None:
            self._merge_equal_edges()

    def _order_members(self) -> None:
        self.starts, self.members = ragged.sort_rows(self.starts, self.members)

    def _merge_equal_edges(self) -> None:
        first = ragged.first_equal_row(self.starts, self.members)
        kept = np.flatnonzero(first == np.arange(self.m))
        if len(kept) < self.m:
            self._merged = kept.searchsorted(first), self.edge_weights
            self.starts, self.members = ragged.take_rows(self.starts, self.members, kept)
            if self.edge_weights is not None:
                self.edge_weights = self.edge_weights[kept]

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.labels)

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.starts) - 1

    @property
    def sizes(self) -> Ints:
        """The size of each edge."""
        return np.diff(self.starts)

    @cached_property
    def largest_edge(self) -> int:
        """The size of the largest edge; 0 with no edge."""
        return int(self.sizes.max(initial=0))

    @cached_property
    def degrees(self) -> Ints:
        """For each vertex, how many edges hold it."""
        return np.bincount(self.members, minlength=self.n)

    @cached_property
    def incidence(self) -> tuple[Ints, Ints]:
        """(starts, edges): the edges of vertex v are `edges[starts[v]:starts[v + 1]]`, rising."""
        from scipy.sparse import csr_array  # its transposition is a counting sort

        ones = np.ones(len(self.members), dtype=np.int8)
        rows = (ones, self.members, self.starts.astype(np.int32))
        columns = csr_array(rows, shape=(self.m, self.n)).tocsc()
        return columns.indptr.astype(np.int64), columns.indices.astype(np.int32, copy=False)

    @cached_property
    def number(self) -> dict[Label, int]:
        """The number of the vertex with a given label."""
        return {label: v for v, label in enumerate(self.labels)}

    @cached_property
    def shown_labels(self) -> Sequence[Label]:
        """What to call each vertex: its name if it has one, with its label if others share it.

        >>> Hypergraph([[1, 2, 3]]).with_names(["Ada", "Bo", "Bo"]).shown_labels
        ['Ada', 'Bo (2)', 'Bo (3)']
        """
        if self.display_names is None:
            return self.labels
        uses = Counter(self.display_names)
        pairs = zip(self.display_names, self.labels, strict=True)
        return [name if uses[name] == 1 else f"{name} ({label})" for name, label in pairs]

    def edge(self, e: int) -> list[int]:
        """The vertex numbers of edge e."""
        return self.members[self.starts[e] : self.starts[e + 1]].tolist()

    def rows(self) -> list[list[int]]:
        """Every edge, as vertex numbers."""
        members = self.members.tolist()
        return [members[start:end] for start, end in pairwise(self.starts.tolist())]

    def edges(self) -> Iterator[tuple[Label, ...]]:
        """Every edge, as labels."""
        return (tuple(self.labels[v] for v in self.edge(e)) for e in range(self.m))

    def edges_as_given(self) -> tuple[Ints, Ints, Weights | None]:
        """(starts, members, weights) of the edges before equal ones were merged."""
        if self._merged is None:
            return self.starts, self.members, self.edge_weights
        numbers, weights = self._merged
        return *ragged.take_rows(self.starts, self.members, numbers), weights

    def without_weights(self) -> Self:
        """The same instance with every vertex weighing 1."""
        plain = type(self).__new__(type(self))
        vars(plain).update(vars(self), weights=None)
        return plain

    def with_names(self, names: Sequence[str] | None) -> Self:
        """The same instance with these `display_names`."""
        if names is self.display_names:
            return self
        if names is not None and len(names) != self.n:
            raise InputError(f"{self.n:,} names are needed, and {len(names):,} given.")
        named = type(self).__new__(type(self))
        vars(named).update(vars(self), display_names=names, _reductions={}, _chosen_boards={})
        vars(named).pop("shown_labels", None)
        return named

    def __repr__(self) -> str:
        return f"<{type(self).__name__} with {self.n:,} vertices and {self.m:,} edges>"


def is_missing(value: Any) -> bool:
    """Whether a value stands for a gap: None, NaN, or pandas's NA or NaT."""
    if isinstance(value, float | np.floating):
        return math.isnan(value)
    return type(value).__name__ in ("NoneType", "NAType", "NaTType")


def _without_padding(
    labels: list[Label], gaps: list[bool], starts: list[int], members: list[int]
) -> tuple[dict[Label, int], list[int], list[int]]:
    real = ~np.array(gaps)
    kept = real[members]
    number = {label: v for v, label in enumerate(compress(labels, real))}
    renumbered = (np.cumsum(real) - 1)[members][kept]
    return number, ragged.starts_of(kept)[starts].tolist(), renumbered.tolist()


def _doubt_weights(weights: dict[Label, float], number: dict[Label, int]) -> None:
    """A weight for an unknown label is most often meant for another, as "1" is for 1."""
    if not (unknown := [label for label in weights if label not in number]):
        return
    bare = {str(label).strip(): label for label in number if label not in weights}
    for label in unknown:
        if (text := str(label).strip()) in bare:
            raise InputError(
                f"weights has the key {label!r}, but the vertex is {bare[text]!r}. Give each key "
                "as the edges have it."
            )
    warnings.warn(
        f"weights has the key {unknown[0]!r}, which is in no edge and not in vertices. It was "
        "added as a vertex that lies in no edge.",
        InputWarning,
        stacklevel=3,
    )


def _listed(edges: Any) -> Iterable[Any]:
    """The edges in a fixed order."""
    if hasattr(edges, "is_directed"):
        raise InputError("a networkx graph needs no Hypergraph: give it to hitset.solve as it is.")
    if isinstance(edges, str | bytes) or not hasattr(edges, "__iter__"):
        raise InputError(f"edges are given as a list, such as [[1, 2], [2, 3]], not {edges!r:.40}.")
    return edges.values() if _are_named(edges) else _ordered(edges)


def _are_named(edges: Any) -> TypeGuard[dict[Any, Any]]:
    """As in {"e1": [1, 2]}."""
    return isinstance(edges, dict) and all(isinstance(edge, Iterable) for edge in edges.values())


def _ordered(labels: Iterable[Label]) -> Iterable[Label]:
    """A Python set of strings iterates differently in each process; traces must not."""
    if isinstance(labels, set | frozenset):
        return sorted(labels, key=_place)
    if isinstance(labels, str) and re.search(r"[\s,;]", labels):
        raise InputError(f"{labels!r:.40} is one string. Give a list of vertices, as split() does.")
    return labels


def _place(item: object) -> tuple[int, str]:
    text = repr(sorted(map(_place, item)) if isinstance(item, frozenset) else item)
    return len(text), text


def _checked_weights(given: ArrayLike | None, kind: str, names: Sequence[Label]) -> Weights | None:
    """The weights as an array, or None when all are 1."""
    if given is None:
        return None
    try:
        weights = as_weights(given)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{kind} weights must be numbers: {error}") from None
    if weights.shape != (len(names),):
        raise InputError(f"{len(names):,} {kind} weights are needed, and {weights.size:,} given.")
    rounded = as_floats(weights)
    if (bad := np.flatnonzero(~np.isfinite(rounded) | (rounded < 0))).size:
        raise InputError(
            f"{kind} {names[bad[0]]} weighs {rounded[bad[0]]:g}; a weight is a number from 0 up."
        )
    with np.errstate(over="ignore"):
        if rounded.sum() == math.inf:
            raise InputError(f"the {kind} weights are too large to add up. Scale them down.")
    return None if (weights == 1).all() else weights
