"""Whole-process times of `hitset solve` and `hitset check`, beside the engine's own time.

python -m benchmarks.process                 this checkout
python -m benchmarks.process --baseline DIR  and another checkout, on the same interpreter

Each time is the least of some runs, with Python's bytecode and the compiled loop in the cache.
"""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.common import Table, parser, timed
from benchmarks.engine import NETWORKS, network, networks, solved
from hitset.hitting import engine, triples

HERE = Path(__file__).parents[1]
RULES = "--problem", "triangle-deletion", "--method", "rules"


def hitset(checkout: Path, *arguments: str | Path) -> float:
    """The seconds of one new process, which imports hitset from this checkout and must succeed."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-m", "hitset", *arguments]
    return timed(
        lambda: subprocess.run(
            command, cwd=checkout, env=environment, capture_output=True, check=True
        )
    ).wall


def times(checkouts: list[Path], runs: int, *arguments: str | Path) -> list[float]:
    """The least seconds for each checkout. They take turns, so that they share any load."""
    rounds = [[hitset(at, *arguments) for at in checkouts] for _ in range(runs)]
    return list(map(min, zip(*rounds, strict=True)))


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--baseline", type=Path, help="another checkout of hitset")
    arguments.add_argument("--runs", type=int, default=2, help="of each command")
    arguments.add_argument("--only", default="", help="a part of a network's name")
    options = arguments.parse_args()
    checkouts = [HERE, *([options.baseline.resolve()] if options.baseline else [])]
    snap = options.data.resolve() / "snap"
    files = {name: next(snap.glob(f"{name}.*")) for name in networks(options.only)}
    engine.warm_up()
    for checkout in checkouts:  # the largest network waits until the loop is compiled
        hitset(checkout, "solve", [*files.values()][-1], *RULES)

    columns = ["network", "the author's", "strategy 3", "strategy 4"]
    for command in "solve", "check":
        columns += [f"`hitset {command}`", "baseline"][: len(checkouts)]
    table = Table("Seconds: the engine, and whole processes", *columns, out=options.out)
    with TemporaryDirectory() as folder:
        for name, file in files.items():
            graph, his = triples.triangles(network(options.data, name)), NETWORKS[name]
            trace = Path(folder, "trace.jsonl")  # the older checkout's, which both can read
            hitset(checkouts[-1], "solve", file, *RULES, "--trace", trace)
            table.row(
                name,
                his and his[2],
                *(timed(partial(solved, graph, strategy), 3).wall for strategy in "34"),
                *times(checkouts, options.runs, "solve", file, *RULES),
                *times(checkouts, options.runs, "check", trace),
            )


if __name__ == "__main__":
    main()
