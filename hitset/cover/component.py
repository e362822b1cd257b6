"""What the searches share: one component of the graph, its best cover and its bound."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from hitset.cover.kernel.residual import Neighbours, graph_of
from hitset.model import Graph, Step
from hitset.model.ragged import Ints
from hitset.search.cliques import neighbours_of
from hitset.search.proofs import Proof

MOST_WATCHED_STEPS = 1_500


class Log(list[Step]):
    """The steps of all searches. Here `undo` counts from the first of them."""

    def __init__(self, watched: bool = False, proving: bool = False) -> None:
        self.proving = proving  # whether searches keep proofs of their bounds
        self.watched = watched  # whether searches tell their single moves too
        self.size = 0  # of the best cover of the whole graph
        self.nodes = 0  # of search trees, so far

    @property
    def has_room(self) -> bool:
        """Whether a search should tell its next move."""
        return self.watched and len(self) < MOST_WATCHED_STEPS

    def add(self, rule: str, /, **keys: Any) -> None:
        """Append a step."""
        self.append({"rule": rule, **keys})

    def new_node(self) -> int:
        """The number of the next node of a search tree."""
        self.nodes += 1
        return self.nodes


class Component:
    """A connected component, or several left together. Vertices keep the input's numbers."""

    def __init__(self, whole: Neighbours | Graph, vertices: list[int], log: Log) -> None:
        """`vertices` rise, and each has an edge. At first all of them are in the cover."""
        self.vertices = vertices
        self.cover = set(vertices)
        self.lower = 0
        self.cliques: list[list[int]] | Ints = []  # disjoint ones, from the clique bound
        self.proof: Proof = []  # of `lower`, in the numbers of `graph`
        self.proven_from = 0  # the bound before that proof
        self.log = log
        self._whole = whole

    @classmethod
    def all_of(cls, graph: Graph, log: Log) -> "Component":
        """A whole graph, but for the vertices that have no edge."""
        return cls(graph, np.flatnonzero(graph.degrees).tolist(), log)

    @cached_property
    def near(self) -> Neighbours:
        """The component as the rules and bounds read it. They must not change it."""
        whole = neighbours_of(self._whole) if isinstance(self._whole, Graph) else self._whole
        return {v: whole[v] for v in self.vertices}

    @cached_property
    def graph(self) -> Graph:
        """The component as arrays. Its vertex i is `vertices[i]`."""
        if not isinstance(self._whole, Graph):
            return graph_of(self._whole, self.vertices)
        return self._whole.without_isolated(self.vertices)

    @property
    def solved(self) -> bool:
        """Whether the cover is proven to be a minimum one."""
        return self.lower >= len(self.cover)

    @property
    def elsewhere(self) -> int:
        """What the kernel rules and the other components cost: steps give whole-graph sizes."""
        return self.log.size - len(self.cover)

    def numbered(self, vertices: Iterable[int]) -> Ints:
        """Vertices, in the numbers of `graph`."""
        return np.searchsorted(self.vertices, np.fromiter(vertices, dtype=np.int64))

    def named(self, numbers: Ints) -> set[int]:
        """Numbers of `graph`, as vertices."""
        return {self.vertices[i] for i in numbers.tolist()}

    def record(
        self,
        rule: str,
        /,
        cover: set[int] | None = None,
        lower: int = 0,
        proof: Proof | None = None,
        **keys: Any,
    ) -> None:
        """Take a smaller cover or a higher bound, if either is given, and log the step.

        With a proof, the bound is left to the proof's steps, which follow all searches.
        """
        if cover is not None and len(cover) < len(self.cover):
            keys |= {"pick": sorted(cover - self.cover), "unpick": sorted(self.cover - cover)}
            keys["saves"], self.cover = len(self.cover) - len(cover), cover
            self.log.size -= keys["saves"]
        if lower > self.lower and proof:
            self.proof, self.proven_from, self.lower = proof, self.lower, lower
        if lower > self.lower:
            keys["bound"], self.lower = lower - self.lower, lower
        else:
            keys.pop("trusted", None)
        self.log.add(rule, **keys, size=self.log.size, solved=self.solved)
