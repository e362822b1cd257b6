"""Densest k-subhypergraph and minimum p-union, on generated instances. The baseline is peeling.

python -m benchmarks.dense quality   best against exact, at 40 vertices
python -m benchmarks.dense scale     best at 10,000 vertices and 100,000 edges
"""

import argparse
import os
import time
from statistics import fmean
from typing import Any

import hitset
from hitset import Hypergraph, Result
from hitset.generators import generate, planted

Case = tuple[str, dict[str, Any], dict[str, int]]  # a model, its parameters, and k or p

_PLANTED = {"n": 10_000, "density": 9.99, "part": 20, "part_edges": 100}
_SMALL: list[tuple[str, dict[str, Any]]] = [
    ("er", {"m": 60}),
    ("er", {"m": 120}),
    ("planted", {"density": 2, "part": 10, "part_edges": 12}),
    ("mixed", {"m": 120}),
    ("pa", {"p": 0.3, "d": 6}),
]
QUALITY: list[Case] = [
    (model, {"n": 40, **parameters}, goal)
    for model, parameters in _SMALL
    for goal in ({"k": 10}, {"p": 20})
]
SCALE: list[Case] = [
    ("er", {"n": 10_000, "m": 100_000}, {"k": 100}),
    ("er", {"n": 10_000, "m": 100_000}, {"k": 2000}),
    ("er", {"n": 10_000, "m": 100_000}, {"p": 1000}),
    ("planted", _PLANTED, {"k": 20}),
    ("planted", _PLANTED, {"p": 100}),
    ("intervals", {"n": 10_000, "m": 100_000, "longest": 20}, {"k": 100}),
]


def _solve(graph: Hypergraph, method: str, goal: dict[str, int], limit: float | None) -> Result:
    problem = "densest-subhypergraph" if "k" in goal else "minimum-union"
    k, p = goal.get("k"), goal.get("p")
    return hitset.solve(graph, method, problem=problem, k=k, p=p, time_limit=limit)


def _score(result: Result) -> float:
    return result.size if result.value is None else result.value


def _bound(result: Result) -> float | None:
    return result.lower_bound if result.value is None else result.upper_bound


def _row(*cells: object) -> None:
    print(*cells, f"load {os.getloadavg()[0]:.1f}", sep=" | ", flush=True)


def quality(cases: list[int], seeds: int, limit: float | None) -> None:
    """How far best and peeling are from exact's answer."""
    gaps: dict[str, list[float]] = {"best": [], "peeling": []}
    proven = 0
    for model, parameters, goal in (QUALITY[i] for i in cases or range(len(QUALITY))):
        for seed in range(seeds):
            graph = generate(model, seed, **parameters)
            exact = _solve(graph, "exact", goal, limit)
            proven += exact.optimal
            cells = [f"exact {_score(exact)}, bound {_bound(exact)}, {exact.seconds:.1f} s"]
            for method, found in gaps.items():
                started = time.process_time()
                result = _solve(graph, method, goal, None)
                found.append(abs(_score(result) / _score(exact) - 1))
                times = f"{result.seconds:.2f} s, CPU {time.process_time() - started:.2f} s"
                cells.append(f"{method} {_score(result)}, {times}")
            _row(model, parameters, goal, seed, *cells)
    means = (f"{method}: mean gap {fmean(found):.1%}" for method, found in gaps.items())
    _row(f"{proven} of {len(gaps['best'])} optima proven", *means)


def scale(cases: list[int], seeds: int, limit: float | None) -> None:
    """Whether best keeps to its time limit, and what it gains on peeling."""
    for model, parameters, goal in (SCALE[i] for i in cases or range(len(SCALE))):
        for seed in range(seeds):
            graph = generate(model, seed, **parameters)
            for method in "peeling", "best":
                started = time.process_time()
                result = _solve(graph, method, goal, limit)
                cells = [f"{method} {_score(result)}, bound {_bound(result)}"]
                cells.append(f"{result.seconds:.1f} s, CPU {time.process_time() - started:.1f} s")
                if model == "planted":
                    found = set(result.solution) & set(planted.part(seed, **parameters))
                    cells.append(f"{len(found)} planted vertices")
                _row(model, goal, seed, *cells, "checked" if hitset.check(result) else "WRONG")


def main() -> None:
    parser = argparse.ArgumentParser(description="Benchmarks of the two dense problems.")
    parser.add_argument("part", choices=["quality", "scale"])
    parser.add_argument("--cases", type=int, nargs="*", default=[], help="by number, from 0")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--time-limit", type=float, help="of exact in quality, of best in scale")
    given = parser.parse_args()
    (quality if given.part == "quality" else scale)(given.cases, given.seeds, given.time_limit)


if __name__ == "__main__":
    main()
