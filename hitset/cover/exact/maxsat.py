"""Core-guided MaxSAT (RC2), with one soft clause for each clique of a partition.

Each clause says that its clique has a vertex outside the cover, so the search starts from the
clique bound. Where a graph encodes a satisfiability problem, that recovers the formula.
"""

from collections import deque
from collections.abc import Generator, Iterator
from typing import NamedTuple, Self

import numpy as np

from hitset.cover.attempt import Attempt
from hitset.cover.piece import Piece
from hitset.model import Clock
from hitset.model.ragged import Ints
from hitset.runtime.outside import Outside
from hitset.search.maxsat import MaxSat, Sat, Status

_FIRST_CONFLICTS, _MOST_CONFLICTS = 20_000, 160_000  # in one turn; each break sets the solver back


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
        pieces = attempt.open if attempt.has_time() else []
        # Where one piece is open, the steps of the searches that end later can be left out.
        self._start = [(piece, piece.cover, len(piece.log)) for piece in pieces if len(pieces) == 1]
        self._pieces = [attempt.input, *pieces] if pieces and attempt.residual.done else pieces
        self._lower = dict.fromkeys(self._pieces, 0)
        self._arrived: dict[int, Finding] = {}  # the latest about each piece
        self._job = Outside(prove, [Formula.of(piece) for piece in self._pieces])

    @property
    def finished(self) -> bool:
        """Whether the child has nothing more to tell."""
        return self._job.finished

    def has_cover(self, wait: Clock | None = None) -> bool:
        """Whether a minimum cover has arrived, or does before that clock is over."""
        for finding in self._job.results(wait or Clock(0)):
            self._arrived[finding.formula] = finding
            if wait and finding.cover is not None:
                break
        return any(finding.cover is not None for finding in self._arrived.values())

    def collect(self) -> bool:
        """Hand the findings so far to their pieces. True if they settle the graph."""
        self.has_cover()
        arrived, self._arrived = self._arrived, {}
        for number, lower, cover in arrived.values():
            piece = self._pieces[number]
            self._lower[piece] = lower
            if cover is not None and not piece.solved and not self.attempt.solved:
                for overtaken, first_cover, logged in self._start:
                    overtaken.log.size += len(first_cover) - len(overtaken.cover)
                    overtaken.cover = first_cover
                    del overtaken.log[logged:]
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
    n, ends, cliques = formula
    cliques = [*cliques, *([v] for v in sorted(set(range(n)).difference(*cliques)))]
    hard = (-ends - 1).tolist()  # variable v + 1 is true when v stays out of the cover
    soft = [[v + 1 for v in clique] for clique in cliques]
    base = n - len(cliques)

    def decide(solver: Sat, lower: int) -> Generator[Finding, None, Status]:
        conflicts, status = _FIRST_CONFLICTS, Status.UNKNOWN
        while status is Status.UNKNOWN:
            status = solver.solve(conflicts)
            conflicts = min(2 * conflicts, _MOST_CONFLICTS)
            cover = np.flatnonzero(~solver.model(n)) if status is Status.SATISFIABLE else None
            yield Finding(number, lower, cover)
        return status

    # Whether all clauses can hold is asked apart: with nothing assumed, the solver is far faster.
    with Sat.of(hard + soft) as solver:
        status = yield from decide(solver, base)
    if status is Status.UNSATISFIABLE:
        with MaxSat(n, hard, [(clause, 1) for clause in soft]) as search:
            while status is Status.UNSATISFIABLE:
                status = yield from decide(search, base + max(search.lower, 1))
