"""NeighborCover against networkx, edge-coloured clustering on public data, and seeds' spread.

python -m benchmarks.approximate [DATA] [--only cover|coloured|seeds|best] [--time-limit SECONDS]
"""

import argparse
import os
import statistics
import time
import tomllib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx

import hitset
from hitset.cover.approximate.catalog import VERTEX_COVER_METHODS
from hitset.cover.approximate.deletion.claims import Claims, count_conflicts
from hitset.generators import generate
from hitset.model import Graph, Settings, as_graph
from hitset.problems import problem_named
from hitset.runtime.rng import numpy_random

ROOT = Path(__file__).parents[1]
COLOURED = "edge-colored-clustering"


def timed(work: Callable[[], Any], repeats: int = 3) -> tuple[Any, float, str]:
    """The last result, the median CPU time, and all timings in words."""
    wall, cpu = [], []
    for _ in range(repeats):
        result = None  # freeing the last one is no part of the work
        began = time.perf_counter(), time.process_time()
        result = work()
        wall.append(time.perf_counter() - began[0])
        cpu.append(time.process_time() - began[1])
    middle = statistics.median(cpu)
    told = f"cpu {middle:.3f} s, wall {statistics.median(wall):.3f} s (first {wall[0]:.3f} s)"
    return result, middle, f"{told}, load {os.getloadavg()[0]:.1f}"


def cover() -> None:
    """A million random edges. Each library gets its own kind of graph, built beforehand."""
    for n, weighted in ((20_000, True), (200_000, True), (200_000, False), (1_000_000, True)):
        random = numpy_random(1)
        ends = Graph.from_pairs(range(n), random.randint(0, n, (1_010_000, 2))).ends[:1_000_000]
        weights = random.randint(1, 101, n).tolist() if weighted else [1] * n
        graph = Graph.from_pairs(list(range(n)), ends, weights=weights)
        theirs = nx.Graph()
        theirs.add_nodes_from((v, {"weight": weight}) for v, weight in enumerate(weights))
        theirs.add_edges_from(ends.tolist())
        print(f"\n{n:,} vertices, {graph.m:,} edges, weights {'1 to 100' if weighted else '1'}")
        found, base, told = timed(
            partial(nx.approximation.min_weighted_vertex_cover, theirs, "weight")
        )
        print(f"  networkx        weight {sum(weights[v] for v in found):>11,}         {told}")
        del theirs
        for method in VERTEX_COVER_METHODS if n == 200_000 else VERTEX_COVER_METHODS[:1]:
            if method.weighted or not weighted:
                solve = partial(hitset.solve, graph, method.id, problem="vertex-cover")
                result, cpu, told = timed(solve)
                print(f"  {method.id:15} weight {result.cost:>11,} {base / cpu:5.1f}x  {told}")


def coloured(data: Path, limit: float) -> None:
    """The explicit reduction's size is the baseline: the implicit methods never build it."""
    for name in ("DAWN", "MAG"):
        instance = hitset.read(data / "edge-coloured" / f"colored-{name}.txt.xz", problem=COLOURED)
        conflicts = count_conflicts(Claims(COLOURED, instance, Settings()))
        print(f"\n{name}: {instance.m:,} edges, {conflicts:,} conflicts at vertices")
        for method in ("neighbor-cover", "local-ratio", "best"):
            solve = partial(hitset.solve, instance, method, problem=COLOURED, time_limit=limit)
            result, _, told = timed(solve, 1 if method == "best" else 3)
            print(f"  {method:15} deleted {result.size:,}, bound {result.lower_bound}; {told}")


def seeds(count: int = 200) -> None:
    """Each quick method on the examples, against the proven optimum."""
    examples = tomllib.loads((ROOT / "examples" / "approximate.toml").read_text(encoding="utf-8"))
    for name, example in examples.items():
        (problem,) = example["problems"]
        instance = hitset.read(ROOT / "examples" / example["file"], problem=problem)
        exact = hitset.solve(instance, "exact", problem=problem)
        print(f"\n{name}: {'optimum' if exact.optimal else 'best known'} {exact.cost}")
        quick = (
            VERTEX_COVER_METHODS if problem == "vertex-cover" else problem_named(problem).methods
        )
        for method in quick:
            if method.time_limit is None and (method.weighted or instance.weights is None):
                runs = [
                    hitset.solve(instance, method.id, problem=problem, seed=s) for s in range(count)
                ]
                ratios = [run.cost / exact.cost for run in runs]
                spread = f"{min(ratios):.2f} / {statistics.mean(ratios):.2f} / {max(ratios):.2f}"
                print(f"  {method.id:15} least / mean / most times that: {spread}")


def best(data: Path, limit: float) -> None:
    """Each problem's methods side by side, on small and on real graphs."""
    real = hitset.read(next((data / "snap").glob("ca-GrQc*")), problem="vertex-cover")
    karate = as_graph(list(nx.karate_club_graph().edges))
    cases = [
        ("correlation-clustering", "karate club", karate),
        ("correlation-clustering", "ca-GrQc", real),
        ("delete-to-matching", "ca-GrQc", real),
        ("dag-edge-deletion", "random, 200 arcs", generate("dag", seed=1, n=60, m=200)),
        ("dag-edge-deletion", "random, 20,000 arcs", generate("dag", seed=1, n=5000, m=20_000)),
    ]
    for problem, name, instance in cases:
        print(f"\n{problem}, {name}")
        for method in problem_named(problem).methods:
            if method.id != "exact":
                solve = partial(
                    hitset.solve, instance, method.id, problem=problem, time_limit=limit
                )
                result, _, told = timed(solve, 1)
                print(f"  {method.id:15} cost {result.cost:,}, bound {result.lower_bound}; {told}")


def main() -> None:
    """Run the chosen parts."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    parser.add_argument("--only", choices=("cover", "coloured", "seeds", "best"))
    parser.add_argument("--time-limit", type=float, default=5, help="for the method best")
    arguments = parser.parse_args()
    parts: dict[str, Callable[[], None]] = {
        "cover": cover,
        "coloured": partial(coloured, arguments.data, arguments.time_limit),
        "seeds": seeds,
        "best": partial(best, arguments.data, arguments.time_limit),
    }
    for name, part in parts.items():
        if arguments.only in (None, name):
            part()


if __name__ == "__main__":
    main()
