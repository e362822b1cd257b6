"""One run becomes one row. This is the code that workers execute."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from importlib import import_module
from typing import Any

from hitset import api
from hitset.experiments.cases import Case
from hitset.model import HitsetError, Hypergraph, Label, Result, Settings
from hitset.model.result import ratio_of
from hitset.problems import problem_named

Row = dict[str, Any]  # plain JSON data; docs/experiments.md lists the keys


@dataclass(frozen=True)
class Batch:
    """Some runs on one instance, with all that a worker on another machine needs for them."""

    problem: str
    case: Case
    methods: dict[str, Settings]
    runs: tuple[tuple[str, int], ...]  # (method's name, seed)
    warm: bool = False  # whether so many runs follow that compiling pays
    check: bool = False
    kernel: bool = False


def measured(result: Result) -> Row:
    """What a row says about an answer. What does not apply is left out."""
    trace, maximises = result.trace, result.value is not None
    unproven = result.details.get("unproven_bound")
    row = {
        "n": trace.instance.n,
        "m": problem_named(trace.problem).board(trace.instance).m,
        "size": result.size,
        "objective": result.value if maximises else result.cost,
        "bound": result.upper_bound if maximises else result.lower_bound,
        "ratio": result.ratio,
        "optimal": bool(result.optimal),
        "unproven_bound": unproven,
        "unproven_ratio": ratio_of(result.cost, unproven),
        "ended_by": result.ended_by,
        "warning": result.details.get("warning"),
        "seconds": round(result.seconds, 6),
        "counts": {rule: count for rule, count in result.counts.items() if count},
    }
    return {key: value for key, value in row.items() if value is not None}


def failure(case: Case, method: str, seed: int, reason: str) -> Row:
    """The row of a run that gave no answer."""
    return _key(case, method, seed) | {"error": reason}


def rows_of(batch: Batch) -> Iterator[Row]:
    """A row for each run, in order, whatever goes wrong in it."""
    for method, seed in batch.runs:
        try:
            row = _row(batch, replace(batch.methods[method], seed=seed))
            yield _key(batch.case, method, seed) | row
        except HitsetError as error:
            yield failure(batch.case, method, seed, str(error))
        except Exception as error:
            yield failure(batch.case, method, seed, f"{type(error).__name__}: {error}")


def _key(case: Case, method: str, seed: int) -> Row:
    point = {} if case.point is None else {"point": case.point}
    return {"instance": case.name, **point, "method": method, "seed": seed}


def _row(batch: Batch, settings: Settings) -> Row:
    instance, understood, planted = _prepared(batch.case, batch.problem)
    if batch.warm:  # a method's module may offer to load its compiled code ahead of time
        code = problem_named(batch.problem).method(settings.method).code
        getattr(import_module(code.partition(":")[0]), "warm_up", lambda: None)()
    modules = len(sys.modules)
    result = api.run(batch.problem, instance, settings)
    if len(sys.modules) > modules and result.trace.settings.time_limit is None:
        result = api.run(batch.problem, instance, settings)  # the first time went on loading code
    row = understood | measured(result)
    if planted:
        row["recovered"] = len(planted.intersection(result.solution)) / len(planted)
    if batch.kernel:
        row |= _kernel_sizes(batch.case, batch.problem, settings.ignore_weights)
    if batch.check:
        verdict = api.check(result)
        row |= {"checked": verdict.ok, "checked_bound": verdict.bound}
        row |= (
            {} if verdict.ok else {"rejection": f"step {verdict.step or 'last'}: {verdict.reason}"}
        )
    return row


@lru_cache(maxsize=2)
def _kernel_sizes(case: Case, problem: str, ignore_weights: bool) -> Row:
    kernel = api.kernel(_prepared(case, problem)[0], problem, ignore_weights=ignore_weights)
    return {"kernel_vertices": kernel.instance.n, "kernel_edges": kernel.instance.m}


@lru_cache(maxsize=1)
def _prepared(case: Case, problem_id: str) -> tuple[Hypergraph, Row, frozenset[Label]]:
    """The instance with its reduction built, so that no run's time holds that."""
    problem = problem_named(problem_id)
    instance, understood = case.opened(problem_id)
    instance = problem.convert(instance)
    problem.board(instance)
    return instance, understood, case.planted()
