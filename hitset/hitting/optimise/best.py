"""The methods `best` and `exact`, and the two things that the app asks of them.

The exact rules shrink the hypergraph. The better of the rules' and greedy's answers is the start.
Then a `Portfolio` of local search, LP bounds and exact solvers closes the gap.
"""

import contextlib
from fractions import Fraction

import numpy as np

from hitset.hitting import engine
from hitset.hitting.baselines.greedy import first_answer
from hitset.hitting.board import board
from hitset.hitting.optimise.portfolio import Portfolio
from hitset.hitting.optimise.state import SolverState
from hitset.hitting.optimise.trace_builder import TraceBuilder
from hitset.model import (
    Clock,
    Hypergraph,
    InputError,
    Label,
    Recorder,
    Result,
    Settings,
    Stopped,
    Trace,
)
from hitset.model.exact import exactly, plain_bound, plain_number
from hitset.model.weights import cost_of
from hitset.search.local_search import hit_counts

_DEFAULT_SECONDS = 5  # for a clock with no limit
_LARGE_SECONDS = 5  # for a pass; setting a search up takes about a fifth of that


def best(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """The method `best`. Its bound is one that the checker verifies, unless a solver proves the
    answer optimal, or all but.
    """
    return _solve(problem, instance, settings, clock, exact=False)


def exact(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """The method `exact`: as `best`, but the solvers come first, and any bound of theirs counts."""
    return _solve(problem, instance, settings, clock, exact=True)


def _solve(
    problem: str, instance: Hypergraph, settings: Settings, clock: Clock, exact: bool
) -> Result:
    graph = board(problem, instance)
    reduction, rest = _reduce(graph, clock)
    settled = cost_of(graph, reduction.picked)
    clock.report("Picking greedily")
    start, source = first_answer(rest, settings.seed, clock), "greedy"
    rules = _rules(rest, settings.seed, clock)
    floor = Fraction(0 if rules is None else int(rules.bound.sum()))
    if rules is not None and len(rules.picked) <= len(start):
        start, source = rules.picked, "rules"

    builder = TraceBuilder(problem, instance, settings)
    builder.follow(reduction, settled)
    if rules is not None and len(rules.picked) == floor:
        builder.follow(rules, floor)
        return builder.result(settled + floor, clock)
    if _pass_seconds(rest) > max(_LARGE_SECONDS, 10 * clock.left):  # no time even for a bound
        builder.begin(start, source)
        return builder.result(settled + cost_of(rest, start), clock.within(0))
    clock = clock.sparing(_pass_seconds(rest) / 15)  # for the trace
    portfolio = Portfolio(SolverState(rest, start, floor, settled), clock, settings.seed, exact)
    portfolio.run()
    if rules is not None and floor > portfolio.state.proven_bound:
        # The rules prove most, so all their steps are needed. The search goes on from their end.
        builder.follow(rules, floor)
        builder.restart(np.concatenate((reduction.picked, start)), source)
    elif rest.m:
        builder.begin(start, source)
    builder.add_search(portfolio.state, with_partial_trust=exact)
    return builder.result(settled + portfolio.state.cost, clock)


def _reduce(graph: Hypergraph, clock: Clock) -> tuple[Trace, Hypergraph]:
    """The exact rules get up to half of the time, unless the first answer may need it."""
    if clock.left / 2 < _pass_seconds(graph):
        return Recorder().trace("hitting-set", graph, Settings()), graph
    phase = clock.within(clock.left / 2 - _pass_seconds(graph) / 2)
    return engine.reduce_exactly(graph, phase, hurried=True)


def _rules(graph: Hypergraph, seed: int, clock: Clock) -> Trace | None:
    """A run of all the rules, if they apply and a quarter of the time is likely to do."""
    if graph.weights is None and graph.m and clock.left / 4 > _pass_seconds(graph):
        with contextlib.suppress(Stopped):
            return engine.run_rules(graph, seed=seed, clock=clock.within(clock.left / 4))
    return None


def _pass_seconds(graph: Hypergraph) -> float:
    """About how long greedy or the rules take, compiled."""
    return 5e-7 * len(graph.members) + 2e-6 * graph.n


def improve(result: Result, clock: Clock) -> Result:
    """The given run's steps, unchanged, followed by a cheaper answer and better bounds.

    The trace keeps the settings of the given run, and `details["improved_from"]` is the number
    of its steps. A clock with no limit means five seconds.
    """
    trace = result.trace
    if trace.settings.options.get("unsound-extended-triangle"):
        raise InputError(
            "this run's bound is not proven, so nothing can be built on it. "
            "Switch the unsound extended triangle off, and run it again."
        )
    graph, clock = board(trace.problem, trace.instance), _limited(clock)
    if not hit_counts(graph, np.isin(np.arange(graph.n), trace.picked)).all():
        raise InputError("this run leaves edges that are not hit. Finish it, then improve it.")
    cost = cost_of(graph, trace.picked)
    floor = cost if result.optimal else exactly(result.lower_bound or 0)
    portfolio = Portfolio(
        SolverState(graph, trace.picked, floor), clock, trace.settings.seed, exact=False
    )
    portfolio.run()
    builder = TraceBuilder(trace.problem, trace.instance, trace.settings)
    builder.follow(trace, floor)
    if portfolio.state.changes or portfolio.state.bound > floor:
        builder.restart(trace.picked, "run")
        builder.add_search(portfolio.state, with_partial_trust=False, whole=True)
    improved = builder.result(portfolio.state.cost, clock).with_failures(clock)
    improved.details["improved_from"] = len(trace)
    return improved


def optimum_range(graph: Hypergraph, clock: Clock) -> tuple[float, float, list[Label]]:
    """(low, high, solution): the optimum lies in low..high, and the solution costs `high`.

    What the exact rules leave of a small hypergraph gets one short try in this process.
    A larger one gets `exact` until the clock is over; with no limit, for five seconds.

    >>> optimum_range(Hypergraph([["a", "b"], ["b", "c"], ["c", "d"], ["b", "d"]]), Clock())[:2]
    (2, 2)
    """
    clock = _limited(clock)
    reduction, rest = _reduce(graph, clock)
    settled = cost_of(graph, reduction.picked)
    state = SolverState(rest, first_answer(rest, 0, clock), Fraction(0), settled)
    portfolio = Portfolio(state, clock, seed=0, exact=True)
    if portfolio.small:
        portfolio.begin()
        if state.bound < state.cost:
            portfolio.solve_lp_here()
    else:
        portfolio.run()
    picked = np.union1d(reduction.picked, np.flatnonzero(state.picked))
    low, high = settled + state.bound, settled + state.cost
    return plain_bound(low, high), plain_number(high), [graph.labels[v] for v in picked.tolist()]


def _limited(clock: Clock) -> Clock:
    return clock.within(_DEFAULT_SECONDS if clock.left == np.inf else None)
