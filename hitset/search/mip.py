"""A 0-1 program for HiGHS. This runs in a child process: see `runtime.outside`."""

import math
import time
from typing import Any, NamedTuple

import numpy as np

from hitset.model import Clock
from hitset.model.ragged import Flags, Floats

SLACK = 1e-6  # how far HiGHS's tolerances may lift a bound


class Finding(NamedTuple):
    """What HiGHS had when it ended."""

    chosen: Flags | None
    bound: float  # no solution costs less
    finished: bool


def deadline_of(clock: Clock) -> float:
    """When a child should give up, by the wall clock, so that its answer still arrives in time."""
    return time.time() + 0.9 * clock.left - 0.1


def minimise(costs: Floats, rows: Any, most: Any, deadline: float) -> Finding:
    """The least `costs @ x` with `rows @ x <= most`, where each x is 0 or 1."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    found = milp(
        costs,
        constraints=LinearConstraint(rows, -np.inf, most),
        integrality=1,
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0, "time_limit": max(0.0, deadline - time.time())},
    )
    bound = found.mip_dual_bound if found.status in (0, 1) else None
    return Finding(
        None if found.x is None else found.x > 0.5,
        bound if bound is not None and math.isfinite(bound) else -math.inf,
        found.status == 0,
    )
