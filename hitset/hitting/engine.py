"""Running the rules: set a run up, drive it in slices, and turn its tape into a trace."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hitset.hitting import catalog, fallback, loop, residual, worklists
from hitset.hitting.match import FIELDS
from hitset.hitting.residual import Table
from hitset.hitting.strategies import EXACT_RULES, FALLBACKS, RULES, TINY, Strategy, Turn
from hitset.model import Clock, Hypergraph, InputError, Result, Settings, Trace, ragged
from hitset.model.ragged import Ints
from hitset.model.trace import Column, plain_number
from hitset.runtime.rng import seeded

BOUNDS = np.array([0, 1, 0, 1, 1, 2, 2, 2, 2, 1, 1], dtype=np.float64)  # per rule

# Up to so many edge members, running as plain Python beats loading, or compiling, the loop.
PLAIN_RATHER_THAN_LOAD = 25_000
PLAIN_RATHER_THAN_COMPILE = 250_000

_loaded = threading.Event()


def solve(problem_id: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """The self-monitoring algorithm: at most d times the optimum, where d is the largest edge.

    Once a time limit is over, the fallback alone finishes the answer, and its bound still holds.
    """
    unsound = bool(settings.options.get("unsound-extended-triangle"))
    turns = _turns(settings.strategy, settings.fallback, unsound)
    run = _Runner(catalog.board(problem_id, instance), turns, settings.seed, clock)
    in_time = run.finish()
    result = Result.of(run.trace(problem_id, instance, settings))
    if not in_time:
        result = replace(result, ended_by="time limit")
    if unsound:
        claim = {"unproven_bound": plain_number(result.trace.bound.sum())}
        result = replace(result, lower_bound=None, optimal=False, details=claim)
    return result


def run_rules(
    graph: Hypergraph,
    strategy: str = "3",
    fallback: str = "low-degree",
    seed: int = 0,
    clock: Clock | None = None,
    compiled: bool | None = None,
) -> Trace:
    """The steps of the rules on a hypergraph without weights. `compiled` changes only the speed."""
    if graph.weights is not None:
        raise InputError("the rules cannot honour vertex weights. Ignore the weights.")
    run = _Runner(graph, _turns(strategy, fallback), seed, clock or Clock(), compiled)
    run.finish()
    settings = Settings(method="rules", strategy=strategy, fallback=fallback, seed=seed)
    return run.trace("hitting-set", graph, settings)


def reduce_exactly(graph: Hypergraph, clock: Clock | None = None) -> tuple[Trace, Hypergraph]:
    """The exact rules to exhaustion, or until the clock is over: their steps, and what is left.

    The optimum is the steps' bound plus the optimum of what is left, with weights too.
    """
    clock = clock or Clock()
    settings = Settings(method="rules", strategy=str(Strategy("3", EXACT_RULES)))
    run = _Runner(graph, [_coded(Turn(rule)) for rule in EXACT_RULES], 0, clock)
    run.advance()
    return run.trace("hitting-set", graph, settings), run.remainder()


def warm_up() -> None:
    """Load the compiled loop, so that from now on small instances use it too."""
    if not _loaded.is_set():
        loop.advance.compiled(_new_run(Hypergraph([[0]]), [], 0, _array, 0), 0, 0)
        _loaded.set()


class _Runner:
    """One run, as plain Python on lists or compiled on arrays. The steps are the same."""

    def __init__(
        self,
        graph: Hypergraph,
        turns: list[int],
        seed: int,
        clock: Clock,
        compiled: bool | None = None,
    ) -> None:
        self._graph, self._clock = graph, clock
        self._compiled = _worth_compiling(graph) if compiled is None else compiled
        self._room = min(len(graph.members) * 4, 200_000) + 3
        self._run = _new_run(graph, turns, seed, _array if self._compiled else _list, self._room)
        self._columns: list[list[tuple[Ints, Ints]]] = [[] for _ in loop.KEYS]

    def advance(self) -> bool:
        """Work until the end (True), or until the clock is over."""
        while self._compiled and not _loaded_within(self._clock, 0.1):
            if self._clock.over:
                return False
        while not self._slice():
            if self._clock.over:
                return False
        return True

    def finish(self) -> bool:
        """Work until the end. False if the time ran out, and the fallback did the rest."""
        if self.advance():
            return True
        while self._compiled and not _loaded_within(self._clock, 0.1):
            self._clock.checkpoint("Compiling the rules")
        self._clock.checkpoint("Applying the rules")
        turns = self._run.turns
        turns[:] = [_coded(Turn("fallback"))] * len(turns)
        while not self._slice():
            self._clock.checkpoint("Applying the rules")
        return False

    def _slice(self) -> bool:
        """A few hundredths of a second of work. True at the end of the run."""
        run, effort = self._run, 200_000 if self._compiled else 10_000
        done = loop.advance.choose(self._compiled)(run, effort, self._room)
        keys, steps, values = (
            np.asarray(run.tape[: run.state[loop.WRITTEN]], np.int32).reshape(-1, 3).T
        )
        run.state[loop.WRITTEN] = 0
        for key, column in enumerate(self._columns):
            mine = keys == key
            column.append((steps[mine], values[mine]))
        if not done:
            self._clock.report("Applying the rules", 1 - run.state[loop.EDGES_LEFT] / self._graph.m)
        return done

    def trace(self, problem: str, instance: Hypergraph, settings: Settings) -> Trace:
        rules, *columns = (
            Column(key, depth, *_joined(parts))
            for (key, depth), parts in zip(loop.KEYS, self._columns, strict=True)
        )
        columns = [column for column in columns if len(column.step)]
        trace = Trace(
            problem, instance, settings, RULES, rules.vertex, BOUNDS[rules.vertex], columns
        )
        if self._graph.weights is not None:  # then the tiny edge is the only rule that picks
            trace.bound[trace.rule == TINY] = self._graph.weights[trace.entries("pick")[1]]
        return trace

    def remainder(self) -> Hypergraph:
        source, graph = self._graph, self._run.graph
        sizes = np.asarray(graph.size, dtype=np.int64)
        left = np.flatnonzero(sizes)
        starts = ragged.starts_of(sizes[left])
        slots = np.repeat(source.starts[left] - starts[:-1], sizes[left]) + np.arange(starts[-1])
        members = np.asarray(graph.member, dtype=np.int32)[slots]
        return Hypergraph.from_arrays(source.labels, starts, members, weights=source.weights)


def _joined(parts: list[tuple[Ints, Ints]]) -> Sequence[Ints]:
    if len(parts) == 1:
        return parts[0]
    nothing = np.zeros(0, dtype=np.int32)
    return [np.concatenate(pieces) for pieces in zip((nothing, nothing), *parts, strict=True)]


def _turns(strategy: str, fallback: str, unsound: bool = False) -> list[int]:
    """One round of a strategy, with its fallback, as the loop reads it."""
    if fallback not in FALLBACKS:
        known = ", ".join(FALLBACKS)
        raise InputError(f"there is no fallback {fallback!r}. Choose one of: {known}.")
    turns = [*Strategy.parse(strategy).turns, Turn("fallback", once=True, waits=True)]
    variants = {"extended-triangle": unsound, "fallback": fallback == "low-degree"}
    return [_coded(turn) | loop.VARIANT * variants.get(turn.rule, False) for turn in turns]


def _coded(turn: Turn) -> int:
    flags = loop.ONCE * turn.once | loop.WAITS * turn.waits | loop.SHUFFLED * turn.shuffled
    return RULES.index(turn.rule) | flags


def _new_run(graph: Hypergraph, turns: list[int], seed: int, table: Any, room: int) -> loop.Run:
    state = [0] * loop.STATE_FIELDS
    state[loop.EDGES_LEFT] = graph.m
    longest_step = 3 * (2 * graph.largest_edge + 20)
    return loop.Run(
        graph=residual.unlisted(graph, table),
        lists=worklists.empty(graph, table),
        by_degree=fallback.unsorted(graph.degrees, table),
        by_size=fallback.unsorted(graph.sizes, table),
        turns=table(turns),
        match=table([-1] * FIELDS),
        tape=table(room + longest_step),
        state=table(state),
        random=seeded(seed) if table is _array else seeded(seed).tolist(),
    )


def _array(content: Any) -> Table:
    """A table for compiled code: so many zeros, or a copy of these numbers."""
    return np.zeros(content, np.int32) if isinstance(content, int) else np.array(content, np.int32)


def _list(content: Any) -> Table:
    """The same for plain Python, which reads lists much faster than arrays."""
    return _array(content).tolist()


def _worth_compiling(graph: Hypergraph) -> bool:
    work = len(graph.members) + graph.n // 4
    if _loaded.is_set() or work > PLAIN_RATHER_THAN_COMPILE:
        return True
    return work > PLAIN_RATHER_THAN_LOAD and loop.advance.ready


_loader = threading.Thread(target=warm_up, daemon=True)
_loader_lock = threading.Lock()


def _loaded_within(clock: Clock, seconds: float) -> bool:
    """Compile on the side, so that the caller can still look at its clock."""
    if _loaded.is_set():
        return True
    clock.report("Compiling the rules")
    with _loader_lock:
        if _loader.ident is None:
            _loader.start()
    _loader.join(seconds)
    if not _loader.is_alive():
        warm_up()  # if it failed on the side, it fails here, where the error is seen
    return _loaded.is_set()
