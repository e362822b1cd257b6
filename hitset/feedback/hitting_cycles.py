"""The iterative hitting set: hit the cycles known so far, and look for cycles that were missed.

Every feedback vertex set hits the family, so the family's optimum is a lower bound. A least
hitting set that leaves no cycle is therefore a least feedback vertex set.
"""

from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import compress, islice

import numpy as np

from hitset.feedback.cycle_packing import cliques
from hitset.feedback.cycles import induced_cycles, induced_triangles
from hitset.feedback.progress import Progress
from hitset.feedback.residual import Residual
from hitset.model import Clock, Hypergraph
from hitset.search.local_search import LocalSearch
from hitset.search.maxsat import MaxSat, Status
from hitset.search.proofs import Proof, packed, placed

MOST_TRIANGLES = 200_000  # any others are found when they are missed
MOST_REGROUPINGS = 100
MOST_SHOWN = 200  # cycles in one step
WORK_A_MEMBER, WORK_A_VERTEX = 100, 4000  # one local search stays within both


class Family:
    """A growing family of cycles, with one MaxSAT search that keeps what it has learnt.

    A core is a set of vertices that cannot all stay out. It holds for any larger family too.
    """

    def __init__(self, graph: Residual, cycles: Sequence[Sequence[int]], seed: int) -> None:
        self._vertices = vertices = list(graph.succ)
        self._seed = seed
        self._number = {v: i for i, v in enumerate(vertices)}
        self.cycles = list(cycles)
        self._maxsat = MaxSat([1] * len(vertices), map(self._numbered, cycles))
        # Two-way cliques are cores that need no search. Good ones leave the solver less to prove.
        groups = cliques(graph, min(MOST_REGROUPINGS, len(graph) // 10), seed, Clock())
        self._maxsat.add_cliques(map(self._numbered, groups))

    @property
    def lower(self) -> int:
        """No hitting set is smaller."""
        return self._maxsat.lower

    def add(self, cycle: Sequence[int]) -> None:
        """One more cycle to hit."""
        self.cycles.append(cycle)
        self._maxsat.add_edge(self._numbered(cycle))

    def hit(self) -> list[int] | None:
        """A hitting set of `lower` vertices. None if `lower` rose, or the call proved nothing."""
        if self._maxsat.solve() is not Status.SATISFIABLE:
            return None
        return list(compress(self._vertices, self._maxsat.model(len(self._vertices))))

    def repair(self, old: list[int], missed: list[list[int]]) -> list[int] | None:
        """A hitting set as small as `old`, which misses the newest cycles, by local search."""
        start = {*old}
        for cycle in missed:
            if start.isdisjoint(cycle):
                start.add(cycle[0])
        family = Hypergraph(self.cycles, vertices=self._vertices)
        search = LocalSearch(family, [self._number[v] for v in start], self._seed)
        work = min(WORK_A_MEMBER * len(family.members), WORK_A_VERTEX * family.n)
        search.run(Clock(), target=len(old), work=work)
        return [self._vertices[i] for i in search.best] if search.cost <= len(old) else None

    def proof(self) -> Proof:
        """Of `lower`. Its first step also lists the cycles. Empty if it is too long."""
        rows = [v + 1 for cycle in self.cycles for v in (*self._numbered(cycle), -1)]
        if not ((proof := self._maxsat.proof()) and (texts := packed(np.array(rows)))):
            return []
        proof[0]["family"] = texts[0]
        return [step for step, _ in placed(proof, self._vertices, 0)]

    def close(self) -> None:
        """Free the solver."""
        self._maxsat.close()

    def _numbered(self, cycle: Sequence[int]) -> list[int]:
        return [self._number[v] for v in cycle]


def hit_cycles(graph: Residual, upper: int, seed: int) -> Iterator[Progress]:
    """Go on until an answer, or the known size `upper`, meets the bound. It reads no clock."""
    pairs = graph.two_way_pairs()
    triangles = list(islice(induced_triangles(graph), MOST_TRIANGLES))
    with closing(Family(graph, [*pairs, *triangles], seed)) as family:
        shown = family.cycles[:MOST_SHOWN]
        counts = {"pairs": len(pairs), "triangles": len(triangles)}
        yield Progress({"rule": "short-cycles", "rows": shown, **counts}, family.lower)
        yield from _rounds(graph, family, upper)
        yield Progress(proof=family.proof())


def _rounds(graph: Residual, family: Family, upper: int) -> Iterator[Progress]:
    picked: list[int] | None = None
    while True:
        rule = "hit" if picked is None else "repair"
        while picked is None and family.lower < upper:
            if (picked := family.hit()) is None:
                yield Progress(lower=family.lower)
        if picked is None:
            yield Progress({"rule": "meet", "undo": 0, "cycles": len(family.cycles)}, upper)
            return
        missed = list(induced_cycles(graph.without(picked)))
        step = {"rule": rule, "undo": 0, "pick": picked, "cycles": len(family.cycles)}
        yield Progress(step | {"acyclic": not missed}, family.lower, None if missed else picked)
        if not missed:
            return
        for cycle in missed:
            family.add(cycle)
            yield Progress({"rule": "cycle", "cycle": cycle, "cycles": len(family.cycles)})
        picked = family.repair(picked, missed)
