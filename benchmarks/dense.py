"""Densest k-subhypergraph and minimum p-union, on generated instances. The baseline is peeling.

python -m benchmarks.dense quality   best against exact, at 40 vertices
python -m benchmarks.dense scale     best at 10,000 vertices and 100,000 edges
"""

from functools import partial
from pathlib import Path
from statistics import fmean
from typing import Any

import hitset
from benchmarks.common import Table, parser, timed
from hitset import Hypergraph, Result
from hitset.generators import generate, planted

Case = tuple[str, dict[str, Any], dict[str, int]]  # a model, its parameters, and k or p

COLUMNS = "model", "case", "seed", "method", "answer", "bound", "wall s", "CPU s"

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


def _named(*parts: dict[str, Any]) -> str:
    return " ".join(f"{key}={value}" for part in parts for key, value in part.items())


def quality(cases: list[int], seeds: int, limit: float | None, out: Path | None) -> None:
    """How far best and peeling are from exact's answer."""
    table = Table("Quality", *COLUMNS, "gap to exact", out=out)
    gaps: dict[str, list[float]] = {"best": [], "peeling": []}
    proven = 0
    for model, parameters, goal in (QUALITY[i] for i in cases or range(len(QUALITY))):
        for seed in range(seeds):
            graph, case = (
                generate(model, seed, **parameters),
                (model, _named(parameters, goal), seed),
            )
            exact, wall, cpu = timed(partial(_solve, graph, "exact", goal, limit))
            proven += exact.optimal
            table.row(*case, "exact", _score(exact), _bound(exact), wall, cpu, None)
            for method, found in gaps.items():
                result, wall, cpu = timed(partial(_solve, graph, method, goal, None))
                found.append(gap := abs(_score(result) / _score(exact) - 1))
                table.row(*case, method, _score(result), _bound(result), wall, cpu, f"{gap:.1%}")
    table = Table(f"{proven} of {len(gaps['best'])} optima proven", "method", "mean gap", out=out)
    for method, found in gaps.items():
        table.row(method, f"{fmean(found):.1%}")


def scale(cases: list[int], seeds: int, limit: float | None, out: Path | None) -> None:
    """Whether best keeps to its time limit, and what it gains on peeling."""
    table = Table("Scale", *COLUMNS, "planted vertices", "trace", out=out)
    for model, parameters, goal in (SCALE[i] for i in cases or range(len(SCALE))):
        for seed in range(seeds):
            graph, case = generate(model, seed, **parameters), (model, _named(goal), seed)
            for method in "peeling", "best":
                result, wall, cpu = timed(partial(_solve, graph, method, goal, limit))
                found = None
                if model == "planted":
                    found = len(set(result.solution) & set(planted.part(seed, **parameters)))
                verdict = "checked" if hitset.check(result) else "WRONG"
                table.row(*case, method, _score(result), _bound(result), wall, cpu, found, verdict)


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("part", choices=["quality", "scale"])
    arguments.add_argument("--cases", type=int, nargs="*", default=[], help="by number, from 0")
    arguments.add_argument("--seeds", type=int, default=1)
    arguments.add_argument("--time-limit", type=float, help="of exact in quality, of best in scale")
    given = arguments.parse_args()
    part = quality if given.part == "quality" else scale
    part(given.cases, given.seeds, given.time_limit, given.out)


if __name__ == "__main__":
    main()
