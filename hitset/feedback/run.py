"""The phases that every method is made of, and the trace that they write."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from hitset.feedback.cycle_packing import packing
from hitset.feedback.cycles import topological_order
from hitset.feedback.greedy import greedy
from hitset.feedback.large import backward_tails, cyclic_arcs
from hitset.feedback.part import Part
from hitset.feedback.progress import PLACES, Progress
from hitset.feedback.residual import Residual
from hitset.feedback.rules import RULE_SETS, loop, reduce
from hitset.model import Clock, Digraph, Recorder, Result, Settings, Step, Trace

RULES = ("loop", "in0", "out0", "in1", "out1", "pie", "dome", "domination", "chord")
FEWEST_SWEEPS, FIRST_MOVES = 8, 5_000_000  # of the first cooling: per vertex, and at most in all
MOST_SEARCH_STEPS = 2000  # that a trace records
# The rules work on Python's sets. A graph too large for that in the time given is only annealed.
ALWAYS_REDUCED, REDUCED_A_SECOND, NEVER_REDUCED = 100_000, 50_000, 3_000_000  # vertices and arcs


class Run:
    """One run. Creating it applies the rules, and gives each part a bound and a greedy answer."""

    def __init__(self, problem: str, instance: Digraph, settings: Settings, clock: Clock) -> None:
        self._problem, self._instance, self.settings = problem, instance, settings
        self.clock = clock
        self._recorder = Recorder(RULES)
        self._cut_short = False
        self._search_steps = self._left_out = 0
        self._shown = -1  # after this many steps, the best answer stood picked
        self._size = 0  # of the best answer so far
        self.parts: list[Part] = []  # those that are not settled yet

        seconds = math.inf if settings.time_limit is None else settings.time_limit
        self._room = min(max(ALWAYS_REDUCED, REDUCED_A_SECOND * seconds), NEVER_REDUCED)
        if instance.n + instance.m <= self._room:
            self._reduce(None)
        else:
            self._trim()
        self._kernel = sum(part.n for part in self.parts)
        self._size += sum(len(part.answer) for part in self.parts)
        self._base = len(self._recorder)  # after this many steps the parts stood untouched
        self._guess()

    def _reduce(self, vertices: list[int] | None) -> None:
        self.clock.report("Applying the rules")
        with self.phase(0.5) as clock:
            graph = Residual.of(self._instance, vertices)
            coloured = False
            for step in reduce(graph, clock, RULE_SETS[self.settings.options["rules"]]):
                self._rule(step | {"clear": True} if coloured else step)
                coloured = bool(step.get("groups"))
        for v in list(graph.succ):  # loops are left only when time ran out
            if forced := loop(graph, v):
                graph.apply(forced)
                self._rule(forced)
        components = graph.strong_components()
        if len(components) > 1:
            self._recorder.add("split", groups=components)
        for members in components:
            whole = len(members) == len(graph)
            self.parts.append(Part(members, members, graph if whole else graph.within(members)))
        self._pack()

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
            self._rule({"rule": "loop", "vertex": v, "pick": [v], "witness": [(v, v)]})
            left[v] = False
        arcs = arcs[left[arcs[:, 0]] & left[arcs[:, 1]]]
        inner, home = cyclic_arcs(n, arcs)
        cyclic = np.bincount(home)[home] > 1
        if (idle := np.flatnonzero(left & ~cyclic)).size:
            self._recorder.add("trim", erase=idle)
        vertices = np.flatnonzero(cyclic).tolist()
        if len(vertices) + np.sum(cyclic[arcs[:, 0]] & cyclic[arcs[:, 1]]) <= self._room:
            self._reduce(vertices)
        else:
            self._recorder.add("too-large")
            answer = np.flatnonzero(backward_tails(n, inner, home)).tolist()
            self.parts.append(Part(vertices, answer, arcs=inner))

    def _pack(self) -> None:
        self.clock.report("Packing cycles")
        groups = []
        with self.phase(0.2) as clock:
            for part in self.parts:
                assert part.graph is not None
                for group, need in packing(part.graph, self.settings.seed, clock):
                    groups.append(group)
                    part.lower += need
        if groups:
            self._recorder.add("packing", sum(part.lower for part in self.parts), groups=groups)

    def _guess(self) -> None:
        self.clock.report("Picking greedily")
        with self.phase(0.3) as clock:
            for part in self.parts:
                if part.graph is not None and not clock.over:
                    self._offer(part, greedy(part.graph, clock))
        if self.parts and self.parts[0].graph is not None and not clock.over:
            self._show("greedy")

    @property
    def open_vertices(self) -> int:
        """How many vertices the unsolved parts have."""
        return sum(part.n for part in self.parts if not part.solved)

    @contextmanager
    def phase(self, share: float) -> Iterator[Clock]:
        """A clock for a share of the time that is left."""
        clock = self.clock.within(share * self.clock.left)
        yield clock
        self._cut_short |= clock.over

    def improve(self, effort: float, clock: Clock) -> bool:
        """Run both heuristics on each unsolved part, `effort` times as long as at first."""
        seed, before = self.settings.seed, self._size
        most_sweeps = max(FEWEST_SWEEPS, FIRST_MOVES // max(1, self.open_vertices))

        def annealed(part: Part) -> list[int]:
            sweeps = math.ceil(effort * min(part.n + FEWEST_SWEEPS, most_sweeps))
            return part.annealed(sweeps, seed, clock)

        self._try("anneal", annealed, clock)
        self._try("swap", lambda part: part.swapped(effort, seed, clock), clock)
        return self._size < before

    def _try(self, rule: str, heuristic: Callable[[Part], list[int]], clock: Clock) -> None:
        before = self._size
        for done, part in enumerate(self.parts):
            if not part.solved and not clock.over:
                clock.report(f"Improving; best so far {self._size:,}", done / len(self.parts))
                self._offer(part, heuristic(part))
        if self._size < before:
            self._show(rule, saved=before - self._size)

    def search(self, part: Part, way: str, trusted: str, progress: Iterable[Progress]) -> None:
        """Follow an exact search on one part. Its bounds rest on `trusted`."""
        assert part.graph is not None
        facts = {"way": way, "share": round(part.graph.two_way_share(), 3), "lower": part.lower}
        opening = {"rule": "search", "mark": list(part.graph.succ), "upper": len(part.answer)}
        claimed = part.lower
        if self._search_steps < MOST_SEARCH_STEPS:
            self._record(opening | facts | self._back())
        start = len(self._recorder)
        for step, lower, answer in progress:
            part.lower = max(part.lower, lower)
            if answer is not None:
                self._offer(part, sorted(answer))
            self.clock.report(f"Proving; a part needs {part.lower:,} to {len(part.answer):,}")
            if step and self._search_steps >= MOST_SEARCH_STEPS:
                self._left_out += 1
            elif step:
                self._search_steps += 1
                places = {key: start + step[key] for key in PLACES if key in step}
                self._record(step | places, part.lower - claimed, trusted)
                claimed = part.lower
        if part.solved:
            self.settle(part, part.lower - claimed, trusted)
        elif part.lower > claimed:
            step = {"rule": "unfinished", "lower": part.lower, "upper": len(part.answer)}
            self._record(step | self._back(), part.lower - claimed, trusted)

    def settle(self, part: Part, bound: int = 0, trusted: str | None = None) -> None:
        """Pick a solved part's answer for good."""
        step = {"rule": "settle", "pick": part.answer} | self._back()
        self._record(step, bound, trusted)
        self._base = len(self._recorder)
        self.parts.remove(part)

    def result(self) -> Result:
        """Lift the answer, and put the rest of the input in topological order as its proof."""
        if self.parts and self._shown != len(self._recorder):
            self._show("keep")
        picked = self._trace().picked
        order = topological_order(self._instance.n, self._instance.ends, picked)
        self._recorder.add("order", order=order, picked=len(picked), clear=True)
        solved = all(part.solved for part in self.parts)
        ended_by = self.clock.ended_by or ("time limit" if self._cut_short else None)
        details = {"kernel_vertices": self._kernel}
        return Result.of(self._trace(), ended_by=None if solved else ended_by, details=details)

    def _offer(self, part: Part, answer: list[int]) -> None:
        if len(answer) < len(part.answer):
            self._size -= len(part.answer) - len(answer)
            part.answer = answer

    def _show(self, rule: str, **keys: Any) -> None:
        """A step that picks the best answer of every unsettled part."""
        pick = [v for part in self.parts for v in part.answer]
        self._record({"rule": rule, "pick": pick, "clear": True} | self._back() | keys)
        self._shown = len(self._recorder)

    def _back(self) -> Step:
        """The keys of a step that starts from the untouched parts."""
        keys = {"undo": self._base} if len(self._recorder) > self._base else {}
        if self._left_out:
            keys["left_out"], self._left_out = self._left_out, 0
        return keys

    def _record(self, step: Step, bound: int = 0, trusted: str | None = None) -> None:
        keys = dict(step)
        self._recorder.add(keys.pop("rule"), bound, **keys, trusted=trusted if bound else None)

    def _trace(self) -> Trace:
        return self._recorder.trace(self._problem, self._instance, self.settings)
