"""Core-guided MaxSAT (RC2), with one soft clause for each clique of a partition.

Each clause says that its clique has a vertex outside the cover, so the search starts from the
clique bound. Where a graph encodes a satisfiability problem, that recovers the formula.
"""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np

from hitset.cover.attempt import Attempt
from hitset.cover.piece import Piece
from hitset.model import Clock
from hitset.model.ragged import Ints
from hitset.runtime.outside import Outside

_CONFLICTS = 10_000  # in one turn


class Formula(NamedTuple):
    """A graph, and disjoint cliques of it."""

    n: int
    ends: Ints
    cliques: list[list[int]]

    @classmethod
    def of(cls, piece: Piece) -> "Formula":
        """In the numbers of the piece's graph."""
        number = {v: i for i, v in enumerate(piece.vertices)}
        cliques = [[number[v] for v in clique] for clique in piece.cliques]
        return cls(piece.graph.n, piece.graph.ends, cliques)


class Finding(NamedTuple):
    """A lower bound for one of the formulas and, at last, a cover of just that size."""

    formula: int
    lower: int
    cover: Ints | None = None


class SecondCore:
    """MaxSAT in a child process, on the open pieces and on the input, while others search."""

    def __init__(self, attempt: Attempt) -> None:
        self.attempt = attempt
        pieces = attempt.open if attempt.roomy else []
        # Where one piece is open, the steps of the searches that lose the race can be left out.
        self._start = [(piece, piece.cover, len(piece.log)) for piece in pieces if len(pieces) == 1]
        self._pieces = [attempt.input, *pieces] if pieces and attempt.residual.done else pieces
        self._lower = dict.fromkeys(self._pieces, 0)
        self._job = Outside(prove, [Formula.of(piece) for piece in self._pieces])

    def collect(self, clock: Clock | None = None) -> bool:
        """Take the findings so far, or until the clock is over. True if they settle the graph."""
        for number, lower, cover in self._job.results(clock or Clock(0)):
            piece = self._pieces[number]
            self._lower[piece] = lower
            if cover is not None and not piece.solved and not self.attempt.solved:
                for loser, first_cover, logged in self._start:
                    loser.cover = first_cover
                    del loser.log[logged:]
                piece.tell("maxsat", piece.named(cover), lower, trusted="RC2")
            elif piece.lower < lower == len(piece.cover):
                piece.tell("maxsat", lower=lower, trusted="RC2")
            if self.attempt.solved:
                return True
        return False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """End the child. Bounds that close no gap are told only now, so that runs repeat."""
        self._job.close()
        for piece, lower in self._lower.items():
            if lower > piece.lower and not self.attempt.solved:
                piece.tell("maxsat", lower=lower, trusted="RC2")


def prove(formulas: list[Formula]) -> Iterator[Finding]:
    """Work on the formulas in turns, until all are solved. Made to be run by `Outside`."""
    turns = deque(_turns(number, formula) for number, formula in enumerate(formulas))
    while turns:
        yield (finding := next(turns[0]))
        if finding.cover is None:
            turns.rotate(-1)
        else:
            turns.popleft()


def _turns(number: int, formula: Formula) -> Iterator[Finding]:
    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    n, ends, cliques = formula
    alone = sorted(set(range(n)).difference(*cliques))
    clauses = WCNF()  # variable v + 1 is true when v stays out of the cover
    clauses.hard, clauses.nv = (-ends - 1).tolist(), n
    for clique in (*cliques, *([v] for v in alone)):
        clauses.append([v + 1 for v in clique], weight=1)
    base = n - len(cliques) - len(alone)
    with RC2(clauses, solver="cadical195") as rc2:
        while True:
            rc2.oracle.conf_budget(_CONFLICTS)
            met = rc2.oracle.solve_limited(rc2.sels + rc2.sums)
            if met:
                model = np.array(rc2.oracle.get_model()[:n])
                yield Finding(number, base + rc2.cost, np.flatnonzero(model < 0))
                return
            if met is not None:
                rc2.get_core()
                rc2.process_core()
            yield Finding(number, base + rc2.cost)
