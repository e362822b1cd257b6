"""Core-guided MaxSAT (RC2), with one soft clause for each clique of a partition.

Each clause says that its clique has a vertex outside the cover, so the search starts from the
clique bound. Where a graph encodes a satisfiability problem, that recovers the formula.
"""

from collections import deque
from collections.abc import Generator, Iterator
from typing import NamedTuple, Self

import numpy as np

from hitset.cover.component import Component
from hitset.cover.state import SolverState
from hitset.model import Clock
from hitset.model.ragged import Ints
from hitset.runtime.outside import Attempt
from hitset.search.maxsat import MaxSat, Sat, Status

_FIRST_CONFLICTS, _MOST_CONFLICTS = 20_000, 160_000  # in one turn; each break sets the solver back


class Formula(NamedTuple):
    """A graph, and disjoint cliques of it."""

    n: int
    ends: Ints
    cliques: list[list[int]]

    @classmethod
    def of(cls, component: Component) -> "Formula":
        """In the numbers of the component's graph."""
        number = {v: i for i, v in enumerate(component.vertices)}
        cliques = [[number[v] for v in clique] for clique in component.cliques]
        return cls(component.graph.n, component.graph.ends, cliques)


class FormulaBound(NamedTuple):
    """A lower bound for one of the formulas and, at last, a cover of just that size."""

    formula: int
    lower: int
    cover: Ints | None = None


class MaxSatProcess:
    """MaxSAT in a child process, on the open components and on the input, while others search."""

    def __init__(self, state: SolverState) -> None:
        self.state = state
        components = state.open if state.has_time() else []
        # Where one component is open, the steps of the searches that end later can be left out.
        self._start = [
            (component, component.cover, len(component.log))
            for component in components
            if len(components) == 1
        ]
        self._components = (
            [state.input, *components] if components and state.residual.done else components
        )
        self._lower = dict.fromkeys(self._components, 0)
        self._arrived: dict[int, FormulaBound] = {}  # the latest about each component
        self._job = Attempt(
            state.clock, prove, [Formula.of(component) for component in self._components]
        )

    @property
    def finished(self) -> bool:
        """Whether the child has nothing more to tell."""
        return self._job.finished

    def has_cover(self, wait: Clock | None = None) -> bool:
        """Whether a minimum cover has arrived, or does before that clock is over."""
        for bound in self._job.results(wait or Clock(0)):
            self._arrived[bound.formula] = bound
            if wait and bound.cover is not None:
                break
        return any(bound.cover is not None for bound in self._arrived.values())

    def collect(self) -> bool:
        """Hand the bounds and covers so far to their components. True if they settle the graph."""
        self.has_cover()
        arrived, self._arrived = self._arrived, {}
        for number, lower, cover in arrived.values():
            component = self._components[number]
            self._lower[component] = lower
            if cover is not None and not component.solved and not self.state.solved:
                for overtaken, first_cover, logged in self._start:
                    overtaken.log.size += len(first_cover) - len(overtaken.cover)
                    overtaken.cover = first_cover
                    del overtaken.log[logged:]
                component.record("maxsat", component.named(cover), lower, trusted="RC2")
            elif component.lower < lower == len(component.cover):
                component.record("maxsat", lower=lower, trusted="RC2")
            if self.state.solved:
                return True
        return False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """End the child. Bounds that close no gap are told only now, so that runs repeat."""
        self._job.close()
        for component, lower in self._lower.items():
            if lower > component.lower and not self.state.solved:
                component.record("maxsat", lower=lower, trusted="RC2")


def prove(formulas: list[Formula]) -> Iterator[FormulaBound]:
    """Work on the formulas in turns, until all are solved. Made to be run by `Outside`."""
    turns = deque(_turns(number, formula) for number, formula in enumerate(formulas))
    while turns:
        yield (bound := next(turns[0]))
        if bound.cover is None:
            turns.rotate(-1)
        else:
            turns.popleft()


def _turns(number: int, formula: Formula) -> Iterator[FormulaBound]:
    n, ends, cliques = formula
    cliques = [*cliques, *([v] for v in sorted(set(range(n)).difference(*cliques)))]
    hard = (-ends - 1).tolist()  # variable v + 1 is true when v stays out of the cover
    soft = [[v + 1 for v in clique] for clique in cliques]
    base = n - len(cliques)

    def decide(solver: Sat, lower: int) -> Generator[FormulaBound, None, Status]:
        conflicts, status = _FIRST_CONFLICTS, Status.UNKNOWN
        while status is Status.UNKNOWN:
            status = solver.solve(conflicts)
            conflicts = min(2 * conflicts, _MOST_CONFLICTS)
            cover = np.flatnonzero(~solver.model(n)) if status is Status.SATISFIABLE else None
            yield FormulaBound(number, lower, cover)
        return status

    # Whether all clauses can hold is asked apart: with nothing assumed, the solver is far faster.
    with Sat.of(hard + soft) as solver:
        status = yield from decide(solver, base)
    if status is Status.UNSATISFIABLE:
        with MaxSat(n, hard, [(clause, 1) for clause in soft]) as search:
            while status is Status.UNSATISFIABLE:
                status = yield from decide(search, base + max(search.lower, 1))
