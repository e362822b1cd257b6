"""Core-guided MaxSAT, which starts from the cliques of a partition.

At best, each clique has a vertex outside the cover. Where a graph encodes a satisfiability problem,
asking for just that recovers the formula.
"""

from collections import deque
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple, Self

import numpy as np

from hitset.cover.component import Component
from hitset.cover.state import SolverState
from hitset.model import Clock
from hitset.model.ragged import Ints
from hitset.runtime import outside
from hitset.search.maxsat import MaxSat, Sat, Status
from hitset.search.proofs import MAXSAT, TOO_LONG, Proof

_FIRST_CONFLICTS, _MOST_CONFLICTS = 20_000, 160_000  # in one turn; each break sets the solver back


class Formula(NamedTuple):
    """A graph, and disjoint cliques of it."""

    n: int
    ends: Ints
    cliques: list[list[int]]
    proving: bool

    @classmethod
    def of(cls, component: Component) -> "Formula":
        """In the numbers of the component's graph."""
        number = {v: i for i, v in enumerate(component.vertices)}
        cliques = [[number[v] for v in clique] for clique in component.cliques]
        return cls(component.graph.n, component.graph.ends, cliques, component.log.proving)


class FormulaBound(NamedTuple):
    """A lower bound for one of the formulas and, at last, a cover of just that size or a proof."""

    formula: int
    lower: int
    cover: Ints | None = None
    proof: Proof | None = None  # empty if it is too long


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
        self._job = outside.Attempt(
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
        for number, lower, cover, proof in arrived.values():
            component = self._components[number]
            self._lower[component] = lower
            if cover is not None and not component.solved and not self.state.solved:
                for overtaken, first_cover, logged in self._start:
                    overtaken.log.size += len(first_cover) - len(overtaken.cover)
                    overtaken.cover = first_cover
                    del overtaken.log[logged:]
                _record(component, component.named(cover), lower, proof)
            elif component.lower < lower == len(component.cover):
                _record(component, None, lower, self._ask_for_proof(number))
            if self.state.solved:
                return True
        return False

    def _ask_for_proof(self, number: int) -> Proof | None:
        """The child hears it only between two calls, so it gets a third of the time so far."""
        clock = self.state.clock
        if self._components[number].log.proving:
            self._job.tell(number)
            for bound in self._job.results(clock.within(clock.elapsed / 3 + 1)):
                if bound.formula == number and bound.proof is not None:
                    return bound.proof
                self._arrived[bound.formula] = bound
        return None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """End the child. Bounds that close no gap are told only now, so that runs repeat."""
        self._job.close()
        for component, lower in self._lower.items():
            if lower > component.lower and not self.state.solved:
                _record(component, None, lower, None)


def _record(component: Component, cover: set[int] | None, lower: int, proof: Proof | None) -> None:
    component.record("maxsat", cover, lower, proof, trusted=MAXSAT + TOO_LONG * (proof == []))


def prove(formulas: list[Formula]) -> Iterator[FormulaBound]:
    """Work on the formulas in turns, until all are solved. Made to be run by `Outside`.

    Told a formula's number, it ends that one with the proof of its bound so far.
    """
    turns = deque((number, _turns(number, formula)) for number, formula in enumerate(formulas))
    while turns:
        turns.rotate(-next((i for i, turn in enumerate(turns) if turn[0] in outside.told), 0))
        yield (bound := next(turns[0][1]))
        if bound.cover is None and bound.proof is None:
            turns.rotate(-1)
        else:
            turns.popleft()


def _turns(number: int, formula: Formula) -> Iterator[FormulaBound]:
    n, ends, cliques, proving = formula
    cliques = [*cliques, *([v] for v in sorted(set(range(n)).difference(*cliques)))]
    base = n - len(cliques)

    # Whether each clique can spare a vertex is asked apart: with nothing assumed, the solver is
    # far faster. Here variable v + 1 is true when v stays out of the cover.
    with Sat((-ends - 1).tolist() + [[v + 1 for v in clique] for clique in cliques]) as solver:
        for conflicts in _budgets():
            status = solver.solve(conflicts)
            cover = np.flatnonzero(~solver.model(n)) if status is Status.SATISFIABLE else None
            yield FormulaBound(number, base, cover)
            if status is Status.UNSATISFIABLE:
                break

    with MaxSat([1] * n, ends.tolist(), logged=proving) as search:
        search.add_cliques(cliques)
        budgets, cover = _budgets(), None
        while cover is None and (number not in outside.told or search.lower == base):
            yield FormulaBound(number, max(search.lower, base + 1))
            status = search.solve(next(budgets))
            if status is Status.SATISFIABLE:
                cover = np.flatnonzero(search.model(n))
            elif status is Status.UNSATISFIABLE:
                budgets = _budgets()
        yield FormulaBound(number, search.lower, cover, search.proof())


def _budgets() -> Iterator[int]:
    return (min(_FIRST_CONFLICTS << turn, _MOST_CONFLICTS) for turn in count())
