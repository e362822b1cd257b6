"""Feedback vertex set on the PACE 2022 instances, beside the reported optima and the greedy answer.

python -m benchmarks.feedback [--method exact] [--limit 60] [--option NAME=VALUE] [e_001 ...]
python -m benchmarks.feedback --kernels --most 250000
"""

import csv
import json
from pathlib import Path

import hitset
from benchmarks.common import Proven, Table, parser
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
    arguments.add_argument("--most", type=int, default=10**9, help="arcs of an instance")
    given = arguments.parse_args()
    options = {name: _value(text) for name, text in (one.split("=") for one in given.option)}
    folder = given.data / "pace2022-dfvs"
    with (folder / "values.csv").open() as file:
        rows = [r for r in csv.DictReader(file) if not given.names or r["file"][:5] in given.names]
    rows = [row for row in rows if int(row["m"]) <= given.most]
    if given.kernels:
        kernels([folder / row["file"] for row in rows], given.out)
        return

    columns = "instance", "vertices", "kernel", "known", "greedy", "solution", "bound"
    title, proven = f"{given.method}, {given.limit:g} s", Proven()
    table = Table(title, *columns, "proven after", out=given.out)
    for row in rows:
        instance = as_digraph(hitset.read(folder / row["file"], problem=PROBLEM))
        result = hitset.solve(
            instance, given.method, problem=PROBLEM, time_limit=given.limit, options=options
        )
        table.row(
            row["file"][:5],
            instance.n,
            result.details["kernel_vertices"],
            row["reported_optimum"],
            len(greedy(Residual.of(instance), Clock())),
            result.size,
            result.lower_bound,
            proven.add(result)[1],
        )
    proven.show("PACE 2022 feedback vertex set", given.out)


def kernels(files: list[Path], out: Path | None) -> None:
    """What the paper's rules leave of all instances together, and what each further rule gains."""
    instances = [as_digraph(hitset.read(file, problem=PROBLEM)) for file in files]
    graphs = [Residual.of(instance) for instance in instances]
    table = Table(f"Kernels of {len(files)} files", "rules", "vertices", "arcs", out=out)
    table.row("none", sum(map(len, graphs)), sum(instance.m for instance in instances))
    rules = RULE_SETS["all"]
    for last in range(len(RULE_SETS["paper"]), len(rules) + 1):
        for graph in graphs:
            list(reduce(graph, Clock(), rules[:last]))
        arcs = sum(len(graph.arcs()) for graph in graphs)
        added = last > len(RULE_SETS["paper"])
        name = f"and `{rules[last - 1].id}`" if added else "the paper's seven"
        table.row(name, sum(map(len, graphs)), arcs)


def _value(text: str) -> object:
    return text if text.isalpha() else json.loads(text)


if __name__ == "__main__":
    main()
