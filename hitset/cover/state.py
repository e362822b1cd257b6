"""The state of one run: the kernel, its components, and what is known about each."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain

from hitset.cover.component import Component, Log
from hitset.cover.exact import bounds
from hitset.cover.kernel.loop import kernelize
from hitset.cover.kernel.relaxation import match
from hitset.cover.kernel.residual import Residual, connected_components
from hitset.cover.kernel.rules import RULES
from hitset.cover.local_search import greedy_cover
from hitset.model import Clock, Graph, Stopped
from hitset.search.cliques import neighbours_of

# The rules and bounds work on Python's sets. Past these sizes, only the searches on arrays run.
MOST_EDGES = 5_000_000
EDGES_PER_SECOND = 80_000
_MOST_AFTER_STOP = 300_000  # edges: of a larger graph, a stop discards an unfinished kernel
_RESULT_SECONDS = 1.5e-7  # per vertex and edge, to write the trace
_COMPONENT_SECONDS = 0.002  # to set one up; a kernel is not split into more than the time allows


class SolverState:
    """Building it is the paper's kernelization. Searches work on `components` and `input`."""

    def __init__(
        self,
        graph: Graph,
        clock: Clock,
        *,
        rules: Sequence[str] = tuple(RULES),
        watched: bool = False,
        proving: bool = False,
    ) -> None:
        self.graph, self._limit, self._proving = graph, clock, proving
        self.clock = clock.sparing(_RESULT_SECONDS * (graph.n + graph.m))
        self.rules = rules  # in their order; with none, the searches get the graph as it is
        clock.report("Setting the graph up")
        try:
            self._set_up(self.has_time(), watched)
        except Stopped:  # finishing on sets would keep the user waiting
            self._set_up(False, watched)

    def _set_up(self, uses_sets: bool, watched: bool) -> None:
        graph, clock, rules = self.graph, self.clock, self.rules
        self.log, self.uses_sets = Log(watched, self._proving), uses_sets
        self.residual = Residual(neighbours_of(graph, clock) if uses_sets else {})
        self.cut_short = not uses_sets  # whether the time limit cut the kernel short
        near = self.residual.near
        if rules and self.uses_sets:
            clock.report("Applying the kernel rules")
            self.cut_short = not kernelize(self.residual, clock.within(clock.left / 2), rules)
        if uses_sets and graph.m > _MOST_AFTER_STOP:
            clock.checkpoint("Covering greedily")
        rest = (
            Component(near, sorted(near), self.log)
            if self.uses_sets
            else Component.all_of(graph, self.log)
        )
        self.kernel_size = len(rest.vertices), rest.graph.m if rest.vertices else 0
        self.components = self._split(rest) if rest.vertices else []
        for component in self.components:
            self._bound(component)
        cover = sorted(chain.from_iterable(component.cover for component in self.components))
        self.log.size = self.residual.cost + len(cover)
        if cover:
            self.log.add("greedy-cover", pick=cover, size=self.log.size, solved=self.solved)

    def has_time(self) -> bool:
        """Whether the time left allows a few passes over the graph as sets."""
        return self.graph.m <= min(MOST_EDGES, EDGES_PER_SECOND * max(self.clock.left, 1))

    def _split(self, rest: Component) -> list[Component]:
        """Cover the rest greedily, and return its components, smallest first."""
        self.clock.report("Covering greedily")
        rest.cover = rest.named(greedy_cover(rest.graph))
        self.cut_short |= self.clock.stopped and self.graph.m > _MOST_AFTER_STOP
        groups = [] if self.cut_short else sorted(connected_components(self.residual.near), key=len)
        if self.rules and not self.cut_short:
            n, m = self.kernel_size
            self.log.add(
                "kernel", vertices=n, edges=m, pieces=len(groups), groups=groups[1:] and groups
            )
        if not 1 < len(groups) <= max(self.clock.left, 1) / _COMPONENT_SECONDS:
            return [rest]
        components = [Component(self.residual.near, group, self.log) for group in groups]
        for component in components:
            component.cover &= rest.cover
        return components

    def _bound(self, component: Component) -> None:
        """Give the component the best of the bounds that the checker can verify."""
        self.clock.report("Looking for cliques and cycles")
        clock = self.clock.within(self.clock.left / 4)
        found = [bounds.clique_bound(component.near, clock)] if self.uses_sets else []
        if not found or clock.over:
            found.append(bounds.matching_bound(component.graph, self._limit))
        best = max(found, key=lambda bound: bound.value)
        component.cliques = best.groups
        # Cycles seldom prove much more than half the vertices.
        if not clock.over and self.uses_sets and best.value < 0.6 * len(component.vertices):
            graph = Residual(component.near)
            match(graph, clock)
            if (cycles := bounds.cycle_bound(component.near, graph.mate)).value > best.value:
                best = cycles
        component.lower = best.value
        component.log.add(best.rule, bound=best.value, groups=best.groups, needs=best.value)

    @cached_property
    def input(self) -> Component:
        """The graph before the rules, which may hide what makes it easy. It has its own log."""
        component = Component.all_of(self.graph, Log(proving=self._proving))
        self._bound(component)
        return component

    @property
    def used_input(self) -> Component | None:
        """`input`, if anything has asked for it."""
        return vars(self).get("input")

    @property
    def open(self) -> list[Component]:
        """The components that still need a better cover or bound."""
        return (
            []
            if self.solved
            else [component for component in self.components if not component.solved]
        )

    @property
    def lower(self) -> int:
        """The best lower bound for the whole graph."""
        lower = self.residual.cost + sum(component.lower for component in self.components)
        return max(lower, self.used_input.lower) if self.used_input else lower

    @property
    def solved(self) -> bool:
        """Whether the best cover is proven to be a minimum one."""
        size = self.log.size
        return self.lower >= min(size, len(self.used_input.cover) if self.used_input else size)

    def cover(self) -> set[int]:
        """The best cover of the whole graph."""
        lifted = self.residual.lifted(v for component in self.components for v in component.cover)
        return min(lifted, self.used_input.cover, key=len) if self.used_input else lifted
