"""`best` and `exact` on public instances, beside raw RC2 and raw HiGHS.

python -m benchmarks.best networks random steiner
python -m benchmarks.best pace-exact --limit 30 --only 009 017 --solvers hitset RC2
python -m benchmarks.best rome --every 20
"""

import csv
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import hitset
from benchmarks.common import Proven, Table, checked, parser, timed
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
OURS = ("solution", "checked bound", "checked ratio", "proven after")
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
        yield Case(path.name.split(".")[0], partial(triangles, path), "best", 30)


def random(data: Path) -> Iterator[Case]:
    """A 3-uniform ER hypergraph."""
    yield Case("ER 1,000/3,000", partial(generate, "er", 0, n=1000, m=3000), "best", 5)


def listed(
    table: str, prefixes: tuple[str, ...], method: str, limit: float, data: Path
) -> Iterator[Case]:
    """The files of a folder's table whose names start with one of the prefixes."""
    with (data / table).open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["file"].startswith(prefixes)]
    for row in rows:
        load = partial(hitset.read, (data / table).with_name(row["file"]))
        name = row["file"].removesuffix(".xz").removesuffix(".hgr").removesuffix(".txt")
        yield Case(
            name.replace("data.", "Steiner "),
            load,
            method,
            limit,
            int(row["value"]) if row["value"] else None,
        )


_STEINER = tuple(f"data.{n}" for n in (27, 81, 243))
SUITES: dict[str, Callable[[Path], Iterator[Case]]] = {
    "networks": networks,
    "random": random,
    "steiner": partial(listed, "steiner/optima.csv", _STEINER, "best", 10),
    "orlib": partial(listed, "orlib/optima.csv", ("scp4", "scp5", "scp6", "scpa"), "exact", 20),
    "pace-heuristic": partial(listed, "pace2025-hs/values.csv", ("heuristic",), "best", 30),
    "pace-exact": partial(listed, "pace2025-hs/values.csv", ("exact",), "exact", 60),
    "pace-private": partial(listed, "pace2025-hs-private/values.csv", ("private",), "exact", 60),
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


def run_raw(solver: str, graph: Hypergraph, limit: float) -> str:
    """A baseline's optimum and its time, or else the range from its bound to its solution."""
    from benchmarks import best  # the child cannot import a function of `__main__`

    clock, work = Clock(limit), best.raw_rc2 if solver == "RC2" else best.raw_highs
    with Outside(work, provers.without_labels(graph)) as job:
        found = list(job.results(clock))
    low = plain_number(max((bound for bound, _ in found), default=0))
    high = min((plain_number(cost) for _, cost in found if cost is not None), default=None)
    if low == high:
        return f"{low:,} in {clock.elapsed:.1f} s"
    return f"{low:,}..{'none' if high is None else f'{high:,}'}"


def run_ours(case: Case, graph: Hypergraph, limit: float, proven: Proven) -> list[Any]:
    """The cells of `OURS`."""
    result = hitset.solve(graph, case.method, time_limit=limit)
    verdict, proof = proven.add(result)
    if case.known and (result.lower_bound or 0) > case.known:
        raise SystemExit(f"{case.name}: the bound contradicts the known {case.known}.")
    ratio = f"{result.cost / verdict.bound:.4f}" if verdict.bound else None
    return [result.cost, verdict.bound, ratio, proof]


def run_suites(suites: list[str], given: Any) -> None:
    """One row per instance. Sets of files for `exact` are summed up after the table."""
    raw = [solver for solver in given.solvers if solver != "hitset"]
    ours = "hitset" in given.solvers
    columns = "instance", "limit, s", "known", *OURS * ours, *(f"raw {solver}" for solver in raw)
    table = Table(", ".join(suites), *columns, out=given.out)
    counts = {suite: Proven() for suite in suites}
    for suite in suites:
        for case in SUITES[suite](given.data):
            if not given.only or case.name.endswith(tuple(given.only)):
                graph, limit = case.load(), given.limit or case.limit
                cells = run_ours(case, graph, limit, counts[suite]) if ours else []
                cells += [run_raw(solver, graph, limit) for solver in raw]
                table.row(case.name, limit, case.known, *cells)
    for suite in suites:
        if ours and suite in ("pace-exact", "pace-private"):
            counts[suite].show(suite, given.out)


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
        return result.size if result.optimal else None, checked(result).bound == result.size

    def raw(work: Callable[..., Iterator[Range]], graph: Any) -> tuple[float | None, bool]:
        paths = board("cluster-deletion", graph)
        return list(work(paths))[-1][1] if paths.m else 0, False

    ways: dict[str, Any] = {
        "hitset": ours,
        "RC2": partial(raw, raw_rc2),
        "HiGHS": partial(raw, raw_highs),
    }
    columns = "solver", "graphs", "listed optimum proven", "to the checker", "seconds"
    table = Table("rome", *columns, out=given.out)
    for solver in given.solvers:
        found, wall, _ = timed(partial(list, map(ways[solver], graphs.values())))
        right = sum(size == optima[name] for name, (size, _) in zip(graphs, found, strict=True))
        name = "`exact`, with its checks" if solver == "hitset" else f"raw {solver}"
        table.row(name, len(found), right, sum(strict for _, strict in found), wall)


def main() -> None:
    """Run the suites that are asked for."""
    arguments = parser(__doc__)
    arguments.add_argument("suites", nargs="+", choices=[*SUITES, "rome"])
    arguments.add_argument("--limit", type=float, help="seconds; by default each suite's own")
    arguments.add_argument("--only", nargs="+", help="the endings of the instances' names")
    arguments.add_argument("--solvers", nargs="+", choices=SOLVERS, default=SOLVERS)
    arguments.add_argument("--every", type=int, default=1, help="take every n-th Rome graph")
    given = arguments.parse_args()
    engine.warm_up()
    local_search.warm_up()
    if suites := [suite for suite in given.suites if suite != "rome"]:
        run_suites(suites, given)
    if "rome" in given.suites:
        rome(given)


if __name__ == "__main__":
    main()
