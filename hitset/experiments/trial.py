"""Strategy 3 without and with a user's rule: on one instance, and on random ones."""

from dataclasses import replace
from statistics import fmean
from typing import Any, NamedTuple

from hitset import generators
from hitset.experiments.repeats import over_seeds
from hitset.experiments.runs import Row
from hitset.model import Clock, Hypergraph, OwnRule, Settings
from hitset.model.result import ratio_of

SEEDS = 20
PATIENCE_SECONDS = 1
RANDOM: dict[str, dict[str, Any]] = {
    "Random pairs and triples": {"model": "mixed", "n": 40, "m": 130, "tiny": False},
    "Random triples": {"model": "er", "n": 40, "m": 130},
}
STRATEGY_3 = Settings("rules", ignore_weights=True)


class Means(NamedTuple):
    """Over the seeds. A pair is (without the rule, with it)."""

    seeds: int
    fires: float
    firing_seed: int | None  # the first in which it does
    size: tuple[float, ...]
    ratio: tuple[float | None, ...]  # of the mean size to the mean bound


def on_instance(rule: OwnRule, problem: str, instance: Hypergraph, clock: Clock) -> Means:
    """As many seeds as a few seconds allow."""
    rows = over_seeds(problem, instance, _pair(rule), range(SEEDS), clock, PATIENCE_SECONDS)
    clock.checkpoint("Trying the rule")
    return _means(rule, rows)


def on_random(rule: OwnRule, kind: str, clock: Clock) -> Means:
    """Each seed draws an instance of its own. `kind` is a key of `RANDOM`."""
    rows: list[Row] = []
    for seed in range(SEEDS):
        instance = generators.generate(**RANDOM[kind], seed=seed)
        rows += over_seeds("hitting-set", instance, _pair(rule), range(seed, seed + 1), clock, 1)
        clock.checkpoint(kind, seed / SEEDS)
    return _means(rule, rows)


def _pair(rule: OwnRule) -> dict[str, Settings]:
    return {"without": STRATEGY_3, "with": replace(STRATEGY_3, rules=(rule,))}


def _means(rule: OwnRule, rows: list[Row]) -> Means:
    sides = rows[::2], rows[1::2]
    size, bound = (
        tuple(fmean(row[key] for row in side) for side in sides) for key in ("size", "bound")
    )
    fires = {row["seed"]: row["counts"].get(rule.id, 0) for row in sides[1]}
    first = next(filter(fires.get, fires), None)
    return Means(len(fires), fmean(fires.values()), first, size, tuple(map(ratio_of, size, bound)))
