"""The account of a trace's bound: what the checker verified, and what it takes on trust."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, Generic, TypeVar

from hitset.checking.refusal import require
from hitset.checking.replay import at_most, same
from hitset.model import Step, Verdict
from hitset.model.trace import plain_number

Number = TypeVar("Number", float, Fraction)


class Bounds(Generic[Number]):
    """Lower bounds on the optimum, or with `upper` those of a problem that maximises."""

    def __init__(self, start: Number, *, upper: bool = False) -> None:
        self.verified: Number = start
        self.claimed: Number = start  # by all steps, with or without a proof
        self.trusted: dict[str, None] = {}  # the solvers, in the order of their first claim
        self._upper = upper

    def add(self, amount: Number) -> None:
        """Count a rise that the caller verifies."""
        require(not self.trusted, "nothing can add to a solver's bound.")
        self.verified = self.claimed = self.verified + amount

    def trust(self, step: Step) -> None:
        """Note the solver on which a step's claim rests."""
        solver = step.get("trusted")
        require(
            isinstance(solver, str) and solver, "it claims a bound, and names no search for it."
        )
        self.trusted[step["trusted"]] = None

    def add_trusted(self, step: Step) -> None:
        """Count the rise of a step that names its solver, and states the new `total`."""
        self.trust(step)
        self.claimed += step.get("bound", 0)
        require(same(step["total"], float(self.claimed)), "the total is not the bounds' sum.")

    def verdict(
        self, cost: Number, *, bounded: bool = True, shown: Callable[[Any], float] = plain_number
    ) -> Verdict:
        """The finding on a feasible answer of this cost. `shown` makes its numbers plain."""
        low, high = (cost, self.claimed) if self._upper else (self.claimed, cost)
        if not at_most(float(low), float(high)):
            side = "below" if self._upper else "above"
            reason = f"the bound {shown(self.claimed)} is {side} the answer's own {shown(cost)}."
            return Verdict(False, reason=reason)
        weaker = max if self._upper else min
        trusts = bool(self.trusted) and weaker(self.verified, self.claimed) != self.claimed
        return Verdict(
            True,
            cost=shown(cost),
            bound=shown(weaker(self.verified, cost)) if bounded else None,
            trusted_bound=shown(weaker(self.claimed, cost)) if trusts else None,
            trusted=tuple(self.trusted) if trusts else (),
        )
