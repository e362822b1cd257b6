"""Closing the gap from both sides: local search in this process, and bounds in another."""

import os
import time
from dataclasses import dataclass, field
from fractions import Fraction

from hitset.hitting.optimise import branching, graphs, provers
from hitset.hitting.optimise.bounds import lp_bounds, packing
from hitset.hitting.optimise.provers import SolverReport
from hitset.hitting.optimise.state import Component, SolverState
from hitset.model import Clock
from hitset.model.words import bound_text, figure
from hitset.runtime.outside import Attempt
from hitset.search.local_search import COMPILED_SLICE, PLAIN_SLICE, LocalSearch, redundant_vertices
from hitset.search.proofs import MAXSAT
from hitset.search.regions import REGION_VERTICES, RegionalSearch

_SINGLE_REMOVALS, _SINGLE_CHANGES = 150, 300  # after so many, a step holds several
_SMALL_COMPONENTS_A_ROUND = 20
_PACKING_SECONDS = 0.5  # even when the time is up, so that there is a bound
_MOST_FOR_BEST = 100_000  # edge members; on a larger component, only `exact` calls a solver
# In units of the search's work, of which a second holds about 10**8:
_SMALL_HEAD_START, _HEAD_START = 100_000, 30_000_000  # before a solver's answer is taken
_STALLED = 200_000_000  # with no improvement


@dataclass(eq=False)
class _Task:
    """A component whose gap is being worked on."""

    component: Component
    search: LocalSearch | RegionalSearch
    held: SolverReport | None = None  # a solver's answer, until the search has had its head start
    held_until: Clock = field(default_factory=Clock)  # or, on a slow machine, until then
    tried: int = 0
    untried: list[provers.Prover] = field(default_factory=list)
    maxsat: dict[Attempt, Fraction] = field(default_factory=dict)  # those jobs, and their bounds


class Portfolio:
    """Works on a `SolverState` until size meets bound or the clock is over.

    The search and the LP each take the same path in every run, whatever the other's speed.
    So the outcome depends on timing only where an outside solver overtakes a long search.
    """

    def __init__(self, state: SolverState, clock: Clock, seed: int, exact: bool) -> None:
        """With `exact`, the solvers get both cores once the search has stalled."""
        self.state, self.clock, self._seed, self._exact = state, clock, seed, exact
        self.small = provers.is_small(state.graph)
        # On such a hypergraph the LP is slow and weak, so branching does not wait for it.
        self._is_dense = state.graph.m > 0 and branching.suits(state.graph, state.picked.sum())
        self._tasks: dict[int, _Task] = {}
        self._waiting: list[int] = []  # small components, not yet tried
        self._lp: Attempt | None = None
        self._jobs: list[tuple[_Task, Attempt]] = []
        self._work = self._work_at_last_gain = 0

    def run(self) -> None:
        """All of it."""
        state = self.state
        try:
            if not self.small and state.cost > state.floor and not self.clock.over:
                self._lp = Attempt(
                    self.clock, lp_bounds, provers.without_labels(state.graph), state.component_of
                )
            self.begin()
            if self.small:
                self.solve_lp_here()
            self._go_on()
        finally:
            self._close_jobs(running_too=True)

    def begin(self) -> None:
        """The cheap things. A small instance is usually solved by them, with no other process."""
        state, graph = self.state, self.state.graph
        spare = list(redundant_vertices(graph, state.picked, self.clock))
        for v in spare[:_SINGLE_REMOVALS]:
            state.remove([v])
        if spare[_SINGLE_REMOVALS:]:
            state.remove(spare[_SINGLE_REMOVALS:])
        if state.cost > state.floor:
            dual = packing(
                graph, self.clock if self.clock.left > _PACKING_SECONDS else Clock(_PACKING_SECONDS)
            )
            state.certify("packing", dual, dual.bounds(graph, state.component_of))
        if state.cost > state.bound:
            self._waiting = state.open_components()[::-1].tolist()
        while self.small and self._waiting and not (self.clock.over or self._is_checked()):
            self._take_waiting()
            self._search(_SMALL_HEAD_START)

    def solve_lp_here(self) -> None:
        """The LP of a small instance takes milliseconds."""
        rounds = lp_bounds(self.state.graph, self.state.component_of)
        while not self._is_checked() and not self.clock.over and (found := next(rounds, None)):
            self.state.certify("dual", *found)

    def _go_on(self) -> None:
        lp_time = self.clock.within(self.clock.left / 3 if self._exact else None)
        work = PLAIN_SLICE
        while not self.clock.over:
            self._collect()
            if self._is_finished():
                return
            if self._lp is None or lp_time.over or self._is_dense:
                self._start_solver()
            self._take_waiting()
            started = time.perf_counter()
            self._search(work)
            work = min(2 * work, COMPILED_SLICE)
            if not self._tasks and not self._waiting:
                time.sleep(0.01)  # only a certificate or a proof is still to come
            elif self._exact and self._cores_taken() >= max(2, os.cpu_count() or 1):
                time.sleep(min(9 * (time.perf_counter() - started), self.clock.left, 0.3))
            self._show_progress()
        self._collect()
        for task in self._tasks.values():
            self._take_held(task)

    def _is_checked(self) -> bool:
        return self.state.cost <= max(self.state.checked_bound, self.state.floor)

    def _is_finished(self) -> bool:
        """A checked proof is better than a trusted one, so the LP runs to its end, and so does
        a solver that is writing its proof.
        """
        lp_is_done = self._lp is None or (self._is_dense and len(self.state.certificates) > 1)
        is_closed = self.state.cost <= self.state.bound and not self._jobs
        return self._is_checked() or (lp_is_done and is_closed)

    def _take_waiting(self) -> None:
        """Take on the next components. MaxSAT settles most small ones on the spot."""
        state = self.state
        for _ in range(min(_SMALL_COMPONENTS_A_ROUND, len(self._waiting))):
            number = self._waiting.pop()
            if self.clock.over or not state.is_open(number):
                continue
            component, held = state.component(number), None
            if provers.is_small(component.graph):
                held = provers.solve_small(component.graph, self.clock, state.answer(component))
                state.trust(component, held)
                if held.solution is not None and not self.small:
                    state.offer(component, held.solution, held.solver)
            if state.is_open(number) and (held or not self.clock.over):
                self._tasks[number] = _Task(component, self._new_search(component), held)

    def _new_search(self, component: Component) -> LocalSearch | RegionalSearch:
        start = self.state.answer(component)
        if component.graph.n > 2 * REGION_VERTICES:
            return RegionalSearch(component.graph, start, self._seed)
        long = len(self.state.graph.members) > 10 * provers.SMALL_MEMBERS
        return LocalSearch(component.graph, start, self._seed, long)

    def _search(self, work: int) -> None:
        """Share some work among the components, by their size."""
        state = self.state
        for number, task in list(self._tasks.items()):
            component, search = task.component, task.search
            share = 1 if self.small else len(component.graph.members) / len(state.graph.members)
            end = search.work + max(int(work * share), PLAIN_SLICE)
            self._work += end - search.work
            while state.is_open(number):
                before, first = search.improvements, len(state.changes) < _SINGLE_CHANGES
                low = state.bound_of(number)
                if not search.run(self.clock, target=low, work=end - search.work, first=first):
                    break
                state.offer(component, search.best, swaps=search.improvements - before)
                self._work_at_last_gain = self._work
                if state.cost <= state.floor:
                    return
            head_start = _SMALL_HEAD_START if provers.is_small(component.graph) else _HEAD_START
            if search.work >= head_start or task.held_until.over:
                self._take_held(task)
            if not state.is_open(number):
                del self._tasks[number]

    def _take_held(self, task: _Task) -> None:
        if task.held is not None and task.held.solution is not None:
            self.state.offer(task.component, task.held.solution, task.held.solver)
        task.held = None

    def _collect(self) -> None:
        """Take in what the other processes have found."""
        if self._lp is not None:
            for found in self._lp.so_far():
                self.state.certify("dual", *found)
        for task, job in self._jobs:
            for report in job.so_far():
                self.state.trust(task.component, report)
                if report.solver == MAXSAT:
                    task.maxsat[job] = report.bound
                if report.solution is not None:
                    if task.held is None or task.held.solution is None:
                        task.held_until = Clock(1)
                    task.held = provers.cheaper(task.component.graph, report, task.held)
        self._close_jobs()

    def _close_jobs(self, running_too: bool = False) -> None:
        if self._lp is not None and (running_too or self._lp.finished):
            self._lp.close()
            self._lp = None
        for task, job in list(self._jobs):
            number = task.component.number
            needed = self.state.is_open(number)
            if not needed and task.maxsat.get(job) == self.state.bound_of(number):
                # Its bound has met the answer, so it can write its proof now.
                job.tell(task.maxsat[job])
                needed = True
            if running_too or job.finished or not needed:
                job.close()
                self._jobs.remove((task, job))

    def _start_solver(self) -> None:
        """Put a solver on a free core: on a component that has had fewest, the smallest first."""
        stalled = self._work - self._work_at_last_gain > max(_STALLED, self._work_at_last_gain)
        if self._cores_taken() >= (2 if self._exact and stalled else 1):
            return
        for task in sorted(self._tasks.values(), key=lambda t: (t.tried, t.component.graph.m)):
            component, graph = task.component, task.component.graph
            wanted = self._exact or len(graph.members) <= _MOST_FOR_BEST or graphs.is_graph(graph)
            if wanted and not task.tried:
                known, cliques = self.state.answer(component), self.state.cliques(component)
                gap = self.state.lp_gap(component.number)
                task.untried = provers.suitable(graph, known, gap, cliques, self.clock)
            if task.untried and self.state.is_open(component.number):
                task.tried += 1
                known = self.state.answer(component)
                job = Attempt(self.clock, task.untried.pop(0), provers.without_labels(graph), known)
                self._jobs.append((task, job))
                return

    def _cores_taken(self) -> int:
        """The vertex-cover solver has a second process of its own."""
        return sum(1 + graphs.is_graph(task.component.graph) for task, _ in self._jobs)

    def _show_progress(self) -> None:
        state = self.state
        low, high = bound_text(state.settled + state.bound), figure(state.settled + state.cost)
        self.clock.tick(f"Closing the gap between {low} and {high}")
