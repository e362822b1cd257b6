"""The linear program: the cheapest x in [0, 1] that puts at least `need` on each row."""

from typing import NamedTuple, Self

import numpy as np

from hitset.model import HitsetError, Hypergraph, ragged
from hitset.model.ragged import Floats, Ints
from hitset.search.mip import Program


class Rows(NamedTuple):
    """Sets of vertices; every hitting set holds at least `needs[i]` vertices of set i."""

    starts: Ints
    members: Ints
    needs: Ints

    @classmethod
    def of_edges(cls, graph: Hypergraph) -> Self:
        """The plain LP's rows: each edge needs one vertex."""
        return cls(graph.starts, graph.members, np.ones(graph.m, dtype=np.int64))

    @classmethod
    def none(cls) -> Self:
        """No rows."""
        return cls(np.zeros(1, dtype=np.int64), np.zeros(0, np.int32), np.zeros(0, np.int64))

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

    def distinct(self) -> Ints:
        """The numbers of the rows that repeat no earlier one."""
        tagged = np.insert(self.members, self.starts[:-1], self.needs)
        every = np.arange(len(self.starts))
        return np.flatnonzero(ragged.first_equal_row(self.starts + every, tagged) == every[:-1])

    def program(self, costs: Floats) -> Program:
        """The cheapest x that meets these rows."""
        return Program(costs, self.starts, self.members, np.ones(len(self.members)), self.needs)

    def shortfall(self, x: Floats) -> Floats:
        """By how much x misses each row's need."""
        return np.subtract(self.needs, np.add.reduceat(x[self.members], self.starts[:-1]))


def solve_with_highs(costs: Floats, rows: Rows, solver: str = "simplex") -> tuple[Floats, Floats]:
    """An optimal x, and the dual value of each row. `solver` is "simplex" or "ipm"."""
    highs = rows.program(costs).loaded()
    highs.setOptionValue("solver", solver)
    highs.run()
    solution = highs.getSolution()
    if not (solution.value_valid and solution.dual_valid):
        status = highs.modelStatusToString(highs.getModelStatus())
        raise HitsetError(f"HiGHS could not solve the LP: {status}.")
    return np.clip(solution.col_value, 0, 1), np.maximum(solution.row_dual, 0)


def approach(
    costs: Floats, rows: Rows, x: Floats, y: Floats, steps: int, balance: float
) -> tuple[Floats, Floats]:
    """Move x and the duals y towards the optimum, at two sparse products a step.

    This is the primal-dual hybrid gradient method with Halpern's anchor and reflection (Lu and
    Yang, 2024), and the step sizes of Pock and Chambolle. `balance` is how much faster y moves
    than x. It never ends exactly at the optimum, but any y from 0 up proves a bound.
    """
    from scipy.sparse import csr_array

    entries = (np.ones(len(rows.members)), rows.members, rows.starts.astype(np.int32))
    matrix = csr_array(entries, shape=(len(y), len(x)))
    transposed = matrix.T.tocsr()
    x_step = 1 / (balance * np.maximum(np.diff(transposed.indptr), 1))
    y_step = balance / rows.sizes
    x_anchor, y_anchor = x_next, y_next = x, y
    for step in range(steps):
        x_next = np.clip(x - x_step * (costs - transposed @ y), 0, 1)
        reflected = 2 * x_next - x
        y_next = np.maximum(y + y_step * (rows.needs - matrix @ reflected), 0)
        pull = 1 / (step + 2)
        x = (1 - pull) * reflected + pull * x_anchor
        y = (1 - pull) * (2 * y_next - y) + pull * y_anchor
    return x_next, y_next
