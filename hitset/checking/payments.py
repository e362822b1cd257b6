"""The checker's account of LocalRatio's payments, for vertices or for edges.

Of two items in conflict, every answer holds one. Both pay what the poorer has left, so no item
pays more than it weighs, and every answer weighs at least the sum of the payments.
"""

from fractions import Fraction
from typing import Any

import numpy as np

from hitset.checking.refusal import Wrong
from hitset.model.exact import Weights, in_units, plain_number


class Payments:
    """What each item has left, in whole units.

    The first release paid in floats, so its figures are recounted in floats too. Either way, the
    exact payment is what counts.
    """

    def __init__(self, weights: Weights | None, count: int) -> None:
        weights = np.ones(count) if weights is None else weights
        wholes, self.unit = in_units(weights)
        self.wholes: list[int] = wholes.tolist()
        self._left = list(self.wholes)
        self._in_floats = None if weights.dtype == object else weights.tolist()
        self._paid = 0

    @property
    def total(self) -> Fraction:
        """The lower bound that the payments prove."""
        return self._paid * self.unit

    def pay(self, one: int, other: int, figure: float) -> None:
        """Charge two different items. The step's `figure` must be what is due."""
        due, in_floats = _charge(self._left, one, other), None
        if self._in_floats is not None:
            in_floats = _charge(self._in_floats, one, other)
        if figure != in_floats and figure != (shown := plain_number(due * self.unit)):
            raise Wrong(f"the poorer of the two has {shown} left to pay, not {figure}.")
        self._paid += due

    def is_paid(self, item: int) -> bool:
        """Whether an item has paid its weight."""
        return not self._left[item] or (self._in_floats is not None and not self._in_floats[item])


def _charge(left: list[Any], one: int, other: int) -> Any:
    due = min(left[one], left[other])
    left[one] -= due
    left[other] -= due
    return due
