"""What a solver answers, and what the checker makes of it."""

import math
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import Any, ClassVar, Self

from hitset.model.trace import Trace, plain_number


@dataclass(frozen=True)
class Result:
    """An answer, what is proven about it, and the trace of how it was found."""

    trace: Trace = field(repr=False)
    solution: list[Any] = field(repr=False)  # in the input's own labels
    size: int
    weight: float | None = None  # with weights, this is what bound and ratio refer to
    lower_bound: float | None = None  # proven, or None
    value: float | None = None  # a problem that maximises gives these two instead
    upper_bound: float | None = None
    optimal: bool = False  # true only when proven
    ended_by: str | None = None  # "time limit" or "stop", when that cut the search short
    details: dict[str, Any] = field(default_factory=dict, repr=False)  # further JSON fields
    seconds: float = field(default=0.0, repr=False)

    # "module:function" that draws a result as HTML. The package sets it, as the view lies above.
    _html_view: ClassVar[str]

    @classmethod
    def of(cls, trace: Trace, *, bounded: bool = True, **fields: Any) -> Self:
        """The result of a trace whose answer is its picked vertices; `fields` overrule."""
        instance, picked = trace.instance, trace.picked
        weights = instance.weights
        weight = None if weights is None else plain_number(math.fsum(weights[picked].tolist()))
        cost = len(picked) if weight is None else weight
        bound = plain_number(math.fsum(trace.bound[trace.bound != 0])) if bounded else None
        found: dict[str, Any] = {
            "solution": [instance.labels[v] for v in picked.tolist()],
            "size": len(picked),
            "weight": weight,
            "lower_bound": bound,
            "optimal": bound is not None and bound >= cost,
        }
        return cls(trace, **found | fields)

    @property
    def cost(self) -> float:
        """What a minimising problem minimises: the weight, or with no weights the size."""
        return self.size if self.weight is None else self.weight

    @property
    def ratio(self) -> float | None:
        """The answer is proven to be within this factor of the optimum; None with no proof."""
        if self.optimal:  # exactly, though fractional weights may add up with a rounding error
            return 1.0
        if self.value is not None:
            return ratio_of(self.upper_bound, self.value)
        return ratio_of(self.cost, self.lower_bound)

    @property
    def counts(self) -> dict[str, int]:
        """How often each rule was executed."""
        return self.trace.counts

    def _repr_html_(self) -> str:
        """Jupyter shows a result as the player, which is loaded only then."""
        return resolve_name(self._html_view)(self)


def ratio_of(high: float | None, low: float | None) -> float | None:
    """high ÷ low, where 0 ÷ 0 is 1 and anything else over 0 proves nothing."""
    if high is None or low is None:
        return None
    if low == 0:
        return 1.0 if high == 0 else None
    return high / low


@dataclass(frozen=True)
class Verdict:
    """The checker's verdict. It is true when every step is valid and the answer is feasible."""

    ok: bool
    step: int | None = None  # the first bad step, from 1; None when only the end is wrong
    reason: str = ""
    cost: float | None = None  # the answer's size or weight; for a maximiser, its value
    bound: float | None = None  # the bound that the checker itself verified
    trusted_bound: float | None = None  # a better bound that rests on `trusted`
    trusted: tuple[str, ...] = ()  # the solvers and searches that were taken at their word

    def __bool__(self) -> bool:
        return self.ok
