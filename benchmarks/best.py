"""`best` and `exact` on public instances, beside raw RC2 and raw HiGHS.

python -m benchmarks.best networks steiner
python -m benchmarks.best pace-exact --limit 30 --only 009 017 --solvers hitset RC2
python -m benchmarks.best rome
"""

import contextlib
import csv
import os
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import psutil

import hitset
from benchmarks.common import Table, parser, timed
from hitset import formats
from hitset.generators import generate
from hitset.hitting import engine
from hitset.hitting.board import board
from hitset.hitting.optimise import provers
from hitset.model import Clock, Hypergraph, as_graph
from hitset.model.exact import plain_number
from hitset.runtime.outside import Outside, streamed
from hitset.search import local_search

SOLVERS = ("hitset", "RC2", "HiGHS")
Range = tuple[float, float | None]  # a lower bound, and the cost of an answer


class Case(NamedTuple):
    """An instance, how it is to be solved, and its optimum or best known value."""

    name: str
    load: Callable[[], Hypergraph]
    method: str
    limit: float
    known: int | None = None


def networks(data: Path) -> Iterator[Case]:
    """Triangle deletion. Listing the triangles is not timed, for any solver."""

    def triangles(path: Path) -> Hypergraph:
        return board("triangle-deletion", as_graph(hitset.read(path)))

    for path in sorted((data / "snap").glob("*.xz")):
        limit = 120 if path.name.startswith("facebook") else 60
        yield Case(path.name.split(".")[0], partial(triangles, path), "best", limit)


def random(data: Path) -> Iterator[Case]:
    """3-uniform ER hypergraphs with 1,000 vertices and 3,000 edges."""
    for seed in range(10):
        yield Case(f"er-{seed}", partial(generate, "er", seed, n=1000, m=3000), "best", 5)


def listed(table: str, prefixes: tuple[str, ...], method: str, data: Path) -> Iterator[Case]:
    """The files of a folder's table whose names start with one of the prefixes."""
    with (data / table).open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["file"].startswith(prefixes)]
    for row in rows:
        load = partial(hitset.read, (data / table).with_name(row["file"]))
        name = row["file"].removesuffix(".xz").removesuffix(".hgr").removesuffix(".txt")
        yield Case(name, load, method, 60, int(row["value"]) if row["value"] else None)


_STEINER = tuple(f"data.{n}" for n in (27, 45, 81, 135, 243))
SUITES: dict[str, Callable[[Path], Iterator[Case]]] = {
    "networks": networks,
    "random": random,
    "steiner": partial(listed, "steiner/optima.csv", _STEINER, "best"),
    "orlib": partial(listed, "orlib/optima.csv", ("scp4", "scp5", "scp6", "scpa"), "exact"),
    "pace-heuristic": partial(listed, "pace2025-hs/values.csv", ("heuristic",), "best"),
    "pace-exact": partial(listed, "pace2025-hs/values.csv", ("exact",), "exact"),
    "pace-private": partial(listed, "pace2025-hs-private/values.csv", ("private",), "exact"),
}


def raw_rc2(graph: Hypergraph) -> Iterator[Range]:
    """RC2 as it comes, with `adapt` and `minz`, and stratified if there are weights."""
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    formula = WCNF()
    formula.extend([v + 1 for v in edge] for edge in graph.rows())
    for v in range(graph.n):
        formula.append([-v - 1], weight=1 if graph.weights is None else int(graph.weights[v]))
    kind = RC2 if graph.weights is None else RC2Stratified

    def run(tell: Callable[[Range], None]) -> None:
        def process_core() -> None:
            kind.process_core(rc2)
            tell((rc2.cost, None))

        with kind(formula, adapt=True, minz=True) as rc2:
            rc2.process_core = process_core
            rc2.compute(expect_interrupt=True)
            tell((rc2.cost, rc2.cost))

    return streamed(run)


def raw_highs(graph: Hypergraph) -> Iterator[Range]:
    """The plain integer program, with no start and no rows of ours."""
    for _, bound, chosen, *_ in provers.by_mip(graph):
        weights = graph.weights
        cost = None if chosen is None else len(chosen) if weights is None else weights[chosen].sum()
        yield float(bound), cost


def run_raw(solver: str, graph: Hypergraph, limit: float) -> list[Any]:
    """The cells of a baseline's row, from cost to the seconds of the check."""
    from benchmarks import best  # the child cannot import a function of `__main__`

    clock, work = Clock(limit), best.raw_rc2 if solver == "RC2" else best.raw_highs
    with Outside(work, provers.without_labels(graph)) as job:
        found = list(job.results(clock))
    low = plain_number(max((bound for bound, _ in found), default=0))
    high = min((plain_number(cost) for _, cost in found if cost is not None), default=None)
    return [high, low, None, None, low == high, round(clock.elapsed, 1), None]


def run_ours(case: Case, graph: Hypergraph, limit: float) -> list[Any]:
    """The same cells for hitset. The checked bound is the checker's own."""
    result = hitset.solve(graph, case.method, time_limit=limit)
    verdict, checking, _ = timed(partial(hitset.check, result))
    if not verdict or not verdict.bound or not verdict.cost:
        raise SystemExit(f"{case.name}: the checker says {verdict}")
    ratio = f"{verdict.cost / verdict.bound:.4f}"
    seconds = round(result.seconds, 1), round(checking, 1)
    return [result.cost, result.lower_bound, verdict.bound, ratio, result.optimal, *seconds]


def cpu_seconds() -> float:
    """Of this process and its children, ended or not."""
    me = psutil.Process()
    total = 0.0
    for process in (me, *me.children(recursive=True)):
        with contextlib.suppress(psutil.NoSuchProcess):
            total += sum(process.cpu_times()[:4])
    return total


def run_suite(suite: str, given: Any) -> None:
    """One row per instance and solver. CPU time counts child processes, and the checker."""
    columns = ["instance", "known", "solver", "limit", "cost", "bound", "checked", "checked ratio"]
    table = Table(suite, *columns, "proven", "wall", "check", "cpu", "load", out=given.out)
    for case in SUITES[suite](given.data):
        if given.only and not case.name.endswith(tuple(given.only)):
            continue
        graph, limit = case.load(), given.limit or case.limit
        for solver in given.solvers:
            before = cpu_seconds()
            ours = solver == "hitset"
            cells = run_ours(case, graph, limit) if ours else run_raw(solver, graph, limit)
            busy = round(cpu_seconds() - before, 1), round(os.getloadavg()[0], 1)
            table.row(case.name, case.known, case.method if ours else solver, limit, *cells, *busy)


def rome(given: Any) -> None:
    """Cluster vertex deletion on the Rome graphs, each against its listed optimum."""
    with (given.data / "rome" / "cluster-deletion-optima.csv").open(encoding="utf-8") as file:
        optima = {row["graph"]: int(row["optimum"]) for row in csv.DictReader(file)}
    files = formats.collection(given.data / "rome" / "rome-graphml.tar.xz")
    graphs = {
        Path(name).name: as_graph(formats.read_bytes(data, name=name).instance)
        for name, data in islice(files, 0, None, given.every)
    }

    def ours(graph: Any) -> tuple[float | None, bool]:
        result = hitset.solve(graph, "exact", problem="cluster-deletion")
        checked = hitset.check(result).bound if given.check else result.details["checked_bound"]
        return result.size if result.optimal else None, checked == result.size

    def raw(work: Callable[..., Iterator[Range]], graph: Any) -> tuple[float | None, bool]:
        paths = board("cluster-deletion", graph)
        return list(work(paths))[-1][1] if paths.m else 0, False

    ways: dict[str, Any] = {
        "hitset": ours,
        "RC2": partial(raw, raw_rc2),
        "HiGHS": partial(raw, raw_highs),
    }
    columns = "solver", "graphs", "proven as listed", "with a certificate", "mean", "wall", "cpu"
    table = Table("rome", *columns, out=given.out)
    for solver in given.solvers:
        found, wall, cpu = timed(partial(list, map(ways[solver], graphs.values())))
        right = sum(size == optima[name] for name, (size, _) in zip(graphs, found, strict=True))
        mean = f"{fmean(size or 0 for size, _ in found):.3f}"
        table.row(solver, len(found), right, sum(checked for _, checked in found), mean, wall, cpu)


def main() -> None:
    """Run the suites that are asked for."""
    arguments = parser(__doc__)
    arguments.add_argument("suites", nargs="+", choices=[*SUITES, "rome"])
    arguments.add_argument("--limit", type=float, help="seconds; by default each suite's own")
    arguments.add_argument("--only", nargs="+", help="the endings of the instances' names")
    arguments.add_argument("--solvers", nargs="+", choices=SOLVERS, default=SOLVERS)
    arguments.add_argument("--every", type=int, default=1, help="take every n-th Rome graph")
    arguments.add_argument("--check", action="store_true", help="check each Rome trace too")
    given = arguments.parse_args()
    began = time.perf_counter()
    engine.warm_up()
    local_search.warm_up()
    print(f"Loading or compiling took {time.perf_counter() - began:.1f} s, and is not timed below.")
    for suite in given.suites:
        if suite == "rome":
            rome(given)
        else:
            run_suite(suite, given)


if __name__ == "__main__":
    main()
