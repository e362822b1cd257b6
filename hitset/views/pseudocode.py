"""A strategy as a few lines of pseudocode, and what its other rules could have done at a step."""

from collections.abc import Sequence

import numpy as np

from hitset.hitting.rules import RULES
from hitset.hitting.rules.view import View
from hitset.hitting.strategies import Strategy, is_exact
from hitset.views.history import History
from hitset.views.scenes import Json


def lines_of(strategy: Strategy) -> list[Json]:
    """Each line has words, a depth of indentation, and the rules that take their turn in it."""
    exact = [rule for rule in strategy.order if is_exact(rule)]
    others = [rule for rule in strategy.order if rule not in exact]
    match strategy.policy:
        case "base":
            body = [("exhaust each in turn:", strategy.order)]
        case "1":
            body = [
                ("three times, exhaust each in turn:", exact),
                ("exhaust each, and the above after a domination:", others),
            ]
        case "2":
            body = [("exhaust the first that applies:", strategy.order)]
        case policy:
            which = "a random one" if policy == "random" else "the first"
            body = [
                ("while one applies, apply it:", exact),
                (f"apply {which} that applies:", others),
            ]
    body.append(("if no rule applied:", ["fallback"]))
    lines = [{"text": text, "depth": 1, "rules": rules} for text, rules in body if rules]
    return [{"text": "while edges are left:", "depth": 0, "rules": []}, *lines]


def applicable(history: History, rules: Sequence[str], time: int) -> dict[str, list[int]]:
    """The rules that apply after `time` steps, by their definitions, each with one place."""
    open_edges = history.counting(np.arange(history.m), time)
    edges = [history.members_at(e, time).tolist() for e in open_edges.tolist()]
    H, vertices = View.of(edges, history.board.labels), sorted(set().union(*edges))
    found = {}
    for rule in rules:
        matches = (match for x in vertices for match in RULES[rule](H, x))
        if rule in RULES and (match := next(matches, None)):
            step = match.step(rule)
            found[rule] = step.get("pick") or step.get("edge") or [step["vertex"]]
    return found
