"""The Python API: read an instance, solve it, and check or save the trace."""

import numbers
import operator
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pkgutil import resolve_name
from typing import Any

from hitset.hitting.own import refuting
from hitset.hitting.own.loading import rules_given
from hitset.kernels.lifting import Kernelization
from hitset.kernels.reducing import kernel_of
from hitset.model import (
    BadStep,
    Clock,
    Graph,
    Hypergraph,
    InputError,
    InputWarning,
    Label,
    LimitError,
    Method,
    OwnRule,
    Problem,
    Result,
    Settings,
    Trace,
    Verdict,
    choices,
)
from hitset.model.graph import as_instance
from hitset.problems import problem_named

Path = str | os.PathLike[str]
_NO_CHOICES = (
    "vertices that must or must not be picked can be given only for hitting set and the problems "
    "that reduce to it. A vertex cover is a hitting set of the graph's edges."
)


def read(path: Path, *, format: str | None = None, problem: str | None = None) -> Hypergraph:
    """Open an instance. Its format is told by its content, unless `format` names one."""
    from hitset import formats

    if problem is not None:
        problem_named(problem)
    reading = formats.read_file(path, format=format, problem=problem)
    for warning in reading.warnings:
        warnings.warn(f"{os.fspath(path)}: {warning}", InputWarning, stacklevel=2)
    if problem not in (None, reading.instance.problem):
        reading.instance.problem = None
    return reading.instance


def write(instance: Any, path: Path, *, format: str | None = None) -> None:
    """Save an instance, whole or not at all. The extension tells the format, if none is given."""
    from hitset import formats

    formats.write_instance(as_instance(_read_object(instance, "hitting-set")[0]), path, format)


def generate(model: str, *, seed: int = 0, **parameters: Any) -> Hypergraph:
    """A random instance on the vertices 1..n. The same arguments give the same instance."""
    from hitset import generators

    if type(seed := _whole(seed)) is not int:
        raise InputError(f"seed must be a whole number, not {seed!r}.")
    plain = {name: _real(_whole(value)) for name, value in parameters.items()}
    return generators.generate(model, seed, None, **plain)


def save_trace(trace: Trace | Result, path: Path) -> None:
    """Write a trace as JSON Lines, whole or not at all, for `check` and for the app."""
    from hitset import formats

    formats.write_trace(trace.trace if isinstance(trace, Result) else trace, path)


def solve(
    instance: Any,
    method: str = "best",
    *,
    problem: str | None = None,
    strategy: str | int = "3",
    fallback: str = "low-degree",
    seed: int = 0,
    time_limit: float | None = None,
    k: int | None = None,
    p: int | None = None,
    ignore_weights: bool = False,
    options: Mapping[str, Any] | None = None,
    rules: Iterable[OwnRule | Path] | None = None,
    must_pick: Iterable[Label] = (),
    never_pick: Iterable[Label] = (),
) -> Result:
    """Solve a `Hypergraph`, a list of edges, or another library's graph, table or matrix.

    With no `problem`, it is hitting set, unless the instance's file names another.
    """
    problem = _problem_of(instance, problem)
    if not isinstance(options, Mapping | None):
        raise InputError(f"options is a dict from names to values, not {options!r}.")
    settings = Settings(
        method=method,
        strategy=str(strategy),
        fallback=fallback,
        seed=_whole(seed),
        time_limit=_real(time_limit),
        k=_whole(k),
        p=_whole(p),
        ignore_weights=ignore_weights,
        options=dict(options or {}),
        rules=rules_given(rules or ()),
    )
    instance, notes = _read_object(instance, problem)
    question = problem_named(problem)
    # Reading a list or a networkx graph does not count against the limit; transposing sets does.
    is_read = isinstance(instance, Hypergraph)
    clock = Clock(_limit(question.method(method), settings) if is_read else None)
    chosen = choices.with_choices(question.convert(instance), must_pick, never_pick)
    result = run(problem, chosen, settings, clock)
    if "warning" in result.details:
        warnings.warn(result.details["warning"], RuntimeWarning, stacklevel=2)
    return _noted(result, notes or _dropped(instance, result.trace.instance))


def run(problem_id: str, instance: Any, settings: Settings, clock: Clock | None = None) -> Result:
    """`solve` for the app, the command line and sweeps, which bring their own clock."""
    problem = problem_named(problem_id)
    method = problem.method(settings.method)
    if settings.rules and "rules" not in method.reads:
        raise InputError(
            f"the method {method.id} of {problem.id} takes no rules of your own. They run in the "
            "method rules of hitting set, and of the problems that reduce to it."
        )
    limit = _limit(method, settings)
    clock = (clock or Clock()).within(limit)
    instance = problem.convert(instance)
    if any(instance.choices) and not problem.is_hitting_set:
        raise InputError(_NO_CHOICES)
    if settings.ignore_weights:
        instance = instance.without_weights()
    elif instance.weights is not None and not method.weighted:
        able = [other.id for other in problem.methods if other.weighted]
        choose = f"Choose one that can ({', '.join(able)}), or ignore" if able else "Ignore"
        raise InputError(
            f"the vertices have weights, and the method {method.id} cannot honour them. "
            f"{choose} the weights (--ignore-weights; in Python, ignore_weights=True)."
        )
    if problem.parameter and getattr(settings, problem.parameter) is None:
        raise InputError(
            f"{problem.id} needs a value for {problem.parameter} (--{problem.parameter} 3; in "
            f"Python, {problem.parameter}=3). {problem.about}"
        )
    settings = replace(
        settings, time_limit=limit, options=checked_options(method, settings.options)
    )
    clock.failures = []  # a sweep's clock serves many runs
    problem.board(instance, clock)  # made here, where it can be stopped, and kept for the method
    result = resolve_name(method.code)(problem.id, instance, settings, clock)
    result = result if "proof" in result.details else result.with_proof()
    result = result.with_failures(clock).changed(seconds=clock.elapsed)
    return _noted(result, _unused(problem, instance))


def _limit(method: Method, settings: Settings) -> float | None:
    return method.time_limit if settings.time_limit is None else settings.time_limit


def kernel(
    instance: Any,
    problem: str | None = None,
    *,
    ignore_weights: bool = False,
    time_limit: float | None = None,
) -> Kernelization:
    """What the exact rules leave, as `.instance`, with `.offset` and `.lift(solution)`."""
    question = problem_named(_problem_of(instance, problem))
    given = choices.with_choices(question.convert(_read_object(instance, question.id)[0]))
    clock = Clock(Settings(time_limit=_real(time_limit)).time_limit)
    return kernel_of(question, given.without_weights() if ignore_weights else given, clock)


def _problem_of(instance: Any, problem: str | None) -> str:
    if problem is not None:
        return problem
    return (isinstance(instance, Hypergraph) and instance.problem) or "hitting-set"


def _read_object(instance: Any, problem: str) -> tuple[Any, list[str]]:
    """Another library's table, matrix or hypergraph as an instance, with notes on the reading."""
    from hitset import formats

    if not (reading := formats.read_object(instance, problem)):
        return instance, []
    for doubt in (*reading.doubts, *(a.about for a in reading.alternatives if a.likely)):
        warnings.warn(doubt, InputWarning, stacklevel=3)
    return reading.instance, list(reading.notes)


def check(trace: Trace | Result | Path, *, strict: bool = False) -> Verdict:
    """Replay a trace, or a saved one, with a checker that shares no search code with the solver.

    With `strict`, a bound that rests on a solver's word fails too.
    """
    return verify(trace, Clock(), strict=strict)


def verify(trace: Trace | Result | Path, clock: Clock, *, strict: bool = False) -> Verdict:
    """`check` for the command line. The clock shows progress, and can stop the checker."""
    from hitset import formats

    try:
        if isinstance(trace, Result):
            trace = trace.trace
        elif isinstance(trace, str | os.PathLike):
            trace = formats.read_trace(trace)
        elif not isinstance(trace, Trace):
            raise InputError(
                f"check takes a result, a trace or a path, not a {type(trace).__name__}."
            )
        problem = problem_named(trace.problem)
        if misfit := _misfit(problem, trace.instance):
            return Verdict(ok=False, reason=f"this is no instance of {problem.id}: {misfit}")
        verdict = resolve_name(problem.checker)(trace, clock)
    except BadStep as bad:
        return Verdict(ok=False, step=bad.step, reason=bad.reason)
    verdict = replace(verdict, condition=choices.told(trace.instance))
    if strict and verdict.trusted:
        reason = (
            f"the bound {verdict.trusted_bound:,} rests on {' and '.join(verdict.trusted)}, and a "
            f"strict check trusts no solver. It verifies {verdict.bound or 0:,}."
        )
        return replace(verdict, ok=False, reason=reason)
    return verdict


def _misfit(problem: Problem, instance: Hypergraph) -> str | None:
    """Why `run` would refuse this instance, if it would."""
    try:
        problem.convert(instance)
    except LimitError:
        raise
    except InputError as error:
        return str(error)
    if instance.weights is not None and not any(method.weighted for method in problem.methods):
        return "its vertices have weights."
    if any(instance.choices) and not problem.is_hitting_set:
        return _NO_CHOICES
    return None


def refute(
    rule: OwnRule | Path,
    *,
    tries: int = refuting.TRIES,
    time_limit: float | None = refuting.SECONDS,
    seed: int = 0,
) -> refuting.Counterexample | None:
    """A small hypergraph on which the rule goes wrong. Finding none is no proof."""
    for each in rules_given(rule):
        search = refuting.search(each, Clock(time_limit), seed, tries)
        if search.found:
            return search.found
        if not search.matched and not search.is_proof:
            warnings.warn(f"{each.id} was not tested. {search.extent}", stacklevel=2)
    return None


def _unused(problem: Problem, instance: Hypergraph) -> list[str]:
    """Only a problem that deletes edges counts their weights, and it counts no others."""
    if problem.answer == "edges":
        kind, weights = "vertex", instance.weights
    else:
        kind, weights = "edge", instance.edge_weights
    return [] if weights is None else [f"The {kind} weights play no part in this problem."]


def _dropped(given: Any, solved: Hypergraph) -> list[str]:
    """What the command line and the app tell when they read a file."""
    if not isinstance(solved, Graph):
        return []
    notes = []
    if loops := solved.dropped_loops:
        notes.append(f"Self-loops, dropped: {loops:,}. The answer takes no account of them.")
    if hasattr(given, "is_multigraph") and (repeats := given.size() - loops - solved.m):
        notes.append(f"Repeated edges, merged into the first: {repeats:,}.")
    return notes


def _noted(result: Result, notes: list[str]) -> Result:
    if not notes:
        return result
    note = " ".join(filter(None, [result.details.get("note"), *notes]))
    return result.changed(details=result.details | {"note": note})


def _real(number: Any) -> Any:
    """NumPy's numbers as Python's."""
    return (
        float(number) if isinstance(number, numbers.Real) and hasattr(number, "dtype") else number
    )


def _whole(number: Any) -> Any:
    """NumPy's integers as Python's, which JSON can hold."""
    return operator.index(number) if hasattr(number, "__index__") else number


def checked_options(method: Method, given: Mapping[str, Any]) -> dict[str, Any]:
    """Every option of the method: the given value if it is a valid one, or else the default."""
    known = {option.name: option for option in method.options}
    for name, value in given.items():
        if name not in known:
            takes = ", ".join(known) or "none"
            raise InputError(f"the method {method.id} has no option {name!r}. It takes: {takes}.")
        option = known[name]
        if option.choices and value not in option.choices:
            raise InputError(f"{name} is one of {', '.join(option.choices)}, not {value!r}.")
        kind = type(option.default)
        if type(value) is not kind and (kind, type(value)) != (float, int):
            raise InputError(f"{name} takes a value such as {option.default!r}, not {value!r}.")
    return {name: given.get(name, option.default) for name, option in known.items()}
