"""Mixed 0-1 programs, solved by HiGHS. This runs in a child process: see `runtime.outside`."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from hitset.model import Clock, HitsetError
from hitset.model.exact import Wholes, as_floats
from hitset.model.ragged import Flags, Floats, Ints
from hitset.runtime.outside import streamed

# How far HiGHS's floating-point tolerances may lift a bound. Every bound is lowered by the sum.
ABSOLUTE_MARGIN, RELATIVE_MARGIN = 1e-4, 1e-9
FEASIBILITY = 1e-7  # HiGHS's own: this much for each variable, and this share of the largest cost
LARGEST_COST = 10**6


class Program(NamedTuple):
    """The least `costs @ x` with `least <= A @ x <= most` and each x from 0 to 1."""

    costs: Floats
    starts: Ints  # A, row by row
    columns: Ints
    entries: Floats
    least: ArrayLike = -math.inf
    most: ArrayLike = math.inf

    @classmethod
    def of(cls, costs: Floats, matrix: Any, most: ArrayLike) -> Self:
        """With `matrix @ x <= most`, for a sparse matrix of SciPy's."""
        rows = matrix.tocsr()
        return cls(costs, rows.indptr, rows.indices, rows.data, most=most)

    def loaded(self) -> Any:
        """A silent HiGHS that holds the program, with no variable yet required to be whole."""
        import highspy

        highs: Any = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        n, m = len(self.costs), len(self.starts) - 1
        highs.addVars(n, np.zeros(n), np.ones(n))
        highs.changeColsCost(n, np.arange(n, dtype=np.int32), self.costs)
        least, most = (np.full(m, side, dtype=np.float64) for side in (self.least, self.most))
        count = len(self.columns)
        highs.addRows(m, least, most, count, self.starts[:-1], self.columns, self.entries)
        return highs


class Progress(NamedTuple):
    """What HiGHS has so far."""

    bound: float = -math.inf  # no solution costs less; the margin is taken off
    chosen: Flags | None = None  # the variables at 1 in a solution
    optimal: bool = False  # only up to HiGHS's tolerances: nothing but `bound` is proven

    def in_units(self, scale: Fraction) -> int:
        """The bound in the whole numbers that `costs_of` was given."""
        return math.ceil(Fraction(max(0.0, self.bound)) * scale)


def costs_of(wholes: Wholes) -> tuple[Floats, Fraction]:
    """(costs, scale) with `costs * scale = wholes`. Whole costs let HiGHS round its bounds up."""
    largest = int(wholes.max(initial=0))
    if largest <= LARGEST_COST:
        return as_floats(wholes), Fraction(1)
    costs = wholes.astype(object) * LARGEST_COST / largest
    return as_floats(costs), Fraction(largest, LARGEST_COST)


def deadline_of(clock: Clock) -> float:
    """When a child should give up, by the wall clock, so that its answer still arrives in time."""
    return time.time() + 0.9 * clock.left - 0.2


def solve(
    program: Program,
    *,
    whole: Flags | None = None,
    start: Flags | None = None,
    deadline: float = math.inf,
) -> Iterator[Progress]:
    """Branch and cut. Yields each higher bound, each better solution, and last the best of both.

    `whole` says which variables are 0 or 1, if not all. `start` is a known solution.
    """
    from highspy import HighsModelStatus

    highs, n = program.loaded(), len(program.costs)
    variables = np.arange(n, dtype=np.int32)
    highs.changeColsIntegrality(n, variables, np.full(n, whole is None or whole, dtype=np.uint8))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", 0.0)
    highs.setOptionValue("time_limit", max(0.01, deadline - time.time()))
    if start is not None:
        highs.setSolution(n, variables, start.astype(np.float64))

    margin = ABSOLUTE_MARGIN + FEASIBILITY * (n + np.abs(program.costs).max(initial=0))

    def less_margin(bound: float) -> float:
        return bound - margin - RELATIVE_MARGIN * abs(bound) if math.isfinite(bound) else -math.inf

    def run(tell: Callable[[Progress], None]) -> None:
        highest = -math.inf

        def on_bound(event: Any) -> None:
            nonlocal highest
            if (bound := less_margin(event.data_out.mip_dual_bound)) > highest:
                highest = bound
                tell(Progress(bound))

        def on_solution(event: Any) -> None:
            tell(Progress(highest, np.asarray(event.data_out.mip_solution) > 0.5))

        highs.cbMipInterrupt.subscribe(on_bound)
        highs.cbMipImprovingSolution.subscribe(on_solution)
        highs.run()
        status, solution = highs.getModelStatus(), highs.getSolution()
        if status not in (HighsModelStatus.kOptimal, HighsModelStatus.kTimeLimit):
            raise HitsetError(f"HiGHS gave no answer: {highs.modelStatusToString(status)}.")
        chosen, optimal = None, status == HighsModelStatus.kOptimal
        if solution.value_valid:
            chosen = np.asarray(solution.col_value) > 0.5
            info = highs.getInfo()
            last = info.objective_function_value if optimal else info.mip_dual_bound
            highest = max(highest, less_margin(last))
        tell(Progress(highest, chosen, optimal))

    return streamed(run)


def minimise(program: Program, deadline: float, whole: Flags | None = None) -> Progress:
    """What `solve` has when it ends.

    >>> path = np.array([0, 2, 4]), np.array([0, 1, 1, 2]), np.ones(4)
    >>> minimise(Program(np.ones(3), *path, least=1), math.inf).chosen.tolist()
    [False, True, False]
    """
    return deque(solve(program, whole=whole, deadline=deadline), maxlen=1)[0]


def whole_bound(progress: Progress) -> int | None:
    """The bound of a program whose costs, and variables with a cost, are whole. None if none."""
    return math.ceil(progress.bound) if math.isfinite(progress.bound) else None
