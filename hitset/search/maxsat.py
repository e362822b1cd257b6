"""Core-guided MaxSAT, one SAT call at a time. No other module touches PySAT's RC2.

A core is a set of soft clauses that cannot all hold. Each core raises the lower bound on the
weight that must be given up, and is then relaxed. Variables count from 1.
"""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import Any, Self

import numpy as np

from hitset.model.ragged import Flags

CADICAL, GLUCOSE = "cadical195", "g4"
_MINIMISING_CONFLICTS = 100  # for one try to leave a literal out of a core

Clause = list[int]


class Status(Enum):
    """How one SAT call ended."""

    SATISFIABLE = auto()
    UNSATISFIABLE = auto()
    UNKNOWN = auto()  # it proves nothing, as when the budget ran out


class Sat:
    """A SAT solver that keeps what it has learnt from call to call."""

    def __init__(self, oracle: Any) -> None:
        self._oracle = oracle

    @classmethod
    def of(cls, clauses: Iterable[Clause]) -> "Sat":
        """CaDiCaL on these clauses."""
        from pysat.solvers import Solver

        return cls(Solver(CADICAL, bootstrap_with=clauses))

    @property
    def conflicts(self) -> int:
        """How many all calls have met: a measure of time that is the same in every run."""
        return self._oracle.accum_stats()["conflicts"]

    def add(self, clause: Clause) -> None:
        """One more hard clause."""
        self._oracle.add_clause(clause)

    def solve(self, conflicts: int | None = None) -> Status:
        """One call, within a budget of conflicts if one is given."""
        return self._call([], conflicts)

    def model(self, variables: int) -> Flags:
        """After SATISFIABLE: which of the first variables are true. Variable v is at v - 1."""
        literals = np.array(self._oracle.get_model() or [], dtype=np.int64)[:variables]
        return np.pad(literals > 0, (0, variables - len(literals)))

    def _call(self, assumed: list[int], conflicts: int | None) -> Status:
        self._oracle.conf_budget(-1 if conflicts is None else conflicts)  # or an old one holds
        # Expecting an interrupt lets other threads run, such as the one that ends an orphan.
        holds = self._oracle.solve_limited(assumed, expect_interrupt=conflicts is None)
        if holds is None:
            return Status.UNKNOWN
        return Status.SATISFIABLE if holds else Status.UNSATISFIABLE

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._oracle.delete()


class MaxSat(Sat):
    """The least weight of soft clauses to give up, so that the rest and all hard ones hold.

    >>> with MaxSat(2, [[1, 2]], [([-1], 3), ([-2], 2)]) as search:
    ...     search.solve().name, search.solve().name, search.lower, search.model(2).tolist()
    ('UNSATISFIABLE', 'SATISFIABLE', 2, [False, True])
    """

    def __init__(
        self,
        variables: int,
        hard: list[Clause],
        soft: Iterable[tuple[Clause, int]],
        *,
        solver: str = CADICAL,
        minimise_cores: bool = False,
        stratum: int = 0,
    ) -> None:
        """`soft` pairs clauses with weights. Those heavier than `stratum` are assumed first,
        since their cores prove most. The hard clauses must be satisfiable.
        """
        from pysat.examples.rc2 import RC2
        from pysat.formula import WCNF

        formula = WCNF()
        formula.hard, formula.nv = hard, variables
        for clause, weight in soft:
            formula.append(clause, weight=weight)
        # RC2's own way to minimise a core has no budget with CaDiCaL.
        own_way = minimise_cores and solver == CADICAL
        kind = type("RC2", (RC2,), {"minimize_core": _minimise}) if own_way else RC2
        self._rc2 = kind(formula, solver=solver, minz=minimise_cores)
        self._stratum = stratum
        super().__init__(self._rc2.oracle)

    @property
    def lower(self) -> int:
        """At least this weight must be given up."""
        return self._rc2.cost

    def detect_at_most_ones(self) -> None:
        """Find groups of soft clauses of which at most one can hold: cores that need no search."""
        self._rc2.adapt_am1()

    def add_at_most_ones(self, groups: Iterable[Sequence[int]]) -> None:
        """The same for known, disjoint groups of the literals of soft unit clauses."""
        for group in groups:
            self._rc2.process_am1(list(group))
        self._rc2.filter_assumps()
        self._rc2.sels_set = set(self._rc2.sels)

    def solve(self, conflicts: int | None = None) -> Status:
        """One call. SATISFIABLE: `model` gives up just `lower`, and so is optimal.
        UNSATISFIABLE: a core has raised `lower`. UNKNOWN: call again.
        """
        rc2 = self._rc2
        soft = rc2.sels + rc2.sums
        assumed = [s for s in soft if rc2.wght[s] > self._stratum] if self._stratum else soft
        status = self._call(assumed, conflicts)
        if status is Status.UNSATISFIABLE:
            rc2.get_core()
            rc2.process_core()
        elif status is Status.SATISFIABLE and len(assumed) < len(soft):
            self._stratum = max(rc2.wght[s] for s in soft if rc2.wght[s] <= self._stratum) // 2
            return Status.UNKNOWN
        return status

    def __exit__(self, *_: object) -> None:
        self._rc2.delete()


def _minimise(rc2: Any) -> None:
    """Leave out of the core each literal that a short call shows it does not need."""
    for literal in sorted(rc2.core, key=rc2.wght.get) if len(rc2.core) > 1 else ():
        if literal in rc2.core:
            rest = [other for other in rc2.core if other != literal]
            rc2.oracle.conf_budget(_MINIMISING_CONFLICTS)
            if rc2.oracle.solve_limited(rest) is False:
                rc2.core = rc2.oracle.get_core()
