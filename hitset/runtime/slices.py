"""Running scans and annealing in slices, compiled only where that repays the wait."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from hitset.model import Clock
from hitset.runtime.compiler import Kernel, lean
from hitset.runtime.outside import compiled_meanwhile
from hitset.runtime.rng import random_share

PLAIN_UP_TO = 1_500_000  # simple operations: about what loading compiled code costs
SCAN_SLICE = 200_000
COOLING_SLICE = 20_000
LEAST_COOLINGS = 10


def scan(kernel: Kernel, count: int, clock: Clock, stage: str, *arrays: Any) -> None:
    """Run `kernel(*arrays, first, last)` over 0..count. It has no answer until it ends."""
    compiled = count > PLAIN_UP_TO
    arguments = arrays if compiled else _views(arrays)
    for first in range(0, count, SCAN_SLICE):
        if first:
            clock.checkpoint(stage, first / count)
        kernel.choose(compiled)(*arguments, first, min(first + SCAN_SLICE, count))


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
    views, compiled, done = _views(arrays), False, 0.0
    for work in rounds:
        slices = max(LEAST_COOLINGS, work // COOLING_SLICE)
        for left in reversed(range(slices)):
            if clock.over:
                yield
                return
            clock.report("Local search", done / sum(rounds))
            compiled = compiled or (warm_up is not None and compiled_meanwhile(kernel, warm_up))
            arguments = arrays if compiled else views
            kernel.choose(compiled)(*arguments, heat * left / slices, -(-work // slices))
            done += work / slices
        yield


@lean
def accepts(loss: float, heat: float, random: Any) -> bool:
    """Metropolis's rule: a move that loses something is made with the chance exp(-loss / heat)."""
    return loss <= 0 or (heat > 0 and random_share(random) < math.exp(-loss / heat))


def _views(arrays: Sequence[Any]) -> list[memoryview]:
    """Python reads a memoryview several times as fast as an array, and writes through it."""
    return [np.ascontiguousarray(array).data for array in arrays]
