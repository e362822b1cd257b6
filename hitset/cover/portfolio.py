"""Which search runs when. A "second" here is an amount of work, so runs can be repeated exactly."""

import math
from collections.abc import Callable
from itertools import product
from typing import Protocol

import numpy as np

from hitset.cover.attempt import Attempt
from hitset.cover.exact import clique
from hitset.cover.exact.branching import BranchAndReduce
from hitset.cover.exact.maxsat import SecondCore
from hitset.cover.local_search import IteratedSearch, WeightingSearch
from hitset.cover.piece import Piece
from hitset.model import Clock, Graph
from hitset.model.ragged import Ints

# The seconds that each search gets in one round of `in_rounds`.
FOR_PROOF = {"swaps": 0.02, "clique": 0.3, "weighting": 0.04, "branch": 0.02}
FOR_SIZE = {"swaps": 0.15, "clique": 0.15, "weighting": 0.15}
_SMALL = 100  # vertices: up to here branch-and-reduce goes first, since it needs no compiler
_MOST_BRANCHED = 1_000  # vertices: past this, one of its nodes takes a whole round

STAGES = {
    "swaps": "Iterated local search",
    "weighting": "Local search with edge weights",
    "branch": "Branch-and-reduce",
    "clique": "Clique search",
}


class Search(Protocol):
    """Anything that works on a piece, and tells it what it finds."""

    def run(self, seconds: float, clock: Clock) -> None:
        """Go on from where it was."""


class Searches:
    """The searches of one attempt. Each is set up when it first runs."""

    def __init__(self, attempt: Attempt, seed: int, watch_swaps: bool = False) -> None:
        self.attempt, self.clock = attempt, attempt.clock
        self._begun: dict[tuple[str, Piece], Search] = {}
        self._kinds: dict[str, Callable[[Piece], Search]] = {
            "swaps": lambda piece: IteratedSearch(piece, seed, watch_swaps),
            "weighting": lambda piece: WeightingSearch(piece, seed),
            "branch": BranchAndReduce,
            "clique": clique.CliqueSearch,
        }

    def run(self, kind: str, seconds: float = math.inf, piece: Piece | None = None) -> None:
        """Run one kind of search on a piece or, with none given, on each open piece in turn."""
        attempt, clock = self.attempt, self.clock
        for each in [piece] if piece else attempt.open:
            if clock.over or each.solved or not self.fits(kind, len(each.vertices)):
                continue
            clock.report(STAGES[kind], clock.elapsed / (clock.elapsed + clock.left + 1e-9) or None)
            if (kind, each) not in self._begun:
                self._begun[kind, each] = self._kinds[kind](each)
            self._begun[kind, each].run(seconds, clock)

    def run_on_input(self, seconds: float = math.inf) -> None:
        """The clique search on the graph as it was before the rules."""
        attempt = self.attempt
        if not attempt.residual.done:
            self.run("clique", seconds)
        elif attempt.open and self.fits("clique", int((attempt.graph.degrees > 0).sum())):
            attempt.input.cover = attempt.cover()
            self.run("clique", seconds, attempt.input)

    def fits(self, kind: str, n: int) -> bool:
        """Whether that search can take on a piece of n vertices."""
        if kind == "clique":
            return self.attempt.roomy and n <= clique.MOST_VERTICES
        return self.attempt.roomy or kind != "branch"


class _Until(Clock):
    """A clock that is also over for as long as something else needs attention."""

    def __init__(self, clock: Clock, interrupted: Callable[[], bool]) -> None:
        vars(self).update(vars(clock))
        self._interrupted = interrupted

    @property
    def over(self) -> bool:
        return super().over or self._interrupted()


def five_phases(attempt: Attempt, seed: int, limit: float) -> None:
    """The paper's portfolio. From a limit of five minutes up, phases are as long as there."""
    short, long = min(1, limit / 60), min(30, limit / 10)
    searches = Searches(attempt, seed)
    searches.run("swaps", 2 * short)
    searches.run("branch", short)
    searches.run("clique", short)
    searches.run_on_input(short)
    searches.run("branch", long)
    searches.run_on_input()
    searches.run("clique")  # only if the input is too large for the clique search
    searches.run("branch")  # and only if the kernel is too


def in_rounds(attempt: Attempt, seed: int, shares: dict[str, float]) -> None:
    """The paper's parts and row weighting take turns, while MaxSAT runs on the second core."""
    searches, clock = Searches(attempt, seed), attempt.clock
    for piece in attempt.open:
        if len(piece.vertices) <= _SMALL:
            searches.run("swaps", 0.002, piece)
            searches.run("branch", 0.1, piece)
    if not attempt.open or clock.over:
        return
    with SecondCore(attempt) as maxsat:
        searches.clock = _Until(clock, maxsat.has_cover)
        while attempt.open and not clock.over:
            for piece, (kind, seconds) in product(attempt.open, shares.items()):
                if kind != "branch" or len(piece.vertices) <= _MOST_BRANCHED:
                    searches.run(kind, seconds, piece)
                if maxsat.collect():
                    return


def minimum_cover(graph: Graph, clock: Clock, seed: int = 0) -> tuple[Ints, int]:
    """A vertex cover, in vertex numbers, and a lower bound. They meet unless the time runs out.

    Weights are not read, and no trace is kept.

    >>> cover, lower = minimum_cover(Graph.from_pairs("abcd", [(0, 1), (1, 2), (1, 3)]), Clock())
    >>> cover.tolist(), lower
    ([1], 1)
    """
    attempt = Attempt(graph, clock)
    in_rounds(attempt, seed, FOR_PROOF)
    return np.array(sorted(attempt.cover()), dtype=np.int64), attempt.lower
