"""The account of a trace's bound: what the checker verified, and what it takes on trust."""

from fractions import Fraction
from typing import Any, Generic, TypeVar

from hitset.checking.refusal import require
from hitset.model import Step, Verdict
from hitset.model.exact import Weights, floats_add_exactly, plain_bound, plain_number

Number = TypeVar("Number", float, Fraction)  # floats only where all that is verified is whole

_ROUNDING = Fraction(1, 10**14)


class Rounding:
    """How far a figure in a trace may be from the exact number that it stands for.

    Figures are rounded down. The first release added weights as floats, so one of its figures may
    also be a rounding error too high. It then stands for the exact number, and only that counts.
    """

    def __init__(self, weights: Weights | None, error: Fraction = _ROUNDING) -> None:
        self._error = error
        self._floats = weights is not None and weights.dtype != object
        self._floats &= not floats_add_exactly(weights)

    def is_near(self, one: Fraction, other: Fraction) -> bool:
        """Whether two numbers differ by no more than rounding."""
        return abs(one - other) <= self._error * other

    def excuses(self, claim: Fraction, exact: Fraction, *figures: Any) -> bool:
        """Whether adding floats explains a claim in place of the exact number."""
        as_floats = self._floats and all(float(figure) == figure for figure in figures)
        return as_floats and self.is_near(claim, exact)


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
        require(step["total"] == self.claimed, "the total is not the bounds' sum.")

    def verdict(self, cost: Number, *, bounded: bool = True) -> Verdict:
        """The finding on a feasible answer of this cost."""
        if self.claimed < cost if self._upper else self.claimed > cost:
            side = "below" if self._upper else "above"
            claimed, own = plain_number(self.claimed), plain_number(cost)
            return Verdict(False, reason=f"the bound {claimed} is {side} the answer's own {own}.")

        def shown(bound: Number) -> float:
            return plain_number(max(bound, cost)) if self._upper else plain_bound(bound, cost)

        better = self.claimed < self.verified if self._upper else self.claimed > self.verified
        trusts = bool(self.trusted) and better
        return Verdict(
            True,
            cost=plain_number(cost),
            bound=shown(self.verified) if bounded else None,
            trusted_bound=shown(self.claimed) if trusts else None,
            trusted=tuple(self.trusted) if trusts else (),
        )
