"""All that the player needs of one run: an outline that is sent once, and windows of frames."""

import uuid
from dataclasses import asdict
from functools import cached_property
from importlib import import_module
from itertools import pairwise
from typing import Any

import numpy as np

from hitset.model import Result, Step, words
from hitset.model.exact import plain_number
from hitset.model.ragged import Floats, Ints
from hitset.model.trace import VERTEX_KEYS
from hitset.problems import problem_named
from hitset.views import charts, focus, layout, summary
from hitset.views.colours import NEUTRAL, SERIES, rule_colours
from hitset.views.history import History
from hitset.views.network import network_options
from hitset.views.scenes import Json, Stage
from hitset.views.series import series_of, thinned
from hitset.views.truth import Truth

# Up to these sizes the picture, and the incidence table, show the whole instance.
PICTURE_VERTICES, PICTURE_EDGES = 150, 300
TABLE_VERTICES, TABLE_EDGES = 150, 1500
WHOLE_WINDOW, FOCUS_WINDOW = 4000, 24  # frames sent at a time


class Playback:
    """A result, made ready for the player. Building it takes time linear in the run."""

    def __init__(
        self,
        result: Result,
        *,
        places: Floats | None = None,
        intro: str | None = None,
    ) -> None:
        """`places` (one x, y per vertex) overrules the layout, and `intro` the words at step 0."""
        self.id = uuid.uuid4().hex
        self.result, self.trace = result, result.trace
        self.truth: Truth | None = None  # set it before the outline is read
        self.problem = problem_named(self.trace.problem)
        self.history = History(self.problem, self.trace)
        self.series = series_of(self.problem, self.history)
        self.stage = Stage(self.problem, self.history)
        self.proven = result.lower_bound is not None or result.upper_bound is not None
        self._places, self._intro = places, intro
        self._words = words.rules_of(self.problem.words)
        instance = self.trace.instance
        self.pictured = instance.n <= PICTURE_VERTICES and (
            max(self.history.board.m, instance.m // 2) <= PICTURE_EDGES
            and len(self.history.members) <= 10 * PICTURE_EDGES
        )
        self.window_size = WHOLE_WINDOW if self.pictured else FOCUS_WINDOW

    @cached_property
    def outline(self) -> Json:
        """What does not depend on the step. Its size is bounded, whatever the instance's."""
        history, times = self.history, thinned(len(self.trace))
        tabled = history.board.n <= TABLE_VERTICES and history.m <= TABLE_EDGES
        diagrams = getattr(import_module(self.problem.words), "diagrams", None)
        return {
            "id": self.id,
            "steps": len(self.trace),
            "windowSize": self.window_size,
            "kind": {key: getattr(history, key) for key in ("directed", "shrinks", "encloses")},
            "names": self._names,
            "outcome": summary.outcome(self.problem, self.result),
            "rules": self._rules,
            "groupColours": SERIES,
            "timeline": self._timeline(times),
            "left": [times.tolist(), self.series.edges[times].tolist()],
            "pictured": self.pictured,
            "scene": self.stage.whole(self.places) if self.pictured or tabled else None,
            "network": network_options(),
            "cells": None if self.pictured else self._overview[1],
            "charts": self._charts(),
            "diagrams": [asdict(one) for one in diagrams(self.trace)] if diagrams else [],
        }

    @cached_property
    def places(self) -> Floats | None:
        """Where the vertices stand, if the instance is drawn whole. All its runs share them."""
        if self._places is not None or not self.pictured:
            return self._places
        instance = self.trace.instance
        if instance not in layout.SETTLED:
            layout.SETTLED[instance] = layout.positions(instance)
        return layout.SETTLED[instance]

    def window(self, time: int) -> Json:
        """The frames of the window that holds a time. Frame t shows step t; frame 0 the start."""
        first = min(max(time, 0), len(self.trace)) // self.window_size * self.window_size
        counts = np.bincount(self.trace.rule[: max(first - 1, 0)], minlength=len(self.trace.rules))
        frames = []
        for t in range(first, min(first + self.window_size, len(self.trace) + 1)):
            if t:
                counts[self.trace.rule[t - 1]] += 1
            frames.append(self._frame(t) | {"counts": counts.tolist()})
        return {"first": first, "frames": frames}

    def next_use(self, rule: int, time: int, backwards: bool = False) -> int | None:
        """The next step after a time that executes a rule, going round at the end."""
        uses = np.flatnonzero(self.trace.rule == rule) + 1
        if not len(uses):
            return None
        return int(
            uses[
                uses.searchsorted(time) - 1
                if backwards
                else uses.searchsorted(time, "right") % len(uses)
            ]
        )

    def find(self, text: str) -> tuple[str, int] | None:
        """The fate of the vertex with this label, and its step."""
        text, number = text.strip(), self.trace.instance.number
        whole = int(text) if text.lstrip("-").isdecimal() and len(text) < 20 else None
        for label in (text, whole):
            if label in number:
                return self.stage.fate(number[label])
        alike = (v for label, v in number.items() if str(label).casefold() == text.casefold())
        return next(map(self.stage.fate, alike), None)

    def _frame(self, time: int) -> Json:
        step = self.trace[time - 1] if time else {}
        frame = {
            "rule": int(self.trace.rule[time - 1]) if time else -1,
            "text": self._tell(step) if time else self._opening(),
            "price": self._price(time),
            "cost": _number(self.series.cost[time]),
            "bound": _number(self.series.bound[time]),
            "edges": int(self.series.edges[time]),
            **self.stage.layers(time),
        }
        cues = {key: step[key] for key in VERTEX_KEYS if key in step and key != "groups"}
        if not self.pictured:
            about = step if time or not len(self.trace) else self.trace[0]
            scene = focus.focus(self.stage, time, about)
            for node in scene["nodes"]:
                node["cell"] = int(self._overview[0][node["id"]])
            frame["scene"] = scene
            cues = {key: _cut_short(value) for key, value in cues.items()}
        return frame | {"cues": cues}

    def _tell(self, step: Step) -> str:
        try:
            return self._words[step["rule"]].tell(self.trace.labelled(step))
        except (KeyError, ValueError, TypeError, IndexError):  # a trace from elsewhere
            return "This step does not have the form of its rule."

    def _opening(self) -> str:
        if self._intro is not None:
            return self._intro
        instance, board = self.trace.instance, self.history.board
        edge = "arc" if self.history.directed else "edge"
        text = (
            f"{words.count(instance.n, 'vertex', 'vertices')} and {words.count(instance.m, edge)}"
        )
        if self.problem.reduction:
            text += f", which make {words.count(board.m, 'triple')} to hit"
        if not len(self.trace):
            return f"{text}. There is nothing to do."
        near = "" if self.pictured else " Each step shows its own neighbourhood."
        steps = words.count(len(self.trace), "step")
        return f"{text}. Press Play, or →, to watch the run's {steps}.{near}"

    def _price(self, time: int) -> str:
        """What the step cost and what it proved."""
        if not time or self.problem.picking == "encloses":
            return ""
        cost = np.diff(np.nan_to_num(self.series.cost[time - 1 : time + 1]))[0]
        parts = [f"{'Saves' if cost < 0 else 'Costs'} {summary.figure(abs(cost))}"]
        if self._names["bound"]:
            gain = summary.bound_text(self.trace.bound[time - 1])
            parts.append(f"{'proves' if self.proven else 'claims'} {gain}")
        if (
            self.truth is not None
            and self.truth.given_away is not None
            and self.truth.given_away[time]
        ):
            parts.append(f"gives away {summary.figure(self.truth.given_away[time])}")
        return ", ".join(parts)

    @cached_property
    def _names(self) -> dict[str, str | None]:
        """What the run's figures are called. A run with no bound has no name for it."""
        problem, claims = self.problem, self.trace.bound.any()
        cost = "Picked" if self.result.weight is None else "Weight"
        if problem.answer != "vertices" or problem.picking == "encloses":
            cost = "Value" if problem.maximises else "Cost"
        bound = "Upper bound" if problem.maximises else "Lower bound"
        inside = "Edges inside" if self.history.encloses else "Edges left"
        return {
            "cost": cost,
            "bound": bound if self.proven else "Claimed bound" if claims else None,
            "ratio": ("Ratio" if self.proven else "Claimed ratio") if self._has_ratio else None,
            "edges": "Arcs left" if self.history.directed else inside,
        }

    @property
    def _has_ratio(self) -> bool:
        """A running ratio means something where each bound comes with its picks, or after them."""
        series, done = self.series, self.series.bound > 0
        return bool(
            not self.problem.maximises
            and done.any()
            and (series.cost >= series.bound - 1e-9)[done].all()
        )

    @cached_property
    def _rules(self) -> list[Json]:
        """The trace's rules, in its own order, each with its place in the order of precedence."""
        colours, order = rule_colours(self.problem.words), list(self._words)
        rules = []
        for rule, total in self.trace.counts.items():
            told = self._words.get(rule) or words.RuleWords(rule, rule[:24], "?", "", str)
            rules.append(
                {
                    **{
                        key: getattr(told, key)
                        for key in ("id", "name", "short", "statement", "exact")
                    },
                    "colour": colours.get(rule, NEUTRAL),
                    "total": total,
                    "rank": self._rank(rule, order),
                }
            )
        return rules

    def _rank(self, rule: str, order: list[str]) -> int:
        """A custom strategy names its own order."""
        custom = self.trace.settings.strategy.partition(":")[2].split(",")
        ranking = [*custom, *order, rule]
        return ranking.index(rule)

    def _timeline(self, times: Ints) -> list[list[tuple[int, int]]]:
        """For each stretch of the run, (rule, executions) of the rules that occur in it."""
        stretches = (self.trace.rule[a:b] for a, b in pairwise(times))
        counts = (np.bincount(stretch).tolist() for stretch in stretches)
        return [[(rule, n) for rule, n in enumerate(row) if n] for row in counts]

    def _charts(self) -> list[Json]:
        names, series = self._names, self.series
        cost, bound = (name and name.lower() for name in (names["cost"], names["bound"]))
        gap = f"{names['cost']} against {bound}" if bound else f"{names['cost']} so far"
        used = sorted(self._rules, key=lambda rule: rule["rank"])
        figures = {
            "gap": (
                gap,
                charts.gap_chart(series, cost or "", bound, self.truth, self._search_start),
            ),
            "counts": ("Executions per rule", charts.counts_chart(used)),
            "edges": (names["edges"], charts.edges_chart(series, (names["edges"] or "").lower())),
        }
        if names["ratio"]:
            by_rules = self.trace.settings.method == "rules" and self.problem.is_hitting_set
            guarantee = self.history.board.largest_edge if by_rules and self.proven else None
            ratio = charts.ratio_chart(series, guarantee, self.truth, self.proven)
            entry = {"ratio": (f"Ratio: {cost} ÷ {bound}", ratio)}
            # A search is about the gap closing; the rules are about the ratio.
            figures = entry | figures if by_rules and not self._search_start else figures | entry
        return [
            {"id": key, "title": title, **figure.to_plotly_json()}
            for key, (title, figure) in figures.items()
        ]

    @property
    def _search_start(self) -> int:
        """When a hitting-set search has its first answer; 0 if the run does not go on from one."""
        complete = int((self.series.edges == 0).argmax())
        return complete if self.problem.is_hitting_set and complete < len(self.trace) else 0

    @cached_property
    def _overview(self) -> tuple[Ints, list[list[int]]]:
        return focus.overview(self.stage)


def _number(value: float) -> float | None:
    return None if np.isnan(value) else plain_number(round(value, 6))


def _cut_short(value: Any) -> Any:
    """A cue with no more in it than a neighbourhood can show."""
    if not isinstance(value, list):
        return value
    return [_cut_short(item) for item in value[: focus.MOST_VERTICES]]
