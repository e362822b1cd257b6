"""NeighborCover against networkx, and the methods for clustering and edge deletion side by side.

python -m benchmarks.approximate cover relatives [--limit 5] [--only karate]
"""

from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx

import hitset
from benchmarks.common import Table, parser, timed
from benchmarks.engine import network
from hitset.generators import generate
from hitset.model import Graph, as_graph
from hitset.problems import problem_named
from hitset.runtime.rng import numpy_random

COLOURED = "edge-colored-clustering"


def cover(given: Namespace) -> None:
    """Random edges, and weights from 1 to 100. Each library's own graph is built beforehand."""
    columns = "vertices", "networkx: weight", "seconds", "NeighborCover: weight", "seconds"
    m = given.edges
    table = Table(f"{m:,} edges, least of three times", *columns, out=given.out)
    for n in m // 50, m // 5, m:
        random = numpy_random(1)
        ends = Graph.from_pairs(range(n), random.randint(0, n, (m + m // 100, 2))).ends[:m]
        weights = random.randint(1, 101, n).tolist()
        graph = Graph.from_pairs(list(range(n)), ends, weights=weights)
        theirs = nx.Graph()
        theirs.add_nodes_from((v, {"weight": weight}) for v, weight in enumerate(weights))
        theirs.add_edges_from(ends.tolist())
        base = timed(partial(nx.approximation.min_weighted_vertex_cover, theirs, "weight"), 3)
        del theirs
        ours = timed(partial(hitset.solve, graph, "neighbor-cover", problem="vertex-cover"), 3)
        table.row(n, sum(weights[v] for v in base.value), base.wall, ours.value.cost, ours.wall)


def _cases(data: Path) -> list[tuple[str, str, Callable[[], Any]]]:
    def coloured(name: str) -> Any:
        return hitset.read(data / "edge-coloured" / f"colored-{name}.txt.xz", problem=COLOURED)

    return [
        (
            "correlation-clustering",
            "karate club",
            lambda: as_graph([*nx.karate_club_graph().edges]),
        ),
        ("correlation-clustering", "ca-GrQc", lambda: network(data, "ca-GrQc")),
        ("delete-to-matching", "ca-GrQc", lambda: network(data, "ca-GrQc")),
        ("dag-edge-deletion", "20,000 random arcs", lambda: generate("dag", 1, n=5000, m=20_000)),
        (COLOURED, "DAWN", lambda: coloured("DAWN")),
        (COLOURED, "MAG-10", lambda: coloured("MAG")),
    ]


def relatives(given: Namespace) -> None:
    """Each problem's two quick methods, and `best`: the cost, and in brackets the bound."""
    columns = "`pivot` or `neighbor-cover`", "`rules` or `local-ratio`", "`best`"
    table = Table(f"{given.limit:g} s each", "problem", "instance", *columns, out=given.out)
    for problem, name, load in _cases(given.data):
        if given.only in name:
            solve = partial(hitset.solve, load(), problem=problem, time_limit=given.limit)
            runs = (solve(m.id) for m in problem_named(problem).methods if m.id != "exact")
            cells = (
                f"{r.cost:,}" + (f" ({r.lower_bound:,})" if r.lower_bound else "") for r in runs
            )
            table.row(f"`{problem}`", name, *cells)


def main() -> None:
    """Run the chosen parts."""
    parts = {part.__name__: part for part in (cover, relatives)}
    arguments = parser(__doc__)
    arguments.add_argument("parts", nargs="+", choices=parts)
    arguments.add_argument("--edges", type=int, default=1_000_000, help="in cover")
    arguments.add_argument("--limit", type=float, default=5, help="seconds, in relatives")
    arguments.add_argument("--only", default="", help="a part of a name, in relatives")
    given = arguments.parse_args()
    for part in given.parts:
        parts[part](given)


if __name__ == "__main__":
    main()
