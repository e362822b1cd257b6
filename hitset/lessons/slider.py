"""A screen with a slider. For each of its values an algorithm runs, and is shown step by step."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hitset.lessons.lesson import Figure, Point
from hitset.model.diagram import Diagram


@dataclass(frozen=True)
class Frame:
    """One step: its words and picture, and a few named numbers."""

    point: Point
    facts: Mapping[str, object] = field(default_factory=dict)


class Run(NamedTuple):
    """The steps for one value. A mark of the diagram appears with the frame `since`."""

    frames: Sequence[Frame]
    diagram: Diagram | None = None


@dataclass(frozen=True)
class Slide:
    """The runs for all values travel with the screen, so moving the slider needs no Python."""

    title: str
    text: str
    figure: Figure
    run: Callable[[int], Run]
    values: range
    start: int
    name: str = "Budget k"
