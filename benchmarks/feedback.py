"""Feedback vertex set on the PACE 2022 instances, beside the reported optima and the greedy answer.

python -m benchmarks.feedback [--method exact] [--limit 60] [--option NAME=VALUE] [e_001 ...]
"""

import csv
import json
import os
from pathlib import Path

import psutil

import hitset
from benchmarks.common import Table, parser
from hitset.feedback.greedy import greedy
from hitset.feedback.reduction import RULE_SETS, reduce
from hitset.feedback.residual import Residual
from hitset.model import Clock, as_digraph

PROBLEM = "feedback-vertex-set"


def main() -> None:
    """One row per instance. The baseline is greedy with the degree rules, on the whole input."""
    arguments = parser(__doc__)
    arguments.add_argument("names", nargs="*", help="instances, such as e_001; by default all")
    arguments.add_argument("--method", default="exact")
    arguments.add_argument("--limit", type=float, default=60, help="seconds per instance")
    arguments.add_argument("--option", action="append", default=[], metavar="NAME=VALUE")
    arguments.add_argument("--kernels", action="store_true", help="only compare sets of rules")
    given = arguments.parse_args()
    options = {name: _value(text) for name, text in (one.split("=") for one in given.option)}
    folder = given.data / "pace2022-dfvs"
    with (folder / "values.csv").open() as file:
        rows = [r for r in csv.DictReader(file) if not given.names or r["file"][:5] in given.names]
    if given.kernels:
        kernels([folder / row["file"] for row in rows], given.out)
        return

    table = Table(
        f"{given.method}, {given.limit:g} s",
        *("instance", "vertices", "kernel", "reported", "greedy", "size", "bound", "proven"),
        *("checked", "wall", "cpu", "load"),
        out=given.out,
    )
    for row in rows:
        instance = as_digraph(hitset.read(folder / row["file"], problem=PROBLEM))
        before = _cpu_seconds()
        result = hitset.solve(
            instance, given.method, problem=PROBLEM, time_limit=given.limit, options=options
        )
        cpu = _cpu_seconds() - before
        table.row(
            row["file"][:5],
            instance.n,
            result.details["kernel_vertices"],
            row["reported_optimum"] or "-",
            len(greedy(Residual.of(instance), Clock())),
            result.size,
            result.lower_bound,
            result.optimal,
            hitset.check(result).ok,
            round(result.seconds, 2),
            round(cpu, 2),
            round(os.getloadavg()[0], 1),
        )


def kernels(files: list[Path], out: Path | None) -> None:
    """What the paper's rules leave of all instances together, and what each further rule gains."""
    instances = [as_digraph(hitset.read(file, problem=PROBLEM)) for file in files]
    graphs = [Residual.of(instance) for instance in instances]
    table = Table("Kernels", "rules", "vertices", "arcs", out=out)
    table.row("none", sum(map(len, graphs)), sum(instance.m for instance in instances))
    rules = RULE_SETS["all"]
    for last in range(len(RULE_SETS["paper"]), len(rules) + 1):
        for graph in graphs:
            list(reduce(graph, Clock(), rules[:last]))
        arcs = sum(len(graph.arcs()) for graph in graphs)
        table.row(f"up to {rules[last - 1].id}", sum(map(len, graphs)), arcs)


def _value(text: str) -> object:
    return text if text.isalpha() else json.loads(text)


def _cpu_seconds() -> float:
    """Of this process and its children, ended or not."""
    me = psutil.Process()
    return sum(sum(process.cpu_times()[:4]) for process in (me, *me.children(recursive=True)))


if __name__ == "__main__":
    main()
