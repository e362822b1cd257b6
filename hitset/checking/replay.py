"""What this package's checkers share: reading steps that may be malformed."""

import math
from collections.abc import Callable, Mapping

from hitset.checking.refusal import Wrong, require
from hitset.model import BadStep, Step, Trace, Verdict
from hitset.model.trace import plain_number

ROUNDING = 1e-9  # the relative slack for sums of fractional weights


def at_most(low: float, high: float) -> bool:
    """low ≤ high: exactly for whole numbers, and otherwise up to rounding."""
    whole = float(low).is_integer() and float(high).is_integer() and abs(high) < 2**53
    return low <= high or (not whole and math.isclose(low, high, rel_tol=ROUNDING))


def same(one: float, other: float) -> bool:
    """Equality, with the slack of `at_most`."""
    return at_most(one, other) and at_most(other, one)


def rounded_up(bound: float, error: float) -> int:
    """A bound on a whole number, from one that may be too high by this relative error."""
    return math.ceil(bound * (1 - error))


def replay(trace: Trace, rules: Mapping[str, tuple[Callable[[Step], object], str]]) -> None:
    """Hand each step to its rule's function. The string lists the keys that it may have."""
    allowed = {rule: {"rule", *keys.split()} for rule, (_, keys) in rules.items()}
    for number, step in enumerate(trace, 1):
        rule = step["rule"]
        try:
            require(rule in rules, f"this method has no rule {rule!r}.")
            if stray := step.keys() - allowed[rule]:
                raise Wrong(f"a {rule} step cannot have the key {min(stray)!r}.")
            require(0 <= step.get("bound", 0) < math.inf, "a bound is a number from 0 up.")
            rules[rule][0](step)
        except Wrong as wrong:
            raise BadStep(number, str(wrong)) from None
        except BadStep:
            raise
        except (LookupError, TypeError, ValueError, OverflowError):
            raise BadStep(number, f"it does not have the form of a {rule} step.") from None


class Bounds:
    """Keeps the bound that a checker verified apart from the one that it takes on trust."""

    def __init__(self) -> None:
        self.verified = 0.0
        self.total = 0.0
        self.trusted: list[str] = []

    def add(self, step: Step) -> None:
        """Count the bound of a step that the caller verifies."""
        require(not self.trusted, "nothing can add to a solver's bound.")
        self.verified += step.get("bound", 0)
        self.total = self.verified

    def trust(self, step: Step) -> None:
        """Count the bound of a step that names the solver on which it rests."""
        require(isinstance(step["trusted"], str), "the step must name its solver.")
        self.trusted.append(step["trusted"])
        self.total += step.get("bound", 0)
        require(same(step["total"], self.total), "the total is not the bounds' sum.")

    def verdict(self, cost: float, *, bounded: bool) -> Verdict:
        """The finding on a feasible answer of this cost."""
        if not at_most(self.total, cost):
            return Verdict(False, reason=f"the bound {self.total:g} exceeds the cost {cost:g}.")
        return Verdict(
            True,
            cost=cost,
            bound=plain_number(min(self.verified, cost)) if bounded else None,
            trusted_bound=plain_number(min(self.total, cost)) if self.trusted else None,
            trusted=tuple(dict.fromkeys(self.trusted)),
        )
