"""Making a hitting set cheaper: redundant vertices leave, and a local search swaps the rest."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hitset.model import Clock, Hypergraph, ragged
from hitset.model.exact import as_floats
from hitset.model.ragged import Flags, Ints
from hitset.model.weights import cost_of, whole_weights
from hitset.runtime import rng
from hitset.runtime.slices import Runner
from hitset.search import row_weighting
from hitset.search.row_weighting import BEST_COST, IMPROVEMENTS, NEVER, WORK, State

# Work is counted in array entries visited. Either slice takes a few hundredths of a second.
PLAIN_SLICE = 50_000
COMPILED_SLICE = 5_000_000
_PLAIN_WORK = 300_000  # a search that ends sooner than this never loads the compiler


class LocalSearch:
    """A search that can be run in slices. Where it goes depends on the seed, not on the slices.

    >>> search = LocalSearch(Hypergraph([[0, 1], [1, 2]]), start=[0, 2])
    >>> search.run(Clock(), target=1), search.best.tolist()
    (True, [1])
    """

    def __init__(
        self, graph: Hypergraph, start: ArrayLike, seed: int = 0, long: bool = False
    ) -> None:
        """`start` is a hitting set, as vertex numbers. A `long` search is compiled at once."""
        self.graph = graph
        self._plain_until = 0 if long else _PLAIN_WORK - len(graph.members)
        wholes, self._unit = whole_weights(graph)
        if wholes.dtype == object:  # too fine for 64 bits: the search sees them rounded up
            coarse = int(wholes.sum()) // 2**52 + 1
            wholes, self._unit = -(-wholes // coarse), self._unit * coarse
        self._state = _first_state(graph, wholes.astype(np.int64), start, seed)
        work = PLAIN_SLICE, COMPILED_SLICE
        self._runner = Runner(row_weighting.search, [self._state], work, warm_up)
        self._tally = self._runner.views[0].tally

    @property
    def best(self) -> Ints:
        """The cheapest hitting set so far."""
        return np.flatnonzero(self._state.best)

    @property
    def cost(self) -> Fraction:
        """Its weight or size."""
        return cost_of(self.graph, self.best)

    @property
    def work(self) -> int:
        """How much has been done so far: a measure of time that is the same in every run."""
        return self._tally[WORK]

    @property
    def improvements(self) -> int:
        """How often the best answer has been bettered."""
        return self._tally[IMPROVEMENTS]

    def run(
        self,
        clock: Clock,
        *,
        target: float | Fraction = 0,
        work: float = math.inf,
        first: bool = False,
    ) -> bool:
        """Search on, and tell whether the answer improved.

        It ends with the clock, at a cost of `target`, after `work` more work or, if `first`,
        at the first improvement.
        """
        tally = self._tally
        before, end = tally[BEST_COST], self.work + work
        goal = max(0, math.floor(Fraction(target) / self._unit), before - 1 if first else 0)
        while tally[BEST_COST] > goal and self.work < end:
            if not (next_slice := self._runner.next_slice(clock, self.work >= self._plain_until)):
                break
            next_slice.run(int(min(end, self.work + next_slice.work)), goal)
        return tally[BEST_COST] < before


def hit_counts(graph: Hypergraph, picked: Flags) -> Ints:
    """For each edge, how many picked vertices it holds."""
    return ragged.reduced(np.add, graph.starts, picked.take(graph.members).astype(np.int32))


def redundant_vertices(graph: Hypergraph, picked: Flags, clock: Clock) -> Iterator[int]:
    """Vertices that can leave a hitting set one after another: heavy ones of low degree first."""
    hits = hit_counts(graph, picked)
    spare = picked.copy()
    spare[graph.members[np.repeat(hits == 1, graph.sizes)]] = False
    candidates = np.flatnonzero(spare)
    if not len(candidates):
        return
    weights = 1 if graph.weights is None else as_floats(graph.weights[candidates])
    order = np.argsort(-weights / (graph.degrees[candidates] + 1), kind="stable")
    starts, edges = graph.incidence
    for done, v in enumerate(candidates[order].tolist(), 1):
        own = edges[starts[v] : starts[v + 1]]
        if (hits[own] > 1).all():
            hits[own] -= 1
            yield v
        if done % 20_000 == 0:
            clock.report("Removing redundant vertices", done / len(candidates))
            if clock.over:
                return


def _first_state(graph: Hypergraph, weights: Ints, start: ArrayLike, seed: int) -> State:
    n, m, members = graph.n, graph.m, graph.members
    picked = np.zeros(n + 1, dtype=bool)
    picked[np.asarray(start, dtype=np.int64)] = True
    hits = hit_counts(graph, picked)
    if not hits.all():
        raise ValueError("a local search must start from a hitting set.")
    weight = np.append(weights, 0)
    cost = weight[picked].sum()
    hitters = ragged.reduced(np.bitwise_xor, graph.starts, members * picked.take(members))
    # At first nothing may leave, so any leaf below a node wins there; all losses are stale.
    winner = np.tile(np.arange(n + 1, dtype=np.int32), 2)
    for level in reversed(range(n.bit_length())):
        nodes = np.arange(1 << level, min(2 << level, n + 1))
        winner[nodes] = winner[2 * nodes]

    def per_vertex(value: Any, kind: type) -> Any:
        return np.full(n + 1, value, dtype=kind)

    return State(
        graph.starts.copy(),  # a copy is writable, so that one compiled version serves all
        members.copy(),
        *graph.incidence,
        weight=weight,
        per_weight=1 / np.maximum(weight, 1e-30),
        picked=picked,
        best=picked.copy(),
        hits=hits.astype(np.int32),
        hitters=hitters.astype(np.int32),
        urgency=np.ones(m, dtype=np.int64),
        score=np.bincount(hitters[hits == 1], minlength=n + 1).astype(np.int64),
        moved=per_vertex(0, np.int64),
        welcome=per_vertex(True, bool),
        missed=np.zeros(m, dtype=np.int32),
        place=np.zeros(m, dtype=np.int32),
        strayed=per_vertex(0, np.int32),
        has_strayed=per_vertex(False, bool),
        loss=per_vertex(NEVER, np.float64),
        winner=winner,
        stale=np.arange(n + 1, dtype=np.int32),
        is_stale=per_vertex(True, bool),
        tally=np.array([cost, cost, 0, 0, n + 1, 0, 0, 0, n], dtype=np.int64),
        random=rng.seeded(seed),
    )


def warm_up() -> None:
    """Compile the search, or load it from the cache."""
    row_weighting.search.compiled(LocalSearch(Hypergraph([[0]]), [0])._state, 0, 0)
