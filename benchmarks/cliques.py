"""Strategy 4 against strategy 3 and greedy. Every run of strategy 4 is checked.

python -m benchmarks.cliques              all of it
python -m benchmarks.cliques --every 20   with every 20th Rome graph
"""

from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from itertools import islice
from statistics import mean
from typing import Any

import hitset
from benchmarks.common import Table, parser, timed
from benchmarks.engine import NETWORKS, network, solved
from hitset import Hypergraph, formats, generators
from hitset.hitting import engine, triples
from hitset.model import as_graph


def require_checked(result: Any) -> None:
    verdict = hitset.check(result)
    if (verdict.cost, verdict.bound) != (result.size, result.lower_bound):
        raise SystemExit(f"the checker disagrees: {verdict}")


def networks(options: Namespace) -> None:
    """The aims: a ratio of 1.01, fewer picks than greedy, at most 5 times strategy 3's time."""
    columns = "greedy", "3: size / bound", "CPU s", "4: size / bound", "CPU s", "inexact cliques"
    table = Table("Triangles, seed 0, best time of 3", "network", *columns, out=options.out)
    for name in NETWORKS:
        graph = triples.triangles(network(options.data, name))
        three, four = (timed(partial(solved, graph, strategy), 3) for strategy in "34")
        require_checked(four.value)
        steps = [step for step in four.value.trace if step["rule"] == "clique"]
        table.row(
            name,
            hitset.solve(graph, "greedy").size,
            *(cell for run in (three, four) for cell in (_quotient(run.value), run.cpu)),
            f"{sum(len(step['pick']) > step['bound'] for step in steps):,} of {len(steps):,}",
        )


def _quotient(result: Any) -> str:
    return f"{result.size:,} / {result.lower_bound:,} = {result.ratio:.4f}"


def families(options: Namespace) -> None:
    """Where cliques are rare, the aim is a mean size and ratio no worse than strategy 3's."""
    columns = "instances", "runs", "strategy", "size", "ratio", "CPU ms"
    table = Table("Means, with a seed for each run", *columns, out=options.out)
    on_er = [generators.generate("er", seed=seed, n=1000, m=3000) for seed in range(100)] * 4
    for name, graphs in ("ER 1,000/3,000", on_er), ("Rome, induced paths", list(_rome(options))):
        for strategy in "34":
            rows = []
            for seed, graph in enumerate(graphs):
                run = timed(partial(solved, graph, strategy, seed))
                if strategy == "4":
                    require_checked(run.value)
                rows.append((run.value.size, run.value.ratio, 1000 * run.cpu))
            size, ratio, ms = map(mean, zip(*rows, strict=True))
            table.row(name, len(rows), strategy, f"{size:.3f}", f"{ratio:.4f}", ms)


def _rome(options: Namespace) -> Iterator[Hypergraph]:
    files = formats.collection(options.data / "rome" / "rome-graphml.tar.xz")
    for name, data in islice(files, 0, None, options.every):
        yield triples.induced_paths(as_graph(formats.read_bytes(data, name=name).instance))


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--every", type=int, default=1, help="take one in so many Rome graphs")
    options = arguments.parse_args()
    engine.warm_up()
    networks(options)
    families(options)


if __name__ == "__main__":
    main()
