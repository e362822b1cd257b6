"""The methods: DiVerSeS with either exact search, its heuristic alone, and the strongest mix."""

import math
from collections.abc import Callable

from hitset.feedback import covering
from hitset.feedback.branching import branch
from hitset.feedback.component import Component
from hitset.feedback.hitting_cycles import hit_cycles
from hitset.feedback.state import SolverState
from hitset.model import Clock, Digraph, InputError, Result, Settings
from hitset.runtime.outside import Attempt
from hitset.search.proofs import MAXSAT

EXACT_SHARE = 0.95  # of the time, for the proof; if it fails, the rest improves the answer
GROWTH = 4  # each try at a better answer is this much longer than the last
TINY = 24  # on so few vertices MaxSAT cannot overrun, and needs no process of its own

Search = Callable[[SolverState, Component, Clock], None]


def exact(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """DiVerSeS: each component's share of two-way arcs chooses its search."""
    if not 0 <= (share := settings.options["two-way-share"]) <= 1:
        raise InputError(f"two-way-share is a number from 0 to 1, not {share!r}.")
    if (budget := settings.options["branching-budget"]) < 0:
        raise InputError(f"branching-budget is a whole number from 0 up, not {budget!r}.")
    return _solve(_by_share, EXACT_SHARE, _covered(SolverState(problem, instance, settings, clock)))


def branching(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """Branching on every component."""
    return _solve(_branching, EXACT_SHARE, SolverState(problem, instance, settings, clock))


def cycles(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """The iterative hitting set on every component."""
    return _solve(_hitting, EXACT_SHARE, SolverState(problem, instance, settings, clock))


def heuristic(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """Search ever longer, until three tries in a row bring no gain."""
    state = SolverState(problem, instance, settings, clock)
    _improve_on(state, 1, patience=3)
    return state.result()


def best(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """Half of the time for a proof; what that leaves unsolved is improved for the rest."""
    return _solve(_hitting, 0.5, _covered(SolverState(problem, instance, settings, clock)))


def _covered(state: SolverState) -> SolverState:
    """Large components that are nearly graphs go to vertex cover, which needs no first answer."""
    with state.phase(0.6) as clock:
        for component in sorted(state.components, key=lambda component: component.n):
            if not component.solved and component.graph and covering.suits(component.graph):
                progress = covering.cover_cycles(component.graph, clock)
                state.search(component, "cover", "the vertex-cover search", progress)
    return state


def _solve(search: Search, share: float, state: SolverState) -> Result:
    with state.phase(0.25) as clock:
        if state.can_improve(clock):
            state.improve(1, clock)
    with state.phase(share) as clock:
        for component in list(state.components):
            if component.solved:
                state.settle(component)
            elif component.graph is not None and not clock.over:
                search(state, component, clock)
    _improve_on(state, GROWTH, patience=math.inf)
    return state.result()


def _by_share(state: SolverState, component: Component, clock: Clock) -> None:
    assert component.graph is not None
    share, budget = (state.settings.options[name] for name in ("two-way-share", "branching-budget"))
    if component.graph.two_way_share() >= share and component.n <= budget:
        _branching(state, component, clock, budget)
    if not component.solved and not clock.over:
        _hitting(state, component, clock)


def _branching(
    state: SolverState, component: Component, clock: Clock, budget: float = math.inf
) -> None:
    assert component.graph is not None
    progress = branch(component.graph, len(component.answer), state.settings.seed, clock, budget)
    state.search(component, "branching", "branching", progress)


def _hitting(state: SolverState, component: Component, clock: Clock) -> None:
    assert component.graph is not None
    arguments = component.graph, len(component.answer), state.settings.seed
    if len(component.graph) <= TINY:
        state.search(component, "cycles", MAXSAT, hit_cycles(*arguments))
        return
    with Attempt(clock, hit_cycles, *arguments) as job:
        state.search(component, "cycles", MAXSAT, job.results(clock))


def _improve_on(state: SolverState, effort: float, patience: float) -> None:
    """A cooling that the clock would cut off while it is hot is shortened to fit."""
    clock, idle = state.clock, 0
    while state.open_vertices and idle < patience and state.can_improve(clock):
        started = clock.elapsed
        idle = 0 if state.improve(effort, clock) else idle + 1
        effort *= min(GROWTH, clock.left / max(clock.elapsed - started, 1e-6))
