"""The rules engine: speed, answers, growth, hard cases, and whether threads pay.

python -m benchmarks.engine                        all of it
python -m benchmarks.engine growth --most 1000000  one part, up to a million edges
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
from benchmarks.common import Table, parser, timed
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


def network(data: Path, name: str) -> Any:
    return as_graph(hitset.read(next((data / "snap").glob(f"{name}.*"))))


def solved(graph: Hypergraph, strategy: str = "3", seed: int = 0) -> Any:
    return hitset.solve(graph, "rules", strategy=strategy, seed=seed)


def off(ours: float, theirs: float | None) -> str:
    return f"{ours:,.0f}" + (f" ({ours / theirs - 1:+.1%})" if theirs else "")


def answers(options: Namespace) -> None:
    """Means, beside the author's program."""
    table = Table("ER 1,000/3,000, 50 runs", "strategy", "size", "bound", "ms", out=options.out)
    graphs = [generators.generate("er", seed=seed, n=1000, m=3000) for seed in range(10)]
    for strategy in STRATEGIES:
        runs = [timed(partial(solved, g, strategy, seed)) for g in graphs for seed in range(5)]
        size, bound = ON_ER.get(strategy, (None, None))
        table.row(
            strategy,
            off(mean(run.value.size for run in runs), size),
            off(mean(run.value.lower_bound for run in runs), bound),
            1000 * mean(run.cpu for run in runs),
        )
    columns = "network", "edges", "size", "bound", "CPU s", "wall s", "× the author's"
    table = Table("Triangles, strategy 3, 5 seeds", *columns, out=options.out)
    for name, reference in NETWORKS.items():
        graph = triples.triangles(network(options.data, name))
        runs = [timed(partial(solved, graph, seed=seed)) for seed in range(5)]
        size, bound, seconds = reference or (None, None, None)
        cpu = min(run.cpu for run in runs)
        table.row(
            name,
            graph.m,
            off(mean(run.value.size for run in runs), size),
            off(mean(run.value.lower_bound for run in runs), bound),
            cpu,
            min(run.wall for run in runs),
            seconds and round(seconds / cpu),
        )


def incidence_lists(n: int, edges: list[tuple[int, ...]]) -> list[list[int]]:
    """The yardstick, in plain Python."""
    at: list[list[int]] = [[] for _ in range(n)]
    for i, e in enumerate(edges):
        for v in e:
            at[v].append(i)
    return at


def speed(options: Namespace) -> None:
    """Every stage on email-Enron, beside the yardstick."""
    source = network(options.data, "email-Enron")
    graph = triples.triangles(source)
    yardstick = timed(partial(incidence_lists, graph.n, list(map(tuple, graph.rows()))), 3)
    work: dict[str, Callable[[], Any]] = {
        **{f"strategy {name}": partial(solved, graph, name) for name in STRATEGIES},
        "listing its triangles": partial(triples.triangles, source),
        "listing ca-CondMat's induced paths": partial(
            triples.induced_paths, network(options.data, "ca-CondMat")
        ),
    }
    table = Table("email-Enron", "work", "CPU s", "wall s", "× yardstick", out=options.out)
    table.row("yardstick", yardstick.cpu, yardstick.wall, 1)
    for name, job in work.items():
        run = timed(job, 3)
        table.row(name, run.cpu, run.wall, run.cpu / yardstick.cpu)
    run = timed(partial(hitset.check, solved(graph)))
    verdict = "accepted" if run.value else "REJECTED"
    table.row(f"checking the trace ({verdict})", run.cpu, run.wall, run.cpu / yardstick.cpu)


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
    "ER": lambda m: generators.generate("er", n=m // 3, m=m),
    "preferential attachment": lambda m: generators.generate("pa", n=m // 2, p=0.5),
}
HARD_CASES: dict[str, Callable[[int], Hypergraph]] = {
    "one hub in every edge": lambda m: _of_rows(_with_hubs(1, _random_rows(m, 2))),
    "two hubs in every edge": lambda m: _of_rows(_with_hubs(2, np.arange(2, m + 2)[:, None])),
    "two hubs over ER": _nearly_twins,
    "two hubs, each paired with all": lambda m: _of_rows(
        np.column_stack((np.arange(m) % 2, 2 + np.arange(m) // 2))
    ),
    "complete 3-uniform": _complete,
    "one edge of m vertices": lambda m: _of_rows(np.arange(m)[None, :]),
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
    checked = timed(partial(hitset.check, run.value)) if check else None
    per = max(graph.m, graph.largest_edge)
    return (
        graph.m,
        len(run.value.trace),
        run.cpu,
        run.wall,
        1e6 * run.cpu / per,
        peak // per,
        checked and (checked.cpu if checked.value else "REJECTED"),
    )


def _grow(title: str, cases: dict[str, Callable[[int], Hypergraph]], options: Namespace) -> None:
    columns = "edges", "steps", "CPU s", "wall s", "µs an edge", "bytes an edge", "check, CPU s"
    table = Table(title, "instance", *columns, out=options.out)
    for name, make in cases.items():
        for m in (10**5, 10**6, 10**7):
            if m <= options.most and options.only in name:
                with TemporaryDirectory() as folder, _fresh_process() as child:
                    graph = make(m)
                    np.save(Path(folder, "starts"), graph.starts)
                    np.save(Path(folder, "members"), graph.members)
                    del graph
                    job = child.submit(_measure, Path(folder), m <= options.check_most)
                    table.row(name, *job.result())


def _fresh_process() -> ProcessPoolExecutor:
    """Forked from a small server: a child of this process would start with this one's peak."""
    return ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("forkserver"))


def growth(options: Namespace) -> None:
    _grow("Growth, strategy 3", FAMILIES, options)


def hard(options: Namespace) -> None:
    _grow("Hard cases, strategy 3", HARD_CASES, options)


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


def _split_cases(data: Path) -> Iterator[tuple[str, Hypergraph]]:
    for name in ("ca-CondMat", "email-Enron", "facebook_combined"):
        yield name, triples.triangles(network(data, name))
    rows = _random_rows(3000, 3)
    yield "100 separate ER 1,000/3,000", _of_rows(*(rows + 1000 * i for i in range(100)))


def components(options: Namespace) -> None:
    """Does it pay to solve components side by side? Compiled code runs without Python's lock."""
    columns = "whole, CPU s", "splitting, CPU s", "slower half, CPU s", "whole, wall s"
    table = Table(
        "Components", "instance", "largest", *columns, "two threads, wall s", out=options.out
    )
    for name, graph in _split_cases(options.data):
        split = timed(partial(_halves, graph), 2)
        share, halves = split.value
        slower = max(timed(partial(solved, half), 3).cpu for half in halves)
        whole, both = timed(partial(solved, graph), 3), timed(partial(_side_by_side, halves), 3)
        table.row(name, f"{share:.1%}", whole.cpu, split.cpu, slower, whole.wall, both.wall)


def _side_by_side(parts: list[Hypergraph]) -> list[Any]:
    with ThreadPoolExecutor(len(parts)) as threads:
        return list(threads.map(solved, parts))


PARTS = {part.__name__: part for part in (answers, speed, growth, hard, components)}


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("parts", nargs="*", help=f"any of: {', '.join(PARTS)}")
    arguments.add_argument("--most", type=int, default=10**7, help="edges of a made-up instance")
    arguments.add_argument("--check-most", type=int, default=10**6, help="edges of one to check")
    arguments.add_argument("--only", default="", help="a part of a made-up instance's name")
    options = arguments.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        arguments.error(f"there is no part {min(unknown)!r}")
    engine.warm_up()
    for part in options.parts or PARTS:
        PARTS[part](options)


if __name__ == "__main__":
    main()
