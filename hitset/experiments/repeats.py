"""Several methods on one instance, over many seeds and in this process: for the Compare page."""

from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import replace
from itertools import product

import numpy as np

from hitset import api
from hitset.experiments.paired import FEWEST_PAIRS
from hitset.experiments.runs import Row, measured
from hitset.hitting import engine
from hitset.hitting.engine import loop
from hitset.model import Clock, HitsetError, Hypergraph, Settings, Stopped, Trace
from hitset.problems import problem_named
from hitset.runtime.outside import compiled_meanwhile

Successions = dict[tuple[str, str], int]  # (a rule, the next step's rule) -> how often
_SEARCH_SECONDS, _SEARCHED_EDGES = 2, 3000
_SLOW_SECONDS = 0.2  # for the rules in one round: over many seeds, compiling them pays
_STRETCH = 4  # times the patience, if that gives enough rounds for a verdict


def over_seeds(
    problem: str,
    instance: Hypergraph,
    methods: dict[str, Settings],
    seeds: range,
    clock: Clock,
    patience: float,
) -> list[Row]:
    """Rows for whole rounds of all methods. No round starts after a stop.

    After `patience` seconds, rounds go on only if a verdict is within reach. A run is never cut
    short to save time, because that would be unfair to it.
    """
    rows: list[Row] = []
    latest: dict[str, Row] = {}
    for done, seed in enumerate(seeds):
        if done and not _has_time(done, clock.elapsed, patience):
            break
        spent = sum(latest[name]["seconds"] for name in latest if methods[name].method == "rules")
        if spent > _SLOW_SECONDS and compiled_meanwhile(loop.advance, engine.warm_up):
            engine.warm_up()
        share = max(done / len(seeds), min(done / FEWEST_PAIRS, clock.elapsed / patience, 1))
        clock.report(f"Seed {done + 1} of {len(seeds)}", share)
        try:
            for name, settings in methods.items():
                is_random = "seed" in problem_named(problem).method(settings.method).reads
                if is_random or name not in latest:
                    result = api.run(problem, instance, replace(settings, seed=seed), clock)
                    latest[name] = measured(result) | {"successions": successions(result.trace)}
        except Stopped:
            break
        if clock.stopped:
            break
        rows += [{"instance": "", "method": name, "seed": seed} | latest[name] for name in methods]
    return rows


def _has_time(done: int, elapsed: float, patience: float) -> bool:
    """Whether another round may start.

    >>> _has_time(2, 5, patience=4), _has_time(2, 9, patience=4), _has_time(6, 5, patience=4)
    (True, False, False)
    """
    within_reach = done < FEWEST_PAIRS and elapsed / done * FEWEST_PAIRS <= _STRETCH * patience
    return elapsed <= patience or within_reach


def optimum_range(
    problem: str, instance: Hypergraph, like: Settings, rows: list[Row], clock: Clock
) -> tuple[float, float] | None:
    """Between which two values the optimum is proven to lie, by these rows and a short search."""
    known = problem_named(problem)
    if not any(row["optimal"] for row in rows) and rows[0]["m"] <= _SEARCHED_EDGES:
        exact = Settings("exact", k=like.k, p=like.p, ignore_weights=like.ignore_weights)
        with suppress(HitsetError):  # the rows alone still say something
            rows = [
                *rows,
                measured(api.run(problem, instance, exact, clock.within(_SEARCH_SECONDS))),
            ]
    answers = [row["objective"] for row in rows]
    if not (bounds := [row["bound"] for row in rows if "bound" in row]):
        return None
    return (max(answers), min(bounds)) if known.maximises else (max(bounds), min(answers))


def successions(trace: Trace) -> Successions:
    """How often a step of one rule came right after a step of another, or of the same.

    >>> from hitset.model import Recorder
    >>> recorder = Recorder()
    >>> for rule in "abbab":
    ...     recorder.add(rule)
    >>> successions(recorder.trace("hitting-set", Hypergraph(), Settings()))
    {('a', 'b'): 2, ('b', 'a'): 1, ('b', 'b'): 1}
    """
    rules = trace.rules
    counts = np.bincount(trace.rule[:-1].astype(np.int64) * len(rules) + trace.rule[1:]).tolist()
    return {pair: n for pair, n in zip(product(rules, rules), counts, strict=False) if n}


def successions_by_method(rows: list[Row]) -> dict[str, Successions]:
    """The successions of `over_seeds`, summed over the seeds."""
    sums: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for row in rows:
        sums[row["method"]].update(row["successions"])
    return dict(sums)


def cascade(counts: Successions) -> list[str]:
    """From the fallback, or else the commonest start, to the likeliest next rule until a loop.

    >>> cascade({("vd", "tiny"): 9, ("fallback", "vd"): 3, ("vd", "ed"): 1, ("tiny", "vd"): 7})
    ['fallback', 'vd', 'tiny', 'vd']
    """
    pairs = sorted(counts, key=counts.__getitem__)
    likeliest = dict(pairs)  # of the pairs with one start, the last stays
    chain = ["fallback" if "fallback" in likeliest else pairs[-1][0]]
    while chain[-1] in likeliest and chain[-1] not in chain[:-1]:
        chain.append(likeliest[chain[-1]])
    return chain
