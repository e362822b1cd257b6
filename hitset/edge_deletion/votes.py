"""A lower bound by vote: each edge spreads its weight over its vertices, for its own claims.

A vertex grants one option, so the votes for its others belong to deleted edges, however they
were spread. The best spread gives the LP's bound; a few hundred small shifts come close to it.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from hitset.edge_deletion.claims import Claims
from hitset.model import Clock
from hitset.model.ragged import Floats

MOST_SHIFTS = 200  # the checker accepts no more
ERROR = Fraction(1, 10**10)  # the share by which rounding may lift a count of votes


class Ballot(NamedTuple):
    """The votes after so many shifts."""

    shifts: int
    votes: Floats  # per option
    lost: float


def ballots(claims: Claims) -> Iterator[Ballot]:
    """Start evenly over contested vertices. Then shift votes away from where they are winning.

    A trace holds only the number of shifts, so the checker must arrive at the same shares.
    """

    def pause(shifts: int) -> None:
        claims.clock.checkpoint("Counting votes", shifts / (MOST_SHIFTS + 1))

    options = claims.options
    pause(0)
    edge, option, vertex = (
        array.astype(np.intp) for array in (claims.edge_of, options.of_member, options.vertex)
    )
    pause(0)
    weights, shares = claims.weights[edge], options.contested.astype(np.float64)
    for shifts in count():
        pause(shifts)
        totals = np.bincount(edge, shares)
        shares = shares / np.where(totals > 0, totals, 1).take(edge)
        pause(shifts)
        votes = np.bincount(option, shares * weights).astype(np.float64)
        pause(shifts)
        most = np.zeros(claims.instance.n)
        np.maximum.at(most, vertex, votes)
        winning = votes == most.take(vertex)
        # All votes for beaten options are lost, and in a tie those of all winners but one.
        ties = np.maximum(np.bincount(vertex, winning, len(most)) - 1, 0)
        yield Ballot(shifts, votes, float(votes[~winning].sum() + (ties * most).sum()))
        shares = shares * (1 - winning * 8 / (10 + shifts)).take(option)


def best_ballot(claims: Claims, clock: Clock) -> tuple[Ballot, Fraction]:
    """The ballot that proves the most, and its bound: all costs are multiples of the unit."""
    later = islice(ballots(claims), MOST_SHIFTS + 1)
    best = next(later)
    while not clock.over and (ballot := next(later, None)):
        best = ballot if ballot.lost > best.lost else best
    unit = claims.units[1]
    return best, math.ceil(Fraction(best.lost) * (1 - ERROR) / unit) * unit
