"""Exercises for the Invent page: break a wrong rule, or invent one that meets some conditions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx

from hitset.hitting.own import refuting
from hitset.hitting.own.drawn import Drawing
from hitset.model.words import edge, listed, names


class Verdict(NamedTuple):
    """The conditions of an exercise, each with whether it is met, and a remark."""

    conditions: dict[str, bool]
    text: str = ""
    ring: Sequence[str] = ()


@dataclass(frozen=True)
class Task:
    """Its link is /Invent?exercise=id. It is solved when the drawing meets every condition."""

    title: str
    text: str
    start: Drawing
    judge: Callable[[Drawing], Verdict]
    breaking: bool = False  # whether the drawing is a whole hypergraph, and not a rule


def _break(title: str, reason: str, edges: str, picks: str, claim: int, places: str) -> Task:
    """Each vertex is a letter, and `places` gives it an x and a y."""
    at = {v: (int(x), int(y)) for v, x, y in map(str.split, places.split(";"))}
    rule = Drawing(title, tuple(map(tuple, edges.split())), tuple(at), tuple(picks), claim, at)

    def judge(drawing: Drawing) -> Verdict:
        kept = set(rule.edges) <= set(drawing.edges)
        present = "The rule's edges are there"
        less = f"The optimum falls by less than {claim}"
        if not kept:
            missing = listed([edge(e) for e in rule.edges if e not in drawing.edges])
            return Verdict({present: False, less: False}, f"Draw {missing} again, or press Undo.")
        labels = drawing.labels
        picked = frozenset(map(labels.index, picks))
        before, after = refuting.optima(drawing.pattern.edges, picked)
        best = [labels[v] for v in sorted(before)]
        text = (
            f"The optimum is {len(before)}, with the ringed {names(best)}. After picking "
            f"{names(picks)}, the rest needs {len(after)}. So the optimum falls by "
            f"{len(before) - len(after)}."
        )
        return Verdict({present: True, less: len(before) - len(after) < claim}, text, best)

    text = (
        f"> {rule.statement} The optimum falls by at least {claim}.\n\n{reason} But the rule is "
        "wrong. Add vertices and edges until its claim fails."
    )
    return Task(f"Break: {title}", text, rule, judge, breaking=True)


def _invent(title: str, text: str, *wanted: tuple[str, Callable[[Drawing], bool]]) -> Task:
    def judge(drawing: Drawing) -> Verdict:
        sound = drawing.is_safe and drawing.bound > 0
        met = {condition: drawing.is_whole and test(drawing) for condition, test in wanted}
        return Verdict(met | {"It proves what it claims, and at least 1": sound})

    return Task(f"Invent: {title}", text, Drawing("My rule", ()), judge)


def _is_connected(drawing: Drawing) -> bool:
    pairs = ((members[0], v) for members in drawing.edges for v in members)
    return bool(nx.is_connected(nx.Graph(pairs)))


def _sizes(drawing: Drawing) -> set[int]:
    return set(map(len, drawing.edges))


_NO_TINY = "No edge has just one vertex", lambda rule: 1 not in _sizes(rule)
_ALL_OPEN = (
    "Every vertex is picked, or may have further edges",
    lambda rule: set(rule.labels) <= {*rule.picks, *rule.open},
)

TASKS = {
    "break-one-end": _break(
        "one end", "One vertex is enough to hit an edge.", "ab", "a", 1, "a -60 0; b 60 0"
    ),
    "break-the-middle": _break(
        "the middle",
        "`a` hits both edges, and `b` and `c` hit only one each.",
        "ab ac",
        "a",
        1,
        "a 0 -60; b -80 40; c 80 40",
    ),
    "break-two-of-three": _break(
        "two of three",
        "Every solution needs two vertices for these edges.",
        "ab ac bcd",
        "abc",
        2,
        "a 0 -110; b -75 -10; c 75 -10; d 0 110",
    ),
    "invent-exact": _invent(
        "an exact rule",
        "Invent a rule that picks several vertices at once, and never wastes a pick. Think about "
        "which vertices must have no further edges.",
        _NO_TINY,
        ("Its edges hang together in one piece", _is_connected),
        ("It picks at least 2, and proves as many", lambda r: 2 <= len(r.picks) == r.proves),
    ),
    "invent-better": _invent(
        "beat the triangle",
        "Small triangle picks 3 and proves 2, whatever surrounds it. Do better.",
        _NO_TINY,
        _ALL_OPEN,
        ("Its ratio is below 1.5", lambda rule: 2 * len(rule.picks) < 3 * rule.proves),
    ),
    "invent-for-triples": _invent(
        "edges of three",
        "The fallback picks 3 and proves 1. Find edges of three vertices that allow a better rule, "
        "whatever surrounds them.",
        ("Every edge has three vertices", lambda rule: _sizes(rule) == {3}),
        _ALL_OPEN,
        ("Its ratio is at most 2", lambda rule: len(rule.picks) <= 2 * rule.proves),
    ),
}
