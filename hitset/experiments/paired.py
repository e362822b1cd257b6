"""Which method is better? What is proven comes first, and then the paired differences."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from hitset.model import Problem
from hitset.model.words import count, listed

CONFIDENCE = 0.95
FEWEST_PAIRS = 6  # with fewer, even a clean sweep of wins happens by chance more than 1 time in 20
_ALIKE = {"objective": 1e-14, "bound": 1e-7}  # means, and more so LP values, differ in last digits
_EXACT_BELOW = 2**53  # from here on, two different whole weights may be one float


@dataclass(frozen=True)
class Difference:
    """The leader against a rival: pair by pair, and on average with a confidence interval."""

    leader: str
    rival: str
    wins: int
    ties: int
    losses: int
    mean: float
    low: float
    high: float
    clear: bool  # whether chance is ruled out

    @property
    def pairs(self) -> int:
        """How often the two met."""
        return self.wins + self.ties + self.losses

    @property
    def tie(self) -> bool:
        """Whether the two were equal every time."""
        return self.ties == self.pairs


@dataclass(frozen=True)
class Conclusion:
    """A verdict on one measure: a headline, and the sentences that it rests on."""

    headline: str
    reasons: list[str]
    winner: str | None = None
    proven: bool = False  # whether it rests on proofs, and so needs no statistics


class _Words(NamedTuple):
    """How a verdict speaks of its measure."""

    unit: str  # what a pair is: "seed" or "instance"
    subject: str
    feat: str  # what the winner does
    tally: str  # opens the count of proven optima
    optimum: str  # what cannot be beaten


def differences(frame: pd.DataFrame, measure: str, *, higher_wins: bool) -> list[Difference]:
    """The method with the best mean against each other one, by Student's paired t.

    Runs on one instance are alike, so with several instances each gives one pair: its means.
    The intervals hold together (Bonferroni), over all pairs, because the data chose the leader.
    One wide lead can stretch an interval to 0, so many wins with no loss count too (sign test).
    """
    table = _paired(frame, measure)
    if table.shape[1] < 2 or table.empty:
        return []
    scores = table if higher_wins else -table
    leader, *rivals = scores.mean().sort_values(ascending=False, kind="stable").index
    pairs, tail = len(scores), (1 - CONFIDENCE) / 2 / math.comb(1 + len(rivals), 2)
    found = []
    for rival in rivals:
        alike = np.isclose(scores[leader], scores[rival], rtol=_ALIKE[measure], atol=0)
        gaps = (scores[leader] - scores[rival]).mask(alike, 0)
        wins, losses, mean = int((gaps > 0).sum()), int((gaps < 0).sum()), gaps.mean()
        margin = stdtrit(pairs - 1, 1 - tail) * gaps.sem() if pairs > 1 else math.inf
        clear = pairs >= FEWEST_PAIRS and (mean > margin or (not losses and 0.5**wins <= tail))
        record = wins, pairs - wins - losses, losses
        found.append(
            Difference(leader, rival, *record, mean, mean - margin, mean + margin, bool(clear))
        )
    return found


def conclusions(
    frame: pd.DataFrame,
    problem: Problem,
    among: Sequence[str] = (),
    known: tuple[float, float] | None = None,
) -> list[Conclusion]:
    """Who finds the best answers, and who proves the most: two questions, each with its winner.

    `among` names the methods to compare, if not all. The proofs of the others still count.
    For runs on one instance, `known` may give two values that the optimum is proven to lie between.
    """
    optimum, unit = _optima(frame, problem), _unit(frame)
    if known and known[0] == known[1] < _EXACT_BELOW:
        optimum = optimum.fillna(known[0])
    frame = frame.assign(
        objective_met=frame["optimal"].eq(True) | (frame["objective"] == optimum),
        bound_met=frame["optimal"].eq(True) & frame["bound"].notna() | (frame["bound"] == optimum),
    )
    frame = frame[frame["method"].isin(among)] if among else frame
    best, tight = ("best", "lowest") if problem.maximises else ("smallest", "highest")
    found = []
    if answers := differences(frame, "objective", higher_wins=problem.maximises):
        words = _Words(
            unit, "answers", f"finds the {best} answers", "Proven optimal", "a proven optimum"
        )
        found.append(_conclusion(answers, _times_optimal(frame, "objective"), words))
    proving = frame.groupby("method", observed=True)["bound"].count()
    if bounds := differences(frame, "bound", higher_wins=not problem.maximises):
        words = _Words(
            unit,
            "proven bounds",
            f"proves the {tight} bounds",
            "Bound equal to the optimum",
            "the best possible bound",
        )
        proof = _conclusion(bounds, _times_optimal(frame, "bound"), words)
    elif (proving > 0).sum() == 1:
        proof = Conclusion(f"Only {proving.idxmax()} proves a bound.", [], proving.idxmax())
    else:
        proof = Conclusion("There are no proven bounds to compare.", [])
    proof.reasons.extend(
        f"{method} proves nothing: its runs do not tell how far they are from the optimum."
        for method in proving.index[proving == 0]
    )
    return [*found, proof] if len(proving) > 1 else []


def _unit(frame: pd.DataFrame) -> str:
    return "instance" if frame["instance"].nunique() > 1 else "seed"


def _paired(frame: pd.DataFrame, measure: str) -> pd.DataFrame:
    """A column for each method, and a line for each instance or seed on which all have a value."""
    return frame.pivot_table(measure, _unit(frame), "method", observed=True).dropna()


def _optima(frame: pd.DataFrame, problem: Problem) -> pd.Series:
    """For each run, the optimum of its instance, if any answer and any proven bound there meet."""
    runs = frame.assign(bound=frame["bound"].mask(frame["optimal"].eq(True), frame["objective"]))
    answer, bound = (
        runs.groupby("instance")[measure].transform("max" if higher else "min")
        for measure, higher in (("objective", problem.maximises), ("bound", not problem.maximises))
    )
    return answer.where((answer == bound) & (answer < _EXACT_BELOW))


def _times_optimal(frame: pd.DataFrame, measure: str) -> dict[str, int]:
    """For each method, in how many of its pairs every run met the optimum."""
    table = _paired(frame, measure)
    met = frame.pivot_table(f"{measure}_met", _unit(frame), "method", "min", observed=True)
    return {method: int(met.loc[table.index, method].sum()) for method in table.columns}


def _conclusion(gaps: list[Difference], optimal: dict[str, int], words: _Words) -> Conclusion:
    leader, pairs = gaps[0].leader, gaps[0].pairs
    of_all = count(pairs, words.unit)
    always = [method for method, times in optimal.items() if times == pairs]
    tied = [gap.rival for gap in gaps if gap.tie]
    reasons = [f"{words.tally}, of {of_all}: {_tally(optimal)}."] if any(optimal.values()) else []
    if tied:
        reasons.append(f"{listed([leader, *tied])} tie on {_every(pairs, words.unit)}.")
    reasons += [_reason(gap, words.unit, leader in always) for gap in gaps if not gap.tie]
    if always:
        who = listed(always) if len(always) <= 2 else f"{len(always)} methods"
        verb = "reaches" if len(always) == 1 else "reach"
        headline = f"{who} {verb} {words.optimum} on {_every(pairs, words.unit)}."
        return Conclusion(headline, reasons, None if tied else leader, proven=True)
    if pairs < FEWEST_PAIRS:
        reasons.append(
            f"A verdict needs {FEWEST_PAIRS} {words.unit}s or more, and this rests on {pairs}."
        )
        return Conclusion(f"Too few runs to name a winner on {words.subject}.", reasons)
    if len(tied) == len(gaps):
        return Conclusion(f"The {words.subject} are equally good.", reasons)
    if all(gap.clear for gap in gaps):
        return Conclusion(f"{leader} {words.feat}.", reasons, leader)
    if all(gap.clear or gap.tie for gap in gaps):
        leaders = listed([leader, *tied]) if len(tied) == 1 else f"{1 + len(tied)} methods"
        return Conclusion(f"{leaders} share the lead on {words.subject}.", reasons)
    return Conclusion(f"No clear winner on {words.subject}.", reasons)


def _every(pairs: int, unit: str) -> str:
    return f"all {pairs:,} {unit}s" if pairs > 1 else f"the one {unit}"


def _tally(optimal: dict[str, int]) -> str:
    """Such as "A and B on 10; C on 4"."""
    return "; ".join(
        f"{listed([method for method in optimal if optimal[method] == times])} on {times:,}"
        for times in sorted(set(optimal.values()), reverse=True)
    )


def _reason(gap: Difference, unit: str, unbeatable: bool) -> str:
    """No interval is needed to say that an optimal method is ahead."""
    low, mean, high = (_figure(x) for x in (gap.low, gap.mean, gap.high))
    record = (
        f"{count(gap.wins, 'win')}, {count(gap.ties, 'tie')}, {count(gap.losses, 'loss', 'losses')}"
    )
    told = f"{gap.leader} against {gap.rival}: {record}. It leads by {mean}"
    if unbeatable or gap.pairs < FEWEST_PAIRS:
        return f"{told} on average."
    if gap.high - gap.low <= 1e-9 * gap.mean:
        return f"{told} on each of the {gap.pairs:,} {unit}s."
    doubt = "" if gap.clear else ", which may be chance"
    return f"{told} on average ({CONFIDENCE:.0%} interval {low} to {high}){doubt}."


def _figure(value: float) -> str:
    return (f"{value:.2g}" if 0 < abs(value) < 0.01 else f"{value:,.2f}").replace("-", "−")
