"""Checking a core-guided MaxSAT proof, with no solver.

Variables 1..n say which vertices are picked. Each later one is a counter, and means "at least k of
these earlier variables are true". So a hitting set gives every variable a value, and with those
values the edges' and the counters' clauses all hold. So does each lemma that follows from them.

Throughout, a hitting set weighs `lower`, plus the cost of each variable that is true. A core is a
set S of variables of which one is proven true. Their number is then 1, plus 1 for each k from 2 up
such that at least k are true. So the least cost in S can move from each of them to `lower` and to
those counters.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from hitset.checking.propagation import true_variables
from hitset.checking.refusal import require
from hitset.model import Clock
from hitset.model.ragged import Ints

Count = tuple[tuple[int, ...], int]  # "at least k of these variables"


class Cores:
    """Creating it verifies the lemmas. Then it takes the cores, one by one."""

    def __init__(
        self,
        edges: list[list[int]],
        weights: Sequence[int],
        counters: Ints,
        lemmas: Ints,
        clock: Clock,
    ) -> None:
        """`counters` holds for each one k, its variables and 0."""
        self.lower = 0
        self._cost = Counter[Count]({((v,), 1): weight for v, weight in enumerate(weights, 1)})
        self._meaning: list[Count] = [((), 0), *self._cost]
        self._variable: dict[Count, int] = {}
        clauses = list(edges)
        for k, *counted in rows(counters):
            counter = len(self._meaning)
            earlier = len(counted) > 1 and min(counted) > 0 and max(counted) < counter
            require(earlier and 1 <= k <= len(counted), "a counter must count earlier variables.")
            clauses += ([*way, counter] for way in self._ways(tuple(counted), k))
            self._meaning.append((tuple(counted), k))
            self._variable[tuple(counted), k] = counter
        self._true = true_variables(len(self._meaning) - 1, clauses, lemmas, clock)

    def take(self, core: list[int]) -> int:
        """Verify a core, and return what it adds."""
        known = all(type(v) is int and 0 < v < len(self._meaning) for v in core)
        require(known and 0 < len(core) == len(set(core)), "a core must list different variables.")
        require(self._at_least(tuple(core), 1) in self._true, "the lemmas do not prove this core.")
        least = min(self._cost[self._meaning[v]] for v in core)
        for v in core:
            require(self._cost[self._meaning[v]] >= least, "it counts one thing twice.")
            self._cost[self._meaning[v]] -= least
        for k in range(2, len(core) + 1):
            self._cost[tuple(core), k] += least
        self.lower += least
        return least

    def _ways(self, counted: tuple[int, ...], k: int) -> Iterator[list[int]]:
        """For each i, "not both i of the first half and k - i of the second"."""
        middle = len(counted) // 2
        first, second = counted[:middle], counted[middle:]
        for i in range(max(0, k - len(second)), min(k, middle) + 1):
            halves = [self._at_least(half, j) for half, j in ((first, i), (second, k - i)) if j]
            require(all(halves), "a counter must follow those of its two halves.")
            yield [-variable for variable in halves]

    def _at_least(self, counted: tuple[int, ...], k: int) -> int:
        """The variable that means this, or 0."""
        return counted[0] if len(counted) == 1 else self._variable.get((counted, k), 0)


def rows(flat: Ints) -> list[list[int]]:
    """Lists that each end with 0."""
    ends, items = np.flatnonzero(flat == 0).tolist(), flat.tolist()
    return [items[start + 1 : end] for start, end in zip([-1, *ends], ends, strict=False)]
