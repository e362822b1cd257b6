"""The state of one run of either problem: its candidates, the best of them, and its trace."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from hitset.dense import simple
from hitset.dense.bounds import DegreeBound
from hitset.dense.edges import NONE, Edges
from hitset.dense.moves import Candidate, Move
from hitset.dense.routines import Routine
from hitset.model import Clock, Hypergraph, InputError, Recorder, Result, Settings, ragged
from hitset.model.ragged import Ints

_MOST_SWAPS_SHOWN = 100


class SolverState:
    """Exactly one of k and p is not 0: k for densest k-subhypergraph, p for minimum p-union."""

    def __init__(
        self, problem: str, instance: Hypergraph, settings: Settings, clock: Clock
    ) -> None:
        self.problem, self.instance, self.settings, self.clock = problem, instance, settings, clock
        densest = problem == "densest-subhypergraph"
        self.k = _possible("k", settings.k, instance.n, "vertices") if densest else 0
        self.p = 0 if densest else _possible("p", settings.p, instance.m, "distinct edges")
        clock.report("Counting degrees")
        self.graph = Edges.of(instance)
        self.candidates: list[tuple[str, int, Ints]] = []  # name, score and set of each candidate
        self.best, self.score = NONE, -1 if densest else instance.n + 1
        self.routine = Routine(settings.options.get("routine", "practical"), clock)
        self.cut_short = False  # by HiGHS's own limit, which ends a little before the clock does
        self._recorder, self._shown = Recorder(), NONE
        self._compared = self._swaps = 0

        degrees = DegreeBound(self.graph, _repeats(instance))
        self.bound = degrees.most_edges(self.k) if densest else degrees.fewest_vertices(self.p)
        self._by_degrees = self.bound  # the only bound that the checker verifies
        claim = {"upper_bound" if densest else "bound": self.bound}
        self._record(Move("degree-bound", NONE, k=self.k or None, p=self.p or None, **claim))
        self.graph.clock = clock

    @property
    def solved(self) -> bool:
        """Whether the best set meets the bound."""
        return self.score == self.bound

    def add_candidate(self, name: str, moves: Candidate) -> None:
        """Show a candidate being built, and bring it to k vertices or trim it to p edges."""
        last = moves[-1].chosen
        if len(chosen := self._finished(last)) != len(last):
            moves = [*moves, Move("fill" if self.k else "trim", chosen)]
        self._shown = NONE
        for move in moves:
            fresh = {"undo": 0, "clear": True} if self.candidates and move is moves[0] else {}
            self._record(move, candidate=name, done=move is moves[-1] or None, **fresh)
        self.candidates.append((name, self._score(chosen), chosen))
        self._keep_if_better(chosen)

    def give_up(self) -> None:
        """The time is up. With no candidate so far, enter the quickest."""
        self.graph.clock = None
        if not self.candidates:
            quick = simple.for_densest if self.k else simple.for_union
            self.add_candidate(*next(quick(self.graph, self.k or self.p, self.clock)))

    def add_candidates(self, candidates: Iterable[tuple[str, Candidate]]) -> None:
        """Add each candidate, until the time is up."""
        for name, moves in candidates:
            self.add_candidate(name, moves)
            self.clock.report("Building candidates")
            if self.clock.over:
                return

    def improve(self, sets: Iterable[Ints]) -> None:
        """Take each better set that the swap search finds, until the bound is met."""
        self._record_best()
        left_out = 0
        for found in sets:
            self.best, self.score = found, self._score(found)
            self._swaps += 1
            if self._swaps <= _MOST_SWAPS_SHOWN:
                self._record(Move("swap", found, clear=True))
            else:
                left_out += 1
            if self.solved:
                break
        if left_out:
            self._record(Move("swap", self.best, skipped=left_out - 1))
        if len(chosen := self._finished(self.best)) != len(self.best):
            self.best, self.score = chosen, self._score(chosen)
            self._record(Move("fill" if self.k else "trim", chosen))

    def prove(self, bound: int, trusted: str) -> None:
        """Take a bound that rests on a solver, if it is better than the one we have."""
        self._record_best()
        if bound < self.bound if self.k else bound > self.bound:
            claim = {"upper_bound": bound} if self.k else {"bound": bound - self.bound}
            self._record(Move("proof", self._shown, trusted=trusted, proven=bound, **claim))
            self.bound = bound

    def result(self, guarantee: str | None = None) -> Result:
        """The answer. A method's `guarantee` is stated only if the method ran to its end."""
        self._record_best()
        trace = self._recorder.trace(self.problem, self.instance, self.settings)
        cut_short = self.cut_short or self.routine.cut_short
        ended_by = self.clock.ended_by or ("time limit" if cut_short else None)
        details: dict[str, Any] = {
            "guarantee": None if ended_by or self.clock.failures else guarantee,
            "candidates": {name: score for name, score, _ in self.candidates},
        }
        fields: dict[str, Any] = {
            "optimal": self.solved,
            "ended_by": None if self.solved else ended_by,
        }
        if self.k:
            fields |= {"value": self.score, "upper_bound": self.bound}
        else:
            with self._untimed() as graph:
                inside = np.flatnonzero(graph.inside(self.best))[: self.p]
            edges = ragged.take_rows(graph.starts, graph.members, inside)
            details["chosen_edges"] = ragged.as_lists(*edges, self.instance.labels)
        result = Result.of(trace, bounded=not self.k, details=details, **fields)
        return result.with_proof(self._by_degrees)

    @contextmanager
    def _untimed(self) -> Iterator[Edges]:
        """The graph, for work that must not end half done."""
        clock, self.graph.clock = self.graph.clock, None
        yield self.graph
        self.graph.clock = clock

    def _finished(self, chosen: Ints) -> Ints:
        with self._untimed() as graph:
            if self.k:
                return simple.filled(graph, chosen, self.k)
            return simple.trimmed(graph, chosen, self.p, self.clock)

    def _value(self, chosen: Ints) -> int:
        with self._untimed() as graph:
            return graph.value(chosen)

    def _score(self, chosen: Ints) -> int:
        return self._value(chosen) if self.k else len(chosen)

    def _keep_if_better(self, chosen: Ints) -> None:
        score = self._score(chosen)
        if score > self.score if self.k else score < self.score:
            self.best, self.score = chosen, score

    def _record_best(self) -> None:
        if len(self.candidates) > max(1, self._compared):
            self._compared = len(self.candidates)
            name = next((name for name, _, chosen in self.candidates if chosen is self.best), None)
            self._shown = NONE
            self._record(Move("winner", self.best, undo=0, clear=True, winner=name))

    def _record(self, move: Move, **keys: Any) -> None:
        """`score` is given whenever the set is a possible answer."""
        chosen, inside = move.chosen, self._value(move.chosen)
        possible = len(chosen) <= self.k if self.k else inside >= self.p
        self._recorder.add(
            move.rule,
            unpick=np.setdiff1d(self._shown, chosen, assume_unique=True),
            pick=np.setdiff1d(chosen, self._shown, assume_unique=True),
            inside=inside,
            score=(inside if self.k else len(chosen)) if possible else None,
            **move.keys | keys,
        )
        self._shown = chosen


def _possible(name: str, value: int | None, most: int, things: str) -> int:
    if most == 0:
        raise InputError(f"the hypergraph has no {things} to choose. Load one that has some.")
    if value is None or not 1 <= value <= most:
        raise InputError(
            f"{name} is the number of {things} to choose, and the hypergraph has {most:,}. "
            f"Give {name} from 1 to {most:,}, not {value}."
        )
    return value


def _repeats(instance: Hypergraph) -> int:
    if instance.edge_colours is None:
        return 1
    return int(
        np.bincount(ragged.first_equal_row(instance.starts, instance.members)).max(initial=1)
    )
