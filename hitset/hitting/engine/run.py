"""Running the rules: set a run up, drive it in slices, and turn its tape into a trace."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

import numpy as np

from hitset.hitting import catalog
from hitset.hitting.engine import loop, rankings, residual, tape, worklists
from hitset.hitting.engine.match import FIELDS
from hitset.hitting.engine.residual import Table
from hitset.hitting.strategies import EXACT_RULES, FALLBACKS, RULES, TINY, Strategy, Turn
from hitset.model import Clock, Hypergraph, InputError, Recorder, Result, Settings, Trace, ragged
from hitset.model.trace import plain_number
from hitset.runtime.outside import compiled_meanwhile
from hitset.runtime.rng import seeded

# What one step of each rule adds to the lower bound.
_PROVES = {
    "vertex-domination": 0,
    "tiny-edge": 1,
    "edge-domination": 0,
    "approx-vertex-domination": 1,
    "approx-double-vertex-domination": 1,
    "small-edge-degree-2": 2,
    "small-edge-degree-2-star": 2,
    "small-triangle": 2,
    "extended-triangle": 2,
    "small-edge": 1,
    "fallback": 1,
}
BOUNDS = np.array([_PROVES[rule] for rule in RULES], dtype=np.float64)

# Up to so many edge members, running as plain Python beats loading, or compiling, the loop.
PLAIN_RATHER_THAN_LOAD = 25_000
PLAIN_RATHER_THAN_COMPILE = 150_000
SECONDS_TO_COMPILE = 20

_loaded = threading.Event()  # whether this process has the compiled loop


def solve(problem_id: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """The self-monitoring algorithm: at most d times the optimum, where d is the largest edge.

    Once a time limit is over, the fallback alone finishes the answer, and its bound still holds.
    """
    unsound = bool(settings.options.get("unsound-extended-triangle"))
    turns = _turns(settings.strategy, settings.fallback, unsound)
    runner = _Runner(catalog.board(problem_id, instance), turns, settings.seed, clock)
    trace, ended_by = runner.finish(problem_id, instance, settings)
    result = Result.of(trace, ended_by=ended_by)
    if unsound:
        claim = {"unproven_bound": plain_number(result.trace.bound.sum())}
        return replace(result, lower_bound=None, optimal=False, details=claim)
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
    runner = _Runner(graph, _turns(strategy, fallback), seed, clock or Clock(), compiled)
    settings = Settings(method="rules", strategy=strategy, fallback=fallback, seed=seed)
    return runner.finish("hitting-set", graph, settings)[0]


def reduce_exactly(graph: Hypergraph, clock: Clock | None = None) -> tuple[Trace, Hypergraph]:
    """The exact rules to exhaustion, or until the clock is over: their steps, and what is left.

    The optimum is the steps' bound plus the optimum of what is left, with weights too.
    """
    clock = clock or Clock()
    runner = _Runner(graph, [_coded(Turn(rule)) for rule in EXACT_RULES], 0, clock)
    if runner.ready() or clock.left > SECONDS_TO_COMPILE:  # or else the time is better spent
        runner.advance()
    settings = Settings(method="rules", strategy=str(Strategy("3", EXACT_RULES)))
    return runner.trace("hitting-set", graph, settings), runner.remainder()


def warm_up() -> None:
    """Compile the loop, or load it from the cache. From then on small instances use it too."""
    if not _loaded.is_set():
        loop.advance.compiled(_new_run(Hypergraph([[0]]), [], 0, _span), 0)
        _loaded.set()


class _Runner:
    """One run, as plain Python on lists or compiled on spans. The steps are the same."""

    def __init__(
        self,
        graph: Hypergraph,
        turns: Sequence[int],
        seed: int,
        clock: Clock,
        compiled: bool | None = None,
    ) -> None:
        self._graph, self._clock = graph, clock
        self._compiled = _worth_compiling(graph) if compiled is None else compiled
        self._run = _new_run(graph, turns, seed, _span if self._compiled else _list)
        self._reader = tape.Reader()

    def advance(self) -> bool:
        """Work until the end (True), or until the clock is over."""
        while not self._slice():
            if self._clock.over:
                return False
        return True

    def finish(
        self, problem: str, instance: Hypergraph, settings: Settings
    ) -> tuple[Trace, str | None]:
        """A whole answer's trace, and "time limit" if the fallback had to do the rest."""
        if self.advance():
            return self.trace(problem, instance, settings), None
        self._clock.checkpoint("Applying the rules")
        recorder = Recorder(RULES)
        recorder.extend(self.trace(problem, instance, settings))
        for edge in _disjoint_edges(self.remainder(), self._clock):
            recorder.add("fallback", pick=edge, witness=[edge], bound=1)
        return recorder.trace(problem, instance, settings), "time limit"

    def ready(self) -> bool:
        """Whether work can begin. Until then another process compiles, and the clock is heeded."""
        if self._compiled and not _loaded.is_set() and compiled_meanwhile(loop.advance, warm_up):
            warm_up()
        return not self._compiled or _loaded.is_set()

    def _slice(self) -> bool:
        """A tenth of a second of work, roughly. True at the end of the run."""
        if not self.ready():
            self._clock.report("Compiling the rules (only this once)")
            time.sleep(0.1)
            return False
        run = self._run
        done = loop.advance.choose(self._compiled)(run, 200_000 if self._compiled else 10_000)
        self._reader.take(run.tape)
        if not done:
            self._clock.report("Applying the rules", 1 - run.state[loop.EDGES_LEFT] / self._graph.m)
        return done

    def trace(self, problem: str, instance: Hypergraph, settings: Settings) -> Trace:
        rule, columns = self._reader.steps()
        trace = Trace(problem, instance, settings, RULES, rule, BOUNDS[rule], columns)
        if self._graph.weights is not None:  # then the tiny edge is the only rule that picks
            trace.bound[rule == TINY] = self._graph.weights[trace.entries("pick")[1]]
        return trace

    def remainder(self) -> Hypergraph:
        source = self._graph
        if not self._run.tape.state[tape.STEPS]:
            return source
        cell = np.asarray(self._run.graph.cell, dtype=np.int32)
        edges = residual.edge_number(source.starts, np.arange(source.m))
        edges = edges[cell[edges] > 0]
        starts = ragged.starts_of(cell[edges])
        members = cell[np.repeat(edges + 1 - starts[:-1], cell[edges]) + np.arange(starts[-1])]
        return Hypergraph.from_arrays(source.labels, starts, members, weights=source.weights)


def _disjoint_edges(graph: Hypergraph, clock: Clock) -> Iterator[list[int]]:
    """What the fallback picks when it works alone, with no need of the compiled loop."""
    hit = np.zeros(graph.n, dtype=bool)
    order = np.argsort(graph.sizes, kind="stable")
    for block in np.array_split(order, graph.m // 4096 + 1):
        clock.checkpoint("Applying the fallback")
        starts, members = ragged.take_rows(graph.starts, graph.members, block)
        for e in block[~np.logical_or.reduceat(hit[members], starts[:-1])].tolist():
            edge = graph.edge(e)
            if not any(map(hit.item, edge)):
                hit[edge] = True
                yield edge


@lru_cache(maxsize=64)
def _turns(strategy: str, fallback: str, unsound: bool = False) -> tuple[int, ...]:
    """One round of a strategy, with its fallback, as the loop reads it."""
    if fallback not in FALLBACKS:
        known = ", ".join(FALLBACKS)
        raise InputError(f"there is no fallback {fallback!r}. Choose one of: {known}.")
    turns = [*Strategy.parse(strategy).turns, Turn("fallback", once=True, waits=True)]
    variants = {"extended-triangle": unsound, "fallback": fallback == "low-degree"}
    return tuple(_coded(turn) | loop.VARIANT * variants.get(turn.rule, False) for turn in turns)


def _coded(turn: Turn) -> int:
    flags = loop.ONCE * turn.once | loop.WAITS * turn.waits | loop.SHUFFLED * turn.shuffled
    return RULES.index(turn.rule) | flags


def _new_run(
    graph: Hypergraph, turns: Sequence[int], seed: int, table: Callable[..., Table]
) -> loop.Run:
    state = [0] * loop.STATE_FIELDS
    state[loop.EDGES_LEFT] = graph.m
    return loop.Run(
        starts=table(graph.starts),
        members=table(graph.members),
        graph=residual.blank(graph, table),
        lists=worklists.blank(graph, table),
        by_degree=rankings.blank_by_degree(graph, table),
        by_size=rankings.blank_by_size(graph, table),
        tape=tape.blank(graph, table),
        turns=table(turns),
        match=table([-1] * FIELDS),
        state=table(state),
        random=seeded(seed) if table is _span else seeded(seed).tolist(),
    )


def _span(content: Any) -> Table:
    """A table for compiled code: so many zeros, or these numbers."""
    if isinstance(content, int):
        return np.zeros(content, np.int32).view(_span_class())
    return np.ascontiguousarray(content, np.int32).view(_span_class())


def _list(content: Any) -> Table:
    """The same for plain Python, which reads lists much faster than arrays."""
    return [0] * content if isinstance(content, int) else np.asarray(content, np.int64).tolist()


@cache
def _span_class() -> type:
    from hitset.hitting.engine.spans import Span  # this imports Numba

    return Span


def _worth_compiling(graph: Hypergraph) -> bool:
    work = len(graph.members) + graph.n // 4 + graph.largest_edge**2 // 5000
    if _loaded.is_set() or work > PLAIN_RATHER_THAN_COMPILE:
        return True
    return work > PLAIN_RATHER_THAN_LOAD and loop.advance.ready
