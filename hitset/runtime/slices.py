"""Running a kernel in short slices: as plain Python, or compiled where that repays the wait.

Compiled code cannot be interrupted, so the clock is read between slices. A kernel keeps all that
it needs in its state, and so goes the same way however its work is cut, plain or compiled.
"""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from hitset.model import Clock
from hitset.runtime.compiler import Kernel, lean
from hitset.runtime.outside import compiled_meanwhile
from hitset.runtime.rng import random_share

PLAIN_UP_TO = 1_500_000  # simple operations: about what loading compiled code costs
SCAN_SLICE = 200_000
COOLING_SLICE = 20_000
LEAST_COOLINGS = 10
_POLL_SECONDS = 0.05


class Slice(NamedTuple):
    """The kernel with its state filled in, and how much work to ask of it in one call."""

    run: Callable[..., Any]
    work: int


class Runner:
    """One kernel on one state. A search is a loop such as this:

    while unfinished() and (next_slice := runner.next_slice(clock, long=done > MUCH)):
        done = next_slice.run(done, done + next_slice.work)
    """

    def __init__(
        self,
        kernel: Kernel,
        state: Sequence[Any],
        work: tuple[int, int],
        warm_up: Callable[[], None] | None = None,
    ) -> None:
        """`state` is the kernel's first arguments, and `work` one slice: plain, and compiled.

        With `warm_up` (see `compiled_meanwhile`) a child process compiles the kernel, and until
        then it runs as plain Python. Without, this process compiles it at the first long slice.
        """
        self.state = state
        self._kernel, self._work, self._warm_up = kernel, work, warm_up

    @cached_property
    def views(self) -> list[Any]:
        """The state for plain Python, which reads a memoryview much faster than an array."""
        return [_view(argument) for argument in self.state]

    def plain(self, *arguments: Any) -> Any:
        """One call of the kernel as plain Python."""
        return self._kernel.plain(*self.views, *arguments)

    def compiler_ready(self) -> bool:
        """Whether a long slice would be a compiled one. If not, a child is now compiling."""
        return self._warm_up is None or compiled_meanwhile(self._kernel, self._warm_up)

    def wait_for_compiler(self, clock: Clock, stage: str | None = None) -> bool:
        """For work that is too slow as plain Python. False if the clock is over first."""
        while not self.compiler_ready():
            if clock.over:
                return False
            if stage:
                clock.report(stage)
            time.sleep(_POLL_SECONDS)
        return True

    def choose(self, long: bool) -> Slice:
        """A slice, whatever the time. `long` says that the work is worth compiling for."""
        if long and self.compiler_ready():
            return Slice(partial(self._kernel.compiled, *self.state), self._work[1])
        return Slice(self.plain, self._work[0])

    def next_slice(
        self, clock: Clock, long: bool, stage: str | None = None, share: float | None = None
    ) -> Slice | None:
        """As `choose`, but None once the clock is over. It reports progress."""
        if clock.over:
            return None
        if stage:
            clock.report(stage, share)
        else:
            clock.tick()
        return self.choose(long)


def scan(kernel: Kernel, count: int, clock: Clock, stage: str, *arrays: Any) -> None:
    """Run `kernel(*arrays, first, last)` over 0..count. It has no answer until it ends."""
    for done in scanning(kernel, count, *arrays):
        if done < count:
            clock.checkpoint(stage, done / count)


def scanning(kernel: Kernel, count: int, *arrays: Any) -> Iterator[int]:
    """As `scan`, with a pause after each slice that tells how far it has come."""
    long = count > PLAIN_UP_TO and not any(map(_holds_objects, arrays))
    runner = Runner(kernel, arrays, (SCAN_SLICE, SCAN_SLICE))
    run, work = runner.choose(long)
    for first in range(0, count, work):
        run(first, last := min(first + work, count))
        yield last


def cool(
    kernel: Kernel,
    warm_up: Callable[[], None] | None,
    arrays: Sequence[Any],
    heat: float,
    rounds: Sequence[int],
    clock: Clock,
) -> Iterator[None]:
    """Run `kernel(*arrays, heat, work)` as the heat falls to 0, and pause after each such round.

    `rounds` gives their work. With `warm_up` (see `compiled_meanwhile`) the kernel is compiled.
    """
    runner = Runner(kernel, arrays, (COOLING_SLICE, COOLING_SLICE), warm_up)
    long, done = warm_up is not None, 0.0
    for work in rounds:
        slices = max(LEAST_COOLINGS, work // COOLING_SLICE)
        for left in reversed(range(slices)):
            next_slice = runner.next_slice(clock, long, "Local search", done / sum(rounds))
            if next_slice is None:
                yield
                return
            next_slice.run(heat * left / slices, -(-work // slices))
            done += work / slices
        yield


@lean
def accepts(loss: float, heat: float, random: Any) -> bool:
    """Metropolis's rule: a move that loses something is made with the chance exp(-loss / heat)."""
    return loss <= 0 or (heat > 0 and random_share(random) < math.exp(-loss / heat))


def _holds_objects(argument: Any) -> bool:
    """Python's own long numbers can be neither compiled nor viewed."""
    return isinstance(argument, np.ndarray) and argument.dtype == object


def _view(argument: Any) -> Any:
    """An array as a memoryview that writes through, also inside a named tuple. Lists stay."""
    if isinstance(argument, np.ndarray) and not _holds_objects(argument):
        return np.ascontiguousarray(argument).data
    if hasattr(argument, "_fields"):
        return argument._make(map(_view, argument))
    return argument
