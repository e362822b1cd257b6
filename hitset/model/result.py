"""What a solver answers, and what the checker makes of it."""

import math
import sys
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from hitset.model.clock import Clock
from hitset.model.exact import exactly, plain_bound, plain_number, total
from hitset.model.trace import Trace

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go


@dataclass(frozen=True)
class Result:
    """An answer, what is proven about it, and the trace of how it was found."""

    trace: Trace = field(repr=False)
    solution: list[Any] = field(repr=False)  # in the input's own labels; see `_Solution`
    size: int
    weight: float | None = None  # with weights, this is what bound and ratio refer to
    lower_bound: float | None = None  # proven, or None
    value: float | None = None  # a problem that maximises gives these two instead
    upper_bound: float | None = None
    optimal: bool = False  # true only when proven
    ended_by: str | None = None  # "time limit" or "stop", when that cut the search short
    details: dict[str, Any] = field(default_factory=dict, repr=False)  # further JSON fields
    seconds: float = field(default=0.0, repr=False)

    # "module:function" of the views of a result. The package sets them, as the views lie above.
    _views: ClassVar[dict[str, str]]

    @classmethod
    def of(
        cls, trace: Trace, *, bounded: bool = True, bound: Fraction | None = None, **fields: Any
    ) -> Self:
        """The result of a trace whose answer is its picked vertices; `fields` overrule.

        `bound` is the exact lower bound, where the steps' bounds may be rounded down.
        """
        instance, picked = trace.instance, trace.picked
        weights = instance.weights
        cost = len(picked) if weights is None else total(weights[picked])
        if bounded and bound is None:
            bound = total(trace.exact_bounds)
        found: dict[str, Any] = {
            "solution": [instance.labels[v] for v in picked.tolist()],
            "size": len(picked),
            "weight": None if weights is None else plain_number(cost),
            "lower_bound": None if bound is None else plain_bound(bound, cost),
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
        if self.optimal:
            return 1.0
        if self.value is not None:
            return ratio_of(self.upper_bound, self.value)
        ratio = ratio_of(self.cost, self.lower_bound)
        open_gap = ratio == 1 and self.cost != self.lower_bound
        return math.nextafter(1, 2) if open_gap else ratio

    @property
    def counts(self) -> dict[str, int]:
        """How often each rule was executed."""
        return self.trace.counts

    def changed(self, **fields: Any) -> Self:
        """As `dataclasses.replace`, which would read the solution and so have it listed."""
        return replace(self, **{"solution": vars(self)["solution"]} | fields)

    def with_proof(self, checked: float | None = None) -> Self:
        """With details that say which part of the bound is checked, and which is trusted.

        `checked` defaults to the sum of the bounds of the steps that rest on no solver.
        """
        trace, upper = self.trace, self.value is not None
        bound = self.upper_bound if upper else self.lower_bound
        if bound is None or not trace.trusted:
            checked = bound
        elif checked is None:
            own = np.isin(np.arange(len(trace)), list(trace.trusted), invert=True)
            checked = plain_number(total(trace.exact_bounds[own]))
        trusted = sorted(set(trace.trusted.values())) if checked != bound else []
        side, change = ("an upper", "fall") if upper else ("a lower", "rise")
        proof = "The checker verifies the answer"
        proof += ". No bound is proven." if bound is None else f" and {side} bound of {checked:,}."
        if trusted:
            proof += f" The {change} to {bound:,} rests on {' and '.join(trusted)}."
        told = {"checked_bound": checked, "trusted": trusted, "proof": proof}
        return self.changed(details=self.details | told)

    def with_failures(self, clock: Clock) -> Self:
        """With details that tell of the outside solvers that failed, if any did."""
        if not clock.failures:
            return self
        causes = " ".join(
            f"{cause[0].upper()}{cause[1:].rstrip('.')}." for cause in dict.fromkeys(clock.failures)
        )
        warning = f"{causes} The run went on without it; its answer and bound still hold."
        told = {"failures": list(clock.failures), "warning": warning}
        return self.changed(ended_by=self.ended_by and clock.ended_by, details=self.details | told)

    def steps(self) -> "pd.DataFrame":
        """A line for each step: its own keys in labels, the figures after it, and its words."""
        return resolve_name(self._views["steps"])(self)

    def charts(self) -> "dict[str, go.Figure]":
        """The player's charts as Plotly figures, by name."""
        return resolve_name(self._views["charts"])(self)

    def _repr_html_(self) -> str:
        """Jupyter shows a result as the player, which is loaded only then."""
        return resolve_name(self._views["html"])(self)


class _Solution:
    """`Result.solution` may be given as a function, which lists it when it is first read.

    Millions of edges take seconds to list, and a sweep or the player never reads them.
    """

    def __get__(self, result: Result | None, _: type) -> Any:
        if result is None:
            return self
        if callable(given := vars(result)["solution"]):
            vars(result)["solution"] = given()
        return vars(result)["solution"]

    def __set__(self, result: Result, given: Any) -> None:
        vars(result)["solution"] = given


Result.solution = _Solution()  # type: ignore[assignment]


def ratio_of(high: float | None, low: float | None) -> float | None:
    """high ÷ low, where 0 ÷ 0 is 1 and anything else over 0 proves nothing."""
    if high is None or low is None:
        return None
    if low == 0:
        return 1.0 if high == 0 else None
    ratio = exactly(high) / exactly(low)
    return float(ratio) if ratio < sys.float_info.max else None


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
    condition: str = ""  # the user's choices of vertices, for which alone the bounds hold

    def __bool__(self) -> bool:
        return self.ok
