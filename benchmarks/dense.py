"""Densest k-subhypergraph and minimum p-union: `best` beside peeling, on generated instances.

python -m benchmarks.dense [--limit 10] [--only planted]

Each has 10,000 vertices and 100,000 edges. Every run is checked.
"""

from typing import Any

import hitset
from benchmarks.common import Table, checked, parser
from hitset.generators import generate

_PLANTED = {"density": 9.99, "part": 20, "part_edges": 100}
# A name, a model and its parameters, and k or p.
CASES: list[tuple[str, str, dict[str, Any], dict[str, Any]]] = [
    ("uniform triples", "er", {"m": 100_000}, {"k": 100}),
    ("uniform triples", "er", {"m": 100_000}, {"p": 1000}),
    ("100 edges planted on 20 vertices", "planted", _PLANTED, {"k": 20}),
    ("intervals of up to 20 vertices", "intervals", {"m": 100_000, "longest": 20}, {"k": 100}),
]


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--limit", type=float, default=10, help="seconds for each run")
    arguments.add_argument("--only", default="", help="a part of an instance's name")
    given = arguments.parse_args()
    columns = "instance", "goal", "`peeling`", "`best`", "bound"
    table = Table(f"Dense problems, {given.limit:g} s each", *columns, out=given.out)
    for name, model, parameters, goal in CASES:
        if given.only in name:
            graph, densest = generate(model, 0, n=10_000, **parameters), "k" in goal
            problem = "densest-subhypergraph" if densest else "minimum-union"
            scores = []
            for method in "peeling", "best":
                run = hitset.solve(graph, method, problem=problem, time_limit=given.limit, **goal)
                checked(run)
                scores.append(run.value if densest else run.size)
            bound = run.upper_bound if densest else run.lower_bound
            table.row(name, *(f"{key} = {size:,}" for key, size in goal.items()), *scores, bound)


if __name__ == "__main__":
    main()
