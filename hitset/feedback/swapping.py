"""A second heuristic: the hitting-set local search, on a family of cycles that grows as needed.

Annealing seldom finds a place for a vertex of high degree. This search does not mind those.
"""

from itertools import islice

from hitset.feedback.cycles import induced_cycles, induced_triangles
from hitset.feedback.greedy import greedy
from hitset.feedback.hitting_cycles import MOST_TRIANGLES
from hitset.feedback.residual import Residual
from hitset.model import Clock, Hypergraph
from hitset.search.local_search import LocalSearch

# Work is per member of the family. Each failed try at a smaller set doubles it.
FIRST_WORK, MOST_WORK = 100, 800
ROUNDS = 20
# Smaller components are solved at once. In larger ones, the search for missed cycles is too slow.
SIZES = range(50, 2001)
MOST_TWO_WAY = 0.3  # with a larger share of two-way arcs, annealing does as well


class Swapper:
    """Looks for a hitting set smaller than the answer, and learns the cycles that it misses."""

    def __init__(self, graph: Residual, seed: int) -> None:
        self._graph, self._seed = graph, seed
        self._cycles = [*graph.two_way_pairs(), *islice(induced_triangles(graph), MOST_TRIANGLES)]
        self._work = FIRST_WORK

    @staticmethod
    def suits(graph: Residual) -> bool:
        """Whether it is worth its time on this component."""
        return len(graph) in SIZES and graph.two_way_share() < MOST_TWO_WAY

    def improved(self, answer: list[int], effort: float, clock: Clock) -> list[int]:
        """An answer that is no larger. `effort` multiplies the rounds, and the work of one."""
        vertices = list(self._graph.succ)
        for _ in range(round(effort * ROUNDS)):
            if clock.over or self._work > effort * MOST_WORK:
                break
            self._seed += 1
            picked = []
            if self._cycles:
                family = Hypergraph(self._cycles, vertices=vertices)
                search = LocalSearch(family, [family.number[v] for v in answer], self._seed)
                if not search.run(clock, work=self._work * len(family.members)):
                    self._work *= 2
                    continue
                picked = [vertices[i] for i in search.best]
            rest = self._graph.without(picked)
            for cycle in induced_cycles(rest):
                self._cycles.append(cycle)
                if clock.over:
                    return answer
            answer = min(sorted(picked + greedy(rest, clock)), answer, key=len)
        return answer
