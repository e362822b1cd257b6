"""A strongly connected component, which is solved on its own. The player calls it a part."""

from dataclasses import dataclass

import numpy as np

from hitset.feedback.annealing import Annealer
from hitset.feedback.cycles import topological_order
from hitset.feedback.residual import Residual
from hitset.feedback.swapping import Swapper
from hitset.model import Clock
from hitset.model.ragged import Ints

_SETUP_SECONDS = 3e-7  # per arc


@dataclass(eq=False)
class Component:
    """A strongly connected component that the rules left, and what is known of its optimum."""

    vertices: list[int]  # rising
    answer: list[int]
    graph: Residual | None = None  # None where the instance is too large for the rules
    arcs: Ints | None = None  # given in that case
    lower: int = 0
    packed: int = 0  # the bound from disjoint cycles
    _annealer: Annealer | None = None
    _swapper: Swapper | None = None

    def annealed(self, sweeps: int, seed: int, clock: Clock) -> list[int]:
        """The best answer that annealing has seen, after one more cooling."""
        vertices = np.array(self.vertices)
        if self._annealer is None:
            number = np.zeros(vertices[-1] + 1, dtype=np.int32)
            number[vertices] = np.arange(self.n)
            arcs = number[self.arcs if self.graph is None else self.graph.arcs()]
            order = topological_order(self.n, arcs, number[self.answer])
            if clock.over:
                return self.answer
            self._annealer = Annealer(self.n, arcs, order, seed)
        self._annealer.cool(sweeps, clock, enough=self.lower)
        return vertices[self._annealer.best].tolist()

    def swapped(self, effort: float, seed: int, clock: Clock) -> list[int]:
        """The answer after more local search on cycles, where that suits the component."""
        if self._swapper is None:
            if self.graph is None or not Swapper.suits(self.graph):
                return self.answer
            self._swapper = Swapper(self.graph, seed)
        return self._swapper.improved(self.answer, effort, clock)

    @property
    def setup_seconds(self) -> float:
        """How long it takes until a large component is annealed. This cannot be interrupted."""
        return 0 if self.arcs is None or self._annealer else _SETUP_SECONDS * len(self.arcs)

    @property
    def n(self) -> int:
        """The number of its vertices."""
        return len(self.vertices)

    @property
    def solved(self) -> bool:
        """Whether the answer meets the bound."""
        return len(self.answer) <= self.lower
