"""What a run found and what is proven, in words and in tables."""

import math
from fractions import Fraction
from typing import Any

from hitset.model import Problem, Result, Verdict, choices
from hitset.model.exact import WHOLE_FLOATS, exactly, plain_number
from hitset.model.words import bound_text, count, figure
from hitset.views.series import Series


def ratio_text(ratio: float | Fraction) -> str:
    """A proven ratio is rounded up, so that the sentence stays true."""
    digits = 2 if ratio >= 1.05 else 3
    return f"{math.ceil(exactly(ratio) * 10**digits) / 10**digits:.{digits}f}"


def running_figures(series: Series, time: int, maximises: bool) -> dict[str, str]:
    """The figures after so many steps, in words. No bound or ratio is rounded in our favour."""
    cost, bound = series.cost[time], series.bound[time]
    texts = dict.fromkeys(("cost", "bound", "ratio"), "–") | {"edges": figure(series.edges[time])}
    if not math.isnan(cost):
        texts["cost"] = figure(cost) if cost < WHOLE_FLOATS else f"≈ {cost:.4g}"
    if not math.isnan(bound):
        texts["bound"] = figure(bound) if maximises else bound_text(bound)
    if cost >= bound > 0:
        ratio = exactly(cost if cost < WHOLE_FLOATS else cost * (1 + 1e-12)) / exactly(bound)
        text = "1.00" if ratio == 1 else ratio_text(ratio)
        texts["ratio"] = text if Fraction(text) == ratio else f"≤ {text}"
    return texts


def outcome(problem: Problem, result: Result) -> str:
    """Such as "17 vertices; no solution has fewer than 12; at most 1.42 × the optimum"."""
    ended = {"stop": " The search was stopped.", "time limit": " The time limit ended the search."}
    condition = choices.told(result.trace.instance)
    found = f"If {condition}: " * bool(condition) + _found(problem, result)
    return f"{found}; {_proven(result)}.{ended.get(result.ended_by or '', '')}"


def _found(problem: Problem, result: Result) -> str:
    if problem.answer == "clusters":
        return f"{count(len(result.solution), 'cluster')} at a cost of {figure(result.cost)}"
    nouns = ("edge", "edges") if problem.answer == "edges" else problem.vertex_nouns
    found = count(result.size, *nouns)
    if result.value is not None:
        return f"{count(result.value, 'edge')} inside {found}"
    return found if result.weight is None else f"{found} of weight {figure(result.weight)}"


def _proven(result: Result) -> str:
    if result.optimal:
        return "no solution is better: this is the optimum"
    if result.upper_bound is not None:
        return f"no choice holds more than {figure(result.upper_bound)}"
    if "unproven_bound" in result.details:
        return f"the claimed bound of {figure(result.details['unproven_bound'])} is not proven"
    if not result.lower_bound or result.ratio is None:
        return "this run proves nothing about how good that is"
    less = "has fewer" if result.weight is None else "weighs less"
    bound, ratio = bound_text(result.lower_bound), ratio_text(result.ratio)
    return f"no solution {less} than {bound}; at most {ratio} × the optimum"


def proof_text(verdict: Verdict) -> str:
    """What the checker found, as one or two sentences."""
    if not verdict.ok:
        place = "at the end" if verdict.step is None else f"at step {verdict.step}"
        return f"The check failed {place}: {verdict.reason.rstrip('.')}."
    cost = "" if verdict.cost is None else f" ({figure(verdict.cost)})"
    text = f"Every step is valid and the answer{cost} is feasible"
    text += f"; the bound {bound_text(verdict.bound)} is verified." if verdict.bound else "."
    if verdict.trusted and verdict.trusted_bound is not None:
        text += (
            f" The bound {bound_text(verdict.trusted_bound)} rests on"
            f" {' and '.join(verdict.trusted)}, whose search the checker does not repeat."
        )
    return text + f" All this holds only if {verdict.condition}." * bool(verdict.condition)


def count_rows(result: Result) -> list[list[Any]]:
    """Executions per rule, with a header row."""
    return [["rule", "executions"], *map(list, result.counts.items())]


def curve_rows(result: Result, series: Series, proven: bool) -> list[list[Any]]:
    """The figures after every step, with a header row. A bound that is not proven says so."""
    trace = result.trace
    rules = ["", *(trace.rules[rule] for rule in trace.rule.tolist())]
    columns = (series.cost, series.bound, series.ratio.round(6), series.edges)
    cells = ([plain_number(x) if x == x else "" for x in column.tolist()] for column in columns)
    claim = "" if proven else "unproven_"
    header = ["step", "rule", "cost", f"{claim}bound", f"{claim}ratio", "edges"]
    return [header, *map(list, zip(range(len(rules)), rules, *cells, strict=True))]
