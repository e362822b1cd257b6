"""One object carries the time limit, the wish to stop, and progress."""

import math
import threading
import time
from collections.abc import Callable

from hitset.model.errors import Stopped

Progress = Callable[[str, float | None], None]


class Clock:
    """Long work asks `over` between short slices, and tells how far it is through `report`."""

    def __init__(self, seconds: float | None = None, progress: Progress | None = None) -> None:
        self.started = time.perf_counter()  # on Windows, `monotonic` ticks in 16 ms
        self._deadline = math.inf if seconds is None else self.started + seconds
        self._stop = threading.Event()
        self._progress = progress
        self._stage = ""  # the last one that was reported
        self.failures: list[str] = []  # of outside solvers, without which the work went on

    def within(self, seconds: float | None) -> "Clock":
        """A clock for one phase: it ends after `seconds`, or when this one does."""
        phase = Clock(seconds, self._progress)
        phase._deadline = min(phase._deadline, self._deadline)
        phase._stop, phase.failures = self._stop, self.failures
        return phase

    def sparing(self, seconds: float) -> "Clock":
        """A clock that ends so much sooner, to leave time for the work that must follow."""
        return self.within(self.left - seconds)

    @property
    def elapsed(self) -> float:
        """Seconds since the start."""
        return time.perf_counter() - self.started

    @property
    def left(self) -> float:
        """Seconds to go: infinite with no limit, and 0 once stopped."""
        return 0.0 if self.stopped else max(0.0, self._deadline - time.perf_counter())

    @property
    def over(self) -> bool:
        """Whether a search should now return the best that it has."""
        return self.left == 0

    @property
    def stopped(self) -> bool:
        """Whether the user asked to stop."""
        return self._stop.is_set()

    @property
    def ended_by(self) -> str | None:
        """Why the clock is over, in the words of `Result.ended_by`."""
        return "stop" if self.stopped else "time limit" if self.over else None

    def stop(self) -> None:
        """Ask the work to stop. Safe from another thread or a signal handler."""
        self._stop.set()

    def report(self, stage: str, share: float | None = None) -> None:
        """Tell what is going on and, if known, which share of it is done."""
        self._stage = stage
        if self._progress is not None:
            self._progress(stage, share)

    def tick(self, stage: str | None = None) -> None:
        """`report`, for a search that ends with the clock. The stage defaults to the last one."""
        if stage := stage or self._stage:
            seconds = self._deadline - self.started
            self.report(stage, min(1, self.elapsed / seconds) if 0 < seconds < math.inf else None)

    def checkpoint(self, stage: str, share: float | None = None) -> None:
        """`report`, for work that has no answer until it ends: raises `Stopped` on a stop."""
        if self.stopped:
            raise Stopped(f"stopped while {stage[:1].lower()}{stage[1:]}.")
        self.report(stage, share)

    def require_time(self, stage: str, share: float | None = None) -> None:
        """`checkpoint`, for work that its caller can do without: the time limit ends it too."""
        if self.over:
            raise Stopped(f"the time ran out while {stage[:1].lower()}{stage[1:]}.")
        self.report(stage, share)
