"""Core-guided MaxSAT (OLL) for hitting set, one SAT call at a time, with a proof.

Variable v + 1 is true when vertex v is picked, and each edge is a clause. The SAT solver is asked
whether all variables that cost something can be false. If not, it names a core: some of which one
must be true. That one is added to the lower bound, and each further one is charged to a counter,
a new variable for "at least 2 of the core", then "at least 3", and so on.

The refinements are those of RC2 (Ignatiev, Morgado and Marques-Silva). RC2 itself leaves no proof.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from itertools import chain, islice
from typing import Self

import numpy as np

from hitset.model.ragged import Flags
from hitset.search.proof_log import ProofLog
from hitset.search.proofs import Proof, packed

_MINIMISING_CONFLICTS = 100  # for one try to leave a variable out of a core
_EXHAUSTING_CONFLICTS = 2_000  # for one try to show that a counter is true by itself
# A solver of its own pays for a core with few vertices beneath it, among many in all.
_MOST_NEARBY, _LEAST_IN_ALL = 400, 1_000
_MOST_MARKED = 200  # vertices that a core's step shows

Clause = list[int]
Count = tuple[tuple[int, ...], int]  # some variables, and how many of them are true at least


class Status(Enum):
    """How one SAT call ended."""

    SATISFIABLE = auto()
    UNSATISFIABLE = auto()
    UNKNOWN = auto()  # it proves nothing, as when the budget ran out


class Sat:
    """CaDiCaL, which keeps what it has learnt from call to call."""

    def __init__(self, clauses: Iterable[Clause] = ()) -> None:
        from pysat.solvers import Cadical195

        self._oracle = Cadical195(bootstrap_with=list(clauses))
        self._orders = 0  # clauses and calls since then

    @property
    def conflicts(self) -> int:
        """How many all calls have met: a measure of time that is the same in every run."""
        return self._oracle.accum_stats()["conflicts"]

    def add(self, clause: Clause) -> None:
        """One more clause."""
        self._oracle.add_clause(clause)
        self._orders += 1

    def solve(self, conflicts: int | None = None) -> Status:
        """One call, within a budget of conflicts if one is given."""
        return self._call([], conflicts)

    def model(self, variables: int) -> Flags:
        """After SATISFIABLE: which of the first variables are true. Variable v is at v - 1."""
        literals = np.array(self._oracle.get_model() or [], dtype=np.int64)[:variables]
        return np.pad(literals > 0, (0, variables - len(literals)))

    def _call(self, false: Iterable[int], conflicts: int | None) -> Status:
        self._oracle.conf_budget(-1 if conflicts is None else conflicts)  # or an old one holds
        self._orders += 1
        holds = self._oracle.solve_limited([-variable for variable in false])
        if holds is None:
            return Status.UNKNOWN
        return Status.SATISFIABLE if holds else Status.UNSATISFIABLE

    def close(self) -> None:
        """Free the solver."""
        self._oracle.delete()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class MaxSat(Sat):
    """The least weight of vertices that hit all edges.

    >>> with MaxSat([3, 2], [[0, 1]]) as search:
    ...     while search.solve() is not Status.SATISFIABLE:
    ...         pass
    ...     search.lower, search.model(2).tolist(), [step["rule"] for step in search.proof()]
    (2, [False, True], ['lemmas', 'core'])
    """

    def __init__(
        self,
        weights: Sequence[int],
        edges: Iterable[Iterable[int]],
        *,
        logged: bool = True,
        exhaust: bool = False,
    ) -> None:
        """Vertex v weighs `weights[v]`. No edge is empty. To `exhaust` cores is to try whether
        each new counter is true by itself. That is slower on most instances, and wins on some.
        """
        super().__init__()
        self._log = ProofLog(self._oracle) if logged else None
        self._n, self._exhaust, self.lower = len(weights), exhaust, 0
        self._cost = {v + 1: weight for v, weight in enumerate(weights) if weight}
        self._stratum = max(weights, default=0) // 2  # dearer variables go first: they prove most
        self._counters: dict[Count, int] = {}
        self._counted: list[tuple[int, ...]] = [()] * (self._n + 1)  # by each variable
        # Under each vertex the edges that start with it, and under each counter its definition.
        self._clauses: defaultdict[int, list[Clause]] = defaultdict(list)
        self._span = [1] * (self._n + 1)  # about how many vertices each variable depends on
        self._next: dict[int, tuple[Count, int]] = {}  # what follows a counter, and its cost
        self._put_off: list[tuple[Count, int]] = []
        self._cores: list[tuple[tuple[int, ...], int]] = []  # each with what it adds
        self._evident: list[int] = []  # lemmas that the log lacks
        for edge in edges:
            self.add_edge(edge)

    def add_edge(self, edge: Iterable[int]) -> None:
        """One more edge to hit. All cores still hold."""
        self.add(clause := [v + 1 for v in edge])
        self._clauses[clause[0]].append(clause)

    def add_cliques(self, cliques: Iterable[Sequence[int]]) -> None:
        """At the start: disjoint sets in which every two vertices are an edge. Each is a chain of
        cores that need no search: a or b, then both of these or c, and so on.
        """
        for clique in cliques:
            costly = (v + 1 for v in clique if v + 1 in self._cost)
            variables = sorted(costly, key=self._cost.__getitem__, reverse=True)
            for variable in variables[1:]:
                self._take_core((variables[0], variable), evident=True)
                variables[0] = self._charge(*self._put_off.pop())

    def solve(self, conflicts: int | None = None) -> Status:
        """SATISFIABLE: `model` weighs just `lower`, and so is optimal.
        UNSATISFIABLE: a core has raised `lower`. UNKNOWN: call again.
        """
        assumed = [variable for variable, cost in self._cost.items() if cost > self._stratum]
        status = self._call(assumed, conflicts)
        if status is Status.UNSATISFIABLE:
            self._take_core(self._minimised())
        elif status is Status.SATISFIABLE and self._put_off:
            return self._charge_counters()
        elif status is Status.SATISFIABLE and len(assumed) < len(self._cost):
            self._stratum = max(cost for cost in self._cost.values() if cost <= self._stratum) // 2
            return Status.UNKNOWN
        if self._log:
            self._log.keep_within_limit()
        return status

    def proof(self) -> Proof:
        """Why no hitting set weighs less than `lower`. Empty if that is too long, or not logged."""
        lemmas = self._log.lemmas(self._orders) if self._log else None
        if lemmas is None:
            return []
        counters = [number for variables, k in self._counters for number in (k, *variables, 0)]
        if (texts := packed(np.array(counters), np.append(lemmas, self._evident))) is None:
            return []
        opening = {"rule": "lemmas", "mark": list(range(self._n)), "cores": len(self._cores)}
        steps = [opening | {"counters": texts[0], "lemmas": texts[1]}]
        proves = 0
        for core, weight in self._cores:
            proves += weight
            fresh = [variable - 1 for variable in core if variable <= self._n]
            step = {"rule": "core", "of": list(core), "mark": self._beneath(core)}
            steps.append(step | {"fresh": len(fresh), "adds": weight, "proves": proves})
        return steps

    def close(self) -> None:
        """Free the solver and its log."""
        super().close()
        if self._log:
            self._log.close()

    def _minimised(self) -> tuple[int, ...]:
        """The last call's core, less each variable that a short call shows it does not need."""
        core = [-literal for literal in self._oracle.get_core()]
        if len(core) == 1:
            return tuple(core)
        is_local = sum(self._span[variable] for variable in core) <= _MOST_NEARBY
        doubtful = self._doubtful(core) if is_local and self._n >= _LEAST_IN_ALL else core
        for variable in sorted(doubtful, key=lambda v: (self._cost[v], -self._span[v])):
            if len(core) > 1 and variable in core:
                rest = (other for other in core if other != variable)
                if self._call(rest, _MINIMISING_CONFLICTS) is Status.UNSATISFIABLE:
                    core = [-literal for literal in self._oracle.get_core()]
        return tuple(core)

    def _doubtful(self, core: list[int]) -> list[int]:
        """The variables that a core may not need. Most are needed, which a solver with just the
        clauses beneath the core shows far sooner: all other variables can be true.
        """
        nearby, number = list(core), {variable: i for i, variable in enumerate(core, 1)}
        for counter in (variable for variable in nearby if variable > self._n):  # `nearby` grows
            for variable in map(abs, chain.from_iterable(self._clauses[counter])):
                if variable not in number:
                    nearby.append(variable)
                    number[variable] = len(nearby)
        number |= {-variable: -i for variable, i in number.items()}
        renamed = (
            [number.get(x, 0) for x in clause] for v in nearby for clause in self._clauses[v]
        )
        with Sat(clause for clause in renamed if all(clause)) as small:
            places = range(1, len(core) + 1)
            rests = ((j for j in places if j != i) for i in places)
            tries = (small._call(rest, _MINIMISING_CONFLICTS) for rest in rests)
            return [v for v, end in zip(core, tries, strict=True) if end is not Status.SATISFIABLE]

    def _take_core(self, core: tuple[int, ...], evident: bool = False) -> None:
        """Its counters are put off until the other variables have no core left, so that cores
        stay small and apart. An `evident` core follows from the edges by unit propagation.
        """
        if self._log and evident:
            self._evident += 1, self._counter(core, 1), 0
        elif self._log:  # CaDiCaL logs no core, but asked about "at least 1 of it", it learns that
            self._call([self._counter(core, 1)], None)
        weight = min(self._cost[variable] for variable in core)
        self.lower += weight
        self._cores.append((core, weight))
        for variable in core:
            self._cost[variable] -= weight
            if not self._cost[variable]:
                del self._cost[variable]
            if variable in self._next:
                self._put_off.append(self._next.pop(variable))
        if len(core) > 1:
            self._put_off.append(((core, 2), weight))

    def _charge_counters(self) -> Status:
        """Bring in the counters that were put off."""
        before = self.lower
        while self._put_off:
            count, weight = self._put_off.pop(0)
            counter, tried = self._charge(count, weight), self._exhaust and len(count[0]) > 2
            if tried and self._call([counter], _EXHAUSTING_CONFLICTS) is Status.UNSATISFIABLE:
                self._take_core((counter,))
        # The solver finds cores among its first assumptions, so these should be the most local.
        self._cost = dict(sorted(self._cost.items(), key=lambda item: self._span[item[0]]))
        return Status.UNSATISFIABLE if self.lower > before else Status.UNKNOWN

    def _charge(self, count: Count, weight: int) -> int:
        variables, k = count
        counter = self._counter(variables, k)
        self._cost[counter] = weight
        if k < len(variables):
            self._next[counter] = (variables, k + 1), weight
        return counter

    def _counter(self, variables: tuple[int, ...], k: int) -> int:
        """A variable that is true if at least k of these are: a totalizer, built on demand."""
        if len(variables) == 1:
            return variables[0]
        if (variables, k) not in self._counters:
            left, right = variables[: len(variables) // 2], variables[len(variables) // 2 :]
            ways = [
                [-self._counter(half, j) for half, j in ((left, i), (right, k - i)) if j]
                for i in range(max(0, k - len(right)), min(k, len(left)) + 1)
            ]
            self._counters[variables, k] = counter = len(self._counted)
            self._counted.append(variables)
            self._span.append(sum(self._span[variable] for variable in variables))
            for way in ways:
                self.add(clause := [*way, counter])
                self._clauses[counter].append(clause)
        return self._counters[variables, k]

    def _beneath(self, core: tuple[int, ...]) -> list[int]:
        """The vertices in a core, and then those that its counters count."""
        seen, level = dict.fromkeys(core), list(core)
        while level and len(seen) < 2 * _MOST_MARKED:
            below = dict.fromkeys(chain.from_iterable(self._counted[v] for v in level))
            level = [variable for variable in below if variable not in seen]
            seen |= below
        return list(islice((v - 1 for v in seen if v <= self._n), _MOST_MARKED))
