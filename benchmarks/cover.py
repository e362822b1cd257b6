"""Vertex cover on the PACE 2019 instances, beside the figures of Hespe, Lamm, Schulz and Strash.

python -m benchmarks.cover kernels
python -m benchmarks.cover exact --limit 300 --only 085 197
python -m benchmarks.cover ablation --limit 5
"""

import csv
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import hitset
from benchmarks.common import Table, parser, timed
from hitset.cover.kernel.loop import kernelize
from hitset.cover.kernel.residual import Residual, neighbours_of
from hitset.model import Clock, Graph, LimitError, Result, as_graph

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
    """The size of each kernel against the paper's."""
    columns = "instance", "n", "kernel n", "paper n", "kernel m", "paper m", "wall s", "CPU s"
    table = Table("Kernels", *columns, out=out)
    for number, graph, row in graphs:
        residual, wall, cpu = timed(partial(_kernel, graph))
        n, m = len(residual.near), sum(map(len, residual.near.values())) // 2
        paper_n, paper_m = int(row["paper_kernel_n"]), int(row["paper_kernel_m"])
        table.row(number, graph.n, n, paper_n, m, paper_m, wall, cpu)


def _kernel(graph: Graph) -> Residual:
    kernelize(residual := Residual(neighbours_of(graph)), Clock())
    return residual


def exact(graphs: Instances, limit: float, out: Path | None) -> None:
    """`exact` on each instance, with its trace checked. CPU time leaves out the MaxSAT child."""
    columns = "instance", "cover", "known", "bound", "proof", "paper", "wall s", "CPU s"
    table = Table(f"exact, {limit:g} s each", *columns, out=out)
    proofs = []
    for number, graph, row in graphs:
        result, wall, cpu = timed(partial(_solve, graph, row, "exact", limit))
        verdict = hitset.check(result)
        if not verdict:
            raise SystemExit(f"{number}: the checker refuses step {verdict.step}: {verdict.reason}")
        proof = (", ".join(verdict.trusted) or "checked") if result.optimal else "none"
        proofs.append(result.optimal)
        known, paper = int(row["cover"]), row["paper_solved"]
        table.row(number, result.size, known, result.lower_bound, proof, paper, wall, cpu)
    table.row("proven", f"{sum(proofs)} of {len(proofs)}", *[None] * 6)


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
    arguments.add_argument("--limit", type=float, default=300, help="seconds for each run")
    arguments.add_argument("--only", nargs="*", default=[], help="instance numbers, such as 085")
    given = arguments.parse_args()
    graphs = instances(given.data / "pace2019-vc", given.only)
    if given.table == "kernels":
        kernels(graphs, given.out)
    else:
        (exact if given.table == "exact" else ablation)(graphs, given.limit, given.out)


if __name__ == "__main__":
    main()
