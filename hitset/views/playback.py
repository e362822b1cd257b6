"""All that the player needs of one run: an outline that is sent once, and windows of frames."""

import uuid
from collections.abc import Sequence
from dataclasses import asdict
from functools import cached_property
from importlib import import_module
from itertools import chain, pairwise
from typing import Any

import numpy as np
from plotly.graph_objects import Figure

from hitset.hitting.rules import THESIS_RULES
from hitset.hitting.strategies import Strategy
from hitset.model import InputError, Result, Step, words
from hitset.model.ragged import Floats, Ints
from hitset.model.trace import VERTEX_KEYS, renamed
from hitset.problems import problem_named
from hitset.views import account, charts, focus, layout, pseudocode, summary
from hitset.views.colours import NEUTRAL, SERIES, rule_colours
from hitset.views.history import History
from hitset.views.map import MAP_VERTICES, map_of
from hitset.views.network import network_options
from hitset.views.scenes import Json, Stage
from hitset.views.series import series_of, thinned
from hitset.views.truth import Truth

# Up to these sizes the whole instance is a picture with labels, and not a map; and a table.
PICTURE_VERTICES, PICTURE_EDGES = 80, 160
TABLE_VERTICES, TABLE_EDGES = 150, 1500
SHORT_RUN, WINDOW = 200, 24  # a short run's frames are sent at once, and others so many at a time
_LONGEST_CUE = 40
_MOST_CLUTTER = 0.1  # of a picture in which a step can be read


class Playback:
    """A result, made ready for the player. Building it takes time linear in the run."""

    def __init__(
        self,
        result: Result,
        *,
        places: Floats | None = None,
        intro: str | None = None,
    ) -> None:
        """With `places` (one x, y per vertex) it plays a given figure, and shows no close-ups.

        `intro` overrules the words at step 0.
        """
        self.id = uuid.uuid4().hex
        self.result, self.trace = result, result.trace
        self.truth: Truth | None = None  # set it before the outline is read
        self.problem = problem_named(self.trace.problem)
        self.history = History(self.problem, self.trace)
        self.series = series_of(self.problem, self.history)
        self.stage = Stage(self.problem, self.history)
        self.proven = result.lower_bound is not None or result.upper_bound is not None
        self._places, self._intro = places, intro
        self._words = words.rules_told(self.problem.words, self.trace.settings)
        slack = 2 if self.trace.instance in layout.DRAWN else 1
        small = self.history.fits(slack * PICTURE_VERTICES, slack * PICTURE_EDGES)
        self.pictured = places is not None or small
        at_once = places is not None or len(self.trace) <= SHORT_RUN
        self.window_size = len(self.trace) + 1 if at_once else WINDOW

    @cached_property
    def outline(self) -> Json:
        """What does not depend on the step. Its size is bounded, whatever the instance's."""
        drawn = [
            {"id": key, "title": title, **figure.to_plotly_json()}
            for key, (title, figure) in self.figures().items()
        ]
        return self.outline_without_charts | {"charts": drawn}

    @cached_property
    def outline_without_charts(self) -> Json:
        """For a lesson or a notebook, which shows none."""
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
            "samples": [self._figures(time) | {"time": time} for time in times.tolist()],
            "kernelAt": self._kernel_at,
            "pictured": self.pictured,
            "busy": self._is_busy,
            "scene": self.stage.whole(self.places) if self.pictured or tabled else None,
            "map": None if self.pictured or history.board.n > MAP_VERTICES else map_of(self.stage),
            "network": network_options(),
            "pseudocode": self._strategy and pseudocode.lines_of(self._strategy),
            "charts": [],
            "diagrams": [asdict(one) for one in diagrams(self.trace)] if diagrams else [],
        }

    @cached_property
    def places(self) -> Floats | None:
        """Where the vertices stand, if the instance is drawn whole. All its runs share them."""
        if self._places is not None or not self.pictured:
            return self._places
        return layout.places_of(self.trace.instance)

    def window(self, time: int, close_ups: bool = True) -> Json:
        """The frames of the window that holds a time. Frame t shows step t; frame 0 the start."""
        first = min(max(time, 0), len(self.trace)) // self.window_size * self.window_size
        counts = np.bincount(self.trace.rule[: max(first - 1, 0)], minlength=len(self.trace.rules))
        frames = []
        for t in range(first, min(first + self.window_size, len(self.trace) + 1)):
            if t:
                counts[self.trace.rule[t - 1]] += 1
            frames.append(self._frame(t) | {"counts": counts.tolist()})
            if close_ups and self._places is None:
                frames[-1] |= self._close_up(t)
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
        known = chain(enumerate(self.stage.labels), enumerate(self.trace.instance.labels))
        alike = (v for v, label in known if str(label).casefold() == text.casefold())
        return next(map(self.stage.fate, alike), None)

    def _frame(self, time: int) -> Json:
        step = self.stage.step(time) if time else {}
        cues = {k: step[k] for k in (*VERTEX_KEYS, "counted") if k in step and k != "groups"}
        text = self.tell(step) if time else self._opening()
        if 0 < time == self._kernel_at and self.series.edges[time] and self._places is None:
            text += " Now no exact rule applies: what is left is called the kernel."
        if "witness" in step and (told := self._words.get(step["rule"])) and told.arrow:
            cues["arrow"] = told.arrow(step)
        if not self.pictured and "counted" not in cues:  # a core's cues are bounded already
            cues = {key: _cut_short(cues[key]) for key in cues}
        return {
            "rule": int(self.trace.rule[time - 1]) if time else -1,
            "text": text,
            "price": self._price(time),
            "cues": cues,
            **self._figures(time),
        }

    def _figures(self, time: int) -> Json:
        return {
            "figures": summary.running_figures(self.series, time, self.problem.maximises),
            "edges": int(self.series.edges[time]),
            **self.stage.layers(time),
        }

    def _close_up(self, time: int) -> Json:
        """The step's own scene and, on a small instance, the rules that applied just before it."""
        step = self.stage.step(max(time, 1)) if len(self.trace) else {}
        shown = {"scene": focus.focus(self.stage, time, step, described=not self.pictured)}
        if time and self.pictured and self._strategy:
            others = [rule for rule in self._strategy.rules if rule != step["rule"]]
            shown["also"] = pseudocode.applicable(self.history, others, time - 1)
        return shown

    @cached_property
    def _strategy(self) -> Strategy | None:
        """The strategy of a run of the hitting-set rules."""
        if self.trace.settings.method != "rules" or not self.problem.is_hitting_set:
            return None
        try:
            settings = self.trace.settings
            return Strategy.parse(settings.strategy, tuple(rule.id for rule in settings.rules))
        except InputError:  # a trace from elsewhere
            return None

    @cached_property
    def _picks(self) -> Ints:
        """How many vertices each step picks."""
        return np.bincount(self.trace.entries("pick")[0], minlength=len(self.trace))

    @cached_property
    def _kernel_at(self) -> int | None:
        """When the exact rules first have no match, in a run that begins by exhausting them."""
        trace, strategy = self.trace, self._strategy
        exact = np.array([rule["exact"] for rule in self._rules], dtype=bool)[trace.rule]
        if self.problem.is_hitting_set:
            exhausts = (
                strategy.exhausts_exact_rules
                if strategy
                else trace.settings.method in ("best", "exact")
            )
            cliques = np.array([rule == "clique" for rule in trace.rules], dtype=bool)[trace.rule]
            exact |= cliques & (self._picks == trace.bound)
        else:
            exhausts = bool(trace.counts.get("kernel")) or self.problem.id == "feedback-vertex-set"
        if not exhausts or self.result.ended_by:
            return None
        return int(np.append(exact, False).argmin())

    @property
    def _is_busy(self) -> bool:
        """Whether a step is hard to read in the whole instance."""
        if self.places is None or self._places is not None:
            return self.places is None
        board = self.history.board
        return board.n > 50 or layout.clutter(board, self.places) > _MOST_CLUTTER

    def tell(self, step: Step) -> str:
        """One step in words."""
        try:
            text = self._words[step["rule"]].tell(renamed(step, self.stage.labels.__getitem__))
            return words.with_noun(text, self.problem.edge_noun)
        except (KeyError, ValueError, TypeError, IndexError):  # a trace from elsewhere
            return "This step does not have the form of its rule."

    def _opening(self) -> str:
        if self._intro is not None:
            return self._intro
        board, text = self.history.board, account.sizes(self.trace.instance, self.problem)
        if self.problem.reduction:
            text += f", which make {words.count(board.m, self.problem.edge_noun)} to hit"
        if not len(self.trace):
            return f"{text}. There is nothing to do."
        steps = words.count(len(self.trace), "step")
        return f"{text}. Press Play, or →, to watch the run's {steps}."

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
        if cost == "Picked" and any("score" in notes for notes in self.trace.notes.values()):
            cost = "Cost"  # a fold, for one, counts before it is known which vertex is picked
        if problem.answer != "vertices" or problem.picking == "encloses":
            cost = "Value" if problem.maximises else "Cost"
        bound = "Upper bound" if problem.maximises else "Lower bound"
        edge = "arc" if self.history.directed else problem.edge_noun
        return {
            "cost": cost,
            "bound": bound if self.proven else "Claimed bound" if claims else None,
            "ratio": ("Ratio" if self.proven else "Claimed ratio") if self.has_ratio else None,
            "edges": f"{edge.capitalize()}s {'inside' if self.history.encloses else 'left'}",
            "edge": edge,
            "pair": "edge of two" if edge == "edge" else f"{edge} with two left",
        }

    @property
    def has_ratio(self) -> bool:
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
        colours, order = colours_of([self]), list(self._words)
        strategy = self._strategy
        picking = {self.trace.rules[rule] for rule in np.unique(self.trace.rule[self._picks > 0])}
        rules = []
        for rule, total in self.trace.counts.items():
            told = self._words.get(rule) or words.RuleWords(rule, rule[:24], "?", "", str)
            rules.append(
                {
                    **{key: getattr(told, key) for key in ("id", "name", "short", "exact")},
                    "statement": words.with_noun(told.statement, self.problem.edge_noun),
                    "colour": colours[rule] if total else NEUTRAL,
                    "off": not total
                    and strategy is not None
                    and rule in THESIS_RULES[:-1]
                    and rule not in strategy.rules,
                    "total": total,
                    "picks": rule in picking,
                    "rank": [*order, rule].index(rule),
                }
            )
        return rules

    def _timeline(self, times: Ints) -> list[list[tuple[int, int]]]:
        """For each stretch of the run, (rule, executions) of the rules that occur in it."""
        stretches = (self.trace.rule[a:b] for a, b in pairwise(times))
        counts = (np.bincount(stretch).tolist() for stretch in stretches)
        return [[(rule, n) for rule, n in enumerate(row) if n] for row in counts]

    def figures(self) -> dict[str, tuple[Any, Figure]]:
        """Each chart with its title, the most telling one first."""
        names, series = self._names, self.series
        cost, bound = (name and name.lower() for name in (names["cost"], names["bound"]))
        gap = f"{names['cost']} against {bound}" if bound else f"{names['cost']} so far"
        used = sorted(self._rules, key=lambda rule: rule["rank"])
        figures = {
            "gap": (
                gap,
                charts.gap_chart(series, cost or "", bound, self.truth, self._search_start),
            ),
            "mix": ("Mix of rules over time", charts.mix_chart(self._rules, self.trace.rule)),
            "counts": ("Executions per rule", charts.counts_chart(used)),
            "edges": (names["edges"], charts.edges_chart(series, (names["edges"] or "").lower())),
        }
        if names["ratio"]:
            by_rules = self.trace.settings.method == "rules" and self.problem.is_hitting_set
            guarantee = self._guarantee if by_rules and self.proven else None
            ratio = charts.ratio_chart(series, guarantee, self.truth, self.proven)
            title = f"Ratio: {cost} ÷ {bound}" + (f", at most {guarantee}" if guarantee else "")
            entry = {"ratio": (title, ratio)}
            # A search is about the gap closing; the rules are about the ratio.
            figures = entry | figures if by_rules and not self._search_start else figures | entry
        return figures

    @property
    def _guarantee(self) -> int | None:
        """The size d of the largest edge, unless a user's step picks over d times its bound."""
        trace, d = self.trace, self.history.board.largest_edge
        built_in = words.rules_of(self.problem.words)
        own = np.isin(trace.rule, [i for i, rule in enumerate(trace.rules) if rule not in built_in])
        return None if (own & (self._picks > d * trace.bound)).any() else d

    @property
    def _search_start(self) -> int:
        """When a hitting-set search has its first answer; 0 if the run does not go on from one."""
        complete = int((self.series.edges == 0).argmax())
        return complete if self.problem.is_hitting_set and complete < len(self.trace) else 0


def colours_of(playbacks: Sequence[Playback]) -> dict[str, str]:
    """The rules' colours on a screen that shows these runs of one problem."""
    used = [rule for one in playbacks for rule, total in one.trace.counts.items() if total]
    groups = max(one.stage.group_count for one in playbacks)
    return rule_colours(playbacks[0].problem.words, used, groups)


def _cut_short(value: Any) -> Any:
    """A cue with not much more in it than a close-up can show."""
    if not isinstance(value, list):
        return value
    return [_cut_short(item) for item in value[:_LONGEST_CUE]]
