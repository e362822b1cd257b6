"""The state of one run: the phases that every method is made of, and the trace that they write."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from hitset.feedback.component import Component
from hitset.feedback.cycle_packing import packing
from hitset.feedback.cycles import arcs_among, topological_order
from hitset.feedback.greedy import greedy
from hitset.feedback.large import backward_tails, cyclic_arcs
from hitset.feedback.progress import PLACES, Progress
from hitset.feedback.reduction import RULE_SETS, reduce
from hitset.feedback.residual import Residual
from hitset.feedback.rules import RULES
from hitset.feedback.rules.loop import LOOP, picking
from hitset.model import Clock, Digraph, Recorder, Result, Settings, Step, Stopped, Trace
from hitset.search.proofs import TOO_LONG

FEWEST_SWEEPS, FIRST_MOVES = 8, 5_000_000  # of the first cooling: per vertex, and at most in all
MOST_SEARCH_STEPS = 2000  # that a trace records
MOST_AFTER_STOP = 50_000  # vertices
RESULT_SECONDS = 1e-7  # per arc, to put the rest in order at the end
# The rules work on Python's sets. A graph too large for that in the time given is only annealed.
ALWAYS_REDUCED, REDUCED_A_SECOND, NEVER_REDUCED = 100_000, 50_000, 3_000_000  # vertices and arcs


class SolverState:
    """Creating it applies the rules, and gives each component a bound and a greedy answer."""

    def __init__(self, problem: str, instance: Digraph, settings: Settings, clock: Clock) -> None:
        self._problem, self._instance, self.settings = problem, instance, settings
        self.clock = clock.sparing(RESULT_SECONDS * instance.m)
        self._recorder = Recorder(tuple(RULES))
        self._cut_short = False
        self._search_steps = self._left_out = 0
        self._shown = -1  # after this many steps, the best answer stood picked
        self._size = 0  # of the best answer so far
        self.components: list[Component] = []  # those that are not settled yet

        seconds = math.inf if settings.time_limit is None else settings.time_limit
        self._most_reduced = min(max(ALWAYS_REDUCED, REDUCED_A_SECOND * seconds), NEVER_REDUCED)
        try:
            if instance.n + instance.m <= self._most_reduced:
                self._reduce(None)
            else:
                self._trim()
        except Stopped:  # finishing on sets would keep the user waiting
            self._recorder, self._size, self._most_reduced = Recorder(tuple(RULES)), 0, 0
            self.components = []
            self._trim()
        self._kernel = sum(component.n for component in self.components)
        self._size += sum(len(component.answer) for component in self.components)
        self._checked = self._size + sum(c.packed - len(c.answer) for c in self.components)
        self._base = len(self._recorder)  # after this many steps the components stood untouched
        self._pick_greedily()

    def _reduce(self, vertices: list[int] | None) -> None:
        self.clock.report("Applying the rules")
        with self.phase(0.5) as clock:
            graph = Residual.of(self._instance, vertices, clock)
            coloured = False
            for step in reduce(graph, clock, RULE_SETS[self.settings.options["rules"]]):
                self._rule(step | {"clear": True} if coloured else step)
                coloured = bool(step.get("groups"))
        self._pause(graph)
        for v in list(graph.succ):  # loops are left only when time ran out
            if forced := LOOP.find(graph, v):
                graph.apply(forced)
                self._rule(forced)
        groups = graph.strong_components()
        if len(groups) > 1:
            self._recorder.add("split", groups=groups)
        for members in groups:
            self._pause(graph)
            whole = len(members) == len(graph)
            self.components.append(
                Component(members, members, graph if whole else graph.within(members))
            )
        self._pack()

    def _pause(self, graph: Residual) -> None:
        """A stop discards the unfinished kernel of a large graph."""
        if len(graph) > MOST_AFTER_STOP:
            self.clock.checkpoint("Finding strongly connected components")

    def _rule(self, step: Step) -> None:
        picks = len(step.get("pick", ()))
        self._size += picks
        self._record(step, bound=picks)

    def _trim(self) -> None:
        """Pick the loops and erase what lies on no cycle. The rest may be small enough."""
        self.clock.report("Finding strongly connected components")
        n, arcs = self._instance.n, self._instance.ends
        left = np.ones(n, dtype=bool)
        for v in arcs[arcs[:, 0] == arcs[:, 1], 0].tolist():
            self._rule(picking(v))
            left[v] = False
        if not left.all():
            arcs = arcs_among(left, arcs)
        inner, component_of = cyclic_arcs(n, arcs)
        cyclic = np.bincount(component_of)[component_of] > 1
        if (idle := np.flatnonzero(left & ~cyclic)).size:
            self._recorder.add("trim", erase=idle)
        vertices = np.flatnonzero(cyclic).tolist()
        room = self._most_reduced - len(vertices)  # for arcs; `inner` is a part of them
        if len(inner) <= room and len(arcs_among(cyclic, arcs)) <= room:
            self._reduce(vertices)
        else:
            self._recorder.add("too-large")
            self.clock.report("Finding a first answer")
            answer = np.flatnonzero(backward_tails(n, inner, component_of)).tolist()
            self.components.append(Component(vertices, answer, arcs=inner))

    def _pack(self) -> None:
        self.clock.report("Packing cycles")
        groups = []
        with self.phase(0.2) as clock:
            for component in self.components:
                assert component.graph is not None
                for group, need in packing(component.graph, self.settings.seed, clock):
                    groups.append(group)
                    component.lower = component.packed = component.packed + need
        if groups:
            self._recorder.add(
                "packing", sum(component.lower for component in self.components), groups=groups
            )

    def _pick_greedily(self) -> None:
        self.clock.report("Picking greedily")
        with self.phase(0.3) as clock:
            for component in self.components:
                if component.graph is not None and not clock.over:
                    self._offer(component, greedy(component.graph, clock))
        if self.components and self.components[0].graph is not None and not clock.over:
            self._show("greedy")

    @property
    def open_vertices(self) -> int:
        """How many vertices the unsolved components have."""
        return sum(component.n for component in self.components if not component.solved)

    @contextmanager
    def phase(self, share: float) -> Iterator[Clock]:
        """A clock for a share of the time that is left."""
        clock = self.clock.within(share * self.clock.left)
        yield clock
        self._cut_short |= clock.over

    def can_improve(self, clock: Clock) -> bool:
        """Whether the time left allows a start."""
        too_late = clock.left <= sum(component.setup_seconds for component in self.components)
        self._cut_short |= too_late
        return not too_late

    def improve(self, effort: float, clock: Clock) -> bool:
        """Run both heuristics on each unsolved component, `effort` times as long as at first."""
        seed, before = self.settings.seed, self._size
        most_sweeps = max(FEWEST_SWEEPS, FIRST_MOVES // max(1, self.open_vertices))

        def annealed(component: Component) -> list[int]:
            sweeps = math.ceil(effort * min(component.n + FEWEST_SWEEPS, most_sweeps))
            return component.annealed(sweeps, seed, clock)

        self._try("anneal", annealed, clock)
        self._try("swap", lambda component: component.swapped(effort, seed, clock), clock)
        return self._size < before

    def _try(self, rule: str, heuristic: Callable[[Component], list[int]], clock: Clock) -> None:
        before = self._size
        for component in self.components:
            if not component.solved and not clock.over:
                clock.tick(f"Improving; best so far {self._size:,}")
                self._offer(component, heuristic(component))
        if self._size < before:
            self._show(rule, saved=before - self._size)

    def search(
        self, component: Component, way: str, trusted: str, progress: Iterable[Progress]
    ) -> None:
        """Follow an exact search on one component. Its bounds rest on `trusted`, unless it ends
        with a proof of them.
        """
        assert component.graph is not None
        facts = {
            "way": way,
            "share": round(component.graph.two_way_share(), 3),
            "lower": component.lower,
        }
        opening = {
            "rule": "search",
            "mark": list(component.graph.succ),
            "upper": len(component.answer),
        }
        claimed = component.lower
        if self._search_steps < MOST_SEARCH_STEPS:
            self._record(opening | facts | self._back())
        start, steps, proof = len(self._recorder), [], None
        for told in progress:
            component.lower, proof = max(component.lower, told.lower), told.proof
            if told.answer is not None:
                self._offer(component, sorted(told.answer))
            self.clock.report(
                f"Proving; a part needs {component.lower:,} to {len(component.answer):,}"
            )
            if told.step and self._search_steps >= MOST_SEARCH_STEPS:
                self._left_out += 1
            elif step := told.step:
                self._search_steps += 1
                places = {key: start + step[key] for key in PLACES if key in step}
                steps.append((step | places, component.lower - claimed))
                claimed = component.lower
        trusted += TOO_LONG * (proof == [])
        for step, rise in steps:
            self._record(step, rise, trusted)
        if proof and (gain := proof[-1].get("proves", 0) - component.packed) > 0:
            self._checked += gain
            for step in (proof[0] | self._back(), *proof[1:]):
                self._record(step)
        if component.solved:
            self.settle(component, component.lower - claimed, trusted)
        elif component.lower > claimed:
            step = {"rule": "unfinished", "lower": component.lower, "upper": len(component.answer)}
            self._record(step | self._back(), component.lower - claimed, trusted)

    def settle(self, component: Component, bound: int = 0, trusted: str | None = None) -> None:
        """Pick a solved component's answer for good."""
        step = {"rule": "settle", "pick": component.answer} | self._back()
        self._record(step, bound, trusted)
        self._base = len(self._recorder)
        self.components.remove(component)

    def result(self) -> Result:
        """Lift the answer, and put the rest of the input in topological order as its proof."""
        if self.components and self._shown != len(self._recorder):
            self._show("keep")
        picked = self._trace().picked
        order = topological_order(self._instance.n, self._instance.ends, picked)
        self._recorder.add("order", order=order, picked=len(picked), clear=True)
        solved = all(component.solved for component in self.components)
        ended_by = self.clock.ended_by or ("time limit" if self._cut_short else None)
        details = {"kernel_vertices": self._kernel}
        result = Result.of(self._trace(), ended_by=None if solved else ended_by, details=details)
        return result.with_proof(self._checked)

    def _offer(self, component: Component, answer: list[int]) -> None:
        if len(answer) < len(component.answer):
            self._size -= len(component.answer) - len(answer)
            component.answer = answer

    def _show(self, rule: str, **keys: Any) -> None:
        """A step that picks the best answer of every unsettled component."""
        pick = [v for component in self.components for v in component.answer]
        self._record({"rule": rule, "pick": pick, "clear": True} | self._back() | keys)
        self._shown = len(self._recorder)

    def _back(self) -> Step:
        """The keys of a step that starts from the untouched components."""
        keys = {"undo": self._base} if len(self._recorder) > self._base else {}
        if self._left_out:
            keys["left_out"], self._left_out = self._left_out, 0
        return keys

    def _record(self, step: Step, bound: int = 0, trusted: str | None = None) -> None:
        keys = dict(step)
        self._recorder.add(keys.pop("rule"), bound, **keys, trusted=trusted if bound else None)

    def _trace(self) -> Trace:
        return self._recorder.trace(self._problem, self._instance, self.settings)
