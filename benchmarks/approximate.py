"""NeighborCover against networkx, edge-coloured clustering on public data, and seeds' spread.

python -m benchmarks.approximate [--only cover|coloured|seeds|best] [--time-limit SECONDS]
"""

import statistics
import tomllib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx

import hitset
from benchmarks.common import Table, Timed, parser, timed
from hitset.cover.approximate.catalog import VERTEX_COVER_METHODS
from hitset.edge_deletion.claims import Claims, count_conflicts
from hitset.generators import generate
from hitset.model import Graph, Settings, as_graph
from hitset.problems import problem_named
from hitset.runtime.rng import numpy_random

ROOT = Path(__file__).parents[1]
COLOURED = "edge-colored-clustering"


def _median_of_three(work: Callable[[], Any]) -> Timed:
    """The last answer and the median times. Earlier answers are freed before the next run."""
    times = [timed(work)[1:] for _ in range(2)]
    last = timed(work)
    wall, cpu = map(statistics.median, zip(*times, last[1:], strict=True))
    return Timed(last.value, wall, cpu)


def cover(out: Path | None) -> None:
    """A million random edges. Each library gets its own kind of graph, built beforehand."""
    for n, weighted in ((20_000, True), (200_000, True), (200_000, False), (1_000_000, True)):
        random = numpy_random(1)
        ends = Graph.from_pairs(range(n), random.randint(0, n, (1_010_000, 2))).ends[:1_000_000]
        weights = random.randint(1, 101, n).tolist() if weighted else [1] * n
        graph = Graph.from_pairs(list(range(n)), ends, weights=weights)
        theirs = nx.Graph()
        theirs.add_nodes_from((v, {"weight": weight}) for v, weight in enumerate(weights))
        theirs.add_edges_from(ends.tolist())
        title = f"{n:,} vertices, {graph.m:,} edges, weights {'1 to 100' if weighted else '1'}"
        table = Table(title, "method", "weight", "CPU s", "wall s", "times as fast", out=out)
        found, wall, base = _median_of_three(
            partial(nx.approximation.min_weighted_vertex_cover, theirs, "weight")
        )
        table.row("networkx", sum(weights[v] for v in found), base, wall, 1)
        del theirs
        for method in VERTEX_COVER_METHODS if n == 200_000 else VERTEX_COVER_METHODS[:1]:
            if method.weighted or not weighted:
                solve = partial(hitset.solve, graph, method.id, problem="vertex-cover")
                result, wall, cpu = _median_of_three(solve)
                table.row(method.id, result.cost, cpu, wall, base / cpu)


def coloured(data: Path, limit: float, out: Path | None) -> None:
    """The explicit reduction's size is the baseline: the implicit methods never build it."""
    for name in ("DAWN", "MAG"):
        instance = hitset.read(data / "edge-coloured" / f"colored-{name}.txt.xz", problem=COLOURED)
        conflicts = count_conflicts(Claims(COLOURED, instance, Settings()))
        title = f"{name}: {instance.m:,} edges, {conflicts:,} conflicts at vertices"
        table = Table(title, "method", "deleted", "bound", "CPU s", "wall s", out=out)
        for method in ("neighbor-cover", "local-ratio", "best"):
            solve = partial(hitset.solve, instance, method, problem=COLOURED, time_limit=limit)
            result, wall, cpu = timed(solve) if method == "best" else _median_of_three(solve)
            table.row(method, result.size, result.lower_bound, cpu, wall)


def seeds(out: Path | None, count: int = 200) -> None:
    """Each quick method on the examples, against the proven optimum."""
    examples = tomllib.loads((ROOT / "examples" / "approximate.toml").read_text(encoding="utf-8"))
    for name, example in examples.items():
        (problem,) = example["problems"]
        instance = hitset.read(ROOT / "examples" / example["file"], problem=problem)
        exact = hitset.solve(instance, "exact", problem=problem)
        title = f"{name}: times the {'optimum' if exact.optimal else 'best known'} of {exact.cost}"
        table = Table(title, "method", "least", "mean", "most", out=out)
        quick = (
            VERTEX_COVER_METHODS if problem == "vertex-cover" else problem_named(problem).methods
        )
        for method in quick:
            if method.time_limit is None and (method.weighted or instance.weights is None):
                runs = [
                    hitset.solve(instance, method.id, problem=problem, seed=s) for s in range(count)
                ]
                ratios = [run.cost / exact.cost for run in runs]
                table.row(method.id, min(ratios), statistics.mean(ratios), max(ratios))


def best(data: Path, limit: float, out: Path | None) -> None:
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
        table = Table(f"{problem}, {name}", "method", "cost", "bound", "CPU s", "wall s", out=out)
        for method in problem_named(problem).methods:
            if method.id != "exact":
                solve = partial(
                    hitset.solve, instance, method.id, problem=problem, time_limit=limit
                )
                result, wall, cpu = timed(solve)
                table.row(method.id, result.cost, result.lower_bound, cpu, wall)


def main() -> None:
    """Run the chosen parts."""
    arguments = parser(__doc__)
    arguments.add_argument("--only", choices=("cover", "coloured", "seeds", "best"))
    arguments.add_argument("--time-limit", type=float, default=5, help="for the method best")
    given = arguments.parse_args()
    parts: dict[str, Callable[[Path | None], None]] = {
        "cover": cover,
        "coloured": partial(coloured, given.data, given.time_limit),
        "seeds": seeds,
        "best": partial(best, given.data, given.time_limit),
    }
    for name, part in parts.items():
        if given.only in (None, name):
            part(given.out)


if __name__ == "__main__":
    main()
