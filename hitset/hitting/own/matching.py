"""Finding a drawn rule in a hypergraph, by backtracking one vertex at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import NamedTuple

from hitset.hitting.rules.view import Edge, View
from hitset.model import LimitError

MOST_TRIES = 200_000  # of vertices, in the search from one vertex


class _Stage(NamedTuple):
    """One vertex of the pattern, with what is known once those before it are placed."""

    vertex: int
    edges: list[tuple[int, Edge]]  # for each of its edges: the size, and the earlier vertices
    twin: int | None  # an earlier vertex that can swap roles with it


@dataclass(frozen=True)
class Pattern:
    """Edges, open vertices and picks. A vertex that is neither open nor picked is closed.

    A match maps the vertices to distinct vertices, and each edge to exactly that edge. The picks
    must hit every further edge of a closed vertex. Parts of the pattern that no edge joins are
    looked for only next to one another.
    """

    edges: tuple[Edge, ...]
    open: frozenset[int]
    picks: frozenset[int]

    def matches(self, H: View, x: int) -> Iterator[dict[int, int]]:
        """The matches that map the pattern's first vertex to x, less some symmetric ones."""
        tries = count()

        def extend(image: dict[int, int]) -> Iterator[dict[int, int]]:
            if len(image) == len(self._stages):
                yield image
                return
            stage = self._stages[len(image)]
            for v in self._candidates(H, stage, image) if image else [x]:
                if next(tries) > MOST_TRIES:
                    raise LimitError(
                        f"the drawn rule was neither found nor ruled out at the vertex "
                        f"{H.label(x)} in {MOST_TRIES:,} tries. Draw fewer vertices, or take a "
                        "sparser instance."
                    )
                if self._fits(H, stage, larger := image | {stage.vertex: v}):
                    yield from extend(larger)

        return extend({})

    def _candidates(self, H: View, stage: _Stage, image: dict[int, int]) -> Iterable[int]:
        found: frozenset[int] | None = None
        for size, earlier in stage.edges:
            if part := {image[u] for u in earlier}:
                holding = (e for e in H.edges(min(part, key=H.degree), size) if part <= e)
                near = frozenset().union(*holding)
                found = near if found is None else found & near
        if found is None:
            found = frozenset().union(*map(H.neighbours, image.values()))
        least = -1 if stage.twin is None else image[stage.twin]
        return sorted(v for v in found.difference(image.values()) if v > least)

    def _fits(self, H: View, stage: _Stage, image: dict[int, int]) -> bool:
        """Whether the vertices that are not yet placed might still complete a match."""
        sizes = [size for size, _ in stage.edges]
        if any(len(H.edges(image[stage.vertex], size)) < sizes.count(size) for size in sizes):
            return False
        picked = {image[v] for v in self.picks if v in image}
        drawn = {frozenset(map(image.__getitem__, e)) for e in self.edges if e <= image.keys()}
        if not all(edge in H for edge in drawn):
            return False
        placed, left = set(image.values()), len(self._stages) - len(image)
        for v in image.keys() - self.picks - self.open:
            # Each edge of v that is unaccounted for needs one of the vertices still to come.
            taken: set[int] = set()
            needed = 0
            for edge in H.edges(image[v]):
                if picked.isdisjoint(edge) and edge not in drawn and taken.isdisjoint(edge):
                    taken |= edge - placed
                    if (needed := needed + 1) > left or edge <= placed:
                        return False
        return True

    @cached_property
    def _stages(self) -> list[_Stage]:
        """Next comes the vertex that rules out most: by its edges to placed ones, or if closed."""
        stages: list[_Stage] = []
        placed: list[int] = []

        def promise(v: int) -> tuple[int, int, bool, int]:
            own = [edge for edge in self.edges if v in edge]
            ties = sum(len(edge.intersection(placed)) for edge in own)
            completes = sum(edge.difference(placed) == {v} for edge in own)
            return completes, ties, v not in self.picks | self.open, len(own)

        while waiting := sorted(self.picks.union(*self.edges).difference(placed)):
            v = max(waiting, key=promise)
            edges = [(len(e), e.intersection(placed)) for e in self.edges if v in e]
            # The first vertex of a part is not free to swap: the search finds the part by it.
            free = [one.vertex for one in stages if any(earlier for _, earlier in one.edges)]
            twin = next((u for u in reversed(free) if self._are_twins(u, v)), None)
            stages.append(_Stage(v, edges, twin))
            placed.append(v)
        return stages

    def _are_twins(self, u: int, v: int) -> bool:
        """Whether swapping two vertices of one edge leaves the pattern as it is."""

        def swapped(part: frozenset[int]) -> frozenset[int]:
            return part ^ {u, v} if len(part & {u, v}) == 1 else part

        return (
            any({u, v} <= edge for edge in self.edges)
            and set(map(swapped, self.edges)) == set(self.edges)
            and all(swapped(part) == part for part in (self.picks, self.open))
        )
