"""What a lesson is made of. A lesson is a few screens, each with a picture and a short text.

A rule's lesson has four: `Watch` (the rule), `Look` (why it is safe), `Look` (a near miss) and
`Exercise`. In texts, a blank line parts paragraphs, `x` is a vertex and **this** a new term.
Vertices are named by their labels, as strings. Each term belongs in `glossary.py`, and each rule
in `formal.py`.
"""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from hitset import api, formats
from hitset.hitting.rules.move import Slot
from hitset.model import Hypergraph, Recorder, Result, Settings, Step
from hitset.model.ragged import Floats
from hitset.model.trace import renamed
from hitset.problems import problem_named
from hitset.views import layout

# Written out in labels, as "a b" and "a b; b c"; or, where code finds them, in vertex numbers.
Vertices = str | Collection[int]
Edges = str | Collection[Collection[int]]


def stated(statement: str) -> str:
    """A rule's own statement, with the letters that stand for vertices set apart.

    Lessons, exercises and worksheets all quote it, so that none asks for more than another says.
    """
    return re.sub(r"\b[buvwxyz]\b|\ba(?=[},]| or | and )", r"`\g<0>`", statement)


@dataclass(frozen=True, eq=False)
class Figure:
    """A small instance, and where its vertices stand.

    >>> Figure("a b c; c d", "a 0 0; b 0 1; c 1 0.5; d 2 0.5").instance.m
    2
    """

    edges: str | Hypergraph  # the plain text format, with ";" between lines; "a -> b" is an arc
    places: str | Floats | None = None  # "label x y; ...": y runs down, an edge is about 1 long
    problem: str = "hitting-set"
    captions: Sequence[tuple[str, float, float]] = ()  # words in the picture, at x and y

    @cached_property
    def instance(self) -> Hypergraph:
        """The instance, in the form that the problem takes."""
        if not isinstance(self.edges, str):
            return self.edges
        text = self.edges.replace(";", "\n")
        reading = formats.read_text(text, format="text", problem=self.problem)
        return problem_named(self.problem).convert(reading.instance)

    @property
    def board(self) -> Hypergraph:
        """What the rules act on: the instance, or its triangles or induced paths."""
        return problem_named(self.problem).board(self.instance)

    @cached_property
    def number(self) -> dict[str, int]:
        """Each vertex's number, by its label."""
        return {str(label): v for v, label in enumerate(self.instance.labels)}

    @cached_property
    def positions(self) -> Floats:
        """One (x, y) per vertex, in the picture's units."""
        if isinstance(self.places, np.ndarray):
            return self.places
        if not self.places:
            return layout.positions(self.instance)
        given = {label: (x, y) for label, x, y in map(str.split, self.places.split(";"))}
        return layout.UNIT * np.array([given[label] for label in self.number], dtype=float)

    def vertices(self, given: Vertices) -> list[int]:
        """Vertex numbers."""
        return [self.number[v] for v in given.split()] if isinstance(given, str) else list(given)

    def rows(self, given: Edges) -> list[list[int]]:
        """Each edge's vertex numbers."""
        listed = filter(str.strip, given.split(";")) if isinstance(given, str) else given
        return [self.vertices(edge) for edge in listed]

    def values(self, given: str) -> dict[int, str]:
        """What "a 0; b ½" gives each vertex."""
        pairs = filter(None, map(str.split, given.split(";")))
        return {self.number[label]: value for label, value in pairs}

    def result(self, steps: Sequence[Step], settings: Settings | None = None) -> Result:
        """The run that these steps, in vertex numbers, make."""
        recorder = Recorder()
        for step in steps:
            recorder.add(step["rule"], **{key: step[key] for key in step if key != "rule"})
        trace = recorder.trace(self.problem, self.instance, settings or Settings(method="rules"))
        return Result.of(trace, bounded=trace.settings.method != "greedy")


@dataclass(frozen=True)
class Point:
    """A sentence or two, and what the picture shows with it."""

    text: str
    pick: Vertices = ""  # vertices drawn as picked, "a b"; the edges that they hit fade
    ring: Vertices = ""  # vertices to look at
    lit: Edges = ""  # edges to look at, such as a witness
    bad: Edges = ""  # edges that spoil it, drawn in red
    arrow: Vertices = ""  # "x y" draws an arrow from x to y
    values: str = ""  # "a 0; b ½" writes these under the vertices
    figure: Figure | None = None  # in a `Look`: another picture, such as the graph after a rule


@dataclass(frozen=True)
class Watch:
    """A run in the player: the `steps` given here or, with none, the solver's."""

    title: str
    text: str
    figure: Figure
    settings: Mapping[str, Any] = field(default_factory=dict)  # fields of `Settings`
    steps: Sequence[Step] = ()  # a whole run, in labels
    proving: bool = True  # False hides bound, ratio and witness, before they are taught
    values: str = ""  # as in a `Point`; they stay for the whole run

    @cached_property
    def result(self) -> Result:
        """The run. Its method is the problem's first, unless the settings name another."""
        figure = self.figure
        settings = Settings(
            **{"method": problem_named(figure.problem).methods[0].id, **self.settings}
        )
        if not self.steps:
            return api.run(figure.problem, figure.instance, settings)
        steps = [renamed(step, figure.number.__getitem__) for step in self.steps]
        result = figure.result(steps, settings)
        if api.check(result):
            return result
        claim = {"unproven_bound": result.lower_bound}
        return replace(result, lower_bound=None, optimal=False, details=claim)


@dataclass(frozen=True)
class Look:
    """An argument in two to five points. The student steps through them; the picture follows."""

    title: str
    text: str
    figure: Figure
    points: Sequence[Point]


@dataclass(frozen=True)
class Mark:
    """Whether an answer is right, and why."""

    right: bool
    why: Point


@dataclass(frozen=True)
class Question:
    """The student clicks vertices, or one of the `choices`. `mark` accepts any right answer."""

    prompt: str
    figure: Figure
    mark: Callable[[list[str]], Mark]  # gets the labels in the order of the clicks, or [choice]
    answer: Sequence[str]  # one right answer, for a student who gives up
    clicks: int | None = None  # how many vertices make an answer; None for any number but 0
    choices: Sequence[str] = ()
    slots: Sequence[Slot] = ()  # asked for one by one instead; an edge's answer is "a b c"
    picking: bool = False  # whether a clicked vertex is drawn as picked, so that its edges fade
    shown: Point = Point("")  # what the picture shows with the prompt


@dataclass(frozen=True)
class Exercise:
    """Questions without end. The same seed gives the same question."""

    ask: Callable[[int], Question]
    title: str = "Exercise"


class Screen(Protocol):
    """A `Watch`, `Look` or `Exercise`, or a kind with a module of its own, such as `Slide`."""

    @property
    def title(self) -> str:
        """One to four words: it is a tab."""


@dataclass(frozen=True)
class Lesson:
    """Its link is /Learn?lesson=id. Keep a text under 90 words, and a point under 35.

    A link names a screen by its number, so a new screen goes at the end.
    """

    id: str  # unique in the whole course
    title: str  # at most 30 characters
    screens: Sequence[Screen]
    rule: str | None = None  # the rule that it teaches: its colour, and its first run fires it
