"""The methods: DiVerSeS with either exact search, its heuristic alone, and the strongest mix."""

import math
from collections.abc import Callable

from hitset.feedback.branching import branch
from hitset.feedback.hitting_cycles import hit_cycles
from hitset.feedback.part import Part
from hitset.feedback.run import Run
from hitset.model import Clock, Digraph, InputError, Result, Settings
from hitset.runtime.outside import Outside

EXACT_SHARE = 0.95  # of the time, for the proof; if it fails, the rest improves the answer
GROWTH = 4  # each try at a better answer is this much longer than the last
TINY = 24  # on so few vertices MaxSAT cannot overrun, and needs no process of its own

Search = Callable[[Run, Part, Clock], None]


def exact(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """DiVerSeS: each part's share of two-way arcs chooses its search."""
    if not 0 <= (share := settings.options["two-way-share"]) <= 1:
        raise InputError(f"two-way-share is a number from 0 to 1, not {share!r}.")
    if (budget := settings.options["branching-budget"]) < 0:
        raise InputError(f"branching-budget is a whole number from 0 up, not {budget!r}.")
    return _solve(_by_share, EXACT_SHARE, Run(problem, instance, settings, clock))


def branching(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """Branching on every part."""
    return _solve(_branching, EXACT_SHARE, Run(problem, instance, settings, clock))


def cycles(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """The iterative hitting set on every part."""
    return _solve(_hitting, EXACT_SHARE, Run(problem, instance, settings, clock))


def heuristic(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """Search ever longer, until three tries in a row bring no gain."""
    run = Run(problem, instance, settings, clock)
    _improve_on(run, 1, patience=3)
    return run.result()


def best(problem: str, instance: Digraph, settings: Settings, clock: Clock) -> Result:
    """Half of the time for a proof; what that leaves unsolved is improved for the rest."""
    return _solve(_hitting, 0.5, Run(problem, instance, settings, clock))


def _solve(search: Search, share: float, run: Run) -> Result:
    with run.phase(0.25) as clock:
        run.improve(1, clock)
    with run.phase(share) as clock:
        for part in list(run.parts):
            if part.solved:
                run.settle(part)
            elif part.graph is not None and not clock.over:
                search(run, part, clock)
    _improve_on(run, GROWTH, patience=math.inf)
    return run.result()


def _by_share(run: Run, part: Part, clock: Clock) -> None:
    assert part.graph is not None
    share, budget = (run.settings.options[name] for name in ("two-way-share", "branching-budget"))
    if part.graph.two_way_share() >= share and part.n <= budget:
        _branching(run, part, clock, budget)
    if not part.solved and not clock.over:
        _hitting(run, part, clock)


def _branching(run: Run, part: Part, clock: Clock, budget: float = math.inf) -> None:
    assert part.graph is not None
    progress = branch(part.graph, len(part.answer), run.settings.seed, clock, budget)
    run.search(part, "branching", "branching", progress)


def _hitting(run: Run, part: Part, clock: Clock) -> None:
    assert part.graph is not None
    arguments = part.graph, len(part.answer), run.settings.seed
    if len(part.graph) <= TINY:
        run.search(part, "cycles", "RC2", hit_cycles(*arguments))
        return
    with Outside(hit_cycles, *arguments) as job:
        run.search(part, "cycles", "RC2", job.results(clock))


def _improve_on(run: Run, effort: float, patience: float) -> None:
    """A cooling that the clock would cut off while it is hot is shortened to fit."""
    clock, idle = run.clock, 0
    while run.open_vertices and idle < patience and not clock.over:
        started = clock.elapsed
        idle = 0 if run.improve(effort, clock) else idle + 1
        effort *= min(GROWTH, clock.left / max(clock.elapsed - started, 1e-6))
