"""Vertex cover on the PACE 2019 instances, beside the figures of Hespe, Lamm, Schulz and Strash.

python -m benchmarks.cover kernels
python -m benchmarks.cover exact --limit 300 --only 085 197
python -m benchmarks.cover ablation --limit 5
"""

import csv
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import hitset
from benchmarks.common import Proven, Table, parser, timed
from hitset.cover.kernel.loop import kernelize
from hitset.cover.kernel.residual import Residual
from hitset.model import Clock, Graph, LimitError, Result, as_graph
from hitset.search.cliques import neighbours_of

Instances = Iterator[tuple[str, Graph, dict[str, str]]]

# The paper's five configurations, and what we add.
CONFIGURATIONS: dict[str, tuple[str, dict[str, Any]]] = {
    "MoMC": ("clique", {"kernel": False}),
    "RMoMC": ("clique", {}),
    "LSBnR": ("branch-and-reduce", {}),
    "BnR": ("branch-and-reduce", {"local-search": False}),
    "FullA": ("portfolio", {}),
    "MaxSAT": ("maxsat", {}),
    "exact": ("exact", {}),
}


def instances(folder: Path, only: list[str]) -> Instances:
    """Each instance's number, graph and row of `values.csv`."""
    with (folder / "values.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        number = row["file"].removeprefix("vc-exact_")[:3]
        if not only or number in only:
            yield number, as_graph(hitset.read(folder / row["file"])), row


def kernels(graphs: Instances, out: Path | None) -> None:
    """The kernels, grouped by how their vertices and edges compare with the paper's."""
    groups: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for _, graph, row in graphs:
        residual, wall = timed(partial(_kernel, graph))[:2]
        size = len(residual.near), sum(map(len, residual.near.values())) // 2
        paper = int(row["paper_kernel_n"]), int(row["paper_kernel_m"])
        group = "the same size" if size == paper else "larger" if size > paper else "smaller"
        groups[group].append((size[0] / max(paper[0], 1) - 1 if size != paper else 0, wall))
    columns = "kernel, against the paper's", "files", "most vertices beyond it", "slowest, s"
    table = Table("Kernels", *columns, out=out)
    for group, found in groups.items():
        excess, slowest = map(max, zip(*found, strict=True))
        table.row(group, len(found), f"{excess:.1%}", slowest)


def _kernel(graph: Graph) -> Residual:
    kernelize(residual := Residual(neighbours_of(graph)), Clock())
    return residual


def exact(graphs: Instances, limit: float, out: Path | None) -> None:
    """`exact` on each instance, with its trace checked."""
    columns = "instance", "known", "solution", "bound", "proven after", "solved in the paper"
    table, proven = Table(f"exact, {limit:g} s each", *columns, out=out), Proven()
    for number, graph, row in graphs:
        result = _solve(graph, row, "exact", limit)
        proof, known = proven.add(result)[1], int(row["cover"])
        table.row(number, known, result.size, result.lower_bound, proof, row["paper_solved"])
    proven.show("PACE 2019 vertex cover", out)


def ablation(graphs: Instances, limit: float, out: Path | None) -> None:
    """Each configuration's seconds to a proof, as in the paper's Tables 1 and 2."""
    table = Table(f"Seconds to a proof, of {limit:g}", "instance", *CONFIGURATIONS, out=out)
    for number, graph, row in graphs:
        cells: list[object] = []
        for name in CONFIGURATIONS:
            try:
                result = _solve(graph, row, name, limit)
                cells.append(result.seconds if result.optimal else "–")
            except LimitError:
                cells.append("too large")
        table.row(number, *cells)


def _solve(graph: Graph, row: dict[str, str], configuration: str, limit: float) -> Result:
    method, options = CONFIGURATIONS[configuration]
    result = hitset.solve(graph, method, problem="vertex-cover", time_limit=limit, options=options)
    known = int(row["cover"])
    if (result.lower_bound or 0) > known or (row["optimal"] == "yes" and result.size < known):
        raise SystemExit(f"{row['file']}: {configuration} contradicts the known cover of {known}.")
    return result


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("table", choices=("kernels", "exact", "ablation"))
    arguments.add_argument("--limit", type=float, default=60, help="seconds for each run")
    arguments.add_argument("--only", nargs="*", default=[], help="instance numbers, such as 085")
    given = arguments.parse_args()
    graphs = instances(given.data / "pace2019-vc", given.only)
    if given.table == "kernels":
        kernels(graphs, given.out)
    else:
        (exact if given.table == "exact" else ablation)(graphs, given.limit, given.out)


if __name__ == "__main__":
    main()
