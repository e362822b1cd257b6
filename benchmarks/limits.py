"""How well each method keeps its time limit on a large instance, and how soon it obeys Stop.

python -m benchmarks.limits [--edges 5000000] [--limits 1 3 10] [--all] [--only WORD ...]

A case is named problem/method/shape, and `--only` keeps those that hold one of the words. By
default each method gets one shape and one limit, in rotation; `--all` runs every combination.
"""

import gc
import threading
import time
from collections.abc import Iterator
from functools import cache
from itertools import cycle, product
from typing import Any, NamedTuple

import numpy as np

from benchmarks.common import Table, parser
from hitset import api
from hitset.model import Clock, Digraph, Graph, HitsetError, Hypergraph, Result, Settings, as_graph
from hitset.model.ragged import Ints
from hitset.problems import PROBLEMS

SHAPES = ("uniform", "hubs", "pieces")
ALLOWED = 2.0  # seconds
PIECE = 8  # vertices
# Without a limit of their own, these obey one that is given.
ALSO_LIMITED = {("hitting-set", method) for method in ("rules", "lp-ouali", "lp-saket")}


class Case(NamedTuple):
    problem: str
    method: str
    shape: str  # one of SHAPES, perhaps with "+weights"
    limit: float

    @property
    def name(self) -> str:
        return f"{self.problem}/{self.method}/{self.shape}"


class Watch(threading.Event):
    """A clock's Stop flag, which every look at the clock reads. It times the gaps between looks."""

    def __init__(self) -> None:
        super().__init__()
        self.looked = self.reported = time.perf_counter()
        self.blind = self.silent = 0.0

    def is_set(self) -> bool:
        now = time.perf_counter()
        self.blind, self.looked = max(self.blind, now - self.looked), now
        return super().is_set()

    def report(self, *_: object) -> None:
        now = time.perf_counter()
        self.silent, self.reported = max(self.silent, now - self.reported), now


@cache
def rows(shape: str, m: int, size: int) -> tuple[int, Ints]:
    """The number of vertices, and m random edges of `size` different vertices each."""
    random = np.random.default_rng(0)
    n = max(PIECE, m // (2 if shape == "pieces" else 4) // PIECE * PIECE)
    drawn = (2 * m, size)
    if shape == "pieces":
        table = random.integers(PIECE, size=drawn)
        table += PIECE * random.integers(n // PIECE, size=(2 * m, 1))
    else:
        table = random.integers(n, size=drawn)
    if shape == "hubs":
        table[:, 0] = n * random.random(2 * m) ** 4
    ordered = np.sort(table)
    kept = Hypergraph.from_arrays(
        range(n), *_flat(ordered[(np.diff(ordered) > 0).all(axis=1)])
    ).members.reshape(-1, size)[:m]
    return n, random.permuted(kept, axis=1)


def _flat(table: Ints) -> tuple[Ints, Ints]:
    return np.arange(len(table) + 1) * table.shape[1], table


def instance_of(problem: str, shape: str, m: int) -> Hypergraph:
    """A new instance, on which nothing is computed yet, of the kind that the problem takes."""
    shape, weighted = shape.removesuffix("+weights"), shape.endswith("+weights")
    is_graph = PROBLEMS[problem].convert is as_graph or problem.startswith(("dag", "feedback"))
    n, table = rows(shape, m, 2 if is_graph else 3)
    random = np.random.default_rng(1)
    on_edges = PROBLEMS[problem].answer == "edges"
    weights = random.integers(1, 100, len(table) if on_edges else n) if weighted else None
    weighing: dict[str, Any] = {"edge_weights": weights} if on_edges else {"weights": weights}
    if problem == "feedback-vertex-set":
        return Digraph.from_pairs(range(n), table, **weighing)
    if problem == "dag-edge-deletion":
        return Digraph.from_pairs(range(n), np.sort(table), **weighing)
    if is_graph:
        return Graph.from_pairs(range(n), table, **weighing)
    if problem == "set-cover":  # every element must lie in a set
        used = np.bincount(table.ravel()) > 0
        n, table = int(used.sum()), (np.cumsum(used) - 1)[table]
        weighing = {"edge_weights": random.integers(1, 100, len(table)) if weighted else None}
    colours = random.integers(5, size=len(table)).tolist() if on_edges else None
    return Hypergraph.from_arrays(range(n), *_flat(table), edge_colours=colours, **weighing)


def cases(limits: list[float], every: bool) -> Iterator[Case]:
    """The methods that have a limit, on the shapes that they take."""
    turns = cycle(product(limits, SHAPES))
    for problem in PROBLEMS.values():
        for method in problem.methods:
            if method.time_limit is None and (problem.id, method.id) not in ALSO_LIMITED:
                continue
            endings = ("", "+weights") if method.weighted else ("",)
            for ending in endings:
                for limit, shape in product(limits, SHAPES) if every else [next(turns)]:
                    yield Case(problem.id, method.id, shape + ending, limit)


def settings_of(case: Case, instance: Hypergraph) -> Settings:
    """A dense problem asks for a hundredth of the vertices or of the edges."""
    parameter = PROBLEMS[case.problem].parameter
    k = max(6, instance.n // 100) if parameter == "k" else None
    p = max(2, instance.m // 100) if parameter == "p" else None
    return Settings(case.method, time_limit=case.limit, k=k, p=p)


def measure(case: Case, m: int, stop: bool) -> tuple[float, Watch, Result | HitsetError]:
    """The seconds past the limit, the gaps, and the outcome. With `stop`, Stop is the limit."""
    instance = instance_of(case.problem, case.shape, m)
    settings = settings_of(case._replace(limit=60) if stop else case, instance)
    gc.collect()
    watch = Watch()
    clock = Clock(progress=watch.report)
    clock._stop = watch
    timer = threading.Timer(case.limit, clock.stop)
    if stop:
        timer.start()
    try:
        outcome: Result | HitsetError = api.run(case.problem, instance, settings, clock)
    except HitsetError as error:
        outcome = error
    past = clock.elapsed - case.limit
    timer.cancel()
    watch.is_set()
    watch.report()
    return past, watch, outcome


def answer_of(outcome: Result | HitsetError) -> tuple[object, object]:
    """The seconds that the first reading of the solution takes, and its cost or value."""
    if isinstance(outcome, HitsetError):
        return "", f"{outcome!s:.40}"
    clock = Clock()
    len(outcome.solution)
    return round(clock.elapsed, 1), outcome.cost if outcome.value is None else outcome.value


def main() -> None:
    """One row per case."""
    arguments = parser(__doc__)
    arguments.add_argument("--edges", type=int, default=5_000_000)
    arguments.add_argument("--limits", type=float, nargs="+", default=[1, 3, 10])
    arguments.add_argument("--only", nargs="+", default=[""], metavar="WORD")
    arguments.add_argument("--all", action="store_true", help="every shape with every limit")
    arguments.add_argument("--stop", action="store_true", help="press Stop in place of the limit")
    given = arguments.parse_args()
    table = Table(
        f"{'Stop' if given.stop else 'Time limits'} on {given.edges:,} edges, in seconds",
        *("case", "limit", "past it", "longest without a look", "without progress"),
        *(f"within {ALLOWED:g} s", "listing the answer", "answer"),
        out=given.out,
    )
    for case in cases(given.limits, given.all):
        if any(word in case.name for word in given.only):
            past, watch, outcome = measure(case, given.edges, given.stop)
            kept = "yes" if max(past, watch.blind) <= ALLOWED else "NO"
            times = (round(seconds, 1) for seconds in (past, watch.blind, watch.silent))
            table.row(case.name, case.limit, *times, kept, *answer_of(outcome))
            del outcome  # or the next case runs beside this one's millions of lists


if __name__ == "__main__":
    main()
