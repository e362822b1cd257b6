"""What a lesson is made of. A lesson is a few screens, each with a picture and a short text.

A rule's lesson has four: `Watch` (the rule), `Look` (why it is safe), `Look` (a near miss) and
`Exercise`. In texts, a blank line parts paragraphs, `x` is a vertex and **this** a new term.
Vertices are named by their labels, as strings.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from hitset import api, formats
from hitset.model import Hypergraph, Recorder, Result, Settings, Step
from hitset.model.ragged import Floats
from hitset.model.trace import renamed
from hitset.problems import problem_named
from hitset.views import layout


@dataclass(frozen=True)
class Figure:
    """A small instance, and where its vertices stand.

    >>> Figure("a b c; c d", "a 0 0; b 0 1; c 1 0.5; d 2 0.5").instance.m
    2
    """

    edges: str  # the plain text format, with ";" between lines; "a -> b" is an arc
    places: str = ""  # "label x y; ...": y runs down, an edge is about 1 long; "" lays it out
    problem: str = "hitting-set"

    @cached_property
    def instance(self) -> Hypergraph:
        """The instance, in the form that the problem takes."""
        text = self.edges.replace(";", "\n")
        reading = formats.read_text(text, format="text", problem=self.problem)
        return problem_named(self.problem).convert(reading.instance)

    @cached_property
    def number(self) -> dict[str, int]:
        """Each vertex's number, by its label."""
        return {str(label): v for v, label in enumerate(self.instance.labels)}

    @cached_property
    def positions(self) -> Floats:
        """One (x, y) per vertex, in the picture's units."""
        if not self.places:
            return layout.positions(self.instance)
        given = {label: (x, y) for label, x, y in map(str.split, self.places.split(";"))}
        return layout.UNIT * np.array([given[label] for label in self.number], dtype=float)


@dataclass(frozen=True)
class Point:
    """A sentence or two, and what the picture shows with it. Edges are written "a b; b c"."""

    text: str
    pick: str = ""  # vertices drawn as picked, "a b"; the edges that they hit fade
    ring: str = ""  # vertices to look at
    lit: str = ""  # edges to look at, such as a witness
    bad: str = ""  # edges that spoil it, drawn in red
    arrow: str = ""  # "x y" draws an arrow from x to y


@dataclass(frozen=True)
class Watch:
    """A run in the player: the `steps` given here or, with none, the solver's."""

    title: str
    text: str
    figure: Figure
    settings: Mapping[str, Any] = field(default_factory=dict)  # fields of `Settings`
    steps: Sequence[Step] = ()  # a whole run, in labels, which the problem's checker accepts

    @cached_property
    def result(self) -> Result:
        """The run. Its method is the problem's first, unless the settings name another."""
        figure = self.figure
        settings = Settings(
            **{"method": problem_named(figure.problem).methods[0].id, **self.settings}
        )
        if not self.steps:
            return api.run(figure.problem, figure.instance, settings)
        recorder = Recorder()
        for step in self.steps:
            keys = renamed(step, figure.number.__getitem__)
            recorder.add(keys.pop("rule"), **keys)
        return Result.of(recorder.trace(figure.problem, figure.instance, settings))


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
    picking: bool = False  # whether a clicked vertex is drawn as picked, so that its edges fade
    shown: Point = Point("")  # what the picture shows with the prompt


@dataclass(frozen=True)
class Exercise:
    """Questions without end. The same seed gives the same question."""

    ask: Callable[[int], Question]
    title: str = "Exercise"


@dataclass(frozen=True)
class Lesson:
    """Its link is /Learn?lesson=id. Keep a text under 90 words, and a point under 35."""

    id: str  # unique in the whole course
    title: str  # at most 30 characters
    screens: Sequence[Watch | Look | Exercise]  # titles of one to four words: they are tabs
    rule: str | None = None  # the rule that it teaches: its colour, and its first run fires it
