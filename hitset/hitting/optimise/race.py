"""Closing the gap from both sides: local search in this process, and bounds in another."""

import os
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hitset.hitting.optimise import graphs, provers
from hitset.hitting.optimise.bounds import lp_bounds, packing
from hitset.hitting.optimise.provers import Finding
from hitset.hitting.optimise.standing import Part, Standing
from hitset.model import Clock, HitsetError
from hitset.runtime.outside import Outside
from hitset.search.local_search import COMPILED_SLICE, PLAIN_SLICE, LocalSearch, redundant_vertices

_SINGLE_REMOVALS, _SINGLE_CHANGES = 150, 300  # after so many, a step holds several
_SMALL_PARTS_A_ROUND = 20
_GRACE = 0.5  # seconds that the packing gets even when the time is up, so that there is a bound
_MOST_FOR_BEST = 100_000  # edge members; on a larger component, only `exact` calls a solver
# In units of the search's work, of which a second holds about 10**8:
_SMALL_HEAD_START, _HEAD_START = 100_000, 30_000_000  # before a solver's answer is taken
_STALLED = 200_000_000  # with no improvement


@dataclass(eq=False)
class _Entry:
    """A component whose gap is being worked on."""

    part: Part
    search: LocalSearch
    held: Finding | None = None  # a solver's answer, held back while the search has its head start
    held_until: Clock = field(default_factory=Clock)  # or, on a slow machine, until then
    tried: int = 0
    untried: list[provers.Prover] = field(default_factory=list)


class Race:
    """Works on a `Standing` until size meets bound or the clock is over.

    The search and the LP each take the same path in every run, whatever the other's speed.
    So the outcome depends on timing only where an outside solver overtakes a long search.
    """

    def __init__(self, standing: Standing, clock: Clock, seed: int, exact: bool) -> None:
        """With `exact`, the solvers get both cores once the search has stalled."""
        self.standing, self.clock, self._seed, self._exact = standing, clock, seed, exact
        self.small = provers.is_small(standing.graph)
        self.failures: list[str] = []
        self._entries: dict[int, _Entry] = {}
        self._waiting: list[int] = []  # small components, not yet tried
        self._lp: Outside | None = None
        self._jobs: list[tuple[_Entry, Outside]] = []
        self._work = self._work_at_last_gain = 0

    def run(self) -> None:
        """All of it."""
        standing = self.standing
        try:
            if not self.small and standing.cost > standing.floor and not self.clock.over:
                self._lp = Outside(
                    lp_bounds, provers.without_labels(standing.graph), standing.part_of
                )
            self.begin()
            if self.small:
                self.solve_lp_here()
            self._go_on()
        finally:
            self._dismiss(everyone=True)

    def begin(self) -> None:
        """The cheap things. A small instance is usually solved by them, with no other process."""
        standing, graph = self.standing, self.standing.graph
        spare = list(redundant_vertices(graph, standing.picked, self.clock))
        for v in spare[:_SINGLE_REMOVALS]:
            standing.remove([v])
        if spare[_SINGLE_REMOVALS:]:
            standing.remove(spare[_SINGLE_REMOVALS:])
        if standing.cost > standing.floor:
            dual = packing(graph, self.clock if self.clock.left > _GRACE else Clock(_GRACE))
            standing.certify("packing", dual, dual.bounds(graph, standing.part_of))
        if standing.cost > standing.bound:
            self._waiting = standing.open_parts()[::-1].tolist()
        while self.small and self._waiting and not (self.clock.over or self._is_checked()):
            self._admit()
            self._search(_SMALL_HEAD_START)

    def solve_lp_here(self) -> None:
        """The LP of a small instance takes milliseconds."""
        rounds = lp_bounds(self.standing.graph, self.standing.part_of)
        while not self._is_checked() and not self.clock.over and (found := next(rounds, None)):
            self.standing.certify("dual", *found)

    def _go_on(self) -> None:
        lp_time = self.clock.within(self.clock.left / 3 if self._exact else None)
        work = PLAIN_SLICE
        while not self.clock.over:
            self._listen()
            if self._is_finished():
                return
            if self._lp is None or lp_time.over:
                self._hire()
            self._admit()
            started = time.monotonic()
            self._search(work)
            work = min(2 * work, COMPILED_SLICE)
            if not self._entries and not self._waiting:
                time.sleep(0.01)  # only the LP's certificate is still to come
            elif self._exact and self._cores_taken() >= max(2, os.cpu_count() or 1):
                time.sleep(min(9 * (time.monotonic() - started), self.clock.left, 0.3))
            self._report()
        self._listen()
        for entry in self._entries.values():
            self._take_held(entry)

    def _is_checked(self) -> bool:
        return self.standing.cost <= max(self.standing.checked_bound, self.standing.floor)

    def _is_finished(self) -> bool:
        """A checked proof is better than a trusted one, so the LP is heard out."""
        return self._is_checked() or (
            self._lp is None and self.standing.cost <= self.standing.bound
        )

    def _admit(self) -> None:
        """Take on the next components. MaxSAT settles most small ones on the spot."""
        standing = self.standing
        for _ in range(min(_SMALL_PARTS_A_ROUND, len(self._waiting))):
            number = self._waiting.pop()
            if self.clock.over or not standing.is_open(number):
                continue
            part, held = standing.part(number), None
            if provers.is_small(part.graph):
                held = provers.solve_small(part.graph, self.clock, standing.answer(part))
                standing.trust(part, held)
                if held.solution is not None and not self.small:
                    standing.offer(part, held.solution, held.solver)
            if standing.is_open(number):
                long = len(standing.graph.members) > 10 * provers.SMALL_MEMBERS
                search = LocalSearch(part.graph, standing.answer(part), self._seed, long)
                self._entries[number] = _Entry(part, search, held)

    def _search(self, work: int) -> None:
        """Share some work among the components, by their size."""
        standing = self.standing
        for number, entry in list(self._entries.items()):
            part, search = entry.part, entry.search
            share = 1 if self.small else len(part.graph.members) / len(standing.graph.members)
            end = search.work + max(int(work * share), PLAIN_SLICE)
            self._work += end - search.work
            while standing.is_open(number):
                before, first = search.improvements, len(standing.changes) < _SINGLE_CHANGES
                low = standing.bound_of(number)
                if not search.run(self.clock, target=low, work=end - search.work, first=first):
                    break
                standing.offer(part, search.best, swaps=search.improvements - before)
                self._work_at_last_gain = self._work
                if standing.cost <= standing.floor:
                    return
            head_start = _SMALL_HEAD_START if provers.is_small(part.graph) else _HEAD_START
            if search.work >= head_start or entry.held_until.over:
                self._take_held(entry)
            if not standing.is_open(number):
                del self._entries[number]

    def _take_held(self, entry: _Entry) -> None:
        if entry.held is not None and entry.held.solution is not None:
            self.standing.offer(entry.part, entry.held.solution, entry.held.solver)
        entry.held = None

    def _listen(self) -> None:
        """Take in what the other processes have found."""
        if self._lp is not None:
            for found in self._heard(self._lp):
                self.standing.certify("dual", *found)
        for entry, job in self._jobs:
            for finding in self._heard(job):
                self.standing.trust(entry.part, finding)
                if finding.solution is not None:
                    if entry.held is None or entry.held.solution is None:
                        entry.held_until = Clock(1)
                    entry.held = provers.cheaper(entry.part.graph, finding, entry.held)
        self._dismiss()

    def _heard(self, job: Outside) -> Iterator[Any]:
        """A solver that fails, as for want of memory, does not cost the answer."""
        try:
            yield from job.so_far()
        except HitsetError as error:
            self.failures.append(str(error))
            job.finished = True

    def _dismiss(self, everyone: bool = False) -> None:
        if self._lp is not None and (everyone or self._lp.finished):
            self._lp.close()
            self._lp = None
        for entry, job in list(self._jobs):
            if everyone or job.finished or not self.standing.is_open(entry.part.number):
                job.close()
                self._jobs.remove((entry, job))

    def _hire(self) -> None:
        """Put a solver on a free core: on a component that has had fewest, the smallest first."""
        stalled = self._work - self._work_at_last_gain > max(_STALLED, self._work_at_last_gain)
        if self._cores_taken() >= (2 if self._exact and stalled else 1):
            return
        for entry in sorted(self._entries.values(), key=lambda e: (e.tried, e.part.graph.m)):
            part, graph = entry.part, entry.part.graph
            wanted = self._exact or len(graph.members) <= _MOST_FOR_BEST or graphs.is_graph(graph)
            if wanted and not entry.tried:
                entry.untried = provers.suitable(graph, self.standing.cliques(part), self.clock)
            if entry.untried and self.standing.is_open(part.number):
                entry.tried += 1
                known = self.standing.answer(part)
                self._jobs.append(
                    (entry, Outside(entry.untried.pop(0), provers.without_labels(graph), known))
                )
                return

    def _cores_taken(self) -> int:
        """The vertex-cover solver has a second process of its own."""
        return sum(1 + graphs.is_graph(entry.part.graph) for entry, _ in self._jobs)

    def _report(self) -> None:
        low, high = (
            f"{float(self.standing.settled + x):,.10g}"
            for x in (self.standing.bound, self.standing.cost)
        )
        total = self.clock.elapsed + self.clock.left
        share = self.clock.elapsed / total if np.isfinite(total) else None
        self.clock.report(f"Closing the gap between {low} and {high}", share)
