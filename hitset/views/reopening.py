"""A saved trace makes no claims. Its result is what the steps leave and the checker confirms."""

from typing import Any

import numpy as np

from hitset.model import Problem, Result, Trace, Verdict
from hitset.model.exact import plain_number


def result_of(problem: Problem, trace: Trace, verdict: Verdict) -> Result:
    """The result to show for a trace. One that fails the check gets no bound."""
    bound = verdict.bound if verdict.trusted_bound is None else verdict.trusted_bound
    fields: dict[str, Any] = {}
    if problem.answer != "vertices":
        fields = _edges_or_clusters(problem, trace, verdict.cost or 0)
    if not verdict.ok:
        claim = {"unproven_bound": float(trace.bound.sum())} if trace.bound.any() else {}
        return Result.of(trace, bounded=False, details=claim, **fields)
    if problem.maximises:
        proven = bound is not None and bound == verdict.cost
        return Result.of(
            trace, bounded=False, value=verdict.cost, upper_bound=bound, optimal=proven
        )
    optimal = bound is not None and verdict.cost is not None and bound >= verdict.cost
    return Result.of(
        trace, lower_bound=bound if bound or optimal else None, optimal=optimal, **fields
    )


def _edges_or_clusters(problem: Problem, trace: Trace, cost: float) -> dict[str, Any]:
    key = "cut" if problem.answer == "edges" else "groups"
    solution: list[Any] = []
    for index in np.unique(trace.entries(key)[0]).tolist():
        if trace.lasting[index]:
            step = trace.labelled(trace[index])
            solution = (solution if key == "cut" or step.get("join") else []) + step[key]
    size = len(solution) if key == "cut" else int(cost)
    return {
        "solution": solution,
        "size": size,
        "weight": None if cost == size else plain_number(cost),
    }
