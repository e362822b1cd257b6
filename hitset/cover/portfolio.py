"""Which search runs when. A "second" here is an amount of work, so runs can be repeated exactly."""

import math
from collections.abc import Callable
from itertools import product
from typing import Protocol

import numpy as np

from hitset.cover.component import Component, Log
from hitset.cover.exact import clique
from hitset.cover.exact.branching import BranchAndReduce
from hitset.cover.exact.maxsat import MaxSatProcess
from hitset.cover.local_search import IteratedSearch, WeightingSearch, greedy_cover
from hitset.cover.state import SolverState
from hitset.model import Clock, Graph
from hitset.model.ragged import Ints
from hitset.search.proofs import Proof

# The seconds that each search gets in one round of `in_rounds`.
FOR_PROOF = {"swaps": 0.02, "clique": 0.3, "weighting": 0.04, "branch": 0.02}
FOR_SIZE = {"swaps": 0.15, "clique": 0.15, "weighting": 0.15}
_SMALL = 100  # vertices: up to here branch-and-reduce goes first, since it needs no compiler
_MOST_BRANCHED = 1_000  # vertices: past this, one of its nodes takes a whole round
_MOST_PROVEN = 500  # vertices: on more, the clique search seldom ends within a proof's limit

STAGES = {
    "swaps": "Iterated local search",
    "weighting": "Local search with edge weights",
    "branch": "Branch-and-reduce",
    "clique": "Clique search",
}


class Search(Protocol):
    """Anything that works on a component, and records there what it finds."""

    def run(self, seconds: float, clock: Clock) -> None:
        """Go on from where it was."""


class Searches:
    """The searches of one run. Each is set up when it first runs."""

    def __init__(self, state: SolverState, seed: int, watch_swaps: bool = False) -> None:
        self.state, self.clock = state, state.clock
        self._begun: dict[tuple[str, Component], Search] = {}
        self._kinds: dict[str, Callable[[Component], Search]] = {
            "swaps": lambda component: IteratedSearch(component, seed, watch_swaps),
            "weighting": lambda component: WeightingSearch(component, seed),
            "branch": BranchAndReduce,
            "clique": clique.CliqueSearch,
        }

    def run(self, kind: str, seconds: float = math.inf, component: Component | None = None) -> None:
        """Run one kind of search on a component or, with none given, on each open one in turn."""
        state, clock = self.state, self.clock
        for each in [component] if component else state.open:
            if clock.over or each.solved or not self.fits(kind, len(each.vertices)):
                continue
            clock.tick(STAGES[kind])
            if (kind, each) not in self._begun:
                self._begun[kind, each] = self._kinds[kind](each)
            self._begun[kind, each].run(seconds, clock)

    def run_on_input(self, seconds: float = math.inf) -> None:
        """The clique search on the graph as it was before the rules."""
        state = self.state
        if not state.residual.done:
            self.run("clique", seconds)
        elif state.open and self.fits("clique", int((state.graph.degrees > 0).sum())):
            state.input.cover = state.cover()
            self.run("clique", seconds, state.input)

    def fits(self, kind: str, n: int) -> bool:
        """Whether that search can take on a component of n vertices."""
        if kind == "clique":
            return self.state.uses_sets and n <= clique.MOST_VERTICES
        return self.state.uses_sets or kind != "branch"


class _Until(Clock):
    """A clock that is also over for as long as something else needs attention."""

    def __init__(self, clock: Clock, interrupted: Callable[[], bool]) -> None:
        vars(self).update(vars(clock))
        self._interrupted = interrupted

    @property
    def over(self) -> bool:
        return super().over or self._interrupted()


def five_phases(state: SolverState, seed: int, limit: float) -> None:
    """The paper's portfolio. From a limit of five minutes up, phases are as long as there."""
    short, long = min(1, limit / 60), min(30, limit / 10)
    searches = Searches(state, seed)
    searches.run("swaps", 2 * short)
    searches.run("branch", short)
    searches.run("clique", short)
    searches.run_on_input(short)
    searches.run("branch", long)
    searches.run_on_input()
    searches.run("clique")  # only if the input is too large for the clique search
    searches.run("branch")  # and only if the kernel is too


def in_rounds(state: SolverState, seed: int, shares: dict[str, float]) -> None:
    """The paper's parts and row weighting take turns, while MaxSAT runs in a child process."""
    searches, clock = Searches(state, seed), state.clock
    for component in state.open:
        if len(component.vertices) <= _SMALL:
            searches.run("swaps", 0.002, component)
            searches.run("branch", 0.1, component)
    if not state.open or clock.over:
        return
    with MaxSatProcess(state) as maxsat:
        searches.clock = _Until(clock, maxsat.has_cover)
        while state.open and not clock.over:
            for component, (kind, seconds) in product(state.open, shares.items()):
                if kind != "branch" or len(component.vertices) <= _MOST_BRANCHED:
                    searches.run(kind, seconds, component)
                if maxsat.collect():
                    return


def minimum_cover(graph: Graph, clock: Clock, seed: int = 0) -> tuple[Ints, int]:
    """A vertex cover, in vertex numbers, and a lower bound. They meet unless the time runs out.

    Weights are not read, and no trace is kept.

    >>> cover, lower = minimum_cover(Graph.from_pairs("abcd", [(0, 1), (1, 2), (1, 3)]), Clock())
    >>> cover.tolist(), lower
    ([1], 1)
    """
    state = SolverState(graph, clock)
    in_rounds(state, seed, FOR_PROOF)
    return np.array(sorted(state.cover()), dtype=np.int64), state.lower


def proven_cover(graph: Graph, known: Ints | None, clock: Clock) -> tuple[Ints, int, Proof | None]:
    """As `minimum_cover`, with the clique search's proof. That is empty if it grew too long.

    Every vertex has an edge. `known` is a cover.
    """
    if graph.n > _MOST_PROVEN:
        return *minimum_cover(graph, clock), None
    component = Component.all_of(graph, Log(proving=True))
    component.cover = set((greedy_cover(graph) if known is None else known).tolist())
    search, phase, work = clique.CliqueSearch(component), clock.within(clock.left / 2), 0.0
    while search.is_proving and not (component.solved or phase.over):
        search.run(0.1, phase)
        work += 0.1
    if not component.solved:  # it may be near its end, so it gets as much again
        search.run(work, phase)
    proof = (component.proof or None) if search.is_proving else []
    if component.solved:
        return np.array(sorted(component.cover)), component.lower, proof
    return *minimum_cover(graph, clock), proof
