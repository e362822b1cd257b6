"""Which method is better? One run misleads, so the verdict rests on paired differences."""

import math
from dataclasses import dataclass

import pandas as pd
from scipy.special import stdtrit

from hitset.model import Problem
from hitset.model.words import listed

CONFIDENCE = 0.95
FEWEST_PAIRS = 6  # with fewer, even a clean sweep of wins happens by chance more than 1 time in 20


@dataclass(frozen=True)
class Difference:
    """How far the leader is ahead of a rival, on average, with its confidence interval."""

    leader: str
    rival: str
    pairs: int
    mean: float
    low: float
    high: float

    @property
    def clear(self) -> bool:
        """Whether chance is ruled out."""
        return self.pairs >= FEWEST_PAIRS and self.low > 0

    @property
    def tie(self) -> bool:
        """Whether the two were equal every time."""
        return self.low == self.high == 0


@dataclass(frozen=True)
class Conclusion:
    """A verdict on one measure: a headline, and the sentences that it rests on."""

    headline: str
    reasons: list[str]
    winner: str | None = None


def differences(frame: pd.DataFrame, measure: str, *, higher_wins: bool) -> list[Difference]:
    """The method with the best mean against each other one, by Student's paired t.

    Runs on one instance are alike, so with several instances each gives one pair: its means.
    The intervals hold together (Bonferroni), over all pairs, because the data chose the leader.
    """
    table = frame.pivot_table(measure, _unit(frame), "method", observed=True).dropna()
    if table.shape[1] < 2 or table.empty:
        return []
    scores = table if higher_wins else -table
    leader, *rivals = scores.mean().sort_values(ascending=False, kind="stable").index
    pairs = len(scores)
    quantile = 1 - (1 - CONFIDENCE) / 2 / math.comb(1 + len(rivals), 2)
    found = []
    for rival in rivals:
        gaps = (scores[leader] - scores[rival]).round(6)  # LP values differ in the last digits
        margin = stdtrit(pairs - 1, quantile) * gaps.sem() if pairs > 1 else math.inf
        mean = gaps.mean()
        found.append(Difference(leader, rival, pairs, mean, mean - margin, mean + margin))
    return found


def conclusions(frame: pd.DataFrame, problem: Problem) -> list[Conclusion]:
    """Who finds the best answers, and who proves the most: two questions, each with its winner."""
    units = f"{_unit(frame)}s"
    best, tight = ("best", "lowest") if problem.maximises else ("smallest", "highest")
    found = []
    if answers := differences(frame, "objective", higher_wins=problem.maximises):
        found.append(_conclusion(answers, units, "answers", f"finds the {best} answers"))
    proving = frame.groupby("method", observed=True)["bound"].count()
    if bounds := differences(frame, "bound", higher_wins=not problem.maximises):
        proof = _conclusion(bounds, units, "proven bounds", f"proves the {tight} bounds")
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


def _conclusion(gaps: list[Difference], units: str, subject: str, feat: str) -> Conclusion:
    leader, pairs = gaps[0].leader, gaps[0].pairs
    if pairs < FEWEST_PAIRS:
        reason = f"A verdict needs {FEWEST_PAIRS} {units} or more, and this rests on {pairs}."
        return Conclusion(f"Too few runs to name a winner on {subject}.", [reason])
    reasons = [_reason(gap, units) for gap in gaps if not gap.tie]
    if tied := [gap.rival for gap in gaps if gap.tie]:
        reasons.insert(0, f"{listed([leader, *tied])} tie on all {pairs:,} {units}.")
    if len(tied) == len(gaps):
        return Conclusion(f"The {subject} are equally good.", reasons)
    if all(gap.clear for gap in gaps):
        return Conclusion(f"{leader} {feat}.", reasons, leader)
    if all(gap.clear or gap.tie for gap in gaps) and any(gap.clear for gap in gaps):
        leaders = listed([leader, *tied]) if len(tied) == 1 else f"{1 + len(tied)} methods"
        return Conclusion(f"{leaders} share the lead on {subject}.", reasons)
    return Conclusion(f"No clear winner on {subject}.", reasons)


def _reason(gap: Difference, units: str) -> str:
    low, mean, high = (f"{x:,.2f}".replace("-", "−") for x in (gap.low, gap.mean, gap.high))
    if gap.high - gap.low < 1e-9:
        return f"{gap.leader} leads {gap.rival} by {mean} on each of the {gap.pairs:,} {units}."
    return (
        f"{gap.leader} leads {gap.rival} by {mean} on average ({CONFIDENCE:.0%} interval {low} to "
        f"{high}, {gap.pairs:,} {units}){'' if gap.clear else ', which may be chance'}."
    )
