"""Running the rules: set a run up, drive it in slices, and turn its tape into a trace."""

import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

import numpy as np

from hitset.hitting.board import board
from hitset.hitting.engine import cliques, loop, match, rankings, residual, tape, worklists
from hitset.hitting.engine.plain_rules import PlainRules
from hitset.hitting.engine.residual import Table
from hitset.hitting.engine.turns import IN_PYTHON, Round, round_of
from hitset.hitting.own.loading import require_free_ids
from hitset.hitting.rules import RULES
from hitset.hitting.strategies import EXACT_RULES, FALLBACKS, Strategy, Turn
from hitset.model import (
    Clock,
    Hypergraph,
    InputError,
    OwnRule,
    Recorder,
    Result,
    Settings,
    Trace,
    columns,
    ragged,
)
from hitset.model.exact import plain_number
from hitset.runtime.rng import numpy_random, seeded
from hitset.runtime.slices import Runner

# Up to so many edge members, running as plain Python beats loading, or compiling, the loop.
PLAIN_RATHER_THAN_LOAD = 25_000
PLAIN_RATHER_THAN_COMPILE = 150_000
SECONDS_TO_COMPILE = 20
_FALLBACK_SECONDS, _WORTH_SPARING = 1e-7, 0.5  # to finish a run: per edge member, and in all
_MOST_AFTER_STOP = 500_000  # edges
_SLICE = 10_000, 200_000  # about a tenth of a second of work: plain, and compiled

_loaded = threading.Event()  # whether this process has the compiled loop


def solve(problem_id: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """The self-monitoring algorithm: at most d times the optimum, where d is the largest edge.

    Once a time limit is over, the fallback alone finishes the answer, and its bound still holds.
    """
    unsound = bool(settings.options.get("unsound-extended-triangle"))
    require_free_ids(own := settings.rules)
    if own and unsound:
        raise InputError("with rules of your own, every step is verified. Drop the unsound option.")
    turns = _turns(settings.strategy, settings.fallback, unsound, tuple(rule.id for rule in own))
    engine = _Engine(board(problem_id, instance), turns, settings.seed, clock, own=own)
    no_code = tuple(replace(rule, definition=None) for rule in own)
    trace, ended_by = engine.finish(problem_id, instance, replace(settings, rules=no_code))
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
    engine = _Engine(graph, _turns(strategy, fallback), seed, clock or Clock(), compiled)
    settings = Settings(method="rules", strategy=strategy, fallback=fallback, seed=seed)
    return engine.finish("hitting-set", graph, settings)[0]


def reduce_exactly(
    graph: Hypergraph,
    clock: Clock | None = None,
    *,
    with_cliques: bool = False,
    hurried: bool = False,
) -> tuple[Trace, Hypergraph]:
    """The exact rules to exhaustion, or until the clock is over: their steps, and what is left.

    The optimum is the steps' bound plus the optimum of what is left, with weights too. Only
    without weights may the exact steps of the clique rule join in. If a `hurried` run is stopped
    with many edges left, it gives no steps, since copying those edges out takes seconds.
    """
    clock = clock or Clock()
    turns = [*map(Turn, EXACT_RULES), *[Turn("clique", once=True, waits=True)] * with_cliques]
    engine = _Engine(graph, round_of(turns, {"clique": True}), 0, clock)
    # A short time is better spent otherwise than on waiting for the compiler.
    if not clock.stopped and (engine.ready or clock.left > SECONDS_TO_COMPILE):
        engine.advance()
    settings = Settings(method="rules", strategy=str(Strategy("3", EXACT_RULES)))
    if hurried and clock.stopped and engine.edges_left > _MOST_AFTER_STOP:
        return Recorder().trace("hitting-set", graph, settings), graph
    return engine.trace("hitting-set", graph, settings), engine.remainder()


def warm_up() -> None:
    """Compile the loop, or load it from the cache. From then on small instances use it too."""
    if not _loaded.is_set():
        loop.advance.compiled(_new_run(Hypergraph([[0]]), round_of([], {}), 0, _span), 0)
        _loaded.set()


class _Engine:
    """One run, as plain Python on lists or compiled on spans. The steps are the same."""

    def __init__(
        self,
        graph: Hypergraph,
        turns: Round,
        seed: int,
        clock: Clock,
        compiled: bool | None = None,
        own: Sequence[OwnRule] = (),
    ) -> None:
        self._graph, self._rules, self._clock = graph, turns.listed, clock
        self._compiled = _worth_compiling(graph) if compiled is None else compiled
        self._run = _new_run(graph, turns, seed, _span if self._compiled else _list)
        self._runner = Runner(loop.advance, [self._run], _SLICE, warm_up)
        self._reader, self._recorder = tape.Reader(), Recorder(turns.listed)
        self._plain: PlainRules | None = None
        given = {rule.id: rule for rule in own}
        if in_python := [given.get(rule) or RULES[rule] for rule in turns.rules[IN_PYTHON:]]:
            order = numpy_random(seed).permutation(graph.n).tolist()
            self._plain = PlainRules(graph, in_python, self._recorder, order)

    @property
    def ready(self) -> bool:
        """Whether work can begin at once. If not, another process is now compiling."""
        return not self._compiled or self._runner.compiler_ready()

    @property
    def edges_left(self) -> int:
        return int(self._run.state[loop.EDGES_LEFT])

    def advance(self) -> bool:
        """Work until the end (True), or until the clock is over."""
        clock, run = self._clock, self._run
        if self._compiled:
            if not self._runner.wait_for_compiler(clock, "Compiling the rules (only this once)"):
                return False
            clock.report("Applying the rules", 0)
            warm_up()
        advance, work = self._runner.choose(self._compiled)
        while True:
            done = advance(work)
            if self._plain is None:
                self._reader.take(run.tape)
            else:
                self._ask(self._plain)
            if done:
                return True
            clock.report("Applying the rules", 1 - self.edges_left / self._graph.m)
            if clock.over:
                return False

    def finish(
        self, problem: str, instance: Hypergraph, settings: Settings
    ) -> tuple[Trace, str | None]:
        """A whole answer's trace, and "time limit" if the fallback had to do the rest."""
        spare = _FALLBACK_SECONDS * len(self._graph.members)
        if spare > _WORTH_SPARING:
            self._clock = self._clock.sparing(spare)
        if not (spare > _WORTH_SPARING and self._clock.over) and self.advance():
            return self.trace(problem, instance, settings), None
        self._clock.checkpoint("Applying the rules")
        recorder = Recorder(self._rules)
        recorder.extend(self.trace(problem, instance, settings))
        rest = self.remainder()
        edges = np.fromiter(_disjoint_edges(rest, self._clock), dtype=np.int64)
        steps, run = np.arange(len(edges)), (problem, instance, settings)
        told = [
            columns.edges("pick", steps, rest, edges, 1),
            columns.edges("witness", steps, rest, edges),
        ]
        recorder.extend(columns.trace_of(run, ["fallback"], len(edges), told, np.ones(len(edges))))
        return recorder.trace(problem, instance, settings), "time limit"

    def _ask(self, plain: PlainRules) -> None:
        """Tell the rules in Python what the loop did. If it waits for one, give it the answer."""
        run = self._run
        for step in tape.take_steps(run.tape):
            plain.follow(step)
        if asked := run.state[loop.ASKED]:
            picks = plain.next_picks(asked - IN_PYTHON, self._clock)
            match.found(run.match, pick=tuple(picks), witness=())

    def trace(self, problem: str, instance: Hypergraph, settings: Settings) -> Trace:
        if self._plain is not None:
            return self._recorder.trace(problem, instance, settings)
        rule, bounds, told = self._reader.steps()
        trace = Trace(problem, instance, settings, self._rules, rule, bounds, told)
        if self._graph.weights is not None:  # then the tiny edge is the only rule that picks
            steps, picked = trace.entries("pick")
            trace.set_bounds(steps, self._graph.weights[picked])
        return trace

    def remainder(self) -> Hypergraph:
        source = self._graph
        if self._plain is not None:
            return self._plain.remainder()
        if not self._run.tape.state[tape.STEPS]:
            return source
        cell = np.asarray(self._run.graph.cell, dtype=np.int32)
        edges = residual.edge_number(source.starts, np.arange(source.m))
        edges = edges[cell[edges] > 0]
        starts = ragged.starts_of(cell[edges])
        members = cell[np.repeat(edges + 1 - starts[:-1], cell[edges]) + np.arange(starts[-1])]
        return Hypergraph.from_arrays(source.labels, starts, members, weights=source.weights)


def _disjoint_edges(graph: Hypergraph, clock: Clock) -> Iterator[int]:
    """The edges that the fallback picks when it works alone, with no need of the compiled loop."""
    hit = np.zeros(graph.n, dtype=bool)
    is_hit, cuts, flat = hit.data, graph.starts.data, graph.members.data
    order = ragged.stable_order(graph.sizes)
    for block in np.array_split(order, graph.m // 4096 + 1):
        clock.checkpoint("Applying the fallback")
        starts, members = ragged.take_rows(graph.starts, graph.members, block)
        for e in block[~np.logical_or.reduceat(hit[members], starts[:-1])].tolist():
            edge = flat[cuts[e] : cuts[e + 1]]
            if not any(map(is_hit.__getitem__, edge)):
                for v in edge:
                    is_hit[v] = True
                yield e


@lru_cache(maxsize=64)
def _turns(strategy: str, fallback: str, unsound: bool = False, own: tuple[str, ...] = ()) -> Round:
    """One round of a strategy, with its fallback."""
    if fallback not in FALLBACKS:
        known = ", ".join(FALLBACKS)
        raise InputError(f"there is no fallback {fallback!r}. Choose one of: {known}.")
    turns = [*Strategy.parse(strategy, own).turns, Turn("fallback", once=True, waits=True)]
    return round_of(turns, {"extended-triangle": unsound, "fallback": fallback == "low-degree"})


def _new_run(graph: Hypergraph, turns: Round, seed: int, table: Callable[..., Table]) -> loop.Run:
    state = [0] * loop.STATE_FIELDS
    state[loop.EDGES_LEFT] = graph.m
    return loop.Run(
        starts=table(graph.starts),
        members=table(graph.members),
        graph=residual.blank(graph, table, triples=turns.has_cliques),
        lists=worklists.blank(graph, table),
        by_degree=rankings.blank_by_degree(graph, table),
        by_size=rankings.blank_by_size(graph, table),
        search=cliques.blank(graph.n if turns.has_cliques else 0, table),
        tape=tape.blank(graph, table),
        turns=table(turns.coded),
        match=match.blank(graph, table),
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
