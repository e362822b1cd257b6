"""Several methods on one instance, over many seeds and in this process: for the Compare page."""

from dataclasses import replace

import numpy as np

from hitset import api
from hitset.experiments.runs import Row, measured
from hitset.model import Clock, Hypergraph, Settings, Stopped, Trace
from hitset.model.ragged import Ints
from hitset.problems import problem_named


def over_seeds(
    problem: str,
    instance: Hypergraph,
    methods: dict[str, Settings],
    seeds: range,
    clock: Clock,
    patience: float,
) -> list[Row]:
    """Rows for whole rounds of all methods. No round starts after `patience` seconds, or a stop.

    A run is never cut short to save time, because that would be unfair to it.
    """
    rows: list[Row] = []
    latest: dict[str, Row] = {}
    for done, seed in enumerate(seeds):
        if done and clock.elapsed > patience:
            break
        share = max(done / len(seeds), min(1, clock.elapsed / patience))
        clock.report(f"Seed {done + 1} of {len(seeds)}", share)
        try:
            for name, settings in methods.items():
                is_random = "seed" in problem_named(problem).method(settings.method).reads
                if is_random or name not in latest:
                    result = api.run(problem, instance, replace(settings, seed=seed), clock)
                    latest[name] = measured(result)
        except Stopped:
            break
        if clock.stopped:
            break
        rows += [{"instance": "", "method": name, "seed": seed} | latest[name] for name in methods]
    return rows


def successions(trace: Trace) -> Ints:
    """`[a, b]` is how often a step of rule b came right after one of rule a, by `trace.rules`.

    >>> from hitset.model import Recorder
    >>> recorder = Recorder()
    >>> for rule in "abbab":
    ...     recorder.add(rule)
    >>> successions(recorder.trace("hitting-set", Hypergraph(), Settings())).tolist()
    [[0, 2], [1, 1]]
    """
    count = len(trace.rules)
    pairs = trace.rule[:-1].astype(np.int64) * count + trace.rule[1:]
    return np.bincount(pairs, minlength=count * count).reshape(count, count)
