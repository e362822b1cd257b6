"""The rules engine: its solutions, its growth, and whether threads pay.

python -m benchmarks.engine solutions growth components
python -m benchmarks.engine growth --most 10000000 --only hubs
"""

import multiprocessing
import resource
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

import hitset
from benchmarks.common import Table, checked, parser, timed
from hitset import Hypergraph, generators
from hitset.hitting import engine, triples
from hitset.hitting.strategies import STRATEGIES
from hitset.model import as_graph, ragged

# Size, bound and seconds of the thesis author's program (commit 5cf8a1c), with strategy 3.
NETWORKS = {
    "ca-HepTh": (2512, 1918, 1.4),
    "ca-GrQc": (1495, 1055, 2.9),
    "ca-CondMat": (8849, 5770, 31),
    "email-Enron": (8211, 5647, 94),
    "facebook_combined": None,
}
# Its size and bound on ER with 1,000 vertices and 3,000 edges.
ON_ER = {"base": (637, 297), "1": (602, 295), "2": (600, 295), "3": (581, 298)}
SIZES = 10**5, 10**6, 10**7  # edges


def networks(part: str) -> list[str]:
    return [name for name in NETWORKS if part in name]


def network(data: Path, name: str) -> Any:
    return as_graph(hitset.read(next((data / "snap").glob(f"{name}.*"))))


def solved(graph: Hypergraph, strategy: str = "3", seed: int = 0) -> Any:
    return hitset.solve(graph, "rules", strategy=strategy, seed=seed)


def _quotient(size: Any, bound: Any) -> str:
    return f"{size:,} / {bound:,} = {size / bound:.3f}"


def solutions(options: Namespace) -> None:
    """Beside the author's program and greedy. Every run of strategy 4 on a network is checked."""
    columns = "triangles", "the author's", "strategy 3", "strategy 4", "greedy"
    table = Table("Triangles, seed 0: size / bound", "network", *columns, out=options.out)
    for name in networks(options.only):
        graph, his = triples.triangles(network(options.data, name)), NETWORKS[name]
        three, four = solved(graph), checked(solved(graph, "4"))
        table.row(
            name,
            graph.m,
            his and _quotient(*his[:2]),
            _quotient(three.size, three.lower_bound),
            _quotient(four.cost, four.bound),
            hitset.solve(graph, "greedy").size,
        )
    columns = "strategy", "size", "the author's", "bound", "the author's"
    table = Table("ER 1,000/3,000, means of 50 runs", *columns, out=options.out)
    graphs = [generators.generate("er", seed=seed, n=1000, m=3000) for seed in range(10)]
    for strategy in STRATEGIES:
        runs = [solved(graph, strategy, seed) for graph in graphs for seed in range(5)]
        size, bound = mean(run.size for run in runs), mean(run.lower_bound for run in runs)
        his_size, his_bound = ON_ER.get(strategy, (None, None))
        table.row(strategy, size, his_size, bound, his_bound)


def _of_rows(*blocks: Any) -> Hypergraph:
    """A hypergraph from tables with one edge a row."""
    sizes = np.concatenate([np.full(len(block), block.shape[1]) for block in blocks])
    members = np.concatenate([block.ravel() for block in blocks])
    return Hypergraph.from_arrays(range(members.max() + 1), ragged.starts_of(sizes), members)


def _random_rows(m: int, k: int) -> Any:
    """m random edges of k vertices, numbered from 4 to leave room for hubs."""
    return np.random.RandomState(0).randint(4, 4 + m // 3, (m, k))


def _with_hubs(hubs: int, rows: Any) -> Any:
    return np.column_stack((np.tile(np.arange(hubs), (len(rows), 1)), rows))


def _complete(m: int) -> Hypergraph:
    v = np.arange(round((6 * m) ** (1 / 3)) + 1)
    return _of_rows(np.argwhere((v[:, None, None] < v[:, None]) & (v[:, None] < v)))


def _nearly_twins(m: int) -> Hypergraph:
    """Each hub has one edge without the other, and their common neighbours change all the time."""
    shared = _with_hubs(2, np.arange(4, 4 + m // 4)[:, None])
    rest = _random_rows(3 * m // 4, 3)
    return _of_rows(shared, np.array([[0, 4, 5], [1, 6, 7]]), rest)


FAMILIES: dict[str, Callable[[int], Hypergraph]] = {
    "ER, three edges a vertex": lambda m: generators.generate("er", n=m // 3, m=m),
    "preferential attachment": lambda m: generators.generate("pa", n=m // 2, p=0.5),
    "two hubs over ER": _nearly_twins,
    "two hubs, each paired with all": lambda m: _of_rows(
        np.column_stack((np.arange(m) % 2, 2 + np.arange(m) // 2))
    ),
    "complete 3-uniform": _complete,
    "an edge of all vertices over ER": lambda m: _of_rows(
        np.arange(4, 4 + m // 3)[None, :], _random_rows(m, 3)
    ),
}


def _peak_bytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else 1024 * peak


def _measure(folder: Path, check: bool) -> tuple[Any, ...]:
    """In a fresh process, so that the rise of its peak is the instance, the run and the trace."""
    engine.warm_up()
    before = _peak_bytes()
    graph = Hypergraph.__new__(Hypergraph)  # as saved: building it again would set the peak
    graph.starts, graph.members = np.load(folder / "starts.npy"), np.load(folder / "members.npy")
    graph.labels = range(int(graph.members.max()) + 1)
    run = timed(partial(solved, graph))
    peak = _peak_bytes() - before
    checking = timed(partial(checked, run.value)).cpu if check else None
    return 1e6 * run.cpu / graph.m, peak // graph.m, checking


def growth(options: Namespace) -> None:
    """Strategy 3 on made-up instances. Those with hubs are where an engine can turn quadratic."""
    sizes = [m for m in SIZES if m <= options.most]
    to_check = min(sizes[-1], 10**6)  # the checker needs several times the engine's memory
    columns = [f"µs an edge at {m:,}" for m in sizes]
    columns += "bytes an edge", f"check at {to_check:,}, s"
    table = Table("Growth, strategy 3", "instance", *columns, out=options.out)
    for name, make in FAMILIES.items():
        if options.only in name:
            runs = {m: _in_a_child(make(m), m == to_check) for m in sizes}
            table.row(name, *(runs[m][0] for m in sizes), runs[sizes[-1]][1], runs[to_check][2])


def _in_a_child(graph: Hypergraph, check: bool) -> tuple[Any, ...]:
    with TemporaryDirectory() as folder, _fresh_process() as child:
        np.save(Path(folder, "starts"), graph.starts)
        np.save(Path(folder, "members"), graph.members)
        return child.submit(_measure, Path(folder), check).result()


def _fresh_process() -> ProcessPoolExecutor:
    """Forked from a small server: a child of this process would start with this one's peak."""
    return ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("forkserver"))


def _halves(graph: Hypergraph) -> tuple[float, list[Hypergraph]]:
    """The largest component's share of the edges, and the components dealt into two even parts."""
    first = np.repeat(graph.members[graph.starts[:-1]], graph.sizes)
    links = csr_array((np.ones(len(first), bool), (first, graph.members)), shape=(graph.n,) * 2)
    component = connected_components(links, directed=False)[1][graph.members[graph.starts[:-1]]]
    edges = np.bincount(component)
    side, load = np.zeros(len(edges), dtype=int), [0, 0]
    for c in np.argsort(-edges)[: np.count_nonzero(edges)].tolist():
        side[c] = lighter = int(load[1] < load[0])
        load[lighter] += edges[c]
    parts = (np.flatnonzero(side[component] == half) for half in (0, 1))
    rows = (ragged.take_rows(graph.starts, graph.members, part) for part in parts)
    return edges.max() / graph.m, [Hypergraph.from_arrays(graph.labels, *part) for part in rows]


def _split_cases(data: Path, only: str) -> Iterator[tuple[str, Hypergraph]]:
    for name in ("ca-CondMat", "email-Enron", "facebook_combined"):
        if only in name:
            yield name, triples.triangles(network(data, name))
    if only in (name := "100 separate ER 1,000/3,000"):
        rows = _random_rows(3000, 3)
        yield name, _of_rows(*(rows + 1000 * i for i in range(100)))


def components(options: Namespace) -> None:
    """Does it pay to solve components side by side? Compiled code runs without Python's lock."""
    columns = "instance", "edges in the largest component", "time of two threads ÷ one"
    table = Table("Components, with the splitting", *columns, out=options.out)
    for name, graph in _split_cases(options.data, options.only):
        split = timed(partial(_halves, graph), 2)
        share, halves = split.value
        whole, both = timed(partial(solved, graph), 3), timed(partial(_side_by_side, halves), 3)
        table.row(name, f"{share:.1%}", (split.wall + both.wall) / whole.wall)


def _side_by_side(parts: list[Hypergraph]) -> list[Any]:
    with ThreadPoolExecutor(len(parts)) as threads:
        return list(threads.map(solved, parts))


PARTS = {part.__name__: part for part in (solutions, growth, components)}


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("parts", nargs="+", choices=PARTS)
    arguments.add_argument(
        "--most", type=int, choices=SIZES, default=10**6, help="edges of a made-up instance"
    )
    arguments.add_argument("--only", default="", help="a part of an instance's name")
    options = arguments.parse_args()
    engine.warm_up()
    for part in options.parts:
        PARTS[part](options)


if __name__ == "__main__":
    main()
