"""The linear program: the cheapest x in [0, 1] that puts at least `need` on each row."""

from typing import Any, NamedTuple, Self

import numpy as np

from hitset.model import HitsetError, Hypergraph, ragged
from hitset.model.ragged import Floats, Ints


class Rows(NamedTuple):
    """Sets of vertices; every hitting set holds at least `needs[i]` vertices of set i."""

    starts: Ints
    members: Ints
    needs: Ints

    @classmethod
    def of_edges(cls, graph: Hypergraph) -> Self:
        """The plain LP's rows: each edge needs one vertex."""
        return cls(graph.starts, graph.members, np.ones(graph.m, dtype=np.int64))

    @property
    def sizes(self) -> Ints:
        """The size of each row."""
        return np.diff(self.starts)

    def taken(self, which: Ints) -> "Rows":
        """The given rows alone."""
        return Rows(*ragged.take_rows(self.starts, self.members, which), self.needs[which])

    def joined(self, *others: "Rows") -> "Rows":
        """These rows, and then the others."""
        every = (self, *others)
        return Rows(
            ragged.starts_of(np.concatenate([rows.sizes for rows in every])),
            np.concatenate([rows.members for rows in every]),
            np.concatenate([rows.needs for rows in every]),
        )

    def shortfall(self, x: Floats) -> Floats:
        """By how much x misses each row's need."""
        return self.needs - np.add.reduceat(x[self.members], self.starts[:-1])


def highs_model(costs: Floats, rows: Rows) -> Any:
    """The program, loaded into a silent HiGHS."""
    import highspy

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    n, m = len(costs), len(rows.needs)
    highs.addVars(n, np.zeros(n), np.ones(n))
    highs.changeColsCost(n, np.arange(n, dtype=np.int32), costs)
    entries = len(rows.members)
    highs.addRows(
        m, rows.needs, np.full(m, np.inf), entries, rows.starts[:-1], rows.members, np.ones(entries)
    )
    return highs


def solve_with_highs(costs: Floats, rows: Rows, solver: str = "simplex") -> tuple[Floats, Floats]:
    """An optimal x, and the dual value of each row. `solver` is "simplex" or "ipm"."""
    highs = highs_model(costs, rows)
    highs.setOptionValue("solver", solver)
    highs.run()
    solution = highs.getSolution()
    if not (solution.value_valid and solution.dual_valid):
        status = highs.modelStatusToString(highs.getModelStatus())
        raise HitsetError(f"HiGHS could not solve the LP: {status}.")
    return np.clip(solution.col_value, 0, 1), np.maximum(solution.row_dual, 0)
