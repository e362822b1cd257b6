"""The two routines that the paper calls and does not describe, on weighted graphs.

Both work on hypergraphs too, which is how the reductions of section 2.1 use them.
"""

from collections import deque
from collections.abc import Iterable
from itertools import chain

from hitset.dense import program, simple
from hitset.dense.edges import Edges
from hitset.dense.swaps import improvements
from hitset.model import Clock, LimitError
from hitset.model.ragged import Ints

MOST_FOR_EXACT = 150  # vertices


class Routine:
    """`practical` is the best of the quick candidates, then swaps. `exact` asks HiGHS.

    For densest k-subgraph, `practical` is within O(√n) of the optimum: the heaviest edges are
    within O(k), and the degree-greedy set is within O(n/k).
    """

    def __init__(self, name: str, clock: Clock) -> None:
        self.exact = name == "exact"
        self.cut_short = False  # whether HiGHS ever ran out of time
        self._clock = clock

    def densest(self, graph: Edges, k: int) -> Ints:
        """At most k vertices with much weight inside."""
        graph, old = graph.fitting(k).compact()
        if graph.n <= k:
            return old
        if (proven := self._proven(graph, k=k)) is not None:
            return old[proven]
        sets = (moves[-1].chosen for _, moves in simple.for_densest(graph, k, self._clock))
        best = max(sets, key=graph.value)
        record = graph.value(best)
        better = improvements(graph, best, self._clock, k=k, record=record, patience=k + 20)
        return old[_last(best, better)]

    def smallest(self, graph: Edges, p: int) -> Ints:
        """Few vertices with weight p inside. The graph must weigh that much."""
        graph, old = graph.compact()
        if (proven := self._proven(graph, p=p)) is not None:
            return old[proven]
        sets = (moves[-1].chosen for _, moves in simple.for_union(graph, p, self._clock))
        best = min((simple.trimmed(graph, found, p, self._clock) for found in sets), key=len)
        k = len(best) - 1
        better = improvements(
            graph, best, self._clock, k=k, record=p - 1, shrink=True, patience=k + 20
        )
        return old[_last(best, better)]

    def _proven(self, graph: Edges, k: int = 0, p: int = 0) -> Ints | None:
        if not self.exact:
            return None
        if graph.n > MOST_FOR_EXACT:
            raise LimitError(
                f"the exact routine takes up to {MOST_FOR_EXACT} vertices, and here it would get "
                f"{graph.n:,}. Set the option routine to practical, or choose the method exact."
            )
        outcome = program.solve(graph, self._clock, k=k, p=p)
        self.cut_short |= not outcome.finished
        return outcome.chosen if outcome.finished else None


def _last(first: Ints, rest: Iterable[Ints]) -> Ints:
    return deque(chain([first], rest), maxlen=1)[0]
