"""Whole-process times of `hitset solve` and `hitset check`, beside the engine's own time.

python -m benchmarks.process                 this checkout
python -m benchmarks.process --baseline DIR  and another checkout, on the same interpreter

Each time is the least of some runs, with Python's bytecode and the compiled loop in the cache.
"""

import os
import resource
import subprocess
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import hitset
from benchmarks.common import Table, Timed, parser, timed
from hitset.hitting import engine, triples
from hitset.model import as_graph

HERE = Path(__file__).parents[1]
NETWORKS = ("ca-GrQc", "ca-HepTh", "email-Enron", "facebook_combined")
RULES = "--problem", "triangle-deletion", "--method", "rules"


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def python(checkout: Path, *arguments: str | Path) -> Timed:
    """One new process, which imports hitset from this checkout and must succeed."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, *arguments]
    before = _children_cpu()
    run = timed(
        lambda: subprocess.run(
            command, cwd=checkout, env=environment, capture_output=True, check=True
        )
    )
    return run._replace(cpu=_children_cpu() - before)


def times(checkouts: list[Path], command: tuple[str | Path, ...], runs: int) -> list[float]:
    """Wall and CPU seconds for each checkout. They take turns, so that they share any load."""
    rounds = [[python(at, *command) for at in checkouts] for _ in range(runs)]
    return [
        least
        for own in zip(*rounds, strict=True)
        for least in (min(run.wall for run in own), min(run.cpu for run in own))
    ]


def engine_seconds(file: Path) -> float:
    """CPU seconds of the compiled rules alone, on triangles that are listed already."""
    graph = triples.triangles(as_graph(hitset.read(file)))
    return timed(partial(hitset.solve, graph, "rules"), best_of=3).cpu


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--baseline", type=Path, help="another checkout of hitset")
    arguments.add_argument("--runs", type=int, default=3, help="of each command")
    options = arguments.parse_args()
    checkouts = [HERE, *([options.baseline.resolve()] if options.baseline else [])]
    files = {name: next((options.data / "snap").glob(f"{name}.*")).resolve() for name in NETWORKS}
    engine.warm_up()
    for checkout in checkouts:  # the largest network waits until the loop is compiled
        python(checkout, "-m", "hitset", "solve", files[NETWORKS[-1]], *RULES)

    columns = ["wall s", "CPU s", "baseline, wall s", "baseline, CPU s"][: 2 * len(checkouts)]
    title = "Whole processes: the rules on each network's triangles"
    table = Table(title, "command", "engine, CPU s", *columns, out=options.out)

    def row(name: str, *command: str | Path, alone: float | None = None) -> None:
        table.row(name, alone, *times(checkouts, command, options.runs))

    row('`python -c "import numpy"`', "-c", "import numpy")
    row("`hitset --version`", "-m", "hitset", "--version")
    with TemporaryDirectory() as folder:
        for name, file in files.items():
            solve = "-m", "hitset", "solve", file, *RULES
            row(f"`hitset solve` {name}", *solve, alone=engine_seconds(file))
            trace = Path(folder, "trace.jsonl")  # the older checkout's, which both can read
            python(checkouts[-1], *solve, "--trace", trace)
            row(f"`hitset check` {name}", "-m", "hitset", "check", trace)


if __name__ == "__main__":
    main()
