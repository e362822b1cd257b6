"""Running a sweep. The command line and the Experiments page both come here."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from itertools import product
from pathlib import Path

from hitset.experiments import folder, workers
from hitset.experiments.cases import Case
from hitset.experiments.folder import Experiment
from hitset.experiments.runs import Batch
from hitset.experiments.spec import Spec
from hitset.model import Clock
from hitset.problems import problem_named

_BATCH = 20  # quick runs that travel to a worker together
_LARGE = 10_000  # edges; from here on, a run travels alone
_MUCH_WORK = 200_000  # edges over all runs; from here on, compiling pays even for small instances


def run_sweep(
    spec: Spec,
    cases: Sequence[Case],
    out: Path,
    *,
    processes: int | None = None,
    scheduler: str | None = None,
    clock: Clock | None = None,
    progress: Callable[[int, int], None] = lambda done, planned: None,
) -> Experiment:
    """Do the runs that `out` does not hold yet, until all are done or the clock is over."""
    clock = clock or Clock()
    planned = spec.runs_on(len(cases))
    with folder.resumed(out, spec, planned, fingerprint(spec, cases)) as (experiment, add):
        done = {(row["instance"], row["method"], row["seed"]) for row in experiment.rows}
        progress(len(done), planned)
        work = spec.runs_on(1) * sum(case.edges for case in cases)
        batches = _batches(spec, cases, done, warm=work >= _MUCH_WORK)
        if scheduler is None:
            rows = workers.locally(batches, processes or workers.cores(), clock)
        else:
            rows = workers.on_dask(batches, scheduler, clock)
        with closing(rows):
            for row in rows:
                add(row)
                progress(len(experiment.rows), planned)
    return experiment


def fingerprint(spec: Spec, cases: Sequence[Case]) -> str:
    """Changes with whatever decides the rows, and not with titles, references or paths."""
    methods = {name: settings.to_json() for name, settings in spec.methods.items()}
    deciding = [spec.problem, spec.seeds, methods, [case.identity for case in cases]]
    deciding += ["checked"] * spec.check + ["kernel"] * spec.kernel
    return hashlib.sha256(json.dumps(deciding, sort_keys=True).encode()).hexdigest()[:32]


def _batches(
    spec: Spec, cases: Sequence[Case], done: set[tuple[str, str, int]], *, warm: bool
) -> Iterator[Batch]:
    problem = problem_named(spec.problem)
    searches = any(problem.method(each.method).time_limit for each in spec.methods.values())
    for case in cases:
        every = product(range(spec.seeds), spec.methods)
        runs = [(name, seed) for seed, name in every if (case.name, name, seed) not in done]
        if not runs:
            continue
        size, case = 1 if searches or case.edges > _LARGE else _BATCH, case.portable()
        for first in range(0, len(runs), size):
            some = tuple(runs[first : first + size])
            yield Batch(spec.problem, case, spec.methods, some, warm, spec.check, spec.kernel)
