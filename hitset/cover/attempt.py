"""One attempt at a graph: its kernel, the kernel's pieces, and what is known about each."""

from collections.abc import Sequence
from functools import cached_property

from hitset.cover.catalog import RULES
from hitset.cover.exact import bounds
from hitset.cover.kernel.loop import kernelize
from hitset.cover.kernel.relaxation import match
from hitset.cover.kernel.residual import Residual, components, neighbours_of
from hitset.cover.local_search import greedy_cover
from hitset.cover.piece import Log, Piece
from hitset.model import Clock, Graph

# The rules and bounds work on Python's sets. Past these sizes, only the searches on arrays run.
MOST_EDGES = 5_000_000
EDGES_PER_SECOND = 80_000
_PIECE_SECONDS = 0.002  # to set one up; a kernel is not split into more than the time allows


class Attempt:
    """Building it is the paper's kernelization. The searches then work on `pieces` and `input`."""

    def __init__(
        self, graph: Graph, clock: Clock, *, rules: Sequence[str] = RULES, watched: bool = False
    ) -> None:
        self.graph, self.clock, self.log = graph, clock, Log(watched)
        self.rules = rules  # in their order; with none, the searches get the graph as it is
        self.roomy = self.has_time()
        self.residual = Residual(neighbours_of(graph) if self.roomy else {})
        self.hurried = not self.roomy  # whether the time limit cut the kernel short
        near = self.residual.near
        if rules and self.roomy:
            clock.report("Applying the kernel rules")
            self.hurried = not kernelize(self.residual, clock.within(clock.left / 2), rules)
        rest = Piece(near, sorted(near), self.log) if self.roomy else Piece.all_of(graph, self.log)
        self.kernel_size = len(rest.vertices), rest.graph.m if rest.vertices else 0
        self.pieces = self._split(rest) if rest.vertices else []
        for piece in self.pieces:
            self._bound(piece)
        cover = set().union(*(piece.cover for piece in self.pieces))
        self.log.size = self.residual.cost + len(cover)
        if cover:
            self.log.add("greedy-cover", pick=sorted(cover), size=self.log.size, solved=self.solved)

    def has_time(self) -> bool:
        """Whether the time left allows a few passes over the graph as sets."""
        return self.graph.m <= min(MOST_EDGES, EDGES_PER_SECOND * max(self.clock.left, 1))

    def _split(self, rest: Piece) -> list[Piece]:
        """Cover the rest greedily, and return its components, smallest first."""
        rest.cover = rest.named(greedy_cover(rest.graph))
        parts = [] if self.hurried else sorted(components(self.residual.near), key=len)
        if self.rules and not self.hurried:
            n, m = self.kernel_size
            self.log.add(
                "kernel", vertices=n, edges=m, pieces=len(parts), groups=parts[1:] and parts
            )
        if not 1 < len(parts) <= max(self.clock.left, 1) / _PIECE_SECONDS:
            return [rest]
        pieces = [Piece(self.residual.near, part, self.log) for part in parts]
        for piece in pieces:
            piece.cover &= rest.cover
        return pieces

    def _bound(self, piece: Piece) -> None:
        """Give the piece the best of the bounds that the checker can verify."""
        self.clock.report("Looking for cliques and cycles")
        clock = self.clock.within(self.clock.left / 4)
        found = [bounds.clique_bound(piece.near, clock)] if self.roomy else []
        if not found or clock.over:
            found.append(bounds.matching_bound(piece.graph))
        best = max(found, key=lambda bound: bound.value)
        piece.cliques = best.groups
        # Cycles seldom prove much more than half the vertices.
        if not clock.over and self.roomy and best.value < 0.6 * len(piece.vertices):
            graph = Residual(piece.near)
            match(graph, clock)
            if (cycles := bounds.cycle_bound(piece.near, graph.mate)).value > best.value:
                best = cycles
        piece.lower = best.value
        piece.log.add(best.rule, bound=best.value, groups=best.groups, needs=best.value)

    @cached_property
    def input(self) -> Piece:
        """The graph before the rules, which may hide what makes it easy. It has its own log."""
        piece = Piece.all_of(self.graph, Log())
        self._bound(piece)
        return piece

    @property
    def used_input(self) -> Piece | None:
        """`input`, if anything has asked for it."""
        return vars(self).get("input")

    @property
    def open(self) -> list[Piece]:
        """The pieces that still need a better cover or bound."""
        return [] if self.solved else [piece for piece in self.pieces if not piece.solved]

    @property
    def lower(self) -> int:
        """The best lower bound for the whole graph."""
        lower = self.residual.cost + sum(piece.lower for piece in self.pieces)
        return max(lower, self.used_input.lower) if self.used_input else lower

    @property
    def solved(self) -> bool:
        """Whether the best cover is proven to be a minimum one."""
        size = self.log.size
        return self.lower >= min(size, len(self.used_input.cover) if self.used_input else size)

    def cover(self) -> set[int]:
        """The best cover of the whole graph."""
        lifted = self.residual.lifted(v for piece in self.pieces for v in piece.cover)
        return min(lifted, self.used_input.cover, key=len) if self.used_input else lifted
