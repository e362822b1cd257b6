"""A run as the pages need it: solved, made ready for the player, and checked."""

import json
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from hitset import api
from hitset.model import Clock, Result, Settings, Trace, Verdict
from hitset.runtime.outside import Outside
from hitset.ui.jobs import Job, compute
from hitset.ui.sources import Chosen
from hitset.views.playback import Playback
from hitset.views.reopening import result_of
from hitset.views.truth import truth_of

IMPROVING_SECONDS = 10
_BYTES_PER_MEMBER = 110
_QUICK_CHECK = 40_000  # edge members; a longer check runs beside the page, in a process of its own
_checkers = threading.Semaphore(2)


@dataclass
class Run:
    """`verdict` is None while the check is under way, or after it was stopped."""

    playback: Playback
    checking: Job

    @property
    def result(self) -> Result:
        """The solver's answer."""
        return self.playback.result

    @property
    def verdict(self) -> Verdict | None:
        """The checker's finding."""
        return self.checking.value

    def check_again(self) -> None:
        """After a stop."""
        self.checking = _checking(self.playback)


def solve_cached(chosen: Chosen, settings: Settings) -> Run:
    """Solve, with progress and Stop. Raises `HitsetError` for settings that cannot be used."""
    return _run(
        run_key(chosen, settings),
        "Solving",
        lambda clock: api.run(chosen.problem.id, chosen.instance, settings, clock),
    )


def improve_cached(run: Run) -> Run:
    """The run, continued with local search and better bounds."""
    from hitset.hitting.optimise.best import improve

    return _run(
        ("improved", run.playback.id),
        "Improving",
        lambda clock: improve(run.result, clock.within(IMPROVING_SECONDS)),
    )


def reopen_cached(chosen: Chosen, trace: Trace) -> Run:
    """A saved trace. It is checked first, because its bounds are only claims until then."""

    def work(clock: Clock) -> Run:
        verdict = _check(trace, len(trace) > _QUICK_CHECK, clock)
        playback = _prepared(result_of(chosen.problem, trace, verdict), clock)
        known = Job(lambda _: verdict, "Checking", watched=False)
        known.wait(1)
        return Run(playback, known)

    return compute(("reopened", chosen.key), work, "Checking the proof", _size)


def run_key(chosen: Chosen, settings: Settings | None) -> tuple[object, ...]:
    """Stands for a run."""
    return "run", chosen.key, settings and json.dumps(settings.to_json(), sort_keys=True)


def _run(key: tuple[object, ...], doing: str, solve: Callable[[Clock], Result]) -> Run:
    def work(clock: Clock) -> Run:
        playback = _prepared(solve(clock), clock)
        run = Run(playback, _checking(playback))
        run.checking.wait(0 if _is_long(playback) else 2)
        return run

    return compute(key, work, doing, _size)


def _prepared(result: Result, clock: Clock) -> Playback:
    clock.report("Preparing the player")
    playback = Playback(result)
    if playback.problem.is_hitting_set:
        playback.truth = truth_of(result, playback.history, Clock())
    _ = playback.outline  # here, and not in the page's own thread
    return playback


def _size(run: Run) -> int:
    return _BYTES_PER_MEMBER * len(run.playback.history.members)


def _is_long(playback: Playback) -> bool:
    return len(playback.history.members) > _QUICK_CHECK


def _checking(playback: Playback) -> Job:
    return Job(
        lambda clock: _check(playback.trace, _is_long(playback), clock), "Checking", watched=False
    )


def _check(trace: Trace, long: bool, clock: Clock) -> Verdict:
    """The checker is plain Python, so a long check would slow every visitor's page."""
    if not long:
        return api.check(trace)
    with _checkers:
        clock.checkpoint("Checking the proof")
        with Outside(_verdicts, trace) as job:
            verdicts = list(job.results(clock))
    clock.checkpoint("Checking the proof")
    return verdicts[0]


def _verdicts(trace: Trace) -> Iterator[Verdict]:
    yield api.check(trace)
